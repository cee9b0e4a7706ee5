//! The items that `encode` and `decode` work through.

use crate::failure::{Result, say};
use crate::stream::{Input, Lines, Output, trim};

/// Calls `each` on every argument or, with none, on every line of standard input.
pub fn for_each_item(args: &[String], mut each: impl FnMut(&str, &mut Output) -> Result) -> Result {
    if !args.is_empty() {
        let mut out = Output::stdout();
        for (arg, number) in args.iter().zip(1..) {
            each(trim(arg), &mut out)
                .map_err(|failure| failure.at(format_args!("argument {number}")))?;
        }
        return out.finish();
    }
    let input = Input::stdin();
    let mut out = Output::create(None, &input)?;
    let mut lines = Lines::new(input.name.clone(), input)?;
    while let Some(line) = lines.next(|| out.flush())? {
        let number = lines.number;
        each(&line, &mut out).map_err(|failure| failure.at(format_args!("line {number}")))?;
    }
    out.finish()?;
    lines.note_on_blanks().into_iter().for_each(say);
    Ok(())
}
