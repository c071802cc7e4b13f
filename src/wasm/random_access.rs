//! A file that JavaScript holds, and that the engine reads a piece at a time.

use js_sys::Uint8Array;
use std::io::{self, Read, Seek, SeekFrom};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const RANDOM_ACCESS: &str = "
/** A file of any size. `read` gives `length` bytes from `offset` on, or fewer at its end. */
export interface RandomAccess { size: number; read(offset: number, length: number): Uint8Array; }";

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "RandomAccess")]
    pub type RandomAccess;

    #[wasm_bindgen(method, getter)]
    fn size(this: &RandomAccess) -> f64;

    #[wasm_bindgen(method, catch)]
    fn read(this: &RandomAccess, offset: f64, length: usize) -> Result<Uint8Array, JsValue>;
}

pub struct FileReader {
    file: RandomAccess,
    offset: u64,
}

impl FileReader {
    pub fn new(file: RandomAccess) -> Self {
        Self { file, offset: 0 }
    }
}

impl Read for FileReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = (self.file.size() as u64).saturating_sub(self.offset).min(buffer.len() as u64) as usize;
        if length == 0 {
            return Ok(0);
        }
        let bytes = self.file.read(self.offset as f64, length);
        let bytes = bytes.map_err(|_| io::Error::other("it may have been moved or changed"))?;
        let length = length.min(bytes.length() as usize);
        bytes.subarray(0, length as u32).copy_to(&mut buffer[..length]);
        self.offset += length as u64;
        Ok(length)
    }
}

impl Seek for FileReader {
    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        let offset = match target {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::End(distance) => (self.file.size() as u64).checked_add_signed(distance),
            SeekFrom::Current(distance) => self.offset.checked_add_signed(distance),
        };
        self.offset = offset.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.offset)
    }
}
