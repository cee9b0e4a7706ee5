//! `floatcodec encode`: a line of hex for each value.

use floatcodec::Status;

use super::hints::{self, SHOWN};
use super::items::for_each_item;
use crate::args::Encode;
use crate::failure::{Result, say};
use crate::hex;
use crate::number::Setting;
use crate::target::{Target, summarise};

pub fn encode(args: &Encode) -> Result {
    let mut target = Target::new(args.format, &args.rules, true)?;
    let mut in_other_order = Vec::new();
    for_each_item(&args.values, |text, out| {
        let bytes = target.encode_text(text, Setting::Line)?;
        if in_other_order.len() <= SHOWN {
            in_other_order.push(hex::print(&hints::reversed(bytes)));
        }
        out.write(hex::print(bytes).as_bytes())?;
        out.write(b"\n")
    })?;
    if !args.rules.quiet {
        hints::on_bare_medfloat(args.format, in_other_order).into_iter().for_each(say);
    }
    // Typed numbers are rounded as a matter of course, so only worse is worth a line.
    let report = target.report;
    if report.count(Status::Exact) + report.count(Status::Rounded) < report.values() {
        summarise(report, &args.rules);
    }
    Ok(())
}
