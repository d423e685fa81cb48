//! A program's bytes, by lines. They are never decoded, so that writing back can keep every one.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Encoding {
    /// Any that writes code as ASCII.
    Bytes,
    Utf16LittleEndian,
    Utf16BigEndian,
}

impl Encoding {
    /// By the byte order mark, or else by the zeros in the first two characters.
    fn of(bytes: &[u8]) -> Self {
        match bytes {
            [0xff, 0xfe, ..] => Self::Utf16LittleEndian,
            [0xfe, 0xff, ..] => Self::Utf16BigEndian,
            [1..=255, 0, 1..=255, 0, ..] => Self::Utf16LittleEndian,
            [0, 1..=255, 0, 1..=255, ..] => Self::Utf16BigEndian,
            _ => Self::Bytes,
        }
    }

    fn bytes_per_unit(self) -> usize {
        if self == Self::Bytes { 1 } else { 2 }
    }

    fn push_ascii(self, bytes: &mut Vec<u8>, character: u8) {
        match self {
            Self::Bytes => bytes.push(character),
            Self::Utf16LittleEndian => bytes.extend([character, 0]),
            Self::Utf16BigEndian => bytes.extend([0, character]),
        }
    }
}

#[derive(Debug)]
pub(crate) struct ProgramText {
    bytes: Vec<u8>,
    encoding: Encoding,
    /// UTF-16 with one byte for each unit.
    narrowed: Vec<u8>,
    /// Where each line starts in [`Self::text`], and then where the text ends.
    starts: Vec<u32>,
}

/// Text that takes the place of a range of [`ProgramText::text`], which may be empty.
#[derive(Clone, Debug)]
pub(crate) struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

impl ProgramText {
    pub(crate) fn new(bytes: Vec<u8>) -> Self {
        let encoding = Encoding::of(&bytes);
        let narrowed = match encoding {
            Encoding::Bytes => Vec::new(),
            Encoding::Utf16LittleEndian => narrowed(&bytes, u16::from_le_bytes),
            Encoding::Utf16BigEndian => narrowed(&bytes, u16::from_be_bytes),
        };
        let mut source = Self { bytes, encoding, narrowed, starts: Vec::new() };
        source.starts = line_starts(source.text(), mark_length(&source.bytes));
        source
    }

    /// The file as it was given.
    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// One byte for each unit of the encoding.
    pub(crate) fn text(&self) -> &[u8] {
        if self.encoding == Encoding::Bytes { &self.bytes } else { &self.narrowed }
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
        let end = self.start(line) + self.line(line).len();
        match &self.text()[end..self.start(line + 1)] {
            b"\r\n" => "\r\n",
            b"\r" => "\r",
            b"" if line > 1 => self.ending(line - 1),
            _ => "\n",
        }
    }

    /// The file with these edits, which are ASCII and in order.
    pub(crate) fn edited(&self, edits: &[Edit]) -> Vec<u8> {
        let unit = self.encoding.bytes_per_unit();
        let mut bytes = Vec::with_capacity(self.bytes.len());
        let mut copied = 0;
        for Edit { range, text } in edits {
            bytes.extend(&self.bytes[copied..unit * range.start]);
            for character in text.bytes() {
                self.encoding.push_ascii(&mut bytes, character);
            }
            copied = unit * range.end;
        }
        bytes.extend(&self.bytes[copied..]);
        bytes
    }
}

/// The units that a byte order mark takes.
fn mark_length(bytes: &[u8]) -> usize {
    match bytes {
        [0xef, 0xbb, 0xbf, ..] => 3,
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => 1,
        _ => 0,
    }
}

/// A unit that does not fit a byte becomes a question mark.
fn narrowed(utf16: &[u8], unit_of: fn([u8; 2]) -> u16) -> Vec<u8> {
    let (pairs, _) = utf16.as_chunks();
    pairs.iter().map(|pair| u8::try_from(unit_of(*pair)).unwrap_or(b'?')).collect()
}

/// A line ends in LF, CR LF or CR. An ending at the end of the text starts no line.
fn line_starts(text: &[u8], first_start: usize) -> Vec<u32> {
    let mut starts = vec![first_start as u32];
    for at in first_start + 1..text.len() {
        let before = text[at - 1];
        if before == b'\n' || before == b'\r' && text[at] != b'\n' {
            starts.push(at as u32);
        }
    }
    starts.push(text.len() as u32);
    starts
}

/// Part of a program for people to read: as UTF-8, or else as Latin-1.
pub(crate) fn legible(bytes: &[u8]) -> String {
    let text = match str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => bytes.iter().copied().map(char::from).collect(),
    };
    text.replace(char::is_control, " ")
}
