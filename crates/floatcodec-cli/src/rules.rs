//! The flags for rounding and loss. The layer gives them their meaning.

use std::fmt::Display;

use clap::Args;
use clap::builder::PossibleValuesParser;
use floatcodec::layer::{Choices, Given, Syntax};
use floatcodec::{Codec, Report, Rounding};

use crate::failure::{Result, say};

#[derive(Args, Default)]
#[command(next_help_heading = "Rounding and loss")]
pub struct Rules {
    /// How to round [default: nearest-even; for medfloat, nearest-away]
    #[arg(long, value_name = "MODE", ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(Rounding::ALL.iter().map(ToString::to_string)))]
    pub round: Option<String>,
    /// Clamp what is too large to the largest finite value
    #[arg(long)]
    pub saturate: bool,
    /// Fail on any value that is not kept exactly
    #[arg(long)]
    pub strict: bool,
    /// Write this for a non-number, if the target has no non-number of its own
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    pub nan: Option<String>,
    /// The stored number, or 0x and the bit pattern, that means "no reading" and stands for NaN
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    pub absent: Option<String>,
    /// Round each number to f32 or f64 on the way, as a program that computes in it does
    #[arg(long, value_name = "FORMAT")]
    pub via: Option<String>,
    /// Use this power of ten (medfloat, IEEE decimal, fp2), or of two (linear11)
    #[arg(long, value_name = "N", group = "precision", allow_negative_numbers = true)]
    pub exponent: Option<String>,
    /// Round to this many significant digits (compact, IEEE decimal)
    #[arg(long, value_name = "N", group = "precision")]
    pub digits: Option<String>,
    /// Keep the source's exponent, so that 2.00 stays 2.00 (medfloat, IEEE decimal)
    #[arg(long, group = "precision")]
    pub keep_precision: bool,
    /// Take a binary value exactly, not as its shortest digits (decimal and text targets)
    #[arg(long)]
    pub exact_value: bool,
    /// Show no progress, no notes and no count of what was lost
    #[arg(short, long)]
    pub quiet: bool,
}

impl Rules {
    pub fn choices(&self) -> Result<Choices> {
        let flag = |is_on: bool| is_on.then_some("true");
        let mut choices = Choices::new(Syntax::Command);
        for (name, value) in [
            ("rounding", self.round.as_deref()),
            ("saturate", flag(self.saturate)),
            ("strict", flag(self.strict)),
            ("nan", self.nan.as_deref()),
            ("absent", self.absent.as_deref()),
            ("via", self.via.as_deref()),
            ("exponent", self.exponent.as_deref().or(self.keep_precision.then_some("keep"))),
            ("digits", self.digits.as_deref()),
            ("exact_value", flag(self.exact_value)),
        ] {
            value.map_or(Ok(()), |value| choices.set(name, Given::Text(value)))?;
        }
        Ok(choices)
    }

    /// The choices for writing one format, or text. Each of them must apply to it.
    pub fn choices_for(&self, target: Option<&Codec>) -> Result<Choices> {
        let choices = self.choices()?;
        self.note(choices.check_all_apply(target)?);
        Ok(choices)
    }

    /// Shows notes, unless the user asked for quiet.
    pub fn note(&self, notes: impl IntoIterator<Item: Display>) {
        notes.into_iter().filter(|_| !self.quiet).for_each(say);
    }

    /// Says what was lost, if anything was.
    pub fn summarise(&self, report: Report) {
        self.note(Some(report).filter(|report| !report.is_exact()));
    }
}
