//! `floatcodec decode`: the values in some packets.

use floatcodec::layer::paste::{self, Notation, Paste, Stored};
use floatcodec::layer::{Origin, Syntax};
use floatcodec::{NamedFormat, Status};

use super::items::for_each_item;
use crate::args::Decode;
use crate::failure::{Failure, Result, quoted};
use crate::names::Packet;
use crate::printer::Printer;
use crate::records::{self, TableWriter};
use crate::rules::Rules;

pub fn decode(args: &Decode) -> Result {
    let Decode { exact_value, quiet, .. } = *args;
    let (absent, via) = (args.absent.clone(), args.via.clone());
    let rules = Rules { absent, via, exact_value, quiet, ..Rules::default() };
    match (&args.format, &args.fields) {
        (Packet::Values(format), None) => values(args, format, &rules),
        (Packet::Records, Some(fields)) => records(args, fields, &rules),
        (Packet::Records, None) => Err(Failure::Usage("records need --fields".into())),
        (Packet::Values(_), Some(_)) => {
            Err(Failure::Usage("give a format or --fields, not both".into()))
        }
    }
}

/// Prints a table with a row for each record.
fn records(args: &Decode, fields: &str, rules: &Rules) -> Result {
    let choices = rules.choices()?;
    let mut table = TableWriter::new(records::described(fields, None, &choices, rules)?, &choices);
    let (list, paste) =
        (table.records.list().clone(), Paste::new(args.bytes, None, Syntax::Command)?);
    let find =
        |packet: &[u8]| paste::records_in(&list, packet, args.offset, args.count, Syntax::Command);
    let shown = |packet: &[u8]| find(packet).ok().map(|_| vec![paste::hex::print(packet)]);
    let whole = [args.hex.join(" ")];
    let is_whole =
        |text: &String| paste.bytes(text, shown).is_ok_and(|(packet, _)| find(&packet).is_ok());
    // A packet that was pasted without quotes arrives in pieces.
    let is_in_pieces = args.hex.len() > 1 && !args.hex.iter().all(is_whole) && is_whole(&whole[0]);
    let packets =
        if is_in_pieces || paste.is_one_packet(&args.hex) { &whole } else { &args.hex[..] };
    let mut has_noted = false;
    for_each_item(packets, |text, out| {
        let (packet, notes) = paste.bytes(text, shown)?;
        let (start, count) =
            find(&packet).map_err(|error| Failure::from(error).at(quoted(text)))?;
        table.write(&packet[start..], count, (0, args.offset), out)?;
        if !notes.is_empty() && !std::mem::replace(&mut has_noted, true) {
            out.flush()?;
            rules.note(notes);
        }
        Ok(())
    })?;
    rules.note(Some(table.report()).filter(|report| report.count(Status::Changed) > 0));
    Ok(())
}

/// Prints a line for each value.
fn values(args: &Decode, named: &NamedFormat, rules: &Rules) -> Result {
    let Decode { offset, count, .. } = *args;
    let (format, notation) = match args.integer {
        true => (Paste::on_own_machine(named.clone()), Some(Notation::Integer)),
        false => (named.clone(), args.bytes),
    };
    let (choices, paste) =
        (rules.choices()?, Paste::new(notation, Some(&format), Syntax::Command)?);
    let (codec, mut printer) =
        (choices.reader(format.codec())?, Printer::new(rules, Origin::Stored)?);
    rules.note(named.note());

    let shown = |packet: &[u8]| {
        let values = paste::values_in(&codec, packet, offset, count, Syntax::Command).ok()?;
        Some(values.iter().map(|stored| stored.value.to_string()).collect())
    };
    let whole = [args.hex.join(" ")];
    let packets = if paste.is_one_packet(&args.hex) { &whole } else { &args.hex[..] };
    // Binary digits that were pasted without quotes are several packets of valid hex.
    let mut notes_on_all = paste.bytes(&whole[0], shown).map_or(Vec::new(), |(_, notes)| notes);
    let mut has_noted = false;
    for_each_item(packets, |text, out| {
        let (packet, mut notes) = paste.bytes(text, shown)?;
        let values = paste::values_in(&codec, &packet, offset, count, Syntax::Command);
        let values = values.map_err(|error| Failure::from(error).at(quoted(text)))?;
        values.iter().try_for_each(|stored| out.write(printer.print(stored.value)?))?;
        if has_noted {
            return Ok(());
        }
        if notes.is_empty() {
            notes.append(&mut notes_on_all);
        }
        // An integer has no byte order.
        if !args.integer {
            notes.extend(format.note_on_order(|| paste::in_other_order(&codec, &values)));
        }
        notes.extend(paste::note_on_invalid(&format, &values));
        let differs = |stored: &Stored<'_>| !prints_as_a_double(stored);
        notes.extend(choices.note_on_digits(&format).filter(|_| values.iter().any(differs)));
        if !notes.is_empty() {
            out.flush()?;
            rules.note(notes);
            has_noted = true;
        }
        Ok(())
    })
}

fn prints_as_a_double(stored: &Stored<'_>) -> bool {
    let double = floatcodec::AnyFloat::from(stored.value.to_f64());
    stored.value.value().is_nan() || stored.value.to_string() == double.to_string()
}
