//! Scales, pictures, word orders and packed groups in bulk, against one value at a time.

use floatcodec::internal::{Event, trace};
use floatcodec::{Channel, Codec, ErrorKind, Frame, NamedFormat, Options, Rounding, Status};
use quickcheck::{Arbitrary, Gen};

use crate::kernels::{check, convertible};

const SCALED: [&str; 28] = [
    "i16le*0.01",
    "i16be*-0.1+1",
    "u8*0.5-40",
    "i8*100",
    "u16le*2^-9",
    "i16le*10/663-20480/663",
    "u16be*0.0018310546875+273.15",
    "i16le*0.00183111056852321+0.333333333333333",
    "i32le*1e-7",
    "i32be*1/131071",
    "s9 display",
    "u32be*1/3",
    "i24le*0.001",
    "i64le*0.01",
    "u64be*1000-0.5",
    "lis70*0.3048+12",
    "f32le*0.1",
    "f32be*-1.8+32",
    "f16le*2^-9",
    "ibm32*3",
    "medfloat16le*0.1",
    "s9(7)v99 comp-3",
    "9(15) comp-6",
    "s9(16)v9(2) comp-3*1/7",
    "s9(5)pp display",
    "s9(9)v9(6) display-overpunch",
    "9(3)v9 display-ascii",
    "s9(16)v99 comp",
];

fn named(name: &str) -> Codec {
    name.parse::<NamedFormat>().unwrap().codec()
}

fn natives() -> [Codec; 2] {
    let order = if cfg!(target_endian = "little") { "le" } else { "be" };
    ["f32", "f64"].map(|name| named(&format!("{name}{order}")))
}

fn bytes_of(codec: &Codec, text: &str) -> Option<Vec<u8>> {
    let mut bytes = vec![0; codec.max_len()];
    codec.encode_text(text, &mut bytes).ok().map(|_| bytes)
}

/// Raw numbers of every length, and some bytes that may be anything.
fn stored_values(codec: &Codec) -> Vec<Vec<u8>> {
    let mut random = Gen::from_size_and_seed(1, 7);
    let mut values = Vec::new();
    for index in 0..300 {
        let number =
            i64::from_le_bytes([(); 8].map(|()| u8::arbitrary(&mut random))) >> (index % 64);
        values.extend(bytes_of(&codec.without_scale(), &number.to_string()));
        if index % 10 == 0 {
            values.push((0..codec.max_len()).map(|_| u8::arbitrary(&mut random)).collect());
        }
    }
    values.extend(["0", "-0", "7", "nan", "inf"].iter().filter_map(|text| bytes_of(codec, text)));
    values
}

fn all_options() -> impl Iterator<Item = Options> {
    let modes = Rounding::ALL.iter().map(|&mode| Options::new().rounding(mode));
    let plain = Options::new();
    modes.chain([plain.strict(true), plain.exact_value(true), plain.saturate(true).substitute(1.0)])
}

/// One value that needs the general path sends its block there, so each also goes in a block alone.
fn check_each(source: &Codec, target: &Codec, values: &[Vec<u8>]) {
    for options in all_options() {
        check(source, target, &convertible(source, target, values, options).repeat(3), options, 1);
        values.iter().for_each(|value| check(source, target, &value.repeat(2), options, 0));
    }
}

fn with_and_without_absent(codec: Codec) -> impl Iterator<Item = Codec> {
    let seven = codec.decode(&bytes_of(&codec.without_scale(), "7").unwrap()).unwrap().0;
    [codec, codec.with_absent(seven).unwrap()].into_iter()
}

#[test]
fn decoding_a_scale_or_a_picture_in_bulk_changes_no_result() {
    for codec in SCALED.map(named).into_iter().flat_map(with_and_without_absent) {
        let values = stored_values(&codec);
        natives().iter().for_each(|native| check_each(&codec, native, &values));
    }
}

