//! The definitions of the formats that pack several values into a group of bytes.

use super::Definition;
use super::seismic::twenty_bit;

pub struct Group {
    /// The definition of one value on its own.
    pub sample: Definition,
    pub values: usize,
    /// Joins the bytes of that many samples.
    join: fn(&[&[u8]]) -> Vec<u8>,
}

impl Group {
    pub fn named(name: &str) -> Self {
        let (sample, values, join): (_, _, fn(&[&[u8]]) -> _) = match name {
            "segd8015" => (twenty_bit(15), 4, |it| words(it, [12, 8, 4, 0], u16::to_be_bytes)),
            "seg2-20" => (twenty_bit(0), 4, |it| words(it, [0, 4, 8, 12], u16::to_le_bytes)),
            "seg2-20be" => (twenty_bit(0), 4, |it| words(it, [0, 4, 8, 12], u16::to_be_bytes)),
            "e2m1x2" => {
                (Definition::named("e2m1").unwrap(), 2, |it| vec![it[0][0] + 16 * it[1][0]])
            }
            _ => panic!("{name} is not a packed group"),
        };
        Self { sample: Definition { name: name.into(), ..sample }, values, join }
    }

    /// The groups that hold these samples. The last one is padded with zeros.
    pub fn pack(&self, samples: &[&[u8]]) -> Vec<u8> {
        let zero = vec![0; self.sample.width.unwrap()];
        let mut samples = samples.to_vec();
        samples.resize(samples.len().next_multiple_of(self.values), &zero);
        samples.chunks(self.values).flat_map(self.join).collect()
    }
}

/// A word of four exponents, each at its place, and then each mantissa.
fn words(samples: &[&[u8]], places: [u32; 4], to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    let exponents = samples.iter().zip(places).map(|(it, place)| u16::from(it[0] % 16) << place);
    let mantissas = samples.iter().map(|it| u16::from_be_bytes([it[1], it[2]]));
    [exponents.sum()].into_iter().chain(mantissas).flat_map(to_bytes).collect()
}
