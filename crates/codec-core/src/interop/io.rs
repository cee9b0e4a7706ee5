//! Reading and writing through `std::io`, in byteorder's manner.

use std::io::{self, Read, Write};

use byteorder::ByteOrder;

use crate::bytes::traits::{Decode, Encode, with_bytes};
use crate::codec::runtime::Codec;
use crate::codec::storage::LONGEST;
use crate::format::native::Native;
use crate::number::error::{Error, ErrorKind};
use crate::number::spec::Spec;
use crate::number::status::Report;

/// How many bytes of a slice pass through the stack at a time.
const BUFFER: usize = 16 * 1024;

/// A cut-off value is `UnexpectedEof` and anything else `InvalidData`, with the [`Error`] inside.
impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        match error.kind() {
            ErrorKind::Truncated { .. } => Self::new(io::ErrorKind::UnexpectedEof, error),
            _ => Self::new(io::ErrorKind::InvalidData, error),
        }
    }
}

/// Reads floats from any [`Read`], taking no byte past the last value asked for.
///
/// The `read` methods need the values to be there. The `next` methods take a clean end of input,
/// between two values, as the end. To both, a cut-off value is `UnexpectedEof`.
///
/// ```
/// use codec_core::{BigEndian, ReadFloatExt};
///
/// let mut reader = &[0x3f, 0x80, 0, 0][..];
/// assert_eq!(reader.read_float::<BigEndian, f32>()?, 1.0);
/// assert_eq!(reader.next_float::<BigEndian, f32>()?, None);
/// # Ok::<(), std::io::Error>(())
/// ```
pub trait ReadFloatExt: Read {
    /// Reads one value.
    ///
    /// # Errors
    /// If the reader fails or ends, or as [`Decode::decode`].
    fn read_float<O: ByteOrder, F: Decode>(&mut self) -> io::Result<F> {
        let value = self.next_float::<O, F>()?;
        value.ok_or_else(|| ended(&F::SPEC, F::SHAPE.map(|shape| shape.width)).into())
    }

    /// Reads one value, or `None` at a clean end of input.
    ///
    /// # Errors
    /// If the reader fails or ends inside a value, or as [`Decode::decode`].
    fn next_float<O: ByteOrder, F: Decode>(&mut self) -> io::Result<Option<F>> {
        let mut buffer = [0; LONGEST];
        let bytes = read_one(self, &mut buffer, |bytes| F::decode::<O>(bytes).err())?;
        Ok(if bytes.is_empty() { None } else { Some(F::decode::<O>(bytes)?.0) })
    }

    /// Fills `out`, a slice of `f32` or `f64`, with values of format `F`.
    ///
    /// # Errors
    /// If the reader fails or ends, or as [`Decode::decode_slice`].
    fn read_floats<O: ByteOrder, F: Decode + Encode>(
        &mut self,
        out: &mut [impl Native],
    ) -> io::Result<Report> {
        F::codec::<O>().read_floats(self, out)
    }

    /// As [`read_floats`](Self::read_floats), but stops at a clean end of input.
    /// [`Report::values`] says how many were read.
    ///
    /// # Errors
    /// If the reader fails or ends inside a value, or as [`Decode::decode_slice`].
    fn next_floats<O: ByteOrder, F: Decode + Encode>(
        &mut self,
        out: &mut [impl Native],
    ) -> io::Result<Report> {
        F::codec::<O>().next_floats(self, out)
    }
}

impl<R: Read + ?Sized> ReadFloatExt for R {}

/// Writes floats to any [`Write`].
///
/// ```
/// use codec_core::{BigEndian, WriteFloatExt};
///
/// let mut file = Vec::new();
/// file.write_float::<BigEndian, _>(1f32)?;
/// file.write_floats::<BigEndian, f32>(&[2f64])?;
/// assert_eq!(file, [0x3f, 0x80, 0, 0, 0x40, 0, 0, 0]);
/// # Ok::<(), std::io::Error>(())
/// ```
pub trait WriteFloatExt: Write {
    /// Writes one value.
    ///
    /// # Errors
    /// If the writer fails.
    fn write_float<O: ByteOrder, F: Encode>(&mut self, value: F) -> io::Result<()> {
        with_bytes::<O, F, _>(value, |bytes| self.write_all(bytes))?
    }

