//! The bytes of both editions: the fewest, the malformed, and those past the limits.

use compact_float::prelude::*;
use compact_float::{
    Compact, CompactFloat, CompactUleb, Decimal32, Decimal64, Decimal128, Edition, ErrorKind, F128,
    Rvlq, Uleb, Value, convert,
};
use quickcheck::{Gen, QuickCheck, Testable};

fn check(property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(30, 1)).tests(10_000).quickcheck(property);
}

fn bytes<E: Edition>(x: CompactFloat<E>) -> Vec<u8> {
    let mut out = [0xa5; 32];
    let len = x.encode::<BigEndian>(&mut out).unwrap();
    assert!(
        len == x.encoded_len()
            && len <= Compact::MAX_LEN
            && out[len..].iter().all(|&byte| byte == 0xa5)
    );
    assert_eq!(
        x.encode::<BigEndian>(&mut out[..len - 1]).unwrap_err().kind(),
        ErrorKind::OutputTooSmall
    );
    out[..len].to_vec()
}

/// Reads one value, with and without more bytes after it, and checks that each part is cut off.
fn read<E: Edition>(bytes: &[u8]) -> CompactFloat<E> {
    let (x, rest) = CompactFloat::<E>::decode::<BigEndian>(bytes).unwrap();
    assert!(rest.is_empty());
    for filler in [0, 0x7f, 0xff] {
        let longer = [bytes, &[filler; 9]].concat();
        let (same, rest) = CompactFloat::<E>::decode::<BigEndian>(&longer).unwrap();
        assert_eq!((same.unpack(), rest.len()), (x.unpack(), 9));
    }
    for available in 0..bytes.len() {
        assert_eq!(
            fault::<E>(&bytes[..available]),
            ErrorKind::Truncated { needed: available + 1, available }
        );
    }
    x
}

fn fault<E: Edition>(bytes: &[u8]) -> ErrorKind {
    CompactFloat::<E>::decode::<BigEndian>(bytes).unwrap_err().kind()
}

/// The least length over every way to write the number.
fn fewest_by_search(mut significand: u128, mut exponent: i64) -> usize {
    while significand.is_multiple_of(10) && exponent < i32::MAX.into() {
        (significand, exponent) = (significand / 10, exponent + 1);
    }
    let len = |n: u128| format!("{n:b}").len().div_ceil(7);
    let ways = std::iter::successors(Some((significand, exponent)), |&(n, e)| {
        Some((n.checked_mul(10)?, e - 1))
    });
    ways.map(|(n, e)| len(n) + len(u128::from(e.unsigned_abs()) << 2)).min().unwrap()
}

#[test]
fn a_number_takes_the_fewest_bytes_and_comes_back() {
    fn holds<E: Edition>(negative: bool, significand: u128, exponent: i32) -> bool {
        let x = CompactFloat::<E>::new(negative, significand, exponent);
        bytes(x).len() == fewest_by_search(significand, exponent.into()) && read(&bytes(x)) == x
    }
    let borders = (1..19).flat_map(|groups| [1, 10, 100].map(|by| (1u128 << (7 * groups)) / by));
    for significand in (1..130).chain(borders.flat_map(|n| [n, n + 1])).chain([u128::MAX]) {
        for border in [0, 1 << 5, 1 << 6, 1 << 12, 1 << 19, 1 << 26] {
            for exponent in
                (border - 3..border + 4).flat_map(|e| [e, -e]).chain([i32::MIN, i32::MAX])
            {
                assert!(
                    holds::<Rvlq>(false, significand, exponent)
                        && holds::<Uleb>(true, significand, exponent),
                    "{significand}e{exponent}"
                );
            }
        }
    }
    check(
        (|n: u128, shift: u8, e| {
            let n = (n >> (shift % 128)).max(1);
            holds::<Rvlq>(true, n, e) && holds::<Uleb>(false, n, e)
        }) as fn(_, _, _) -> _,
    );
    assert_eq!(bytes(Compact::new(false, 1, 32)), [0x7c, 0x0a]);
    assert_eq!(bytes(Compact::new(false, 13, 32)), [0x81, 0x00, 0x0d]);
}

