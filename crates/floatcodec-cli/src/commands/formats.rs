//! `floatcodec formats`.

use floatcodec::{Format, Radix};

use super::table::table;
use crate::failure::Result;

pub fn formats() -> Result {
    let heading = ["format", "bytes", "digits", "least normal", "largest", "specials", "aliases"];
    let rows = [heading.map(String::from).to_vec()].into_iter().chain(Format::all().map(row));
    super::print(table(&rows.collect::<Vec<_>>(), &[]).as_bytes())
}

fn row(format: Format) -> Vec<String> {
    let (spec, codec) = (format.spec(), format.codec());
    let digits = match (spec.radix(), spec.max()) {
        (Radix::Decimal, floatcodec::Value::Finite(max)) => (max.significand() as f64).log10(),
        _ => f64::from(spec.digits()) * std::f64::consts::LOG10_2,
    };
    let specials: Vec<_> = spec.specials().iter().map(ToString::to_string).collect();
    vec![
        format.name().into(),
        codec.width().map_or(format!("1-{}", codec.max_len()), |width| width.to_string()),
        format!("{digits:.1}"),
        format!("{:.2e}", spec.min_positive()),
        format!("{:.2e}", spec.max()),
        if specials.is_empty() { "none".into() } else { specials.join(", ") },
        format.aliases().join(", "),
    ]
}
