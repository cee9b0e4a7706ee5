//! A format and byte order chosen at run time.

mod strided;
mod transcode;

use core::fmt;

use crate::bulk::Path;
use crate::bytes::{LONGEST, Shape, with_bytes};
use crate::convert::{is_binary, mark_absent};
use crate::fit::{binary_to_binary, fit, settle};
use crate::format::{pack, spec_of};
use crate::kernel::Cast;
use crate::text::parse_as;
use crate::{
    AnyFloat, BigEndian, ByteOrder, Decode, Encode, Error, ErrorKind, Layout, Native, Options,
    Radix, Report, Rounded, Spec, Status, Value,
};

/// A format and byte order as a run-time value, with the options for its conversions.
///
/// Get one from [`Decode::codec`], or from a name or a representation code in the crates that have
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
    format: &'static Erased,
    options: Options,
    absent: Option<Value>,
    per_frame: usize,
}

/// A format and byte order, with the types erased.
struct Erased {
    spec: &'static Spec,
    shape: Option<Shape>,
    max_len: usize,
    /// Whether the format is `f32` or `f64`.
    native: bool,
    little_endian: fn() -> bool,
    read: Read,
    /// Takes a value that has been fitted to `spec`.
    write: fn(Value, &mut [u8]) -> Result<usize, Error>,
    /// Rounds and writes, with the part for binary numbers compiled for this format.
    encode: fn(&AnyFloat, &Options, &mut [u8]) -> Result<Report, Error>,
    bits: fn(&[u8]) -> Result<u128, Error>,
    /// By `f32`, then `f64`.
    to_native: [Path; 2],
    from_native: [Path; 2],
}

type Read = fn(&[u8]) -> Result<(Value, &[u8]), Error>;

impl fmt::Debug for Codec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Codec")
            .field("format", &self.spec().name())
            .field("little_endian", &(self.format.little_endian)())
            .field("options", &self.options)
            .field("absent", &self.absent)
            .field("per_frame", &self.per_frame)
            .finish()
    }
}

impl Codec {
    pub(crate) fn of<F: Decode + Encode, O: ByteOrder>() -> Self {
        let format = const {
            assert!(matches!(F::MAX_LEN, 1..=LONGEST), "a value must take from 1 to 64 bytes");
            &Erased {
                spec: spec_of::<F>(),
                shape: F::SHAPE,
                max_len: F::MAX_LEN,
                native: !matches!(F::KERNELS.cast, Cast::None),
                little_endian: crate::bits::is_little_endian::<O>,
                read: |bytes| F::decode::<O>(bytes).map(|(value, rest)| (value.unpack(), rest)),
                write: |fitted, out| pack::<F>(fitted).encode::<O>(out),
                encode: encode_any::<F, O>,
                bits: |bytes| {
                    let join = |bytes: &[u8]| bytes.iter().fold(0, |n, &b| n << 8 | u128::from(b));
                    with_bytes::<BigEndian, F, _>(F::decode::<O>(bytes)?.0, join)
                },
                to_native: [Path::decoding::<F, O, f32>(), Path::decoding::<F, O, f64>()],
                from_native: [Path::encoding::<F, O, f32>(), Path::encoding::<F, O, f64>()],
            }
        };
        Self { format, options: Options::new(), absent: None, per_frame: 1 }
    }

    /// Converts with these options, both out of this format and into it. A [`Precision`](crate::Precision)
    /// applies only into it.
    #[must_use]
    pub const fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Treats the format's nearest number to `absent`, such as a well log's -999.25, as "no
    /// reading": it decodes as NaN, and every non-number encodes as it, in place of any substitute.
    /// Neither is a loss for a plain NaN. A number that encodes as it has [`Status::Changed`].
    ///
    /// # Errors
    /// If `absent` is not a finite number, or the format cannot hold it, even rounded.
    pub fn with_absent(self, absent: impl Into<AnyFloat>) -> Result<Self, Error> {
        let AnyFloat { value, spec } = absent.into();
        match fit(value, Some(spec), self.spec(), &Options::new()) {
            Ok(Rounded {
                value: value @ Value::Finite(_),
                status: Status::Exact | Status::Rounded,
            }) => Ok(Self { absent: Some(value), ..self }),
            _ => Err(Error::new(ErrorKind::InvalidAbsent, self.spec())),
        }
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
        (self.format.bits)(bytes)
    }

