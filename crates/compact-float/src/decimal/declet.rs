//! Three decimal digits in ten bits.
//!
//! Bits 7, 4 and 0 are the digits' lowest bits. What is left of a digit, its half, is 0 to 3, or 4
//! for an 8 or a 9. Three fields of two bits hold the halves that are small, and say which are not.

use super::size::DECLET_BITS;

const DECLETS: usize = 1 << DECLET_BITS;

/// The most declets whose digits a `u64` holds. One register is several times quicker than two.
const PER_WORD: u32 = 6;
const WORD_UNIT: u128 = 1000u128.pow(PER_WORD);

const fn decode(declet: usize) -> u16 {
    const LARGE: usize = 4;
    let (high, middle, low) = (declet >> 8, declet >> 5 & 0b11, declet >> 1 & 0b11);
    let any_is_large = declet >> 3 & 1 == 1;
    let [hundreds, tens, ones] = match (any_is_large, low, middle) {
        (false, _, _) => [high, middle, low],
        (true, 0, _) => [high, middle, LARGE],
        (true, 1, _) => [high, LARGE, middle],
        (true, 2, _) => [LARGE, middle, high],
        (true, _, 0) => [LARGE, LARGE, high],
        (true, _, 1) => [LARGE, high, LARGE],
        (true, _, 2) => [high, LARGE, LARGE],
        (true, _, _) => [LARGE; 3],
    };
    let lowest_bits = 100 * (declet >> 7 & 1) + 10 * (declet >> 4 & 1) + (declet & 1);
    (2 * (100 * hundreds + 10 * tens + ones) + lowest_bits) as u16
}

/// Each declet's number, and each number's declet.
struct Tables {
    numbers: [u16; DECLETS],
    declets: [u16; 1000],
}

static TABLES: Tables = {
    let mut tables = Tables { numbers: [0; DECLETS], declets: [0; 1000] };
    // Downwards, so that of the declets with spare bits, the one with them clear is written.
    let mut declet = DECLETS;
    while declet > 0 {
        declet -= 1;
        tables.numbers[declet] = decode(declet);
        tables.declets[decode(declet) as usize] = declet as u16;
    }
    tables
};

/// The number in the lowest `count` declets of `bits`.
#[inline(always)]
pub(super) fn from_declets(bits: u128, count: u32) -> u128 {
    let word = |bits: u64, count: u32| {
        let number = |index| TABLES.numbers[(bits >> (index * DECLET_BITS)) as usize % DECLETS];
        u128::from((0..count).rev().fold(0, |n, index| n * 1000 + u64::from(number(index))))
    };
    let high = word((bits >> (PER_WORD * DECLET_BITS)) as u64, count.saturating_sub(PER_WORD));
    high * WORD_UNIT + word(bits as u64, count.min(PER_WORD))
}

/// The digit of `n` that is above `count` declets, and those declets.
#[inline(always)]
pub(super) const fn to_declets(n: u128, count: u32) -> (u32, u128) {
    if count <= PER_WORD {
        return word_to_declets(n as u64, count);
    }
    let (high, low) = if n < WORD_UNIT { (0, n) } else { (n / WORD_UNIT, n % WORD_UNIT) };
    let (first, high) = word_to_declets(high as u64, count - PER_WORD);
    (first, high << (PER_WORD * DECLET_BITS) | word_to_declets(low as u64, PER_WORD).1)
}

#[inline(always)]
const fn word_to_declets(mut n: u64, count: u32) -> (u32, u128) {
    let (mut declets, mut index) = (0, 0);
    while index < count {
        declets |= (TABLES.declets[(n % 1000) as usize] as u64) << (index * DECLET_BITS);
        (n, index) = (n / 1000, index + 1);
    }
    (n as u32, declets as u128)
}
