//! Rounding one value by the general path and writing its bytes, in a format known at run time.

use crate::exact::fit::fit;
use crate::format::bytes::Encode;
use crate::format::convert::fit_number;
use crate::format::float::{pack, spec_of};
use crate::number::error::Error;
use crate::number::spec::Spec;
use crate::number::status::{Report, Rounded};
use crate::number::value::{Finite, Radix, Value};
use crate::vector::route::HAS_KERNELS;
use crate::vector::settings::{Settings, write};

/// The length that was written, and the status.
type Written = Result<Rounded<usize>, Error>;
type WriteNumber = fn(&Finite, source: &Spec, &Settings, &mut [u8]) -> Written;

#[derive(Clone, Copy)]
pub(crate) struct Writer {
    pub spec: &'static Spec,
    /// It takes a value that has been fitted to the format.
    pub pack: fn(Value, &mut [u8], little_endian: bool) -> Result<usize, Error>,
    /// The general path compiled for the format, for numbers of one radix and no absent value. That is three times
    /// as fast as the one that reads the `Spec`.
    for_numbers: Option<(Radix, WriteNumber)>,
}

impl Writer {
    /// For values that are mostly numbers of this radix.
    pub const fn of<T: Encode>(radix: Radix) -> Self {
        let for_numbers: Option<(_, WriteNumber)> = match radix {
            _ if !HAS_KERNELS => None,
            Radix::Binary => Some((radix, write_number::<T, true>)),
            Radix::Decimal => Some((radix, write_number::<T, false>)),
        };
        Self { spec: spec_of::<T>(), pack: pack_into::<T>, for_numbers }
    }

    /// Writes a value of the format `source` at the start of `out`.
    #[inline(always)]
    pub fn write(
        &self,
        value: &Value,
        source: &Spec,
        settings: &Settings,
        out: &mut [u8],
    ) -> Result<Report, Error> {
        let written = match (value, self.for_numbers) {
            (Value::Finite(x), Some((radix, write_number)))
                if x.radix == radix && settings.absent.number().is_none() =>
            {
                write_number(x, source, settings, out)
            }
            _ => self.write_any(value, source, settings, out),
        };
        Ok(Report::single(written?, value.is_nan()))
    }

    fn write_any(&self, value: &Value, source: &Spec, to: &Settings, out: &mut [u8]) -> Written {
        let fit = |options: &_| fit(*value, Some(source), self.spec, options);
        let fitted = to.absent.write(*value, self.spec, &to.options, fit)?;
        let len = (self.pack)(fitted.value, out, to.little_endian)?;
        Ok(fitted.map(|_| len))
    }
}

fn write_number<T: Encode, const FROM_BINARY: bool>(
    x: &Finite,
    source: &Spec,
    settings: &Settings,
    out: &mut [u8],
) -> Written {
    let fitted = fit_number::<T, FROM_BINARY>(*x, source, &settings.options)?;
    let len = pack_into::<T>(fitted.value, out, settings.little_endian)?;
    Ok(fitted.map(|_| len))
}

#[inline(always)]
fn pack_into<T: Encode>(
    fitted: Value,
    out: &mut [u8],
    little_endian: bool,
) -> Result<usize, Error> {
    write(pack::<T>(fitted), out, little_endian)
}
