//! `floatcodec inspect`: one value taken apart, or some bytes in every format.

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use floatcodec::layer::Syntax;
use floatcodec::layer::describe::{self, Description, Part};
use floatcodec::layer::paste::{self, Notation, Paste, Stored, hex};
use floatcodec::{Codec, NamedFormat};

use super::table::table;
use crate::args::Inspect;
use crate::failure::{Result, say};

/// How many values of a longer run the table of every format shows.
const SHOWN: usize = 6;

pub fn inspect(args: &Inspect) -> Result {
    let (format, notation) = match args.integer {
        true => (args.format.clone().map(Paste::on_own_machine), Some(Notation::Integer)),
        false => (args.format.clone(), args.bytes),
    };
    let format = format.as_ref();
    let shown = |bytes: &[u8]| match format {
        Some(format) => {
            let values = values(&format.codec(), bytes).ok()?;
            Some(values.iter().map(|stored| stored.value.to_string()).collect())
        }
        None => Some(vec![hex::print(bytes)]),
    };
    let paste = Paste::new(notation, format, Syntax::Command)?;
    let (bytes, mut notes) = paste.bytes(args.hex.join(" ").trim(), shown)?;
    let mut text = match format {
        Some(format) => {
            let values = values(&format.codec(), &bytes)?;
            notes.extend(format.note().map(String::from));
            let on_order = format.note_on_order(|| paste::in_other_order(&format.codec(), &values));
            notes.extend(on_order.filter(|_| !args.integer));
            let pages = values.iter().map(|stored| page(format, stored));
            pages.collect::<Vec<_>>().join("\n")
        }
        None => readings(&bytes)?,
    };
    if AutoStream::choice(&std::io::stdout()) == ColorChoice::Never {
        text = anstream::adapter::strip_str(&text).to_string();
    }
    super::print(text.as_bytes())?;
    notes.into_iter().for_each(say);
    Ok(())
}

fn values<'a>(codec: &Codec, bytes: &'a [u8]) -> Result<Vec<Stored<'a>>> {
    Ok(paste::values_in(codec, bytes, 0, None, Syntax::Command)?)
}

fn readings(bytes: &[u8]) -> Result<String> {
    let rows = describe::readings(bytes)?.into_iter().map(|(format, values)| {
        let shown = values.iter().take(SHOWN).map(ToString::to_string);
        let shown: Vec<_> = shown.chain((values.len() > SHOWN).then(|| "...".into())).collect();
        [format.to_string(), shown.join("  ")]
    });
    Ok(table(&rows.collect::<Vec<_>>(), &[Style::new().bold()]))
}

fn page(format: &NamedFormat, stored: &Stored<'_>) -> String {
    let Description { fields, facts } = Description::of(format, stored);
    let styles: Vec<_> = fields.iter().map(|&(part, _)| style(part)).collect();
    let (labels, digits): (Vec<_>, _) =
        fields.into_iter().map(|(part, digits)| (part.label().into(), digits)).unzip();
    let facts: Vec<_> = facts.into_iter().map(|(name, fact)| [name.into(), fact]).collect();
    let (bold, bytes) = (Style::new().bold(), hex::print(stored.bytes));
    let [fields, facts] = [table(&[labels, digits], &styles), table(&facts, &[bold])];
    format!("{bold}{format}{bold:#}  {bytes}\n\n{fields}\n{facts}")
}

fn style(part: Part) -> Style {
    match part {
        Part::Sign => AnsiColor::Red.on_default(),
        Part::Exponent => AnsiColor::Green.on_default(),
        Part::Unused => Style::new().dimmed(),
        _ => AnsiColor::Cyan.on_default(),
    }
}
