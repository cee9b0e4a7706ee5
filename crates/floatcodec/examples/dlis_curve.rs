//! Pulls one curve out of DLIS-style frames whose channels have different formats.

use std::error::Error;

use floatcodec::Rp66Code;

/// Each channel's name and representation code, as a DLIS file declares them.
const CHANNELS: [(&str, u8); 4] = [("DEPT", 7), ("GR", 1), ("RHOB", 5), ("NPHI", 6)];

const ABSENT: f64 = -999.25;

/// Two frames of FDOUBL, FSHORT, ISINGL and VSINGL.
const FRAMES: &[u8] = b"\
    \x40\x97\x70\0\0\0\0\0\x4c\x88\x41\x28\0\0\x80\x3f\0\0\
    \x40\x97\x72\0\0\0\0\0\x50\x07\xc3\x3e\x74\0\0\x3f\0\0";

fn curve(frames: &[u8], wanted: &str) -> Result<Vec<f64>, Box<dyn Error>> {
    let (mut frame_len, mut found) = (0, None);
    for (name, code) in CHANNELS {
        let code = Rp66Code::try_from(code)?;
        if name == wanted {
            found = Some((code, frame_len));
        }
        frame_len += code.size();
    }
    let (code, offset) = found.ok_or("no such channel")?;

    let mut curve = vec![0.0; frames.len() / frame_len * code.components()];
    code.codec().with_absent(ABSENT)?.decode_strided(frames, offset, frame_len, &mut curve)?;
    Ok(curve)
}

fn main() -> Result<(), Box<dyn Error>> {
    for (name, _) in CHANNELS {
        println!("{name}: {:?}", curve(FRAMES, name)?);
    }
    Ok(())
}

#[test]
fn every_channel_comes_out() {
    let curves = CHANNELS.map(|(name, _)| format!("{:?}", curve(FRAMES, name).unwrap()));
    assert_eq!(curves, ["[1500.0, 1500.5]", "[153.0, 80.0]", "[2.5, NaN]", "[0.25, 0.125]"]);
}
