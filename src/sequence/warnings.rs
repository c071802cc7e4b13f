//! Collects the reader's warnings. Each cause is reported once, with its first line and the number of times
//! it occurs.

use super::text::{line_number, to_text};
use crate::error::{excerpt, grouped};

struct Warning {
    cause: &'static str,
    offset: usize,
    subject: String,
    count: usize,
}

#[derive(Default)]
pub(super) struct Warnings {
    at_lines: Vec<Warning>,
    /// Whole sentences about the file.
    pub general: Vec<String>,
}

impl Warnings {
    /// Adds a warning about byte `offset`. Its sentence is `subject` in quotes, followed by `cause`.
    pub fn add(&mut self, offset: usize, subject: &[u8], cause: &'static str) {
        match self.at_lines.iter_mut().find(|known| known.cause == cause) {
            Some(known) => known.count += 1,
            None => {
                let later = self.at_lines.partition_point(|known| known.offset <= offset);
                let subject = excerpt(&to_text(subject));
                self.at_lines.insert(later, Warning { cause, offset, subject, count: 1 });
            }
        }
    }

    pub fn sentences(mut self, text: &[u8]) -> Vec<String> {
        for Warning { cause, offset, subject, count } in self.at_lines {
            let mut sentence = format!("Line {}: \"{subject}\" {cause}", line_number(text, offset));
            if count > 1 {
                sentence += &format!(" This is the first of {}.", grouped(count));
            }
            self.general.push(sentence);
        }
        self.general
    }
}
