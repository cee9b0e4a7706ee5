//! The containers, and their signatures.
//!
//! A signature must be too unlikely to begin an array of numbers, so short ones are checked further.

use super::Remedy::{Decompress, ReadWith, Unpack};
use super::{Container, Remedy};
use Signature::{At, Checked, Starts};

#[derive(Debug)]
pub enum Signature {
    Starts(&'static [u8]),
    /// The file has the bytes at this offset.
    At(usize, &'static [u8]),
    /// The file starts with the bytes, and passes the test.
    Checked(&'static [u8], fn(&[u8]) -> bool),
}

impl Signature {
    pub fn matches(&self, file: &[u8]) -> bool {
        match *self {
            Starts(bytes) => file.starts_with(bytes),
            At(offset, bytes) => file.get(offset..).is_some_and(|rest| rest.starts_with(bytes)),
            Checked(bytes, test) => file.starts_with(bytes) && test(file),
        }
    }

    pub fn is_begun_by(&self, start: &[u8]) -> bool {
        /// Enough for the tests of the compressors.
        const TESTED: usize = 10;
        match *self {
            Starts(bytes) => start.len() < bytes.len() && bytes.starts_with(start),
            Checked(bytes @ [1..=u8::MAX, ..], _) => {
                start.len() < TESTED && start.iter().zip(bytes).all(|(a, b)| a == b)
            }
            _ => false,
        }
    }
}

const fn row(
    identity: &'static str,
    extensions: &'static str,
    remedy: Remedy,
    signatures: &'static [Signature],
) -> Container {
    Container { identity, extensions, remedy, signatures }
}

const OWN_READER: Remedy = ReadWith("a reader for that format");

// These two have no signature. They are recognised by their structure.
#[cfg(feature = "layer")]
pub static SEGY: Container = row("it is a SEG-Y file", "segy sgy", Remedy::Name, &[]);
#[cfg(feature = "layer")]
pub static SU: Container = row("it is a Seismic Unix file", "su", Remedy::Name, &[]);

#[rustfmt::skip]
pub static CONTAINERS: [Container; 39] = [
    row("it is compressed with gzip", "gz gzip tgz", Decompress("gzip"), &[Checked(b"\x1f\x8b\x08", is_gzip)]),
    row("it is compressed with bzip2", "bz2", Decompress("bzip2"), &[Checked(b"BZh", is_bzip2)]),
    row("it is compressed with xz", "xz", Decompress("xz"), &[Starts(b"\xfd7zXZ\0")]),
    row("it is compressed with LZMA", "lzma", Decompress("xz"), &[Checked(b"\x5d\0\0", is_lzma)]),
    row("it is compressed with zstd", "zst zstd", Decompress("zstd"), &[Starts(b"\x28\xb5\x2f\xfd")]),
    row("it is compressed with LZ4", "lz4", Decompress("lz4"), &[Starts(b"\x04\x22\x4d\x18")]),
    row("it is compressed with Unix compress", "taz", Decompress("gzip"), &[Starts(b"\x1f\x9d\x90")]),
    row("it is a zip archive, as .npz and .xlsx files are", "zip npz xlsx ods", Unpack, &[Starts(b"PK\x03\x04")]),
    row("it is a 7-Zip archive", "7z", Unpack, &[Starts(b"7z\xbc\xaf\x27\x1c")]),
    row("it is a RAR archive", "rar", Unpack, &[Starts(b"Rar!\x1a\x07")]),
    row("it is a tar archive", "tar", Unpack, &[At(257, b"ustar\0"), At(257, b"ustar  \0")]),
    row("it is a SAS transport (XPORT) file", "xpt xport", ReadWith("pandas.read_sas or pyreadstat"), &[Starts(b"HEADER RECORD*******")]),
    row("it is a SAS CPORT file", "cpt cport", ReadWith("PROC CIMPORT in SAS"), &[Starts(b"**COMPRESSED** ")]),
    row("it is a SAS data set (sas7bdat)", "sas7bdat", ReadWith("pandas.read_sas or pyreadstat"), &[At(12, b"\xc2\xea\x81\x60\xb3\x14\x11\xcf")]),
    row("it is an SPSS file", "sav zsav", ReadWith("pyreadstat"), &[Starts(b"$FL2@(#)"), Starts(b"$FL3@(#)")]),
    row("it is a Stata file", "dta", ReadWith("pandas.read_stata"), &[Starts(b"<stata_dta>")]),
    row("it is a NumPy array file (.npy)", "npy", ReadWith("numpy.load"), &[Starts(b"\x93NUMPY")]),
    row("it is a MATLAB file", "mat", ReadWith("scipy.io.loadmat or h5py"), &[Starts(b"MATLAB 5.0"), Starts(b"MATLAB 7.3")]),
    row("it is an HDF5 or netCDF-4 file", "h5 hdf5", ReadWith("h5py or netCDF4"), &[Starts(b"\x89HDF\r\n\x1a\n")]),
    row("it is an HDF4 file", "hdf", OWN_READER, &[Starts(b"\x0e\x03\x13\x01")]),
    row("it is a netCDF file", "nc", ReadWith("netCDF4"), &[Starts(b"CDF\x01"), Starts(b"CDF\x02"), Starts(b"CDF\x05")]),
    row("it is a Parquet file", "parquet", ReadWith("pyarrow or polars"), &[Starts(b"PAR1")]),
    row("it is an Arrow (Feather) file", "arrow feather", ReadWith("pyarrow or polars"), &[Starts(b"ARROW1\0\0")]),
    row("it is a FITS file", "fits", ReadWith("astropy"), &[Starts(b"SIMPLE  = ")]),
    row("it is a GRIB file", "grib grb grib2", ReadWith("ecCodes"), &[Checked(b"GRIB", |file| matches!(file.get(7), Some(1 | 2)))]),
    row("it is a VICAR or PDS file", "vic", OWN_READER, &[Starts(b"LBLSIZE="), Starts(b"PDS_VERSION_ID")]),
    row("it is a DLIS well log", "dlis", ReadWith("dlisio"), &[At(4, b"V1.00RECORD"), At(16, b"V1.00RECORD")]),
    row("it is a LIS well log", "lis", ReadWith("dlisio"), &[Checked(b"\0", is_lis)]),
    row("it is a SEG-2 file", "seg2 sg2", ReadWith("ObsPy"), &[Starts(b"\x55\x3a\x01\0"), Starts(b"\x3a\x55\0\x01")]),
    row("it is a miniSEED file", "mseed", ReadWith("ObsPy"), &[Checked(b"", is_miniseed)]),
    row("it is a Campbell Scientific logger file (TOB)", "tob1 tob3", OWN_READER, &[Starts(b"\"TOB1\","), Starts(b"\"TOB2\","), Starts(b"\"TOB3\",")]),
    row("it is a C3D motion capture file", "c3d", OWN_READER, &[Checked(b"\x02\x50", is_c3d)]),
    row("it is a GDSII layout", "gds gdsii gds2", OWN_READER, &[Checked(b"\0\x06\0\x02", |file| At(6, b"\0\x1c\x01\x02").matches(file))]),
    row("it is a WAV sound file", "wav", OWN_READER, &[Checked(b"R", |file| At(8, b"WAVE").matches(file))]),
    row("it is an AIFF sound file", "aiff aif aifc", OWN_READER, &[Checked(b"FORM", |file| At(8, b"AIF").matches(file))]),
    row("it is a TIFF, PNG or DICOM image", "tif tiff png dcm", OWN_READER, &[Checked(b"II*\0", is_tiff), Checked(b"MM\0*", is_tiff), Starts(b"\x89PNG\r\n"), At(128, b"DICM\x02\0")]),
    row("it is a PDF document", "pdf", OWN_READER, &[Starts(b"%PDF-")]),
    row("it is an SQLite database", "sqlite", OWN_READER, &[Starts(b"SQLite format 3\0")]),
    row("it is an Excel 97 or other Office file", "xls", ReadWith("a spreadsheet, and save it as CSV"), &[Starts(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")]),
];

/// The reserved flags are clear, and the level and the system are known ones.
fn is_gzip(file: &[u8]) -> bool {
    matches!(file, [_, _, _, ..0x20, _, _, _, _, 0 | 2 | 4, ..=19 | 255, ..])
}

/// The first block starts with the digits of pi.
fn is_bzip2(file: &[u8]) -> bool {
    At(4, b"\x31\x41\x59\x26\x53\x59").matches(file)
}

/// The length is given as unknown.
fn is_lzma(file: &[u8]) -> bool {
    At(5, b"\xff\xff\xff\xff\xff\xff\xff\xff\0").matches(file)
}

/// The first directory is not in the header.
fn is_tiff(file: &[u8]) -> bool {
    let Some(&offset) = file.get(4..).and_then(<[u8]>::first_chunk) else { return false };
    let offset =
        if file[0] == b'I' { u32::from_le_bytes(offset) } else { u32::from_be_bytes(offset) };
    offset >= 8 && offset % 2 == 0 && (offset == 8 || file[4..8] != file[..4])
}

/// The first record is the header of a reel, a tape or a file, with its name in text. It may come
/// after a mark of the Tape Image Format.
fn is_lis(file: &[u8]) -> bool {
    const MARK: usize = 12;
    let record =
        if file.starts_with(&[0; 8]) { file.get(MARK..).unwrap_or_default() } else { file };
    let [0, 62..=140, _, _, 128 | 130 | 132, _, rest @ ..] = record else { return false };
    rest.get(..32).is_some_and(|name| name.iter().all(|byte| (b' '..=b'~').contains(byte)))
}

/// A sequence number, a quality code, and the codes of a station.
fn is_miniseed(file: &[u8]) -> bool {
    let Some((number, [b'D' | b'R' | b'Q' | b'M', b' ', codes @ ..])) =
        file.get(..20).map(|it| it.split_at(6))
    else {
        return false;
    };
    number.iter().all(u8::is_ascii_digit)
        && codes.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b' ')
}

/// The parameters, in the second block, name an Intel, DEC or MIPS processor.
fn is_c3d(file: &[u8]) -> bool {
    matches!(file.get(512..), Some([0 | 1, 0 | 0x50, 1..=u8::MAX, 84..=86, ..]))
}
