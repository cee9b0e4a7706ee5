//! Whole frames give what their channels give one value at a time.

use floatcodec::internal::SimdLevel;
use floatcodec::{
    Channel, Codec, ErrorKind, Frame, FrameError, Native, NativeEndian, Options, Report, Status,
    Value, prelude::*,
};
use quickcheck::{Arbitrary, Gen};

use crate::data::{ABSENT, codec, formats, odd_values, plain_values};

/// A codec and its count, or else bytes to skip.
type Declared = (Option<Codec>, usize);

fn frame_of(list: &[Declared]) -> Frame<Vec<Channel>> {
    let channel = |&(codec, count): &Declared| {
        codec.map_or(Channel::skip(count), |codec| Channel::new(codec, count))
    };
    Frame::new(list.iter().map(channel).collect::<Vec<_>>()).unwrap()
}

/// Channels with runs among them, and some frames of their values.
fn random_frames(seed: u64) -> (Vec<Declared>, Vec<u8>) {
    let mut random = Gen::from_size_and_seed(1, seed);
    let fixed: Vec<_> =
        formats().into_iter().filter(|format| format.codec().width().is_some()).collect();
    let count = *random.choose(&[1, 1, 2, 17, 300]).unwrap();
    let (mut list, mut frames) = (vec![(None, 1)], vec![vec![0xee]; count]);
    for _ in 0..1 + seed % 6 {
        let format = *random.choose(&fixed).unwrap();
        let mut pool = if bool::arbitrary(&mut random) {
            odd_values(format, 50)
        } else {
            plain_values(format, 9)
        };
        // The x87 quiets these when the test itself moves a float.
        if cfg!(all(target_arch = "x86", not(target_feature = "sse2"))) {
            pool.retain(|bytes| {
                let value = format.codec().decode(bytes).map(|(x, _)| x.value());
                !matches!(value, Ok(Value::Nan(nan)) if nan.is_signalling())
            });
        }
        for _ in 0..*random.choose(&[1, 1, 3, 9]).unwrap() {
            let plain = format.codec().with_options(Options::new().saturate(true).substitute(0.0));
            let codec = *random
                .choose(&[
                    Some(plain),
                    Some(plain),
                    Some(plain),
                    plain.with_absent(ABSENT).ok(),
                    None,
                ])
                .unwrap();
            let values = *random.choose(&[0, 1, 1, 1, 2, 5, 20, 40]).unwrap();
            list.push((codec, if codec.is_some() { values } else { values * plain.max_len() }));
            for frame in &mut frames {
                (0..values).for_each(|_| frame.extend(random.choose(&pool).unwrap()));
            }
        }
    }
    (list, frames.concat())
}

/// Each value's codec and offset in `len` bytes of frames, row by row.
fn cells(list: &[Declared], len: usize) -> Vec<(Codec, usize)> {
    let (mut cells, mut offset) = (Vec::new(), 0);
    while offset < len {
        for &(codec, count) in list {
            for _ in 0..count {
                cells.extend(codec.map(|codec| (codec, offset)));
                offset += codec.map_or(1, |codec| codec.max_len());
            }
        }
    }
    cells
}

fn bytes_of<N: Native>(values: &[N]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_bytes::<NativeEndian>().as_ref().to_vec()).collect()
}

fn counts(report: Report) -> [usize; 6] {
    let [a, b, c, d] = [Status::Rounded, Status::Overflowed, Status::Underflowed, Status::Changed]
        .map(|status| report.count(status));
    [report.values(), report.non_numbers(), a, b, c, d]
}

