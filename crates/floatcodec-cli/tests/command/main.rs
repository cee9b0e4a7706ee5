//! The command, run as its users run it.

mod cases;
mod convert;
mod input;
mod inspect;
#[cfg(unix)]
mod manual;
#[cfg(target_os = "linux")]
mod output;
mod run;
mod usage;
