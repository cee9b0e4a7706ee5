//! `floatcodec decode`: a line for each value in some packets.

use floatcodec::{AnyFloat, Codec, Endian, Format};

use super::hints;
use super::items::for_each_item;
use crate::args::{Decode, Rules};
use crate::failure::{Failure, Result, quoted, say};
use crate::packet::{self, Notation, PacketError};
use crate::printer::Printer;

/// A value in a packet, and its own bytes.
pub struct Field<'a> {
    pub value: AnyFloat,
    pub bytes: &'a [u8],
}

pub fn decode(args: &Decode) -> Result {
    let mut printer = Printer::new(&Rules { exact_value: args.exact_value, ..Rules::default() })?;
    let format = if args.integer { on_own_machine(args.format)? } else { args.format };
    let mut has_hinted = args.quiet;
    for_each_item(&packets(args), |text, out| {
        let packet = if args.integer { integers(text, format)? } else { parse(text, args.bytes)? };
        let fields = fields(&format.codec(), &packet, args.offset, args.count);
        let fields = fields.map_err(|failure| failure.at(quoted(text)))?;
        fields.iter().try_for_each(|field| out.write(printer.print(field.value)?))?;
        // An integer has no byte order and only one notation.
        if has_hinted || args.integer {
            return Ok(());
        }
        let is_guessed = args.bytes.is_none();
        let hints = [
            hints::on_integer(format, text, &fields, "--integer").filter(|_| is_guessed),
            hints::on_decimal(text, &packet).filter(|_| is_guessed),
            hints::on_bare_medfloat(format, hints::in_other_order(format, &fields)),
        ];
        for hint in hints.into_iter().flatten() {
            out.flush()?;
            say(hint);
            has_hinted = true;
        }
        Ok(())
    })
}

/// The arguments, each a packet. One that is pasted with spaces and no quotes arrives in pieces.
fn packets(args: &Decode) -> Vec<String> {
    let [first, _, ..] = &args.hex[..] else { return args.hex.clone() };
    let whole = args.hex.join(" ");
    let is_one_byte = |arg: &String| packet::parse(arg, args.bytes).is_ok_and(|b| b.len() == 1);
    let is_one_list = packet::is_list(&whole) && !packet::is_list(first);
    let is_byte_by_byte = !args.integer && args.hex.iter().all(is_one_byte);
    if is_one_list || is_byte_by_byte { vec![whole] } else { args.hex.clone() }
}

pub fn parse(text: &str, notation: Option<Notation>) -> Result<Vec<u8>> {
    packet::parse(text, notation).map_err(|error| unreadable(text, &error))
}

fn unreadable(text: &str, error: &PacketError) -> Failure {
    Failure::Data(format!("{} {error}", quoted(text)))
}

/// The format in the byte order of the machine that it comes from, if that is settled.
fn on_own_machine(format: Format) -> Result<Format> {
    if format.codec().width().is_none() {
        return Err(Failure::Usage("--integer needs a format of fixed width".into()));
    }
    let bare = Format::all().find(|bare| bare.name() == format.name());
    Ok(bare.filter(|bare| !bare.order_is_assumed()).unwrap_or(format))
}

/// The bytes in memory of the integers that a machine shows as `text`.
fn integers(text: &str, format: Format) -> Result<Vec<u8>> {
    let integers = packet::integers(text, format.codec().max_len());
    let mut integers = integers.map_err(|error| unreadable(text, &error))?;
    if format.order() == Some(Endian::Little) {
        integers.iter_mut().for_each(|bytes| bytes.reverse());
    }
    Ok(integers.concat())
}

/// The values in `packet` from `offset` on: `count` of them, or else all.
pub fn fields<'a>(
    codec: &Codec,
    packet: &'a [u8],
    offset: u64,
    count: Option<u64>,
) -> Result<Vec<Field<'a>>> {
    let past_the_end = |flag: &str, number: u64| {
        Failure::Data(format!("{flag} {number} is past the end: there are {} bytes", packet.len()))
    };
    let rest = usize::try_from(offset).ok().and_then(|offset| packet.get(offset..));
    let Some(mut rest @ [_, ..]) = rest else { return Err(past_the_end("--offset", offset)) };
    let mut fields = Vec::new();
    while !rest.is_empty() && Some(fields.len() as u64) != count {
        let (value, after) = codec.decode(rest).map_err(|error| {
            let (index, offset) = (fields.len(), packet.len() - rest.len());
            let advice = match index {
                0 => String::new(),
                _ => format!("; --count {index} would stop before it"),
            };
            Failure::Data(format!("index {index}, byte offset {offset}: {error}{advice}"))
        })?;
        fields.push(Field { value, bytes: &rest[..rest.len() - after.len()] });
        rest = after;
    }
    match count {
        Some(count) if count > fields.len() as u64 => Err(past_the_end("--count", count)),
        _ => Ok(fields),
    }
}
