//! The two formats that programs compute in.

use crate::format::fixed::FixedWidth;

/// `f32` or `f64`: what slices are decoded into and encoded from. It is sealed.
///
/// ```
/// use codec_core::{BigEndian, Decode, Error, Native};
///
/// fn read_trace<N: Native>(bytes: &[u8]) -> Result<Vec<N>, Error> {
///     let mut samples = vec![N::default(); bytes.len() / 4];
///     f32::decode_slice::<BigEndian>(bytes, &mut samples)?;
///     Ok(samples)
/// }
/// assert_eq!(read_trace::<f64>(&[0x40, 0, 0, 0])?, [2.0]);
/// # Ok::<(), Error>(())
/// ```
pub trait Native: FixedWidth + Default + Sealed {}

/// Not exported, so that only this crate can implement [`Native`].
pub trait Sealed: bytemuck::Pod {
    #[doc(hidden)]
    const NOT_A_NUMBER: Self;
}
