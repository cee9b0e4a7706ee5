//! serde loses nothing, and its forms stay as they are.

use floatcodec::{Compact, Decimal32, Ibm32, Medfloat16, Sas, VaxF};
use serde_json::{from_str, to_string};

use crate::samples::{all_types, bytes, samples};

#[test]
fn every_pattern_returns_from_json_and_from_postcard() {
    macro_rules! check {
        ($type:ty) => {
            for x in samples::<$type>(300) {
                let json = to_string(&x).unwrap();
                assert_eq!(bytes(from_str::<$type>(&json).unwrap()), bytes(x), "{json}");
                let mut buffer = [0; 32];
                let binary = postcard::to_slice(&x, &mut buffer).unwrap();
                assert_eq!(binary[1..], bytes(x));
                assert_eq!(bytes(postcard::from_bytes::<$type>(binary).unwrap()), bytes(x));
            }
        };
    }
    all_types!(check);
}

#[test]
fn json_has_the_text_wherever_that_reads_back() {
    let values = (
        [0xe0c8, 0x0800].map(Medfloat16::from_bits),
        [0x4299_0000, 0x4309_9000].map(Ibm32::from_bits),
        (Sas::from_bits(*b"R\0"), VaxF::RESERVED_OPERAND),
        Compact::from(Decimal32::from_bits(0xfe00_8410)),
    );
    assert_eq!(
        to_string(&values).unwrap(),
        r#"[["2.00","NRes"],["153","0x43099000"],[".R","NaN"],"0x8090c105"]"#
    );
}

#[test]
fn what_is_not_one_value_is_refused() {
    for json in [
        "1.5",
        r#""1e99""#,
        r#""36.85""#,
        r#""one""#,
        r#""0x07f""#,
        r#""0x07""#,
        r#""0x07ff00""#,
        r#""0x07fg""#,
    ] {
        assert!(from_str::<Medfloat16>(json).is_err(), "{json}");
    }
}
