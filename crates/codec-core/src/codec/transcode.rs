//! Bytes of one format into bytes of another.

use crate::bulk::loops::each_value;
use crate::bulk::simd::SimdLevel;
use crate::{Codec, Error, ErrorKind, FloatFormat, Options, Radix, Report};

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
        let options = self.encoding().or(source.decoding());
        options.check(self.spec())?;
        let can_bridge = source.spec().radix() == Radix::Binary
            && (self.spec().radix() == Radix::Binary || source.native_index().is_some());
        match (source.native_index(), self.native_index(), source.width()) {
            _ if options.simd == SimdLevel::Off => self.by_value(source, bytes, out, &options),
            (_, Some(native), _) => {
                let result = source.format.to_native[native].run(bytes, out, &options);
                if !self.is_in_native_order() {
                    let done = result.map_or_else(|e| e.index().unwrap_or(0), |all| all.values);
                    swap_bytes(&mut out[..done * self.max_len()], self.max_len());
                }
                result
            }
            (Some(native), ..) if source.is_in_native_order() => {
                self.format.from_native[native].run(bytes, out, &options)
            }
            (.., Some(width)) if can_bridge => self.by_bridge(source, width, bytes, out, &options),
            _ => self.by_value(source, bytes, out, &options),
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
        options: &Options,
    ) -> Result<Report, Error> {
        let native = source.native_index().unwrap_or(1);
        let plain = Options::new().simd_level(options.simd);
        let (mut report, mut held) = (Report::default(), [0; HELD]);
        for block in bytes.chunks(HELD / 8 * width) {
            let out = out.get_mut(report.bytes..).unwrap_or_default();
            // An f64 does not know which kind of non-number it came from.
            let is_faithful = |first: &Report| {
                first.is_exact() && (first.non_numbers == 0 || source.native_index().is_some())
            };
            let part = match source.format.to_native[native].run(block, &mut held, &plain) {
                Ok(first) if is_faithful(&first) => {
                    self.format.from_native[native].run(&held[..first.bytes], out, options)
                }
                _ => self.by_value(source, block, out, options),
            };
            report.merge(part.map_err(|error| {
                let index = report.values + error.index().unwrap_or(0);
                error.at(index, index * width)
            })?);
        }
        Ok(report)
    }

    fn by_value(
        &self,
        source: &Self,
        bytes: &[u8],
        out: &mut [u8],
        options: &Options,
    ) -> Result<Report, Error> {
        each_value(bytes, out, |bytes, out| {
            let (value, rest) = source.decode(bytes)?;
            Ok(((self.format.encode)(&value, options, out)?, rest))
        })
    }

    /// This format's place among the paths, if it is `f32` or `f64`.
    fn native_index(&self) -> Option<usize> {
        self.format.native.then_some(usize::from(self.spec().digits() > f32::SPEC.digits()))
    }

    fn is_in_native_order(&self) -> bool {
        (self.format.little_endian)() == cfg!(target_endian = "little")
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
