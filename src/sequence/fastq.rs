//! FASTQ. Qualities may start with `@` or spell bases, so they are skipped by their count.

use super::outline::{Format, Outline, RecordOutline, is_comment, lines};
use crate::Result;

pub(super) fn outline(text: &[u8]) -> Result<Outline> {
    let mut lines = lines(text).filter(|line| !line.content.is_empty());
    let mut records: Vec<RecordOutline> = Vec::new();
    let mut comments = 0;
    while let Some(first) = lines.next() {
        let Some(header) = first.content.strip_prefix(b"@") else {
            if let Some(last) = records.last().filter(|_| !is_comment(first.content)) {
                let cause = "a FASTQ record should start here, with @.";
                return Err(last.error(text, first.span.start, cause));
            }
            comments += 1;
            continue;
        };
        let mut record = RecordOutline::headed(header);
        let mut symbols = 0;
        loop {
            match lines.next() {
                Some(line) if line.content.starts_with(b"+") => break,
                Some(line) if !line.content.starts_with(b"@") => {
                    symbols += line.content.len();
                    record.add_sequence(&line);
                }
                _ => return Err(record.error(text, first.span.start, "this FASTQ record has no + line.")),
            }
        }
        let mut qualities = 0;
        while qualities < symbols
            && let Some(line) = lines.next()
        {
            qualities += line.content.len();
        }
        if qualities != symbols {
            let cause = format!("this FASTQ record has {symbols} bases but {qualities} qualities.");
            return Err(record.error(text, first.span.start, cause));
        }
        records.push(record);
    }
    Ok(Outline { format: Format::Fastq, records, comments })
}
