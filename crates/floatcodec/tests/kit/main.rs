//! The conformance kit: its cases, its verdicts, and the faults that it must find.
#![cfg(all(feature = "testing", feature = "default"))]

mod cases;
mod faults;
mod libraries;
mod pinned;
mod reference;
mod verdicts;

use floatcodec::testing::{Class, Kit, Verdict};
use floatcodec::{Codec, NamedFormat};

fn codec(name: &str) -> Codec {
    name.parse::<NamedFormat>().unwrap().codec()
}

fn kit(source: &str, target: &str) -> Kit {
    Kit::new(codec(source), codec(target))
}

fn failing(verdict: &Verdict) -> Vec<Class> {
    Class::ALL.iter().copied().filter(|&class| verdict.failed(class) > 0).collect()
}

fn double(bytes: &[u8]) -> f64 {
    f64::from_be_bytes(bytes.try_into().unwrap())
}
