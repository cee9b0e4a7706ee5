//! Bytes of one format into bytes of another.

use crate::codec::erased::Erased;
use crate::codec::indirect::each_value;
use crate::codec::runtime::Codec;
use crate::format::any::AnyFloat;
use crate::number::error::{Error, ErrorKind};
use crate::number::options::{Options, SimdLevel};
use crate::number::status::Report;
use crate::slice::general::Pair;
use crate::vector::settings::Settings;

/// How many bytes are held on the stack between two steps.
const HELD: usize = 8192;

impl Codec {
    /// Converts all of `bytes`, which are in the format of `source`, into this format at the start
    /// of `out`. The options of both codecs apply; where both choose a mode or a substitute, this
    /// one's does.
    ///
    /// ```
    /// use codec_core::{BigEndian, Decode, F128, LittleEndian};
    ///
    /// let (source, target) = (f32::codec::<BigEndian>(), F128::codec::<LittleEndian>());
    /// let mut out = [0; 16];
    /// target.convert_from(&source, &[0x40, 0, 0, 0], &mut out)?;
    /// assert_eq!(u128::from_le_bytes(out), F128::from(2f32).to_bits());
    /// # Ok::<(), codec_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the last value is cut off or `out` is too small; otherwise as
    /// [`convert_with`](crate::convert_with). The error has the value's index and offset.
    pub fn convert_from(
        &self,
        source: &Self,
        bytes: &[u8],
        out: &mut [u8],
    ) -> Result<Report, Error> {
        let options = self.settings.options.or(source.settings.options);
        options.check(self.spec())?;
        // Copying both codecs would be much of the time of a short call.
        if [source, self].iter().all(|codec| codec.settings.options == options) {
            self.convert_with_same_options(source, bytes, out)
        } else {
            self.with_options(options).convert_with_same_options(
                &source.with_options(options),
                bytes,
                out,
            )
        }
    }

    fn convert_with_same_options(
        &self,
        source: &Self,
        bytes: &[u8],
        out: &mut [u8],
    ) -> Result<Report, Error> {
        let (target, options) = (self, &self.settings.options);
        let is_from_native = source.is_plain_native() && source.is_in_native_order();
        if let Some(shuffled) = source.shuffled().filter(|_| target.shuffled().is_none()) {
            let convert =
                |bytes: &_, out: &mut _| target.convert_from(&shuffled.ordinary, bytes, out);
            shuffled.read((bytes, usize::MAX), out, &convert)
        } else if let Some(shuffled) = target.shuffled() {
            let convert =
                |bytes: &_, out: &mut _| shuffled.ordinary.convert_from(source, bytes, out);
            shuffled.write(
                (bytes, &|bytes, count| source.len_of_first(count, bytes)),
                out,
                &convert,
            )
        } else if options.simd == SimdLevel::Off {
            target.by_value(source, bytes, out)
        } else if target.is_plain_native() && (target.is_in_native_order() || !is_from_native) {
            let (width, all) = (target.max_len(), (bytes, usize::MAX));
            let result = match width == size_of::<f32>() {
                true => source.decode_floats::<f32>(all, out),
                false => source.decode_floats::<f64>(all, out),
            };
            if !target.is_in_native_order() {
                let done = result.map_or_else(|e| e.index().unwrap_or(0), |all| all.values);
                swap_bytes(&mut out[..done * width], width);
            }
            result
        } else if is_from_native && source.max_len() == size_of::<f32>() {
            target.encode_floats::<f32>(bytes, out)
        } else if is_from_native {
            target.encode_floats::<f64>(bytes, out)
        } else if let Some((from, to)) = source.direct().zip(target.direct())
            && can_bridge(from, to)
        {
            target.by_bridge(source, (from, to), bytes, out)
        } else {
            target.by_value(source, bytes, out)
        }
    }