fn both_ways<N: Native>(seed: u64) {
    let (list, bytes) = random_frames(seed);
    let (frame, cells) = (frame_of(&list), cells(&list, bytes.len()));
    let general =
        N::codec::<NativeEndian>().with_options(Options::new().simd_level(SimdLevel::Off));
    let (mut expected, mut read) = (vec![0; cells.len() * N::WIDTH], Report::default());
    for ((codec, offset), value) in cells.iter().zip(expected.chunks_mut(N::WIDTH)) {
        read += general.convert_from(codec, &bytes[*offset..][..codec.max_len()], value).unwrap();
    }

    let mut rows = vec![N::default(); cells.len()];
    assert_eq!(
        (frame.decode_rows(&bytes, &mut rows), bytes_of(&rows)),
        (Ok(read), expected),
        "seed {seed}"
    );
    let numeric = frame.channels().iter().zip(&list).filter(|(_, (codec, _))| codec.is_some());
    let column = |channel: &Channel| {
        rows.chunks(frame.row_len().max(1)).flat_map(|row| row[channel.values()].to_vec()).collect()
    };
    let expected: Vec<Vec<N>> = numeric.map(|(channel, _)| column(channel)).collect();
    let mut columns: Vec<_> =
        expected.iter().map(|column| vec![N::default(); column.len()]).collect();
    assert_eq!(frame.decode_columns(&bytes, &mut columns), Ok(read), "seed {seed}");
    assert!(bytes_of(&columns.concat()) == bytes_of(&expected.concat()), "seed {seed}");

    let (mut expected, mut written) = (vec![0x55; bytes.len()], Report::default());
    for ((codec, offset), &value) in cells.iter().zip(&rows) {
        written += codec.encode(value, &mut expected[*offset..]).unwrap();
    }
    let mut outs = [(); 2].map(|()| vec![0x55; bytes.len()]);
    let reports =
        [frame.encode_rows(&rows, &mut outs[0]), frame.encode_columns(&columns, &mut outs[1])];
    for (report, out) in reports.into_iter().zip(outs) {
        assert!((report.map(counts), &out) == (Ok(counts(written)), &expected), "seed {seed}");
        assert_eq!(report.unwrap().bytes_written(), if rows.is_empty() { 0 } else { bytes.len() });
    }
}

#[test]
fn random_frames_go_both_ways_as_rows_and_as_columns() {
    for seed in 0..300 {
        both_ways::<f32>(seed);
        both_ways::<f64>(seed);
    }
}

/// Twelve bytes and four values: a byte to skip, two `lis68`, an `fshort` and a `u8`.
fn sample(options: Options) -> Frame<Vec<Channel>> {
    let with = |name| Some(codec(name).with_options(options));
    frame_of(&[
        (None, 1),
        (with("lis68"), 1),
        (with("lis68"), 1),
        (with("fshort"), 1),
        (with("u8"), 1),
    ])
}

fn fault(result: Result<Report, FrameError>) -> (ErrorKind, Option<usize>, usize, Option<usize>) {
    let error = result.unwrap_err();
    (error.kind(), error.frame(), error.channel(), error.error().offset())
}

#[test]
fn the_first_fault_in_the_file_is_the_one_named_and_all_before_it_is_done() {
    let (frame, mut rows, mut out) =
        (sample(Options::new()), vec![1f32; 4 * 5000], vec![0; 12 * 5000]);
    (rows[4 * 4000 + 3], rows[4 * 4001 + 1]) = (300.0, f32::NAN);
    assert_eq!(
        fault(frame.encode_rows(&rows, &mut out)),
        (ErrorKind::Overflow, Some(4000), 4, Some(48_011))
    );
    assert_eq!(out[..48_011], b"\0\x40\xc0\0\0\x40\xc0\0\0\x40\x01\x01".repeat(4001)[..48_011]);
    rows[4 * 4000 + 3] = 1.0;
    let error = frame.encode_rows(&rows, &mut out).unwrap_err();
    assert!(
        error.to_string().starts_with("frame 4001, channel 2: lis68: the value is not a number"),
        "{error}"
    );

    let (strict, mut bytes) = (sample(Options::new().strict(true)), [0; 24]);
    bytes[17..21].copy_from_slice(&[0, 0, 0, 1]);
    let lost = ErrorKind::Inexact(Status::Underflowed);
    assert_eq!(fault(strict.decode_rows(&bytes, &mut [0f32; 8])), (lost, Some(1), 2, Some(17)));
    assert_eq!(
        fault(strict.decode_rows(&bytes[12..], &mut [0f32; 4])),
        (lost, Some(0), 2, Some(5))
    );
    assert_eq!(
        fault(strict.decode_columns(&bytes, &mut [[0f32; 2]; 4])),
        (lost, Some(1), 2, Some(17))
    );
}

