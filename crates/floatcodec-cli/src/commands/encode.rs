//! `floatcodec encode`: a line of hex for each value, or for each group of a packed format.

use floatcodec::Status;
use floatcodec::layer::paste::{SHOWN, hex, reversed};
use floatcodec::layer::{Origin, Setting};

use super::items::for_each_item;
use crate::args::Encode;
use crate::failure::Result;
use crate::stream::Packer;
use crate::target::Target;

pub fn encode(args: &Encode) -> Result {
    let Encode { format, rules, .. } = args;
    let mut target = Target::new(format.codec(), rules, Origin::Numbers)?;
    rules.note(format.note());
    let (mut in_other_order, mut packer) = (Vec::new(), Packer::of(&format.codec()));
    for_each_item(&args.values, |text, out| {
        let bytes = target.encode_text(text, Setting::Line)?;
        if in_other_order.len() <= SHOWN {
            in_other_order.push(hex::print(&reversed(bytes)));
        }
        out.write(line(packer.as_mut().map_or(bytes, |packer| packer.push(bytes))).as_bytes())
    })?;
    if let Some(mut packer) = packer {
        super::print(line(packer.end_group()).as_bytes())?;
        rules.note(packer.note_on_padding());
    }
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

fn line(bytes: &[u8]) -> String {
    if bytes.is_empty() { String::new() } else { hex::print(bytes) + "\n" }
}
