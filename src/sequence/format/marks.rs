//! Removes what people write around a sequence: quotes, 5' and 3', dye labels and brackets. These marks take
//! no position.

use crate::Result;
use crate::error::excerpt;
use crate::sequence::letters::{count, count_letters, count_nucleotides, is_ambiguity_code, is_nucleotide};
use crate::sequence::outline::RecordOutline;
use crate::sequence::text::{contains, to_text, trimmed};
use crate::sequence::warnings::Warnings;
use std::ops::Range;

/// The single bytes are the curly quotes and the acute accent of Windows-1252.
pub(super) const QUOTES: [&[u8]; 16] = [
    b"\"",
    b"'",
    b"`",
    "“".as_bytes(),
    "”".as_bytes(),
    "‘".as_bytes(),
    "’".as_bytes(),
    "„".as_bytes(),
    "«".as_bytes(),
    "»".as_bytes(),
    "′".as_bytes(),
    "´".as_bytes(),
    "ʹ".as_bytes(),
    b"\x92",
    b"\x93",
    b"\x94",
];
const LINKS: [&[u8]; 8] =
    [b"-", b" ", "–".as_bytes(), "—".as_bytes(), "‐".as_bytes(), "‑".as_bytes(), "−".as_bytes(), b"\x96"];
/// What a spreadsheet writes for empty cells, or a list between its items.
const SEPARATORS: [&[u8]; 2] = [b",", b";"];

/// The names of dyes, quenchers and linkers, without their digits.
const LABELS: &str = "FAM HEX TET VIC JOE NED PET ROX TAMRA TAM CY BHQ BBQ MGB MGBNFQ NFQ QSY DABCYL FITC AMCA \
                      ATTO ALEXA BIOTIN BIO BTN DIG PHOS ZEN IBFQ SYBR IABKFQ TEXASRED ECLIPSE";
const LONGEST_LABEL: usize = 20;
/// An oligo with labels must have at least this many nucleotides.
const SHORTEST_OLIGO: usize = 8;
/// An oligo may have one ambiguity code for each this many nucleotides.
const NUCLEOTIDES_PER_CODE: usize = 5;
/// When one label is removed, the rest may still hold another. It may have this many letters, of which this
/// many are not DNA.
const OTHER_LABEL_LETTERS: usize = 8;
const OTHER_LABEL_FOREIGN: usize = 3;

const IS_QUOTED: &str = "has quotes or commas around its sequence. They take no position.";
const HAS_ENDS: &str = "has 5' or 3' marks. They take no position.";
const IS_BACKWARDS: &str = "is written from 3' to 5'. It was still read from left to right.";
const IS_LABEL: &str = "was read as a label, not as bases. It takes no position.";
const IS_VARIANT: &str = "is a variant. It takes one position, as an N does.";
const IS_BRACKETED: &str = "is in brackets. Its bases were read, and the brackets take no position.";
const IS_MODIFIED: &str = "has marks for a modified bond, sugar or base. They take no position.";

#[derive(Clone, Copy)]
enum End {
    Left,
    Right,
}

/// The part of the text that is left as marks are removed from its ends.
#[derive(Clone)]
struct Core<'a> {
    text: &'a [u8],
    span: Range<usize>,
}

impl<'a> Core<'a> {
    fn bytes(&self) -> &'a [u8] {
        &self.text[self.span.clone()]
    }

    fn cut(&mut self, end: End, length: usize) {
        match end {
            End::Left => self.span.start += length,
            End::Right => self.span.end -= length,
        }
    }

    fn take(&mut self, end: End, marks: &[&[u8]]) -> bool {
        let is_there = |mark: &&&[u8]| match end {
            End::Left => self.bytes().starts_with(mark),
            End::Right => self.bytes().ends_with(mark),
        };
        marks.iter().find(is_there).map(|mark| self.cut(end, mark.len())).is_some()
    }

    fn take_all(&mut self, end: End, marks: &[&[u8]]) -> bool {
        let before = self.span.len();
        while self.take(end, marks) {}
        self.span.len() < before
    }

    /// Removes `5'-` or `-3'`, and returns its digit.
    fn take_strand_end(&mut self, end: End) -> Option<u8> {
        let mut rest = self.clone();
        let digit = match end {
            End::Left => *rest.bytes().first()?,
            End::Right => *rest.take_all(end, &QUOTES).then(|| rest.bytes().last())??,
        };
        if !rest.take(end, &[b"5", b"3"]) || (matches!(end, End::Left) && !rest.take(end, &QUOTES)) {
            return None;
        }
        rest.take_all(end, &LINKS);
        *self = rest;
        Some(digit)
    }

    /// Removes a label that is joined to an oligo by a dash. Between 5' and 3' marks, it may be a label that
    /// we do not know.
    fn take_label(&mut self, end: End, is_oligo: bool) -> Option<Range<usize>> {
        let mut rest = self.clone();
        let mut label = self.span.clone();
        // The digits of 6-FAM and BHQ-1 are joined by dashes too.
        while count_letters(&self.text[label.clone()]) == 0 || label == self.span {
            let bytes = rest.bytes().iter();
            let is_link = |byte: &u8| !byte.is_ascii_alphanumeric() && *byte != b'.';
            let length = match end {
                End::Left => bytes.take(LONGEST_LABEL).position(is_link)?,
                End::Right => bytes.rev().take(LONGEST_LABEL).position(is_link)?,
            };
            rest.cut(end, length);
            label = match end {
                End::Left => self.span.start..rest.span.start,
                End::Right => rest.span.end..self.span.end,
            };
            if length == 0 || label.len() > LONGEST_LABEL || !rest.take_all(end, &LINKS) {
                return None;
            }
        }
        let word = &self.text[label.clone()];
        let others = rest.bytes();
        let is_foreign = |byte: u8| {
            byte.is_ascii_alphabetic()
                && !is_nucleotide(byte)
                && !is_ambiguity_code(byte)
                && !b"IiXx".contains(&byte)
        };
        let is_label = is_known_label(word) || (is_oligo && (count(word, is_foreign) > 0 || word == b"NH2"));
        let nucleotides = count_nucleotides(others);
        let is_dna = || {
            nucleotides >= SHORTEST_OLIGO
                && count_letters(others)
                    <= nucleotides + nucleotides / NUCLEOTIDES_PER_CODE + OTHER_LABEL_LETTERS
                && count(others, is_foreign) <= OTHER_LABEL_FOREIGN
                && !contains(others, "--")
        };
        (is_label && (is_oligo || is_dna())).then(|| {
            *self = rest;
            label
        })
    }
}

