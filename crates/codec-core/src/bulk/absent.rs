//! Kernels know nothing of absent values, so a block that comes near one goes by the general path.

use crate::{AnyFloat, Options, Rounding, Spec, Value};

/// The numbers from one neighbour of an absent value to the other.
#[derive(Clone, Copy)]
pub(super) struct Vicinity([f64; 2]);

impl Vicinity {
    pub fn of(value: Value, spec: &'static Spec) -> Self {
        let bound = |neighbour: Option<AnyFloat>, outward, none| {
            let wide = neighbour.and_then(|x| x.convert(Options::new().rounding(outward)).ok());
            wide.map_or(none, |wide| wide.value)
        };
        let absent = AnyFloat { value, spec };
        Self([
            bound(absent.next_down(), Rounding::Down, f64::NEG_INFINITY),
            bound(absent.next_up(), Rounding::Up, f64::INFINITY),
        ])
    }

    /// Whether it has any of these `f32` or `f64` values, as `width` says.
    pub fn meets(self, values: &[u8], width: usize) -> bool {
        fn any<N: PartialOrd>(values: impl Iterator<Item = N>, [low, high]: [N; 2]) -> bool {
            values.fold(false, |found, x| found | ((low <= x) & (x <= high)))
        }

        match width {
            4 => any(
                values.as_chunks().0.iter().copied().map(f32::from_ne_bytes),
                self.0.map(|x| x as f32),
            ),
            _ => any(values.as_chunks().0.iter().copied().map(f64::from_ne_bytes), self.0),
        }
    }
}
