//! A format and byte order chosen at run time.

use core::fmt;

use crate::codec::erased::Erased;
use crate::codec::shuffle::{Group, Shuffle, Shuffled};
use crate::codec::storage::{DigitField, Storage};
use crate::exact::absent::Absent;
use crate::exact::scaled::{MOST_RAW_TENS, Scaled};
use crate::format::any::AnyFloat;
use crate::format::fields::Layout;
use crate::format::native::Native;
use crate::number::error::{Error, ErrorKind};
use crate::number::options::Options;
use crate::number::scale::Scale;
use crate::number::spec::Spec;
use crate::number::status::{Report, Rounded};
use crate::number::value::Value;
use crate::slice::driver::require_filled;
use crate::text::parse::{named, parse_raw};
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
#[derive(Clone, Copy, PartialEq)]
pub struct Codec {
    pub(super) storage: Storage,
    pub(super) scale: Option<Scale>,
    pub(super) settings: Settings,
    pub(super) per_frame: usize,
}

impl Eq for Codec {}

impl fmt::Debug for Codec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Codec");
        fields.field("format", &self.spec().name());
        if let Storage::Shuffled(_, shuffle) = self.storage {
            fields.field("shuffle", &shuffle.name);
        }
        if let Some(scale) = &self.scale {
            fields.field("scale", scale);
        }
        fields
            .field("little_endian", &self.settings.little_endian)
            .field("options", &self.settings.options)
            .field("absent", &self.settings.absent.number())
            .field("per_frame", &self.per_frame)
            .finish()
    }
}

impl Codec {
    pub(crate) const fn new(format: &'static Erased, settings: &Settings) -> Self {
        Self { storage: Storage::Ordinary(format), scale: None, settings: *settings, per_frame: 1 }
    }

    /// Converts with these options, both out of this format and into it. A
    /// [`Precision`](crate::Precision) applies only into it.
    #[must_use]
    pub const fn with_options(self, options: Options) -> Self {
        Self { settings: Settings { options, ..self.settings }, ..self }
    }

    /// Treats the format's nearest number to `absent`, such as a well log's -999.25, as "no
    /// reading". It decodes as NaN, and every non-number encodes as it, in place of any substitute.
    /// Neither is a loss for a plain NaN. A number that encodes as it has
    /// [`Status::Changed`](crate::Status::Changed).
    ///
    /// # Errors
    /// If `absent` is not a finite number, or the format cannot hold it, even rounded.
    pub fn with_absent(self, absent: impl Into<AnyFloat>) -> Result<Self, Error> {
        let (absent, _) = self.nearest_absent(&absent.into())?;
        Ok(Self { settings: Settings { absent, ..self.settings }, ..self })
    }

    /// Gives each stored number the value raw × factor + offset, in place of any earlier scale.
    ///
    /// Decoding rounds that exact value once. Encoding rounds (x - offset) / factor once, by the
    /// mode. An absent value that has already been given stays the same raw number.
    ///
    /// # Errors
    /// [`ErrorKind::WidthMismatch`] if the format's width varies, and
    /// [`ErrorKind::ExponentOutOfRange`] for a decimal format whose exponents go past ±9,000.
    pub fn with_scale(self, scale: Scale) -> Result<Self, Error> {
        let (spec, _) = (self.spec(), self.fixed_group()?);
        let reach = spec.min_exponent.unsigned_abs().max(spec.max_exponent.unsigned_abs());
        if !spec.is_binary() && reach > MOST_RAW_TENS {
            return Err(Error::new(ErrorKind::ExponentOutOfRange, spec));
        }
        let point = if let Storage::Digits(field, _) = self.storage { field.exponent } else { 0 };
        Ok(Self { scale: Some(scale.of_units(point)), ..self })
    }

    /// The options that it converts with.
    pub const fn options(&self) -> Options {
        self.settings.options
    }

    /// The number that marks "no reading", if one does.
    pub fn absent(&self) -> Option<AnyFloat> {
        self.settings.absent.number().map(|raw| AnyFloat::of_raw(Value::Finite(raw), self.scaled()))
    }

