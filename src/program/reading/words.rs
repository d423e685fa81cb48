//! One line as words, comments and assignments.

use super::codes::Code;
use super::expression::{Assignment, Scanner, Variables, WordValue};
use super::named_words::{DIALOGUE, is_dialogue, is_message};
use crate::error::quoted;
use crate::program::source::legible;
use std::ops::Range;

/// Why a line cannot be read. The interpreter adds its number.
pub(crate) type Refusal = String;

#[derive(Clone, Debug)]
pub(crate) struct Word {
    /// In upper case.
    pub letter: u8,
    pub value: f64,
    /// From the letter to the end of the number, in the line.
    pub span: Range<usize>,
    /// Where the number starts.
    pub number: usize,
    pub has_point: bool,
    /// True if a variable or an expression gives it.
    pub is_computed: bool,
}

impl Word {
    /// A G or an M code in tenths: G90.1 is 901.
    pub(super) fn code(&self) -> Code {
        (10.0 * self.value).round() as Code
    }
}

/// The parts of one line. It is filled anew for each line, which saves its memory.
#[derive(Debug, Default)]
pub(crate) struct Block {
    pub words: Vec<Word>,
    pub comments: Vec<Range<usize>>,
    pub(super) assignments: Vec<Assignment>,
    /// True if it has a word that only Siemens controls know.
    pub(super) is_siemens: bool,
}

pub(super) const LOOPS: &str = "loops, jumps and conditions are not followed. Post the program without them.";

impl Block {
    pub(crate) fn word(&self, letter: u8) -> Option<&Word> {
        self.words.iter().find(|word| word.letter == letter)
    }

    pub(super) fn value(&self, letter: u8) -> Option<f64> {
        self.word(letter).map(|word| word.value)
    }

    pub(super) fn has_any(&self, letters: &[u8]) -> bool {
        self.words.iter().any(|word| letters.contains(&word.letter))
    }

    /// The G or M codes, in tenths.
    pub(super) fn codes(&self, letter: u8) -> impl Iterator<Item = Code> {
        self.words.iter().filter(move |word| word.letter == letter).map(Word::code)
    }

    pub(super) fn has_code(&self, letter: u8, code: Code) -> bool {
        self.codes(letter).any(|given| given == code)
    }

    /// Reads a line whose variables do not matter.
    pub(crate) fn skim(&mut self, line: &[u8]) -> Result<(), Refusal> {
        self.read(line, &Variables::all_one())
    }

    pub(super) fn read(&mut self, line: &[u8], variables: &Variables) -> Result<(), Refusal> {
        self.words.clear();
        self.comments.clear();
        self.assignments.clear();
        self.is_siemens = false;
        let mut scanner = Scanner::new(line, variables);
        while let Some(byte) = scanner.peek() {
            if self.words.last().is_some_and(|last| is_message(last, scanner.rest())) {
                break;
            }
            match byte {
                b'(' => self.read_comment(&mut scanner, b'(', b')')?,
                b'[' => self.read_comment(&mut scanner, b'[', b']')?,
                b';' => self.read_rest_as_comment(&mut scanner)?,
                b'#' => self.assignments.push(scanner.assignment()?),
                b'/' if self.words.iter().all(|word| word.letter == b'N') => skip_block_delete(&mut scanner),
                // The old way to write a program's number.
                b':' if self.words.is_empty() => self.read_word(&mut scanner, b'O', 1)?,
                _ if byte.is_ascii_alphabetic() => self.read_word_or_name(&mut scanner)?,
                _ if byte.is_ascii_digit() && self.words.is_empty() && is_dialogue(line) => return Err(DIALOGUE.into()),
                b',' => return Err("a comma is not read, whether it marks decimals or asks for a chamfer.".into()),
                _ => return Err(not_understood(scanner.rest())),
            }
        }
        Ok(())
    }

    fn read_comment(&mut self, scanner: &mut Scanner, open: u8, close: u8) -> Result<(), Refusal> {
        let start = scanner.at + 1;
        let rest = &scanner.line[start..];
        let length = match closing_bracket(rest, open, close) {
            Some(length) => length,
            // Some controls end a comment at the first bracket, and would run what follows.
            None if rest.contains(&close) && !matches!(rest.trim_ascii_end().last(), Some(b')' | b']' | b';')) => {
                return Err("its brackets do not match, so it is not clear where the comment ends.".into());
            }
            None if !rest.contains(&close) && !self.words.is_empty() && is_code(rest) => {
                return Err("a comment is not closed, and what follows it looks like a move.".into());
            }
            None => rest.len(),
        };
        self.comments.push(start..start + length);
        scanner.at = (start + length + 1).min(scanner.line.len());
        Ok(())
    }

