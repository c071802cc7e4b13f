//! INSDC locations, by the grammar in section 3.4 of the feature table definition.
//!
//! ```text
//! location = operator "(" location {"," location} ")" | [accession ":"] range
//! range    = position [(".." | "^" | ".") position]
//! position = ["<" | ">"] number | "(" number "." number ")" | "one-of(" number {"," number} ")"
//! ```
//!
//! An uncertain end is taken at its widest. A site between two bases is those two bases.

use super::Part;

/// Real locations nest three levels deep. The limit stops a bad file from overflowing the stack.
const MAX_DEPTH: usize = 16;

pub(super) const LIST_OPERATORS: [&str; 3] = ["join(", "order(", "bond("];
pub(super) const COMPLEMENT: &str = "complement(";

/// The record that a location is in.
#[derive(Clone, Copy)]
pub(super) struct Molecule {
    pub length: usize,
    pub is_linear: bool,
}

#[derive(Default)]
pub(super) struct Location {
    /// The parts, in reading order.
    pub parts: Vec<Part>,
    /// Some parts lie in another record, and were left out.
    pub has_remote_parts: bool,
    /// Some parts reach beyond the ends of the record, and were cut.
    pub is_clipped: bool,
    /// A range ended before it started, and was read across the origin.
    pub is_wrapped: bool,
    /// A range ended before it started in a linear record, and was left out.
    pub is_backwards: bool,
    /// The positions that `<` or `>` marks. The feature goes on beyond them.
    pub open_ends: Vec<usize>,
}

struct Parser<'a> {
    rest: &'a str,
    molecule: Molecule,
    found: Location,
}

/// Parses a location. `text` must have no spaces.
pub(super) fn parse(text: &str, molecule: Molecule) -> Option<Location> {
    let mut parser = Parser { rest: text, molecule, found: Location::default() };
    parser.location(0)?;
    parser.rest.is_empty().then_some(parser.found)
}

impl Parser<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn location(&mut self, depth: usize) -> Option<()> {
        let is_complement = self.eat(COMPLEMENT);
        if !is_complement && !LIST_OPERATORS.iter().any(|operator| self.eat(operator)) {
            return self.range();
        }
        let first = self.found.parts.len();
        loop {
            self.location(Some(depth + 1).filter(|&depth| depth < MAX_DEPTH)?)?;
            if !self.eat(",") || self.rest.starts_with(')') {
                break;
            }
        }
        if is_complement {
            let inside = &mut self.found.parts[first..];
            inside.reverse();
            inside.iter_mut().for_each(|part| part.reverse = !part.reverse);
        }
        self.eat(")").then_some(())
    }

    fn range(&mut self) -> Option<()> {
        let after_name =
            self.rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "._-".contains(c));
        let is_remote = after_name.strip_prefix(':').map(|rest| self.rest = rest).is_some();
        let (start, mut end) = self.position()?;
        let is_site = self.eat("^");
        if is_site || self.eat("..") || self.eat(".") {
            end = self.position()?.1;
        }
        let Molecule { length, is_linear } = self.molecule;
        if is_remote {
            self.found.has_remote_parts = true;
        } else if start <= end {
            self.add(start, end);
        } else if start > length {
            return None;
        } else if is_linear && !is_site {
            self.found.is_backwards = true;
        } else {
            self.found.is_wrapped |= !is_site;
            self.add(start, length);
            self.add(1, end);
        }
        Some(())
    }

    fn add(&mut self, start: usize, end: usize) {
        let part = Part { start: start.max(1), end: end.min(self.molecule.length), reverse: false };
        self.found.is_clipped |= (part.start, part.end) != (start, end);
        if part.start <= part.end {
            self.found.parts.push(part);
        }
    }

    /// Parses a position, and returns the lowest and the highest value that it may have.
    fn position(&mut self) -> Option<(usize, usize)> {
        let is_choice = self.eat("one-of(") || self.eat("(");
        let first = self.number()?;
        let mut least = first;
        let mut most = first;
        while is_choice && !self.eat(")") {
            let other = (self.eat(",") || self.eat(".")).then(|| self.number())??;
            (least, most) = (least.min(other), most.max(other));
        }
        Some((least, most))
    }

    fn number(&mut self) -> Option<usize> {
        let text = self.rest.trim_start_matches(['<', '>']);
        let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let number = text[..text.len() - rest.len()].parse().ok()?;
        if text.len() < self.rest.len() || rest.starts_with('>') {
            self.found.open_ends.push(number);
        }
        self.rest = rest.trim_start_matches('>');
        Some(number)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parts(text: &str) -> Option<String> {
        let found = parse(text, Molecule { length: 120, is_linear: false })?.parts;
        Some(
            found
                .iter()
                .map(|p| format!("{}..{}{}", p.start, p.end, p.strand()))
                .collect::<Vec<_>>()
                .join(","),
        )
    }

    #[test]
    fn parts_come_in_reading_order() {
        for (text, expected) in [
            ("7", "7..7+"),
            ("<1..>30", "1..30+"),
            ("complement(join(2..5,9..14))", "9..14-,2..5-"),
            ("join(complement(9..14),complement(2..5))", "9..14-,2..5-"),
            ("complement(join(1..3,complement(8..9)))", "8..9+,1..3-"),
            ("order(101..120,1..20)", "101..120+,1..20+"),
            ("complement(101..20)", "1..20-,101..120-"),
            ("12^13", "12..13+"),
            ("120^1", "120..120+,1..1+"),
            ("(3.5)..one-of(20,24,22)", "3..24+"),
            ("join(1..9,J00194.1:100..202)", "1..9+"),
            ("110..130", "110..120+"),
        ] {
            assert_eq!(parts(text).as_deref(), Some(expected), "{text}");
        }
    }

    #[test]
    fn what_breaks_the_grammar_is_no_location() {
        let deep = format!("{}1{}", "join(".repeat(99), ")".repeat(99));
        for text in ["", "join(1..5", "1..", "-2..9", "1..5)", "five", "99999999999999999999999", &deep] {
            assert_eq!(parts(text), None, "{text}");
        }
    }
}
