//! Which of `convert`'s options go together.

use floatcodec::layer::Group;

use crate::args::Convert;
use crate::failure::{Failure, Result};
use crate::names::Side::{Csv, Raw, Records, Text, Traces};
use crate::place::whole_groups;

pub fn check(args: &Convert) -> Result {
    let Convert { ref from, ref to, place, keep_rest, .. } = *args;
    let (is_segy, is_csv) = (matches!(from, Traces(_)), matches!(from, Csv));
    let (from_text, to_text) = (matches!(from, Text | Csv), matches!(to, Text | Csv));
    let has_fields = matches!(from, Records) || matches!(to, Records);
    let has_spacing = place.stride.is_some() || place.per_record.is_some();
    let mistakes = [
        (
            has_fields && !matches!((from, to), (Records, Csv) | (Csv, Records)),
            "records convert only to and from csv",
        ),
        (
            has_fields && args.fields.is_none(),
            "records need --fields, as in --fields 'depth:i32be*0.1, name:text[8]'",
        ),
        (!has_fields && args.fields.is_some(), "--fields applies only when FROM or TO is records"),
        (
            has_fields && (place.per_record.is_some() || args.column.is_some()),
            "--per-record and --column do not apply to records, whose fields are the columns",
        ),
        (matches!((from, to), (Text, Text)), "FROM and TO cannot both be text"),
        (
            matches!(to, Traces(_)),
            "segy or su is only a source; to write such a file, name the samples' format and add --keep-rest",
        ),
        (keep_rest && (from_text || to_text), "--keep-rest needs raw bytes as both FROM and TO"),
        (
            args.rules.absent.is_some() && from_text && to_text,
            "--absent is a stored number, so it needs raw bytes as FROM or TO",
        ),
        (args.samples.is_some() && !is_segy, "--samples applies only when FROM is segy or su"),
        (args.column.is_some() && !is_csv, "--column applies only when FROM is csv"),
        (args.decimal.is_some() && !is_csv, "--decimal applies only when FROM is csv"),
        (
            is_segy && (place.offset() > 0 || has_spacing),
            "--offset, --stride and --per-record do not apply to segy or su, whose header gives them",
        ),
        (
            is_segy && keep_rest && place.count.is_some(),
            "--count with --keep-rest would leave the file with samples in two formats",
        ),
        (
            place.per_record.is_some() && place.stride.is_none() && !matches!(to, Csv),
            "--per-record needs --stride, unless TO is csv",
        ),
    ];
    if let Some((_, mistake)) = mistakes.into_iter().find(|&(is_made, _)| is_made) {
        return Err(Failure::Usage(mistake.into()));
    }
    match (from, to) {
        _ if has_fields => Ok(()),
        (Traces(kind), Raw(target, _)) if keep_rest => Ok(kind.code_of(target).map(drop)?),
        (Raw(source, _), _) => {
            let group = Group::of(&source.codec());
            if let (true, Some(count), Some(group)) = (keep_rest, place.count, group) {
                whole_groups("--count with --keep-rest", count, group.values)?;
            }
            place.record(group).map(drop)
        }
        _ => place.record(None).map(drop),
    }
}
