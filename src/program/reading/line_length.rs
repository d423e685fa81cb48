//! grbl stops at a line that does not fit its buffer.

use super::interpreter::Interpreter;
use super::words::Block;
use crate::fields::choices::Controller;
use crate::warning::WarningCode;

/// The characters that grbl takes in a line, without spaces and comments.
const LONGEST: usize = 79;
/// A new F has the letter, and at most this many more digits than the old one.
const MORE_DIGITS: usize = 5;

/// The characters of `line` that count against [`LONGEST`]. `block` has been read from it.
fn counted(line: &[u8], block: &Block) -> usize {
    let visible = |text: &[u8]| text.iter().filter(|byte| !byte.is_ascii_whitespace()).count();
    let mut count = visible(line);
    for comment in &block.comments {
        let with_marks = comment.start - 1..line.len().min(comment.end + 1);
        count -= visible(&line[with_marks]);
    }
    count
}

impl Interpreter<'_> {
    /// Notes whether the line has room for a new F.
    pub(super) fn measure_line(&mut self, line: &[u8], block: &Block) {
        let mut growth = MORE_DIGITS;
        match block.word(b'F') {
            Some(word) => self.feed.width = word.span.len(),
            None => growth += self.feed.width,
        }
        self.is_line_full = false;
        // Most lines are short even with their spaces and comments, and need no count.
        if line.len() + growth <= LONGEST || !self.control.may_be(Controller::Grbl) {
            return;
        }
        let length = counted(line, block);
        self.is_line_full = length + growth > LONGEST;
        if length > LONGEST && self.control.controller() == Some(Controller::Grbl) {
            self.warn(
                WarningCode::LineTooLong,
                &format!("it has {length} characters, and grbl stops at more than {LONGEST}."),
            );
        }
    }
}
