//! Bytes of one format into bytes of another.

use crate::codec::runtime::Codec;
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
        let (source, target) = (&source.with_options(options), &self.with_options(options));
        // Real data in a format of more digits than this never fits in an `f64`.
        let can_bridge = source.spec().is_binary()
            && source.spec().digits() <= u64::BITS
            && (target.spec().is_binary() || source.format.is_native);
        let is_from_native = source.is_plain_native() && source.is_in_native_order();
        if options.simd == SimdLevel::Off {
            target.by_value(source, bytes, out)
        } else if target.is_plain_native() && (target.is_in_native_order() || !is_from_native) {
            let width = target.max_len();
            let result = source.format.paths(width).decoding.run(&source.settings, bytes, out);
            if !target.is_in_native_order() {
                let done = result.map_or_else(|e| e.index().unwrap_or(0), |all| all.values);
                swap_bytes(&mut out[..done * width], width);
            }
            result
        } else if is_from_native {
            target.format.paths(source.max_len()).encoding.run(&target.settings, bytes, out)
        } else if let Some(width) = source.width().filter(|_| can_bridge) {
            target.by_bridge(source, width, bytes, out)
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
        let width = self.fixed_width()?;
        if source.fixed_width()? != width {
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
        width: usize,
        bytes: &[u8],
        out: &mut [u8],
    ) -> Result<Report, Error> {
        // An `f32` stays one, since its shortest digits are not those of the same `f64`.
        let native = if source.format.is_native { width } else { size_of::<f64>() };
        let plain = source.with_options(Options::new().simd_level(self.settings.options.simd));
        let (mut report, mut held) = (Report::default(), [0; HELD]);
        for block in bytes.chunks(HELD / native * width) {
            let out = out.get_mut(report.bytes..).unwrap_or_default();
            let part =
                match source.format.paths(native).decoding.run(&plain.settings, block, &mut held) {
                    Ok(first) if first.is_exact() => self.format.paths(native).encoding.run(
                        &self.settings,
                        &held[..first.bytes],
                        out,
                    ),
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
        let (unpack, writer) = (source.format.read, self.format.writer);
        Pair { source: source.spec(), unpack, writer }
            .convert((bytes, &source.settings), (out, &self.settings))
    }

    /// Whether it is `f32` or `f64`, with no absent value.
    fn is_plain_native(&self) -> bool {
        self.format.is_native && self.settings.absent.number().is_none()
    }

    fn is_in_native_order(&self) -> bool {
        self.settings.little_endian == Settings::NATIVE.little_endian
    }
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
