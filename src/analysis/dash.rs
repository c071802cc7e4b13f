//! Powell's dash notation: a dash between phrases, and each pointer replaced by what it stands for.

use super::Analysis;
use crate::trace::Phrase;

impl Analysis {
    /// Returns the whole sequence in dash notation, such as `T-G-T-A-C-GTAC-CGT`.
    pub fn dash(&self) -> String {
        self.dashed_from(0).flat_map(|(letter, dash)| [Some(letter), dash.then_some('-')]).flatten().collect()
    }

    /// Returns each base from `first` on as a letter, and whether a dash follows it.
    pub(crate) fn dashed_from(&self, first: usize) -> impl Iterator<Item = (char, bool)> {
        let bases = &self.sequence.bases;
        let letters = self.sequence.alphabet.letters();
        let joined = self.trace.phrases_from(first).iter().filter(|phrase| phrase.kind().is_joined());
        let mut joined = joined.map(Phrase::range).peekable();
        (first..bases.len()).map(move |base| {
            joined.next_if(|phrase| phrase.end <= base);
            let continues = joined.peek().is_some_and(|phrase| phrase.start <= base && base + 1 < phrase.end);
            (char::from(letters[usize::from(bases[base])]), !continues && base + 1 < bases.len())
        })
    }
}
