//! Turning a format's type into the tables of functions that slices and codecs use.

use byteorder::{BigEndian, LittleEndian};

use crate::bytes::traits::{Decode, Encode};
use crate::codec::erased::{Erased, Paths};
use crate::codec::storage::LONGEST;
use crate::convert::fit_number;
use crate::format::float::{pack, spec_of};
use crate::format::native::Native;
use crate::number::error::Error;
use crate::number::spec::Spec;
use crate::number::value::{Finite, Radix, Value};
use crate::slice::driver::Path;
use crate::slice::general::{Pair, WriteNumber, Writer, Written};
use crate::slice::route::IS_DOWNLOADED;
use crate::vector::settings::Settings;

impl Erased {
    pub(crate) const fn of<F: Decode + Encode>() -> Self {
        assert!(matches!(F::MAX_LEN, 1..=LONGEST), "a value must take from 1 to 64 bytes");
        Self {
            spec: spec_of::<F>(),
            shape: F::SHAPE,
            max_len: F::MAX_LEN,
            is_native: F::IS_NATIVE,
            read: unpack_first::<F>,
            writer: writer::<F>(Radix::Binary),
            bits: |bytes, order| Ok(read::<F>(bytes, order)?.0.as_bits()),
            with_f32: Paths { decoding: decoding::<F, f32>(), encoding: encoding::<F, f32>() },
            with_f64: Paths { decoding: decoding::<F, f64>(), encoding: encoding::<F, f64>() },
        }
    }
}

pub(super) const fn decoding<F: Decode, N: Native>() -> Path {
    Path {
        pair: const { &pair::<F, N>() },
        is_decoding: true,
        source_width: if let Some(shape) = F::SHAPE { shape.width } else { 1 },
        target_width: N::WIDTH,
        tiers: if N::WIDTH == size_of::<f32>() { F::TO_F32 } else { F::TO_F64 },
    }
}

pub(super) const fn encoding<F: Encode, N: Native>() -> Path {
    Path {
        pair: const { &pair::<N, F>() },
        is_decoding: false,
        source_width: N::WIDTH,
        target_width: F::MAX_LEN,
        tiers: if N::WIDTH == size_of::<f32>() { F::FROM_F32 } else { F::FROM_F64 },
    }
}

const fn pair<S: Decode, T: Encode>() -> Pair {
    Pair { source: spec_of::<S>(), unpack: unpack_first::<S>, writer: writer::<T>(S::SPEC.radix) }
}

/// A writer for values that are mostly numbers of this radix.
const fn writer<T: Encode>(radix: Radix) -> Writer {
    let for_numbers: Option<(_, WriteNumber)> = match radix {
        _ if cfg!(small) || IS_DOWNLOADED => None,
        // Each copy takes 2 KB, and few conversions into a binary format of another length come here.
        _ if T::SPEC.is_binary() && !matches!(T::MAX_LEN, 4 | 8 | 10..) => None,
        Radix::Binary => Some((radix, write_number::<T, true>)),
        Radix::Decimal => Some((radix, write_number::<T, false>)),
    };
    Writer { spec: spec_of::<T>(), pack: pack_into::<T>, for_numbers }
}

/// [`Decode::decode`], in an order that is known at run time.
#[inline(always)]
fn read<F: Decode>(bytes: &[u8], little_endian: bool) -> Result<(F, &[u8]), Error> {
    if little_endian { F::decode::<LittleEndian>(bytes) } else { F::decode::<BigEndian>(bytes) }
}

fn unpack_first<F: Decode>(bytes: &[u8], little_endian: bool) -> Result<(Value, &[u8]), Error> {
    read::<F>(bytes, little_endian).map(|(value, rest)| (value.unpack(), rest))
}

fn write_number<T: Encode, const FROM_BINARY: bool>(
    x: &Finite,
    source: &Spec,
    settings: &Settings,
    out: &mut [u8],
) -> Written {
    let fitted = fit_number::<T, FROM_BINARY>(*x, source, &settings.options)?;
    let len = pack_into::<T>(fitted.value, out, settings.little_endian)?;
    Ok(fitted.map(|_| len))
}

#[inline(always)]
fn pack_into<T: Encode>(
    fitted: Value,
    out: &mut [u8],
    little_endian: bool,
) -> Result<usize, Error> {
    let value = pack::<T>(fitted);
    if little_endian { value.encode::<LittleEndian>(out) } else { value.encode::<BigEndian>(out) }
}