    /// The format's facts. With a scale, or a COBOL picture's point, they describe the raw number.
    pub const fn spec(&self) -> &'static Spec {
        self.storage.spec()
    }

    /// The length of a value in bytes, unless it varies or several values share a packed group.
    pub fn width(&self) -> Option<usize> {
        self.storage.width().ok()
    }

    /// The most bytes that a value takes. For a packed group, this is the whole group.
    pub const fn max_len(&self) -> usize {
        self.storage.max_len()
    }

    /// Where the fields sit in a value's [`bits`](Self::bits), if it has a width and such fields.
    pub fn layout(&self) -> Option<Layout> {
        let (Storage::Ordinary(format) | Storage::Shuffled(format, _)) = self.storage else {
            return None;
        };
        self.width().and(format.shape).map(|shape| shape.layout)
    }

    /// The bits of the first value in `bytes`, with the byte order undone.
    ///
    /// # Errors
    /// If the format has no [`width`](Self::width) of at most 16 bytes, or `bytes` is too short.
    pub fn bits(&self, bytes: &[u8]) -> Result<u128, Error> {
        self.storage.bits(bytes, self.settings.little_endian)
    }

    /// Reads the first value, and returns it with the bytes after it. The absent value reads as
    /// NaN.
    ///
    /// # Errors
    /// As [`Decode::decode`](crate::Decode::decode). A packed group is read only as a slice.
    #[inline]
    pub fn decode<'a>(&self, bytes: &'a [u8]) -> Result<(AnyFloat, &'a [u8]), Error> {
        let (raw, rest) = self.storage.read(bytes, self.settings.little_endian)?;
        Ok((AnyFloat::of_raw(self.settings.absent.read(raw), self.scaled()), rest))
    }

    /// Rounds a value of any format into this one, and writes it at the start of `out`.
    ///
    /// # Errors
    /// As [`convert_with`](crate::convert_with), or if `out` is too small. A packed group is
    /// written only as a slice.
    pub fn encode(&self, value: impl Into<AnyFloat>, out: &mut [u8]) -> Result<Report, Error> {
        let value = value.into();
        match self.direct().filter(|_| value.scaled.is_none()) {
            Some(format) => format.writer.write(&value.value, value.spec, &self.settings, out),
            None => self.write(value.value, &|options| value.fit(self.scaled(), options), out),
        }
    }

    /// Rounds a number in text into this format, and writes it at the start of `out`.
    ///
    /// # Errors
    /// As [`parse_with`](crate::parse_with), or as [`encode`](Self::encode). With a scale, the text
    /// may have 12,000 significant digits.
    pub fn encode_text(&self, text: &str, out: &mut [u8]) -> Result<Report, Error> {
        // All that the absent value needs to know of a number is that it is one.
        let value = named(text).unwrap_or(Value::from(0));
        self.write(value, &|options| parse_raw(text, self.scaled(), options), out)
    }

    /// Fills `out`, a slice of `f32` or `f64`, from exactly as many values. The last of some packed
    /// groups may have more, which are its padding.
    ///
    /// # Errors
    /// As [`decode_slice`](crate::Decode::decode_slice) and [`convert_with`](crate::convert_with).
    #[inline]
    pub fn decode_slice<N: Native>(&self, bytes: &[u8], out: &mut [N]) -> Result<Report, Error> {
        match self.direct() {
            Some(format) => format.paths(N::WIDTH).decoding.decode(&self.settings, bytes, out),
            None => self.decode_indirectly(bytes, out),
        }
    }

    /// Writes a slice of `f32` or `f64` at the start of `out`. The last of some packed groups is
    /// padded with zeros.
    ///
    /// # Errors
    /// As [`encode_slice`](crate::Encode::encode_slice) and [`convert_with`](crate::convert_with).
    #[inline]
    pub fn encode_slice<N: Native>(&self, values: &[N], out: &mut [u8]) -> Result<Report, Error> {
        match self.direct() {
            Some(format) => format.paths(N::WIDTH).encoding.encode(&self.settings, values, out),
            None => self.encode_floats::<N>(bytemuck::cast_slice(values), out),
        }
    }

    #[inline(never)]
    fn decode_indirectly<N: Native>(&self, bytes: &[u8], out: &mut [N]) -> Result<Report, Error> {
        let is_enough = self.fixed_group()?.bytes_for(out.len()) == bytes.len();
        let most = if is_enough { out.len() } else { usize::MAX };
        let out = bytemuck::cast_slice_mut(out);
        let result = self.decode_floats::<N>((bytes, most), out);
        require_filled(result, (self.spec(), self.max_len()), bytes, out)
    }

    /// Writes what `fit` makes of `value` under the options that it is given.
    fn write(
        &self,
        value: Value,
        fit: &dyn Fn(&Options) -> Result<Rounded<Value>, Error>,
        out: &mut [u8],
    ) -> Result<Report, Error> {
        let Settings { little_endian, options, absent } = &self.settings;
        let fitted = absent.write(value, self.spec(), options, fit)?;
        let len = self.storage.write(fitted.value, out, *little_endian)?;
        Ok(Report::single(fitted.map(|_| len), value.is_nan()))
    }

    /// The nearest raw number to `absent`, and whether its value is `absent` itself.
    pub(super) fn nearest_absent(&self, absent: &AnyFloat) -> Result<(Absent, bool), Error> {
        Absent::nearest(absent.fit(self.scaled(), &Options::new()), self.spec())
    }

    /// Whether the two are sure to convert alike. Two types may be equal in all that they declare.
    pub(super) fn converts_as(&self, other: &Self) -> bool {
        let tables = |codec: &Self| match codec.storage {
            Storage::Ordinary(it) | Storage::Shuffled(it, _) => Some(core::ptr::from_ref(it)),
            Storage::Digits(..) => None,
        };
        tables(self) == tables(other) && *self == Self { per_frame: self.per_frame, ..*other }
    }

    /// The format's tables, if its values go straight through them.
    #[inline(always)]
    pub(super) fn direct(&self) -> Option<&'static Erased> {
        match (self.storage, &self.scale) {
            (Storage::Ordinary(format), None) => Some(format),
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn scaled(&self) -> Scaled<'_> {
        Scaled { spec: self.spec(), scale: self.scale.as_ref() }
    }

    #[inline]
    pub(super) fn shuffled(&self) -> Option<Shuffled> {
        let Storage::Shuffled(format, shuffle) = self.storage else { return None };
        let ordinary = Self { storage: Storage::Ordinary(format), ..*self };
        Some(Shuffled { shuffle, group: self.group()?, ordinary })
    }

    #[inline]
    pub(super) fn fixed_group(&self) -> Result<Group, Error> {
        self.group().ok_or_else(|| self.storage.width_mismatch())
    }
}

