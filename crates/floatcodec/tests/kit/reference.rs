//! A converter between a few binary formats, written from their definitions, with a switch for each
//! of the faults that such converters have. It uses nothing from the library.

/// Every format is big-endian here.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    /// With the bits of its exponent and its fraction.
    Ieee(u32, u32),
    /// With the bits of its fraction.
    Ibm(u32),
    Sas8,
    /// VAX F or D, with the bits of its fraction.
    Vax(u32),
    /// Read only.
    X87,
    Int32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    ZeroLosesItsSign,
    SubnormalGetsHiddenBit,
    SubnormalIsHalved,
    NanIsJudgedByHighWord,
    InfinityLosesItsSign,
    OneExponentIsWrong,
    IbmIsTakenAsNormalised,
    IbmIsNormalisedOnlyOnce,
    IbmZeroNeedsZeroExponent,
    SasUnderscoreIsANumber,
    SasMissingIgnoresLastByte,
    VaxDirtyZeroIsANumber,
    VaxReservedOperandIsZero,
    VaxTopExponentIsNan,
    X87IntegerBitIsIgnored,
    X87PseudoDenormalIsHalved,
    Truncates,
    TiesGoAway,
    TiesGoInward,
    NegativeTiesGoUp,
    LastBitIsNotSticky,
    OneBitIsNotSticky,
    RoundsFirstWithEightMoreBits,
    SubnormalIsRoundedTwice,
    CarryIsLost,
    OverflowIsJudgedBeforeRounding,
    LargestNumberOverflows,
    OverflowSaturates,
    SubnormalResultIsFlushed,
    NothingRoundsUpFromZero,
    UnderflowLosesItsSign,
    ShiftWrapsAround,
    NanIsWrittenAsZero,
    LeastIntegerIsRefused,
}

use Fault::*;
use Format::*;

enum Number {
    /// ±significand × 2^exponent.
    Finite(bool, u128, i32),
    Infinite(bool),
    Nan,
}

use Number::*;

/// A converter with at most one fault.
pub struct Converter(pub Option<Fault>);

fn mask(bits: u32) -> u128 {
    (1 << bits) - 1
}

fn length(significand: u128) -> i32 {
    (u128::BITS - significand.leading_zeros()) as i32
}

impl Format {
    fn bits(self) -> u32 {
        match self {
            Ieee(exponent, fraction) => 1 + exponent + fraction,
            Ibm(fraction) => 8 + fraction,
            Sas8 => 64,
            Vax(fraction) => 9 + fraction,
            X87 => 80,
            Int32 => 32,
        }
    }
}

impl Converter {
    pub fn convert(&self, source: Format, target: Format, input: &[u8]) -> Option<Vec<u8>> {
        let bits = input.iter().fold(0, |bits, &byte| bits << 8 | u128::from(byte));
        let written = self.write(target, self.read(source, bits))?;
        Some(written.to_be_bytes()[(u128::BITS - target.bits()) as usize / 8..].to_vec())
    }

    fn has(&self, fault: Fault) -> bool {
        self.0 == Some(fault)
    }

