//! The words of a text file too large to hold, read from any offset.

use std::ops::Range;
use std::path::Path;

use sunslope_files::Error;
use tiff_reader::source::TiffSource;

use super::complaint;

const CHUNK_BYTES: u64 = 1 << 18;
/// No number is longer, even a double written in full.
const MAX_WORD_BYTES: usize = 400;

/// What lies between words besides blanks.
#[derive(Debug, Clone, Copy)]
pub(super) struct Separators {
    /// A spreadsheet has saved the grid as CSV.
    pub comma: bool,
}

impl Separators {
    fn include(self, byte: u8) -> bool {
        matches!(byte, b' ' | b'\t'..=b'\r' | b';' | b'"' | 0x1a) || (byte == b',' && self.comma)
    }
}

pub(super) struct Words<'a> {
    path: &'a Path,
    source: &'a dyn TiffSource,
    separators: Separators,
    buffer: Vec<u8>,
    /// How much of the buffer has been used.
    used: usize,
    /// The bytes of the file that are still to be buffered.
    unread: Range<u64>,
    /// The current word, in the buffer.
    word: Range<usize>,
}

impl<'a> Words<'a> {
    pub(super) fn new(path: &'a Path, source: &'a dyn TiffSource, separators: Separators, span: Range<u64>) -> Self {
        Self { path, source, separators, buffer: Vec::new(), used: 0, unread: span, word: 0..0 }
    }

    /// Moves to the next word, if there is one.
    pub(super) fn advance(&mut self) -> Result<bool, Error> {
        loop {
            let (rest, separators) = (&self.buffer[self.used..], self.separators);
            let blanks = rest.iter().position(|&byte| !separators.include(byte)).unwrap_or(rest.len());
            let end = rest[blanks..].iter().position(|&byte| separators.include(byte));
            let length = end.unwrap_or(rest.len() - blanks);
            self.used += blanks;
            if end.is_some() || self.unread.is_empty() || length > MAX_WORD_BYTES {
                self.word = self.used..self.used + length;
                self.used += length;
                return Ok(length > 0);
            }
            let count = CHUNK_BYTES.min(self.unread.end - self.unread.start);
            let more = self.source.read_exact_at(self.unread.start, count as usize);
            self.buffer.drain(..self.used);
            self.buffer.extend(more.map_err(|cause| complaint(self.path, &cause))?);
            (self.used, self.unread.start) = (0, self.unread.start + count);
        }
    }

    pub(super) fn word(&self) -> &[u8] {
        &self.buffer[self.word.clone()]
    }

    /// Where the current word starts in the file.
    pub(super) fn offset(&self) -> u64 {
        self.unread.start - (self.buffer.len() - self.word.start) as u64
    }

    /// An error on the current word's line.
    pub(super) fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::invalid(self.path, message).at_line(self.line())
    }

    /// Counted only when an error needs it.
    pub(super) fn line(&self) -> u64 {
        let (end, mut counts) = (self.offset(), [0, 0]);
        for start in (0..end).step_by(CHUNK_BYTES as usize) {
            let bytes = self.source.read_exact_at(start, CHUNK_BYTES.min(end - start) as usize).unwrap_or_default();
            for (count, line_end) in counts.iter_mut().zip(*b"\n\r") {
                *count += bytes.iter().filter(|&&byte| byte == line_end).count() as u64;
            }
        }
        1 + if counts[0] > 0 { counts[0] } else { counts[1] }
    }
}
