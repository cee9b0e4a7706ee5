//! Compact float's limits, and its choice among the encodings of a number.

use std::iter::successors;

use super::{Datum, Definition, Fault, Mode, Number, Precision, Request};

impl Definition {
    /// The form to write for `cut`, which is `number` in the digits asked for. `None` saturates.
    pub(super) fn fit_compact(
        &self,
        number: &Number,
        cut: &Number,
        request: Request,
    ) -> Result<Option<Number>, Fault> {
        let grid = &self.grid;
        let bare = cut.to_bare_decimal();
        // The digits asked for must fit as they stand, even if rounding leaves zeros to strip.
        let digits = match request.precision {
            Some(Precision::Digits(count)) if !cut.same_value(number) => {
                number.round_at(10, number.decade() + 1 - i64::from(count), Mode::TowardZero)
            }
            _ => bare.clone(),
        };
        let too_long = digits.significand.bits().max(bare.significand.bits()) > 128;
        let too_large = bare.cmp_magnitude(&grid.limit(false, grid.highest)).is_gt();
        match (too_long, too_large || bare.exponent < grid.lowest) {
            _ if too_large && request.saturate => Ok(None),
            (true, true) => Err(Fault::PastBothLimits),
            (true, false) => Err(Fault::TooManyDigits),
            (false, true) => Err(Fault::NoSuchExponent),
            (false, false) => Ok(Some(self.fewest_bytes(&bare))),
        }
    }

    /// Tries every count of trailing zeros within the limits. The first of the shortest wins.
    fn fewest_bytes(&self, bare: &Number) -> Number {
        let with_one_more_zero = |&(units, exponent): &(u128, i64)| {
            Some((units.checked_mul(10).filter(|&units| units != 0)?, exponent - 1))
        };
        successors(Some((bare.units(), bare.exponent)), with_one_more_zero)
            .filter(|(_, exponent)| (self.grid.lowest..=self.grid.highest).contains(exponent))
            .map(|(units, exponent)| Number::new(bare.negative, units, 10, exponent))
            .min_by_key(|form| self.layout.write(&Datum::Number(form.clone())).len())
            .unwrap()
    }
}
