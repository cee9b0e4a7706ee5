//! The same loops compiled for AVX2 and AVX-512, and the choice between them at run time.

use core::marker::PhantomData;

use fearless_simd::{Level, kernel};

use crate::number::options::SimdLevel;
use crate::slice::few;
use crate::slice::groups::GROUP;
use crate::slice::loops::{each, in_known_order, stored_width};
use crate::vector::kernel::Kernel;
use crate::vector::marks::Tally;
use crate::vector::order::Order;
use crate::vector::settings::Settings;
use crate::vector::trace::{Event, record};

/// Converts whole groups, unless the level is the baseline.
#[inline(always)]
pub(super) fn run<K: Kernel>(
    (kernel, little_endian): (&K, bool),
    level: SimdLevel,
    source: &[u8],
    target: &mut [u8],
    counted: &[u8],
) -> Option<Tally> {
    // A third copy of each loop would add a megabyte to a program that takes formats by name, so
    // only the usual widths and tiers have one. Two steps wait on stores or division, not on lanes.
    if const { matches!(stored_width::<K>(), 2 | 4 | 8) && !K::IS_RARE && !K::HAS_TWO_STEPS }
        && level == SimdLevel::Best
        && let Some(avx512) = Level::new().as_avx512()
    {
        return Some(with_avx512(avx512, kernel, little_endian, source, target, counted));
    }
    let avx2 = Level::new().as_avx2().filter(|_| level != SimdLevel::Baseline)?;
    Some(with_avx2(avx2, kernel, little_endian, source, target, counted))
}

/// Converts a short run, unless the level is the baseline.
#[inline(always)]
pub(super) fn run_few<K: Kernel>(
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
    count: usize,
) -> Option<Tally> {
    let avx2 = Level::new().as_avx2().filter(|_| settings.options.simd != SimdLevel::Baseline)?;
    Some(few_with_avx2(avx2, PhantomData::<K>, settings, source, target, count))
}

kernel!(
    #[inline(always)]
    fn few_with_avx2(
        _token: Avx2,
        kernel: PhantomData<impl Kernel>,
        settings: &Settings,
        source: &[u8],
        target: &mut [u8],
        count: usize,
    ) -> Tally {
        record(Event::Instructions(SimdLevel::Avx2));
        few::by_vectors(kernel, settings, source, target, count).unwrap_or(Tally::DEFERRED)
    }
);

kernel!(
    #[inline(always)]
    fn with_avx512(
        _token: Avx512,
        kernel: &impl Kernel,
        little_endian: bool,
        source: &[u8],
        target: &mut [u8],
        counted: &[u8],
    ) -> Tally {
        record(Event::Instructions(SimdLevel::Best));
        // One instruction selects the order here, so one loop serves both.
        each::<_, true, GROUP>(kernel, Order::new(little_endian), source, target, counted)
    }
);

kernel!(
    #[inline(always)]
    fn with_avx2(
        _token: Avx2,
        kernel: &impl Kernel,
        little_endian: bool,
        source: &[u8],
        target: &mut [u8],
        counted: &[u8],
    ) -> Tally {
        record(Event::Instructions(SimdLevel::Avx2));
        in_known_order::<_, false, GROUP>(kernel, little_endian, source, target, counted)
    }
);
