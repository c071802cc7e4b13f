//! LZW (Welch 1984), with the growing codes of the Unix `compress`.
//!
//! After a word is written, the word plus the next byte is added to the dictionary. So every word is a
//! position and a length in the text, and the trace can show it as a copy.

use super::bytes::{self, ByteCodec, Steps};
use crate::Result;
use crate::codec::input::BAD_COPY;
use crate::codec::{Algorithm, Input, Output};
use crate::coding::width_for;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "lzw",
    name: "LZW",
    one_line: "Builds a dictionary of the words that it meets.",
    paper: "Grumbach and Tahi, 1994",
    family: super::FAMILY,
    summary: "Builds a dictionary of the words it has met, each one letter longer than an earlier one, \
              and writes their numbers. The numbers grow to 16 bits before the words grow to eight bases.",
    citation: super::GRUMBACH_AND_TAHI,
    departures: "The paper ran the Unix program compress. Ours has its 9- to 16-bit codes, but no \
                 header, and keeps a full dictionary where compress may clear it.",
    params: &[bytes::param(bytes::TEXT)],
    takes_protein: true,
    takes_reference: false,
    max_bases: 300_000_000,
    code: 4,
    cost_per_base: |_| (30.0, 40.0),
    build: |method| bytes::given_bytes(method, Lzw),
};

const SINGLE_BYTES: usize = 256;
const MOST_WORDS: usize = 1 << 16;
const NARROWEST_CODE: u32 = 9;

fn code_width(words: usize) -> u32 {
    width_for(words).max(NARROWEST_CODE)
}

/// A word as a node of a trie. Node 0 is never a child, so 0 ends a list.
#[derive(Clone, Copy, Default)]
struct Word {
    place: usize,
    last_byte: u8,
    first_child: u16,
    next_sibling: u16,
}

fn extended(words: &[Word], code: usize, byte: u8) -> Option<usize> {
    let children = std::iter::successors(Some(words[code].first_child), |&child| {
        Some(words[usize::from(child)].next_sibling)
    });
    children.take_while(|&child| child != 0).map(usize::from).find(|&child| words[child].last_byte == byte)
}

struct Lzw;

impl ByteCodec for Lzw {
    fn encode(&self, bytes: &[u8], out: &mut Output, steps: Steps) -> Result<()> {
        let mut words = vec![Word::default(); SINGLE_BYTES];
        let mut at = 0;
        while at < bytes.len() {
            let mut code = usize::from(bytes[at]);
            let mut end = at + 1;
            while let Some(longer) = bytes.get(end).and_then(|&byte| extended(&words, code, byte)) {
                (code, end) = (longer, end + 1);
            }
            out.binary("word", code, code_width(words.len()));
            steps.close(out, at, end - at, (code >= SINGLE_BYTES).then_some(words[code].place));
            if let Some(&last_byte) = bytes.get(end).filter(|_| words.len() < MOST_WORDS) {
                let new_code = words.len() as u16;
                let next_sibling = std::mem::replace(&mut words[code].first_child, new_code);
                words.push(Word { place: at, last_byte, first_child: 0, next_sibling });
            }
            at = end;
        }
        Ok(())
    }

    fn decode(&self, input: &mut Input, count: usize) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut words = Vec::<std::ops::Range<usize>>::new();
        while bytes.len() < count && input.wants_more()? {
            let at = bytes.len();
            let code = input.binary(code_width(SINGLE_BYTES + words.len()));
            match code.checked_sub(SINGLE_BYTES) {
                None => bytes.push(code as u8),
                Some(word) => {
                    words.get(word).ok_or(BAD_COPY)?.clone().for_each(|index| bytes.push(bytes[index]))
                }
            }
            if SINGLE_BYTES + words.len() < MOST_WORDS {
                words.push(at..bytes.len() + 1);
            }
        }
        Ok(bytes)
    }
}