/// For this workspace only.
#[doc(hidden)]
impl Codec {
    /// The codec of a field of digits.
    pub fn of_digits(field: DigitField) -> Self {
        let scale = (field.exponent != 0).then(|| Scale::NONE.of_units(field.exponent));
        let storage = Storage::Digits(field, (field.coding.width)(field.spec));
        Self { storage, scale, settings: Settings::NATIVE, per_frame: 1 }
    }

    /// The same format behind a shuffle. Only a format of fixed width with no other can have one.
    #[must_use]
    pub fn with_shuffle(self, shuffle: &'static Shuffle) -> Self {
        match self.storage {
            Storage::Ordinary(format) if format.shape.is_some() => {
                Self { storage: Storage::Shuffled(format, shuffle), ..self }
            }
            _ => self,
        }
    }

    /// The same format and order with the two bytes of each 16-bit word swapped, if it has whole
    /// words.
    #[inline]
    pub fn with_swapped_pairs(self) -> Option<Self> {
        let has_words = matches!(self.storage, Storage::Ordinary(_)) && self.width()? % 2 == 0;
        has_words.then(|| self.with_shuffle(&Shuffle::SWAPPED_PAIRS))
    }

    /// How its values share bytes, unless their length varies.
    pub const fn group(&self) -> Option<Group> {
        self.storage.group()
    }

    /// For a packed group: a codec of the same values one at a time, and the shuffle between them.
    #[inline]
    pub fn ungrouped(&self) -> Option<(Self, &'static Shuffle)> {
        self.shuffled().filter(|it| it.group.values > 1).map(|it| (it.ordinary, it.shuffle))
    }

    /// Whether its values differ from the raw numbers that its `Spec` describes.
    pub const fn has_scale(&self) -> bool {
        self.scale.is_some()
    }

    /// The codec of the raw numbers, in the same bytes.
    #[must_use]
    pub const fn without_scale(self) -> Self {
        Self { scale: None, ..self }
    }

    /// Whether a binary number is written as if it were its shortest digits, by default.
    pub fn is_decimal(&self) -> bool {
        self.scaled().takes_digits(&Options::new())
    }
}
