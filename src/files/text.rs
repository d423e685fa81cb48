//! From bytes to text: UTF-8, UTF-16 of either order, or else a code page.

use super::code_page::{CodePage, WESTERN};
use crate::error::{Error, Result};
use crate::input_limits;
use std::borrow::Cow;

/// Enough bytes to tell UTF-16.
const SIGNATURE: usize = 32;

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    CodePage(CodePage),
    Utf16(fn([u8; 2]) -> u16),
}

/// The encoding, and the length of its byte-order mark. Without one, UTF-16 shows by its zeros.
/// A code page that was `chosen` holds only for text that is not Unicode.
fn sniff(bytes: &[u8], chosen: Option<CodePage>) -> (Encoding, usize) {
    let head = &bytes[..bytes.len().min(SIGNATURE)];
    let zeros = |from: usize| head.iter().skip(from).step_by(2).filter(|byte| **byte == 0).count();
    match (head, zeros(0), zeros(1)) {
        ([0xef, 0xbb, 0xbf, ..], ..) => (Encoding::Utf8, 3),
        ([0xff, 0xfe, ..], ..) => (Encoding::Utf16(u16::from_le_bytes), 2),
        ([0xfe, 0xff, ..], ..) => (Encoding::Utf16(u16::from_be_bytes), 2),
        (_, 0, odd) if 4 * odd > head.len() => (Encoding::Utf16(u16::from_le_bytes), 0),
        (_, even, 0) if 4 * even > head.len() => (Encoding::Utf16(u16::from_be_bytes), 0),
        _ if is_mostly_utf8(bytes) => (Encoding::Utf8, 0),
        _ => (Encoding::CodePage(chosen.unwrap_or_else(|| CodePage::guess(bytes))), 0),
    }
}

/// Text in a code page forms a few UTF-8 sequences by chance, and UTF-8 may hold a few stray bytes.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let balance = |piece: std::str::Utf8Chunk| {
        piece.valid().chars().filter(|c| !c.is_ascii()).count() as i64 - piece.invalid().len() as i64
    };
    // The head of a file may end within a character.
    let is_valid = str::from_utf8(bytes).err().is_none_or(|error| error.error_len().is_none());
    is_valid || bytes.utf8_chunks().map(balance).sum::<i64>() >= 0
}

fn from_utf8(bytes: &[u8]) -> Cow<'_, str> {
    // Piece by piece, so that one stray byte does not spoil the rest.
    let mended =
        || bytes.utf8_chunks().flat_map(|piece| [piece.valid().into(), WESTERN.decode(piece.invalid())]).collect();
    str::from_utf8(bytes).map_or_else(|_| Cow::Owned(mended()), Cow::Borrowed)
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

impl Encoding {
    fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        match self {
            Self::Utf8 => from_utf8(bytes),
            Self::CodePage(page) => page.decode(bytes),
            Self::Utf16(unit) => from_utf16(bytes, unit).into(),
        }
    }

    fn code_page(self) -> Option<CodePage> {
        if let Self::CodePage(page) = self { Some(page) } else { None }
    }
}

/// Any bytes as text, such as a name or the start of an unknown file.
pub(super) fn lenient(bytes: &[u8]) -> Cow<'_, str> {
    let (encoding, mark) = sniff(bytes, None);
    encoding.decode(&bytes[mark..])
}

/// A whole file as text, and the code page that it was read in, unless it is Unicode.
pub(crate) fn decode(bytes: &[u8], chosen: Option<CodePage>) -> Result<(Cow<'_, str>, Option<CodePage>)> {
    let (encoding, mark) = sniff(bytes, chosen);
    let text = encoding.decode(&bytes[mark..]);
    refuse_binary(text.as_bytes())?;
    Ok((text, encoding.code_page()))
}

fn refuse_binary(head: &[u8]) -> Result<()> {
    match head.iter().take(1000).any(|byte| *byte == 0) {
        true => Err(Error::new("file", "This is a binary file of no known format. Export it as text or CSV.")),
        false => Ok(()),
    }
}

/// What takes each line, with its number.
pub(super) type Sink<'a> = &'a mut dyn FnMut(usize, &str) -> Result<()>;

