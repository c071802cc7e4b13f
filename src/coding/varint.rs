//! Variable-length integers (LEB128). Each byte holds seven bits, low bits first, and its top bit says that
//! another byte follows.

use crate::{Error, Result};

pub(crate) fn write(bytes: &mut Vec<u8>, mut value: usize) {
    while value >= 0x80 {
        bytes.push(value as u8 | 0x80);
        value >>= 7;
    }
    bytes.push(value as u8);
}

/// Takes bytes and numbers off the front of a slice.
pub(crate) struct Bytes<'a>(pub &'a [u8]);

impl<'a> Bytes<'a> {
    pub fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        self.0.split_off(..count).ok_or(Error::Damaged("it ends too early"))
    }

    pub fn byte(&mut self) -> Result<u8> {
        Ok(self.take(1)?[0])
    }

    /// Reads a number. It must be below 2^31, so that two of them can be added without overflow on every
    /// platform.
    pub fn number(&mut self) -> Result<usize> {
        let mut value = 0u64;
        for shift in (0..35).step_by(7) {
            let byte = self.byte()?;
            value |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 && value < 1 << 31 {
                return Ok(value as usize);
            }
        }
        Err(Error::Damaged("a number is too large"))
    }
}
