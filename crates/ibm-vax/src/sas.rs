//! SAS XPORT numbers, which are truncated IBM long floats with 28 missing values.

use codec_core::{F128, Fitted, FixedWidth, FloatFormat, Layout, Missing, Spec, Special, Value};

use crate::ibm;

/// A number in a SAS XPORT file: the first `N` bytes, from 2 to 8, of an IBM long. SAS
/// defines it in its technical note TS-140.
///
/// A first byte of `.`, `_` or `A` to `Z` with all other bytes zero is a missing value, not zero.
///
/// ```
/// use ibm_vax::{Missing, Sas};
///
/// assert_eq!(Sas::<5>::from_bits([0x41, 0x10, 0, 0, 0]).to_f64(), 1.0);
///
/// let refused: Sas<8> = ".R".parse()?;
/// assert_eq!(refused.missing().map(Missing::code), Some(b'R'));
/// assert!(refused.to_f64().is_nan());
/// # Ok::<(), ibm_vax::Error>(())
/// ```
///
/// Any other length is a compile error:
///
/// ```compile_fail
/// ibm_vax::Sas::<1>::from_bits([0x41]);
/// ```
#[derive(Clone, Copy)]
pub struct Sas<const N: usize>([u8; N]);

impl<const N: usize> Sas<N> {
    /// The largest finite value.
    pub const MAX: Self = Self::from_long(!0 >> 1);
    /// The most negative finite value.
    pub const MIN: Self = Self::from_long(!0);
    /// The smallest positive value that is normalised.
    pub const MIN_POSITIVE: Self = Self::from_long(1 << 52);
    /// The ordinary missing value, `.`. The others come from a [`Missing`].
    pub const MISSING: Self = Self::from_long((b'.' as u64) << 56);

    const PADDING: usize = {
        assert!(matches!(N, 2..=8), "a SAS number has from 2 to 8 bytes");
        8 - N
    };

    /// The value with these big-endian bytes.
    #[inline(always)]
    pub const fn from_bits(bits: [u8; N]) -> Self {
        // Referring to this constant makes a wrong length a compile error.
        let _ = Self::PADDING;
        Self(bits)
    }

    /// The value's big-endian bytes.
    #[inline(always)]
    pub const fn to_bits(self) -> [u8; N] {
        self.0
    }

    /// Which missing value this is, if any.
    #[inline(always)]
    pub const fn missing(self) -> Option<Missing> {
        /// Has one bit for each byte value from `.` upwards, which is set if it names a missing
        /// value. Vector code then needs one test and not three.
        const CODES: u64 = 1 | 1 << (b'_' - b'.') | ((1 << 26) - 1) << (b'A' - b'.');

        // A non-zero fraction puts this index far out of range.
        let place = self.to_long().rotate_left(8).wrapping_sub(b'.' as u64);
        let is_missing = if place < 64 { CODES >> place } else { 0 } & 1 == 1;
        if is_missing {
            Some(match Missing::from_code(self.0[0]) {
                Some(missing) => missing,
                None => Missing::DOT,
            })
        } else {
            None
        }
    }

    #[inline(always)]
    const fn from_long(long: u64) -> Self {
        let mut bytes = [0; N];
        bytes.copy_from_slice(long.to_be_bytes().split_at(8 - Self::PADDING).0);
        Self(bytes)
    }

    #[inline(always)]
    const fn to_long(self) -> u64 {
        let mut bytes = [0; 8];
        bytes.split_at_mut(8 - Self::PADDING).0.copy_from_slice(&self.0);
        u64::from_be_bytes(bytes)
    }
}

impl<const N: usize> FloatFormat for Sas<N> {
    const SPEC: Spec = {
        let name = ["sas8", "sas7", "sas6", "sas5", "sas4", "sas3", "sas2"][Self::PADDING];
        ibm::spec(name, 8 * N as u32 - 8).with_specials(&[Special::Missing])
    };

    #[inline(always)]
    fn unpack(self) -> Value {
        self.missing().map_or(
            ibm::unpack::<Self>((self.to_long() >> (8 * Self::PADDING)).into()),
            Value::Missing,
        )
    }

    #[inline(always)]
    fn pack(fitted: Fitted<Self>) -> Self {
        if let Value::Missing(missing) = fitted.value() {
            return missing.into();
        }
        Self::from_long((ibm::pack(fitted) as u64) << (8 * Self::PADDING))
    }
}

impl<const N: usize> FixedWidth for Sas<N> {
    type Bits = [u8; N];
    const LAYOUT: Layout = Layout::new(7, 8 * N as u32 - 8);

    #[inline(always)]
    fn from_bits(bits: [u8; N]) -> Self {
        Self::from_bits(bits)
    }

    #[inline(always)]
    fn to_bits(self) -> [u8; N] {
        self.0
    }
}

impl<const N: usize> From<Missing> for Sas<N> {
    #[inline]
    fn from(missing: Missing) -> Self {
        Self::from_long(u64::from(missing.code()) << 56)
    }
}

codec_core::impl_float!([const N: usize] Sas<N>);
codec_core::impl_try_from!([const N: usize] Sas<N> => f32);
codec_core::impl_try_from!([const N: usize] Sas<N> => f64);
codec_core::impl_try_from!([const N: usize] Sas<N> => F128);
codec_core::impl_try_from!([const N: usize] f32 => Sas<N>);
codec_core::impl_try_from!([const N: usize] f64 => Sas<N>);
codec_core::impl_try_from!([const N: usize] F128 => Sas<N>);
#[cfg(feature = "serde")]
codec_core::impl_serde!([const N: usize] Sas<N>);
