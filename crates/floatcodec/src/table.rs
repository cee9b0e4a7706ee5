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
    /// Nor does it to a single byte, but a name may have one, since programs append it to any.
    OneByte,
}

const BIG: Bare = Bare::Settled(Endian::Big);
const LITTLE: Bare = Bare::Settled(Endian::Little);

pub(crate) struct Entry {
    pub spec: &'static Spec,
    pub bare: Bare,
    pub aliases: &'static [&'static str],
    pub max_len: usize,
    pub big: fn() -> Codec,
    pub little: fn() -> Codec,
}

const fn entry<F: Decode + Encode>(bare: Bare, aliases: &'static [&'static str]) -> Entry {
    let (big, little) = (F::codec::<BigEndian>, F::codec::<LittleEndian>);
    Entry { spec: &F::SPEC, bare, aliases, max_len: F::MAX_LEN, big, little }
}

/// Aliases from RP66, which says that they are big-endian.
pub(crate) const BIG_ENDIAN_ALIASES: [&str; 2] = ["fsingl", "fdoubl"];

pub(crate) static FAMILIES: &[&[Entry]] = &[
    #[cfg(feature = "ieee-half")]
    &[
        entry::<f16>(Bare::Either, &["half", "float16", "binary16"]),
        entry::<bf16>(Bare::Either, &["bfloat16"]),
        entry::<E4m3fn>(Bare::OneByte, &["float8_e4m3fn"]),
        entry::<E5m2>(Bare::OneByte, &["float8_e5m2"]),
    ],
    &[
        entry::<f32>(Bare::Either, &["single", "float32", "binary32", "fsingl"]),
        entry::<f64>(Bare::Either, &["double", "float64", "binary64", "fdoubl"]),
        entry::<F128>(Bare::Either, &["quad", "float128", "binary128"]),
    ],
    #[cfg(feature = "ibm-vax")]
    &[
        entry::<Ibm32>(BIG, &["isingl", "comp-1"]),
        entry::<Ibm64>(BIG, &["real8", "comp-2", "gdsii"]),
        entry::<Ibm128>(BIG, &[]),
        entry::<Sas<2>>(BIG, &[]),
        entry::<Sas<3>>(BIG, &[]),
        entry::<Sas<4>>(BIG, &[]),
        entry::<Sas<5>>(BIG, &[]),
        entry::<Sas<6>>(BIG, &[]),
        entry::<Sas<7>>(BIG, &[]),
        entry::<Sas<8>>(BIG, &["xpt"]),
        entry::<VaxF>(LITTLE, &["vsingl", "f_floating"]),
        entry::<VaxD>(LITTLE, &["d_floating"]),
        entry::<VaxG>(LITTLE, &["g_floating"]),
        entry::<VaxH>(LITTLE, &["h_floating"]),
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
        entry::<Dpd32>(Bare::Either, &[]),
        entry::<Dpd64>(Bare::Either, &["decfloat16"]),
        entry::<Dpd128>(Bare::Either, &["decfloat34"]),
    ],
    #[cfg(feature = "well-log")]
    &[
        entry::<Fshort>(BIG, &["lis49"]),
        entry::<Lis50>(BIG, &[]),
        entry::<Lis68>(BIG, &[]),
        entry::<Lis70>(BIG, &[]),
    ],
    #[cfg(feature = "device-float")]
    &[
        entry::<Knx9>(BIG, &["dpt9"]),
        entry::<Fp2>(BIG, &[]),
        entry::<Linear11>(LITTLE, &[]),
        entry::<Mil1750a32>(BIG, &[]),
        entry::<Mil1750a48>(BIG, &[]),
        entry::<F32Cdab>(Bare::Orderless, &[]),
        entry::<F32Badc>(Bare::Orderless, &[]),
    ],
    #[cfg(feature = "pc-float")]
    &[
        entry::<F80>(Bare::Either, &["extended", "float80"]),
        entry::<F80x12>(LITTLE, &[]),
        entry::<F80x16>(LITTLE, &[]),
        entry::<Mbf32>(LITTLE, &[]),
        entry::<Mbf64>(LITTLE, &[]),
        entry::<Real48>(LITTLE, &[]),
    ],
    &[
        entry::<i8>(Bare::OneByte, &["int8"]),
        entry::<u8>(Bare::OneByte, &["uint8"]),
        entry::<i16>(Bare::Either, &["int16"]),
        entry::<u16>(Bare::Either, &["uint16"]),
        entry::<i32>(Bare::Either, &["int32"]),
        entry::<u32>(Bare::Either, &["uint32"]),
        entry::<i64>(Bare::Either, &["int64"]),
        entry::<u64>(Bare::Either, &["uint64"]),
    ],
];
