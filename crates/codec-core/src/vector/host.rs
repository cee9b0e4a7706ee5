//! The floating-point environment, which belongs to the whole thread and not to us.

use core::hint::black_box;

/// Whether arithmetic here rounds once, to nearest. A library in the same process may have changed
/// the mode, and x87 code rounds twice. Subnormals may be flushed too, so no kernel computes with one.
#[inline(always)]
pub(super) fn host_rounds_to_nearest() -> bool {
    let most_of_a_unit = black_box(0.75 * f64::EPSILON);
    let is_x87 = cfg!(all(target_arch = "x86", not(target_feature = "sse2")));
    !is_x87 & (1.0 + most_of_a_unit > 1.0) & (-1.0 - most_of_a_unit < -1.0)
}
