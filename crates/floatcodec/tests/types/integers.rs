//! The integers are formats, and that changes nothing in a program that does not use them as such.

use std::io::Cursor;

use byteorder::{ByteOrder, ReadBytesExt, WriteBytesExt};
use floatcodec::prelude::*;
use floatcodec::{AnyFloat, Ibm32, Options, Status, convert, convert_with};

#[test]
fn a_bare_literal_keeps_its_type() {
    let mut bytes = [0; 4];
    Ibm32::codec::<BigEndian>().with_absent(-999.25).unwrap().encode(f32::NAN, &mut bytes).unwrap();
    assert_eq!(bytes, [0xc3, 0x3e, 0x74, 0]);
    assert_eq!(AnyFloat::from(0.1).spec().name(), "f64");

    let tenth: f32 = convert(0.1).unwrap();
    assert_eq!(tenth, 0.1);
    assert_eq!(f32::from_value(16_777_217, Options::new()).unwrap().status, Status::Rounded);
    assert_eq!(Ibm32::encode_slice::<BigEndian>(&[0.5], &mut bytes).unwrap().values(), 1);
}

#[test]
fn the_prelude_stands_beside_byteorder_and_std() {
    let mut file = Vec::new();
    file.write_u32::<BigEndian>(7).unwrap();
    file.write_float::<BigEndian, i16>(-2).unwrap();
    assert_eq!((BigEndian::read_u32(&file), u32::from_be_bytes([0, 0, 0, 7])), (7, 7));

    let mut file = Cursor::new(file);
    assert_eq!(file.read_float::<BigEndian, u32>().unwrap(), 7);
    assert_eq!(file.read_i16::<BigEndian>().unwrap(), -2);

    let bits: u32 = 1.5f32.to_bits();
    assert_eq!(
        (f32::from_bits(bits), bits.to_le_bytes(), u32::BITS),
        (1.5, [0, 0, 0xc0, 0x3f], 32)
    );
}

#[test]
fn an_integer_is_rounded_once_on_its_way_to_a_float() {
    // Just past a tie of f32. As an f64 it would be the tie, and go down to the even neighbour.
    let n = (1i64 << 60) + (1 << 36) + 1;
    assert_ne!(n as f64 as f32, n as f32);
    assert_eq!(convert(n), Ok(n as f32));

    let mut out = [0f32; 100];
    i64::decode_slice::<LittleEndian>(&n.to_le_bytes().repeat(out.len()), &mut out).unwrap();
    assert_eq!(out, [n as f32; 100]);

    let odd = convert_with::<u64, i64>(i64::MAX as u64, Options::new()).unwrap();
    assert_eq!((odd.value, odd.status), (i64::MAX, Status::Exact));
}
