//! Big-endian bytes as a row of bit fields.

/// Cuts the bytes into fields of these widths, the most significant first.
pub fn split<const N: usize>(bytes: &[u8], widths: [u32; N]) -> [u128; N] {
    let word = bytes.iter().fold(0, |word, &byte| word << 8 | u128::from(byte));
    let mut below: u32 = widths.iter().sum();
    assert_eq!(below as usize, 8 * bytes.len());
    widths.map(|width| {
        below -= width;
        (word >> below) % (1 << width)
    })
}

/// The inverse of [`split`].
pub fn join<const N: usize>(fields: [u128; N], widths: [u32; N]) -> Vec<u8> {
    let word = fields.iter().zip(widths).fold(0u128, |word, (field, width)| {
        assert!(field >> width == 0, "{field} does not fit in {width} bits");
        word << width | field
    });
    word.to_be_bytes()[16 - widths.iter().sum::<u32>() as usize / 8..].to_vec()
}

/// Reads a field as two's complement.
pub fn signed(field: u128, width: u32) -> i64 {
    field as i64 - ((field >> (width - 1) << width) as i64)
}

/// The inverse of [`signed`].
pub fn twos_complement(value: i64, width: u32) -> u128 {
    let field = value.rem_euclid(1 << width) as u128;
    assert_eq!(signed(field, width), value);
    field
}
