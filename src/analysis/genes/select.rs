//! Chooses the set of genes with the greatest total gain. This is weighted interval scheduling, in which
//! neighbours may overlap a little.

use super::candidate::Candidate;

const LONGEST_OVERLAP: usize = 120;
/// Genes that share a few bases, as in ATGA, are common and cost nothing.
const FREE_OVERLAP: usize = 8;
/// The penalty for a base in two genes, whose saving was counted twice.
const BITS_PER_SHARED_BASE: f32 = 0.15;
/// Genes of one operon follow each other closely on one strand, which makes a start cheaper to place.
const OPERON_GAP: usize = 60;
const OPERON_BITS: f32 = 2.0;

/// Returns the chosen genes in order along the forward strand, which has `length` letters.
pub(super) fn best(mut candidates: Vec<Candidate>, length: usize) -> Vec<Candidate> {
    candidates.sort_by_key(|candidate| candidate.forward(length).end);
    let spans: Vec<_> = candidates.iter().map(|candidate| candidate.forward(length)).collect();
    // `sets` has, for each candidate, the gain of the best set that ends with it and the previous gene in
    // that set. `leaders[n]` is the last gene of the best set among the first n candidates.
    let mut sets = Vec::<(f64, Option<usize>)>::new();
    let mut leaders = vec![None::<usize>];
    for (index, (candidate, span)) in candidates.iter().zip(&spans).enumerate() {
        let far = spans[..index].partition_point(|other| other.end + OPERON_GAP < span.start);
        let mut best = (leaders[far].map_or(0.0, |leader| sets[leader].0), leaders[far]);
        let reach = span.start + LONGEST_OVERLAP.min(span.len() / 2);
        for before in (far..index).take_while(|&before| spans[before].end <= reach) {
            let shared = spans[before].end.saturating_sub(span.start);
            let operon = if candidates[before].strand == candidate.strand { OPERON_BITS } else { 0.0 };
            let link = operon - BITS_PER_SHARED_BASE * shared.saturating_sub(FREE_OVERLAP) as f32;
            if 2 * shared <= spans[before].len() && sets[before].0 + f64::from(link) > best.0 {
                best = (sets[before].0 + f64::from(link), Some(before));
            }
        }
        sets.push((best.0 + f64::from(candidate.gain), best.1));
        leaders.push(leaders[index].filter(|&leader| sets[leader].0 >= sets[index].0).or(Some(index)));
    }
    let path = std::iter::successors(leaders[candidates.len()], |&index| sets[index].1);
    let mut chosen: Vec<_> = path.map(|index| candidates[index].clone()).collect();
    chosen.reverse();
    chosen
}
