//! The exports. `js/src/module.ts` is the other side.
//!
//! No pointer comes in, so there is no `unsafe` block. Rust owns every buffer, and JavaScript uses
//! their addresses only between calls. Lengths and counts are `f64`, because a file may be longer
//! than 4 GB and because JavaScript would read a `u32` as signed.

#![allow(unsafe_code, reason = "the module has no imports, so its exports' names cannot collide")]

use std::cell::RefCell;

use floatcodec::Status;

use crate::failure::Result;
use crate::json::{Json, ToJson};
use crate::session::{Answer, Session, resize};

#[derive(Default)]
struct State {
    session: Session,
    input: Vec<u8>,
    output: Vec<u8>,
    reply: Json,
    outcome: Outcome,
}

/// What a call produced. It is valid until the next call.
#[derive(Default)]
#[repr(C)]
pub struct Outcome {
    /// If it is 1, the reply describes the failure.
    has_failed: f64,
    reply: [f64; 2],
    output: [f64; 2],
    input_len: f64,
    /// Values, the four kinds of loss, and non-numbers.
    counts: [f64; 6],
}

thread_local! {
    static STATE: RefCell<State> = RefCell::default();
}

/// Makes the input `len` bytes long, and returns its address, or 0 if there is no room.
#[unsafe(no_mangle)]
pub extern "C" fn input(len: f64) -> f64 {
    STATE.with_borrow_mut(|state| {
        resize(&mut state.input, len as u64).map_or(0.0, |input| address(input))
    })
}

/// Answers the request in the input, which starts with the name of an operation.
#[unsafe(no_mangle)]
pub extern "C" fn call() -> f64 {
    answer(|session, input, _| session.call(input))
}

/// As [`call`], for the operations that only the inspector needs.
#[unsafe(no_mangle)]
pub extern "C" fn inspect() -> f64 {
    answer(|session, input, output| crate::inspector::call(&mut session.survey, input, output))
}

/// Finds how much of `len` bytes a plan reads, and the most that it writes. A negative `count`
/// means all the values.
#[unsafe(no_mangle)]
pub extern "C" fn measure(plan: usize, len: f64, offset: f64, count: f64) -> f64 {
    answer(|session, _, _| session.measure(plan, len as u64, offset as u64, limit(count)))
}

/// Runs a plan on the input, as far as `count` values unless that is negative.
#[unsafe(no_mangle)]
pub extern "C" fn run(plan: usize, count: f64) -> f64 {
    answer(|session, input, output| session.run(plan, input, limit(count), output))
}

fn limit(count: f64) -> Option<u64> {
    (count >= 0.0).then_some(count as u64)
}

fn address<T: ?Sized>(pointer: *const T) -> f64 {
    pointer.addr() as f64
}

fn answer(work: impl FnOnce(&mut Session, &[u8], &mut Vec<u8>) -> Result<Answer>) -> f64 {
    STATE.with_borrow_mut(|state| {
        let result = work(&mut state.session, &state.input, &mut state.output);
        let has_failed = result.is_err();
        let Answer { reply, report, input_len, output_len } =
            result.unwrap_or_else(|failure| failure.to_json().into());
        state.reply = reply;
        state.outcome = Outcome {
            has_failed: has_failed.into(),
            reply: [address(state.reply.as_str()), state.reply.as_str().len() as f64],
            output: [address(state.output.as_slice()), output_len as f64],
            input_len: input_len as f64,
            counts: [
                report.values(),
                report.count(Status::Rounded),
                report.count(Status::Overflowed),
                report.count(Status::Underflowed),
                report.count(Status::Changed),
                report.non_numbers(),
            ]
            .map(|count| count as f64),
        };
        address(&raw const state.outcome)
    })
}
