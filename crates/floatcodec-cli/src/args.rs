//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser};
use floatcodec::NamedFormat;
use floatcodec::layer::paste::Notation;

use crate::kit::Kit;
use crate::names::{FormatName, Packet, PacketName, Side, SideName};
use crate::place::{Place, size};
use crate::rules::Rules;
use crate::sheet::Mark;

/// Convert, inspect and identify IBM, VAX, well-log, medical, device and other floats.
#[derive(Parser)]
#[command(
    name = "floatcodec",
    version,
    after_help = "\
Examples:
  floatcodec detect traces.bin
  floatcodec convert ibm32 f32le traces.bin -o traces.f32
  floatcodec convert segy f32be old.segy --keep-rest -o new.segy
  floatcodec decode medfloat32le 700100ff
  floatcodec encode vaxf 153 -0.5
  floatcodec inspect 'C2 76 A0 00'

A suffix le or be on a format sets its byte order. A bare name has the order of the format's files,
and is big-endian if they come in both. The exit status is 0 for success, 1 for bad data and 2 for
bad usage."
)]
pub enum Command {
    /// List every format: width, digits, range, specials and aliases
    #[command(after_help = "\
More formats are made from these:
  a byte order    f32le, i16be
  a word order    u32cdab, f32badc, f64ghefcdab, i64badcfehg
  a scale         'i16le*0.01', 'u8*0.5-40', 'u16le*2^-9'
  a COBOL field   's9(7)v99 comp-3', '9(5) display'")]
    Formats,
    /// Print the bytes of each value, in hex
    Encode(Encode),
    /// Print each value that some bytes hold
    Decode(Decode),
    /// Convert a file or a stream from one format to another
    Convert(Convert),
    /// Identify the format that a file holds
    Detect(Detect),
    /// Show a value's fields, or what some bytes mean in every format
    Inspect(Inspect),
    #[command(flatten)]
    Kit(Kit),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(floatcodec completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  floatcodec encode ibm32 153 -118.625
  floatcodec encode medfloat16le --exponent -1 36.6
  floatcodec encode lis68 --nan -999.25 < curve.txt")]
pub struct Encode {
    /// The format to write; `floatcodec formats` lists them
    #[arg(value_parser = FormatName, hide_possible_values = true)]
    pub format: NamedFormat,
    /// Numbers such as 1.5e3 or 0x1.8p3, or inf, NaN, NRes, .A and the like [default: lines of standard input]
    #[arg(value_name = "VALUE")]
    pub values: Vec<String>,
    #[command(flatten)]
    pub rules: Rules,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  floatcodec decode ibm32 42990000c276a000
  floatcodec decode medfloat16le '(0x) F6-F4-16-F3'
  floatcodec decode medfloat32le '[0, 112, 1, 0, -1]' --offset 1 --count 1
  floatcodec decode f32be --bytes base64 QxkAAA==
  floatcodec decode f32cdab --bytes registers '[0, 17177]'
  floatcodec decode --fields 'flags:u8, celsius:i16le*0.01' '(0x) 01-29-09'
  floatcodec decode vaxf --integer 0x0000c180
  floatcodec decode f32 --exact-value 3dcccccd")]
pub struct Decode {
    /// The format to read; `floatcodec formats` lists them. Leave it out with --fields
    #[arg(value_parser = PacketName, hide_possible_values = true)]
    pub format: Packet,
    /// Bytes in wire order, in hex or as a program logged them [default: lines of standard input]
    pub hex: Vec<String>,
    /// Read each packet as a record with these fields, and print a table; @FILE reads the list
    #[arg(long, value_name = "LIST", conflicts_with = "integer")]
    pub fields: Option<String>,
    /// How the bytes are written [default: hex, unless a list shows otherwise]
    #[arg(long, value_name = "NOTATION", ignore_case = true, value_parser = notation())]
    pub bytes: Option<Notation>,
    /// Read hex as the integer that the format's own machine would show
    #[arg(long, conflicts_with = "bytes")]
    pub integer: bool,
    /// Skip this many bytes of each packet; 0x makes it hex
    #[arg(long, value_name = "BYTES", default_value_t = 0, value_parser = size)]
    pub offset: u64,
    /// Take exactly this many values, or records, from each packet [default: all]
    #[arg(long, value_name = "VALUES", value_parser = size)]
    pub count: Option<u64>,
    /// The stored number, or 0x and the bit pattern, that means "no reading" and prints as NaN
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    pub absent: Option<String>,
    /// Print the nearest f32 or f64, as a program that computes in it does
    #[arg(long, value_name = "FORMAT")]
    pub via: Option<String>,
    /// Print every digit of a binary value, not the fewest that read back
    #[arg(long)]
    pub exact_value: bool,
    /// Print no notes on other ways to read the bytes
    #[arg(short, long)]
    pub quiet: bool,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  floatcodec convert vaxf text table.dat --offset 1536 --count 10
  floatcodec convert text ibm32 --round toward-zero < samples.txt > samples.ibm
  floatcodec convert segy f32be old.segy --keep-rest -o new.segy
  floatcodec convert vaxf f32le walk.c3d --offset 0x1400 --keep-rest -o ieee.c3d
  floatcodec convert lis68 csv frames.bin --offset 6 --stride 182 --per-record 44
  floatcodec convert csv sas8 visits.csv --column weight --via f64 -o weight.bin
  floatcodec convert records csv log.bin --fields 'depth:i32be*0.1, :2, name:text[8], gamma:lis68[2]'")]
pub struct Convert {
    /// The format to read, or `text`, `csv`, `records`, `segy` or `su`; IEEE, medfloat and integer names need le or be
    #[arg(value_parser = SideName, hide_possible_values = true)]
    pub from: Side,
    /// The format to write, or `text`, `csv` or `records`
    #[arg(value_parser = SideName, hide_possible_values = true)]
    pub to: Side,
    /// The file to read [default: standard input]
    pub file: Option<PathBuf>,
    /// The file to write, which is replaced only on success [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Copy every byte that is not a value; for segy, write SEG-Y with the new format code
    #[arg(long)]
    pub keep_rest: bool,
    /// What the samples of segy or su really are, whatever the headers say
    #[arg(long, value_name = "FORMAT", value_parser = FormatName, hide_possible_values = true)]
    pub samples: Option<NamedFormat>,
    /// The fields of records, as in 'depth:i32be*0.1, :2, name:text[8]'; @FILE reads the list
    #[arg(long, value_name = "LIST")]
    pub fields: Option<String>,
    /// The one column of csv to read, by its name or its number from 1 [default: every cell]
    #[arg(long, value_name = "NAME|NUMBER")]
    pub column: Option<String>,
    /// The decimal mark of csv [default: the one that its numbers show]
    #[arg(long, value_name = "MARK", ignore_case = true)]
    pub decimal: Option<Mark>,
    #[command(flatten)]
    pub place: Place,
    #[command(flatten)]
    pub rules: Rules,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  floatcodec detect traces.bin
  floatcodec detect frames.bin --offset 6 --stride 182 --per-record 44

The first line is a name that convert takes, or `unsure`.")]
pub struct Detect {
    /// The file to read [default: standard input]
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub place: Place,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  floatcodec inspect c276a000
  floatcodec inspect c276a000 --as ibm32")]
pub struct Inspect {
    /// Bytes in wire order, in hex or as a program logged them
    #[arg(required = true)]
    pub hex: Vec<String>,
    /// How the bytes are written [default: hex, unless a list shows otherwise]
    #[arg(long, value_name = "NOTATION", ignore_case = true, value_parser = notation())]
    pub bytes: Option<Notation>,
    /// Read hex as the integer that the format's own machine would show
    #[arg(long, conflicts_with = "bytes", requires = "format")]
    pub integer: bool,
    /// The format to read them in [default: every one that fits, likeliest first]
    #[arg(long = "as", value_parser = FormatName, hide_possible_values = true)]
    pub format: Option<NamedFormat>,
}

impl Command {
    /// Parses the process's arguments, or exits with clap's message.
    pub fn from_env() -> Self {
        let mut args: Vec<OsString> = std::env::args_os().collect();
        if args.get(1).is_some_and(|command| {
            ["encode", "decode", "inspect"].iter().any(|name| command == name)
        }) {
            // clap would take -inf or -.5 for flags. Padding hides the hyphen, and is trimmed later.
            for arg in &mut args {
                if let Some(value) = arg.to_str().filter(|arg| is_negative_value(arg)) {
                    *arg = format!(" {value}").into();
                }
            }
        }
        // With --fields the first argument is bytes, and clap cannot leave out the one before it.
        let has = |word: &str| {
            args.iter()
                .filter_map(|arg| arg.to_str())
                .any(|arg| arg.split('=').next() == Some(word))
        };
        if args.get(1).is_some_and(|command| command == "decode")
            && has("--fields")
            && !has("records")
        {
            args.insert(2, "records".into());
        }
        Self::parse_from(args)
    }
}

fn notation() -> impl TypedValueParser<Value = Notation> {
    PossibleValuesParser::new(Notation::names()).try_map(|name| Notation::named(&name))
}

fn is_negative_value(arg: &str) -> bool {
    matches!(arg.as_bytes(), [b'-', b'0'..=b'9' | b'.', ..])
        || arg.starts_with('-') && floatcodec::parse::<f64>(arg).is_ok()
}
