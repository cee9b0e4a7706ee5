//! The command, run as its users run it.

#[cfg(target_os = "linux")]
mod access;
mod cases;
mod containers;
mod convert;
mod data;
mod derived;
mod detect;
mod input;
mod inspect;
#[cfg(unix)]
mod manual;
#[cfg(target_os = "linux")]
mod output;
mod packets;
mod records;
mod rewrite;
mod run;
mod segy;
#[cfg(target_os = "linux")]
mod signals;
mod tables;
mod usage;
