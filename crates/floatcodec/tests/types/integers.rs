//! The integers are formats, and that changes nothing in a program that does not use them as such.

use std::io::Cursor;

use byteorder::{ByteOrder, ReadBytesExt, WriteBytesExt};
use floatcodec::prelude::*;
use floatcodec::{
    AnyFloat, ErrorKind, I24, I48, Ibm32, Options, Status, U24, U48, convert, convert_with,
};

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
fn the_odd_widths_convert_to_and_from_primitive_integers() {
    assert_eq!([I24::MIN, I24::MAX].map(i32::from), [-(1 << 23), (1 << 23) - 1]);
    assert_eq!([U24::MIN, U24::MAX].map(u32::from), [0, (1 << 24) - 1]);
    assert_eq!([I48::MIN, I48::MAX].map(i64::from), [-(1 << 47), (1 << 47) - 1]);
    assert_eq!([U48::MIN, U48::MAX].map(u64::from), [0, (1 << 48) - 1]);
    assert_eq!(I24::try_from(-123).map(I24::to_bits), Ok([0xff, 0xff, 0x85]));
    assert_eq!(U48::try_from(1u64 << 48).unwrap_err().kind(), ErrorKind::Overflow);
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