    fn read_rest_as_comment(&mut self, scanner: &mut Scanner) -> Result<(), Refusal> {
        let start = scanner.at + 1;
        let rest = &scanner.line[start..];
        // Fanuc ends each block with a semicolon, where others start a comment.
        if !self.words.is_empty() && rest.trim_ascii_end().ends_with(b";") && is_code(rest) {
            return Err("it seems to hold several blocks, with semicolons between them. Give each its own line.".into());
        }
        self.comments.push(start..scanner.line.len());
        scanner.skip_to_end();
        Ok(())
    }

    fn read_word_or_name(&mut self, scanner: &mut Scanner) -> Result<(), Refusal> {
        let rest = scanner.rest();
        if rest.get(1).is_some_and(|next| next.is_ascii_alphabetic() || *next == b'_') {
            return self.read_named_word(scanner);
        }
        let letter = rest[0].to_ascii_uppercase();
        // LinuxCNC names its loops and subroutines so.
        if letter == b'O' && rest[1..].trim_ascii_start().starts_with(b"<") {
            return Err(LOOPS.into());
        }
        self.read_word(scanner, letter, 1)
    }

    /// Reads a word whose `letter` is written with `length` bytes.
    pub(super) fn read_word(&mut self, scanner: &mut Scanner, letter: u8, length: usize) -> Result<(), Refusal> {
        let start = scanner.at;
        scanner.at += length;
        self.is_siemens |= scanner.take(b'=');
        if letter == b'T' && scanner.peek() == Some(b'"') {
            return Err("a tool is called by its name. Post the program with tool numbers.".into());
        }
        scanner.skip_spaces();
        let number = scanner.at;
        let Some(WordValue { value, is_computed }) = scanner.value()? else {
            return Err(lacks_number(scanner.line, start..start + length));
        };
        if !b"GMN".contains(&letter) && self.word(letter).is_some() {
            return Err(format!("{} is given twice.", char::from(letter)));
        }
        let has_point = scanner.line[number..scanner.at].contains(&b'.');
        self.words.push(Word { letter, value, span: start..scanner.at, number, has_point, is_computed });
        Ok(())
    }
}

/// The bytes at the start of `text` that are wanted.
pub(super) fn leading(text: &[u8], is_wanted: impl Fn(&u8) -> bool) -> &[u8] {
    let length = text.iter().take_while(|byte| is_wanted(byte)).count();
    &text[..length]
}

/// Passes the slash, and the number of its switch if it has one.
fn skip_block_delete(scanner: &mut Scanner) {
    scanner.at += 1;
    if scanner.rest().first().is_some_and(u8::is_ascii_digit) {
        scanner.at += 1;
    }
}

/// Where the bracket closes that was opened just before `text`. Brackets may be nested.
fn closing_bracket(text: &[u8], open: u8, close: u8) -> Option<usize> {
    let mut depth = 1;
    for (index, &byte) in text.iter().enumerate() {
        if byte == open {
            depth += 1;
        } else if byte == close {
            depth -= 1;
        }
        if depth == 0 {
            return Some(index);
        }
    }
    None
}

/// True for a line that starts with a slash, before or after its number.
pub(super) fn is_optional(line: &[u8]) -> bool {
    line.iter().find(|byte| !matches!(byte, b' ' | b'\t' | b'N' | b'n' | b'0'..=b'9')) == Some(&b'/')
}

/// True for text that starts with words, one of them an axis.
pub(super) fn is_code(text: &[u8]) -> bool {
    let before_comments = leading(text, |byte| !b";([".contains(byte));
    let mut block = Block::default();
    block.skim(before_comments).is_ok() && block.has_any(b"XYZ")
}

pub(super) fn lacks_number(line: &[u8], letter: Range<usize>) -> Refusal {
    if is_dialogue(line) {
        return DIALOGUE.into();
    }
    format!("{} has no number after it.", quoted(&legible(&line[letter])))
}

pub(super) fn not_understood(rest: &[u8]) -> Refusal {
    match rest[0] {
        ..b' ' | 0x7f => "it holds a control character, so the file is damaged or is not text.".into(),
        _ => format!("{} is not understood, and could move the tool.", quoted(legible(rest).trim_end())),
    }
}
