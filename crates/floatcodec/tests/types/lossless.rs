//! `From` exists only where no number is changed.

use floatcodec::*;

use crate::samples::samples;

/// The target's value must be the source's, or its shortest digits where the radix changes.
#[track_caller]
fn keeps_every_value<S: Decode + Encode, T: FloatFormat + From<S>>() {
    let exact = |x: Value| match x {
        Value::Finite(x) if x.is_zero() => "0".into(),
        Value::Finite(x) => Value::Finite(x.trimmed()).to_string(),
        Value::Infinity { .. } => x.to_string(),
        _ => "a non-number".into(),
    };
    let limits = [S::SPEC.min(), S::SPEC.min_positive(), S::SPEC.max()];
    let limits = limits.map(|limit| S::from_value(limit, Options::new()).unwrap().value);
    for x in samples::<S>(2000).into_iter().chain(limits) {
        let back = match S::SPEC.radix() == T::SPEC.radix() {
            true => T::from(x).unpack(),
            false => convert::<T, S>(x.into()).unwrap().unpack(),
        };
        assert_eq!(exact(back), exact(x.unpack()), "{} to {}", S::SPEC.name(), T::SPEC.name());
    }
}

macro_rules! pairs {
    ($($source:ty => $($target:ty),*;)*) => {
        $($(keeps_every_value::<$source, $target>();)*)*
    };
}

#[test]
fn every_from_keeps_every_value() {
    pairs! {
        f32 => F128, Compact, Decimal64, Decimal128;
        f64 => F128, Compact, Decimal128;
        Ibm32 => Ibm64, Ibm128, f64, F128;
        Ibm64 => Ibm128, F128;
        Ibm128 => F128;
        VaxF => VaxD, VaxG, VaxH, f64, F128;
        VaxD => VaxH, F128;
        VaxG => VaxH, F128;
        Medfloat16 => Medfloat32;
        CompactUleb => Compact;
        Decimal32 => Decimal64, Decimal128, Compact;
        Decimal64 => Decimal128, Compact;
        Decimal128 => Compact;
        Fshort => f32, f64, F128, Lis50, Lis68, Lis70;
        Lis68 => f64, F128;
        Lis70 => f64, F128;
        f32 => Dpd64, Dpd128, F32Cdab, F32Badc, F80, F80x12, F80x16;
        f64 => Dpd128, F80, F80x12, F80x16;
        Decimal32 => Dpd32;
        Decimal64 => Dpd64;
        Decimal128 => Dpd128;
        Dpd32 => Decimal32, Dpd64, Dpd128, Compact;
        Dpd64 => Decimal64, Dpd128, Compact;
        Dpd128 => Decimal128, Compact;
        E4m3fn => f16, bf16, f32, f64;
        E5m2 => f16, bf16, f32, f64;
        Linear11 => f32, f64;
        Mil1750a32 => Mil1750a48, f64;
        Mil1750a48 => f64;
        F32Cdab => f32, f64;
        F32Badc => f32, f64;
        F80 => F80x12, F80x16, F128;
        F80x12 => F80, F128;
        F80x16 => F80, F128;
        Mbf32 => Mbf40, Mbf64, f64, F128;
        Mbf40 => Mbf64, f64, F128;
        Mbf64 => F128;
        Real48 => f64, F128;
        Cray64 => F128;
        E4m3fnuz => f16, bf16, f32, f64;
        E5m2fnuz => f16, bf16, f32, f64;
        E2m3 => f16, bf16, f32, f64;
        E3m2 => f16, bf16, f32, f64;
        E2m1 => f16, bf16, f32, f64;
        E8m0 => bf16, f32, f64;
        Segd8022 => f32, f64;
        Segd8024 => f32, f64;
        Segd8042 => f32, f64;
        Segd8044 => f32, f64;
        Segd8015 => f32, f64;
        Seg2Sample => f32, f64;
        Geoscope3 => f32, f64;
        Geoscope4 => f32, f64;
        Cdsn => f32, f64;
        Sro => f32, f64;
        I24 => f32, f64;
        U24 => f32, f64;
        I48 => f64;
        U48 => f64;
    }
}