    fn read(&self, format: Format, bits: u128) -> Number {
        let negative = bits >> (format.bits() - 1) == 1;
        let split = |fraction| {
            (((bits & mask(format.bits() - 1)) >> fraction) as i32, bits & mask(fraction))
        };
        match format {
            Ieee(exponent, fraction) => {
                self.read_ieee(negative, split(fraction), exponent, fraction)
            }
            Ibm(fraction) => self.read_ibm(negative, split(fraction), fraction),
            Sas8 if self.is_missing(bits) => Nan,
            Sas8 => self.read(Ibm(56), bits),
            Vax(fraction) => match split(fraction) {
                (0, _) if negative && !self.has(VaxReservedOperandIsZero) => Nan,
                (0, stored) if stored == 0 || !self.has(VaxDirtyZeroIsANumber) => {
                    Finite(false, 0, 0)
                }
                (255, _) if self.has(VaxTopExponentIsNan) => Nan,
                (field, stored) => {
                    Finite(negative, 1 << fraction | stored, field - 129 - fraction as i32)
                }
            },
            X87 => match split(64) {
                (1.., stored) if stored >> 63 == 0 && !self.has(X87IntegerBitIsIgnored) => Nan,
                (0x7fff, stored) if stored & mask(63) == 0 => Infinite(negative),
                (0x7fff, _) => Nan,
                (0, stored) if stored >> 63 == 1 && self.has(X87PseudoDenormalIsHalved) => {
                    Finite(negative, stored, -16446)
                }
                (field, stored) => Finite(negative, stored, field.max(1) - 16446),
            },
            Int32 => Finite(negative, (bits as i32).unsigned_abs().into(), 0),
        }
    }

    fn read_ieee(
        &self,
        negative: bool,
        (field, stored): (i32, u128),
        exponent: u32,
        fraction: u32,
    ) -> Number {
        let (top, hidden) = (mask(exponent) as i32, 1 << fraction);
        let scale = |field| field - top / 2 - fraction as i32;
        let payload = if self.has(NanIsJudgedByHighWord) { stored >> 32 } else { stored };
        match field {
            0 if stored == 0 => Finite(negative && !self.has(ZeroLosesItsSign), 0, 0),
            0 if self.has(SubnormalGetsHiddenBit) => Finite(negative, hidden | stored, scale(0)),
            0 => Finite(negative, stored, scale((!self.has(SubnormalIsHalved)).into())),
            _ if field < top => Finite(negative, hidden | stored, scale(field)),
            _ if payload == 0 => Infinite(negative && !self.has(InfinityLosesItsSign)),
            _ => Nan,
        }
    }

    fn read_ibm(
        &self,
        negative: bool,
        (mut field, mut stored): (i32, u128),
        fraction: u32,
    ) -> Number {
        let first_digit = 1 << (fraction - 4);
        if self.has(IbmIsNormalisedOnlyOnce) && stored < first_digit {
            (field, stored) = (field - 1, stored << 4);
        }
        let assumes_a_digit = match stored {
            0 => field != 0 && self.has(IbmZeroNeedsZeroExponent),
            _ => self.has(IbmIsTakenAsNormalised) || self.has(IbmIsNormalisedOnlyOnce),
        };
        if assumes_a_digit && stored < first_digit {
            stored |= first_digit;
        }
        field += i32::from(field == 0x53 && self.has(OneExponentIsWrong));
        Finite(negative, stored, 4 * (field - 64) - fraction as i32)
    }

    fn is_missing(&self, bits: u128) -> bool {
        let ignored = if self.has(SasMissingIgnoresLastByte) { 8 } else { 0 };
        let is_tag = match (bits >> 56) as u8 {
            b'_' => !self.has(SasUnderscoreIsANumber),
            tag => tag == b'.' || tag.is_ascii_uppercase(),
        };
        is_tag && (bits & mask(56)) >> ignored == 0
    }

