//! Writes a sequence as FASTA. The page uses this to join several files into one.

use super::{Format, Sequence, spell};

const LINE: usize = 70;

impl Sequence {
    /// Returns upper-case FASTA in which every base keeps its position. All other positions are N or X. A
    /// sequence that had no header is named `file_name`.
    pub(crate) fn to_fasta(&self, file_name: &str) -> String {
        let unknown = if self.alphabet == super::Alphabet::Dna { "N" } else { "X" };
        let mut ranges = self.contiguous_ranges().peekable();
        let mut fasta = String::new();
        for record in &self.records {
            let mut letters = String::new();
            while let Some(range) = ranges.next_if(|range| range.start < record.first_base + record.bases) {
                letters += &unknown.repeat(self.place(range.start).position - 1 - letters.len());
                letters += &spell(&self.bases[range], self.alphabet);
            }
            letters += &unknown.repeat(record.length - letters.len());
            let name = if self.format == Format::Bare { file_name } else { &record.name };
            fasta += format!(">{} {}", name.replace(char::is_whitespace, "_"), record.description).trim_end();
            for start in (0..letters.len()).step_by(LINE) {
                fasta.extend(["\n", &letters[start..letters.len().min(start + LINE)]]);
            }
            fasta.push('\n');
        }
        fasta
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bases_keep_their_positions() {
        let fasta = |file: &[u8]| Sequence::read(file).unwrap().to_fasta("my file");
        assert_eq!(fasta(b">a first\nnAC--gu\nR\n>empty\n>b\nTT"), ">a first\nNACNNGTN\n>empty\n>b\nTT\n");
        assert_eq!(fasta(b"ACGT"), ">my_file\nACGT\n");
    }
}
