//! Formats by representation code, each with its own byte order.

use core::fmt;

use codec_core::{BigEndian, Codec, Decode, LittleEndian};
use ibm_vax::{Ibm32, VaxF};

use crate::{Fshort, Lis50, Lis68, Lis70};

/// A representation code that is not one of the floats.
///
/// ```
/// use well_log::Rp66Code;
///
/// let error = Rp66Code::try_from(14).unwrap_err();
/// assert_eq!(error.to_string(), "RP66 representation code 14 is not a float");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{standard} representation code {code} is not a float")]
pub struct CodeError {
    standard: &'static str,
    code: u8,
}

impl CodeError {
    /// The code that was asked for.
    pub const fn code(&self) -> u8 {
        self.code
    }
}

macro_rules! codes {
    ($(#[$doc:meta])* $type:ident in $standard:literal {$(
        $(#[$variant_doc:meta])*
        $variant:ident = $code:literal, $name:literal, $components:literal * $format:ty, $order:ty;
    )*}) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$variant_doc])* $variant = $code,)*
        }

        impl $type {
            /// How many floats make one value.
            pub const fn components(self) -> usize {
                match self {
                    $(Self::$variant => $components,)*
                }
            }

            /// The length of one value in bytes, all its components included.
            pub const fn size(self) -> usize {
                match self {
                    $(Self::$variant => $components * size_of::<$format>(),)*
                }
            }

            /// The codec for the value's floats, in the byte order that the standard gives them.
            /// Its strided calls take every component of a value from each frame.
            pub fn codec(self) -> Codec {
                match self {
                    $(Self::$variant => <$format>::codec::<$order>().repeated($components),)*
                }
            }
        }

        impl TryFrom<u8> for $type {
            type Error = CodeError;

            fn try_from(code: u8) -> Result<Self, CodeError> {
                match code {
                    $($code => Ok(Self::$variant),)*
                    _ => Err(CodeError { standard: $standard, code }),
                }
            }
        }

        impl From<$type> for u8 {
            fn from(code: $type) -> Self {
                code as Self
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self {
                    $(Self::$variant => $name,)*
                })
            }
        }
    };
}

codes! {
    /// A float representation code of DLIS (RP66 version 1).
    ///
    /// ```
    /// use well_log::Rp66Code;
    ///
    /// let code = Rp66Code::try_from(6)?;
    /// let mut curve = [0.0f32];
    /// code.codec().decode_slice(&[0x19, 0x44, 0, 0], &mut curve)?;
    /// assert_eq!((code.to_string(), code.size(), curve), ("VSINGL".into(), 4, [153.0]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    Rp66Code in "RP66" {
        /// [`Fshort`].
        Fshort = 1, "FSHORT", 1 * Fshort, BigEndian;
        /// `f32`.
        Fsingl = 2, "FSINGL", 1 * f32, BigEndian;
        /// Two `f32`, V and A: the interval from V-A to V+A.
        Fsing1 = 3, "FSING1", 2 * f32, BigEndian;
        /// Three `f32`, V, A and B: the interval from V-A to V+B.
        Fsing2 = 4, "FSING2", 3 * f32, BigEndian;
        /// IBM short.
        Isingl = 5, "ISINGL", 1 * Ibm32, BigEndian;
        /// VAX F, in VAX memory order.
        Vsingl = 6, "VSINGL", 1 * VaxF, LittleEndian;
        /// `f64`.
        Fdoubl = 7, "FDOUBL", 1 * f64, BigEndian;
        /// Two `f64`, V and A: the interval from V-A to V+A.
        Fdoub1 = 8, "FDOUB1", 2 * f64, BigEndian;
        /// Three `f64`, V, A and B: the interval from V-A to V+B.
        Fdoub2 = 9, "FDOUB2", 3 * f64, BigEndian;
        /// Two `f32`: the real part, then the imaginary part.
        Csingl = 10, "CSINGL", 2 * f32, BigEndian;
        /// Two `f64`: the real part, then the imaginary part.
        Cdoubl = 11, "CDOUBL", 2 * f64, BigEndian;
    }
}

codes! {
    /// A float representation code of LIS79.
    ///
    /// ```
    /// use well_log::LisCode;
    ///
    /// let codec = LisCode::try_from(68)?.codec().with_absent(-999.25)?;
    /// let mut curve = [0.0f64];
    /// codec.decode_slice(&[0xba, 0x83, 0x18, 0x00], &mut curve)?;
    /// assert!(curve[0].is_nan());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    LisCode in "LIS" {
        /// [`Fshort`].
        Lis49 = 49, "49", 1 * Fshort, BigEndian;
        /// [`Lis50`].
        Lis50 = 50, "50", 1 * Lis50, BigEndian;
        /// [`Lis68`].
        Lis68 = 68, "68", 1 * Lis68, BigEndian;
        /// [`Lis70`].
        Lis70 = 70, "70", 1 * Lis70, BigEndian;
    }
}
