//! What can happen to a number on its way from one binary format to another.

use crate::number::spec::Spec;

pub(in crate::vector) struct Hazards {
    /// It may have more bits than the target keeps in its normal range.
    pub long: bool,
    /// It may be too small to be normalised in the target.
    pub small: bool,
    /// It may overflow.
    pub large: bool,
}

impl Hazards {
    pub const fn of(source: &Spec, target: &Spec) -> Self {
        Self {
            long: source.digits + target.exponent_step - 1 > target.digits,
            small: (source.min_exponent as i64)
                < target.min_exponent as i64 + target.digits as i64 - 1,
            large: top_magnitude(source) >= top_magnitude(target) || !target.signed,
        }
    }
}

/// Every number of the format is at most 2 to this power.
const fn top_magnitude(spec: &Spec) -> i64 {
    spec.max_exponent as i64 + spec.digits as i64
}
