//! Any part of the dash notation, found by its offset in characters.

use crate::Analysis;
use crate::trace::{Kind, Phrase};
use serde::Serialize;

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Mutation {
    Substitution,
    Insertion,
    /// Bases of the source are missing before this one.
    Deletion,
}

/// Consecutive characters that look alike.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Piece {
    pub text: String,
    /// The index of the base of its first letter. If the piece starts with a dash, it is the base after the
    /// dash.
    pub base: usize,
    pub(crate) kind: Kind,
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub mutation: Option<Mutation>,
}

/// For each phrase, the number of dashes that the phrases before it leave out.
pub(crate) struct DashIndex(Vec<u32>);

fn dashes_saved(phrase: &Phrase) -> usize {
    if phrase.kind().is_joined() { phrase.range().len() - 1 } else { 0 }
}

impl DashIndex {
    pub fn new(analysis: &Analysis) -> Self {
        let mut saved = vec![0];
        for phrase in &analysis.trace.phrases {
            saved.push(saved[saved.len() - 1] + dashes_saved(phrase) as u32);
        }
        Self(saved)
    }

    /// Returns the offset of a base's letter.
    pub fn offset(&self, analysis: &Analysis, base: usize) -> usize {
        let rest = analysis.trace.phrases_from(base);
        let within = rest
            .first()
            .map_or(0, |phrase| dashes_saved(phrase).min(base.saturating_sub(phrase.range().start)));
        2 * base - self.0[analysis.trace.phrases.len() - rest.len()] as usize - within
    }

    /// Returns the base whose letter, or the dash after it, is at `offset`.
    pub fn base(&self, analysis: &Analysis, offset: usize) -> usize {
        let mut low = 0;
        let mut high = analysis.sequence.len();
        while high - low > 1 {
            let middle = low.midpoint(high);
            if self.offset(analysis, middle) <= offset { low = middle } else { high = middle }
        }
        low
    }

    /// Returns up to `count` characters from `offset` on.
    pub fn pieces(&self, analysis: &Analysis, offset: usize, count: usize) -> Vec<Piece> {
        let first = self.base(analysis, offset);
        let styles = styles(analysis, first, count + 1);
        let characters = analysis.dashed_from(first).zip(styles).zip(first..).flat_map(
            |(((letter, dash), style), base)| {
                // A dash has the style of a literal, so that a run of literals is one piece.
                let between = (if style.0 == Kind::Rupture { style.0 } else { Kind::Literal }, None);
                [Some((letter, base, style)), dash.then_some(('-', base + 1, between))]
            },
        );
        let mut pieces: Vec<Piece> = Vec::new();
        for (character, base, (kind, mutation)) in
            characters.flatten().skip(offset - self.offset(analysis, first)).take(count)
        {
            match pieces.last_mut() {
                Some(last) if (last.kind, last.mutation) == (kind, mutation) && mutation.is_none() => {
                    last.text.push(character)
                }
                _ => pieces.push(Piece { text: character.into(), base, kind, mutation }),
            }
        }
        pieces
    }
}

/// Returns whether any of the first phrases has a mutation. With an approximate method, one soon does.
pub(crate) fn has_mutations(analysis: &Analysis) -> bool {
    const SAMPLED_PHRASES: usize = 200;
    const SAMPLED_BASES: usize = 2000;
    let copies = analysis.trace.phrases.iter().filter(|phrase| phrase.has_source());
    copies.take(SAMPLED_PHRASES).map(Phrase::range).any(|bases| {
        let styles = styles(analysis, bases.start, bases.len().min(SAMPLED_BASES));
        styles.iter().any(|(_, mutation)| mutation.is_some())
    })
}

/// Returns the kind of phrase and the mutation of `count` bases from `first` on.
fn styles(analysis: &Analysis, first: usize, count: usize) -> Vec<(Kind, Option<Mutation>)> {
    let text = analysis.text();
    let wanted = first..first + count;
    let mut styles = vec![(Kind::Literal, None); count + 1];
    for phrase in analysis.trace.phrases_in(wanted.clone()) {
        let has_source = phrase.has_source();
        for column in phrase.columns(wanted.clone(), text.bases, text.known, &analysis.trace.motif) {
            let (kind, mutation) = &mut styles[column.index - first];
            if column.base.is_some() {
                *kind = phrase.kind();
            }
            *mutation = match (column.base, column.source) {
                (None, _) => Some(Mutation::Deletion),
                (_, None) if has_source => Some(Mutation::Insertion),
                (base, source) if has_source && base != source => Some(Mutation::Substitution),
                _ => *mutation,
            };
        }
    }
    styles
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Method, Sequence, UNWATCHED};

    #[test]
    fn any_window_is_that_part_of_the_whole_notation() {
        for (id, params) in [("mj-greedy", &[][..]), ("star", &[("motif", "GATA")])] {
            let sequence = Sequence::read(include_bytes!("../../examples/tpa-window.fa")).unwrap();
            let analysis =
                Analysis::new(sequence, &Method::new(id, params).unwrap(), None, UNWATCHED).unwrap();
            let index = DashIndex::new(&analysis);
            let whole = analysis.dash();
            assert_eq!(index.offset(&analysis, 127) + 1, whole.len());
            for offset in 0..whole.len() {
                let text: String =
                    index.pieces(&analysis, offset, 30).into_iter().map(|piece| piece.text).collect();
                assert_eq!(text, whole[offset..whole.len().min(offset + 30)]);
            }
        }
    }
}
