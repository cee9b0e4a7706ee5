//! Why a file cannot be read.

/// Why some bytes cannot be read as SEG-Y or Seismic Unix. Offsets count from the start of the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file ends, at this length, before its first trace.
    #[error("it is cut short, or is another kind of file: it ends in its headers, after {0} bytes")]
    EndsInHeaders(u64),
    /// The file does not end where a trace does.
    #[error(
        "it is cut short, or its headers are wrong: after {traces} whole traces, which end at byte \
         {offset}, it has {available} bytes where the next needs {needed}"
    )]
    #[non_exhaustive]
    EndsInTrace {
        /// The number of whole traces.
        traces: u64,
        /// Where the incomplete trace starts.
        offset: u64,
        /// The bytes of it that are there, not counting those that trailers would take.
        available: u64,
        /// Its length, with its headers.
        needed: u64,
    },
    /// The sample format code is unknown, or its format is in a feature that is turned off.
    #[error("its sample format code is {0}, which is not supported, or it is not SEG-Y")]
    Code(u16),
    /// The sample format code is 4.
    #[error(
        "its sample format code is 4, fixed point with gain, which is obsolete and unsupported"
    )]
    FixedPointWithGain,
    /// No header gives the length of the first trace.
    #[error("no header says how many samples a trace has")]
    NoSampleCount,
    /// The file may or may not have this many extended text headers.
    #[error(
        "it is of revision 0, yet claims {0} extended text headers; it can be read both with and \
         without them, and the bytes after its binary header are neither text nor a trace header"
    )]
    AmbiguousTextHeaders(u16),
    /// The number of extended text headers is given as variable, and none of them is the last.
    #[error("it has a variable number of extended text headers, and none begins ((SEG: EndText))")]
    NoEndText,
    /// A Seismic Unix file reads equally well in both byte orders.
    #[error("its byte order cannot be told from its headers or its samples")]
    AmbiguousOrder,
    /// A field of the binary header, at this offset, has a value that no file can have.
    #[error("the field at byte {0} of its binary header has an impossible value")]
    Field(u64),
    /// The file has swapped byte pairs, and its samples have an odd number of bytes.
    #[error("its byte pairs are swapped, which is not defined for samples of 3 bytes")]
    OddWidth,
    /// A trace or a group of headers or trailers, at this offset, is too long to hold in memory.
    #[error("the trace, headers or trailers at byte {0} take more than 256 MiB")]
    TooLong(u64),
    /// The trace at this offset has another length than those that a spot check looked at.
    #[error("the trace at byte {0} claims another length than the traces that were checked")]
    UnevenTrace(u64),
}
