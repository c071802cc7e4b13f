//! Groups genes into families, which are joined by copies of proteins directly or through other genes.

use super::Span;
use super::axis::cite;
use crate::Analysis;
use crate::analysis::findings::Names;
use crate::analysis::shared;
use crate::analysis::union_find::UnionFind;
use crate::trace::Kind;
use serde::Serialize;
use std::cmp::Reverse;
use std::ops::Range;

/// A gene, or the part of a gene that has a homolog.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Member {
    /// The number of its family. Family 1 is the largest.
    pub family: usize,
    /// The number of members in that family.
    pub members: usize,
    pub bases: Span,
    pub place: String,
    /// A name from the features that it lies in. It is empty if there are none.
    pub name: String,
    /// The bits saved by the copies in it. The first member of a family saves none.
    pub saving: f64,
    /// The first base of its first copy, or else of the first that is copied from it.
    pub copy: usize,
}

/// One end of a copy.
struct End {
    bases: Range<usize>,
    copy: usize,
    is_source: bool,
}

/// Groups the sorted `ends` into members. An end joins the member with which it shares half of its bases.
fn gather(ends: &[End]) -> Vec<(Range<usize>, Vec<&End>)> {
    let mut members: Vec<(Range<usize>, Vec<&End>)> = Vec::new();
    for end in ends {
        let shares =
            |member: &Range<usize>| 2 * shared(member, &end.bases) >= member.len().min(end.bases.len());
        match members.last_mut().filter(|(member, _)| shares(member)) {
            Some((member, ends)) => {
                member.end = member.end.max(end.bases.end);
                ends.push(end);
            }
            None => members.push((end.bases.clone(), vec![end])),
        }
    }
    members
}

/// Returns the members of all families within the sequence, family by family. Copies from a reference join
/// nothing.
pub(crate) fn families(analysis: &Analysis) -> Vec<Member> {
    let known = analysis.text().known;
    let copies: Vec<_> = (analysis.trace.phrases.iter().filter(|phrase| phrase.kind() == Kind::Protein))
        .filter_map(|phrase| {
            Some((phrase.range(), phrase.source_range().filter(|source| source.start >= known)?))
        })
        .collect();
    let mut ends = Vec::new();
    for (copy, (bases, source)) in copies.iter().enumerate() {
        ends.push(End { bases: bases.clone(), copy, is_source: false });
        ends.push(End { bases: source.start - known..source.end - known, copy, is_source: true });
    }
    ends.sort_by_key(|end| end.bases.start);
    let members = gather(&ends);

    let mut union_find = UnionFind::new(members.len());
    let mut first_holder = vec![None; copies.len()];
    for (member, (_, ends)) in members.iter().enumerate() {
        for end in ends {
            union_find.join(member, *first_holder[end.copy].get_or_insert(member));
        }
    }
    let mut by_root: Vec<_> = (0..members.len()).map(|member| (union_find.root(member), member)).collect();
    by_root.sort_unstable();
    let mut families: Vec<_> = by_root.chunk_by(|a, b| a.0 == b.0).collect();
    families.sort_by_key(|family| Reverse(family.len()));

    let names = Names::new(&analysis.sequence);
    let mut listed = Vec::new();
    for (index, family) in families.into_iter().enumerate() {
        listed.extend(family.iter().map(|&(_, member)| {
            let (bases, ends) = &members[member];
            let copy_ends = ends.iter().filter(|end| !end.is_source);
            Member {
                family: index + 1,
                members: family.len(),
                place: cite(&analysis.sequence, bases.clone()),
                name: names.of(std::slice::from_ref(bases)),
                saving: copy_ends.clone().fold(0.0, |sum, end| sum + analysis.saving(end.bases.clone())),
                copy: copies[copy_ends.clone().next().unwrap_or(&ends[0]).copy].0.start,
                bases: bases.clone().into(),
            }
        }));
    }
    listed
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::testing::{gene_for, random_protein, related_protein};
    use crate::sequence::{Alphabet, reverse_complement, spell};
    use crate::view::curves::Curves;
    use crate::view::detail::detail;
    use crate::{Method, Sequence, UNWATCHED};

    #[test]
    fn relatives_on_both_strands_are_one_family_and_align_as_amino_acids() {
        let ancestors = [random_protein(300, 1), random_protein(300, 2)];
        let proteins = Vec::from_iter((0..40).map(|seed| match seed {
            20 | 25 | 30 => related_protein(&ancestors[0], 0.25, seed),
            22 | 37 => related_protein(&ancestors[1], 0.25, seed),
            _ => random_protein(300, 10 + seed),
        }));
        let genes = Vec::from_iter((0..).zip(&proteins).map(|(seed, protein)| {
            let gene = gene_for(protein, seed);
            if seed % 2 == 1 { reverse_complement(&gene) } else { gene }
        }));
        let sequence = Sequence::read(spell(&genes.concat(), Alphabet::Dna).as_bytes()).unwrap();
        let method = Method::new("mix", &[("level", "max")]).unwrap();
        let analysis = Analysis::new(sequence, &method, None, UNWATCHED).unwrap();

        let gene_at = |base: usize| (1..).find(|&count| genes[..count].concat().len() > base).unwrap() - 1;
        let found = families(&analysis);
        let told: Vec<_> = found
            .iter()
            .map(|copy_ends| (copy_ends.family, gene_at(copy_ends.bases.start.midpoint(copy_ends.bases.end))))
            .collect();
        assert_eq!(told, [(1, 20), (1, 25), (1, 30), (2, 22), (2, 37)]);
        for member in &found {
            let detail = detail(&analysis, &Curves::new(&analysis), member.copy);
            let aligned = detail.alignment.unwrap();
            let source = detail.source.unwrap().bases;
            for (row, bases) in [(aligned.phrase, detail.bases), (aligned.source, source)] {
                let protein = spell(&proteins[gene_at(bases.start.midpoint(bases.end))], Alphabet::Protein);
                let row = row.replace('-', "");
                // An alignment may run on a little into the open frame beside a gene.
                assert!(row.len() > 200 && protein.contains(&row[25..row.len() - 25]), "{row} in {protein}");
            }
        }
    }
}