#[test]
fn encoding_a_scale_or_a_picture_in_bulk_changes_no_result() {
    for codec in SCALED.map(named).into_iter().flat_map(with_and_without_absent) {
        let values = stored_values(&codec).into_iter().step_by(7);
        let points = values.flat_map(|bytes| {
            let value = codec.decode(&bytes).unwrap().0;
            let (x, next) = (value.to_f64(), value.next_up().unwrap_or(value).to_f64());
            [x, x / 2.0 + next / 2.0, 0.9 * x + 0.1 * next]
        });
        let edges = [0.0, -0.0, 1e-30, -1e-310, 1e30, f64::NAN, f64::INFINITY];
        let points: Vec<f64> = points.chain(edges).collect();
        let around = |x: f64| [x.next_down(), x, x.next_up()].map(|x| x.to_ne_bytes().to_vec());
        let narrow = |x: f32| [x.next_down(), x, x.next_up()].map(|x| x.to_ne_bytes().to_vec());
        let [single, double] = natives();
        check_each(&single, &codec, &Vec::from_iter(points.iter().flat_map(|&x| narrow(x as f32))));
        check_each(&double, &codec, &Vec::from_iter(points.iter().flat_map(|&x| around(x))));
    }
}

#[test]
fn the_usual_scales_and_pictures_use_the_cpu() {
    for name in ["i16le*0.01", "u8*0.5-40", "i16le*10/663-20480/663", "s9(7)v99 comp-3"] {
        let (codec, values) = (named(name), [21.5f64; 40]);
        let mut bytes = vec![0; values.len() * codec.max_len()];
        let encoding = trace(|| _ = codec.encode_slice(&values, &mut bytes).unwrap());
        let decoding = trace(|| _ = codec.decode_slice(&bytes, &mut [0.0f64; 40]).unwrap());
        assert!(encoding.contains(&Event::Scale) && decoding.contains(&Event::Scale), "{name}");
    }
}

#[test]
fn a_word_order_moves_only_the_bytes() {
    for (name, plain, letters) in [
        ("i32cdab", "i32be", "cdab"),
        ("u32badc", "u32be", "badc"),
        ("f64ghefcdab", "f64be", "ghefcdab"),
        ("i64badcfehg*0.1", "i64be*0.1", "badcfehg"),
    ] {
        let (codec, plain, [_, double]) = (named(name), named(plain), natives());
        let values = vec![stored_values(&plain).concat(); 5].concat();
        let reorder =
            |value: &[u8]| letters.bytes().map(|it| value[usize::from(it - b'a')]).collect();
        let moved = values.chunks(letters.len()).map(reorder).collect::<Vec<Vec<_>>>().concat();
        let floats = crate::data::convert(&plain, &double, &values, 0);
        assert_eq!(crate::data::convert(&codec, &double, &moved, 1), floats, "{name}");
        assert_eq!(crate::data::convert(&plain, &codec, &values, 1).0, moved, "{name}");
        assert_eq!(codec.bits(&moved), plain.bits(&values));
    }
}

const GROUPS: [(&str, usize, usize); 5] = [
    ("segd8015", 4, 10),
    ("segd8015le*0.25", 4, 10),
    ("seg2-20", 4, 10),
    ("seg2-20be", 4, 10),
    ("e2m1x2", 2, 1),
];

/// Numbers that every packed format holds.
fn samples(count: usize) -> Vec<f64> {
    [1.0, -2.0, 3.0, 0.0, -6.0, 4.0, 2.0].into_iter().cycle().take(count).collect()
}

#[test]
fn a_packed_group_takes_any_count_and_pads_with_zeros() {
    for (name, values, bytes) in GROUPS {
        for count in (0..10).chain([1023, 1024, 1025, 4099, 8192]) {
            let (codec, samples) = (named(name), samples(count));
            let mut stored = vec![0xff; count.div_ceil(values) * bytes];
            let report = codec.encode_slice(&samples, &mut stored).unwrap();
            assert_eq!((report.values(), report.bytes_written()), (count, stored.len()));
            for len in [count, count.next_multiple_of(values)] {
                let mut back = vec![9.0; len];
                assert!(codec.decode_slice(&stored, &mut back).unwrap().is_exact());
                assert!(back[..count] == samples && back[count..].iter().all(|&x| x == 0.0));
            }
            for other in ["compact", "seg2-20", "i32cdab", "s9 comp-3"].map(named) {
                let (mut between, mut back) =
                    (vec![0; 24 * (count + 4)], vec![0; stored.len() + 2]);
                let len =
                    other.convert_from(&codec, &stored, &mut between).unwrap().bytes_written();
                codec.convert_from(&other, &between[..len], &mut back).unwrap();
                assert_eq!(back[..stored.len()], stored, "{name} through {other:?}");
            }
        }
    }
}

