//! The jobs, their rivals, and the least speed that each must reach as a multiple of its rival's.

use floatcodec::prelude::*;
use floatcodec::{Fshort, Ibm32, Ibm64, Lis50, Lis68, Sas, VaxD, VaxF, VaxG, convert, f16};
use vax_floating::{DFloating, GFloating};

use crate::bench::race::has_avx512;
use crate::bench::rivals::*;

pub const FRAME_LEN: usize = 40;

#[derive(Clone, Copy)]
pub enum Ours {
    /// `decode_slice`, `encode_slice` or `convert_from`.
    Slice,
    /// `decode_strided`, with the values at the start of each frame.
    Strided,
    /// A loop over the typed call.
    Singly(Run),
}

#[derive(Clone, Copy)]
pub enum Rival {
    /// It does the same job, and on realistic data must agree to this relative error.
    Same(&'static str, Run, f64),
    /// It takes the same input, and makes something else.
    Yardstick(&'static str, Run),
    /// Our own slice call, on another pair of formats.
    Own(&'static str, &'static str),
    /// ibmfloat on ibm32, one value at a time.
    IbmfloatSingly,
    /// `str::parse` on the same values as text.
    Parse,
}

#[derive(Clone, Copy)]
pub struct Job {
    pub source: &'static str,
    pub target: &'static str,
    pub ours: Ours,
    pub rival: Rival,
    floor: f64,
    /// The floor is for AVX-512, and is halved on other CPUs.
    needs_wide_vectors: bool,
    pub count: usize,
}

impl Job {
    /// The floor on this machine.
    pub fn floor(&self) -> f64 {
        if self.needs_wide_vectors && !has_avx512() { self.floor / 2.0 } else { self.floor }
    }
}

pub const fn slice(source: &'static str, target: &'static str, floor: f64, rival: Rival) -> Job {
    Job {
        source,
        target,
        ours: Ours::Slice,
        rival,
        floor,
        needs_wide_vectors: false,
        count: 65_536,
    }
}

const fn vector(source: &'static str, target: &'static str, floor: f64, rival: Rival) -> Job {
    Job { needs_wide_vectors: true, ..slice(source, target, floor, rival) }
}

const fn single(source: &'static str, target: &'static str, ours: Run, rival: Rival) -> Job {
    Job { ours: Ours::Singly(ours), ..slice(source, target, 1.0, rival) }
}

/// A pair with no kernel, through `convert`.
macro_rules! typed {
    ($source:ty => $target:ty) => {
        Job {
            floor: 1.0 / 5.0,
            ..single(
                <$source>::SPEC.name(),
                <$target>::SPEC.name(),
                |i, o| {
                    singly(i, o, |bytes| {
                        let x: $target = convert(read::<$source>(bytes)).unwrap_or_default();
                        if is_vax::<$target>() {
                            x.to_bytes::<LittleEndian>()
                        } else {
                            x.to_bytes::<BigEndian>()
                        }
                    })
                },
                Rival::IbmfloatSingly,
            )
        }
    };
}

#[inline(always)]
fn is_vax<F: FloatFormat>() -> bool {
    F::SPEC.has(floatcodec::Special::ReservedOperand)
}

/// In the order of the format's bare name.
#[inline(always)]
fn read<F: FixedWidth>(bytes: <F::Bits as floatcodec::Bits>::Bytes) -> F {
    if is_vax::<F>() {
        F::from_bytes::<LittleEndian>(bytes)
    } else {
        F::from_bytes::<BigEndian>(bytes)
    }
}

pub fn all() -> Vec<Job> {
    use Rival::*;

    // ibm_hfp truncates, vax-floating breaks ties away from zero, and half rounds f64 twice.
    let (short, long, half) = (1e-6, 1e-15, 1e-3);
    let framed: Run = |i, o| each(i, o, |f: [[u8; 4]; FRAME_LEN / 4]| ibmfloat::<f32>(f[0]));
    vec![
        vector("ibm32", "f32", 18.0, Same("ibmfloat", |i, o| each(i, o, ibmfloat::<f32>), 0.0)),
        vector("ibm32", "f32", 10.0, Same("ibm_hfp", |i, o| each(i, o, |x| hfp(x) as f32), 0.0)),
        vector("ibm32", "f64", 5.0, Same("ibm_hfp", |i, o| each(i, o, hfp), 0.0)),
        vector("ibm64", "f64", 5.0, Same("ibm_hfp", |i, o| each(i, o, hfp_long), long)),
        vector("f32", "ibm32", 15.0, Same("ibm_hfp", HFP_ENCODE, short)),
        vector("f64", "ibm64", 15.0, Same("ibm_hfp", HFP_ENCODE_LONG, 0.0)),
        vector("vaxf", "f32", 15.0, Same("vax-floating", |i, o| each(i, o, vaxf), 0.0)),
        vector("f32", "vaxf", 15.0, Same("vax-floating", VAXF_ENCODE, 0.0)),
        vector("vaxd", "f64", 6.0, Same("vax-floating", |i, o| each(i, o, vaxd), long)),
        vector("f64", "vaxd", 6.0, Same("vax-floating", VAXD_ENCODE, 0.0)),
        vector("vaxg", "f64", 6.0, Same("vax-floating", |i, o| each(i, o, vaxg), 0.0)),
        vector("f64", "vaxg", 6.0, Same("vax-floating", VAXG_ENCODE, 0.0)),
        vector("f16le", "f32", 1.5, Same("half", F16_DECODE, 0.0)),
        vector("f32", "f16le", 1.5, Same("half", F16_ENCODE, 0.0)),
        vector("f64", "f16le", 1.0, Same("half", F16_FROM_F64, half)),
        vector("bf16le", "f32", 1.0, Same("half", BF16_DECODE, 0.0)),
        vector("f32", "bf16le", 1.0, Same("half", BF16_ENCODE, 0.0)),
        slice("fshort", "f32", 0.5, Own("ibm32", "f32")),
        slice("lis68", "f32", 0.5, Own("ibm32", "f32")),
        slice("lis70", "f32", 0.5, Own("ibm32", "f32")),
        slice("sas8", "f64", 0.5, Own("ibm64", "f64")),
        vector("medfloat16le", "f64", 10.0, Same("powf", POWF_16, long)),
        vector("medfloat32le", "f64", 4.0, Same("powf", POWF_32, long)),
        slice("f64", "medfloat16le", 1.0 / 1.5, Yardstick("zmij", ZMIJ)),
        slice("f64", "medfloat32le", 1.0 / 1.5, Yardstick("zmij", ZMIJ)),
        slice("f64", "compact", 1.0 / 1.5, Yardstick("zmij", ZMIJ)),
        slice("compact", "f64", 1.0, Parse),
        Job { ours: Ours::Strided, ..vector("ibm32", "f32", 3.0, Same("ibmfloat", framed, 0.0)) },
        single(
            "ibm32",
            "f32",
            |i, o| singly(i, o, |x| read::<Ibm32>(x).to_f32()),
            Same("ibm_hfp", |i, o| singly(i, o, |x| hfp(x) as f32), 0.0),
        ),
        single(
            "ibm32",
            "f64",
            |i, o| singly(i, o, |x| read::<Ibm32>(x).to_f64()),
            Same("ibm_hfp", |i, o| singly(i, o, hfp), 0.0),
        ),
        single(
            "ibm64",
            "f32",
            |i, o| singly(i, o, |x| read::<Ibm64>(x).to_f32()),
            Same("ibm_hfp", |i, o| singly(i, o, |x| hfp_long(x) as f32), short),
        ),
        single(
            "ibm64",
            "f64",
            |i, o| singly(i, o, |x| read::<Ibm64>(x).to_f64()),
            Same("ibm_hfp", |i, o| singly(i, o, hfp_long), long),
        ),
        single(
            "ibm64",
            "f64",
            |i, o| singly(i, o, |x| read::<Ibm64>(x).to_f64()),
            Same("ibmfloat", |i, o| singly(i, o, ibmfloat_long::<f64>), 0.0),
        ),
        single(
            "vaxf",
            "f32",
            |i, o| singly(i, o, |x| read::<VaxF>(x).to_f32()),
            Same("vax-floating", |i, o| singly(i, o, vaxf), 0.0),
        ),
        single(
            "vaxd",
            "f64",
            |i, o| singly(i, o, |x| read::<VaxD>(x).to_f64()),
            Same("vax-floating", |i, o| singly(i, o, vaxd), long),
        ),
        single(
            "vaxg",
            "f64",
            |i, o| singly(i, o, |x| read::<VaxG>(x).to_f64()),
            Same("vax-floating", |i, o| singly(i, o, vaxg), 0.0),
        ),
        single(
            "vaxf",
            "f64",
            |i, o| singly(i, o, |x| read::<VaxF>(x).to_f64()),
            Same("vax-floating", |i, o| singly(i, o, |x| f64::from(vaxf(x))), 0.0),
        ),
        single(
            "vaxd",
            "f32",
            |i, o| singly(i, o, |x| read::<VaxD>(x).to_f32()),
            Same(
                "vax-floating",
                |i, o| singly(i, o, |x| DFloating::from_le_bytes(x).to_f32()),
                short,
            ),
        ),
        single(
            "vaxg",
            "f32",
            |i, o| singly(i, o, |x| read::<VaxG>(x).to_f32()),
            Same(
                "vax-floating",
                |i, o| singly(i, o, |x| GFloating::from_le_bytes(x).to_f32()),
                short,
            ),
        ),
        typed!(Ibm32 => VaxF),
        typed!(VaxD => Ibm64),
        typed!(Ibm64 => VaxG),
        typed!(Lis68 => Ibm32),
        typed!(VaxG => f16),
        typed!(Sas<5> => Lis50),
        typed!(Ibm64 => Fshort),
    ]
}
