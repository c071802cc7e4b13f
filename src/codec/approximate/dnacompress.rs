//! DNACompress (Chen, Li, Ma and Tromp 2002): find all repeats first, then choose by score.

use super::selection::RepeatSelection;
use super::stream::{Literals, RepeatCodec};
use crate::codec::Algorithm;
use crate::progress::Progress;
use crate::search::{Scores, Seed, best_disjoint, find_repeats};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "dnacompress",
    name: "DNACompress",
    one_line: "Takes repeats with mutations, the best first.",
    paper: "Chen et al., 2002",
    family: super::FAMILY,
    summary: "First finds the approximate repeats on both strands with a spaced seed, then takes them \
              from the highest score down, cutting away overlaps. A repeat is a pointer and a list of \
              edits, kept only if that saves bits. The rest goes through an order-2 arithmetic coder.",
    citation: "Chen, Li, Ma and Tromp, DNACompress: fast and effective DNA sequence compression, 2002.",
    departures: "The search is our own, with PatternHunter's seed and the paper's scores. It tries the \
                 last 48 places of a word, limits its work in tandem arrays, and lengthens the seed \
                 past 8 million bases. The paper gives neither its threshold, which is 12 here, nor \
                 the bits of a repeat's fields, which we code adaptively or, with edits=plain, \
                 with fixed odds.",
    params: &[super::EDITS],
    takes_protein: false,
    takes_reference: true,
    max_bases: super::MAX_BASES,
    code: 42,
    cost_per_base: |_| (400.0, 24.0),
    build: |method| {
        Box::new(RepeatCodec { style: super::style_of(method), choose, literals: Literals::order_2 })
    },
};

/// The scores are the paper's. The X-drop is our choice.
const SCORES: Scores = Scores { matched: 1, mismatch: 4, gap_open: 4, gap_extension: 3, drop: 40 };
/// The minimum score of a repeat. The paper does not give it.
const THRESHOLD: i32 = 12;

/// Does steps 1 to 4 of the paper's "Searching for approximate repeats". List A has every repeat, and list B
/// has the best ones that do not overlap. A repeat from list B is kept only if it saves bits.
fn choose(selection: &mut RepeatSelection, progress: Progress) {
    let strands = selection.strands;
    let seed = Seed::new(Seed::PATTERN_HUNTER, strands.len());
    let list_a = find_repeats(strands, selection.position(), seed, SCORES, THRESHOLD, progress);
    let list_b = best_disjoint(list_a, strands.len(), SCORES, THRESHOLD);
    for repeat in list_b {
        if let Some(offer) = selection.offer(repeat) {
            selection.keep(offer);
        }
    }
}
