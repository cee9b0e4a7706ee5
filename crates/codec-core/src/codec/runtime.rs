//! A format and byte order chosen at run time.

use core::fmt;

use crate::codec::erased::Erased;
use crate::exact::absent::Absent;
use crate::format::any::AnyFloat;
use crate::format::fields::Layout;
use crate::format::native::Native;
use crate::number::error::{Error, ErrorKind};
use crate::number::options::Options;
use crate::number::spec::Spec;
use crate::number::status::Report;
use crate::number::value::Value;
use crate::text::parse::{named, parse_as};
use crate::vector::settings::Settings;

/// A format and byte order as a run-time value, with the options for its conversions.
///
/// Get one from [`Decode::codec`](crate::Decode::codec), or from a name or a representation code in the crates that have
/// them. The format is chosen once per call, so slices go as fast as with the typed calls.
///
/// After an error in a call on many values, those before its [`index`](Error::index) are done, and
/// the rest of the output means nothing.
///
/// ```
/// use codec_core::{BigEndian, Decode};
///
/// let codec = f32::codec::<BigEndian>().with_absent(-999.25)?;
/// let mut bytes = [0; 8];
/// codec.encode_slice(&[f64::NAN, 2.5], &mut bytes)?;
/// assert_eq!(bytes[..4], (-999.25f32).to_be_bytes());
///
/// let mut curve = [0.0f64; 2];
/// let report = codec.decode_slice(&bytes, &mut curve)?;
/// assert!(curve[0].is_nan() && report.non_numbers() == 1);
/// # Ok::<(), codec_core::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Codec {
    pub(super) format: &'static Erased,
    pub(super) settings: Settings,
    pub(super) per_frame: usize,
}

impl fmt::Debug for Codec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Codec")
            .field("format", &self.spec().name())
            .field("little_endian", &self.settings.little_endian)
            .field("options", &self.settings.options)
            .field("absent", &self.settings.absent.number())
            .field("per_frame", &self.per_frame)
            .finish()
    }
}

impl Codec {
    pub(crate) const fn new(format: &'static Erased, settings: &Settings) -> Self {
        Self { format, settings: *settings, per_frame: 1 }
    }

    /// Converts with these options, both out of this format and into it. A [`Precision`](crate::Precision)
    /// applies only into it.
    #[must_use]
    pub const fn with_options(self, options: Options) -> Self {
        Self { settings: Settings { options, ..self.settings }, ..self }
    }

    /// Treats the format's nearest number to `absent`, such as a well log's -999.25, as "no
    /// reading": it decodes as NaN, and every non-number encodes as it, in place of any substitute.
    /// Neither is a loss for a plain NaN. A number that encodes as it has [`Status::Changed`](crate::Status::Changed).
    ///
    /// # Errors
    /// If `absent` is not a finite number, or the format cannot hold it, even rounded.
    pub fn with_absent(self, absent: impl Into<AnyFloat>) -> Result<Self, Error> {
        let AnyFloat { value, spec } = absent.into();
        let (absent, _) = Absent::nearest(value, spec, self.spec())?;
        Ok(Self { settings: Settings { absent, ..self.settings }, ..self })
    }

    /// The format's facts.
    pub const fn spec(&self) -> &'static Spec {
        self.format.spec
    }

    /// The length of a value in bytes, unless it varies.
    pub fn width(&self) -> Option<usize> {
        self.format.shape.map(|shape| shape.width)
    }

    /// The most bytes that a value takes.
    pub const fn max_len(&self) -> usize {
        self.format.max_len
    }

    /// Where the fields sit in a value's [`bits`](Self::bits), if the width is fixed.
    pub fn layout(&self) -> Option<Layout> {
        self.format.shape.map(|shape| shape.layout)
    }

    /// The bits of the first value in `bytes`, with the byte order undone.
    ///
    /// # Errors
    /// If the format's width varies, or `bytes` is too short.
    pub fn bits(&self, bytes: &[u8]) -> Result<u128, Error> {
        self.fixed_width()?;
        (self.format.bits)(bytes, self.settings.little_endian)
    }

    /// Reads the first value, and returns it with the bytes after it. The absent value reads as
    /// NaN.
    ///
    /// # Errors
    /// As [`Decode::decode`](crate::Decode::decode).
    #[inline]
    pub fn decode<'a>(&self, bytes: &'a [u8]) -> Result<(AnyFloat, &'a [u8]), Error> {
        let (value, rest) = (self.format.read)(bytes, self.settings.little_endian)?;
        Ok((AnyFloat { value: self.settings.absent.read(value), spec: self.spec() }, rest))
    }

    /// Rounds a value of any format into this one, and writes it at the start of `out`.
    ///
    /// # Errors
    /// As [`convert_with`](crate::convert_with), or if `out` is too small.
    pub fn encode(&self, value: impl Into<AnyFloat>, out: &mut [u8]) -> Result<Report, Error> {
        let value = value.into();
        self.format.writer.write(&value.value, value.spec, &self.settings, out)
    }

    /// Rounds a number in text into this format, and writes it at the start of `out`.
    ///
    /// # Errors
    /// As [`parse_with`](crate::parse_with), or if `out` is too small.
    pub fn encode_text(&self, text: &str, out: &mut [u8]) -> Result<Report, Error> {
        let Settings { little_endian, options, absent } = &self.settings;
        // All that the absent value needs to know of a number is that it is one.
        let value = named(text).unwrap_or(Value::from(0));
        let parse = |options: &_| Ok(parse_as(text, self.spec(), options)?.0);
        let fitted = absent.write(value, self.spec(), options, parse)?;
        let len = (self.format.writer.pack)(fitted.value, out, *little_endian)?;
        Ok(Report::single(fitted.map(|_| len), value.is_nan()))
    }

    /// Fills `out`, a slice of `f32` or `f64`, from exactly as many values.
    ///
    /// # Errors
    /// As [`decode_slice`](crate::Decode::decode_slice) and [`convert_with`](crate::convert_with).
    #[inline]
    pub fn decode_slice<N: Native>(&self, bytes: &[u8], out: &mut [N]) -> Result<Report, Error> {
        self.format.paths(N::WIDTH).decoding.decode(&self.settings, bytes, out)
    }

    /// Writes a slice of `f32` or `f64` at the start of `out`.
    ///
    /// # Errors
    /// As [`encode_slice`](crate::Encode::encode_slice) and [`convert_with`](crate::convert_with).
    #[inline]
    pub fn encode_slice<N: Native>(&self, values: &[N], out: &mut [u8]) -> Result<Report, Error> {
        self.format.paths(N::WIDTH).encoding.encode(&self.settings, values, out)
    }

    /// Whether the two are sure to convert alike.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        core::ptr::eq(self.format, other.format) && self.settings.is_like(&other.settings)
    }

    pub(super) fn fixed_width(&self) -> Result<usize, Error> {
        self.width().ok_or(Error::new(ErrorKind::WidthMismatch, self.spec()))
    }
}
