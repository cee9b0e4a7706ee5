//! Telling a format from its bytes.
