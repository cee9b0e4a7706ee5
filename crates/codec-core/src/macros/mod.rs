//! The impls that the orphan rule keeps from being written once, generically.

mod float;
mod workspace;
