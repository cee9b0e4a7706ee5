//! Every format that the enabled features bring. A line here is all that the command, the
//! conversion matrix and the slice tests need to take up a new one.

use crate::*;

/// What a name with no `le` or `be` means.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Bare {
    /// The order that the format's files have.
    Settled(Endian),
    /// Big-endian, though files come in both orders.
    Either,
    /// Byte order does not apply.
    Orderless,
}

pub(crate) struct Entry {
    pub spec: &'static Spec,
    pub bare: Bare,
    pub aliases: &'static [&'static str],
    pub big: fn() -> Codec,
    pub little: fn() -> Codec,
}

const fn entry<F: Decode + Encode>(bare: Bare, aliases: &'static [&'static str]) -> Entry {
    let (big, little) = (F::codec::<BigEndian>, F::codec::<LittleEndian>);
    Entry { spec: &F::SPEC, bare, aliases, big, little }
}

/// Aliases from RP66, which says that they are big-endian.
pub(crate) const BIG_ENDIAN_ALIASES: [&str; 2] = ["fsingl", "fdoubl"];

pub(crate) static FAMILIES: &[&[Entry]] = &[
    #[cfg(feature = "ieee-half")]
    &[
        entry::<f16>(Bare::Either, &["half", "float16", "binary16"]),
        entry::<bf16>(Bare::Either, &["bfloat16"]),
    ],
    &[
        entry::<f32>(Bare::Either, &["single", "float32", "binary32", "fsingl"]),
        entry::<f64>(Bare::Either, &["double", "float64", "binary64", "fdoubl"]),
        entry::<F128>(Bare::Either, &["quad", "float128", "binary128"]),
    ],
    #[cfg(feature = "ibm-vax")]
    &[
        entry::<Ibm32>(Bare::Settled(Endian::Big), &["isingl", "comp-1"]),
        entry::<Ibm64>(Bare::Settled(Endian::Big), &["real8", "comp-2", "gdsii"]),
        entry::<Ibm128>(Bare::Settled(Endian::Big), &[]),
        entry::<Sas<2>>(Bare::Settled(Endian::Big), &[]),
        entry::<Sas<3>>(Bare::Settled(Endian::Big), &[]),
        entry::<Sas<4>>(Bare::Settled(Endian::Big), &[]),
        entry::<Sas<5>>(Bare::Settled(Endian::Big), &[]),
        entry::<Sas<6>>(Bare::Settled(Endian::Big), &[]),
        entry::<Sas<7>>(Bare::Settled(Endian::Big), &[]),
        entry::<Sas<8>>(Bare::Settled(Endian::Big), &["xpt"]),
        entry::<VaxF>(Bare::Settled(Endian::Little), &["vsingl", "f_floating"]),
        entry::<VaxD>(Bare::Settled(Endian::Little), &["d_floating"]),
        entry::<VaxG>(Bare::Settled(Endian::Little), &["g_floating"]),
        entry::<VaxH>(Bare::Settled(Endian::Little), &["h_floating"]),
    ],
    #[cfg(feature = "medfloat")]
    &[entry::<Medfloat16>(Bare::Either, &["sfloat"]), entry::<Medfloat32>(Bare::Either, &[])],
    #[cfg(feature = "compact-float")]
    &[
        entry::<Compact>(Bare::Orderless, &["compact-rvlq"]),
        entry::<CompactUleb>(Bare::Orderless, &[]),
        entry::<Decimal32>(Bare::Either, &[]),
        entry::<Decimal64>(Bare::Either, &[]),
        entry::<Decimal128>(Bare::Either, &[]),
    ],
    #[cfg(feature = "well-log")]
    &[
        entry::<Fshort>(Bare::Settled(Endian::Big), &["lis49"]),
        entry::<Lis50>(Bare::Settled(Endian::Big), &[]),
        entry::<Lis68>(Bare::Settled(Endian::Big), &[]),
        entry::<Lis70>(Bare::Settled(Endian::Big), &[]),
    ],
];