fn is_known_label(word: &[u8]) -> bool {
    let letters: Vec<_> = word.iter().copied().filter(u8::is_ascii_alphabetic).collect();
    // CY without a digit could be two bases, so a label needs three characters.
    word.len() > 2 && LABELS.split(' ').any(|label| label.as_bytes().eq_ignore_ascii_case(&letters))
}

/// Whether a line starts with 5' or 3'.
pub(super) fn opens_strand(line: &[u8]) -> bool {
    let mut core = Core { text: line, span: 0..line.len() };
    core.take_all(End::Left, &QUOTES);
    core.take(End::Left, &[b"("]);
    core.take_strand_end(End::Left).is_some()
}

/// Removes quotes, 5' and 3' marks and labels from both ends. Returns whether they show that this is an
/// oligo.
fn take_outer_marks(core: &mut Core, warnings: &mut Warnings) -> bool {
    let written = core.bytes();
    let start = core.span.start;
    let mut is_quoted = core.take_all(End::Right, &SEPARATORS) | core.take_all(End::Left, &QUOTES);
    if opens_strand(written) {
        // An oligo may stand in a sentence.
        core.take(End::Right, &[b"."]);
        let _ = core.take(End::Left, &[b"("]) && core.take(End::Right, &[b")"]);
    }
    let ends = [core.take_strand_end(End::Left), core.take_strand_end(End::Right)];
    is_quoted |= core.take_all(End::Right, &QUOTES);
    let is_oligo = ends != [None; 2];
    if is_oligo {
        let is_backwards = ends[0] == Some(b'3') || ends[1] == Some(b'5');
        warnings.add(start, written, if is_backwards { IS_BACKWARDS } else { HAS_ENDS });
    } else if is_quoted {
        warnings.add(start, written, IS_QUOTED);
    }
    let unlabelled = core.span.clone();
    // The left end is tried twice, because labels at the right end may have stopped the rest from looking
    // like DNA.
    for end in [End::Left, End::Right, End::Left] {
        while let Some(label) = core.take_label(end, is_oligo) {
            warnings.add(label.start, &core.text[label], IS_LABEL);
        }
    }
    is_oligo || core.span != unlabelled
}

/// Whether a cell is an oligo as vendors write it: `rA` for RNA, `mA` for 2'-O-methyl, `+A` for a locked
/// base, and `*` for a phosphorothioate bond. Labels between slashes or in brackets may be anything.
pub(super) fn is_vendor_notation(cell: &[u8]) -> bool {
    const FEWEST_BASES: usize = 4;
    let mut core = Core { text: cell, span: 0..cell.len() };
    take_outer_marks(&mut core, &mut Warnings::default());
    let outside_labels = core.bytes().split(|byte| b"/[]".contains(byte)).step_by(2);
    let symbols: Vec<_> =
        outside_labels.flatten().copied().filter(|byte| !byte.is_ascii_whitespace()).collect();
    let is_base = |byte: u8| {
        is_nucleotide(byte) || (byte.is_ascii_uppercase() && (is_ambiguity_code(byte) || byte == b'I'))
    };
    let has_small_bases = symbols.iter().any(|byte| b"acgtu".contains(byte));
    let is_mark = |at: usize| {
        let next = symbols.get(at + 1).copied().unwrap_or_default();
        match symbols[at] {
            b'r' | b'm' | b'd' => !has_small_bases && is_base(next),
            b'+' => is_base(next),
            b'*' => true,
            _ => false,
        }
    };
    // A star only at the end is the stop of a protein.
    let has_mark = (0..symbols.len().saturating_sub(1)).any(is_mark);
    let nucleotides = count_nucleotides(&symbols);
    has_mark
        && nucleotides >= FEWEST_BASES
        && 2 * nucleotides > count(&symbols, is_base)
        && (0..symbols.len()).all(|at| is_base(symbols[at]) || is_mark(at))
}