    /// Writes a slice of `f32` or `f64` in format `F`.
    ///
    /// # Errors
    /// If the writer fails, or as [`Encode::encode_slice`].
    fn write_floats<O: ByteOrder, F: Decode + Encode>(
        &mut self,
        values: &[impl Native],
    ) -> io::Result<Report> {
        F::codec::<O>().write_floats(self, values)
    }
}

impl<W: Write + ?Sized> WriteFloatExt for W {}

impl Codec {
    /// Fills `out`, a slice of `f32` or `f64`, taking no byte past the last value.
    ///
    /// # Errors
    /// If the reader fails or ends, or as [`decode_slice`](Self::decode_slice).
    pub fn read_floats<N: Native>(
        &self,
        mut reader: impl Read,
        out: &mut [N],
    ) -> io::Result<Report> {
        let (report, read) = self.read_counted(&mut reader, out)?;
        if report.values < out.len() {
            return Err(ended(self.spec(), self.width()).at(report.values, read).into());
        }
        Ok(report)
    }

    /// Reads values until `out` is full or the input comes to a clean end. [`Report::values`] says
    /// how many were read.
    ///
    /// # Errors
    /// If the reader fails or ends inside a value, or as [`decode_slice`](Self::decode_slice).
    pub fn next_floats<N: Native>(
        &self,
        mut reader: impl Read,
        out: &mut [N],
    ) -> io::Result<Report> {
        Ok(self.read_counted(&mut reader, out)?.0)
    }

    /// Also says how many bytes were read.
    fn read_counted<N: Native>(
        &self,
        reader: &mut (impl Read + ?Sized),
        out: &mut [N],
    ) -> io::Result<(Report, usize)> {
        let (mut report, mut read, mut buffer) = (Report::default(), 0, [0; BUFFER]);
        for out in out.chunks_mut(self.width().map_or(1, |width| BUFFER / width)) {
            let (bytes, count) = if let Some(width) = self.width() {
                let len = fill(reader, &mut buffer[..out.len() * width])?;
                (&buffer[..len], len.div_ceil(width))
            } else {
                let bytes = read_one(reader, &mut buffer, |bytes| self.decode(bytes).err())?;
                (bytes, bytes.len().min(1))
            };
            let part = self.decode_slice(bytes, &mut out[..count]);
            report.merge(part.map_err(|error| error.after(report.values, read))?);
            read = read.saturating_add(bytes.len());
            if count < out.len() {
                break;
            }
        }
        Ok((report, read))
    }

    /// Writes a slice of `f32` or `f64`.
    ///
    /// # Errors
    /// If the writer fails, or as [`encode_slice`](Self::encode_slice). The values before the
    /// error's index have been written.
    pub fn write_floats<N: Native>(
        &self,
        mut writer: impl Write,
        values: &[N],
    ) -> io::Result<Report> {
        let (mut report, mut buffer) = (Report::default(), [0; BUFFER]);
        for block in values.chunks(BUFFER / self.max_len()) {
            let result = self.encode_slice(block, &mut buffer);
            let good = result.or_else(|error| {
                self.encode_slice(&block[..error.index().unwrap_or(0)], &mut buffer)
            })?;
            writer.write_all(&buffer[..good.bytes])?;
            report +=
                result.map_err(|error| error.after(report.values, report.values * N::WIDTH))?;
        }
        Ok(report)
    }
}

fn ended(spec: &Spec, width: Option<usize>) -> Error {
    Error::new(ErrorKind::Truncated { needed: width.unwrap_or(1), available: 0 }, spec)
}

/// Reads for as long as `fault` says that the value is cut off and the reader has more.
fn read_one<'a>(
    reader: &mut (impl Read + ?Sized),
    buffer: &'a mut [u8],
    fault: impl Fn(&[u8]) -> Option<Error>,
) -> io::Result<&'a [u8]> {
    let mut len = 0;
    while let Some(ErrorKind::Truncated { needed, .. }) = fault(&buffer[..len]).map(|e| e.kind())
        && let Some(room @ [_, ..]) = buffer.get_mut(len..needed)
    {
        len += fill(reader, room)?;
        if len < needed {
            break;
        }
    }
    Ok(&buffer[..len])
}

/// Reads until `buffer` is full or the input ends.
fn fill(reader: &mut (impl Read + ?Sized), buffer: &mut [u8]) -> io::Result<usize> {
    let mut len = 0;
    while len < buffer.len() {
        match reader.read(&mut buffer[len..]) {
            Ok(0) => break,
            Ok(read) => len += read,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(len)
}
