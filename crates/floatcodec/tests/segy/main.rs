//! SEG-Y and Seismic Unix layouts.

#![cfg(feature = "std")]

mod files;
mod readers;

use files::{File, ORDERS, Order, block};
use floatcodec::segy::{Error, Kind, Layout, Scan};
use readers::{by_ranges, decoded, read};

/// `((SEG: EndText))` in EBCDIC.
const EBCDIC_END: &[u8] = b"\x4d\x4d\xe2\xc5\xc7\x7a\x40\xc5\x95\x84\xe3\x85\xa7\xa3\x5d\x5d";

#[track_caller]
fn assert_reads(what: &str, file: &File) {
    let samples = read(Kind::Segy, &file.bytes());
    assert!(
        samples == Ok(file.values()),
        "{what}, {:?}: {:?}",
        file.order,
        samples.map(|all| all.len())
    );
}

fn refusal(file: &File) -> Error {
    read(Kind::Segy, &file.bytes()).map(|samples| samples.len()).unwrap_err()
}

#[test]
fn every_part_of_revision_2_is_read() {
    for order in ORDERS {
        let plain = || File::second_revision(order, &[4; 6]);
        let extra = |count| plain().each_trace(|_, trace| trace.extra = count);
        let text = |last: Vec<u8>| {
            let blocks = [block("((A: B)) ends with ((SEG: EndText))", b' '), vec![0; 3200], last];
            plain().with(3504, 2, -1).changed(|file| file.before_traces = blocks.concat())
        };
        let trailed = |count| {
            plain()
                .with(3528, 4, count)
                .changed(|file| file.trailers = block("The end of it", b' ').repeat(2))
        };
        let label = |text: &str| plain().changed(|file| file.label = format!("{text:128}").into());
        let long = File::second_revision(order, &[70_000; 2]).with(3268, 4, 70_000);
        for (what, file) in [
            ("nothing special", plain()),
            ("extra headers in four bytes", extra(2).with(3506, 4, 2)),
            ("extra headers in two bytes", extra(2).with(3506, 2, 2)),
            ("four bytes in revision 2.1", extra(2).with(3501, 1, 1).with(3506, 4, 2)),
            ("a type of survey", plain().with(3501, 1, 1).with(3508, 2, 1)),
            ("a type of survey in revision 2.0", plain().with(3508, 2, 1)),
            (
                "extra headers that vary",
                plain().with(3506, 2, 3).each_trace(|index, trace| trace.extra = 1 + index % 3),
            ),
            ("an end marker", text(block("((SEG: EndText))", b' '))),
            ("an end marker with spaces", text(block("(( seg:END text ))", 0))),
            ("an end marker in EBCDIC", text(block(EBCDIC_END, 0x40))),
            ("trailers", trailed(2)),
            ("an unknown number of trailers", trailed(-1)),
            ("no trailers of an unknown number", plain().with(3528, 4, -1)),
            (
                "binary trailers",
                trailed(-1).with(3512, 8, 6).changed(|file| file.trailers = vec![1; 6400]),
            ),
            ("a tape label", label("   1SY2.0RECORD")),
            ("a blank tape label", label("")),
            (
                "a gap",
                label("   1SY2.0RECORD")
                    .with(3520, 8, 3600 + 50_000)
                    .changed(|file| file.before_traces = vec![9; 50_000]),
            ),
            ("long traces with a wrapped count", long.clone()),
            (
                "long traces with no count",
                long.with(3220, 2, 0).each_trace(|_, trace| trace.claim = 0),
            ),
        ] {
            assert_reads(what, &file);
        }
    }
}

#[test]
fn text_headers_before_their_revision_are_told_from_junk() {
    // Two text headers are as long as 25 of these traces, so both readings fit.
    let claiming = |traces| File::new(Order::Big, &vec![4; traces]).with(3504, 2, 2);
    let having = |block: Vec<u8>| claiming(6).changed(|file| file.before_traces = block.repeat(2));
    let uncounted = |file: File| file.each_trace(|_, trace| trace.claim = 0);
    for (what, file) in [
        ("padded with zeros", uncounted(having(block("((SEG: Location))", 0)))),
        ("not padded", uncounted(having(vec![b'x'; 3200]))),
        ("in EBCDIC", uncounted(having(block(EBCDIC_END, 0x40)))),
        ("blank", having(vec![0; 3200])),
        ("not counted", having(block("((SEG: Location))", b' ')).with(3504, 2, 0)),
        ("junk", claiming(31)),
        ("junk, and traces with no count", uncounted(claiming(31))),
        ("junk that is negative", claiming(31).with(3504, 2, -1)),
        (
            "junk in every later field",
            (3260..3600).fold(claiming(31), |file, at| file.with(at, 1, 2)),
        ),
    ] {
        assert_reads(what, &file);
    }
    assert_eq!(refusal(&uncounted(having(vec![0; 3200]))), Error::AmbiguousTextHeaders(2));
}

