//! A program's bytes, by lines. They are never decoded, so that writing back can keep every one.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Width {
    /// Any encoding that writes code as ASCII.
    Byte,
    Utf16 {
        is_big_endian: bool,
    },
}

#[derive(Debug)]
pub(crate) struct Source {
    bytes: Vec<u8>,
    width: Width,
    /// UTF-16 with one byte for each unit.
    narrowed: Vec<u8>,
    /// Where each line starts in [`Self::text`], and then where the text ends.
    starts: Vec<u32>,
}

/// Text that takes the place of a range of [`Source::text`], which may be empty.
#[derive(Clone, Debug)]
pub(crate) struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

impl Source {
    pub(crate) fn new(bytes: Vec<u8>) -> Self {
        let (width, mark) = match bytes[..] {
            [0xef, 0xbb, 0xbf, ..] => (Width::Byte, 3),
            [0xff, 0xfe, ..] => (Width::Utf16 { is_big_endian: false }, 1),
            [0xfe, 0xff, ..] => (Width::Utf16 { is_big_endian: true }, 1),
            [1..=255, 0, 1..=255, 0, ..] => (Width::Utf16 { is_big_endian: false }, 0),
            [0, 1..=255, 0, 1..=255, ..] => (Width::Utf16 { is_big_endian: true }, 0),
            _ => (Width::Byte, 0),
        };
        let narrowed = match width {
            Width::Byte => Vec::new(),
            Width::Utf16 { is_big_endian } => {
                let unit = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
                bytes.as_chunks().0.iter().map(|pair| u8::try_from(unit(*pair)).unwrap_or(b'?')).collect()
            }
        };
        let mut source = Self { bytes, width, narrowed, starts: Vec::new() };
        let text = source.text();
        let ends_line = |at: &usize| text[*at] == b'\n' || text[*at] == b'\r' && text.get(at + 1) != Some(&b'\n');
        let later = (mark..text.len().saturating_sub(1)).filter(ends_line).map(|at| at + 1);
        source.starts = [mark].into_iter().chain(later).chain([text.len()]).map(|at| at as u32).collect();
        source
    }

    pub(crate) fn text(&self) -> &[u8] {
        if self.width == Width::Byte { &self.bytes } else { &self.narrowed }
    }

    pub(crate) fn line_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where a line starts. Lines count from 1.
    pub(crate) fn start(&self, line: usize) -> usize {
        self.starts[line - 1] as usize
    }

    /// A line without its ending.
    pub(crate) fn line(&self, line: usize) -> &[u8] {
        let whole = &self.text()[self.start(line)..self.start(line + 1)];
        let whole = whole.strip_suffix(b"\n").unwrap_or(whole);
        whole.strip_suffix(b"\r").unwrap_or(whole)
    }

    /// How a line ends. The last one may have no ending, and then it is that of the line before.
    pub(crate) fn ending(&self, line: usize) -> &'static str {
        match &self.text()[self.start(line) + self.line(line).len()..self.start(line + 1)] {
            b"\r\n" => "\r\n",
            b"\r" => "\r",
            b"" if line > 1 => self.ending(line - 1),
            _ => "\n",
        }
    }

    /// The file with these edits, which are ASCII and in order.
    pub(crate) fn edited(&self, edits: &[Edit]) -> Vec<u8> {
        let size = if self.width == Width::Byte { 1 } else { 2 };
        let (mut bytes, mut done) = (Vec::with_capacity(self.bytes.len()), 0);
        for Edit { range, text } in edits {
            bytes.extend(&self.bytes[done..size * range.start]);
            for byte in text.bytes() {
                match self.width {
                    Width::Byte => bytes.push(byte),
                    Width::Utf16 { is_big_endian } => bytes.extend(if is_big_endian { [0, byte] } else { [byte, 0] }),
                }
            }
            done = size * range.end;
        }
        bytes.extend(&self.bytes[done..]);
        bytes
    }
}

/// Part of a program for people to read: as UTF-8, or else as Latin-1.
pub(crate) fn legible(bytes: &[u8]) -> String {
    let text = str::from_utf8(bytes).map_or_else(|_| bytes.iter().copied().map(char::from).collect(), str::to_owned);
    text.replace(char::is_control, " ")
}
