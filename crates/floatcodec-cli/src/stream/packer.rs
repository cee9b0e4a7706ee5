//! Writing a format whose values share bytes.

use floatcodec::Codec;
use floatcodec::internal::{Group, Shuffle};

/// Takes values that each have bytes of their own, and gives whole groups.
pub struct Packer {
    shuffle: &'static Shuffle,
    group: Group,
    /// The length of a value before it is packed.
    width: usize,
    waiting: Vec<u8>,
    packed: Vec<u8>,
    /// How many zeros have been added to fill groups.
    padding: usize,
}

impl Packer {
    /// The packer for `format`, if it needs one.
    pub fn of(format: &Codec) -> Option<Self> {
        let ((single, shuffle), group) = format.ungrouped().zip(format.group())?;
        let (waiting, packed) = Default::default();
        Some(Self { shuffle, group, width: single.max_len(), waiting, packed, padding: 0 })
    }

    /// Adds values, and returns the groups that they complete.
    pub fn push(&mut self, values: &[u8]) -> &[u8] {
        self.waiting.extend_from_slice(values);
        let groups = self.waiting.len() / self.width / self.group.values;
        let len = groups * self.group.values * self.width;
        self.packed.resize(groups * self.group.bytes, 0);
        (self.shuffle.pack)(&self.waiting[..len], &mut self.packed);
        self.waiting.drain(..len);
        &self.packed
    }

    /// Fills any group that has been started with zeros, and returns it.
    pub fn end_group(&mut self) -> &[u8] {
        let started = self.waiting.len() / self.width;
        let missing = started.next_multiple_of(self.group.values) - started;
        self.padding += missing;
        self.push(&vec![0; missing * self.width])
    }

    pub fn note_on_padding(&self) -> Option<String> {
        let (zeros, size) = (self.padding, self.group.values);
        let added = if zeros == 1 { "a zero was".into() } else { format!("{zeros} zeros were") };
        (zeros > 0).then(|| format!("{added} added, because values are stored in groups of {size}"))
    }
}
