//! The slice calls of a format that is known at compile time, under the default options.

use byteorder::ByteOrder;

use crate::format::bytes::{Decode, Encode};
use crate::format::native::Native;
use crate::number::error::Error;
use crate::number::options::Options;
use crate::number::status::Report;
use crate::vector::path::Path;
use crate::vector::settings::Settings;
use crate::vector::single::{convert_quickly, has_quick_way};

#[inline]
pub(crate) fn decode_slice<F: Decode, O: ByteOrder, N: Native>(
    bytes: &[u8],
    out: &mut [N],
) -> Result<Report, Error> {
    // A reader that goes channel by channel asks for one value at a time, which is less than a call.
    if const { has_quick_way::<F, N>() }
        && let [only] = out
        && let Ok((value, [])) = F::decode::<O>(bytes)
        && let Some(rounded) = convert_quickly(value, &Options::new())
    {
        *only = rounded.value;
        return Ok(Report::single(rounded.map(|_| N::WIDTH), false));
    }
    const { &Path::decoding::<F, N>() }.decode(Settings::of::<O>(), bytes, out)
}

#[inline]
pub(crate) fn encode_slice<F: Encode, O: ByteOrder, N: Native>(
    values: &[N],
    out: &mut [u8],
) -> Result<Report, Error> {
    if const { has_quick_way::<N, F>() }
        && let &[only] = values
        && let Some(rounded) = convert_quickly::<N, F>(only, &Options::new())
        && let Ok(len) = rounded.value.encode::<O>(out)
    {
        return Ok(Report::single(rounded.map(|_| len), false));
    }
    const { &Path::encoding::<F, N>() }.encode(Settings::of::<O>(), values, out)
}
