//! A user's format gets the kernel, whatever its `Spec` and however its `unpack` is written.

use floatcodec::{
    Fitted, Layout, NativeEndian, Options, Rounding, Spec, Special, Value, prelude::*,
};

use crate::kernels::{MODES, check, convertible};

/// Sixteen bits: a sign, then an index into the exponents and the significand as it is.
#[derive(Clone, Copy)]
struct Own<const KIND: usize>(u16);

const SPECS: [Spec; 6] = [
    Spec::binary("octal", 9, -60..=129).with_exponent_step(3),
    Spec::binary("gradual", 9, -170..=-107)
        .with_subnormals()
        .with_specials(&[Special::NegativeZero]),
    Spec::binary("unsigned", 9, -40..=23).without_sign(),
    Spec::binary("huge", 9, 90..=153).with_default_rounding(Rounding::NearestAway),
    Spec::binary("reserved", 9, -20..=43).with_subnormals().with_reserved_top(3),
    Spec::binary("padded", 9, -20..=43).with_subnormals(),
];
const PADDED: usize = 5;

impl<const KIND: usize> Own<KIND> {
    const STEP: i32 = if KIND == 0 { 3 } else { 1 };
}

impl<const KIND: usize> FloatFormat for Own<KIND> {
    const SPEC: Spec = SPECS[KIND];

    fn unpack(self) -> Value {
        let exponent = Self::SPEC.exponents().start() + i32::from(self.0 >> 9 & 63) * Self::STEP;
        // More digits than the format has, as from an `unpack` that goes through a wider float.
        let padding = if KIND == PADDED { 70 } else { 0 };
        Value::binary(
            self.0 >> 15 == 1 && KIND != 2,
            u128::from(self.0 & 511) << padding,
            exponent - padding,
        )
    }

    fn pack(fitted: Fitted<Self>) -> Self {
        let Value::Finite(x) = fitted.value() else { panic!("the format has only numbers") };
        assert!(x.significand() < 512 && Self::SPEC.exponents().contains(&x.exponent()), "{x:?}");
        let index = (x.exponent() - Self::SPEC.exponents().start()) / Self::STEP;
        Self(u16::from(x.is_sign_negative()) << 15 | (index as u16) << 9 | x.significand() as u16)
    }
}

impl<const KIND: usize> FixedWidth for Own<KIND> {
    type Bits = u16;
    const LAYOUT: Layout = Layout::new(6, 9);

    fn from_bits(bits: u16) -> Self {
        Self(bits)
    }

    fn to_bits(self) -> u16 {
        self.0
    }
}

fn holds<const KIND: usize>() {
    let own = Own::<KIND>::codec::<BigEndian>();
    let patterns: Vec<u8> = (0..=u16::MAX).step_by(3).flat_map(u16::to_be_bytes).collect();
    // Every exponent of an `f32`, and beyond them, with fractions that make ties and carries.
    let fractions =
        [1.0, 1.0 + 1.0 / 512.0, 1.0 + 3.0 / 512.0, 1.3, 2.0 - 1.0 / 512.0, 2.0 - 1.0 / 128.0];
    let numbers = (-190..190).flat_map(|power| fractions.map(|x| x * 2f64.powi(power)));
    let numbers: Vec<f64> =
        numbers.flat_map(|x| [x, -x]).chain([0.0, -0.0, f64::NAN, f64::INFINITY]).collect();
    let narrow: Vec<_> = numbers.iter().map(|&x| (x as f32).to_ne_bytes().to_vec()).collect();
    let wide: Vec<_> = numbers.iter().map(|x| x.to_ne_bytes().to_vec()).collect();
    for (native, values) in
        [(f32::codec::<NativeEndian>(), narrow), (f64::codec::<NativeEndian>(), wide)]
    {
        for plain in
            MODES.map(|mode| Options::new().rounding(mode)).into_iter().chain([Options::new()])
        {
            check(&own, &native, &patterns, plain, 0);
            for options in [plain, plain.saturate(true).substitute(0.0)] {
                check(&native, &own, &convertible(&native, &own, &values, options), options, 0);
                values.iter().for_each(|value| check(&native, &own, value, options, 0));
            }
        }
    }
}

#[test]
fn formats_that_we_do_not_ship_give_the_general_path_s_results() {
    [holds::<0>, holds::<1>, holds::<2>, holds::<3>, holds::<4>, holds::<PADDED>]
        .iter()
        .for_each(|test| test());
}
