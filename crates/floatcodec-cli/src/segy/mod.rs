//! A SEG-Y file as a source: its layout, and the checks that its header tells the truth.

mod judge;
mod traces;

use floatcodec::{Endian, Format, NamedFormat, SegyError, SegyLayout};
pub use judge::{LiveSamples, misgiving};
pub use traces::Traces;

use crate::failure::{Failure, Result};
use crate::names::Samples;
use crate::stream::Input;

pub fn layout(input: &mut Input, samples: Option<Samples>) -> Result<SegyLayout> {
    let (len, name) = (input.len, input.name.clone());
    let needed = SegyLayout::needs(input.peek(SegyLayout::needs(&[]))?);
    let layout = SegyLayout::read(input.peek(needed)?, len, samples.map(|samples| samples.format));
    let mut layout = layout.map_err(|error| {
        let is_code = matches!(error, SegyError::Code(_));
        let advice = if is_code { "; --samples FORMAT would say what it holds" } else { "" };
        Failure::Data(format!("cannot read {name} as SEG-Y: {error}{advice}"))
    })?;
    if samples.is_some_and(|samples| !samples.has_order)
        && SegyLayout::code_of(layout.format).is_some()
    {
        layout.format = layout.format.with_order(layout.order);
    }
    Ok(layout)
}

/// The format code that `target` has, or a usage error.
pub fn code_of(target: &NamedFormat) -> Result<u16> {
    target.format().and_then(SegyLayout::code_of).ok_or_else(|| {
        let known = Format::all().filter(|&format| SegyLayout::code_of(format).is_some());
        let known = known.map(Format::name).collect::<Vec<_>>().join(", ");
        Failure::Usage(format!(
            "SEG-Y has no format code for {target}, so its headers cannot be kept; it has codes for {known}"
        ))
    })
}

/// Makes the header that is about to be copied say that the samples are in `target`.
pub fn relabel(input: &mut Input, layout: &SegyLayout, target: &NamedFormat) -> Result {
    let (code, is_big) = (code_of(target)?, layout.order == Endian::Big);
    if let Some(target) = target.format()
        && target.order().is_some_and(|order| order != layout.order)
    {
        return Err(Failure::Usage(format!(
            "the headers of {} are {}-endian, and its samples must be in the same byte order; say '{}'",
            input.name,
            if is_big { "big" } else { "little" },
            target.with_order(layout.order)
        )));
    }
    let code = if is_big { code.to_be_bytes() } else { code.to_le_bytes() };
    let field = SegyLayout::CODE..SegyLayout::CODE + code.len();
    input.peek(field.end)?[field].copy_from_slice(&code);
    Ok(())
}

/// Fails unless a file of `len` bytes ends where a trace does.
pub fn check_len(layout: &SegyLayout, name: &str, len: u64) -> Result {
    let (trace_len, SegyLayout { samples, format, .. }) = (layout.trace_len(), layout);
    let cause = match len.checked_sub(layout.first_trace) {
        _ if layout.is_whole(len) => return Ok(()),
        None => "is cut short: it ends in its extended text headers".into(),
        Some(rest) => {
            let (whole, odd) = (rest / trace_len, rest % trace_len);
            let mut cause = format!(
                "is cut short, or its traces vary in length, or its header is wrong: after {whole} \
                 whole traces of {samples} {format} samples, it has {odd} bytes of the next {trace_len}"
            );
            if whole > 0 {
                cause += &format!("; if it is cut short, its first {} bytes are whole", len - odd);
            }
            cause
        }
    };
    Err(Failure::Data(format!("{name} {cause}")))
}
