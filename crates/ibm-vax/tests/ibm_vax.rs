//! The edges of each format, and round trips.

use ibm_vax::prelude::*;
use ibm_vax::{
    ErrorKind, F128, Fields, Ibm32, Ibm64, Ibm128, Missing, Options, Sas, VaxD, VaxF, VaxG, VaxH,
    convert, convert_with,
};
use quickcheck::{Gen, QuickCheck, Testable};

fn check(property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(1, 1)).tests(3000).quickcheck(property);
}

/// Whether the value comes back from `f128` and from its own text, unless it is below the normals.
fn returns<F>(x: F) -> bool
where
    F: FloatFormat + PartialEq + ToString + std::str::FromStr,
{
    let wide: F128 = convert(x).unwrap();
    ibm_vax::AnyFloat::from(x).classify() != std::num::FpCategory::Normal
        || convert(wide) == Ok(x) && x.to_string().parse().ok() == Some(x)
}

#[test]
fn every_number_returns_from_f128_and_from_text() {
    check((|bits| returns(Ibm32::from_bits(bits)) && returns(VaxF::from_bits(bits))) as fn(_) -> _);
    check(
        (|bits: u64| {
            returns(Ibm64::from_bits(bits))
                && returns(Sas::from_bits(bits.to_be_bytes()))
                && returns(VaxD::from_bits(bits))
                && returns(VaxG::from_bits(bits))
        }) as fn(_) -> _,
    );
    // The lowest two exponents of H are below the normals of f128.
    check(
        (|bits| returns(Ibm128::from_bits(bits)) && returns(VaxH::from_bits(bits | 1 << 114)))
            as fn(u128) -> _,
    );
}

#[test]
fn ibm_need_not_be_normalised_and_is_written_so() {
    let rewritten = |bits| Ibm32::from_f64(Ibm32::from_bits(bits).to_f64()).unwrap().to_bits();
    assert_eq!([0x4309_9000, 0x4100_0000, 0x8000_0000].map(rewritten), [0x4299_0000, 0, 0]);
    assert_eq!(Ibm32::from_bits(0x8000_0000).to_f32().to_bits(), 0x8000_0000);
    assert_eq!(Ibm32::MAX.to_f32(), f32::INFINITY);
    assert_eq!(Ibm32::from_bits(0x1b80_0000).to_f32(), f32::from_bits(1));
    assert_eq!(Ibm32::from_f32(f32::INFINITY).unwrap_err().kind(), ErrorKind::Infinity);
}

#[test]
fn ibm64_rounds_once_into_f32_however_long_its_fraction() {
    for (exponent, shift) in (0..128).flat_map(|e| (0..=31).map(move |shift| (e, shift))) {
        for tie in [0x100_0001u64 << shift, 0x1ff_fffd << shift, 0x1ff_ffff << shift, 1 << shift] {
            for fraction in [tie - 1, tie, tie + 1] {
                let x = Ibm64::from_bits(exponent << 56 | fraction);
                let exact: F128 = convert(x).unwrap();
                let expected = convert_with::<_, f32>(exact, Options::new());
                assert_eq!(convert_with(x, Options::new()), expected, "{:x}", x.to_bits());
            }
        }
    }
}

#[test]
fn vaxg_rounds_once_into_f32_at_every_exponent() {
    for (head, shift) in (0..1 << 12).flat_map(|head| (27..51).map(move |shift| (head, shift))) {
        for fraction in [0, (1 << shift) - 1, 1 << shift, (1 << shift) + 1, 3 << shift] {
            let x = VaxG::from_bits(head << 52 | fraction);
            let general = ibm_vax::AnyFloat::from(x).convert::<f32>(Options::new()).unwrap();
            let got = convert_with::<_, f32>(x, Options::new()).unwrap();
            let parts = |x: ibm_vax::Rounded<f32>| (x.value.to_bits(), x.status);
            assert_eq!(parts(got), parts(general), "{:x}", x.to_bits());
        }
    }
}

#[test]
fn the_second_half_of_ibm128_has_a_byte_that_carries_nothing() {
    let heads = |x: f64| {
        Ibm128::from_f64(x)
            .unwrap()
            .to_bytes::<BigEndian>()
            .into_iter()
            .step_by(8)
            .collect::<Vec<_>>()
    };
    assert_eq!([-1.0, 1e-70, 0.0].map(heads), [[0xc1, 0xb3], [0x06, 0x78], [0, 0]]);
    assert_eq!(Ibm128::from_bits(0x4110 << 112 | 0xff << 56).to_f64(), 1.0);

    let built = |exponent, fraction| Ibm128::from_fields(Fields::new(true, exponent, fraction));
    assert_eq!(built(0x41, 1 << 108).unwrap().to_bits(), 0xc110 << 112 | 0xb3 << 56);
    assert_eq!(built(128, 0).unwrap_err().kind(), ErrorKind::ExponentOutOfRange);
    assert_eq!(built(0, 1 << 112).unwrap_err().kind(), ErrorKind::TooManyDigits);
}

#[test]
fn sas_has_28_missing_values_and_they_keep_their_names() {
    let missing: Vec<_> =
        (0..=255).map(|code| Sas::from_bits([code, 0, 0])).filter(|x| x.is_nan()).collect();
    assert_eq!(missing.len(), 28);
    for x in missing {
        assert_eq!(convert::<_, Sas<8>>(x).unwrap().missing(), Missing::from_code(x.to_bits()[0]));
        assert!(!Sas::from_bits([x.to_bits()[0], 0, 1]).is_nan());
    }
    assert_eq!(Sas::<2>::MISSING.to_string(), ".");

    let mut sorted =
        ["1", ".Z", ".", "-1e70", ".A", "._"].map(|text| text.parse::<Sas<4>>().unwrap());
    sorted.sort_by(Sas::total_cmp);
    assert_eq!(format!("{sorted:?}"), "[._, ., .A, .Z, -1e70, 1]");
}

#[test]
fn vax_exponent_zero_is_zero_or_the_reserved_operand() {
    assert_eq!(VaxF::from_bits(0x0012_3456).to_f32().to_bits(), 0);
    assert!(VaxF::from_bits(0x8012_3456).to_f32().is_nan());
    assert_eq!(VaxD::from_f64(-0.0).unwrap().to_bits(), 0);
    assert_eq!(VaxG::from_f64(f64::NAN).unwrap().to_bits(), VaxG::RESERVED_OPERAND.to_bits());
    assert_eq!(VaxF::MAX.to_f32(), f32::MAX / 2.0);
    assert_eq!(VaxF::from_bits(0x0080_0006).to_f32(), f32::from_bits(0x0020_0002));
}

#[test]
fn vax_memory_has_little_endian_words_with_the_most_significant_first() {
    let x = VaxH::from_bits(0x0102_0304_0506_0708_090a_0b0c_0d0e_0f10);
    let memory = [2, 1, 4, 3, 6, 5, 8, 7, 10, 9, 12, 11, 14, 13, 16, 15];
    assert_eq!(x.to_bytes::<LittleEndian>(), memory);
    assert_eq!(
        VaxH::from_bytes::<LittleEndian>(memory).to_bytes::<BigEndian>(),
        x.to_bits().to_be_bytes()
    );
}