#[test]
fn a_fault_in_a_packed_group_has_its_place() {
    let (codec, mut stored) = (named("segd8015"), [0; 20]);
    let fault = |error: floatcodec::Error| (error.kind(), error.index(), error.offset());
    let cut = ErrorKind::Truncated { needed: 10, available: 3 };
    let read = |len, count| codec.decode_slice(&[0; 20][..len], &mut vec![0.0f32; count]);
    assert_eq!(read(13, 8).map_err(fault), Err((cut, Some(4), Some(10))));
    assert_eq!(read(20, 4).map_err(fault), Err((ErrorKind::OutputTooSmall, Some(4), Some(10))));
    assert!(matches!(read(10, 5).unwrap_err().kind(), ErrorKind::Truncated { .. }));

    let error = codec.encode_slice(&[1.0, 1.0, 1.0, 1.0, 2.0, 1e9], &mut stored).unwrap_err();
    assert_eq!(fault(error), (ErrorKind::Overflow, Some(5), Some(40)));
    let mut done = [0.0f64; 5];
    codec.decode_slice(&stored, &mut done).unwrap();
    assert_eq!(done, [1.0, 1.0, 1.0, 1.0, 2.0]);
    let error = codec.encode_slice(&[1.0f32; 5], &mut stored[..19]).unwrap_err();
    assert_eq!((error.kind(), error.index()), (ErrorKind::OutputTooSmall, Some(4)));

    assert_eq!(codec.decode(&stored).unwrap_err().kind(), ErrorKind::WidthMismatch);
    assert_eq!(codec.encode(1.0, &mut stored).unwrap_err().kind(), ErrorKind::WidthMismatch);
}

#[test]
fn frames_and_strides_take_every_kind() {
    let channels = [
        ("i16le*0.01", 2),
        ("i16le*0.5", 1),
        ("s999v9 comp-3", 1),
        ("s9(4) comp-3", 1),
        ("segd8015", 8),
        ("segd8015", 3),
        ("segd8015", 4),
        ("e2m1x2", 3),
        ("i32cdab", 2),
        ("i32le", 1),
    ]
    .map(|(name, count)| Channel::new(named(name), count));
    let frame = Frame::new(channels).unwrap();
    assert_eq!((frame.byte_len(), frame.row_len()), (66, 26));
    for count in [1, 2, 700] {
        let rows = samples(count * frame.row_len());
        let (mut bytes, mut back) = (vec![0; count * frame.byte_len()], vec![0.0; rows.len()]);
        assert_eq!(frame.encode_rows(&rows, &mut bytes).unwrap().count(Status::Exact), rows.len());
        frame.decode_rows(&bytes, &mut back).unwrap();
        assert_eq!(back, rows);
        for channel in frame.channels() {
            let of_channel = rows.chunks(frame.row_len()).flat_map(|row| &row[channel.values()]);
            let expected: Vec<f64> = of_channel.copied().collect();
            let codec = channel.codec().unwrap().repeated(channel.values().len());
            let (mut curve, offset) = (vec![0.0; expected.len()], channel.bytes().start);
            codec.decode_strided(&bytes, offset, frame.byte_len(), &mut curve).unwrap();
            assert_eq!(curve, expected, "{channel:?}");
            let mut again = bytes.clone();
            again[channel.bytes()].fill(0xee);
            codec.encode_strided(&curve, offset, frame.byte_len(), &mut again).unwrap();
            assert_eq!(again, bytes, "{channel:?}");
        }
    }
}
