//! Chooses repeats that do not overlap, highest score first (Chen et al. 2002, steps 2 to 4).

use super::{Repeat, Run, Scores};
use std::collections::BinaryHeap;

/// A priority queue of repeats. The highest key comes out first, and equal keys come out in the order in
/// which they were added.
#[derive(Default)]
struct Queue {
    repeats: Vec<Repeat>,
    /// The high 32 bits of an entry are its key. The low 32 bits are the complement of its index in
    /// `repeats`.
    order: BinaryHeap<u64>,
}

impl Queue {
    fn push(&mut self, key: u32, repeat: Repeat) {
        self.order.push(u64::from(key) << 32 | u64::from(!(self.repeats.len() as u32)));
        self.repeats.push(repeat);
    }

    fn push_by_start(&mut self, repeat: Repeat) {
        self.push(!(repeat.at() as u32), repeat);
    }

    fn pop(&mut self) -> Option<Repeat> {
        if self.order.is_empty() {
            self.repeats.clear();
        }
        self.order.pop().map(|entry| std::mem::take(&mut self.repeats[!(entry as u32) as usize]))
    }
}

/// Sorts `repeats` by their start.
pub(crate) fn by_start(repeats: Vec<Repeat>) -> Vec<Repeat> {
    let mut queue = Queue::default();
    repeats.into_iter().for_each(|repeat| queue.push_by_start(repeat));
    std::iter::from_fn(|| queue.pop()).collect()
}

/// Returns the parts of `repeat` that lie between the `taken` bases.
fn free_parts(repeat: &Repeat, taken: &[bool]) -> Vec<Repeat> {
    let mut parts: Vec<Repeat> = Vec::new();
    let mut run_index = 0;
    let mut start = repeat.at();
    for stretch in taken[repeat.at()..repeat.end()].chunk_by(|a, b| a == b) {
        let end = start + stretch.len();
        if !stretch[0] {
            run_index += repeat.runs[run_index..].partition_point(|run| run.end() <= start);
            let inside = repeat.runs[run_index..].iter().take_while(|run| run.at() < end);
            let clip = |run: Run| Run::new(run.at(), run.source(), run.len().min(end - run.at()));
            parts.push(Repeat { runs: inside.map(|run| clip(run.from(start))).collect() });
        }
        start = end;
    }
    parts
}

/// Takes the best repeat, cuts it out of the others, and goes on while any repeat scores at least
/// `threshold`. The text has `length` bases. The chosen repeats are returned in the order of the text.
pub(crate) fn best_disjoint(
    found: Vec<Repeat>,
    length: usize,
    scores: Scores,
    threshold: i32,
) -> Vec<Repeat> {
    let wait_if_good = |waiting: &mut Queue, repeat: Repeat| {
        let score = scores.of(&repeat.runs);
        if score >= threshold {
            waiting.push(score as u32, repeat);
        }
    };
    let mut earliest_to_come = vec![length; found.len() + 1];
    for (index, repeat) in found.iter().enumerate().rev() {
        earliest_to_come[index] = earliest_to_come[index + 1].min(repeat.at());
    }
    let mut waiting = Queue::default();
    let mut in_order = Queue::default();
    let mut taken = vec![false; length];
    let mut chosen = Vec::new();
    let mut reach = 0;
    for (repeat, &next_start) in found.into_iter().zip(&earliest_to_come[1..]) {
        reach = reach.max(repeat.end());
        wait_if_good(&mut waiting, repeat);
        // When no later repeat can overlap the waiting ones, we choose among them now. The result is the
        // same, and the queue stays small.
        if reach > next_start {
            continue;
        }
        while let Some(repeat) = waiting.pop() {
            let bases = &mut taken[repeat.at()..repeat.end()];
            if !bases.contains(&true) {
                bases.fill(true);
                in_order.push_by_start(repeat);
                continue;
            }
            // A repeat is cut only when it leaves the queue, because most are completely covered by then.
            for part in free_parts(&repeat, &taken) {
                let runs = part.runs[scores.best_stretch(&part.runs)].to_vec();
                wait_if_good(&mut waiting, Repeat { runs });
            }
        }
        chosen.extend(std::iter::from_fn(|| in_order.pop()));
    }
    chosen
}
