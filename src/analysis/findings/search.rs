//! Runs the searches for repeats and for tandem repeats in parts, which the page shares among its workers.

use crate::analysis::concatenated::Concatenated;
use crate::analysis::repeats;
use crate::analysis::search_parts::{part_count, part_range};
use crate::analysis::tandem::{self, PartedSearch};
use crate::codec::star::discovery::Fit;
use crate::progress::Progress;
use crate::search::wraparound::Edit;
use crate::search::{Repeat, RepeatSearch, Run, Strands};
use crate::{Result, Sequence};

const EDITS: [Edit; 4] = [Edit::Match, Edit::Substitution, Edit::Insertion, Edit::Deletion];

/// The results of one part.
#[derive(Default)]
pub(crate) struct PartFound {
    alignments: Vec<Repeat>,
    fits: Vec<Fit>,
}

/// The results of the first `parts` parts.
#[derive(Default)]
pub(crate) struct Gathered {
    pub parts: usize,
    pub(super) alignments: Vec<Repeat>,
    pub tandems: Vec<tandem::Repeat>,
}

pub(crate) struct Searcher {
    text: Concatenated<'static>,
    bases: usize,
    /// The minimum gain of a tandem repeat, if the user has set one.
    threshold: Option<f64>,
    /// This is `None` if only tandem repeats are wanted.
    strands: Option<Strands>,
    /// The index is large, so it is built only when a part is searched.
    repeats: Option<RepeatSearch>,
}

impl Searcher {
    pub fn new(sequence: &Sequence) -> Result<Self> {
        repeats::check(sequence)?;
        Ok(Self { strands: Some(Strands::new(&sequence.bases)), ..Self::of_tandems(sequence, None)? })
    }

    pub fn of_tandems(sequence: &Sequence, threshold: Option<f64>) -> Result<Self> {
        tandem::check(sequence, &tandem::Options { motif: None, threshold })?;
        Ok(Self {
            text: Concatenated::with_short_ns(sequence).into_owned(),
            bases: sequence.len(),
            threshold,
            strands: None,
            repeats: None,
        })
    }

    pub fn part_count(&self) -> usize {
        part_count(self.bases)
    }

    pub fn search(&mut self, index: usize, progress: Progress) -> PartFound {
        let alignments = self.strands.as_ref().map(|strands| {
            let search = self.repeats.get_or_insert_with(|| repeats::new_search(strands));
            search.in_part(strands, part_range(index, self.bases), progress)
        });
        let fits = PartedSearch::new(&self.text, self.bases, self.threshold).in_part(index, progress);
        PartFound { alignments: alignments.unwrap_or_default(), fits }
    }

    /// Adds the results of the next part. After the last part, the index is freed.
    pub fn gather(&mut self, sequence: &Sequence, gathered: &mut Gathered, found: PartFound) {
        repeats::add_part(&mut gathered.alignments, gathered.parts, found.alignments);
        gathered.tandems.extend(tandem::discovered(sequence, &self.text, found.fits));
        gathered.parts += 1;
        if gathered.parts == self.part_count() {
            self.repeats = None;
        }
    }
}

impl PartFound {
    /// Serialises the results as numbers, which one worker can send to another. Each list is preceded by its
    /// length.
    pub fn to_numbers(&self) -> Vec<u32> {
        let mut numbers = vec![self.alignments.len()];
        for Repeat { runs } in &self.alignments {
            numbers.push(runs.len());
            numbers.extend(runs.iter().flat_map(|run| [run.at(), run.source(), run.len()]));
        }
        numbers.push(self.fits.len());
        for Fit { bases, motif, edits, gain } in &self.fits {
            numbers.extend([bases.start, bases.end, *gain as i32 as usize, motif.len()]);
            numbers.extend(motif.iter().map(|&base| usize::from(base)));
            numbers.push(edits.len());
            numbers.extend(edits.iter().map(|&edit| edit as usize));
        }
        numbers.into_iter().map(|number| number as u32).collect()
    }

    pub fn from_numbers(numbers: &[u32]) -> Self {
        let mut numbers = numbers.iter();
        let mut next = || numbers.next().map_or(0, |&number| number as usize);
        let mut found = Self::default();
        for _ in 0..next() {
            let runs = (0..next()).map(|_| Run::new(next(), next(), next())).collect();
            found.alignments.push(Repeat { runs });
        }
        for _ in 0..next() {
            let bases = next()..next();
            let gain = i64::from(next() as i32);
            let motif = (0..next()).map(|_| next() as u8).collect();
            let edits = (0..next()).map(|_| EDITS[next() % EDITS.len()]).collect();
            found.fits.push(Fit { bases, motif, edits, gain });
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::findings::Survey;
    use crate::analysis::search_parts::PART_BASES;
    use crate::codec::testing::{mutated, random_bases};
    use crate::progress::UNWATCHED;
    use crate::sequence::{Alphabet, spell};

    #[test]
    fn workers_find_what_threads_do_and_a_cut_splits_nothing() {
        let mut bases = random_bases(3 * PART_BASES + 5000, 1);
        let copy = mutated(&bases[1000..61_000], 0.03, 2);
        bases[PART_BASES - 30_000..][..copy.len()].copy_from_slice(&copy);
        let array = mutated(&random_bases(171, 3).repeat(100), 0.05, 4);
        bases[2 * PART_BASES - 8000..][..array.len()].copy_from_slice(&array);
        bases[3 * PART_BASES - 30..][..60].copy_from_slice(&[1, 0, 2].repeat(20));
        let sequence = Sequence::read(spell(&bases, Alphabet::Dna).as_bytes()).unwrap();

        let mut workers = [0, 1].map(|_| Searcher::new(&sequence).unwrap());
        let mut gathered = Gathered::default();
        for index in 0..workers[0].part_count() {
            let numbers = workers[index % 2].search(index, UNWATCHED).to_numbers();
            workers[0].gather(&sequence, &mut gathered, PartFound::from_numbers(&numbers));
        }
        let survey = Survey::new(&sequence, &gathered);
        let pairs = survey.repeats.listed(&sequence);
        assert_eq!(repeats::tsv(&pairs), repeats::tsv(&repeats::find(&sequence, UNWATCHED).unwrap()));
        let tandems = tandem::find(&sequence, &tandem::Options::default(), UNWATCHED).unwrap();
        assert_eq!(format!("{:?}", survey.tandems), format!("{tandems:?}"));

        let copies: Vec<_> = pairs.iter().filter(|pair| pair.source_start < 61_000).collect();
        assert!(copies.len() == 1 && copies[0].end - copies[0].start > 59_000, "{copies:?}");
        let arrays: Vec<_> = tandems.iter().map(|repeat| (repeat.period, repeat.copies.round())).collect();
        assert_eq!(arrays, [(171, 100.0), (3, 20.0)]);
    }
}
