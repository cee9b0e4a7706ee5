//! The value types, and values of each.

use floatcodec::{BigEndian, Decode, Encode};
use quickcheck::{Arbitrary, Gen};

/// Calls the macro `$each` with every type of fixed width that the workspace defines.
macro_rules! fixed_types {
    ($each:ident) => {{
        use floatcodec::*;
        $crate::samples::fixed_types!($each: F128, Ibm32, Ibm64, Ibm128, VaxF, VaxD, VaxG, VaxH);
        $crate::samples::fixed_types!($each: Sas<2>, Sas<3>, Sas<4>, Sas<5>, Sas<6>, Sas<7>, Sas<8>);
        $crate::samples::fixed_types!($each: Medfloat16, Medfloat32, Decimal32, Decimal64, Decimal128);
        $crate::samples::fixed_types!($each: Fshort, Lis50, Lis68, Lis70);
        $crate::samples::fixed_types!($each: E4m3fn, E5m2, Dpd32, Dpd64, Dpd128);
        $crate::samples::fixed_types!($each: Knx9, Fp2, Linear11, Mil1750a32, Mil1750a48);
        $crate::samples::fixed_types!($each: F32Cdab, F32Badc, F80, F80x12, F80x16);
        $crate::samples::fixed_types!($each: Mbf32, Mbf40, Mbf64, Real48, Cray64);
        $crate::samples::fixed_types!($each: E4m3fnuz, E5m2fnuz, E2m3, E3m2, E2m1, E8m0);
        $crate::samples::fixed_types!($each: Segd8022, Segd8024, Segd8042, Segd8044, Segd8015);
        $crate::samples::fixed_types!($each: Seg2Sample, Geoscope3, Geoscope4, Cdsn, Sro);
        $crate::samples::fixed_types!($each: I24, U24, I48, U48);
    }};
    ($each:ident: $($type:ty),*) => {
        $($crate::samples::separately(&|| { $each!($type); });)*
    };
}

/// As `fixed_types`, with those of variable length too.
macro_rules! all_types {
    ($each:ident) => {
        $crate::samples::fixed_types!($each);
        $crate::samples::fixed_types!($each: floatcodec::Compact, floatcodec::CompactUleb);
    };
}

/// Keeps each type's check a function of its own. All of them in one would take minutes to compile.
#[inline(never)]
pub fn separately(check: &dyn Fn()) {
    check();
}

pub(crate) use {all_types, fixed_types};

/// Values that are rich in edges, specials and unnormalised forms.
pub fn samples<F: Decode + Encode>(count: usize) -> Vec<F> {
    let mut random = Gen::from_size_and_seed(1, 1);
    let candidates = std::iter::repeat_with(|| {
        let bytes = (0..F::MAX_LEN).map(|_| {
            let any = u8::arbitrary(&mut random);
            *random.choose(&[0, 0, 0, 0, 1, 0x7f, 0x80, 0xff, 0x41, any, any]).unwrap()
        });
        F::decode::<BigEndian>(&bytes.collect::<Vec<_>>()).ok().map(|(value, _)| value)
    });
    let named = ["0", "-0", "inf", "NaN", "-sNaN", "NRes", "RFU", ".K", "2.00", "1e-40", "153"];
    let named = named.into_iter().filter_map(|text| floatcodec::parse(text).ok());
    named.chain(candidates.flatten().take(count)).collect()
}

pub fn bytes<F: Encode>(value: F) -> Vec<u8> {
    let mut bytes = vec![0; value.encoded_len()];
    value.encode::<BigEndian>(&mut bytes).unwrap();
    bytes
}
