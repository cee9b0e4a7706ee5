//! Every format that the enabled features bring. A line here is all that the command, the
//! conversion matrix and the slice tests need to take up a new one.
//!
//! The table is a `const`, so nothing in it is compiled until it is used. This crate compiles only
//! a copy without the codecs; they are compiled by the crate that asks for one, unless the feature
//! `shared-codecs` is on.

use crate::*;

/// What a name with no `le` or `be` means.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum BareName {
    /// The order that the format's files have.
    Settled(Endian),
    /// Big-endian, though files come in both orders.
    Either,
    /// Byte order does not apply.
    Orderless,
    /// Nor does it to a single byte, but a name may have one, since programs append it to any.
    OneByte,
}

#[allow(dead_code, reason = "its formats may all be turned off")]
const BIG: BareName = BareName::Settled(Endian::Big);
#[allow(dead_code, reason = "its formats may all be turned off")]
const LITTLE: BareName = BareName::Settled(Endian::Little);

/// What is known of a format without its codec.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub name: &'static str,
    pub spec: &'static Spec,
    pub bare: BareName,
    pub aliases: &'static [&'static str],
    pub max_len: usize,
    /// Whether several values share a group of `max_len` bytes.
    pub is_group: bool,
    /// Whether `detect` ranks the format.
    is_ranked: bool,
}

#[derive(Clone, Copy)]
struct Row {
    entry: Entry,
    big: fn() -> Codec,
    little: fn() -> Codec,
}

const fn row<F: Decode + Encode>(bare: BareName, aliases: &'static [&'static str]) -> Row {
    let (name, spec, max_len) = (F::SPEC.name(), &F::SPEC, F::MAX_LEN);
    let entry = Entry { name, spec, bare, aliases, max_len, is_group: false, is_ranked: true };
    Row { entry, big: F::codec::<BigEndian>, little: F::codec::<LittleEndian> }
}

/// A row for a format that `detect` leaves out, because the bytes alone do not identify it.
#[allow(dead_code, reason = "its formats may all be turned off")]
const fn unranked<F: Decode + Encode>(bare: BareName, aliases: &'static [&'static str]) -> Row {
    let row = row::<F>(bare, aliases);
    Row { entry: Entry { is_ranked: false, ..row.entry }, ..row }
}

