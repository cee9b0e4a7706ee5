//! One character for each digit, with the sign folded into the last: the `display` usages.

use codec_core::internal::DigitCoding;
use codec_core::{Spec, Value};

use crate::nibbles::{self, BITS, MASK, MINUS, NO_SIGN, PLUS, UNSIGNED, WORD_DIGITS};

pub(crate) static EBCDIC: DigitCoding = coding::<Ebcdic>("display");
pub(crate) static OVERPUNCH: DigitCoding = coding::<Overpunch>("display-overpunch");
pub(crate) static ASCII: DigitCoding = coding::<Ascii>("display-ascii");

/// A character set, and its way to mark a sign.
trait Characters {
    const ZERO: u8;
    const SPACE: u8;
    /// The sign nibbles, each with the last characters that have it, from 0 to 9. An encoder takes
    /// the first that has its sign, or else the first of all.
    const SIGNS: &[(u8, [u8; 10])];

    /// For each last character, its digit and then its sign, as in `comp-3`.
    const LAST: [u8; 256] = {
        let (mut table, mut index) = ([NO_SIGN; 256], 0);
        while index < 10 * Self::SIGNS.len() {
            let ((sign, characters), digit) = (Self::SIGNS[index / 10], index % 10);
            table[characters[digit] as usize] = (digit as u8) << BITS | sign;
            index += 1;
        }
        table
    };
}

struct Ebcdic;
/// EBCDIC's zoned digits after they have been translated as text.
struct Overpunch;
/// The form that compilers for Unix and Windows write by default.
struct Ascii;

impl Characters for Ebcdic {
    const ZERO: u8 = UNSIGNED << BITS;
    const SPACE: u8 = 0x40;
    const SIGNS: &[(u8, [u8; 10])] =
        &[zone(0xf), zone(0xa), zone(0xb), zone(0xc), zone(0xd), zone(0xe)];
}

/// The digits that have this sign in their top nibble.
const fn zone(sign: u8) -> (u8, [u8; 10]) {
    let (mut characters, mut digit) = ([0; 10], 0);
    while digit < characters.len() {
        (characters[digit], digit) = (sign << BITS | digit as u8, digit + 1);
    }
    (sign, characters)
}

impl Characters for Overpunch {
    const ZERO: u8 = b'0';
    const SPACE: u8 = b' ';
    const SIGNS: &[(u8, [u8; 10])] =
        &[(UNSIGNED, *b"0123456789"), (PLUS, *b"{ABCDEFGHI"), (MINUS, *b"}JKLMNOPQR")];
}

impl Characters for Ascii {
    const ZERO: u8 = b'0';
    const SPACE: u8 = b' ';
    const SIGNS: &[(u8, [u8; 10])] = &[(UNSIGNED, *b"0123456789"), (MINUS, *b"pqrstuvwxy")];
}

const fn coding<C: Characters>(name: &'static str) -> DigitCoding {
    let width = |spec: &Spec| spec.digits() as usize;
    DigitCoding { name, width, read: read::<C>, write: write::<C>, read_many: read_many::<C> }
}

fn read<C: Characters>(spec: &Spec, field: &[u8]) -> Value {
    let [leading @ .., last] = field else { return Value::Invalid };
    let last = const { &C::LAST }[usize::from(*last)];
    let leading = leading.iter().skip_while(|&&character| character == C::SPACE);
    let digits = leading.map(|character| character.wrapping_sub(C::ZERO)).chain([last >> BITS]);
    nibbles::number(spec, digits, last & MASK)
}

fn write<C: Characters>(spec: &Spec, negative: bool, size: u128, field: &mut [u8]) {
    let [leading @ .., last] = field else { return };
    let (sign, mut next_digit) = (nibbles::sign(spec, negative), nibbles::digits(size));
    let (_, characters) = C::SIGNS.iter().find(|(it, _)| *it == sign).unwrap_or(&C::SIGNS[0]);
    *last = characters[usize::from(next_digit())];
    leading.iter_mut().rev().for_each(|character| *character = C::ZERO + next_digit());
}

fn read_many<C: Characters>(spec: &Spec, bytes: &[u8], out: &mut [f64]) -> bool {
    const WORD: usize = size_of::<u64>();
    const WINDOW: usize = 2 * WORD;

    let width = spec.digits() as usize;
    if width > WORD_DIGITS {
        out.fill(f64::NAN);
        return false;
    }
    let last =
        |window: &[u8; WINDOW]| u64::from(const { &C::LAST }[usize::from(window[width - 1])]);
    // The digits of the first `count` characters of a word, unless one has the wrong top nibble.
    let digits = |word: &[u8], count: usize| {
        let each = |byte: u8| u64::from_ne_bytes([byte; WORD]);
        let word = u64::from_be_bytes(*word.first_chunk()?) ^ each(C::ZERO);
        let leading = word.unbounded_shr(u8::BITS * (WORD - count) as u32);
        (leading & each(!MASK) == 0).then(|| low_nibbles(leading))
    };
    let more = (width - 1).saturating_sub(WORD);
    nibbles::read_many(spec, (bytes, width), out, |window| {
        let mut all = digits(window, width - 1 - more);
        if more > 0 {
            all = all
                .zip(digits(&window[WORD..], more))
                .map(|(high, low)| high << (BITS * more as u32) | low);
        }
        all.map_or(0, |all| all << u8::BITS | last(window))
    })
}

/// Closes up eight bytes whose top nibbles are zero.
#[inline(always)]
fn low_nibbles(bytes: u64) -> u64 {
    let pairs = (bytes >> 4 | bytes) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs >> 8 | pairs) & 0x0000_ffff_0000_ffff;
    (fours >> 16 | fours) & 0xffff_ffff
}
