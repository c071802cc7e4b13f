//! Cfact (Rivals et al. 1995) finds the exact repeats of the whole text, and then codes the longest first.
//!
//! A copy is used only if it saves more than all the bits that it adds, including the count of the literals
//! before it. So the stream is never longer than two bits per base, plus one bit that says "no more copies".

use super::{Algorithm, Codec, Input, Output, Text};
use crate::Result;
use crate::coding::{fibonacci, width_for};
use crate::progress::{Meter, Progress};
use crate::search::{LongestMatches, Match, Repeat, Run, Scores, best_disjoint, mirror};
use crate::sequence::Strand;
use crate::sequence::complement;
use crate::trace::{Source, Weighing};

pub(super) const ALGORITHMS: &[Algorithm] = &[Algorithm {
    id: "cfact",
    name: "Cfact",
    one_line: "Takes exact repeats, the longest first.",
    paper: "Rivals et al., 1995",
    family: "Exact repeats",
    summary: "Reads the sequence twice. The first pass finds its exact repeats. The second takes them \
              longest first, and writes a pointer only where that is sure to be shorter than the \
              bases. All other bases cost 2 bits.",
    citation: "Rivals, Delahaye, Dauchet and Delgrange, A guaranteed compression scheme for repetitive \
               DNA sequences, LIFL technical report IT-285, 1995.",
    departures: "A reconstruction from the outline by Ghoshdastider and Saha. They liken it to \
                 Biocompress-2, so ours copies from both strands. The codeword is our own. In place of \
                 a suffix tree, a hash table gives up to 48 recent places of each word.",
    params: &[],
    takes_protein: false,
    takes_reference: false,
    max_bases: 250_000_000,
    code: 22,
    cost_per_base: |_| (130.0, 20.0),
    build: |_| Box::new(Cfact),
}];

struct Cfact;

/// How far a repeat is followed to the left of where it was found, which keeps the time linear.
const FARTHEST_BACK: usize = 1024;

/// A copy has two flags. One says that a copy follows, and the other gives its strand.
const FLAG_BITS: u32 = 2;
/// The flags and counts of a copy cost about as much as this many bases.
const BASES_FOR_FLAGS_AND_COUNTS: usize = 5;

const NEXT: [&str; 2] = ["literals to the end", "literals, then a copy"];

/// Returns the minimum length of a copy in a text of `length` bases. A shorter one can seldom save bits.
fn shortest(length: usize) -> usize {
    width_for(length) as usize / 2 + BASES_FOR_FLAGS_AND_COUNTS
}

/// Extends the match `found` at `at` to the left as far as possible.
fn whole_repeat(bases: &[u8], at: usize, found: Match, strand: Strand) -> Run {
    let fits = |&back: &usize| {
        if strand.is_reverse() {
            found.source + back < at - back && complement(bases[found.source + back]) == bases[at - back]
        } else {
            back <= found.source && bases[found.source - back] == bases[at - back]
        }
    };
    let back = (1..=at.min(FARTHEST_BACK)).take_while(fits).count();
    let source = if strand.is_reverse() { mirror(found.source, bases.len()) } else { found.source };
    Run::new(at - back, source - back, found.length + back)
}

/// The first pass finds the longest repeat at each position. It skips most positions inside the last repeat
/// found.
fn exact_repeats(bases: &[u8], progress: Progress) -> Vec<Repeat> {
    let word = shortest(bases.len()).min(LongestMatches::LONGEST_WORD);
    let mut index = LongestMatches::new(bases, word);
    let mut meter = Meter::new(progress, "Searching", 0..bases.len());
    let mut repeats = Vec::new();
    let mut at = 0;
    let mut fetched = 0;
    while at < bases.len() {
        meter.reach(at);
        index.index_up_to(bases, at);
        if at >= fetched {
            index.fetch_ahead(bases, at);
            fetched = at + LongestMatches::AHEAD;
        }
        let forward = index.forward(bases, &bases[at..]);
        let reverse = index.reverse(&bases[..at], &bases[at..]);
        let strand = Strand::reverse_if(reverse.length > forward.length);
        let found = [forward, reverse][strand];
        if found.length == 0 {
            at += 1;
            continue;
        }
        repeats.push(Repeat { runs: vec![whole_repeat(bases, at, found, strand)] });
        at += found.length + 1 - word;
    }
    repeats
}

/// The second pass chooses the copies that save bits, and returns them in order.
fn choose_copies(bases: &[u8], out: &mut Output) -> Vec<Run> {
    let shortest = shortest(bases.len());
    let mut copies: Vec<Run> = Vec::new();
    for repeat in
        best_disjoint(exact_repeats(bases, out.progress), bases.len(), Scores::LENGTH, shortest as i32)
    {
        let copy = repeat.runs[0];
        let literals = copy.at() - copies.last().map_or(0, |last| last.end());
        let counts = fibonacci::width(literals + 1) + fibonacci::width(copy.len() - shortest + 1);
        let bits = f64::from(FLAG_BITS + counts + width_for(copy.at()));
        let literal_bits = 2.0 * copy.len() as f64;
        out.weigh(Weighing::of_copy(copy.at()..copy.end(), bits, literal_bits, bits < literal_bits));
        if bits < literal_bits {
            copies.push(copy);
        }
    }
    copies
}

impl Codec for Cfact {
    fn encode(&self, text: Text, out: &mut Output) -> Result<()> {
        let bases = text.bases;
        let mut at = 0;
        for copy in choose_copies(bases, out) {
            out.flag("next", true, NEXT);
            out.fibonacci("literals", copy.at() - at, 0);
            out.plain_literals(&bases[at..copy.at()]);
            let strand = Strand::reverse_if(copy.source() >= bases.len());
            let index = if strand.is_reverse() { mirror(copy.source(), bases.len()) } else { copy.source() };
            out.flag("strand", strand.is_reverse(), ["forward", "reverse complement"]);
            out.binary("bases before the source", index, width_for(copy.at()));
            out.fibonacci("length", copy.len(), shortest(bases.len()));
            out.phrase(copy.len(), Source::copy(strand, index), &[]);
            at = copy.end();
        }
        if at < bases.len() {
            out.flag("next", false, NEXT);
            out.plain_literals(&bases[at..]);
        }
        Ok(())
    }

    fn decode(&self, input: &mut Input) -> Result<()> {
        while input.wants_more()? && input.flag() {
            let literals = input.fibonacci(0)?;
            input.literals(literals, Input::plain_base)?;
            let strand = Strand::reverse_if(input.flag());
            let index = input.binary(width_for(input.bases.len()));
            let length = input.fibonacci(shortest(input.end))?;
            input.copy_from(strand, index, length)?;
        }
        input.literals(input.left(), Input::plain_base)
    }
}
