//! The commands of the conformance kit.

mod args;
mod program;
mod tree;

use std::process::ExitCode;

pub use args::Kit;
use args::{Cases, Verify};
use floatcodec::layer::Syntax;
use floatcodec::layer::paste::hex;
use floatcodec::{Format, testing};

use crate::failure::{Failure, Result};
use crate::stream::Output;

/// What stands in place of the bytes, and of the status, where a conversion is refused.
const REFUSED: &str = "error";

impl Kit {
    pub fn run(self) -> ExitCode {
        let result = match self {
            Self::Vectors(args) => vectors(&args).map(|()| ExitCode::SUCCESS),
            Self::Verify(args) => verify(&args),
        };
        result.unwrap_or_else(Failure::report)
    }
}

fn vectors(args: &Cases) -> Result {
    let kit = kit(args)?;
    let cases = kit.cases()?;
    let mut out = Output::stdout();
    out.write(b"input\texpected\tstatus\tclass\tvalue\n")?;
    for case in &cases {
        let (input, class, value) = (hex::print(case.input()), case.class(), kit.value(case));
        let expected = case.expected().map_or(REFUSED.into(), hex::print);
        let status = case.status().map_or(REFUSED.into(), |status| status.to_string());
        out.write(format!("{input}\t{expected}\t{status}\t{class}\t{value}\n").as_bytes())?;
    }
    out.finish()
}

fn verify(args: &Verify) -> Result<ExitCode> {
    let kit = kit(&args.cases)?.exact_bytes(args.exact_bytes);
    let cases = kit.cases()?;
    let answers = program::ask(&args.program, args.timeout, &kit, &cases)?;
    let verdict = kit.judge(&cases, &answers)?;
    let mut out = Output::stdout();
    match out.write(format!("{verdict}\n").as_bytes()).and_then(|()| out.finish()) {
        // The status must give the verdict even if nobody reads the report.
        Ok(()) | Err(Failure::ClosedPipe) if verdict.passed() => Ok(ExitCode::SUCCESS),
        Ok(()) | Err(Failure::ClosedPipe) => Ok(ExitCode::FAILURE),
        Err(failure) => Err(failure),
    }
}

fn kit(args: &Cases) -> Result<testing::Kit> {
    let Cases { from, to, rules, .. } = args;
    for named in [from, to] {
        rules.note(named.note());
        let assumed = named.format().filter(|&format| Format::order_is_assumed(format));
        rules.note(
            assumed
                .map(|name| format!("{name} was taken as big-endian; {name}le is little-endian")),
        );
    }
    let choices = rules.choices_for(Some(&to.codec()))?;
    let kit = testing::Kit::new(from.codec(), to.codec()).choices(choices, Syntax::Command);
    Ok(kit.count(args.count).seed(args.seed).skip(args.skip.iter().copied()))
}