#[test]
fn every_float_and_decimal_comes_back() {
    fn trip<F: FloatFormat>(x: F) -> F {
        convert(read::<Rvlq>(&bytes(convert::<_, Compact>(x).unwrap()))).unwrap()
    }
    fn floats(bits: u64) -> bool {
        let top = (bits >> 32) as u32;
        trip(f64::from_bits(bits)).to_bits() == bits && trip(f32::from_bits(top)).to_bits() == top
    }
    for bits in [0, 1, 0x7ff << 52, 0x7ff << 52 | 1, 0x7f80_0001 << 32, u64::MAX >> 1] {
        assert!(floats(bits) && floats(bits | 1 << 63), "{bits:x}");
    }
    check(floats as fn(_) -> _);

    fn same<F: FloatFormat + PartialEq>(x: F) -> bool {
        trip(x) == x || trip(x).unpack() == x.unpack()
    }
    check(
        (|bits: u128| {
            same(Decimal128::from_bits(bits))
                && same(Decimal64::from_bits(bits as u64))
                && same(Decimal32::from_bits(bits as u32))
        }) as fn(_) -> _,
    );
    assert_eq!(bytes(Compact::from(Decimal32::from_bits(0xfe00_8410))), [0x80, 0x90, 0xc1, 0x05]);
}

#[test]
fn specials_and_lax_forms_are_read() {
    for (text, rvlq, uleb) in [
        ("0", &[0x02][..], &[0x02][..]),
        ("-0", &[0x03], &[0x03]),
        ("inf", &[0x80, 0x02], &[0x82, 0x00]),
        ("-inf", &[0x80, 0x03], &[0x83, 0x00]),
        ("NaN", &[0x80, 0x00], &[0x80, 0x00]),
        ("sNaN", &[0x80, 0x04], &[0x81, 0x00]),
    ] {
        assert_eq!(
            (read::<Rvlq>(rvlq).to_string(), read::<Uleb>(uleb).to_string()),
            (text.into(), text.into())
        );
        assert_eq!(
            (bytes::<Rvlq>(text.parse().unwrap()), bytes::<Uleb>(text.parse().unwrap())),
            (rvlq.into(), uleb.into())
        );
    }
    assert_eq!(read::<Rvlq>(&[0x06, 0x64]).unpack(), Value::decimal(false, 100, -1));
    assert_eq!(bytes(read::<Uleb>(&[0x05, 0x00])), [0x03]);
}

#[test]
fn malformed_bytes_and_those_past_the_limits_are_refused_at_once() {
    use ErrorKind::*;
    let run = |start: &[u8], byte, len| [start, &vec![byte; len]].concat();
    for start in [&[0x80, 0x06][..], &[0x80, 0x80], &[0x00, 0x80]] {
        assert_eq!([0, 9].map(|more| fault::<Rvlq>(&run(start, 1, more))), [Malformed; 2]);
    }
    for start in [&[0x84, 0x00][..], &[0x00, 0x81, 0x00]] {
        assert_eq!([0, 9].map(|more| fault::<Uleb>(&run(start, 1, more))), [Malformed; 2]);
    }
    for (bytes, kind) in
        [(run(&[], 0xff, 5), ExponentOutOfRange), (run(&[0], 0xff, 19), TooManyDigits)]
    {
        assert_eq!([fault::<Rvlq>(&bytes), fault::<Uleb>(&bytes)], [kind; 2]);
    }
    assert_eq!(fault::<Uleb>(&run(&[], 0x80, 5)), ExponentOutOfRange);
    assert_eq!(fault::<Rvlq>(&run(&[0x80], 0xff, 19)), TooManyDigits);
    // An exponent of 2^31, and a significand of 2^128.
    assert_eq!(fault::<Rvlq>(&[0xa0, 0x80, 0x80, 0x80, 0x00, 0x01]), ExponentOutOfRange);
    assert_eq!(fault::<Rvlq>(&[run(&[0, 0x84], 0x80, 17), vec![0]].concat()), TooManyDigits);
    assert_eq!(fault::<Uleb>(&[run(&[0], 0x80, 18), vec![4]].concat()), TooManyDigits);
    assert_eq!("1e2147483700".parse::<CompactUleb>().unwrap_err().kind(), ExponentOutOfRange);
}

#[test]
fn a_vast_exponent_is_never_multiplied_out() {
    let [vast, slight] = [2_000_000_000, -2_000_000_000].map(|e| Compact::new(false, 1, e));
    assert_eq!((vast.to_f32(), slight.to_f64()), (f32::INFINITY, 0.0));
    assert_eq!(convert(vast), Ok(F128::INFINITY));
    assert_eq!(convert(vast), Ok(Decimal128::INFINITY));
    assert_eq!(format!("{vast} {slight:.2}"), "1e2000000000 0.00");
    assert!(slight < vast);
}
