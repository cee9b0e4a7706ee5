//! The commands `vectors` and `verify`. The library's tests cover the cases and the verdicts.

#[cfg(unix)]
mod manual;
#[path = "../command/run.rs"]
#[allow(dead_code, reason = "the command's other tests use the rest")]
mod run;
mod vectors;
#[cfg(unix)]
mod verify;
