//! The findings of a sequence are its repeat families, its tandem repeats and its other cheap stretches. They
//! are ranked in one list by the bits that they save, and no base is counted twice.

mod cheap;
mod names;
mod search;

pub(crate) use names::Names;
pub(crate) use search::{Gathered, PartFound, Searcher};

use super::repeats::{Family, Found};
use super::tandem::{self, Repeat};
use crate::Sequence;
use std::ops::Range;

#[derive(Default)]
pub(crate) struct Survey {
    pub repeats: Found,
    pub tandems: Vec<Repeat>,
    /// The bases that lie in a tandem repeat, or in a copy whose gain has been counted.
    explained: Vec<bool>,
}

#[derive(Clone)]
pub(crate) enum Subject {
    /// An index into the families.
    Family(usize),
    /// An index into the tandem repeats.
    Tandem(usize),
    Cheap(Range<usize>),
}

pub(crate) struct Finding {
    pub subject: Subject,
    pub gain: f64,
}

impl Survey {
    /// Combines the results of the parts that have been searched so far.
    pub fn new(sequence: &Sequence, gathered: &Gathered) -> Self {
        let mut repeats = Found::new(sequence, &gathered.alignments);
        let tandems = gathered.tandems.clone();
        let mut explained = vec![false; sequence.len()];
        tandems.iter().for_each(|repeat| explained[repeat.bases.clone()].fill(true));
        Family::credit(&mut repeats.families, &repeats.pairs, &mut explained);
        Self { repeats, tandems, explained }
    }

    #[cfg(test)]
    pub fn of_whole(sequence: &Sequence) -> Self {
        let mut searcher = Searcher::new(sequence).unwrap();
        let mut gathered = Gathered::default();
        for index in 0..searcher.part_count() {
            let found = searcher.search(index, crate::UNWATCHED);
            searcher.gather(sequence, &mut gathered, found);
        }
        Self::new(sequence, &gathered)
    }

    /// Returns the findings, greatest gain first. `costs` are an algorithm's bits per base, in equal bins.
    pub fn findings(&self, costs: &[f32]) -> Vec<Finding> {
        // If a family is really a tandem repeat, the tandem repeat takes its bases. Its remaining gain is
        // then below this threshold.
        let least = tandem::default_threshold(self.explained.len());
        let families =
            self.repeats.families.iter().enumerate().filter(|(_, family)| family.gain as f64 >= least);
        let families = families.map(|(index, family)| (Subject::Family(index), family.gain as f64));
        let tandems =
            self.tandems.iter().enumerate().map(|(index, repeat)| (Subject::Tandem(index), repeat.gain));
        let cheap = cheap::stretches(costs, &self.explained)
            .into_iter()
            .map(|(bases, gain)| (Subject::Cheap(bases), gain));
        let mut findings: Vec<_> =
            families.chain(tandems).chain(cheap).map(|(subject, gain)| Finding { subject, gain }).collect();
        findings.sort_by(|one, other| other.gain.total_cmp(&one.gain));
        findings
    }

    /// Returns where a finding lies, in order of position.
    pub fn places(&self, subject: &Subject) -> Vec<Range<usize>> {
        match subject {
            Subject::Family(index) => {
                self.repeats.families[*index].copies.iter().map(|copy| copy.bases.clone()).collect()
            }
            Subject::Tandem(index) => vec![self.tandems[*index].bases.clone()],
            Subject::Cheap(bases) => vec![bases.clone()],
        }
    }
}