    fn write(&self, format: Format, number: Number) -> Option<u128> {
        let sign = |negative| u128::from(negative) << (format.bits() - 1);
        match (format, number) {
            (Ieee(exponent, fraction), Nan) => Some(mask(exponent + 1) << (fraction - 1)),
            (Ieee(exponent, fraction), Infinite(negative)) => {
                Some(sign(negative) | mask(exponent) << fraction)
            }
            (Ieee(exponent, fraction), Finite(negative, significand, scale)) => {
                let magnitude = self.write_ieee(negative, significand, scale, exponent, fraction);
                let has_vanished = magnitude == 0 && significand != 0;
                Some(
                    sign(negative && !(has_vanished && self.has(UnderflowLosesItsSign)))
                        | magnitude,
                )
            }
            (_, Nan) if self.has(NanIsWrittenAsZero) => Some(0),
            (_, Finite(_, 0, _)) => Some(0),
            // The tests write IBM only from `f32`, whose range is inside IBM's.
            (Ibm(fraction), Finite(negative, significand, scale)) => {
                let hexits = (length(significand) + scale + 3).div_euclid(4);
                let rounded =
                    self.round(negative, significand, 4 * hexits - fraction as i32 - scale);
                let carry = (rounded >> fraction) as i32;
                Some(
                    sign(negative)
                        | ((hexits + carry + 64) as u128) << fraction
                        | rounded >> (4 * carry),
                )
            }
            (Int32, Finite(negative, significand, scale)) if length(significand) + scale <= 32 => {
                let magnitude = self.round(negative, significand, -scale) as i64;
                let integer = i32::try_from(if negative { -magnitude } else { magnitude }).ok()?;
                (integer != i32::MIN || !self.has(LeastIntegerIsRefused))
                    .then_some((integer as u32).into())
            }
            _ => None,
        }
    }

    fn write_ieee(
        &self,
        negative: bool,
        mut significand: u128,
        mut scale: i32,
        exponent: u32,
        fraction: u32,
    ) -> u128 {
        let (infinity, precision) = (mask(exponent) << fraction, fraction as i32 + 1);
        let lowest = 1 - mask(exponent - 1) as i32 - fraction as i32;
        let first_rounding = match self.0 {
            _ if significand == 0 => return 0,
            Some(RoundsFirstWithEightMoreBits) => length(significand) - precision - 8,
            Some(SubnormalIsRoundedTwice) => length(significand) - precision,
            _ => 0,
        };
        (significand, scale) =
            (self.round(negative, significand, first_rounding), scale + first_rounding);

        let unit = (length(significand) + scale - precision).max(lowest);
        let mut rounded = self.round(negative, significand, unit - scale);
        if self.has(CarryIsLost) && length(rounded) > precision {
            rounded >>= 1;
        }
        // The hidden bit, and any carry, add themselves to the exponent field.
        let field = ((unit - lowest) as u128).min(mask(exponent));
        let magnitude = (field << fraction) + rounded;
        let is_below_one_unit = length(significand) + scale <= lowest;
        match self.0 {
            Some(OverflowIsJudgedBeforeRounding)
                if magnitude == infinity && rounded >> precision == 1 =>
            {
                infinity - 1
            }
            Some(LargestNumberOverflows) if magnitude == infinity - 1 => infinity,
            Some(OverflowSaturates) => magnitude.min(infinity - 1),
            Some(SubnormalResultIsFlushed) if magnitude >> fraction == 0 => 0,
            Some(NothingRoundsUpFromZero) if is_below_one_unit => 0,
            _ => magnitude.min(infinity),
        }
    }

    /// `significand` / 2^`shift`, to the nearest integer, with ties to even.
    fn round(&self, negative: bool, significand: u128, shift: i32) -> u128 {
        let shift = match shift {
            ..=0 => return significand << -shift,
            _ if self.has(ShiftWrapsAround) => (shift as u32 - 1) % 64 + 1,
            127.. => return 0,
            _ => shift as u32,
        };
        let (whole, half) = (significand >> shift, significand >> (shift - 1) & 1 == 1);
        let overlooked = match self.0 {
            Some(LastBitIsNotSticky) => 1,
            Some(OneBitIsNotSticky) => 1 << 13,
            _ => 0,
        };
        let sticky = significand & mask(shift - 1) & !overlooked != 0;
        let tie_goes_out = match self.0 {
            Some(TiesGoAway) => true,
            Some(TiesGoInward) => false,
            Some(NegativeTiesGoUp) if negative => false,
            _ => whole & 1 == 1,
        };
        whole + u128::from(half && (sticky || tie_goes_out) && !self.has(Truncates))
    }
}
