//! The general path, which defines every result. It takes an exact value and a `Spec`, changes the
//! radix if need be, and rounds once. It knows no format by its type, and nothing of bytes.

pub(crate) mod absent;
pub(crate) mod fit;
pub(crate) mod order;
pub(crate) mod radix;
pub(crate) mod round;
pub(crate) mod scaled;
pub(crate) mod special;
