//! What counts as a right answer, and what the report says of wrong ones.

use floatcodec::layer::{Choices, Origin, Syntax};
use floatcodec::testing::Class::*;
use floatcodec::testing::{Class, Kit, Verdict};

use crate::{codec, double, failing, kit};

fn narrowing() -> Kit {
    kit("f64be", "f32be").count(1000)
}

/// The verdict on a converter from `f64` to `f32`.
fn verdict_on(convert: impl Fn(f64) -> f32) -> Verdict {
    narrowing().verify(|bytes| Some(convert(double(bytes)).to_be_bytes())).unwrap()
}

/// Our own conversion under `options`.
fn ours(source: &str, target: &str, options: &str) -> impl Fn(&[u8]) -> Option<Vec<u8>> {
    let (source, target) = (codec(source), codec(target));
    let writer =
        Choices::parse(options, Syntax::Text).unwrap().writer(target, Origin::Stored).unwrap();
    move |bytes| {
        let mut out = vec![0; target.max_len()];
        let report = writer.convert(&source, bytes, &mut out).ok()?;
        Some(out[..report.bytes_written()].to_vec())
    }
}

fn last_line(verdict: &Verdict) -> String {
    verdict.to_string().lines().last().unwrap().into()
}

fn flushed(x: f32) -> f32 {
    if x.is_subnormal() { 0f32.copysign(x) } else { x }
}

#[test]
fn the_report_shows_the_simplest_failure() {
    let kit = kit("e5m2", "f32be").skip([Normal, Subnormal, NonNumber]);
    let unsigned = |bytes: &[u8]| ours("e5m2", "f32be", "")(&[bytes[0] & 0x7f]);
    let report = "\
class           tried   failed
zero                2        1
infinity            2        1

The simplest failure of class zero:
  input     80        -0
  expected  80000000  -0
  got       00000000  0

The simplest failure of class infinity:
  input     fc        -inf
  expected  ff800000  -inf
  got       7f800000  inf

2 of 4 cases failed.";
    assert_eq!(kit.verify(unsigned).unwrap().to_string(), report);
}

#[test]
#[should_panic(expected = "The simplest failure of class normal")]
fn a_failure_fails_a_test_with_the_report() {
    verdict_on(|_| 0.0).assert_passed();
}

#[test]
fn any_nan_passes_unless_the_bytes_are_asked_for() {
    let one_nan = |bytes: &[u8]| {
        let x = double(bytes) as f32;
        Some(if x.is_nan() { [0xff; 4] } else { x.to_be_bytes() })
    };
    narrowing().verify(one_nan).unwrap().assert_passed();
    let verdict = narrowing().exact_bytes(true).verify(one_nan).unwrap();
    assert_eq!(failing(&verdict), [NonNumber]);
    assert!(last_line(&verdict).ends_with("writes some values with other bytes."));
}

#[test]
fn any_encoding_of_the_number_passes_but_no_other_kind_of_non_number() {
    let with_answer = |source, target, input: &'static [u8], answer: &'static [u8]| {
        let rest = ours(source, target, "");
        let convert =
            |bytes: &[u8]| if bytes == input { Some(answer.to_vec()) } else { rest(bytes) };
        failing(&kit(source, target).verify(convert).unwrap())
    };
    // In `e5m2` these are 1, -0 and NaN.
    assert_eq!(with_answer("e5m2", "ibm32", &[0x3c], &[0x42, 1, 0, 0]), []);
    assert_eq!(with_answer("e5m2", "ibm32", &[0x80], &[0x80, 0, 0, 0]), []);
    assert_eq!(with_answer("e5m2", "medfloat16be", &[0x3c], &[0xf0, 10]), []);
    assert_eq!(with_answer("e5m2", "medfloat16be", &[0x7e], &[0x08, 0]), [NonNumber]);
    assert_eq!(with_answer("e5m2", "sas2", &[0x7e], b"A\0"), [NonNumber]);
    assert_eq!(with_answer("e5m2", "ibm32", &[0x7e], &[0; 4]), [NonNumber]);
    assert_eq!(with_answer("e5m2", "ibm32", &[0x3c], &[0x41, 0x10, 0, 0, 0]), [Normal]);
    assert_eq!(with_answer("e5m2", "ibm32", &[0x3c], &[]), [Normal]);
}

