//! Layouts whose bytes are those of another, in a different order.

use super::{Datum, Layout};

/// Little-endian, and then `padding` bytes that mean nothing.
pub struct Little<L> {
    pub big: L,
    pub padding: usize,
}

pub fn little<L>(big: L) -> Little<L> {
    Little { big, padding: 0 }
}

impl<L: Layout> Layout for Little<L> {
    fn read(&self, bytes: &[u8]) -> Datum {
        self.big.read(&Vec::from_iter(bytes.iter().rev().skip(self.padding).copied()))
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        self.big.write(datum).into_iter().rev().chain(vec![0; self.padding]).collect()
    }
}

/// Four bytes `abcd`, stored in the order that the letters of `stored` have.
pub struct Lettered<L> {
    pub abcd: L,
    pub stored: [u8; 4],
}

impl<L: Layout> Layout for Lettered<L> {
    fn read(&self, bytes: &[u8]) -> Datum {
        let place = |letter| self.stored.iter().position(|&stored| stored == letter).unwrap();
        self.abcd.read(&b"abcd".map(|letter| bytes[place(letter)]))
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let abcd = self.abcd.write(datum);
        self.stored.map(|letter| abcd[usize::from(letter - b'a')]).into()
    }
}