/// Splits a file into lines as its bytes arrive, in pieces of any size.
pub(super) struct Lines {
    encoding: Encoding,
    /// The part of a UTF-16 character that the last piece ended in.
    undecoded: Vec<u8>,
    /// The start of a line whose end has not come yet.
    partial: Vec<u8>,
    after_return: bool,
    count: usize,
}

impl Lines {
    /// Starts on the first piece of a file, which settles its encoding.
    pub(super) fn new(head: &[u8], chosen: Option<CodePage>, sink: Sink) -> Result<Self> {
        let (encoding, mark) = sniff(head, chosen);
        refuse_binary(encoding.decode(&head[mark..head.len().min(2000)]).as_bytes())?;
        let mut lines = Self { encoding, undecoded: Vec::new(), partial: Vec::new(), after_return: false, count: 0 };
        lines.push(&head[mark..], sink)?;
        Ok(lines)
    }

    pub(super) fn code_page(&self) -> Option<CodePage> {
        self.encoding.code_page()
    }

    pub(super) fn push(&mut self, bytes: &[u8], sink: Sink) -> Result<()> {
        let Encoding::Utf16(unit) = self.encoding else { return self.split(bytes, sink) };
        self.undecoded.extend_from_slice(bytes);
        // Half a unit, or the first of a surrogate pair, waits for the rest.
        let whole = self.undecoded.len() & !1;
        let last = self.undecoded[..whole].last_chunk().copied().map_or(0, unit);
        let end = if (0xd800..0xdc00).contains(&last) { whole - 2 } else { whole };
        let text = from_utf16(self.undecoded.drain(..end).as_slice(), unit);
        self.split(text.as_bytes(), sink)
    }

    pub(super) fn finish(&mut self, sink: Sink) -> Result<()> {
        if self.partial.is_empty() { Ok(()) } else { self.split(b"\n", sink) }
    }

    fn split(&mut self, mut bytes: &[u8], sink: Sink) -> Result<()> {
        while !bytes.is_empty() {
            let end = bytes.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let piece = &bytes[..end.unwrap_or(bytes.len())];
            if self.partial.len() + piece.len() > input_limits::LINE_LENGTH {
                let problem = format!("this is longer than the limit of {} characters.", input_limits::LINE_LENGTH);
                return Err(Error::new("file", problem).at_line(self.count + 1));
            }
            self.partial.extend_from_slice(piece);
            let Some(end) = end else { break };
            if !(self.after_return && bytes[end] == b'\n' && self.partial.is_empty()) {
                self.count += 1;
                let line = self.code_page().map_or_else(|| from_utf8(&self.partial), |page| page.decode(&self.partial));
                sink(self.count, &line)?;
            }
            self.partial.clear();
            self.after_return = bytes[end] == b'\r';
            bytes = &bytes[end + 1..];
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_do_not_depend_on_the_encoding_or_on_how_the_bytes_arrive() {
        let text = "Kraft µ 𝔽;second\r\n\r\n1;2\r3;4\n5;6 and enough to pass the signature";
        let utf16 =
            |unit: fn(u16) -> [u8; 2], mark: &str| format!("{mark}{text}").encode_utf16().flat_map(unit).collect();
        let files: [Vec<u8>; 4] = [
            text.into(),
            format!("\u{feff}{text}").into(),
            utf16(u16::to_le_bytes, "\u{feff}"),
            utf16(u16::to_be_bytes, "\u{feff}"),
        ];
        for (file, size) in files.iter().flat_map(|file| [1, 3, 1000].map(|size| (file, size))) {
            let mut seen = Vec::new();
            let mut sink = |number, line: &str| {
                seen.push(format!("{number} {line}"));
                Ok(())
            };
            let (head, rest) = file.split_at(7);
            let mut lines = Lines::new(head, None, &mut sink).unwrap();
            rest.chunks(size).for_each(|piece| lines.push(piece, &mut sink).unwrap());
            lines.finish(&mut sink).unwrap();
            assert_eq!(seen, ["1 Kraft µ 𝔽;second", "2 ", "3 1;2", "4 3;4", "5 5;6 and enough to pass the signature"]);
        }
    }

    #[test]
    fn a_stray_byte_in_utf8_is_windows_1252_and_utf16_needs_no_mark() {
        assert_eq!(lenient(b"\xeb 12 \xc2\xb5m"), "ë 12 µm");
        assert_eq!(lenient(b"a\0b\0"), "ab");
    }
}
