//! Zip files, such as those of NCBI Datasets.

use super::budget::{Budget, Output, fault, unsupported};
use super::zip_contents::{Choice, choose, office_document};
use crate::sequence::text::contains;
use crate::{Error, Result};
use std::io::{self, Cursor};
use zip::result::ZipError;
use zip::{CompressionMethod, ZipArchive};

/// The methods that programs use besides deflate (APPNOTE.TXT, section 4.4.5).
const OTHER_METHODS: [(CompressionMethod, &str); 7] = [
    (CompressionMethod::DEFLATE64, "Deflate64"),
    (CompressionMethod::BZIP2, "bzip2"),
    (CompressionMethod::LZMA, "LZMA"),
    (CompressionMethod::ZSTD, "zstd"),
    (CompressionMethod::XZ, "xz"),
    (CompressionMethod::PPMD, "PPMd"),
    (CompressionMethod::IMPLODE, "implode"),
];

fn refusal(error: ZipError) -> Error {
    match error {
        ZipError::Io(error) => fault("zip", &error),
        ZipError::InvalidArchive(_) => fault("zip", &io::Error::other(error)),
        _ => Error::Input(format!("This zip file cannot be opened here ({error}). Unzip it first.")),
    }
}

/// Recognises an office document that is cut off. It has lost its list of files, but the name of the first
/// file is near its start.
fn office_refusal(file: &[u8]) -> Option<Error> {
    const SNIFF_LENGTH: usize = 100;
    let start = &file[..file.len().min(SNIFF_LENGTH)];
    ["[Content_Types].xml", "word/document.xml", "xl/workbook.xml"]
        .iter()
        .any(|name| contains(start, name))
        .then(office_document)
}

pub(super) struct Zip<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    pub paths: Vec<String>,
    pub choice: Choice,
}

impl<'a> Zip<'a> {
    pub fn open(file: &'a [u8]) -> Result<Self> {
        let archive = ZipArchive::new(Cursor::new(file))
            .map_err(|error| office_refusal(file).unwrap_or_else(|| refusal(error)))?;
        let shown = |name: &[u8]| String::from_utf8_lossy(name).replace(char::is_control, " ");
        let paths: Vec<_> = archive.file_names_raw().map(shown).collect();
        Ok(Self { choice: choose(&paths)?, archive, paths })
    }

    pub fn extract(&mut self, index: usize, budget: Budget) -> Result<Vec<u8>> {
        let raw = self.archive.by_index_raw(index).map_err(refusal)?;
        if raw.encrypted() {
            return Err(unsupported("zip", "needs a password"));
        }
        if let Some((_, name)) = OTHER_METHODS.iter().find(|(method, _)| *method == raw.compression()) {
            return Err(unsupported("zip", &format!("uses the method {name}")));
        }
        drop(raw);
        let mut member = self.archive.by_index(index).map_err(refusal)?;
        let mut output = Output::default();
        budget.drain("zip", &mut member, |member| member.compressed_size() as usize, &mut output)?;
        Ok(output.bytes)
    }
}
