//! What the heading of a column says about it.

/// Words that head a column of sequence.
const SEQUENCE_WORDS: [&str; 22] = [
    "sequence",
    "sequences",
    "seq",
    "sequenz",
    "quence",
    "secuencia",
    "oligo",
    "oligos",
    "primer",
    "primers",
    "probe",
    "probes",
    "forward",
    "reverse",
    "index",
    "barcode",
    "barcodes",
    "guide",
    "spacer",
    "peptide",
    "dna",
    "rna",
];
/// Words that head a column of names, in order of preference.
const NAME_WORDS: [&str; 7] = ["name", "nom", "nombre", "id", "accession", "label", "gene"];
/// A heading with one of these words, such as "Plate name", names something that many rows share.
const SHARED_THINGS: [&str; 12] = [
    "plate", "well", "order", "project", "customer", "user", "file", "rack", "box", "tube", "product",
    "species",
];

/// Splits camel case, so that `SequenceName` has the same words as `Sequence name`.
fn spaced(heading: &str) -> String {
    let mut words = String::new();
    for character in heading.chars() {
        if character.is_ascii_uppercase() && words.ends_with(|last: char| last.is_ascii_lowercase()) {
            words.push(' ');
        }
        words.push(character);
    }
    words
}

pub(super) fn has_word(heading: &str, words: &[&str]) -> bool {
    let mut parts = heading.split(|character: char| !character.is_ascii_alphabetic());
    parts.any(|part| words.iter().any(|word| word.eq_ignore_ascii_case(part)))
}

pub(super) fn heads_sequence(heading: &str) -> bool {
    let words = spaced(heading);
    has_word(&words, &SEQUENCE_WORDS) && !has_word(&words, &NAME_WORDS)
}

/// Returns a rank that is lower if the heading is more likely to be that of the names, or `None` if it cannot
/// be.
pub(super) fn rank_as_names(heading: &str) -> Option<impl Ord> {
    let words = spaced(heading);
    let word = NAME_WORDS.iter().position(|word| has_word(&words, &[word]))?;
    let is_alone = heading.trim_matches(['#', ' ']).eq_ignore_ascii_case(NAME_WORDS[word]);
    let is_of_index = has_word(&words, &["index", "barcode"]);
    let is_of_sequence = is_alone || (has_word(&words, &SEQUENCE_WORDS) && !is_of_index);
    (!is_shared(heading)).then_some((is_of_index, word, !is_of_sequence))
}

pub(super) fn is_shared(heading: &str) -> bool {
    has_word(&spaced(heading), &SHARED_THINGS)
}
