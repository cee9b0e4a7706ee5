//! Where the samples are in a SEG-Y or Seismic Unix file.
