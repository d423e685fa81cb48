//! Words that are names rather than letters: Siemens's, and those of languages that are not read.

use super::codes::Code;
use super::expression::Scanner;
use super::words::{Block, LOOPS, Refusal, Word, lacks_number, leading, not_understood};
use crate::program::source::legible;

/// Siemens words that set how the control blends or reports, and never where it goes.
#[rustfmt::skip]
const HARMLESS: &[&str] = &[
    "MSG", "SOFT", "BRISK", "FFWON", "FFWOF", "COMPON", "COMPOF", "COMPCAD", "COMPCURV", "COMPSURF", "STOPRE", "CFC",
    "CFTCP", "CFIN", "NORM", "TRAFOOF", "WORKPIECE", "CYCLE832", "DYNNORM", "DYNROUGH", "DYNSEMIFIN", "DYNFINISH",
    "CUT2D", "SPOS", "ADIS", "ADISPOS", "CTOL", "UPATH", "FNORM",
];
/// Siemens words with a meaning that an ISO letter has.
const AS_LETTER: &[(&str, u8)] = &[("CR", b'R')];
/// Words of loops, jumps and conditions.
#[rustfmt::skip]
const FLOW: &[&str] = &[
    "WHILE", "ENDWHILE", "DO", "END", "GOTO", "GOTOF", "GOTOB", "IF", "ELSE", "ENDIF", "REPEAT", "ENDREPEAT", "FOR",
    "LOOP", "SUB", "CALL",
];
const HEIDENHAIN: &[&str] = &["BEGIN", "BLK", "TOOL", "CYCL", "FMAX", "LBL"];

/// The stops, and Marlin's two codes for a message.
const M0: Code = 0;
const M1: Code = 10;
const M117: Code = 1170;
const M118: Code = 1180;

pub(super) const DIALOGUE: &str = "this is Heidenhain's dialogue, which is not read. Post the program as ISO G-code.";

impl Block {
    /// Reads a name such as `CYCLE800`, whose stem is its letters.
    pub(super) fn read_named_word(&mut self, scanner: &mut Scanner) -> Result<(), Refusal> {
        self.is_siemens = true;
        let rest = scanner.rest();
        let stem_length = leading(rest, |byte| byte.is_ascii_alphabetic() || *byte == b'_').len();
        let length = stem_length + leading(&rest[stem_length..], u8::is_ascii_digit).len();
        let name = legible(&rest[..length]).to_ascii_uppercase();
        let stem = &name[..stem_length];
        if let Some((_, letter)) = AS_LETTER.iter().find(|(word, _)| *word == stem) {
            return self.read_word(scanner, *letter, stem_length);
        }
        let span = scanner.at..scanner.at + length;
        scanner.at = span.end;
        match name.as_str() {
            // It moves in the machine's coordinates, as G53 does.
            "SUPA" => {
                let number = span.start;
                self.words.push(Word { letter: b'G', value: 53.0, span, number, has_point: false, is_computed: true });
            }
            // Without arguments these cancel a shift or a swivel.
            "TRANS" | "ROT" | "MIRROR" | "SCALE" | "MCALL" if matches!(scanner.peek(), None | Some(b';')) => {}
            "CYCLE800" if scanner.rest().trim_ascii().starts_with(b"()") => {}
            "MSG" if scanner.peek() != Some(b'(') => scanner.skip_to_end(),
            _ if HARMLESS.contains(&name.as_str()) => {
                if scanner.take(b'=') && scanner.value()?.is_none() {
                    return Err(lacks_number(scanner.line, span));
                }
            }
            _ if FLOW.contains(&stem) => return Err(LOOPS.into()),
            _ if HEIDENHAIN.contains(&stem) && is_dialogue(scanner.line) => return Err(DIALOGUE.into()),
            _ => return Err(not_understood(rest)),
        }
        Ok(())
    }
}

/// True if the `rest` of a line, after `word`, is one of Marlin's messages, which have no brackets.
pub(super) fn is_message(word: &Word, rest: &[u8]) -> bool {
    if word.letter != b'M' {
        return false;
    }
    match word.code() {
        M117 | M118 => true,
        // Other controls have these too, so the first word must tell.
        M0 | M1 => starts_with_prose(rest),
        _ => false,
    }
}

fn starts_with_prose(text: &[u8]) -> bool {
    let first_word = legible(leading(text, u8::is_ascii_alphabetic));
    first_word.len() > 1 && !FLOW.contains(&first_word.to_ascii_uppercase().as_str())
}

/// True for a line of Heidenhain's dialogue, by its first two words after the line's number.
pub(super) fn is_dialogue(line: &[u8]) -> bool {
    let text = legible(line).to_ascii_uppercase();
    let mut words = text.split_whitespace().skip_while(|word| word.bytes().all(|byte| byte.is_ascii_digit()));
    let first = words.next().unwrap_or_default();
    let second = words.next().unwrap_or_default();
    match (first, second) {
        ("BEGIN", "PGM") | ("BLK", "FORM") | ("TOOL", "CALL" | "DEF") | ("CYCL", "DEF") => true,
        ("L" | "CC", _) => second.starts_with(['X', 'Y', 'Z']),
        _ => false,
    }
}
