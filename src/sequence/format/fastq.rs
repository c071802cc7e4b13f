//! FASTQ. Qualities may start with `@` or spell bases, so they are skipped by their count.

use super::IS_GLUED;
use crate::Result;
use crate::sequence::outline::{Outline, RecordOutline};
use crate::sequence::text::{Line, filled_lines, is_comment};

pub(super) fn opens(lines: &[Line]) -> bool {
    lines[0].content.starts_with(b"@")
}

pub(super) fn read(text: &[u8], start: usize, outline: &mut Outline) -> Result<usize> {
    let mut lines = filled_lines(text, start);
    while let Some(first) = lines.next() {
        let Some(header) = first.content.strip_prefix(b"@") else {
            if let Some(last) = outline.records.last().filter(|_| !is_comment(first.content)) {
                return Err(last.error(text, first.start, "a FASTQ record should start here, with @."));
            }
            outline.comments += 1;
            continue;
        };
        let mut record = RecordOutline::headed(header, first.start);
        let mut symbols = 0;
        loop {
            match lines.next() {
                Some(line) if line.content.starts_with(b"+") => break,
                Some(line) if !line.content.starts_with(b"@") => {
                    symbols += line.content.len();
                    record.add_sequence(line.span);
                }
                _ => return Err(record.error(text, first.start, "this FASTQ record has no + line.")),
            }
        }
        let mut qualities = 0;
        let mut end = 0;
        while qualities < symbols
            && let Some(line) = lines.next()
        {
            (qualities, end) = (qualities + line.content.len(), line.content_span().end);
        }
        if qualities != symbols {
            let excess = end - qualities.saturating_sub(symbols)..end;
            // The extra text may be the next header, or really too many qualities. If it is a header, a line
            // of bases and a `+` line follow.
            let is_followed =
                filled_lines(text, end).nth(1).is_some_and(|line| line.content.starts_with(b"+"));
            if !(text[excess.clone()].starts_with(b"@") && is_followed) {
                let cause = format!("this FASTQ record has {symbols} bases but {qualities} qualities.");
                return Err(record.error(text, first.start, cause));
            }
            outline.warnings.add(excess.start, &text[excess.clone()], IS_GLUED);
            lines = filled_lines(text, excess.start);
        }
        outline.add(record)?;
    }
    Ok(text.len())
}
