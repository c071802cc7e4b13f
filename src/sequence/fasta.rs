//! FASTA, and bare sequence as FASTA with no header.

use super::outline::{Format, Outline, RecordOutline, is_comment, lines};

pub(super) fn outline(text: &[u8]) -> Outline {
    let mut records = Vec::new();
    let mut current = RecordOutline::default();
    let mut comments = 0;
    for line in lines(text) {
        if let Some(header) = line.content.strip_prefix(b">") {
            records.push(std::mem::replace(&mut current, RecordOutline::headed(header)));
        } else if is_comment(line.content) {
            comments += 1;
        } else {
            current.add_sequence(&line);
        }
    }
    records.push(current);

    let format = if records.len() == 1 { Format::Bare } else { Format::Fasta };
    if format == Format::Fasta {
        let above_first_header = || records[0].spans.iter().map(|span| &text[span.clone()]);
        if !is_headless_sequence(above_first_header()) {
            comments += above_first_header().flat_map(lines).filter(|l| !l.content.is_empty()).count();
            records.remove(0);
        }
    }
    Outline { format, records, comments }
}

/// What stands above the first header is a title, unless it is plainly a sequence: nucleotides,
/// in longer runs than the words of "a cat and a tag".
fn is_headless_sequence<'a>(spans: impl Iterator<Item = &'a [u8]>) -> bool {
    let (mut words, mut letters, mut nucleotides) = (0, 0, 0);
    for word in spans.flat_map(|span| span.split(u8::is_ascii_whitespace)) {
        let found = word.iter().filter(|byte| byte.is_ascii_alphabetic()).count();
        words += usize::from(found > 0);
        letters += found;
        nucleotides += word.iter().filter(|byte| b"ACGTUN".contains(&byte.to_ascii_uppercase())).count();
    }
    letters > 5 * words && nucleotides >= letters - letters / 10
}
