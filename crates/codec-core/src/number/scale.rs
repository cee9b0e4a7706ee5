//! A factor and an offset, as exact ratios.

use crate::number::value::{Finite, Radix};

/// A factor and an offset, which give a stored number the value raw × factor + offset.
///
/// Its text is a factor, and then perhaps `+` or `-` and an offset. Each is a decimal (`0.01`,
/// `1e-3`), a power (`2^-9`, `10^-2`) or a ratio of two of those (`10/663`). A decimal may have 19
/// significant digits, and an exponent may be up to 400 either way.
///
/// ```
/// use codec_core::{Decode, LittleEndian};
///
/// let celsius = i16::codec::<LittleEndian>().with_scale("0.01".parse()?)?;
/// let mut values = [0.0f64];
/// celsius.decode_slice(&2345i16.to_le_bytes(), &mut values)?;
/// assert_eq!(values, [23.45]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Scale {
    pub(crate) factor: Ratio,
    pub(crate) offset: Ratio,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Ratio {
    pub negative: bool,
    pub top: Term,
    pub bottom: Term,
}

/// `rest` × 2^`twos` × 5^`fives`, where `rest` is zero or a multiple of neither 2 nor 5.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(Rust, packed(4))]
pub(crate) struct Term {
    pub rest: u64,
    pub twos: i16,
    pub fives: i16,
}

impl Term {
    pub const ZERO: Self = Self { rest: 0, twos: 0, fives: 0 };
    pub const ONE: Self = Self { rest: 1, twos: 0, fives: 0 };

    /// The size of `x`, unless it has too many digits.
    pub fn of(x: Finite) -> Option<Self> {
        if x.is_zero() {
            return Some(Self::ZERO);
        }
        let zeros = x.significand.trailing_zeros();
        let (mut rest, twos) = (x.significand >> zeros, x.exponent + zeros as i32);
        let mut fives = if x.radix == Radix::Decimal { x.exponent } else { 0 };
        while rest.is_multiple_of(5) {
            (rest, fives) = (rest / 5, fives + 1);
        }
        let (rest, twos) = (rest.try_into().ok()?, twos.try_into().ok()?);
        Some(Self { rest, twos, fives: fives.try_into().ok()? })
    }
}

impl Ratio {
    pub const ZERO: Self = Self { negative: false, top: Term::ZERO, bottom: Term::ONE };

    pub fn is_zero(self) -> bool {
        self.top.rest == 0
    }

    pub fn twos(self) -> i32 {
        i32::from(self.top.twos) - i32::from(self.bottom.twos)
    }

    pub fn fives(self) -> i32 {
        i32::from(self.top.fives) - i32::from(self.bottom.fives)
    }

    pub fn negated(self) -> Self {
        Self { negative: !self.negative, ..self }
    }

    pub fn inverted(self) -> Self {
        Self { top: self.bottom, bottom: self.top, ..self }
    }
}

impl Scale {
    pub(crate) const NONE: Self =
        Self { factor: Ratio { top: Term::ONE, ..Ratio::ZERO }, offset: Ratio::ZERO };

    /// The same scale for a raw number that counts units of 10^`exponent`.
    pub(crate) fn of_units(mut self, exponent: i8) -> Self {
        self.factor.top.twos += i16::from(exponent);
        self.factor.top.fives += i16::from(exponent);
        self
    }

    /// Whether an integer's value always has a decimal form that ends.
    pub(crate) fn terminates(&self) -> bool {
        self.factor.bottom.rest == 1 && self.offset.bottom.rest == 1
    }

    /// Whether its values are decimals that binary cannot hold, as with a factor of 0.01.
    pub(crate) fn is_decimal(&self) -> bool {
        self.terminates() && self.factor.fives().min(self.offset.fives()) < 0
    }
}
