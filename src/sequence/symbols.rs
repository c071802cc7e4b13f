//! Reads the bases out of an outline.

use super::alphabet::NOT_A_BASE;
use super::letters::{count, count_letters, count_positions};
use super::outline::{Format, Outline, RecordOutline, UNNAMED};
use super::places::Stretch;
use super::text::{contains, first_character, is_blank};
use super::{Alphabet, Record, Sequence, SetAside};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Class {
    Base,
    Unknown,
    Ambiguous,
    Gap,
    Digit,
    Blank,
    Stray,
}

pub(super) fn class_of(character: char, alphabet: Alphabet) -> Class {
    match (character.to_ascii_uppercase(), alphabet) {
        _ if character.is_ascii() && alphabet.codes()[character as usize] != NOT_A_BASE => Class::Base,
        ('N' | 'X' | '?', _) => Class::Unknown,
        ('R' | 'Y' | 'K' | 'M' | 'S' | 'W' | 'B' | 'D' | 'H' | 'V' | 'I', _) => Class::Ambiguous,
        ('Z' | 'J' | 'U' | 'O', Alphabet::Protein) => Class::Ambiguous,
        ('-' | '.' | '~' | '*', _) => Class::Gap,
        ('0'..='9', _) => Class::Digit,
        _ if is_blank(character) => Class::Blank,
        _ => Class::Stray,
    }
}

/// Adds some of the bases at the start of `text`, and returns how many. It takes only a few thousand at a
/// time, because a browser can switch to optimised code only between two calls.
#[inline(never)]
fn push_bases(bases: &mut Vec<u8>, text: &[u8], codes: &[u8; 256]) -> usize {
    const MOST: usize = 4096;
    let run = text.iter().take(MOST).take_while(|&&byte| codes[usize::from(byte)] != NOT_A_BASE).count();
    bases.extend(text[..run].iter().map(|&base| codes[usize::from(base)]));
    run
}

impl Sequence {
    /// Returns a sequence with no records yet, and room for those of `outline`.
    pub(super) fn for_outline(outline: &Outline, alphabet: Alphabet) -> Self {
        let spans = outline.records.iter().flat_map(|record| &record.spans);
        let mut sequence = Self::empty(outline.format, alphabet, spans.map(|span| span.len()).sum());
        sequence.records.reserve_exact(outline.records.len());
        sequence.set_aside.comments = outline.comments;
        sequence
    }

    /// Creates a sequence with no records, and with capacity for `room` bases.
    pub(super) fn empty(format: Format, alphabet: Alphabet, room: usize) -> Self {
        Self {
            bases: Vec::with_capacity(room),
            alphabet,
            format,
            records: Vec::new(),
            set_aside: SetAside::default(),
            warnings: Vec::new(),
            region: None,
            stretches: Vec::new(),
            mended_text: None,
        }
    }

    /// Adds a record, taking its name and features from `outline`.
    pub(super) fn add_record(&mut self, text: &[u8], outline: &mut RecordOutline, dashes_separate: bool) {
        let first_base = self.bases.len();
        let codes = self.alphabet.codes();
        let mut length = 0;
        // This is `Some` if the next base starts a new stretch. The value says whether a break comes before
        // that stretch.
        let mut opening = Some(true);
        for piece in outline.pieces(text) {
            let mut rest = piece;
            while let Some(&byte) = rest.first() {
                let before = self.bases.len();
                let run = push_bases(&mut self.bases, rest, codes);
                if run > 0 {
                    if let Some(after_break) = opening.take() {
                        let record = self.records.len();
                        let first_base = before;
                        self.stretches.push(Stretch {
                            first_base,
                            record,
                            position: length + 1,
                            after_break,
                        });
                    }
                    (length, rest) = (length + run, &rest[run..]);
                    continue;
                }
                let (character, width) =
                    if byte.is_ascii() { (Some(char::from(byte)), 1) } else { first_character(rest) };
                rest = &rest[width..];
                let class = character.map_or(Class::Blank, |character| class_of(character, self.alphabet));
                match class {
                    Class::Blank => {}
                    Class::Digit => self.set_aside.digits += 1,
                    Class::Gap if dashes_separate && byte == b'-' => self.set_aside.dashes += 1,
                    _ => {
                        length += 1;
                        opening = Some(opening == Some(true) || class != Class::Gap);
                        *match class {
                            Class::Unknown => &mut self.set_aside.unknown,
                            Class::Gap => &mut self.set_aside.gaps,
                            // A lone slash is all that is kept of a variant such as [A/G].
                            Class::Stray if piece != b"/" => &mut self.set_aside.other,
                            _ => &mut self.set_aside.ambiguous,
                        } += 1;
                    }
                }
            }
        }
        self.records.push(Record {
            name: outline.name.take().unwrap_or_else(|| UNNAMED.to_owned()),
            description: std::mem::take(&mut outline.description),
            length,
            first_base,
            bases: self.bases.len() - first_base,
            features: std::mem::take(&mut outline.features),
            numbered_name: None,
        });
    }
}

fn count_dashes(piece: &[u8]) -> usize {
    count(piece, |byte| byte == b'-')
}

/// Returns whether a record's dashes may be dash notation. Dash notation has many single dashes, while the
/// gaps of an alignment come in runs and under a header.
pub(super) fn may_be_dash_notation(text: &[u8], record: &RecordOutline, format: Format) -> bool {
    const MOST_BYTES_PER_DASH: usize = 6;
    let bytes: usize = record.pieces(text).map(<[u8]>::len).sum();
    let dashes: usize = record.pieces(text).map(count_dashes).sum();
    dashes > 0
        && (format == Format::Bare || dashes >= bytes / MOST_BYTES_PER_DASH)
        && !record.pieces(text).any(|piece| contains(piece, "--"))
}

/// Returns whether a record has single letters between dashes. Dash notation starts with such letters, and an
/// excerpt of it mostly consists of them.
pub(super) fn has_literals(text: &[u8], record: &RecordOutline) -> bool {
    let phrases = record.pieces(text).flat_map(|piece| piece.split(|&byte| byte == b'-'));
    let are_alone = phrases.map(|phrase| count_letters(phrase) <= 1);
    are_alone.clone().take(2).all(|is_alone| is_alone)
        || 2 * are_alone.clone().filter(|&is_alone| is_alone).count() >= are_alone.count()
}

/// Whether there are several records, all of one length if their dashes are counted.
pub(super) fn is_alignment(text: &[u8], records: &[RecordOutline]) -> bool {
    let columns = |record: &RecordOutline| record.pieces(text).map(count_positions).sum::<usize>();
    let mut lengths = records.iter().map(columns);
    records.len() > 1 && lengths.next().is_some_and(|first| lengths.all(|length| length == first))
}
