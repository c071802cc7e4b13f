//! Adaptive Huffman coding (Faller, Gallager and Knuth), as in the Unix `compact`.
//!
//! The nodes are stored in order of decreasing weight, with siblings next to each other. To count a byte, we
//! walk from its leaf to the root. Each node on the way is swapped with the first node of the same weight,
//! which keeps the order.

use super::bytes::{self, ByteCodec, Steps};
use crate::codec::{Algorithm, Input, Output};
use crate::coding::Codeword;
use crate::trace::Value;
use crate::{Error, Result};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "huffman",
    name: "Huffman",
    one_line: "Gives short codewords to frequent letters.",
    paper: "Grumbach and Tahi, 1994",
    family: super::FAMILY,
    summary: "Gives frequent bytes short codewords and rare ones long codewords, adapting as it reads. A \
        codeword has a whole number of bits, so nothing is gained on four letters that are about equally \
        frequent. A little is gained if four bases are packed into each byte.",
    citation: super::GRUMBACH_AND_TAHI,
    departures: "The paper ran the Unix program compact on four bases to a byte. Ours is the same \
                 method, with no file header.",
    params: &[bytes::param(bytes::PACKED)],
    takes_protein: true,
    takes_reference: false,
    max_bases: 300_000_000,
    code: 1,
    cost_per_base: |_| (40.0, 40.0),
    build: |method| bytes::given_bytes(method, Huffman),
};

/// The leaf that announces a byte not seen before.
const ESCAPE: usize = 256;

#[derive(Clone, Copy)]
enum Node {
    Leaf(usize),
    /// The index of the first of its two children.
    Fork(usize),
}

struct Tree {
    nodes: Vec<Node>,
    weights: Vec<usize>,
    parents: Vec<usize>,
    leaves: [Option<usize>; ESCAPE + 1],
}

impl Tree {
    fn new() -> Self {
        let mut tree =
            Self { nodes: vec![Node::Leaf(ESCAPE)], weights: vec![0], parents: vec![0], leaves: [None; _] };
        tree.adopt(0);
        tree
    }

    fn codeword(&self, symbol: usize) -> Option<Codeword> {
        let mut node = self.leaves[symbol]?;
        let mut codeword = Codeword::default();
        while node > 0 {
            codeword = Codeword::binary((node + 1) % 2, 1).then(codeword);
            node = self.parents[node];
        }
        Some(codeword)
    }

    fn read(&self, input: &mut Input) -> usize {
        let mut node = 0;
        loop {
            match self.nodes[node] {
                Node::Leaf(symbol) => return symbol,
                Node::Fork(first) => node = first + usize::from(input.flag()),
            }
        }
    }

    /// Updates the links that point to the node which is now at `index`.
    fn adopt(&mut self, index: usize) {
        match self.nodes[index] {
            Node::Leaf(symbol) => self.leaves[symbol] = Some(index),
            Node::Fork(first) => self.parents[first..first + 2].fill(index),
        }
    }

    /// Splits the escape leaf, which is always the last node, and returns the new leaf.
    fn add_leaf(&mut self, symbol: usize) -> usize {
        let leaf = self.nodes.len();
        self.nodes[leaf - 1] = Node::Fork(leaf);
        self.nodes.extend([Node::Leaf(symbol), Node::Leaf(ESCAPE)]);
        self.weights.extend([0, 0]);
        self.parents.extend([0, 0]);
        (leaf - 1..leaf + 2).for_each(|index| self.adopt(index));
        leaf
    }

    fn count(&mut self, byte: u8) {
        let mut node = self.leaves[usize::from(byte)].unwrap_or_else(|| self.add_leaf(byte.into()));
        while node > 0 {
            // The escape's sibling weighs as much as its parent, and must not swap with that.
            let mut first = node;
            while self.weights[first - 1] == self.weights[node] && first > 1 {
                first -= 1;
            }
            if first == self.parents[node] {
                first += 1;
            }
            self.nodes.swap(first, node);
            self.adopt(first);
            self.adopt(node);
            self.weights[first] += 1;
            node = self.parents[first];
        }
        self.weights[0] += 1;
    }
}

struct Huffman;

impl ByteCodec for Huffman {
    fn encode(&self, bytes: &[u8], out: &mut Output, steps: Steps) -> Result<()> {
        let mut tree = Tree::new();
        for (at, &byte) in bytes.iter().enumerate() {
            if let Some(codeword) = tree.codeword(byte.into()) {
                out.codeword("byte", Value::Number(byte.into()), codeword);
            } else {
                out.codeword("escape", Value::Word("new byte"), tree.codeword(ESCAPE).unwrap_or_default());
                out.binary("byte", byte.into(), 8);
            }
            tree.count(byte);
            steps.close(out, at, 1, None);
        }
        Ok(())
    }

    fn decode(&self, input: &mut Input, count: usize) -> Result<Vec<u8>> {
        let mut tree = Tree::new();
        let mut bytes = Vec::new();
        while bytes.len() < count && input.wants_more()? {
            let byte = match tree.read(input) {
                ESCAPE => Some(input.binary(8)).filter(|&byte| tree.leaves[byte].is_none()),
                byte => Some(byte),
            };
            bytes.push(byte.ok_or(Error::Damaged("a byte is announced twice"))? as u8);
            tree.count(bytes[bytes.len() - 1]);
        }
        Ok(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stays_a_huffman_code_for_what_it_has_counted() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut tree = Tree::new();
        let mut counts = [0; 256];
        for _ in 0..3000 {
            let byte = random.u8(..40).min(random.u8(..40));
            tree.count(byte);
            counts[usize::from(byte)] += 1;
            let ours: u32 = (0..256).filter_map(|byte| Some(counts[byte] * tree.codeword(byte)?.width)).sum();
            let mut weights = counts.into_iter().filter(|&count| count > 0).chain([0]).collect::<Vec<_>>();
            let mut optimum = 0;
            while weights.len() > 1 {
                weights.sort_by(|a, b| b.cmp(a));
                let merged = weights.pop().unwrap() + weights.pop().unwrap();
                weights.push(merged);
                optimum += merged;
            }
            assert_eq!(ours, optimum);
        }
    }
}
