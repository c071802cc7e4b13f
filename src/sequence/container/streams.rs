//! bzip2, xz and zstd. Each may be several streams end to end.

use super::budget::{Budget, Output, fault, is_padding, unsupported};
use crate::error::grouped;
use crate::{Error, Result};
use bzip2::bufread::BzDecoder;
use lzma_rust2::XzReader;
use ruzstd::decoding::StreamingDecoder;
use ruzstd::decoding::errors::FrameDecoderError;
use std::io;

/// The largest window that we allow. It is twice what `xz -9` and `zstd --ultra -22` need. A header may claim
/// gigabytes.
pub(super) const MOST_WINDOW_BYTES: u32 = 256 << 20;
/// What xz's decoder needs besides its window.
pub(super) const XZ_TABLES_KIB: u32 = 1024;

fn wide_window(kind: &str, bytes: u64) -> Error {
    let wanted = grouped((bytes >> 20) as usize);
    unsupported(
        kind,
        &format!("needs a window of {wanted} MiB, where {} is the most", MOST_WINDOW_BYTES >> 20),
    )
}

/// Returns the window size of the first block, if LZMA2 is its only filter (.xz file format, sections 3.1 and
/// 5.3.1).
fn xz_window(file: &[u8]) -> Option<u64> {
    const STREAM_HEADER_BYTES: usize = 12;
    const LZMA2_WITH_ONE_PROPERTY: [u8; 2] = [0x21, 1];
    let block = file.get(STREAM_HEADER_BYTES..)?;
    let header = block.get(2..4 * usize::from(*block.first()?))?;
    let size = header.windows(3).rfind(|filter| filter[..2] == LZMA2_WITH_ONE_PROPERTY)?[2].min(40);
    Some(u64::from(2 | size & 1) << (size / 2 + 11))
}

pub(super) fn open_bzip2(file: &[u8], budget: Budget) -> Result<Vec<u8>> {
    let mut rest = file;
    let mut unzipped = Output::default();
    while !is_padding(rest) {
        let mut stream = BzDecoder::new(rest);
        budget.drain("bzip2", &mut stream, |stream| file.len() - stream.get_ref().len(), &mut unzipped)?;
        rest = stream.into_inner();
    }
    Ok(unzipped.bytes)
}

pub(super) fn open_xz(file: &[u8], budget: Budget) -> Result<Vec<u8>> {
    let mut streams = XzReader::new_mem_limit(file, true, (MOST_WINDOW_BYTES >> 10) + XZ_TABLES_KIB);
    let mut unzipped = Output::default();
    let drained =
        budget.drain("xz", &mut streams, |streams| file.len() - streams.inner().len(), &mut unzipped);
    let too_wide =
        xz_window(file).filter(|&window| window > MOST_WINDOW_BYTES.into() && unzipped.bytes.is_empty());
    drained.map_err(|error| too_wide.map_or(error, |window| wide_window("xz", window)))?;
    Ok(unzipped.bytes)
}

pub(super) fn open_zstd(file: &[u8], budget: Budget) -> Result<Vec<u8>> {
    let damaged = |cause: String| fault("zstd", &io::Error::other(cause));
    let mut rest = file;
    let mut unzipped = Output::default();
    while !is_padding(rest) {
        if let [0x50..=0x5f, 0x2a, 0x4d, 0x18, a, b, c, d, skipped @ ..] = rest {
            let length = u32::from_le_bytes([*a, *b, *c, *d]) as usize;
            rest = skipped.get(length..).ok_or_else(|| damaged("a frame is cut off".into()))?;
            continue;
        }
        let mut frame =
            StreamingDecoder::new_with_max_window_size(rest, MOST_WINDOW_BYTES.into()).map_err(|error| {
                match error {
                    FrameDecoderError::WindowSizeTooBig { requested, .. } => wide_window("zstd", requested),
                    FrameDecoderError::DictNotProvided { .. } => {
                        unsupported("zstd", "needs a dictionary of its own")
                    }
                    _ => damaged(error.to_string()),
                }
            })?;
        budget.drain("zstd", &mut frame, |frame| file.len() - frame.get_ref().len(), &mut unzipped)?;
        let (after, decoder) = frame.into_parts();
        if decoder.get_checksum_from_data().is_some_and(|sum| Some(sum) != decoder.get_calculated_checksum())
        {
            return Err(damaged("a frame fails its checksum".into()));
        }
        rest = after;
    }
    Ok(unzipped.bytes)
}
