//! Finding words among sequence, so that the A and T of "Rat" never become bases.

use super::Alphabet;
use super::letters::{
    Letters, count, count_letters, count_nucleotides, is_ambiguity_code, is_gapped_dna, is_long_dna,
    is_over_one_in,
};
use super::outline::RecordOutline;
use super::symbols::{Class, class_of};
use super::text::{filled_lines, to_text, words};
use super::warnings::Warnings;
use crate::Result;
use crate::error::excerpt;

/// Sequence is spaced in tens, so a shorter run of letters may be a word.
const BLOCK: usize = 10;

/// Refuses a line with a word in it, and warns of what only may be one.
pub(super) fn check(
    text: &[u8],
    record: &RecordOutline,
    alphabet: Alphabet,
    warnings: &mut Warnings,
) -> Result<()> {
    let lines = record.spans.iter().flat_map(|span| filled_lines(&text[..span.end], span.start));
    let mut lines = lines.peekable();
    while let Some(line) = lines.next() {
        let content = line.content;
        let is_plain = match alphabet {
            Alphabet::Dna => is_gapped_dna(content) || is_long_dna(content),
            Alphabet::Protein => count(content, |byte| byte.is_ascii_uppercase()) == content.len(),
        };
        // A lone slash stands for a variant such as [A/G].
        if is_plain || content == b"/" {
            continue;
        }
        let written = to_text(content);
        let strays = written.chars().filter(|&c| class_of(c, alphabet) == Class::Stray).count();
        let is_text = strays >= 2 && is_over_one_in(12, strays, content.len());
        if is_text || has_word(&written, alphabet) || (alphabet == Alphabet::Protein && is_ragged(&written)) {
            let is_protein = alphabet == Alphabet::Dna
                && content.len() >= BLOCK
                && Letters::count([content].into_iter()).spell_protein();
            let cause = match alphabet {
                _ if is_protein => "looks like protein, not DNA.",
                Alphabet::Dna => "is text, not DNA. A header starts with >, a comment with ; or #.",
                Alphabet::Protein => "is text, not protein. A header starts with >, a comment with ; or #.",
            };
            return Err(record.error(text, line.start, format!("\"{}\" {cause}", excerpt(&written))));
        }
        if let Some(stray) = written.matches(|c| class_of(c, alphabet) == Class::Stray).next() {
            warnings.add(
                line.start,
                stray.as_bytes(),
                "is not a symbol of a sequence. It takes a position, as an N does.",
            );
        }
        if alphabet == Alphabet::Dna {
            if let Some(inosine) = written.matches(['I', 'i']).next() {
                warnings.add(
                    line.start,
                    inosine.as_bytes(),
                    "was read as inosine. It takes a position, as an N does.",
                );
            }
            let stands_above = lines.peek().is_some_and(|next| next.content.len() > 2 * BLOCK);
            if stands_above && content.len() < BLOCK && count(content, is_ambiguity_code) > 0 {
                warnings.add(line.start, content, "was read as sequence. If it is a name, put > before it.");
            }
        }
    }
    Ok(())
}

fn has_word(line: &str, alphabet: Alphabet) -> bool {
    let has_capitals = line.bytes().any(|byte| byte.is_ascii_uppercase());
    let is_spaced = words(line).filter(|word| count_letters(word.as_bytes()) > 0).count() > 1;
    let opens_long_run =
        alphabet == Alphabet::Dna && words(line).nth(1).is_some_and(|run| run.len() >= 2 * BLOCK);
    words(line).enumerate().any(|(index, word)| {
        let bytes = word.as_bytes();
        let letters = count_letters(bytes);
        let lower_case = count(bytes, |byte| byte.is_ascii_lowercase());
        let is_short = (1..BLOCK).contains(&letters) && !bytes.contains(&b'-');
        let is_odd = count_nucleotides(bytes) < letters;
        let is_capitalised = bytes[0].is_ascii_uppercase() && letters > 2 && lower_case == letters - 1;
        // A position number may touch a full block of sequence, but "chr1" and "NC_001416" are names.
        let is_numbered = bytes.last().is_some_and(u8::is_ascii_digit) && (is_odd || letters <= 2);
        let is_foreign = |c: char| match alphabet {
            Alphabet::Dna => c.is_alphabetic() && class_of(c, alphabet) == Class::Stray,
            Alphabet::Protein => is_spaced && c.is_ascii_lowercase() && "jou".contains(c),
        };
        let stands_out = (is_spaced && has_capitals && lower_case == letters && letters > 2)
            || (index == 0 && opens_long_run);
        is_short
            && (is_numbered
                || word.ends_with(':')
                || word.contains(is_foreign)
                || (is_odd && (is_capitalised || stands_out)))
    })
}

/// Nearly any letters are amino acids, but sequence is spaced in even blocks and words are not.
fn is_ragged(line: &str) -> bool {
    let lengths: Vec<_> =
        words(line).filter(|word| count_letters(word.as_bytes()) > 0).map(str::len).collect();
    let Some((last, blocks @ [first, ..])) = lengths.split_last() else { return false };
    let is_even = last <= first && blocks.iter().all(|length| length == first);
    !is_even && *first < BLOCK && line.bytes().any(|byte| byte.is_ascii_lowercase())
}
