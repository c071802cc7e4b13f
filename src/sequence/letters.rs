//! Telling a protein from DNA and from prose, by its letters.

/// How often each byte occurs, in either case.
pub(super) struct Letters([usize; 256]);

impl Letters {
    pub fn count<'a>(spans: impl Iterator<Item = &'a [u8]>) -> Self {
        let mut counts = [0; 256];
        spans.flatten().for_each(|byte| counts[usize::from(byte.to_ascii_uppercase())] += 1);
        Self(counts)
    }

    fn of(&self, bytes: &[u8]) -> usize {
        bytes.iter().map(|&byte| self.0[usize::from(byte)]).sum()
    }

    pub fn spell_protein(&self) -> bool {
        let letters: usize = self.0[usize::from(b'A')..=usize::from(b'Z')].iter().sum();
        let unlike_dna = self.of(b"EFILPQ") > letters / 100 && self.of(b"ACGTUN") < letters - letters / 4;
        // Proteins are spaced in tens after a number, if at all; words are shorter, and full of O and U.
        let has_words = self.of(b"0123456789") == 0 && self.of(b" ") > letters / 8;
        let unlike_prose = self.of(b"JOUBZ,;:!\"'()<>") <= letters / 50 && !has_words;
        unlike_dna && unlike_prose
    }
}
