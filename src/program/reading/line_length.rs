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
    let with_marks =
        |comment: &std::ops::Range<usize>| visible(&line[comment.start - 1..line.len().min(comment.end + 1)]);
    visible(line) - block.comments.iter().map(with_marks).sum::<usize>()
}

impl Interpreter<'_> {
    /// Notes whether the line has room for a new F.
    pub(super) fn measure_line(&mut self, line: &[u8], block: &Block) {
        let own_feed = block.word(b'F').map(|word| word.span.len());
        self.feed_width = own_feed.unwrap_or(self.feed_width);
        let growth = MORE_DIGITS + if own_feed.is_some() { 0 } else { self.feed_width };
        let may_be_full = line.len() + growth > LONGEST && self.control.may_be(Controller::Grbl);
        let length = if may_be_full { counted(line, block) } else { 0 };
        self.is_line_full = may_be_full && length + growth > LONGEST;
        if length > LONGEST && self.control.controller() == Some(Controller::Grbl) {
            self.warn(
                WarningCode::LineTooLong,
                &format!("it has {length} characters, and grbl stops at more than {LONGEST}."),
            );
        }
    }
}
