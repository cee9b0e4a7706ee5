//! SAS XPORT numbers: IBM long cut short, with 28 missing values.

use codec_core::{F128, Fitted, FixedWidth, FloatFormat, Layout, Missing, Spec, Special, Value};

use crate::ibm::{self, LONG_FRACTION};

/// A number in a SAS XPORT file: the first `N` bytes, from 2 to 8, of an IBM long.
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
        let long = self.to_long();
        if long & LONG_FRACTION == 0 { Missing::from_code((long >> 56) as u8) } else { None }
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
        let fraction = (self.to_long() & LONG_FRACTION) >> (8 * Self::PADDING);
        let number = ibm::unpack::<Self>((self.to_long() >> 56) as u8, fraction.into());
        self.missing().map_or(number, Value::Missing)
    }

    #[inline(always)]
    fn pack(fitted: Fitted<Self>) -> Self {
        if let Value::Missing(missing) = fitted.value() {
            return missing.into();
        }
        let (head, fraction) = ibm::pack(fitted);
        Self::from_long(u64::from(head) << 56 | (fraction as u64) << (8 * Self::PADDING))
    }
}

impl<const N: usize> FixedWidth for Sas<N> {
    type Bits = [u8; N];
    const LAYOUT: Layout = Layout::new(7, 8 * N as u32 - 8);

    #[inline(always)]
    fn from_bits(bits: [u8; N]) -> Self {
        Self(bits)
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
