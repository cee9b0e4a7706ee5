//! Lengths, strides, absent values and conversion in place.

use floatcodec::prelude::*;
use floatcodec::{Compact, Error, ErrorKind, Ibm32, Options, Report, Status};

use crate::data::{codec, formats, plain_values};

fn fault(result: Result<Report, Error>) -> (ErrorKind, Option<usize>, Option<usize>) {
    let error = result.unwrap_err();
    (error.kind(), error.index(), error.offset())
}

const fn cut(needed: usize, available: usize) -> ErrorKind {
    ErrorKind::Truncated { needed, available }
}

#[test]
fn a_slice_of_the_wrong_length_is_an_error_with_its_position() {
    let decode =
        |len, out| fault(Ibm32::decode_slice::<BigEndian>(&vec![0; len], &mut vec![0f32; out]));
    assert_eq!(decode(402, 101), (cut(4, 2), Some(100), Some(400)));
    assert_eq!(decode(402, 100), (cut(4, 2), Some(100), Some(400)));
    assert_eq!(decode(400, 101), (cut(4, 0), Some(100), Some(400)));
    assert_eq!(decode(400, 99), (ErrorKind::OutputTooSmall, Some(99), Some(396)));

    let short = Ibm32::decode_slice::<BigEndian>(&[0; 8], &mut [0f32]).unwrap_err();
    assert_eq!(short.format(), "ibm32");

    let full = Ibm32::encode_slice::<BigEndian>(&[1f64; 3], &mut [0; 11]);
    assert_eq!(fault(full), (ErrorKind::OutputTooSmall, Some(2), Some(16)));
    let compact = Compact::decode_slice::<BigEndian>(&[2, 0, 1, 0x12, 0xa7], &mut [0f64; 3]);
    assert_eq!(fault(compact), (cut(3, 2), Some(2), Some(3)));
}

#[test]
fn an_error_deep_in_a_slice_has_its_index_and_leaves_those_before_it_done() {
    let (mut values, mut out) = (vec![1f32; 5000], vec![0; 20_000]);
    values[4321] = f32::NAN;
    let result = Ibm32::encode_slice::<BigEndian>(&values, &mut out);
    assert_eq!(fault(result), (ErrorKind::NotANumber, Some(4321), Some(17_284)));
    assert_eq!(out[..17_284], [0x41, 0x10, 0, 0].repeat(4321));
}

#[test]
fn a_channel_goes_into_frames_and_comes_back() {
    for format in formats() {
        let Some(width) = format.codec().width() else { continue };
        for (per_frame, frame_count) in
            [(1, 0), (1, 1), (1, 2500), (3, 900), (7, 50), (31, 40), (63, 20), (65, 9), (2100, 2)]
        {
            let (offset, run) = (5, per_frame * width);
            let frame_len = offset + run + 2;
            let dense = plain_values(format, per_frame * frame_count).concat();
            let framed = |run: &[u8]| [&[0xee; 5], run, &[0xee; 2]].concat();
            let frames: Vec<u8> = dense.chunks(run).flat_map(framed).collect();
            let decode = |bytes| format.codec().decode(bytes).unwrap().0.to_f64();
            let values: Vec<f64> = dense.chunks(width).map(decode).collect();

            let codec = format.codec().repeated(per_frame);
            let mut decoded = vec![0.0; values.len()];
            let without_padding = &frames[..frames.len().saturating_sub(2)];
            let report = codec.decode_strided(without_padding, offset, frame_len, &mut decoded);
            assert_eq!((report.unwrap().values(), &decoded), (values.len(), &values), "{format}");

            let mut encoded = vec![0xee; frames.len()];
            codec.encode_strided(&values, offset, frame_len, &mut encoded).unwrap();
            assert!(encoded == frames, "{format}, {per_frame} a frame");
        }
    }
}

