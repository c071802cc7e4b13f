//! A gzip reader that can seek (RFC 1952).
//!
//! A deflate stream can only be read from its start. So the reader saves its whole state at intervals, and
//! resumes from the nearest such checkpoint. The blocks of bgzip are independent, and a `.gzi` file lists
//! where they start.

use super::gzip::BGZIP_FIELD;
use miniz_oxide::inflate::stream::{InflateState, inflate};
use miniz_oxide::{DataFormat, MZError, MZFlush, MZStatus};
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Seek, SeekFrom};

pub(super) const BUFFER_BYTES: usize = 1 << 20;

/// A checkpoint takes 43 kB. When there are this many, every second one is dropped.
const MOST_CHECKPOINTS: usize = 512;
const FIRST_SPACING: u64 = 1 << 20;

// The flags of a member's header (section 2.3.1).
const HAS_HEADER_CHECKSUM: u8 = 2;
const HAS_EXTRA: u8 = 4;
const HAS_NAME: u8 = 8;
const HAS_COMMENT: u8 = 16;

#[derive(Clone)]
struct Member {
    inflater: Box<InflateState>,
    checksum: crc32fast::Hasher,
    is_bgzip: bool,
    is_empty: bool,
}

#[derive(Clone, Default)]
struct Checkpoint {
    file_offset: u64,
    text_offset: u64,
    /// This is `None` between two members.
    member: Option<Member>,
}

pub(super) struct GzipReader<R> {
    file: BufReader<R>,
    here: Checkpoint,
    /// The checkpoints in order. The first is the start of the file.
    checkpoints: Vec<Checkpoint>,
    /// The bytes of text between two checkpoints.
    spacing: u64,
    /// The last member was a block of bgzip, and not the empty one with which bgzip ends.
    pub lacks_end_block: bool,
}

fn damaged(cause: &str) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, cause)
}

impl<R: Read> GzipReader<R> {
    pub fn new(file: R) -> Self {
        Self {
            file: BufReader::with_capacity(BUFFER_BYTES, file),
            here: Checkpoint::default(),
            checkpoints: vec![Checkpoint::default()],
            spacing: FIRST_SPACING,
            lacks_end_block: false,
        }
    }

    pub fn file_offset(&self) -> u64 {
        self.here.file_offset
    }

    /// Uses the blocks in a `.gzi` file as checkpoints, and returns whether the index is valid. It holds a
    /// count, and then each block's offset in the file and in the text.
    pub fn use_index(&mut self, index: &[u8]) -> bool {
        let (numbers, rest) = index.as_chunks();
        let numbers: Vec<_> = numbers.iter().map(|&bytes| u64::from_le_bytes(bytes)).collect();
        let Some((&count, offsets)) = numbers.split_first() else { return false };
        let (blocks, odd) = offsets.as_chunks();
        let is_valid =
            rest.is_empty() && odd.is_empty() && blocks.len() as u64 == count && blocks.is_sorted();
        if is_valid {
            let checkpoint = |&[file_offset, text_offset]: &[u64; 2]| Checkpoint {
                file_offset,
                text_offset,
                member: None,
            };
            self.checkpoints.extend(blocks.iter().map(checkpoint));
            self.spacing = u64::MAX;
        }
        is_valid
    }

    pub fn forget_index(&mut self) {
        self.checkpoints.truncate(1);
        self.spacing = FIRST_SPACING;
    }

    fn bytes(&mut self, count: usize) -> io::Result<Vec<u8>> {
        let mut bytes = vec![0; count];
        self.file.read_exact(&mut bytes)?;
        self.here.file_offset += count as u64;
        Ok(bytes)
    }

    /// Reads the header of the next member, or returns `None` at the end of the file. It skips the zeros that
    /// tapes and some servers add.
    fn read_header(&mut self) -> io::Result<Option<Member>> {
        loop {
            let zeros = self.file.fill_buf()?.iter().take_while(|&&byte| byte == 0).count();
            if zeros == 0 {
                break;
            }
            self.file.consume(zeros);
            self.here.file_offset += zeros as u64;
        }
        if self.file.fill_buf()?.is_empty() {
            return Ok(None);
        }
        let [0x1f, 0x8b, 8, flags, ..] = self.bytes(10)?[..] else {
            return Err(damaged("invalid gzip header"));
        };
        let mut is_bgzip = false;
        if flags & HAS_EXTRA != 0 {
            let length = self.bytes(2)?;
            is_bgzip =
                self.bytes(u16::from_le_bytes([length[0], length[1]]).into())?.starts_with(BGZIP_FIELD);
        }
        for field in [HAS_NAME, HAS_COMMENT] {
            if flags & field != 0 {
                self.here.file_offset += self.file.skip_until(0)? as u64;
            }
        }
        if flags & HAS_HEADER_CHECKSUM != 0 {
            self.bytes(2)?;
        }
        let inflater = InflateState::new_boxed(DataFormat::Raw);
        Ok(Some(Member { inflater, checksum: crc32fast::Hasher::new(), is_bgzip, is_empty: true }))
    }

    fn read_trailer(&mut self, member: Member) -> io::Result<()> {
        self.lacks_end_block = member.is_bgzip && !member.is_empty;
        if self.bytes(8)?[..4] != member.checksum.finalize().to_le_bytes() {
            return Err(damaged("it fails its checksum"));
        }
        Ok(())
    }

    fn save_checkpoint_if_due(&mut self) {
        let last = self.checkpoints.last().map_or(0, |checkpoint| checkpoint.text_offset);
        if self.here.text_offset < last.saturating_add(self.spacing) {
            return;
        }
        if self.checkpoints.len() == MOST_CHECKPOINTS {
            self.checkpoints = std::mem::take(&mut self.checkpoints).into_iter().step_by(2).collect();
            self.spacing *= 2;
        }
        self.checkpoints.push(self.here.clone());
    }
}

impl<R: Read> Read for GzipReader<R> {
    fn read(&mut self, text: &mut [u8]) -> io::Result<usize> {
        while !text.is_empty() {
            self.save_checkpoint_if_due();
            let mut member = match self.here.member.take() {
                Some(member) => member,
                None => match self.read_header()? {
                    Some(member) => member,
                    None => break,
                },
            };
            let step = inflate(&mut member.inflater, self.file.fill_buf()?, text, MZFlush::None);
            self.file.consume(step.bytes_consumed);
            self.here.file_offset += step.bytes_consumed as u64;
            self.here.text_offset += step.bytes_written as u64;
            member.checksum.update(&text[..step.bytes_written]);
            member.is_empty &= step.bytes_written == 0;
            match step.status {
                Ok(MZStatus::StreamEnd) => self.read_trailer(member)?,
                Ok(_) | Err(MZError::Buf) if step.bytes_consumed + step.bytes_written > 0 => {
                    self.here.member = Some(member);
                }
                Ok(_) | Err(MZError::Buf) => return Err(ErrorKind::UnexpectedEof.into()),
                Err(_) => return Err(damaged("corrupt deflate stream")),
            }
            if step.bytes_written > 0 {
                return Ok(step.bytes_written);
            }
        }
        Ok(0)
    }
}

impl<R: Read + Seek> GzipReader<R> {
    /// Goes to the last checkpoint at or before `text_offset`, and gives its offset in the text.
    pub fn resume_before(&mut self, text_offset: u64) -> io::Result<u64> {
        let after = self.checkpoints.partition_point(|checkpoint| checkpoint.text_offset <= text_offset);
        self.here = self.checkpoints[after - 1].clone();
        self.file.seek(SeekFrom::Start(self.here.file_offset))?;
        Ok(self.here.text_offset)
    }
}
