//! The plans that JavaScript has prepared, and the operations of the package.

use floatcodec::Report;

use crate::catalogue;
use crate::conversion::Conversion;
use crate::failure::{Failure, Result};
use crate::frame::Frame;
use crate::inspector::Survey;
use crate::json::{Json, object};
use crate::request::Request;

#[derive(Default)]
pub struct Session {
    plans: Vec<Box<dyn Plan>>,
    /// How many plans are gone. Their ids are not used again.
    forgotten: usize,
    pub survey: Option<Survey>,
}

/// A job with its names and options resolved.
pub trait Plan {
    /// What JavaScript needs to know to run it.
    fn facts(&self) -> Json;

    /// The sizes of a job on `count` values or records, or else all, of the `len` bytes that start
    /// at `offset` in the data.
    fn measure(&self, len: u64, offset: u64, count: Option<u64>) -> Result<Answer>;

    /// Converts one block, but no more than `count` values.
    fn run(&self, input: &[u8], count: Option<u64>, output: &mut Vec<u8>) -> Result<Answer>;
}

#[derive(Default)]
pub struct Answer {
    pub reply: Json,
    pub report: Report,
    pub input_len: u64,
    pub output_len: u64,
}

impl From<Json> for Answer {
    fn from(reply: Json) -> Self {
        Self { reply, ..Self::default() }
    }
}

impl Session {
    pub fn call(&mut self, request: &[u8]) -> Result<Answer> {
        let request = &mut Request(request);
        let reply = match request.text()? {
            "conversion" => self.add(Box::new(Conversion::new(request)?)),
            "frame" => self.add(Box::new(Frame::new(request)?)),
            "forget" => {
                self.forgotten += std::mem::take(&mut self.plans).len();
                Json::default()
            }
            "formats" => catalogue::formats(),
            "sampled" => catalogue::sampled(request.size()?),
            "detect" => catalogue::detect(request.bytes()?),
            _ => return Err(Failure::malformed()),
        };
        Ok(reply.into())
    }

    pub fn measure(&self, id: usize, len: u64, offset: u64, count: Option<u64>) -> Result<Answer> {
        let rest = len.checked_sub(offset).ok_or_else(|| past_the_end("offset", offset, len))?;
        self.plan(id)?.measure(rest, offset, count)
    }

    pub fn run(
        &self,
        id: usize,
        input: &[u8],
        count: Option<u64>,
        output: &mut Vec<u8>,
    ) -> Result<Answer> {
        self.plan(id)?.run(input, count, output)
    }

    fn plan(&self, id: usize) -> Result<&dyn Plan> {
        let plan = id.checked_sub(self.forgotten).and_then(|index| self.plans.get(index));
        plan.map(Box::as_ref).ok_or_else(Failure::malformed)
    }

    fn add(&mut self, plan: Box<dyn Plan>) -> Json {
        let reply =
            object(&[("id", &(self.forgotten + self.plans.len())), ("facts", &plan.facts())]);
        self.plans.push(plan);
        reply
    }
}

pub fn past_the_end(option: &str, number: u64, len: u64) -> Failure {
    Failure::layout(format!("{option} {number} is past the end: there are {len} bytes"))
}

/// Gives `buffer` this length, or fails if there is not enough memory.
pub fn resize(buffer: &mut Vec<u8>, len: u64) -> Result<&mut [u8]> {
    let no_room = || Failure::layout(format!("WebAssembly has no room for {len} bytes at once"));
    let len = usize::try_from(len).map_err(|_| no_room())?;
    buffer.try_reserve(len.saturating_sub(buffer.len())).map_err(|_| no_room())?;
    buffer.resize(len, 0);
    Ok(buffer)
}
