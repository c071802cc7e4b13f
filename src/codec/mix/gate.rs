//! The one way in to `mix`, which lets the page leave it out of its first download.

use super::Mix;
use crate::codec::{Codec, Input, Output, Text};
use crate::{Error, Result};

enum Job<'a, 'b> {
    Encode(&'a Mix, Text<'a>, &'a mut Output<'b>),
    Decode(&'a mut Input<'b>),
    Learn(&'a mut Mix, &'a [u8], usize),
}

struct Task<'a, 'b> {
    job: Job<'a, 'b>,
    outcome: Result<()>,
}

/// In WebAssembly this is exported, so that `scripts/lib/first-engine.mjs` can find it and empty
/// it, which leaves the outcome as it was.
#[cfg_attr(target_arch = "wasm32", unsafe(export_name = "performMix"))]
#[inline(never)]
extern "C" fn perform(task: &mut Task) {
    task.outcome = match &mut task.job {
        Job::Encode(mix, text, out) => mix.write(*text, out),
        Job::Decode(input) => super::read(input),
        Job::Learn(mix, reference, length) => {
            mix.study(reference, *length);
            Ok(())
        }
    };
}

fn performed(job: Job) -> Result<()> {
    let mut task = Task { job, outcome: Err(Error::NeedsWholeEngine) };
    // The compiler must not count on the outcome being replaced.
    perform(std::hint::black_box(&mut task));
    task.outcome
}

impl Codec for Mix {
    fn encode(&self, text: Text, out: &mut Output) -> Result<()> {
        performed(Job::Encode(self, text, out))
    }

    fn decode(&self, input: &mut Input) -> Result<()> {
        performed(Job::Decode(input))
    }

    fn learn(&mut self, reference: &[u8], length: usize) {
        // If this is left out, so is encoding, which says so.
        let _ = performed(Job::Learn(self, reference, length));
    }
}
