//! Calls on many values give what the general path gives one value at a time.

mod absent;
mod data;
mod frames;
mod host;
mod indirect;
mod kernels;
mod lengths;
mod own;
mod paths;
mod streams;
mod text;
