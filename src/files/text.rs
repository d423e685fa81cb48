//! From bytes to text: UTF-8, UTF-16 of either order, or else Windows-1252.

use crate::error::{Error, Result};
use crate::limits;
use std::borrow::Cow;
use yore::code_pages::CP1252;

/// Enough bytes to tell the encoding.
const SIGNATURE: usize = 32;

#[derive(Clone, Copy)]
enum Encoding {
    Bytes,
    Utf16(fn([u8; 2]) -> u16),
}

/// The encoding, and the length of its byte-order mark. Without one, UTF-16 shows by its zeros.
fn sniff(head: &[u8]) -> (Encoding, usize) {
    let head = &head[..head.len().min(SIGNATURE)];
    let zeros = |from: usize| head.iter().skip(from).step_by(2).filter(|byte| **byte == 0).count();
    match (head, zeros(0), zeros(1)) {
        ([0xef, 0xbb, 0xbf, ..], ..) => (Encoding::Bytes, 3),
        ([0xff, 0xfe, ..], ..) => (Encoding::Utf16(u16::from_le_bytes), 2),
        ([0xfe, 0xff, ..], ..) => (Encoding::Utf16(u16::from_be_bytes), 2),
        (_, 0, odd) if 4 * odd > head.len() => (Encoding::Utf16(u16::from_le_bytes), 0),
        (_, even, 0) if 4 * even > head.len() => (Encoding::Utf16(u16::from_be_bytes), 0),
        _ => (Encoding::Bytes, 0),
    }
}

fn from_bytes(bytes: &[u8]) -> Cow<'_, str> {
    // Piece by piece, so that one stray byte does not spoil the rest of a UTF-8 file.
    let mended =
        || bytes.utf8_chunks().flat_map(|piece| [piece.valid().into(), CP1252.decode(piece.invalid())]).collect();
    str::from_utf8(bytes).map_or_else(|_| Cow::Owned(mended()), Cow::Borrowed)
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// True if the file has letters from some code page, which [`decode`] can only guess at.
pub fn needs_code_page(bytes: &[u8]) -> bool {
    matches!(sniff(bytes).0, Encoding::Bytes) && str::from_utf8(bytes).is_err()
}

/// A whole file as text.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let text = match sniff(bytes) {
        (Encoding::Bytes, mark) => from_bytes(&bytes[mark..]),
        (Encoding::Utf16(unit), mark) => from_utf16(&bytes[mark..], unit).into(),
    };
    refuse_binary(text.as_bytes())?;
    Ok(text)
}

fn refuse_binary(head: &[u8]) -> Result<()> {
    let problem = match head {
        [b'P', b'K', 3, 4, ..] => "This is a workbook or an archive, not a text file. Save the table as CSV.",
        _ if head.iter().take(1000).any(|byte| *byte == 0) => "This is not a text file. Export it as text or CSV.",
        _ => return Ok(()),
    };
    Err(Error::new("file", problem))
}

/// What takes each line, with its number.
pub type Sink<'a> = &'a mut dyn FnMut(usize, &str) -> Result<()>;

/// Splits a file into lines as its bytes arrive, in pieces of any size.
#[derive(Default)]
pub struct Lines {
    encoding: Option<Encoding>,
    undecoded: Vec<u8>,
    /// The start of a line whose end has not come yet.
    partial: Vec<u8>,
    after_return: bool,
    count: usize,
}

impl Lines {
    pub fn push(&mut self, bytes: &[u8], sink: Sink) -> Result<()> {
        if let Some(Encoding::Bytes) = self.encoding {
            return self.split(bytes, sink);
        }
        self.undecoded.extend_from_slice(bytes);
        if self.undecoded.len() < SIGNATURE { Ok(()) } else { self.drain(sink) }
    }

    pub fn finish(&mut self, sink: Sink) -> Result<()> {
        self.drain(sink)?;
        if self.partial.is_empty() { Ok(()) } else { self.split(b"\n", sink) }
    }

    fn drain(&mut self, sink: Sink) -> Result<()> {
        let bytes = std::mem::take(&mut self.undecoded);
        let (encoding, mark) = self.encoding.map_or_else(|| sniff(&bytes), |known| (known, 0));
        let text = match encoding {
            Encoding::Bytes => Cow::Borrowed(&bytes[mark..]),
            Encoding::Utf16(unit) => {
                // Half a unit, or the first of a surrogate pair, waits for the rest.
                let whole = bytes.len() & !1;
                let last = bytes[mark..whole].last_chunk().copied().map_or(0, unit);
                let end = if (0xd800..0xdc00).contains(&last) { whole - 2 } else { whole };
                self.undecoded = bytes[end..].to_vec();
                from_utf16(&bytes[mark..end], unit).into_bytes().into()
            }
        };
        if self.encoding.replace(encoding).is_none() {
            refuse_binary(&text)?;
        }
        self.split(&text, sink)
    }

    fn split(&mut self, mut bytes: &[u8], sink: Sink) -> Result<()> {
        while !bytes.is_empty() {
            let end = bytes.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let piece = &bytes[..end.unwrap_or(bytes.len())];
            if self.partial.len() + piece.len() > limits::LINE_LENGTH {
                let problem = format!("this is longer than the limit of {} characters.", limits::LINE_LENGTH);
                return Err(Error::new("file", problem).at_line(self.count + 1));
            }
            self.partial.extend_from_slice(piece);
            let Some(end) = end else { break };
            if !(self.after_return && bytes[end] == b'\n' && self.partial.is_empty()) {
                self.count += 1;
                sink(self.count, &from_bytes(&self.partial))?;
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
            let (mut lines, mut seen) = (Lines::default(), Vec::new());
            let mut sink = |number, line: &str| {
                seen.push(format!("{number} {line}"));
                Ok(())
            };
            file.chunks(size).for_each(|piece| lines.push(piece, &mut sink).unwrap());
            lines.finish(&mut sink).unwrap();
            assert_eq!(seen, ["1 Kraft µ 𝔽;second", "2 ", "3 1;2", "4 3;4", "5 5;6 and enough to pass the signature"]);
        }
    }

    #[test]
    fn bytes_that_are_not_utf8_are_windows_1252() {
        assert_eq!(decode(b"12 \xb5m \x80").unwrap(), "12 µm €");
        assert_eq!(decode(b"\xeb 12 \xc2\xb5m").unwrap(), "ë 12 µm");
        assert_eq!(decode(b"a\0b\0").unwrap(), "ab");
    }
}
