//! gzip, of one member or several, and bgzip.

use super::budget::{Budget, Output, is_padding};
use crate::Result;
use flate2::bufread::GzDecoder;

/// This extra field marks a gzip member as a bgzip block (SAM specification, section 4.1).
pub(super) const BGZIP_FIELD: &[u8] = b"BC\x02\0";
pub(super) const LACKS_END_BLOCK: &str =
    "This bgzip file lacks its end block, so it is probably cut off. Download or copy it again.";

pub(super) fn open(file: &[u8], budget: Budget, warnings: &mut Vec<String>) -> Result<Vec<u8>> {
    let mut rest = file;
    let mut unzipped = Output::default();
    let mut lacks_end_block = false;
    while !is_padding(rest) {
        let mut member = GzDecoder::new(rest);
        let before = unzipped.bytes.len();
        budget.drain("gzip", &mut member, |member| file.len() - member.get_ref().len(), &mut unzipped)?;
        let extra = member.header().and_then(|header| header.extra());
        // A bgzip file ends with an empty block, so that a file which was cut between two blocks can be
        // recognised.
        lacks_end_block =
            extra.is_some_and(|extra| extra.starts_with(BGZIP_FIELD)) && unzipped.bytes.len() > before;
        rest = member.into_inner();
    }
    if lacks_end_block {
        warnings.push(LACKS_END_BLOCK.into());
    }
    Ok(unzipped.bytes)
}