#[test]
fn another_option_is_named() {
    for (source, target, options) in [
        ("f64be", "f32be", "rounding=nearest-away"),
        ("f64be", "f32be", "rounding=toward-zero"),
        ("f64be", "vaxf", "rounding=up"),
        ("f64be", "i16be", "rounding=down"),
        ("f64be", "medfloat16be", "rounding=nearest-even"),
        ("f64be", "medfloat16be", "exact_value=true"),
        ("f64be", "ibm32", "saturate=true"),
        ("f64be", "f16be", "via=f32"),
    ] {
        let kit = kit(source, target).count(1000);
        let sentence = last_line(&kit.verify(ours(source, target, options)).unwrap());
        assert!(sentence.starts_with("The converter is right, except that it "), "{sentence}");
        assert!(sentence.ends_with(&format!("({options}).")), "{options}: {sentence}");
        kit.options(options).verify(ours(source, target, options)).unwrap().assert_passed();
    }
}

#[test]
fn flushing_and_byte_order_are_named() {
    let sentence = |clause| format!("The converter is right, except that it {clause}.");
    assert_eq!(
        last_line(&verdict_on(|x| flushed(x as f32))),
        sentence("flushes subnormal results to zero")
    );

    let widen = |bytes: &[u8]| {
        Some(f64::from(flushed(f32::from_be_bytes(bytes.try_into().ok()?))).to_be_bytes())
    };
    let verdict = kit("f32be", "f64be").count(1000).verify(widen).unwrap();
    assert_eq!(last_line(&verdict), sentence("flushes subnormal inputs to zero"));

    let verdict = narrowing().verify(ours("f64be", "f32le", "rounding=up")).unwrap();
    let both = "rounds in another mode (rounding=up) and writes its result in the other byte order";
    assert_eq!(last_line(&verdict), sentence(both));
}

#[test]
fn a_fault_is_not_explained_away() {
    let verdict = verdict_on(|x| if x == 2f64.powi(-149) { 0.0 } else { x as f32 });
    assert_eq!(last_line(&verdict), "1 of 1000 cases failed.");

    let truncate = ours("f64be", "f32be", "rounding=toward-zero");
    let verdict = narrowing().verify(|bytes| truncate(bytes).filter(|_| double(bytes) != 1.0));
    let sentence = "Under rounding=toward-zero, only 1 would fail.";
    assert_eq!(last_line(&verdict.unwrap()), sentence);
}

#[test]
fn skipping_a_class_skips_every_case_that_it_applies_to() {
    let kit = kit("ibm32", "f32be").count(2000);
    let saturating = ours("ibm32", "f32be", "saturate");
    assert_eq!(failing(&kit.verify(&saturating).unwrap()), [Unnormalised, Overflow]);
    let verdict = kit.skip([Overflow]).verify(&saturating).unwrap();
    assert!(verdict.passed() && verdict.tried(Overflow) == 0 && verdict.tried(Unnormalised) > 0);
}

#[test]
fn bad_use_is_an_error_and_never_a_pass() {
    let error = |kit: Kit| kit.verify(|_| None::<[u8; 4]>).unwrap_err().to_string();
    assert_eq!(error(narrowing().skip(Class::ALL.iter().copied())), "skip leaves no case to try");
    assert_eq!(error(narrowing().count(0)), "count must be from 1 to 5000000");
    assert_eq!(error(narrowing().count(usize::MAX)), "count must be from 1 to 5000000");
    assert_eq!(error(narrowing().options("exponent=2")), "exponent does not apply to f32");
    assert!(error(narrowing().options("round=up")).starts_with("'round' is not one of"));

    let panics =
        narrowing().verify(|bytes| Some(bytes[(double(bytes) == 1.0) as usize * 9..].to_vec()));
    let message = "the converter panicked on 3ff0000000000000 (1, of class normal)";
    assert_eq!(panics.unwrap_err().to_string(), message);
}