#[test]
fn a_stride_that_does_not_fit_is_an_error() {
    let decode = |per_frame, len, offset, frame_len, out| {
        let codec = codec("ibm32").repeated(per_frame);
        fault(codec.decode_strided(&vec![0; len], offset, frame_len, &mut vec![0f32; out]))
    };
    let invalid = (ErrorKind::InvalidStride, None, None);
    assert_eq!(decode(1, 20, 7, 10, 2), invalid);
    assert_eq!(decode(1, 20, 0, 0, 2), invalid);
    assert_eq!(decode(0, 20, 0, 10, 2), invalid);
    assert_eq!(decode(usize::MAX, 20, usize::MAX, usize::MAX, 2), invalid);
    assert_eq!(decode(1, 20, 6, 10, 1), (ErrorKind::OutputTooSmall, Some(1), Some(16)));
    assert_eq!(decode(1, 20, 6, 10, 3), (cut(4, 0), Some(2), Some(26)));
    assert_eq!(decode(1, 19, 6, 10, 1), (cut(4, 3), Some(1), Some(16)));
    assert_eq!(decode(1, 11, 6, 10, 1), (cut(4, 0), Some(1), Some(16)));
    assert_eq!(decode(2, 16, 2, 10, 3), (cut(4, 0), Some(3), Some(16)));
    assert_eq!(decode(1, 4, 0, usize::MAX, 2), (cut(4, 0), Some(1), Some(usize::MAX)));

    let variable = codec("compact").decode_strided(&[2], 0, 1, &mut [0f32]);
    assert_eq!(fault(variable).0, ErrorKind::WidthMismatch);
    let full = codec("ibm32").encode_strided(&[1f32; 2], 6, 10, &mut [0; 19]);
    assert_eq!(fault(full), (ErrorKind::OutputTooSmall, Some(1), Some(4)));
}

#[test]
fn a_strided_error_names_its_place_and_writes_nothing_after_it() {
    let mut frames = vec![0; 30_000];
    frames[2000 * 10 + 6..][..4].fill(0x7f);
    let strict = codec("ibm32").with_options(Options::new().strict(true));
    let result = strict.decode_strided(&frames, 6, 10, &mut [0f32; 3000]);
    assert_eq!(fault(result), (ErrorKind::Inexact(Status::Overflowed), Some(2000), Some(20_006)));

    let (mut values, mut frames) = ([1f32; 3000], vec![0; 30_000]);
    values[2000] = f32::INFINITY;
    let result = codec("ibm32").encode_strided(&values, 6, 10, &mut frames);
    assert_eq!(fault(result), (ErrorKind::Infinity, Some(2000), Some(8000)));
    assert_eq!(frames.iter().rposition(|&byte| byte != 0), Some(19_997));
}

#[test]
fn the_absent_value_becomes_nan_and_comes_back() {
    // FSHORT has only -999 and -999.5. Whichever stands for it must do so both ways.
    for name in ["lis68", "fshort", "ibm32", "vaxf", "f32be", "f64le", "medfloat32be", "compact"] {
        let codec = codec(name).with_absent(-999.25).unwrap();
        let (mut bytes, mut back) = ([0; 72], [0f32; 3]);
        let written = codec.encode_slice(&[1.0, f32::NAN, -998.0], &mut bytes).unwrap();
        let bytes = &bytes[..written.bytes_written()];
        let read = codec.decode_slice(bytes, &mut back).unwrap();
        assert!(back[0] == 1.0 && back[1].is_nan() && back[2] == -998.0, "{name}: {back:?}");
        assert!(written.is_exact() && read.is_exact(), "{name}");
        assert_eq!((written.non_numbers(), read.non_numbers()), (1, 1));

        crate::data::codec(name).decode_slice(bytes, &mut back).unwrap();
        assert!((back[1] + 999.25).abs() <= 0.25, "{name}: {back:?}");
    }
    assert!(codec("f16").with_absent(-1e30).is_err());
}

#[test]
fn a_buffer_converts_in_place_and_an_error_leaves_the_rest_untouched() {
    let (ibm, native) = (codec("ibm32"), f32::codec::<floatcodec::NativeEndian>());
    let original = [0xc2, 0x76, 0xa0, 0].repeat(5000);
    let mut buffer = original.clone();
    assert_eq!(native.convert_in_place(&ibm, &mut buffer).unwrap().values(), 5000);
    assert_eq!(buffer, (-118.625f32).to_ne_bytes().repeat(5000));

    buffer[12_000..12_004].copy_from_slice(&f32::NAN.to_ne_bytes());
    let before = buffer.clone();
    let result = ibm.convert_in_place(&native, &mut buffer);
    assert_eq!(fault(result), (ErrorKind::NotANumber, Some(3000), Some(12_000)));
    assert_eq!(buffer, [&original[..12_000], &before[12_000..]].concat());

    let widening = codec("f64be").convert_in_place(&ibm, &mut buffer);
    assert_eq!(fault(widening).0, ErrorKind::WidthMismatch);
    assert_eq!(fault(native.convert_in_place(&ibm, &mut [0; 7])), (cut(4, 3), Some(1), Some(4)));
}
