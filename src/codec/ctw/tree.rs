//! The weighted context tree of Willems, Shtarkov and Tjalkens (1995).
//!
//! A node's weighted probability is the mean of its own estimate and the product of its children's
//! probabilities. We predict one base at a time. That is the same as blending the node's estimate with the
//! prediction of the child on the context's path, with a weight that is updated by Bayes' rule.

use crate::Result;
use crate::codec::{Input, Output};
use crate::search::hashing::GOLDEN_32;
use crate::trace::Value;
use std::hint::select_unpredictable;
use wide::f32x4;

/// A context of this many bases fills 32 bits.
pub(super) const DEEPEST: usize = 16;

/// No level has more than 2^22 nodes, which take 64 MB.
const MOST_SLOT_BITS: u32 = 22;
const LEAST_SLOT_BITS: u32 = 12;

/// A weight stays at least this far from 0 and from 1.
const LEAST_WEIGHT: f32 = 1.0 / 65536.0;

/// Probabilities become whole weights that add up to about this.
const WEIGHT_SCALE: f32 = (1 << 22) as f32;

#[derive(Clone, Copy, Default)]
#[repr(align(16))]
struct Node {
    counts: [u16; 4],
    /// The probability that no context longer than this one is needed.
    weight: f32,
    context: u32,
}

impl Node {
    const UNSEEN: Self = Self { counts: [0; 4], weight: 0.5, context: 0 };

    /// Returns the Krichevsky-Trofimov estimate, which adds one half to every count.
    #[inline]
    fn estimate(&self) -> f32x4 {
        let total: u32 = self.counts.iter().map(|&count| u32::from(count)).sum();
        (f32x4::from(self.counts.map(f32::from)) + 0.5) / (total as f32 + 2.0)
    }

    #[inline]
    fn count(&mut self, base: usize) {
        self.counts[base] += 1;
        if self.counts[base] == u16::MAX {
            self.counts = self.counts.map(|count| count / 2);
        }
    }
}

/// The node of one depth on the current context's path, and what it predicted.
#[derive(Clone, Copy, Default)]
struct Level {
    first_slot: usize,
    slot: usize,
    context: u32,
    node: Node,
    /// The node's estimate times its weight. `blended` adds the share of the deeper levels.
    weighted_estimate: [f32; 4],
    blended: [f32; 4],
}

pub(crate) struct ContextTree {
    /// The nodes, level by level. A level with more contexts than slots is a hash table.
    nodes: Vec<Node>,
    levels: Vec<Level>,
    slot_bits: u32,
    /// The last bases, with the latest in the lowest bits.
    history: u32,
}

impl ContextTree {
    /// Creates a tree that is sized for about `length` bases.
    pub fn new(depth: usize, length: usize) -> Self {
        let slot_bits = (length.max(1).ilog2() + 2).clamp(LEAST_SLOT_BITS, MOST_SLOT_BITS);
        let mut levels = Vec::new();
        let mut slots = 0;
        for depth in 0..=depth as u32 {
            levels.push(Level { first_slot: slots, ..Level::default() });
            slots += 1 << slot_bits.min(2 * depth);
        }
        Self { nodes: vec![Node::UNSEEN; slots], levels, slot_bits, history: 0 }
    }

    /// Finds the node of each depth for the current context.
    #[inline]
    fn descend(&mut self) {
        for (bits, level) in (0..).step_by(2).zip(&mut self.levels) {
            let context = (u64::from(self.history) & ((1 << bits) - 1)) as u32;
            let hashed = context.wrapping_mul(GOLDEN_32) >> (32 - self.slot_bits);
            level.slot = level.first_slot + if bits <= self.slot_bits { context } else { hashed } as usize;
            level.context = context;
        }
        // A loop that does nothing but read lets the cache misses overlap.
        self.levels.iter_mut().for_each(|level| level.node = self.nodes[level.slot]);
    }

    /// Returns the weights of the four bases that may come next.
    fn predict(&mut self) -> [u32; 4] {
        self.descend();
        let mut deeper = None;
        for level in self.levels.iter_mut().rev() {
            let unseen = Node { context: level.context, ..Node::UNSEEN };
            let node = select_unpredictable(level.node.context == level.context, level.node, unseen);
            level.node = node;
            let estimate = node.estimate();
            let weighted_estimate = estimate * node.weight;
            let blended = weighted_estimate + deeper.unwrap_or(estimate) * (1.0 - node.weight);
            (level.weighted_estimate, level.blended, deeper) =
                (weighted_estimate.to_array(), blended.to_array(), Some(blended));
        }
        self.levels[0].blended.map(|probability| (probability * WEIGHT_SCALE) as u32 + 1)
    }

    /// Learns the base that followed the last prediction.
    fn learn(&mut self, base: u8) {
        let index = usize::from(base & 3);
        for level in &self.levels {
            let node = &mut self.nodes[level.slot];
            *node = level.node;
            node.weight = (level.weighted_estimate[index] / level.blended[index])
                .clamp(LEAST_WEIGHT, 1.0 - LEAST_WEIGHT);
            node.count(index);
        }
        self.history = self.history << 2 | u32::from(base);
    }

    /// Codes each of `bases` as a literal.
    pub fn write(&mut self, bases: &[u8], out: &mut Output) {
        for &base in bases {
            out.weighted("base", Value::Base(base), base.into(), &self.predict());
            out.literal();
            self.learn(base);
        }
    }

    pub fn read(&mut self, count: usize, input: &mut Input) -> Result<()> {
        input.literals(count, |input| {
            let base = input.weighted(&self.predict()) as u8;
            self.learn(base);
            base
        })
    }
}
