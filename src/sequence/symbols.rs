//! Reads the bases out of an outline.

use super::alphabet::NOT_A_BASE;
use super::letters::Letters;
use super::outline::{Format, Outline, RecordOutline, first_character, is_blank, lines, to_text};
use super::places::Stretch;
use super::{Alphabet, Record, Sequence, SetAside};
use crate::error::excerpt;
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Unknown,
    Ambiguous,
    Gap,
    Digit,
    Blank,
    Stray,
}

/// The class of a character that is not a base.
fn class_of(character: char, alphabet: Alphabet) -> Class {
    match (character.to_ascii_uppercase(), alphabet) {
        ('N' | 'X' | '?', _) => Class::Unknown,
        ('R' | 'Y' | 'K' | 'M' | 'S' | 'W' | 'B' | 'D' | 'H' | 'V', _) => Class::Ambiguous,
        ('Z' | 'J' | 'U' | 'O', Alphabet::Protein) => Class::Ambiguous,
        ('-' | '.' | '~' | '*', _) => Class::Gap,
        ('0'..='9', _) => Class::Digit,
        _ if is_blank(character) => Class::Blank,
        _ => Class::Stray,
    }
}

enum Symbol {
    Base(u8),
    Other(char, Class),
}

fn symbols(mut bytes: &[u8], alphabet: Alphabet) -> impl Iterator<Item = Symbol> {
    let codes = alphabet.codes();
    std::iter::from_fn(move || {
        let (&byte, rest) = bytes.split_first()?;
        let code = codes[usize::from(byte)];
        if code != NOT_A_BASE {
            bytes = rest;
            return Some(Symbol::Base(code));
        }
        let (character, length) =
            if byte.is_ascii() { (Some(char::from(byte)), 1) } else { first_character(bytes) };
        bytes = &bytes[length..];
        character.map(|character| Symbol::Other(character, class_of(character, alphabet)))
    })
}

pub(super) fn read(text: &[u8], outline: Outline) -> Result<Sequence> {
    let mut sequence = Sequence {
        bases: Vec::with_capacity(text.len()),
        alphabet: tell_alphabet(text, &outline),
        format: outline.format,
        records: Vec::with_capacity(outline.records.len()),
        set_aside: SetAside { comments: outline.comments, ..SetAside::default() },
        stretches: Vec::new(),
    };
    for record in outline.records {
        sequence.add_record(text, record)?;
    }
    if sequence.records.iter().all(|record| record.length == 0) {
        return Err(Error::Input(match sequence.format {
            _ if lines(text).all(|line| line.content.is_empty()) => "The input is empty.".into(),
            Format::Bare => "The input holds no sequence: only numbers or comments.".into(),
            _ => "The input holds no sequence: its records are empty.".into(),
        }));
    }
    sequence.bases.shrink_to_fit();
    Ok(sequence)
}

impl Sequence {
    fn add_record(&mut self, text: &[u8], outline: RecordOutline) -> Result<()> {
        let (first_base, strays_before) = (self.bases.len(), self.set_aside.other);
        let dashes_separate = is_dash_notation(text, &outline, self.format);
        let mut length = 0;
        // Set when the next base opens a stretch: whether that is cut off from the bases before.
        let mut opening = Some(true);
        for span in &outline.spans {
            for symbol in symbols(&text[span.clone()], self.alphabet) {
                match symbol {
                    Symbol::Base(base) => {
                        length += 1;
                        if let Some(after_break) = opening.take() {
                            let (record, first_base) = (self.records.len(), self.bases.len());
                            self.stretches.push(Stretch {
                                first_base,
                                record,
                                position: length,
                                after_break,
                            });
                        }
                        self.bases.push(base);
                    }
                    Symbol::Other(_, Class::Blank) => {}
                    Symbol::Other(_, Class::Digit) => self.set_aside.digits += 1,
                    Symbol::Other('-', _) if dashes_separate => self.set_aside.dashes += 1,
                    Symbol::Other(_, class) => {
                        length += 1;
                        opening = Some(opening == Some(true) || class != Class::Gap);
                        *match class {
                            Class::Unknown => &mut self.set_aside.unknown,
                            Class::Ambiguous => &mut self.set_aside.ambiguous,
                            Class::Gap => &mut self.set_aside.gaps,
                            _ => &mut self.set_aside.other,
                        } += 1;
                    }
                }
            }
        }
        if self.set_aside.other > strays_before {
            refuse_lines_of_text(text, &outline, self.alphabet)?;
        }
        self.records.push(Record {
            name: outline.name.unwrap_or_else(|| "sequence".to_owned()),
            description: outline.description,
            length,
            first_base,
            bases: self.bases.len() - first_base,
            features: outline.features,
        });
        Ok(())
    }
}

/// Gaps of an alignment come in runs and under headers; dash notation has single dashes, and many.
fn is_dash_notation(text: &[u8], record: &RecordOutline, format: Format) -> bool {
    let spans = || record.spans.iter().map(|span| &text[span.clone()]);
    let dashes = spans().flatten().filter(|&&byte| byte == b'-').count();
    dashes > 0
        && !spans().any(|span| span.windows(2).any(|pair| pair == b"--"))
        && (format == Format::Bare || dashes >= spans().map(<[u8]>::len).sum::<usize>() / 6)
}

/// A stray character is set aside, but a line of them is prose whose A, C, G and T are no bases.
fn refuse_lines_of_text(text: &[u8], record: &RecordOutline, alphabet: Alphabet) -> Result<()> {
    for span in &record.spans {
        for line in lines(&text[span.clone()]) {
            let strays = symbols(line.content, alphabet)
                .filter(|s| matches!(s, Symbol::Other(_, Class::Stray)))
                .count();
            if strays >= 2 && strays > line.content.len() / 12 {
                let quoted = excerpt(&to_text(line.content));
                let cause = if Letters::count([line.content].into_iter()).spell_protein() {
                    format!("\"{quoted}\" looks like protein, not DNA.")
                } else {
                    format!("\"{quoted}\" is text, not DNA. A header starts with >, a comment with ; or #.")
                };
                return Err(record.error(text, span.start + line.span.start, cause));
            }
        }
    }
    Ok(())
}

fn tell_alphabet(text: &[u8], outline: &Outline) -> Alphabet {
    let spans = outline.records.iter().flat_map(|record| &record.spans);
    let is_protein = Letters::count(spans.map(|span| &text[span.clone()])).spell_protein();
    if is_protein { Alphabet::Protein } else { Alphabet::Dna }
}
