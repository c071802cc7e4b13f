//! The limits on a file's size and on how much it may expand. They are the same for every compression format.

use crate::error::grouped;
use crate::{Error, Result};
use std::io::{self, ErrorKind, Read};

/// The largest file that is read. Positions are 32-bit, and a tab has 4 GiB in all.
pub const MAX_FILE_BYTES: usize = if cfg!(target_arch = "wasm32") { 1 << 29 } else { 1 << 30 };

/// Any file may unzip to this size. That allows for the long runs of N at the start of a chromosome.
const UNZIP_ALLOWANCE: u64 = 64 << 20;
/// Beyond that, text that only repeats a few letters may expand this many times.
const MONOTONOUS_RATIO: u64 = 100;
/// Other text may expand this many times. Near-identical virus genomes reach a few thousand.
const VARIED_RATIO: u64 = 50_000;
pub(super) const STEP_BYTES: u64 = 1 << 20;

/// Fails if a file of this many bytes is too large to read, so that a caller need not load it first.
pub fn check_file_size(bytes: u64) -> Result<()> {
    check_size(usize::try_from(bytes).unwrap_or(usize::MAX), MAX_FILE_BYTES)
}

pub(super) fn check_size(bytes: usize, limit: usize) -> Result<()> {
    if bytes > limit {
        let limit = limit >> 20;
        return Err(Error::TooLarge(format!(
            "This file is over {limit} MiB, and so cannot be read whole. A FASTA or 2bit file of that size opens \
             one record at a time, if it is given by itself."
        )));
    }
    Ok(())
}

/// Whether a piece of text is the same few words over and over, as no collection of genomes is.
fn is_monotonous(piece: &[u8]) -> bool {
    const WORD: usize = 8;
    /// A prime, so that the samples fall on all columns of the lines.
    const STRIDE: usize = 1021;
    const SAMPLES_PER_NEW_WORD: usize = 8;
    let mut words: Vec<_> = piece.windows(WORD).step_by(STRIDE).collect();
    let samples = words.len();
    words.sort_unstable();
    words.dedup();
    words.len() * SAMPLES_PER_NEW_WORD < samples
}

#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub limit: usize,
    /// The size of the outermost file. Ratios are measured against it, so nested containers cannot multiply
    /// them.
    pub file_bytes: usize,
}

/// The bytes that have been unzipped from one container so far.
#[derive(Default)]
pub(super) struct Output {
    pub bytes: Vec<u8>,
    expansion: Expansion,
}

/// How much text a container has given.
#[derive(Default)]
pub(super) struct Expansion {
    all: u64,
    /// How many of those bytes were in monotonous pieces.
    monotonous: u64,
}

impl Expansion {
    /// Counts the next `piece`, and fails if the text is too large for the `consumed` bytes of the file that
    /// were read.
    pub fn add(&mut self, kind: &str, piece: &[u8], consumed_bytes: u64) -> Result<()> {
        self.all += piece.len() as u64;
        self.monotonous += if is_monotonous(piece) { piece.len() as u64 } else { 0 };
        for (bytes, ratio) in [(self.monotonous, MONOTONOUS_RATIO), (self.all, VARIED_RATIO)] {
            if bytes > UNZIP_ALLOWANCE + ratio * consumed_bytes {
                return Err(Error::TooLarge(format!(
                    "This {kind} file expands more than {}-fold by repeating itself, which real sequences do \
                     not, so it was not unzipped. If you trust it, unzip it yourself first.",
                    grouped(ratio as usize)
                )));
            }
        }
        Ok(())
    }
}

impl Budget {
    /// Appends everything that `decoder` produces to `output`. `consumed` returns how many bytes of its file
    /// it has read.
    pub fn drain<R: Read>(
        self,
        kind: &str,
        decoder: &mut R,
        consumed: impl Fn(&R) -> usize,
        output: &mut Output,
    ) -> Result<()> {
        loop {
            let before = output.bytes.len();
            if before > self.limit / 2 {
                // If the vector doubled its capacity once more, it would take twice the limit.
                output.bytes.reserve_exact(self.limit.saturating_sub(before) + STEP_BYTES as usize);
            }
            if decoder.take(STEP_BYTES).read_to_end(&mut output.bytes).map_err(|error| fault(kind, &error))?
                == 0
            {
                return Ok(());
            }
            let consumed_bytes = consumed(decoder).min(self.file_bytes) as u64;
            output.expansion.add(kind, &output.bytes[before..], consumed_bytes)?;
            check_size(output.bytes.len(), self.limit)?;
        }
    }
}

/// Returns the error for a file that is not damaged, but `needs` something that we do not support.
pub(super) fn unsupported(kind: &str, needs: &str) -> Error {
    Error::Input(format!("This {kind} file {needs}, and cannot be opened here. Unzip it first."))
}

pub(super) fn fault(kind: &str, error: &io::Error) -> Error {
    Error::Input(match error.kind() {
        ErrorKind::UnexpectedEof => format!("This {kind} file is truncated. Download or copy it again."),
        ErrorKind::Unsupported | ErrorKind::OutOfMemory => {
            return unsupported(kind, &format!("uses a feature that is not supported ({error})"));
        }
        _ => format!("This {kind} file is damaged or truncated: {error}."),
    })
}

/// Converts an error of the disk or the browser that holds a file.
pub(crate) fn unreadable(error: io::Error) -> Error {
    Error::Input(format!("The file could not be read: {error}."))
}

/// Returns whether the rest of a file is all zeros. Tapes and some servers pad files in that way.
pub(super) fn is_padding(rest: &[u8]) -> bool {
    rest.iter().all(|&byte| byte == 0)
}
