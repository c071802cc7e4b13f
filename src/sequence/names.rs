//! Keeping records of the same name apart.

use super::{Record, Sequence};
use crate::error::{excerpt, grouped};

impl Record {
    /// Returns its name in results and exports: `a#3` for a third record that is not the first named `a`.
    pub fn distinct_name(&self) -> &str {
        self.numbered_name.as_deref().unwrap_or(&self.name)
    }
}

impl Sequence {
    pub(super) fn number_repeated_names(&mut self) {
        // Each key is a name's checksum followed by the record's index. After sorting, equal names are
        // neighbours, in the order of the file.
        let key = |(index, record): (u64, &Record)| {
            u64::from(crc32fast::hash(record.name.as_bytes())) << 32 | index
        };
        let mut keys: Vec<_> = (0..).zip(&self.records).map(key).collect();
        keys.sort_unstable();
        for alike in keys.chunk_by(|a, b| a >> 32 == b >> 32) {
            for (place, &key) in alike.iter().enumerate().skip(1) {
                let index = key as u32 as usize;
                let name = &self.records[index].name;
                if alike[..place].iter().any(|&earlier| self.records[earlier as u32 as usize].name == *name) {
                    self.records[index].numbered_name = Some(format!("{name}#{}", index + 1).into());
                }
            }
        }
        let mut numbered = self.records.iter().filter_map(|record| record.numbered_name.as_deref());
        if let Some(first) = numbered.next() {
            let first = excerpt(first);
            let count = grouped(1 + numbered.count());
            self.warnings.push(format!(
                "Names repeat. Results add a record's number to a name that is taken, as in \"{first}\" ({count} in all)."
            ));
        }
    }
}
