//! Reads DLIS frames whose channels have different formats: one record at a time, and in bulk.

use std::error::Error;

use floatcodec::{Channel, Frame, Rp66Code};

/// Each channel's name, representation code and number of values, as a DLIS file declares them.
const CHANNELS: [(&str, u8, usize); 6] =
    [("DEPT", 7, 1), ("GR", 1, 1), ("FLAG", 26, 1), ("RHOB", 5, 1), ("NPHI", 6, 1), ("WF", 13, 2)];

const ABSENT: f64 = -999.25;

/// Two frames of FDOUBL, FSHORT, STATUS, ISINGL, VSINGL and two SNORM.
const FRAMES: &[u8] = b"\
    \x40\x97\x70\0\0\0\0\0\x4c\x88\x01\x41\x28\0\0\x80\x3f\0\0\0\x07\xfc\x19\
    \x40\x97\x72\0\0\0\0\0\x50\x07\x00\xc3\x3e\x74\0\0\x3f\0\0\0\x08\0\x09";

/// A reader builds this once for each frame type in a file.
fn frame() -> Result<Frame<Vec<Channel>>, Box<dyn Error>> {
    let channel = |(_, code, count)| match (Rp66Code::channel(code, count), Rp66Code::size_of(code))
    {
        (Ok(numbers), _) => Ok(numbers.with_absent(ABSENT)),
        (_, Some(size)) => Ok(Channel::skip(size * count)),
        (Err(error), None) => Err(error),
    };
    Ok(Frame::new(CHANNELS.into_iter().map(channel).collect::<Result<Vec<_>, _>>()?)?)
}

/// A line for each numeric channel, with its name and all its values.
fn curves(frame: &Frame<Vec<Channel>>, bytes: &[u8]) -> Result<Vec<String>, Box<dyn Error>> {
    let count = bytes.len() / frame.byte_len();
    let widths = CHANNELS
        .iter()
        .zip(frame.channels())
        .map(|(&(name, ..), channel)| (name, channel.values().len()));
    let (names, mut columns): (Vec<_>, Vec<_>) = widths
        .filter(|&(_, width)| width > 0)
        .map(|(name, width)| (name, vec![0f64; width * count]))
        .unzip();
    frame.decode_columns(bytes, &mut columns)?;
    Ok(names.iter().zip(columns).map(|(name, column)| format!("{name}: {column:?}")).collect())
}

fn main() -> Result<(), Box<dyn Error>> {
    let frame = frame()?;
    let mut row = vec![0f64; frame.row_len()];
    for record in FRAMES.chunks(frame.byte_len()) {
        let report = frame.decode_rows(record, &mut row)?;
        println!("{row:?} ({report})");
    }
    println!("{}", curves(&frame, FRAMES)?.join("\n"));
    Ok(())
}

#[test]
fn every_channel_comes_out() {
    let expected = [
        "DEPT: [1500.0, 1500.5]",
        "GR: [153.0, 80.0]",
        "RHOB: [2.5, NaN]",
        "NPHI: [0.25, 0.125]",
        "WF: [7.0, -999.0, 8.0, 9.0]",
    ];
    assert_eq!(curves(&frame().unwrap(), FRAMES).unwrap(), expected);
    main().unwrap();
}
