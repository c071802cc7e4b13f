//! Reads a file as earlier releases did, for the archives and links that people made with them.

use super::container::unzip;
use super::read::decode;
use super::sifting::sift;
use super::{Format, Selection, Sequence, format};
use crate::Result;

fn read_as_release_2(text: &[u8]) -> Result<Sequence> {
    Sequence::from_outline(text, &mut format::release_2_outline(text)?)
}

/// Returns release 2's reading of the text and then release 1's. A release that refused the text is skipped.
fn earlier_readings(text: &[u8]) -> impl Iterator<Item = Sequence> {
    [read_as_release_2, sift].into_iter().filter_map(|read| read(text).ok())
}

fn with_text<T>(file: &[u8], read: impl FnOnce(&[u8]) -> Option<T>) -> Option<T> {
    read(&decode(&unzip(file).ok()?.bytes).ok()?.bytes)
}

impl Sequence {
    /// Returns the first earlier reading of `file` that `fits`.
    pub(crate) fn read_as_before(file: &[u8], fits: impl Fn(&Self) -> bool) -> Option<Self> {
        with_text(file, |text| earlier_readings(text).find(fits))
    }

    /// Returns the file of this sequence as earlier releases read it, if that may differ.
    pub(crate) fn earlier_readings(&self) -> impl Iterator<Item = Self> {
        self.mended_text.iter().flat_map(|text| earlier_readings(text))
    }

    /// Reads and selects so that a link shows the same bases as when it was made. Tables are now read
    /// differently, so a link made after release 2 marks a table as such. `is_current` says that it has the
    /// mark.
    pub(crate) fn read_from_link(file: &[u8], selection: &Selection, is_current: bool) -> Result<Self> {
        let as_in =
            |read: fn(&[u8]) -> Result<Self>| with_text(file, |text| read(text).ok()?.select(selection).ok());
        let warned = |mut sequence: Self, warning: String| {
            sequence.warnings.push(warning);
            sequence
        };
        match Self::read(file).and_then(|sequence| sequence.select(selection)) {
            Ok(sequence) if is_current || sequence.format != Format::Table => Ok(sequence),
            Ok(sequence) => {
                let earlier = as_in(read_as_release_2).filter(|earlier| earlier.bases != sequence.bases);
                let warning = "This link opens as it did in release 2, which misread this table. Drop or paste \
                               the table again to read it correctly.";
                Ok(earlier.map_or(sequence, |earlier| warned(earlier, warning.into())))
            }
            Err(refusal) => {
                let of_release_2 = as_in(read_as_release_2).map(|earlier| (earlier, "2"));
                let of_release_1 = || Some((as_in(sift)?, "1, which took any A, C, G or T for a base"));
                let Some((earlier, release)) = of_release_2.or_else(of_release_1) else {
                    return Err(refusal);
                };
                Ok(warned(
                    earlier,
                    format!(
                        "This link opens as it did in release {release}, so its result may be wrong. {refusal}"
                    ),
                ))
            }
        }
    }
}
