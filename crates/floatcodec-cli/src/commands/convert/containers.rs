//! Files that are not what the command would take them for, and names that promise too much.

use std::ffi::OsStr;
use std::path::Path;

use floatcodec::Container;
use floatcodec::layer::Syntax;

use crate::args::Convert;
use crate::failure::{Result, say};
use crate::names::Side;
use crate::stream::Input;

/// Fails if the input is a container, unless `--offset` was given. Returns any that it let pass.
pub fn check_input(args: &Convert, input: &mut Input) -> Result<Option<&'static Container>> {
    let (name, len) = (input.name.clone(), input.len);
    // A live stream may be slow, so this waits for no more than it must.
    let start = input.peek(|start| !Container::is_undecided(start))?;
    match args.from {
        _ if args.place.given_offset.is_some() => {}
        Side::Text | Side::Csv => Container::check_text(start, &name, Syntax::Command)?,
        Side::Traces(kind) => Container::check_traces(kind, start, &name, Syntax::Command)?,
        _ => Container::check(start, len, &name, Syntax::Command)?,
    }
    Ok(Container::recognise(start, len).or(match args.from {
        Side::Traces(kind) => Container::named(kind.name()),
        _ => extension(args.file.as_deref()).and_then(Container::named),
    }))
}

/// Warns if TO or the output's name is that of a container, unless the `source`'s headers are kept.
pub fn warn_on_output(args: &Convert, source: Option<&Container>) {
    let (typed, content) = match &args.to {
        Side::Raw(format, typed) if args.keep_rest => {
            (Some(typed), format!("the input with {format} values"))
        }
        Side::Raw(format, typed) => (Some(typed), format!("bare {format} values")),
        Side::Text | Side::Csv => (None, "text".into()),
        _ => (None, "bare records".into()),
    };
    let path = args.output.as_deref();
    let by_path = extension(path).and_then(Container::named).zip(path.and_then(Path::file_name));
    let by_path = by_path.map(|(container, name)| (container, name.to_string_lossy()));
    let by_format = typed.and_then(|typed| Some((Container::named(typed)?, typed.into())));
    let is_kept = |named: &Container| {
        args.keep_rest && source.is_some_and(|source| source.name() == named.name())
    };
    if let Some((container, name)) = by_path.or(by_format).filter(|(named, _)| !is_kept(named)) {
        say(format_args!("warning: {}", container.warning_on_output(&name, &content)));
    }
}

fn extension(path: Option<&Path>) -> Option<&str> {
    path?.extension().and_then(OsStr::to_str)
}
