//! How often files hold each format.

use super::reading::DECISIVE;
use crate::Format;

/// The formats that files most often hold, commonest first.
const COMMON: [&str; 14] = [
    "f32", "f64", "ibm32", "ibm64", "vaxf", "vaxd", "vaxg", "i16", "i32", "i64", "u16", "u32",
    "f16", "lis68",
];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rarity {
    /// With its place among the commonest.
    Common(usize),
    Uncommon,
    /// In a byte order that its files do not have.
    UnusualOrder,
}

impl Rarity {
    #[inline]
    pub fn of(format: Format) -> Self {
        let is_usual = |bare: Format| {
            bare.name() == format.name() && (bare.order_is_assumed() || bare == format)
        };
        // SEG-Y has ibm32 in both orders.
        if format.name() != "ibm32" && !Format::all().any(is_usual) {
            return Self::UnusualOrder;
        }
        COMMON.iter().position(|&name| name == format.name()).map_or(Self::Uncommon, Self::Common)
    }

    /// The bits that it takes to say that some bytes are in such a format.
    #[inline]
    pub fn bits(self) -> f64 {
        match self {
            Self::Common(place) => place as f64 / 2.0,
            Self::Uncommon => DECISIVE / 2.0,
            Self::UnusualOrder => DECISIVE * 2.0,
        }
    }
}