/// A row for a packed group of values of type `F`.
#[allow(dead_code, reason = "its formats may all be turned off")]
const fn group<F: Decode + Encode>(
    (name, max_len): (&'static str, usize),
    bare: BareName,
    [big, little]: [fn() -> Codec; 2],
) -> Row {
    let entry = Entry { name, max_len, is_group: true, ..unranked::<F>(bare, &[]).entry };
    Row { entry, big, little }
}

/// Aliases from RP66, which says that they are big-endian.
pub(crate) const BIG_ENDIAN_ALIASES: [&str; 2] = ["fsingl", "fdoubl"];

const FAMILIES: &[&[Row]] = &[
    #[cfg(feature = "ieee-half")]
    &[
        row::<f16>(BareName::Either, &["half", "float16", "binary16"]),
        row::<bf16>(BareName::Either, &["bfloat16"]),
        row::<E4m3fn>(BareName::OneByte, &["float8_e4m3fn"]),
        row::<E5m2>(BareName::OneByte, &["float8_e5m2"]),
    ],
    #[cfg(feature = "ml-float")]
    &[
        unranked::<E4m3fnuz>(BareName::OneByte, &["float8_e4m3fnuz"]),
        unranked::<E5m2fnuz>(BareName::OneByte, &["float8_e5m2fnuz"]),
        unranked::<E2m3>(BareName::OneByte, &["float6_e2m3fn"]),
        unranked::<E3m2>(BareName::OneByte, &["float6_e3m2fn"]),
        unranked::<E2m1>(BareName::OneByte, &["float4_e2m1fn"]),
        unranked::<E8m0>(BareName::OneByte, &["float8_e8m0fnu"]),
    ],
    &[
        row::<f32>(BareName::Either, &["single", "float32", "binary32", "fsingl"]),
        row::<f64>(BareName::Either, &["double", "float64", "binary64", "fdoubl"]),
        row::<F128>(BareName::Either, &["quad", "float128", "binary128"]),
    ],
    #[cfg(feature = "ibm-vax")]
    &[
        row::<Ibm32>(BIG, &["isingl", "comp-1"]),
        row::<Ibm64>(BIG, &["real8", "comp-2", "gdsii"]),
        row::<Ibm128>(BIG, &[]),
        row::<Sas<2>>(BIG, &[]),
        row::<Sas<3>>(BIG, &[]),
        row::<Sas<4>>(BIG, &[]),
        row::<Sas<5>>(BIG, &[]),
        row::<Sas<6>>(BIG, &[]),
        row::<Sas<7>>(BIG, &[]),
        row::<Sas<8>>(BIG, &["xpt"]),
        row::<VaxF>(LITTLE, &["vsingl", "f_floating"]),
        row::<VaxD>(LITTLE, &["d_floating"]),
        row::<VaxG>(LITTLE, &["g_floating"]),
        row::<VaxH>(LITTLE, &["h_floating"]),
        unranked::<Cray64>(BIG, &[]),
    ],
    #[cfg(feature = "medfloat")]
    &[row::<Medfloat16>(BareName::Either, &["sfloat"]), row::<Medfloat32>(BareName::Either, &[])],
    #[cfg(feature = "compact-float")]
    &[
        row::<Compact>(BareName::Orderless, &["compact-rvlq"]),
        row::<CompactUleb>(BareName::Orderless, &[]),
        row::<Decimal32>(BareName::Either, &[]),
        row::<Decimal64>(BareName::Either, &[]),
        row::<Decimal128>(BareName::Either, &[]),
        row::<Dpd32>(BareName::Either, &[]),
        row::<Dpd64>(BareName::Either, &["decfloat16"]),
        row::<Dpd128>(BareName::Either, &["decfloat34"]),
    ],
    #[cfg(feature = "well-log")]
    &[
        row::<Fshort>(BIG, &["lis49"]),
        row::<Lis50>(BIG, &[]),
        row::<Lis68>(BIG, &[]),
        row::<Lis70>(BIG, &[]),
    ],
    #[cfg(feature = "seismic-float")]
    &[
        unranked::<Segd8022>(BareName::OneByte, &[]),
        unranked::<Segd8024>(BIG, &[]),
        unranked::<Segd8042>(BareName::OneByte, &[]),
        unranked::<Segd8044>(BIG, &[]),
        unranked::<Geoscope3>(BIG, &[]),
        unranked::<Geoscope4>(BIG, &[]),
        unranked::<Cdsn>(BIG, &[]),
        unranked::<Sro>(BIG, &[]),
    ],
    #[cfg(feature = "device-float")]
    &[
        row::<Knx9>(BIG, &["dpt9"]),
        row::<Fp2>(BIG, &[]),
        row::<Linear11>(LITTLE, &[]),
        row::<Mil1750a32>(BIG, &[]),
        row::<Mil1750a48>(BIG, &[]),
        row::<F32Cdab>(BareName::Orderless, &[]),
        row::<F32Badc>(BareName::Orderless, &[]),
    ],
    #[cfg(feature = "pc-float")]
    &[
        row::<F80>(BareName::Either, &["extended", "float80"]),
        row::<F80x12>(LITTLE, &[]),
        row::<F80x16>(LITTLE, &[]),
        row::<Mbf32>(LITTLE, &[]),
        unranked::<Mbf40>(BIG, &[]),
        row::<Mbf64>(LITTLE, &[]),
        row::<Real48>(LITTLE, &[]),
    ],
    &[
        row::<i8>(BareName::OneByte, &["int8"]),
        row::<u8>(BareName::OneByte, &["uint8"]),
        row::<i16>(BareName::Either, &["int16"]),
        row::<u16>(BareName::Either, &["uint16"]),
        row::<i32>(BareName::Either, &["int32"]),
        row::<u32>(BareName::Either, &["uint32"]),
        row::<i64>(BareName::Either, &["int64"]),
        row::<u64>(BareName::Either, &["uint64"]),
    ],
    #[cfg(feature = "odd-integers")]
    &[
        unranked::<I24>(BareName::Either, &["int24"]),
        unranked::<U24>(BareName::Either, &["uint24"]),
        unranked::<I48>(BareName::Either, &["int48"]),
        unranked::<U48>(BareName::Either, &["uint48"]),
    ],
    // The groups come last, so that `Format::all` is the start of the table.
    #[cfg(feature = "ml-float")]
    &[group::<E2m1>(("e2m1x2", 1), BareName::OneByte, [E2m1::packed_codec; 2])],
    #[cfg(feature = "seismic-float")]
    &[
        group::<Segd8015>(
            ("segd8015", 10),
            BIG,
            [Segd8015::packed_codec::<BigEndian>, Segd8015::packed_codec::<LittleEndian>],
        ),
        group::<Seg2Sample>(
            ("seg2-20", 10),
            LITTLE,
            [Seg2Sample::packed_codec::<BigEndian>, Seg2Sample::packed_codec::<LittleEndian>],
        ),
    ],
];

const COUNT: usize = {
    let (mut count, mut rest) = (0, FAMILIES);
    while let [family, others @ ..] = rest {
        (count, rest) = (count + family.len(), others);
    }
    count
};

/// The row at `index`, counting through the families.
#[inline]
const fn row_at(mut index: usize) -> &'static Row {
    let mut family = 0;
    while index >= FAMILIES[family].len() {
        (index, family) = (index - FAMILIES[family].len(), family + 1);
    }
    &FAMILIES[family][index]
}

pub(crate) static ENTRIES: [Entry; COUNT] = {
    let (mut entries, mut index) = ([row_at(0).entry; COUNT], 0);
    while index < COUNT {
        (entries[index], index) = (row_at(index).entry, index + 1);
    }
    entries
};

/// The formats that `detect` ranks.
#[inline]
pub(crate) fn ranked() -> impl Iterator<Item = Format> + Clone {
    Format::all().zip(&ENTRIES).filter_map(|(format, entry)| entry.is_ranked.then_some(format))
}

/// The codec of the format at `index` in [`ENTRIES`]. Only an `#[inline]` function may call this.
#[cfg_attr(not(feature = "shared-codecs"), inline)]
pub(crate) fn codec(index: usize, order: Option<Endian>) -> Codec {
    let row = row_at(index);
    if order == Some(Endian::Little) { (row.little)() } else { (row.big)() }
}
