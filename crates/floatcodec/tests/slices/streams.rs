//! The `io` traits, over readers and writers that misbehave.

use std::io::{self, Read, Write};

use floatcodec::prelude::*;
use floatcodec::{Compact, Error, ErrorKind, Ibm32, VaxF};

/// Moves one byte at a time, and is interrupted before each.
struct Awkward<T>(T, bool);

impl<T> Awkward<T> {
    fn interrupt(&mut self) -> io::Result<()> {
        self.1 = !self.1;
        if self.1 { Err(io::ErrorKind::Interrupted.into()) } else { Ok(()) }
    }
}

impl<R: Read> Read for Awkward<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.interrupt()?;
        self.0.read(&mut buffer[..1])
    }
}

impl<W: Write> Write for Awkward<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.interrupt()?;
        self.0.write(&bytes[..1])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

fn inner(error: io::Error) -> (io::ErrorKind, Error) {
    (error.kind(), error.downcast().unwrap())
}

#[test]
fn values_and_slices_survive_short_and_interrupted_calls() -> io::Result<()> {
    let values: Vec<f64> = (0..5000).map(|i| f64::from(i) / 8.0).collect();
    let mut writer = Awkward(Vec::new(), false);
    writer.write_float::<LittleEndian, _>(VaxF::from_f32(153.0)?)?;
    writer.write_float::<BigEndian, _>(Compact::from(0.5083))?;
    writer.write_floats::<BigEndian, Ibm32>(&values)?;
    writer.write_floats::<BigEndian, Compact>(&values)?;
    writer.0.push(7);
    assert_eq!(writer.0[..7], [0x19, 0x44, 0, 0, 0x12, 0xa7, 0x5b]);

    let mut reader = Awkward(&writer.0[..], false);
    let (mut fixed, mut variable) = (vec![0.0; 5000], vec![0.0; 5000]);
    assert_eq!(reader.read_float::<LittleEndian, VaxF>()?.to_f32(), 153.0);
    assert_eq!(reader.read_float::<BigEndian, Compact>()?.to_f64(), 0.5083);
    reader.read_floats::<BigEndian, Ibm32>(&mut fixed)?;
    reader.read_floats::<BigEndian, Compact>(&mut variable)?;
    assert!(fixed == values && variable == values);
    assert_eq!(reader.0, [7], "nothing past the last value is taken");
    Ok(())
}

#[test]
fn a_clean_end_is_told_from_a_cut_off_value() -> io::Result<()> {
    assert!(io::empty().next_float::<BigEndian, Compact>()?.is_none());
    assert_eq!((&[0; 8][..]).next_floats::<BigEndian, Ibm32>(&mut [0f32; 3])?.values(), 2);
    assert_eq!((&[2, 3][..]).next_floats::<BigEndian, Compact>(&mut [0f32; 3])?.values(), 2);

    let cut = |error| {
        let (kind, error) = inner(error);
        assert_eq!(kind, io::ErrorKind::UnexpectedEof);
        let ErrorKind::Truncated { available, .. } = error.kind() else { panic!("{error}") };
        (available, error.index(), error.offset())
    };
    let out = &mut [0f32; 3];
    assert_eq!(cut(io::empty().read_float::<BigEndian, Ibm32>().unwrap_err()), (0, None, None));
    assert_eq!(cut((&[0; 3][..]).next_float::<BigEndian, Ibm32>().unwrap_err()).0, 3);
    assert_eq!(cut((&[0x12, 0xa7][..]).next_float::<BigEndian, Compact>().unwrap_err()).0, 2);
    let error = (&[0; 9][..]).next_floats::<BigEndian, Ibm32>(out).unwrap_err();
    assert_eq!(cut(error), (1, Some(2), Some(8)));
    let error = (&[0, 1, 2][..]).read_floats::<BigEndian, Compact>(out).unwrap_err();
    assert_eq!(cut(error), (0, Some(2), Some(3)));
    Ok(())
}

#[test]
fn an_endless_value_is_refused_and_a_bad_one_stops_a_write() {
    let (kind, error) = inner(io::repeat(0xff).read_float::<BigEndian, Compact>().unwrap_err());
    assert_eq!((kind, error.kind()), (io::ErrorKind::InvalidData, ErrorKind::ExponentOutOfRange));

    let (mut values, mut file) = (vec![1f32; 6000], Vec::new());
    values[5000] = f32::NAN;
    let (_, error) = inner(file.write_floats::<BigEndian, Ibm32>(&values).unwrap_err());
    assert_eq!((error.index(), file.len()), (Some(5000), 20_000));
}
