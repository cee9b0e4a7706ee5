//! Whole frames, beside the loop that a reader's author would write.

use std::hint::black_box;

use anyhow::Result;
use floatcodec::{Channel, Frame, LisCode, Rp66Code};

use super::race::{Floors, Table, options};
use super::rivals::{ABSENT, lis68, masked};

/// Stretches of channels: how many there are, their code, and the values that each has in a frame.
type Stretches = &'static [(usize, u8, usize)];

/// The shapes of two real logs' frames. One is nearly all FSINGL, and one mixes short and long.
const DLIS: Stretches = &[(39, 2, 1), (1, 14, 1), (3, 2, 1)];
#[rustfmt::skip]
const LIS: Stretches = &[
    (1, 49, 1), (1, 73, 1), (1, 49, 1), (1, 68, 1), (1, 49, 1), (1, 68, 1), (6, 49, 1), (8, 68, 1),
    (5, 49, 3), (7, 49, 1), (1, 68, 1), (14, 49, 1),
];
const FRAMES: usize = 500;

pub fn run(table: &mut Table) -> Result<()> {
    for (name, stretches, [bulk, single]) in [
        ("DLIS frames of 43 channels", DLIS, [2.8, 1.5]),
        ("LIS frames of 47 channels", LIS, [2.2, 1.1]),
    ] {
        let (bulk, single) = (Floors { avx512: 3.0, avx2: bulk }, Floors::both(single));
        let codes: Vec<_> =
            stretches.iter().flat_map(|&(times, code, count)| vec![(code, count); times]).collect();
        let frame_at = |level| {
            let channel = |&(code, count): &(u8, usize)| {
                let channel =
                    Rp66Code::channel(code, count).or_else(|_| LisCode::channel(code, count))?;
                Ok(channel.with_options(options(level)).with_absent(ABSENT))
            };
            anyhow::Ok(Frame::new(codes.iter().map(channel).collect::<Result<Vec<Channel>>>()?)?)
        };
        let frames = [frame_at(0)?, frame_at(1)?];
        let (byte_len, row_len) = (frames[0].byte_len(), frames[0].row_len());
        let (len, mut random, mut bytes) =
            (FRAMES * row_len, fastrand::Rng::with_seed(1), vec![0; FRAMES * byte_len]);
        let mut readings: Vec<f64> = (0..len)
            .map(|_| if random.u8(..10) == 0 { f64::NAN } else { 500.0 * random.f64() })
            .collect();
        let counters = frames[0]
            .channels()
            .iter()
            .zip(&codes)
            .filter(|(_, (code, _))| matches!(code, 14 | 73));
        for (channel, _) in counters {
            readings
                .iter_mut()
                .skip(channel.values().start)
                .step_by(row_len)
                .for_each(|count| *count = 7.0);
        }
        frames[0].encode_rows(&readings, &mut bytes)?;

        let by_rows = |rows: &mut [f64]| {
            for (bytes, row) in black_box(&bytes).chunks(byte_len).zip(rows.chunks_mut(row_len)) {
                let mut slots = row.iter_mut();
                by_hand(&codes, bytes, |_, value| *slots.next().expect("the row has room") = value);
            }
        };
        let in_bulk =
            |level: usize, rows: &mut [f64]| frames[level].decode_rows(&bytes, rows).map(drop);
        table.race((&format!("{name}, into rows"), "a `match`", bulk), len, in_bulk, by_rows)?;

        let singly = |level: usize, rows: &mut [f64]| {
            let mut pairs = bytes.chunks(byte_len).zip(rows.chunks_mut(row_len));
            pairs.try_for_each(|(bytes, row)| {
                frames[level].decode_rows(black_box(bytes), row).map(drop)
            })
        };
        table.race((&format!("{name}, one a call"), "a `match`", single), len, singly, by_rows)?;

        let ours = |level: usize, all: &mut [f64]| {
            frames[level].decode_columns(&bytes, &mut columns(&codes, all)).map(drop)
        };
        let by_columns = |all: &mut [f64]| {
            let mut slots: Vec<_> =
                columns(&codes, all).into_iter().map(<[f64]>::iter_mut).collect();
            for bytes in black_box(&bytes).chunks(byte_len) {
                by_hand(&codes, bytes, |channel, value| {
                    *slots[channel].next().expect("the column has room") = value;
                });
            }
        };
        table.race((&format!("{name}, into columns"), "a `match`", 3.0), len, ours, by_columns)?;
    }
    Ok(())
}

fn columns<'a>(codes: &[(u8, usize)], mut all: &'a mut [f64]) -> Vec<&'a mut [f64]> {
    codes.iter().filter_map(|(_, count)| all.split_off_mut(..count * FRAMES)).collect()
}

/// Gives `put` each value of a frame, with its channel.
#[inline(always)]
fn by_hand(codes: &[(u8, usize)], mut bytes: &[u8], mut put: impl FnMut(usize, f64)) {
    #[inline(always)]
    fn take<const N: usize>(bytes: &mut &[u8]) -> [u8; N] {
        let (first, rest) = bytes.split_first_chunk().expect("the frame is whole");
        *bytes = rest;
        *first
    }

    for (channel, &(code, count)) in codes.iter().enumerate() {
        for _ in 0..count {
            let value = match code {
                2 => masked(f32::from_be_bytes(take(&mut bytes))).into(),
                7 => f64::from_be_bytes(take(&mut bytes)),
                13 | 79 => i16::from_be_bytes(take(&mut bytes)).into(),
                14 | 73 => i32::from_be_bytes(take(&mut bytes)).into(),
                49 => {
                    let word = i16::from_be_bytes(take(&mut bytes));
                    let value = f64::from(i32::from(word >> 4) << (word & 15)) / 2048.0;
                    // FSHORT's nearest to the absent value.
                    if value == -999.0 { f64::NAN } else { value }
                }
                68 => masked(lis68(take(&mut bytes))).into(),
                _ => unreachable!("the frames have no other code"),
            };
            put(channel, value);
        }
    }
}
