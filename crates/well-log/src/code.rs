//! Looks up formats and their byte orders by representation code.

use core::fmt;

use codec_core::{BigEndian, Channel, Codec, Decode, LittleEndian};
use ibm_vax::{Ibm32, VaxF};

use crate::{Fshort, Lis50, Lis68, Lis70};

/// The error for a representation code that is not of the required kind.
///
/// ```
/// use well_log::Rp66Code;
///
/// let error = Rp66Code::try_from(14).unwrap_err();
/// assert_eq!(error.to_string(), "RP66 representation code 14 is not a float");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CodeError {
    standard: &'static str,
    code: u8,
    wanted: &'static str,
}

impl fmt::Display for CodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} representation code {} is not {}", self.standard, self.code, self.wanted)
    }
}

impl core::error::Error for CodeError {}

impl CodeError {
    /// The code that was asked for.
    pub const fn code(&self) -> u8 {
        self.code
    }
}

macro_rules! codes {
    ($(#[$doc:meta])* $type:ident in $standard:literal {$(
        $(#[$variant_doc:meta])*
        $variant:ident { code: $code:literal, name: $name:literal, format: $format:ty, order: $order:ty, components: $components:literal }
    )*}
    integers { $($integer_code:literal: $integer:ty),* }
    other_sizes { $($other_code:literal: $other_size:literal),* }) => {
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
            #[inline]
            pub fn codec(self) -> Codec {
                match self {
                    $(Self::$variant => <$format>::codec::<$order>().repeated($components),)*
                }
            }

            /// A frame's channel of `count` values in any numeric code of fixed size: a float, or
            /// one of the standard's integers.
            ///
            /// # Errors
            /// For any other code. If it has a [size](Self::size_of), it can be skipped.
            #[inline]
            pub fn channel(code: u8, count: usize) -> Result<Channel, CodeError> {
                let codec = match (code, Self::try_from(code)) {
                    (_, Ok(float)) => float.codec(),
                    $(($integer_code, _) => <$integer>::codec::<BigEndian>(),)*
                    (_, Err(error)) => return Err(CodeError { wanted: "a number of fixed size", ..error }),
                };
                Ok(Channel::new(codec, count))
            }

            /// The length in bytes of one value in any of the standard's codes. Returns `None` if
            /// the length varies or the code is unknown.
            pub const fn size_of(code: u8) -> Option<usize> {
                match code {
                    $($code => Some(Self::$variant.size()),)*
                    $($integer_code => Some(size_of::<$integer>()),)*
                    $($other_code => Some($other_size),)*
                    _ => None,
                }
            }
        }

        impl TryFrom<u8> for $type {
            type Error = CodeError;

            fn try_from(code: u8) -> Result<Self, CodeError> {
                match code {
                    $($code => Ok(Self::$variant),)*
                    _ => Err(CodeError { standard: $standard, code, wanted: "a float" }),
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
        Fshort { code: 1, name: "FSHORT", format: Fshort, order: BigEndian, components: 1 }
        /// `f32`.
        Fsingl { code: 2, name: "FSINGL", format: f32, order: BigEndian, components: 1 }
        /// Two `f32`, V and A: the interval from V-A to V+A.
        Fsing1 { code: 3, name: "FSING1", format: f32, order: BigEndian, components: 2 }
        /// Three `f32`, V, A and B: the interval from V-A to V+B.
        Fsing2 { code: 4, name: "FSING2", format: f32, order: BigEndian, components: 3 }
        /// IBM short.
        Isingl { code: 5, name: "ISINGL", format: Ibm32, order: BigEndian, components: 1 }
        /// VAX F, in VAX memory order.
        Vsingl { code: 6, name: "VSINGL", format: VaxF, order: LittleEndian, components: 1 }
        /// `f64`.
        Fdoubl { code: 7, name: "FDOUBL", format: f64, order: BigEndian, components: 1 }
        /// Two `f64`, V and A: the interval from V-A to V+A.
        Fdoub1 { code: 8, name: "FDOUB1", format: f64, order: BigEndian, components: 2 }
        /// Three `f64`, V, A and B: the interval from V-A to V+B.
        Fdoub2 { code: 9, name: "FDOUB2", format: f64, order: BigEndian, components: 3 }
        /// Two `f32`: the real part, then the imaginary part.
        Csingl { code: 10, name: "CSINGL", format: f32, order: BigEndian, components: 2 }
        /// Two `f64`: the real part, then the imaginary part.
        Cdoubl { code: 11, name: "CDOUBL", format: f64, order: BigEndian, components: 2 }
    }
    integers { 12: i8, 13: i16, 14: i32, 15: u8, 16: u16, 17: u32 }
    // DTIME and STATUS.
    other_sizes { 21: 8, 26: 1 }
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
        Lis49 { code: 49, name: "49", format: Fshort, order: BigEndian, components: 1 }
        /// [`Lis50`].
        Lis50 { code: 50, name: "50", format: Lis50, order: BigEndian, components: 1 }
        /// [`Lis68`].
        Lis68 { code: 68, name: "68", format: Lis68, order: BigEndian, components: 1 }
        /// [`Lis70`].
        Lis70 { code: 70, name: "70", format: Lis70, order: BigEndian, components: 1 }
    }
    integers { 56: i8, 66: u8, 73: i32, 79: i16 }
    // A character of text, a byte of a mask, and the two blocks of raw dipmeter data.
    other_sizes { 65: 1, 77: 1, 130: 80, 234: 90 }
}