    /// Converts `buffer` from the format of `source` into this one, which has the same width.
    ///
    /// ```
    /// use codec_core::{BigEndian, Decode, LittleEndian};
    ///
    /// let mut buffer = [0x3f, 0x80, 0, 0];
    /// f32::codec::<LittleEndian>().convert_in_place(&f32::codec::<BigEndian>(), &mut buffer)?;
    /// assert_eq!(buffer, [0, 0, 0x80, 0x3f]);
    /// # Ok::<(), codec_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the widths differ, or as [`convert_from`](Self::convert_from). The values before the
    /// error's index are converted, and the rest are untouched.
    pub fn convert_in_place(&self, source: &Self, buffer: &mut [u8]) -> Result<Report, Error> {
        let width = self.storage.width()?;
        if source.storage.width()? != width {
            return Err(Error::new(ErrorKind::WidthMismatch, self.spec()));
        }
        let (mut report, mut held) = (Report::default(), [0; HELD]);
        for block in buffer.chunks_mut(HELD / width * width) {
            let original = &mut held[..block.len()];
            original.copy_from_slice(block);
            report.merge(self.convert_from(source, original, block).map_err(|error| {
                let done = error.offset().unwrap_or(0);
                block[done..].copy_from_slice(&original[done..]);
                error.after(report.values, report.bytes)
            })?);
        }
        Ok(report)
    }

    /// Goes through `f32` or `f64`, with a kernel on each side, wherever the first step is exact.
    fn by_bridge(
        &self,
        source: &Self,
        (from, to): (&Erased, &Erased),
        bytes: &[u8],
        out: &mut [u8],
    ) -> Result<Report, Error> {
        // An `f32` stays one, since its shortest digits are not those of the same `f64`.
        let width = from.max_len;
        let native = if from.is_native { width } else { size_of::<f64>() };
        let plain = source.with_options(Options::new().simd_level(self.settings.options.simd));
        let (mut report, mut held) = (Report::default(), [0; HELD]);
        for block in bytes.chunks(HELD / native * width) {
            let out = out.get_mut(report.bytes..).unwrap_or_default();
            let part = match from.paths(native).decoding.run(&plain.settings, block, &mut held) {
                Ok(first) if first.is_exact() => {
                    to.paths(native).encoding.run(&self.settings, &held[..first.bytes], out)
                }
                _ => self.by_value(source, block, out),
            };
            report.merge(part.map_err(|error| {
                let index = report.values + error.index().unwrap_or(0);
                error.at(index, index * width)
            })?);
        }
        Ok(report)
    }

    fn by_value(&self, source: &Self, bytes: &[u8], out: &mut [u8]) -> Result<Report, Error> {
        let Some((from, to)) = source.direct().zip(self.direct()) else {
            let write = |value: AnyFloat, out: &mut [u8]| self.encode(value, out);
            return each_value(bytes, out, &|bytes| source.decode(bytes), &write);
        };
        Pair { source: from.spec, unpack: from.read, writer: to.writer }
            .convert((bytes, &source.settings), (out, &self.settings))
    }

    /// The length of the first `count` values in `bytes`, or more if one of them cannot be read.
    fn len_of_first(&self, count: usize, bytes: &[u8]) -> usize {
        if let Some(group) = self.group() {
            return group.bytes_for(count);
        }
        let rest = (0..count).try_fold(bytes, |rest, _| Some(self.decode(rest).ok()?.1));
        bytes.len() - rest.map_or(0, <[u8]>::len)
    }

    /// Whether it is `f32` or `f64`, with no scale and no absent value.
    fn is_plain_native(&self) -> bool {
        self.is_native() && self.settings.absent.number().is_none()
    }

    pub(super) fn is_native(&self) -> bool {
        self.direct().is_some_and(|format| format.is_native)
    }

    fn is_in_native_order(&self) -> bool {
        self.settings.little_endian == Settings::NATIVE.little_endian
    }
}

/// Whether going through `f32` or `f64` is likely to be exact, and gives the same results if it is.
fn can_bridge(from: &Erased, to: &Erased) -> bool {
    // Real data in a format of more digits than this never fits in an `f64`.
    let is_short = from.shape.is_some() && from.spec.is_binary() && from.spec.digits <= u64::BITS;
    is_short && (to.spec.is_binary() || from.is_native)
}

fn swap_bytes(values: &mut [u8], width: usize) {
    if width == 4 {
        let swap = |bytes: &mut [u8; 4]| *bytes = u32::from_be_bytes(*bytes).to_le_bytes();
        values.as_chunks_mut().0.iter_mut().for_each(swap);
    } else {
        let swap = |bytes: &mut [u8; 8]| *bytes = u64::from_be_bytes(*bytes).to_le_bytes();
        values.as_chunks_mut().0.iter_mut().for_each(swap);
    }
}