/// Adds a line or a cell to a record, without its marks.
pub(super) fn add_sequence(
    text: &[u8],
    span: Range<usize>,
    record: &mut RecordOutline,
    warnings: &mut Warnings,
) -> Result<()> {
    add_marked(text, span, false, record, warnings)
}

/// Works like [`add_sequence`], for a cell that is known to be in a vendor's notation.
pub(super) fn add_oligo(
    text: &[u8],
    span: Range<usize>,
    record: &mut RecordOutline,
    warnings: &mut Warnings,
) -> Result<()> {
    add_marked(text, span, true, record, warnings)
}

fn add_marked(
    text: &[u8],
    span: Range<usize>,
    is_known_oligo: bool,
    record: &mut RecordOutline,
    warnings: &mut Warnings,
) -> Result<()> {
    let content = trimmed(text, span.clone());
    let mut core = Core { text, span: content.clone() };
    let written = core.bytes();
    let is_oligo = take_outer_marks(&mut core, warnings) || is_known_oligo;
    // The d of dT, the r of rA and the m of mC name the sugar, unless bases are in lower case too.
    let has_sugars = is_known_oligo || (is_oligo && !core.bytes().iter().any(|byte| b"acgtu".contains(byte)));
    let has_links = is_oligo && !contains(written, "--");
    let is_mark = |byte: &u8| match byte {
        b'[' | b'(' | b'/' => true,
        b'*' | b'+' => is_oligo,
        b'd' | b'r' | b'm' => has_sugars,
        _ => *byte == b'-' && has_links,
    };
    if core.span == content && !written.iter().any(is_mark) {
        record.add_sequence(span);
        return Ok(());
    }
    let mut at = core.span.start;
    while let Some(found) = text[at..core.span.end].iter().position(is_mark) {
        let open = at + found;
        at = open + 1;
        let closer = match text[open] {
            b'[' => b']',
            b'(' => b')',
            b'/' => b'/',
            _ => {
                record.add_sequence(core.span.start..open);
                let word = text[at..core.span.end].split(|&byte| byte == b'-').next().unwrap_or_default();
                if text[open] != b'-' {
                    warnings.add(open, written, IS_MODIFIED);
                } else if word.len() <= LONGEST_LABEL && (is_known_label(word) || opens_strand(word)) {
                    warnings.add(at, word, IS_LABEL);
                    at += word.len();
                }
                core.span.start = at;
                continue;
            }
        };
        let Some(length) = text[at..core.span.end].iter().position(|&byte| byte == closer) else { break };
        let inside = at..at + length;
        let whole = &text[open..=at + length];
        let mut before = Core { text, span: core.span.start..open };
        let mut after = Core { text, span: inside.end + 1..core.span.end };
        let (kept, cause) = match classify_brackets(whole) {
            Some(Bracketed::Bases)
                if closer == b')'
                    && after.bytes().first().is_some_and(|&b| b.is_ascii_digit() || b == b'n') =>
            {
                let cause =
                    format!("\"{}\" is a repeat in shorthand. Write it out.", excerpt(&to_text(whole)));
                return Err(record.error(text, open, cause));
            }
            Some(Bracketed::Bases) => (inside, IS_BRACKETED),
            Some(Bracketed::Variant(slash)) => (open + slash..open + slash + 1, IS_VARIANT),
            Some(Bracketed::Label) => {
                before.take_all(End::Right, &LINKS);
                after.take_all(End::Left, &LINKS);
                (open..open, IS_LABEL)
            }
            None => {
                let cause = format!("\"{}\" is text, not sequence. Take it out.", excerpt(&to_text(whole)));
                return Err(record.error(text, open, cause));
            }
        };
        warnings.add(open, whole, cause);
        record.add_sequence(before.span);
        record.add_sequence(kept);
        (at, core) = (after.span.start, after);
    }
    record.add_sequence(core.span);
    Ok(())
}

enum Bracketed {
    Bases,
    /// Alleles, with the offset of the slash that stands for them.
    Variant(usize),
    Label,
}

/// Returns what `[…]`, `(…)` or `/…/` holds.
fn classify_brackets(whole: &[u8]) -> Option<Bracketed> {
    let inside = &whole[1..whole.len() - 1];
    let slash = inside.iter().position(|&byte| byte == b'/');
    // Suppliers write /5Phos/, /iSp18/ and /3BHQ_1/.
    let is_supplier_code = whole[0] == b'/' && matches!(inside.first(), Some(b'5' | b'3' | b'i'));
    if inside.len() <= LONGEST_LABEL && (is_supplier_code || is_known_label(inside)) {
        Some(Bracketed::Label)
    } else if whole[0] != b'/' && inside.iter().all(|&byte| is_nucleotide(byte) || b"/-I".contains(&byte)) {
        Some(slash.map_or(Bracketed::Bases, |slash| Bracketed::Variant(slash + 1)))
    } else {
        None
    }
}
