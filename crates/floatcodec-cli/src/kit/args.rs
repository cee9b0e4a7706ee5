//! The command lines of `vectors` and `verify`.

use std::ffi::OsString;
use std::time::Duration;

use clap::{Args, Subcommand};
use floatcodec::NamedFormat;
use floatcodec::testing::Class;

use crate::names::FormatName;
use crate::rules::Rules;

#[derive(Subcommand)]
pub enum Kit {
    /// Print test cases for a converter, as a table
    #[command(after_help = "\
Examples:
  floatcodec vectors ibm32 f32be > cases.tsv
  floatcodec vectors f64le vaxd --round nearest-away --count 500 --seed 7

The columns are input, expected, status, class and value, with tabs between them. Bytes are hex in
file order, and `error` means that the conversion is refused.")]
    Vectors(Box<Cases>),
    /// Test a program that converts, and explain what it gets wrong
    #[command(after_help = "\
Examples:
  floatcodec verify ibm32 f32be -- ./my-decoder
  floatcodec verify sas8 f64be --round toward-zero --skip non-number -- python3 adapter.py

The program reads a line of hex for each case, and prints a line of hex or `error` for each. The
exit status is 0 if every case passes, 1 if not, and 2 for bad usage.")]
    Verify(Box<Verify>),
}

#[derive(Args)]
pub struct Cases {
    /// The format of the inputs
    #[arg(value_parser = FormatName, hide_possible_values = true)]
    pub from: NamedFormat,
    /// The format of the results
    #[arg(value_parser = FormatName, hide_possible_values = true)]
    pub to: NamedFormat,
    /// Make this many cases [default: every pattern of up to 16 bits, or else every edge case and 10000 random ones]
    #[arg(long, value_name = "N")]
    pub count: Option<usize>,
    /// Choose other random cases
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// Leave out these classes: zero, normal, subnormal, unnormalised, tie, inexact, overflow, underflow, infinity, non-number, invalid
    #[arg(long, value_name = "CLASS,...", value_delimiter = ',')]
    pub skip: Vec<Class>,
    #[command(flatten)]
    pub rules: Rules,
}

#[derive(Args)]
pub struct Verify {
    /// Ask for the expected bytes, not only for the expected value
    #[arg(long)]
    pub exact_bytes: bool,
    /// The time that the program has for all of the cases
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = seconds)]
    pub timeout: Duration,
    #[command(flatten)]
    pub cases: Cases,
    /// The program to test and its arguments. No shell reads them
    #[arg(last = true, required = true, help_heading = None::<&str>)]
    pub program: Vec<OsString>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("it must be a positive number of seconds")
}
