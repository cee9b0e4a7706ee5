//! The kernel between a binary format and `f32` or `f64`, written from `Spec`, `unpack` and `pack`.
//!
//! Options are its inputs. A rounding mode is two limits, and an overflow, a non-number or the
//! absent value is a compare, and a select of a result that was worked out before the loop. Each
//! step that the two `Spec`s rule out is left out at compile time.
//!
//! The full kernel rounds in integers, so the host's floating-point environment cannot touch it.

pub(super) mod by_fields;
pub(super) mod decode;
pub(super) mod encode;
pub(super) mod from_native;
pub(super) mod hazards;
mod nan;
mod overflow;
pub(super) mod short;
pub(crate) mod shortcut;
pub(super) mod to_native;
