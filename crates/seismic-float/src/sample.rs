//! What all of the crate's formats share.

/// Implements everything but `FloatFormat` for a sample type.
macro_rules! impl_sample {
    ($type:ident, bits: $bits:ty, layout: $layout:expr, $($limits:tt)*) => {
        codec_core::impl_newtype!($type, bits: $bits, $($limits)*);
        codec_core::impl_fixed_width!($type, bits: $bits, layout: $layout);
        codec_core::impl_float!($type);
        codec_core::impl_from!($type => f32, $type => f64);
        codec_core::impl_try_from!(f32 => $type, f64 => $type);
        #[cfg(feature = "serde")]
        codec_core::impl_serde!($type);
    };
}

pub(crate) use impl_sample;
