//! A slice of each family into `f64`, beside the loop that a reader's author would write. The loops
//! report no loss, and most check nothing.

use std::hint::black_box;

use anyhow::Result;
use floatcodec::{Codec, NamedFormat, Options};

use super::race::{Floors, Table, options};

const COUNT: usize = 24_000;

pub fn run(table: &mut Table) -> Result<()> {
    let race = &mut Race { table, random: fastrand::Rng::with_seed(1) };
    floats(race)?;
    integers(race)?;
    decimals(race)?;
    small_floats(race)?;
    seismic(race)
}

struct Race<'a, 'b> {
    table: &'a mut Table<'b>,
    random: fastrand::Rng,
}

impl Race<'_, '_> {
    /// Decodes readings of one decimal place, of which `by_hand` reads `V` from each `N` bytes.
    fn decoding<const N: usize, const V: usize>(
        &mut self,
        (name, floor): (&str, f64),
        by_hand: impl Fn([u8; N]) -> [f64; V],
    ) -> Result<()> {
        let codec = name.parse::<NamedFormat>()?.codec();
        let largest = codec.without_scale().spec().max().to_string().parse::<f64>()?.min(200.0);
        let reading = |_| (self.random.f64() * 2.0 - 1.0) * largest;
        let readings: Vec<f64> =
            (0..COUNT).map(reading).map(|x| (x * 10.0).round() / 10.0 + 0.0).collect();
        let mut bytes = vec![0; COUNT / V * N];
        codec.with_options(Options::new().saturate(true)).encode_slice(&readings, &mut bytes)?;
        let codecs: [Codec; 2] = [0, 1].map(|level| codec.with_options(options(level)));
        self.table.race(
            (&format!("`{name}` → f64"), "a plain loop", Floors::both(floor)),
            COUNT,
            |level, out: &mut [f64]| codecs[level].decode_slice(black_box(&bytes), out).map(drop),
            |out| {
                let pairs = black_box(&bytes).as_chunks().0.iter().zip(out.as_chunks_mut().0);
                pairs.for_each(|(bytes, values)| *values = by_hand(*bytes));
            },
        )
    }
}

