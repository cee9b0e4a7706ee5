//! Other people's names for our formats. Each of them means exactly one format.

use super::squeezed;
use crate::{Endian, Format};

/// Synonyms in [`squeezed`] form, beyond the aliases that [`Format`] lists.
#[rustfmt::skip]
const SYNONYMS: &[(&str, &str)] = &[
    // IEEE 754, as machine learning, protocols and OpenVMS's successors name it.
    ("fp16", "f16"), ("fp32", "f32"), ("fp64", "f64"), ("fp128", "f128"),
    ("ieee16", "f16"), ("ieee32", "f32"), ("ieee64", "f64"), ("ieee128", "f128"),
    ("bid32", "decimal32"), ("bid64", "decimal64"), ("bid128", "decimal128"),
    ("hfp32", "ibm32"), ("hfp64", "ibm64"), ("hfp128", "ibm128"),
    ("computational1", "comp-1"), ("computational2", "comp-2"),
    ("ffloat", "vaxf"), ("dfloat", "vaxd"), ("gfloat", "vaxg"), ("hfloat", "vaxh"),
    ("msbin32", "mbf32"), ("msbin64", "mbf64"), ("fp80", "f80"),
    ("knxdpt9", "knx9"), ("slinear11", "linear11"),
    // The integer codes of LIS and DLIS, which are big-endian.
    ("lis56", "i8"), ("lis66", "u8"), ("lis73", "i32be"), ("lis79", "i16be"),
    ("snorm", "i16be"), ("unorm", "u16be"),
    // Signed integers as audio tools and the Linux kernel name them.
    ("s8", "i8"), ("s16", "i16"), ("s24", "i24"), ("s32", "i32"), ("s48", "i48"), ("s64", "i64"),
    ("sint8", "i8"), ("sint16", "i16"), ("sint24", "i24"), ("sint32", "i32"), ("sint48", "i48"),
    ("sint64", "i64"),
];

/// What may follow a name to give its byte order, and the width in bytes that it needs. The letters
/// are those of Modbus manuals.
const ORDERS: [(&str, Endian, Option<usize>); 6] = [
    ("be", Endian::Big, None),
    ("le", Endian::Little, None),
    ("abcd", Endian::Big, Some(4)),
    ("dcba", Endian::Little, Some(4)),
    ("abcdefgh", Endian::Big, Some(8)),
    ("hgfedcba", Endian::Little, Some(8)),
];

/// Names that are right by their standard, and yet often mean another format.
const NOTES: [(&[&str], &str); 3] = [
    (
        &["comp1", "computational1"],
        "COMP-1 was taken as ibm32, as on a mainframe; many COBOL compilers write IEEE instead, \
         which is f32le or f32be",
    ),
    (
        &["comp2", "computational2"],
        "COMP-2 was taken as ibm64, as on a mainframe; many COBOL compilers write IEEE instead, \
         which is f64le or f64be",
    ),
    (
        &["real8"],
        "real8 was taken as ibm64, as in GDSII; on most machines Fortran's REAL*8 is f64le or f64be",
    ),
];

/// A format, and what else its name said.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spelling {
    pub format: Format,
    pub has_order: bool,
    /// Whether the order was given in letters, as for Modbus, whose registers are big-endian.
    pub is_modbus: bool,
    pub note: Option<&'static str>,
}

impl Spelling {
    pub fn plain(format: Format) -> Self {
        Self { format, has_order: false, is_modbus: false, note: None }
    }

    pub fn of(name: &str) -> Option<Self> {
        let key = squeezed(name);
        // The whole name goes first, since "single" and "double" end in "le".
        Self::of_stem(&key)
            .or_else(|| {
                ORDERS.into_iter().find_map(|(suffix, order, width)| {
                    let stem = Self::of_stem(key.strip_suffix(suffix)?)?;
                    let format = stem.format;
                    let takes_order = format.order().is_some() || format.max_len() == 1;
                    let fits = width.is_none_or(|width| width == format.max_len());
                    (takes_order && fits).then(|| Self {
                        format: format.with_order(order),
                        has_order: true,
                        is_modbus: width.is_some(),
                        ..stem
                    })
                })
            })
            .or_else(|| Self::in_word_order(&key))
    }

    fn in_word_order(key: &str) -> Option<Self> {
        // Every stem ends in a digit, and the letters of the order follow it.
        let (stem, letters) = key.split_at(key.rfind(|c: char| c.is_ascii_digit())? + 1);
        let (_, format) = Self::of_stem(stem)?.format.word_orders().find(|it| it.0 == letters)?;
        Some(Self { has_order: true, is_modbus: true, ..Self::plain(format) })
    }

    fn of_stem(key: &str) -> Option<Self> {
        let (_, name) = stems().find(|(stem, _)| stem == key)?;
        let note = NOTES.iter().find(|(names, _)| names.contains(&key)).map(|&(_, note)| note);
        Some(Self { note, ..Self::plain(name.parse().ok()?) })
    }
}

/// The format that `name` spells, if any.
pub(in crate::layer) fn known(name: &str) -> Option<Format> {
    Spelling::of(name).map(|spelling| spelling.format)
}

/// Every name that has no byte order after it: its squeezed form, and a name that `Format` parses.
pub(super) fn stems() -> impl Iterator<Item = (String, &'static str)> {
    let own = Format::all_with_groups().flat_map(|it| [&[it.name()], it.aliases()].concat());
    let synonyms = SYNONYMS.iter().map(|&(synonym, name)| (synonym.to_owned(), name));
    own.map(|name| (squeezed(name), name)).chain(synonyms)
}
