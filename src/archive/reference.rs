//! Finds the bases that an archive was made against, by their length and checksum.
//!
//! Earlier releases misread some files that are now read correctly or refused. An archive made against such a
//! file needs the misread bases, so those are tried too.

use super::{CHECKSUM_BYTES, checksum};
use crate::coding::varint::Bytes;
use crate::error::grouped;
use crate::sequence::{Alphabet, Sequence};
use crate::{Error, Result};
use std::borrow::Cow;

/// The length and checksum of the reference that an archive needs.
pub(super) struct ReferenceId<'a> {
    length: usize,
    sum: &'a [u8],
}

impl<'a> ReferenceId<'a> {
    pub fn read(bytes: &mut Bytes<'a>) -> Result<Self> {
        Ok(Self { length: bytes.number()?, sum: bytes.take(CHECKSUM_BYTES)? })
    }

    /// Returns the bases of `given`, or of one of its records, if they have the right length and checksum.
    fn within<'s>(&self, given: &'s Sequence) -> Option<&'s [u8]> {
        let records = given.records.iter().map(|record| &given.bases[record.first_base..][..record.bases]);
        let mut candidates = std::iter::once(&given.bases[..]).chain(records);
        candidates.find(|bases| {
            bases.len() == self.length && checksum(bases) == self.sum && given.alphabet == Alphabet::Dna
        })
    }

    pub fn is_in(&self, given: &Sequence) -> bool {
        self.within(given).is_some()
    }

    pub fn find<'s>(&self, reference: Option<&'s Sequence>) -> Result<Cow<'s, [u8]>> {
        let needed = format!("This archive was made against a reference of {} bases", grouped(self.length));
        let Some(given) = reference else {
            return Err(Error::Archive(format!("{needed}, and cannot be opened without that reference.")));
        };
        let as_before =
            || given.earlier_readings().find_map(|earlier| Some(Cow::Owned(self.within(&earlier)?.to_vec())));
        self.within(given).map(Cow::Borrowed).or_else(as_before).ok_or_else(|| {
            let bases = grouped(given.len());
            Error::Archive(format!(
                "{needed}, and this is the wrong one: it has {bases} bases and another checksum."
            ))
        })
    }
}