#[test]
fn wrong_lengths_name_the_frame_and_the_channel() {
    use ErrorKind::{InvalidStride, OutputTooSmall};
    let (frame, cut) =
        (sample(Options::new()), |needed, available| ErrorKind::Truncated { needed, available });
    let decode = |bytes, values| fault(frame.decode_rows(&vec![0; bytes], &mut vec![0f64; values]));
    assert_eq!(decode(19, 4), (cut(4, 2), Some(1), 2, Some(17)));
    assert_eq!(decode(12, 8), (cut(1, 0), Some(1), 0, Some(12)));
    assert_eq!(decode(24, 6), (OutputTooSmall, Some(1), 3, Some(21)));
    let encode = |values, bytes| fault(frame.encode_rows(&vec![0f64; values], &mut vec![0; bytes]));
    assert_eq!(encode(8, 23), (OutputTooSmall, Some(1), 4, Some(23)));
    assert_eq!(encode(5, 24), (cut(8, 0), Some(1), 2, Some(17)));

    let columns =
        |lengths: &[usize]| lengths.iter().map(|&len| vec![0f32; len]).collect::<Vec<_>>();
    assert_eq!(
        fault(frame.decode_columns(&[0; 24], &mut columns(&[2, 2, 2]))),
        (InvalidStride, None, 4, None)
    );
    assert_eq!(
        fault(frame.decode_columns(&[0; 24], &mut columns(&[2; 5]))),
        (InvalidStride, None, 5, None)
    );
    assert_eq!(
        fault(frame.decode_columns(&[0; 24], &mut columns(&[2, 2, 1, 2]))),
        (OutputTooSmall, Some(1), 3, Some(21))
    );
    assert_eq!(
        fault(frame.decode_columns(&[0; 24], &mut columns(&[2, 3, 2, 2]))),
        (cut(1, 0), Some(2), 0, Some(24))
    );
    assert_eq!(
        fault(frame.encode_columns(&columns(&[2, 1, 2, 2]), &mut [0; 24])),
        (cut(4, 0), Some(1), 2, Some(17))
    );
}

#[test]
fn a_list_that_makes_no_frame_is_refused() {
    let refusal = |list: Vec<Channel>| {
        Frame::new(list).map(drop).map_err(|error| (error.kind(), error.channel()))
    };
    assert_eq!(refusal(vec![]), Err((ErrorKind::InvalidStride, 0)));
    assert_eq!(
        refusal(vec![Channel::skip(1), Channel::new(codec("compact"), 1)]),
        Err((ErrorKind::WidthMismatch, 1))
    );
    assert_eq!(
        refusal(vec![Channel::skip(1), Channel::new(codec("f32"), usize::MAX)]),
        Err((ErrorKind::InvalidStride, 1))
    );
}

#[test]
fn a_file_s_absent_value_applies_only_where_it_can() {
    let read = |name, absent: f64, value: f64| {
        let (frame, mut bytes, mut row) = (
            Frame::new([Channel::new(codec(name), 1).with_absent(absent)]).unwrap(),
            [0; 8],
            [0f64],
        );
        let len = codec(name).encode(value, &mut bytes).unwrap().bytes_written();
        frame.decode_rows(&bytes[..len], &mut row).unwrap();
        row[0]
    };
    assert_eq!(read("fshort", -99999.0, -32768.0), -32768.0);
    assert_eq!(read("i16be", -999.25, -999.0), -999.0);
    assert_eq!(read("u8", -999.0, 0.0), 0.0);
    assert!(read("i16be", -999.0, -999.0).is_nan() && read("fshort", -999.25, -999.25).is_nan());
}
