//! What must hold of any bytes, in either edition of compact float.

use compact_float::prelude::*;
use compact_float::{CompactFloat, Edition, ErrorKind, Value};

pub fn check<E: Edition>(bytes: &[u8]) {
    let decode = CompactFloat::<E>::decode::<BigEndian>;
    let (x, len) = match decode(bytes) {
        Ok((x, rest)) => (x, bytes.len() - rest.len()),
        Err(error) => {
            let wants_more = matches!(error.kind(), ErrorKind::Truncated { .. });
            return assert!(!wants_more || bytes.len() < CompactFloat::<E>::MAX_LEN);
        }
    };
    assert_eq!(decode(&bytes[..len]).unwrap().0.unpack(), x.unpack());
    assert!(matches!(decode(&bytes[..len - 1]).unwrap_err().kind(), ErrorKind::Truncated { .. }));

    // What was read fits in as few bytes again.
    let mut again = vec![0; len];
    x.encode::<BigEndian>(&mut again).unwrap();
    let back = decode(&again).unwrap().0;
    assert!(back == x || back.unpack() == x.unpack());

    if let Value::Finite(_) = x.unpack() {
        assert_eq!(x.to_string().parse(), Ok(x));
        assert_eq!(x.to_string().parse().map(f64::to_bits), Ok(x.to_f64().to_bits()));
    }
}