fn two_to(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

fn signed(negative: bool, size: f64) -> [f64; 1] {
    [if negative { -size } else { size }]
}

fn floats(race: &mut Race) -> Result<()> {
    race.decoding(("f64be", 2.0), |bytes| [f64::from_be_bytes(bytes)])?;
    race.decoding(("lis70", 1.5), |bytes| [f64::from(i32::from_be_bytes(bytes)) / 65536.0])?;
    race.decoding(("f80x16", 1.0), |bytes| {
        let bits = u128::from_le_bytes(bytes);
        let (digits, exponent) = (bits as u64, (bits >> 64) as i32 & 0x7fff);
        signed(
            bits >> 79 & 1 == 1,
            if digits == 0 { 0.0 } else { digits as f64 * two_to(exponent - 16446) },
        )
    })?;
    race.decoding(("cray64", 1.0), |bytes| {
        let bits = i64::from_be_bytes(bytes);
        let (digits, exponent) = (bits & ((1 << 48) - 1), (bits >> 48) as i32 & 0x7fff);
        signed(bits < 0, if digits == 0 { 0.0 } else { digits as f64 * two_to(exponent - 16432) })
    })?;
    race.decoding(("mbf40", 1.0), |[exponent, a, b, c, d]: [u8; 5]| {
        let size =
            f64::from(u32::from_be_bytes([a | 0x80, b, c, d])) * two_to(i32::from(exponent) - 160);
        if exponent == 0 { [0.0] } else { signed(a >= 0x80, size) }
    })
}

fn integers(race: &mut Race) -> Result<()> {
    race.decoding(("i16be", 1.3), |bytes| [i16::from_be_bytes(bytes).into()])?;
    race.decoding(("i24be", 1.0), |[a, b, c]: [u8; 3]| {
        [(i32::from_be_bytes([a, b, c, 0]) >> 8).into()]
    })?;
    race.decoding(("i48le", 1.0), |[a, b, c, d, e, f]: [u8; 6]| {
        [(i64::from_le_bytes([0, 0, a, b, c, d, e, f]) >> 16) as f64]
    })?;
    race.decoding(("i32cdab", 1.0), |bytes| [i32::from_be_bytes(bytes).rotate_left(16).into()])?;
    race.decoding(("f64ghefcdab", 1.0), |[g, h, e, f, c, d, a, b]: [u8; 8]| {
        [f64::from_be_bytes([a, b, c, d, e, f, g, h])]
    })?;
    // Multiplying by 0.01 would be faster, and would differ in the last place.
    race.decoding(("i16le*0.01", 1.0), |bytes| [f64::from(i16::from_le_bytes(bytes)) / 100.0])?;
    race.decoding(("u8*0.5-40", 1.0), |[byte]: [u8; 1]| [f64::from(byte) * 0.5 - 40.0])?;
    race.decoding(("u16be*2^-9", 1.0), |bytes| [f64::from(u16::from_be_bytes(bytes)) / 512.0])
}

fn decimals(race: &mut Race) -> Result<()> {
    let tens: [f64; 9] = std::array::from_fn(|power| 10f64.powi(power as i32));
    let scaled = |digits: f64, exponent: i32| match tens[exponent.unsigned_abs() as usize] {
        power if exponent < 0 => digits / power,
        power => digits * power,
    };
    race.decoding(("medfloat16le", 1.8), |bytes| match i16::from_le_bytes(bytes) {
        0x7fe..=0x802 => [f64::NAN],
        word => [scaled((word << 4 >> 4).into(), (word >> 12).into())],
    })?;
    race.decoding(("decimal64le", 0.8), |bytes| {
        let bits = i64::from_le_bytes(bytes);
        signed(bits < 0, scaled((bits & ((1 << 53) - 1)) as f64, (bits >> 53 & 1023) as i32 - 398))
    })?;
    race.decoding(("s9(7)v99 comp-3", 2.0), |[leading @ .., last]: [u8; 5]| {
        let mut digits = leading.iter().flat_map(|byte| [byte >> 4, byte & 15]).chain([last >> 4]);
        match digits.try_fold(0, |n, digit| (digit <= 9).then(|| n * 10 + i64::from(digit))) {
            Some(n) if last & 15 > 9 => signed(matches!(last & 15, 0xb | 0xd), n as f64 / 100.0),
            _ => [f64::NAN],
        }
    })?;
    race.decoding(("s9(7)v99 display", 1.0), |field: [u8; 9]| {
        let append = |n: i64, byte: &u8| (byte & 15 <= 9).then(|| n * 10 + i64::from(byte & 15));
        let digits = field.iter().try_fold(0, append);
        digits.map_or([f64::NAN], |n| signed(field[8] >> 4 == 0xd, n as f64 / 100.0))
    })
}

/// The usual loop reads a table.
fn small_floats(race: &mut Race) -> Result<()> {
    let table = |name: &str| {
        let codec = name.parse::<NamedFormat>()?.codec();
        let value = |byte| codec.decode(&[byte as u8]).map_or(f64::NAN, |(x, _)| x.to_f64());
        anyhow::Ok(std::array::from_fn::<f64, 256, _>(value))
    };
    for name in ["e4m3fnuz", "e2m3", "e8m0", "segd8022"] {
        let values = table(name)?;
        race.decoding((name, 1.0), |[byte]: [u8; 1]| [values[usize::from(byte)]])?;
    }
    let values = table("e2m1")?;
    race.decoding(("e2m1x2", 1.0), |[byte]: [u8; 1]| {
        [byte & 15, byte >> 4].map(|nibble| values[usize::from(nibble)])
    })
}

fn seismic(race: &mut Race) -> Result<()> {
    race.decoding(("segd8015", 1.0), |group: [u8; 10]| {
        let word = |index: usize| i16::from_be_bytes([group[2 * index], group[2 * index + 1]]);
        [0, 1, 2, 3].map(|index| {
            let (digits, exponent) = (word(1 + index), word(0) >> (12 - 4 * index) & 15);
            f64::from(digits + i16::from(digits < 0)) * two_to(i32::from(exponent) - 15)
        })
    })?;
    race.decoding(("segd8024", 1.0), |bytes| {
        let word = i32::from(i16::from_be_bytes(bytes));
        let digits = if word < 0 { (word & 0xfff) - 0xfff } else { word & 0xfff };
        [f64::from(digits) * two_to(2 * (word >> 12 & 7) - 12)]
    })?;
    race.decoding(("cdsn", 1.0), |bytes| {
        let word = u16::from_be_bytes(bytes);
        [f64::from((i32::from(word & 0x3fff) - 8191) << [0, 2, 4, 7][usize::from(word >> 14)])]
    })
}
