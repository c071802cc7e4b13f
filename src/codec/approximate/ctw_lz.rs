//! CTW+LZ (Matsumoto, Sadakane and Imai 2000) codes repeats as copies, and all other bases by context tree
//! weighting.

use super::gencompress::choose_prefixes;
use super::stream::{Literals, RepeatCodec};
use crate::codec::Algorithm;
use crate::codec::ctw::ContextTree;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "ctw-lz",
    name: "CTW+LZ",
    one_line: "Takes long repeats, and predicts the other bases.",
    paper: "Matsumoto et al., 2000",
    family: super::FAMILY,
    summary: "Codes long repeats, exact or not and on either strand, as pointers with edits, and all \
              other bases by context tree weighting. Before it takes a repeat, it looks a little \
              further on for a better one.",
    citation: "Matsumoto, Sadakane and Imai, Biological sequence compression algorithms, Genome \
               Informatics Workshop, 2000.",
    departures: "A reconstruction from the outline by Chen et al. (2002). The search and the codeword \
                 are those of our GenCompress, with a lazy evaluation that looks 32 bases ahead. The \
                 tree is 11 bases deep. Whether a repeat pays is judged against order-2 coding, not \
                 against the tree.",
    params: &[super::EDITS],
    takes_protein: false,
    takes_reference: false,
    max_bases: super::MAX_BASES,
    code: 41,
    cost_per_base: |_| (750.0, 26.0),
    build: |method| {
        Box::new(RepeatCodec {
            style: super::style_of(method),
            choose: |selection, progress| choose_prefixes(selection, LAZY_BASES, progress),
            literals: |_, length| Literals::Tree(ContextTree::new(DEPTH, length)),
        })
    },
};

/// The M of Chen et al.'s figure 1a: how far ahead a better repeat may start.
const LAZY_BASES: usize = 32;
/// The longest context of the tree, in bases.
const DEPTH: usize = 11;
