//! What values are converted to: raw bytes, or text.

use std::num::NonZeroU64;

use floatcodec::layer::{Origin, Setting};
use floatcodec::{AnyFloat, Codec, Report};

use crate::args::Convert;
use crate::failure::Result;
use crate::names::Side;
use crate::printer::Printer;
use crate::target::Target;

pub enum Sink {
    Raw(Box<Target>),
    Text(Printer),
    Csv(Printer),
}

impl Sink {
    pub fn new(args: &Convert) -> Result<Self> {
        Ok(match &args.to {
            Side::Raw(format, _) => Self::raw(args, format.codec())?,
            Side::Csv => Self::Csv(Printer::new(&args.rules, origin(args))?),
            _ => Self::Text(Printer::new(&args.rules, origin(args))?),
        })
    }

    pub fn raw(args: &Convert, codec: Codec) -> Result<Self> {
        Ok(Self::Raw(Target::new(codec, &args.rules, origin(args))?.into()))
    }

    pub fn report(&self) -> Report {
        match self {
            Self::Raw(target) => target.report,
            Self::Text(printer) | Self::Csv(printer) => printer.report(),
        }
    }

    /// Says how many values make a row, if this is a table.
    pub fn set_row_len(&mut self, values: NonZeroU64) {
        if let Self::Csv(printer) = self {
            printer.per_row = values;
        }
    }

    pub fn value(&mut self, value: AnyFloat) -> Result<&[u8]> {
        match self {
            Self::Raw(target) => target.encode(value),
            Self::Text(printer) | Self::Csv(printer) => printer.print(value),
        }
    }

    pub fn text(&mut self, text: &str, setting: Setting) -> Result<&[u8]> {
        match self {
            Self::Raw(target) => target.encode_text(text, setting),
            Self::Text(printer) | Self::Csv(printer) => printer.print_text(text, setting),
        }
    }

    pub fn missing(&mut self) -> Result<&[u8]> {
        match self {
            Self::Raw(target) => target.encode_missing(),
            Self::Text(printer) | Self::Csv(printer) => Ok(printer.print_missing()),
        }
    }
}

fn origin(args: &Convert) -> Origin {
    if matches!(args.from, Side::Text | Side::Csv) { Origin::Numbers } else { Origin::Stored }
}
