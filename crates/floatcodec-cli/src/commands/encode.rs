//! `floatcodec encode`: a line of hex for each value.

use floatcodec::Status;
use floatcodec::layer::paste::{SHOWN, hex, reversed};
use floatcodec::layer::{Origin, Setting};

use super::items::for_each_item;
use crate::args::Encode;
use crate::failure::Result;
use crate::target::Target;

pub fn encode(args: &Encode) -> Result {
    let Encode { format, rules, .. } = args;
    let mut target = Target::new(format.codec(), rules, Origin::Numbers)?;
    rules.note(format.note());
    let mut in_other_order = Vec::new();
    for_each_item(&args.values, |text, out| {
        let bytes = target.encode_text(text, Setting::Line)?;
        if in_other_order.len() <= SHOWN {
            in_other_order.push(hex::print(&reversed(bytes)));
        }
        out.write(hex::print(bytes).as_bytes())?;
        out.write(b"\n")
    })?;
    rules.note(format.note_on_order(|| in_other_order));
    let report = target.report;
    if report.count(Status::Rounded) > 0 {
        rules.note(rules.choices()?.note_on_digits(format));
    }
    // Typed numbers are nearly always rounded, so only a worse loss is reported.
    if report.count(Status::Exact) + report.count(Status::Rounded) < report.values() {
        rules.summarise(report);
    }
    Ok(())
}
