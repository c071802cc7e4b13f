//! Context tree weighting of the bases alone.

mod tree;

pub(super) use tree::ContextTree;

use super::{Algorithm, Codec, Input, Output, Param, ParamKind, Text};
use crate::Result;

pub(super) const ALGORITHMS: &[Algorithm] = &[Algorithm {
    id: "ctw",
    name: "Context tree weighting",
    one_line: "Blends predictions from contexts of every length.",
    paper: "Matsumoto et al., 2000",
    family: "General purpose",
    summary: "Counts which base has followed each context, for contexts of every length up to a limit. It \
        blends their predictions, and gives more weight to those that have been right. You do not have to \
        choose an order, but the method does not find repeats.",
    citation: "Used on DNA by Matsumoto, Sadakane and Imai, Biological sequence compression \
               algorithms, Genome Informatics Workshop, 2000.",
    departures: "The papers here only name the method. Ours branches on whole bases, not bits, and uses the \
        Krichevsky-Trofimov estimate. A node's weight never reaches 0 or 1, so that it can still adapt. Deep \
        contexts share a table of bounded size, in which a new one evicts an old one.",
    params: &[Param {
        key: "depth",
        label: "Depth",
        help: "The number of bases in the longest context.",
        kind: ParamKind::Integer { min: 0, max: tree::DEEPEST, default: 11 },
    }],
    takes_protein: false,
    takes_reference: false,
    max_bases: 500_000_000,
    code: 7,
    cost_per_base: |method| (40.0 + 35.0 * method.number("depth") as f64, 4.0),
    build: |method| Box::new(Ctw { depth: method.number("depth") }),
}];

struct Ctw {
    depth: usize,
}

impl Codec for Ctw {
    fn encode(&self, text: Text, out: &mut Output) -> Result<()> {
        ContextTree::new(self.depth, text.bases.len()).write(text.target(), out);
        Ok(())
    }

    fn decode(&self, input: &mut Input) -> Result<()> {
        ContextTree::new(self.depth, input.end).read(input.left(), input)
    }
}