    /// Reads the first value, and returns it with the bytes after it. The absent value reads as
    /// NaN.
    ///
    /// # Errors
    /// As [`Decode::decode`].
    #[inline]
    pub fn decode<'a>(&self, bytes: &'a [u8]) -> Result<(AnyFloat, &'a [u8]), Error> {
        let (value, rest) = (self.format.read)(bytes)?;
        Ok((AnyFloat { value: mark_absent(value, self.absent), spec: self.spec() }, rest))
    }

    /// Rounds a value of any format into this one, and writes it at the start of `out`.
    ///
    /// # Errors
    /// As [`convert_with`](crate::convert_with), or if `out` is too small.
    pub fn encode(&self, value: impl Into<AnyFloat>, out: &mut [u8]) -> Result<Report, Error> {
        (self.format.encode)(&value.into(), &self.encoding(), out)
    }

    /// Rounds a number in text into this format, and writes it at the start of `out`.
    ///
    /// # Errors
    /// As [`parse_with`](crate::parse_with), or if `out` is too small.
    pub fn encode_text(&self, text: &str, out: &mut [u8]) -> Result<Report, Error> {
        let (fitted, non_number) = parse_as(text, self.spec(), &self.encoding())?;
        let len = (self.format.write)(fitted.value, out)?;
        Ok(Report::single(fitted.map(|_| len), non_number))
    }

    /// Fills `out`, a slice of `f32` or `f64`, from exactly as many values.
    ///
    /// # Errors
    /// As [`Decode::decode_slice`] and [`convert_with`](crate::convert_with).
    pub fn decode_slice<N: Native>(&self, bytes: &[u8], out: &mut [N]) -> Result<Report, Error> {
        self.path_to::<N>().fill(bytes, bytemuck::cast_slice_mut(out), &self.decoding())
    }

    /// Writes a slice of `f32` or `f64` at the start of `out`.
    ///
    /// # Errors
    /// As [`Encode::encode_slice`] and [`convert_with`](crate::convert_with).
    pub fn encode_slice<N: Native>(&self, values: &[N], out: &mut [u8]) -> Result<Report, Error> {
        self.path_from::<N>().run(bytemuck::cast_slice(values), out, &self.encoding())
    }

    fn fixed_width(&self) -> Result<usize, Error> {
        self.width().ok_or(Error::new(ErrorKind::WidthMismatch, self.spec()))
    }

    fn path_to<N: Native>(&self) -> &'static Path {
        &self.format.to_native[N::WIDTH / 8]
    }

    fn path_from<N: Native>(&self) -> &'static Path {
        &self.format.from_native[N::WIDTH / 8]
    }

    fn decoding(&self) -> Options {
        // The precision is for this format as a target, so one codec can go both ways.
        Options { source_absent: self.absent, precision: None, ..self.options }
    }

    fn encoding(&self) -> Options {
        Options { target_absent: self.absent, ..self.options }
    }
}

fn encode_any<F: Encode, O: ByteOrder>(
    source: &AnyFloat,
    options: &Options,
    out: &mut [u8],
) -> Result<Report, Error> {
    let spec = spec_of::<F>();
    let fitted = match source.value {
        Value::Finite(x) if const { is_binary(&F::SPEC) } && x.radix == Radix::Binary => {
            options.check(spec)?;
            settle(binary_to_binary(x, spec, options), spec, options)?.map(pack::<F>)
        }
        value => fit(value, Some(source.spec), spec, options)?.map(pack),
    };
    let len = fitted.value.encode::<O>(out)?;
    Ok(Report::single(fitted.map(|_| len), source.value.is_nan()))
}