#[test]
fn stale_counts_are_told_from_varying_lengths() {
    for (order, is_silent) in [(Order::Big, false), (Order::Little, false), (Order::Big, true)] {
        let of = |lengths: &[usize]| {
            File::new(order, lengths).changed(|file| file.is_silent = is_silent)
        };
        let claiming = |claim| of(&[95; 6]).each_trace(|_, trace| trace.claim = claim);
        let mut late = vec![500; 1200];
        (late[600], late[601]) = (499, 501);
        for (what, file) in [
            ("no counts", claiming(0)),
            ("a stale count", claiming(9)),
            ("a stale count that spans two traces", claiming(250)),
            ("junk counts", of(&[95; 200]).each_trace(|index, trace| trace.claim = index * 331)),
            ("a count in the traces alone", of(&[95; 3]).with(3220, 2, 0)),
            ("a wrong count in the binary header", of(&[250; 2]).with(3220, 2, 95)),
            ("varying lengths", of(&[250, 50, 1, 3000])),
            ("lengths that add up to whole traces", of(&[250, 241, 259, 250])),
            ("the same, far from either end", of(&late)),
        ] {
            assert_reads(what, &file);
        }
    }
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    for file in [File::new(Order::Big, &[30; 3]), File::new(Order::Little, &[30, 70, 50])] {
        let (bytes, layout) = (file.bytes(), Layout::of(Kind::Segy, &file.bytes()).unwrap());
        let mut ends: Vec<_> = (0..3)
            .flat_map(|index| layout.select(index..index + 1))
            .map(|run| run.offset)
            .collect();
        // Cut at twice the first trace's length, it is a valid file whose second count is stale.
        ends.push(2 * ends[1] - ends[0]);
        for len in (0..bytes.len()).step_by(4).filter(|&len| !ends.contains(&(len as u64))) {
            let outcome = read(Kind::Segy, &bytes[..len]);
            assert!(outcome.is_err_and(|error| error.to_string().contains("cut short")), "{len}");
        }
    }
}

#[test]
fn impossible_headers_are_refused_by_name() {
    let plain = || File::second_revision(Order::Big, &[4; 6]);
    for (file, error) in [
        (plain().with(3224, 2, 4), Error::FixedPointWithGain),
        (plain().with(3224, 2, 13), Error::Code(13)),
        (plain().with(3504, 2, -1), Error::NoEndText),
        (plain().with(3268, 4, -5), Error::Field(3268)),
        (plain().with(3520, 8, 100), Error::Field(3520)),
        (plain().with(3220, 2, 0).each_trace(|_, trace| trace.claim = 0), Error::NoSampleCount),
        (File::second_revision(Order::SwappedPairs, &[4]).with(3224, 2, 7), Error::OddWidth),
    ] {
        assert_eq!(refusal(&file), error);
    }
}

#[test]
fn seismic_unix_is_read_in_either_order() {
    // 257 reads the same in both orders, and 256 reads as 1.
    for lengths in [&[100; 3][..], &[100], &[257; 2], &[257], &[256; 61], &[1; 316], &[30, 7, 50]] {
        for order in [Order::Big, Order::Little] {
            let file = File::new(order, lengths);
            let bytes = file.trace_bytes();
            assert!(read(Kind::Su, &bytes) == Ok(file.values()), "{order:?} {lengths:?}");
            assert!(read(Kind::Su, &bytes[..bytes.len() - 4]).is_err(), "{order:?} {lengths:?}");
        }
    }
    let mut blank = vec![0; 240 + 4 * 257];
    blank[114..116].fill(1);
    assert_eq!(read(Kind::Su, &blank), Err(Error::AmbiguousOrder));
    let scan = Scan::new(Kind::Su, None).samples("f32be".parse().unwrap());
    assert_eq!(scan.read(&blank).unwrap().order(), floatcodec::Endian::Big);
}

#[test]
fn a_spot_check_takes_few_reads_and_a_later_check_finds_what_it_missed() {
    let spot_checked = |bytes: &[u8]| {
        by_ranges(Scan::new(Kind::Segy, Some(bytes.len() as u64)).spot_check(), bytes)
    };
    let mut lengths = vec![500; 400];
    let file = File::new(Order::Big, &lengths).each_trace(|_, trace| trace.claim = 9);
    let (layout, reads) = spot_checked(&file.bytes());
    let layout = layout.unwrap();
    assert!(reads <= 12 && decoded(&layout, &file.bytes()) == file.values(), "{reads}");
    assert_eq!((layout.runs().len(), layout.check(0, &file.bytes())), (1, Ok(())));

    (lengths[3], lengths[4]) = (499, 501);
    let bytes = File::new(Order::Big, &lengths).bytes();
    let layout = spot_checked(&bytes).0.unwrap();
    assert_eq!(layout.check(5000, &bytes[5000..]), Err(Error::UnevenTrace(3600 + 3 * 2240)));
}

#[test]
fn damage_to_any_byte_of_the_headers_causes_no_panic() {
    let file = File::second_revision(Order::Big, &[4; 3])
        .with(3506, 2, 1)
        .each_trace(|_, trace| trace.extra = 1);
    let intact = file.bytes();
    for (at, byte) in (3216..4100).flat_map(|at| [0, 0x7f, 0xff].map(|byte| (at, byte))) {
        let mut bytes = intact.clone();
        bytes[at] = byte;
        if let Ok(layout) = Layout::of(Kind::Segy, &bytes) {
            assert!(layout.runs().iter().all(|run| run.range().end <= bytes.len() as u64), "{at}");
        }
    }
}
