//! Layouts whose bytes are those of another, in a different order.

use super::{Datum, Definition, Layout};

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

/// The big-endian bytes `abcd…`, stored in the order that the letters of `stored` have.
struct Lettered {
    big: Box<dyn Layout>,
    stored: String,
}

/// The same format in a word order such as `cdab`.
pub fn lettered(big: Definition, stored: &str) -> Definition {
    assert_eq!(big.width, Some(stored.len()));
    Definition { layout: Box::new(Lettered { big: big.layout, stored: stored.into() }), ..big }
}

impl Layout for Lettered {
    fn read(&self, bytes: &[u8]) -> Datum {
        let letters = ('a'..).take(bytes.len());
        self.big.read(&Vec::from_iter(letters.map(|it| bytes[self.stored.find(it).unwrap()])))
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let big = self.big.write(datum);
        self.stored.bytes().map(|letter| big[usize::from(letter - b'a')]).collect()
    }
}
