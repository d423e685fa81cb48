//! Which control a program is for, and how a code is read where controls differ.

use super::PathDecider;
use super::codes::Code;
use super::interpreter::{Interpreter, Step};
use super::words::Block;
use crate::choice::Choose;
use crate::equipment::Machine;
use crate::fields::choices::Controller::{self, Fanuc, Grbl, Haas, LinuxCnc, Mach3, Siemens};
use crate::fields::values::Values;
use crate::program::source::{ProgramText, legible};
use crate::warning::WarningCode;

/// A post shows its control at the start, so a long program is not read twice for a guess.
const LINES_FOR_GUESS: usize = 1000;

const NAMES: &[(&str, Controller)] = &[
    ("FANUC", Fanuc),
    ("HAAS", Haas),
    ("LINUXCNC", LinuxCnc),
    ("PATHPILOT", LinuxCnc),
    ("MACH3", Mach3),
    ("GRBL", Grbl),
    ("SIEMENS", Siemens),
    ("SINUMERIK", Siemens),
];

/// What is known of the control.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum KnownControl {
    Given(Controller),
    /// From something that stands on this line.
    Guessed(Controller, usize),
    Unknown,
}

/// Something on a line that points to one control.
struct Clue {
    controller: Controller,
    line: usize,
}

impl KnownControl {
    pub(crate) fn of(source: &ProgramText, values: &Values) -> Self {
        Machine::as_given(values).control.map_or_else(|| Self::guess(source), Self::Given)
    }

    pub(crate) fn controller(self) -> Option<Controller> {
        match self {
            Self::Given(controller) | Self::Guessed(controller, _) => Some(controller),
            Self::Unknown => None,
        }
    }

    /// A guess rules nothing out.
    pub(crate) fn may_be(self, controller: Controller) -> bool {
        !matches!(self, Self::Given(given) if given != controller)
    }

    /// A name in a comment comes before the codes. Clues to two controls give no guess.
    fn guess(source: &ProgramText) -> Self {
        let mut block = Block::default();
        let mut names = Vec::new();
        let mut codes = Vec::new();
        for line in 1..=source.line_count().min(LINES_FOR_GUESS) {
            let text = source.line(line);
            let is_read = block.skim(text).is_ok();
            for comment in &block.comments {
                if let Some(controller) = named(&text[comment.clone()]) {
                    names.push(Clue { controller, line });
                }
            }
            if let Some(controller) = by_start(text) {
                codes.push(Clue { controller, line });
            } else if is_read && let Some(controller) = by_words(text, &block) {
                codes.push(Clue { controller, line });
            }
        }
        let clues = if names.is_empty() { codes } else { names };
        match clues.first() {
            Some(first) if clues.iter().all(|clue| clue.controller == first.controller) => {
                Self::Guessed(first.controller, first.line)
            }
            _ => Self::Unknown,
        }
    }
}

fn named(comment: &[u8]) -> Option<Controller> {
    let text = legible(comment).to_ascii_uppercase();
    let mut words = text.split(|letter: char| !letter.is_alphanumeric());
    words.find_map(|word| NAMES.iter().find(|(name, _)| *name == word).map(|(_, controller)| *controller))
}

fn by_start(line: &[u8]) -> Option<Controller> {
    match line.trim_ascii() {
        [b'%', b'_', b'N', b'_', ..] => Some(Siemens),
        [b'$', b'H' | b'X'] | [b'$', b'0'..=b'9', ..] => Some(Grbl),
        _ => None,
    }
}

/// The control that alone has one of the line's words.
fn by_words(line: &[u8], block: &Block) -> Option<Controller> {
    if block.is_siemens {
        return Some(Siemens);
    }
    let code_end = block.comments.first().map_or(line.len(), |comment| comment.start);
    let has_named_variable = line[..code_end].windows(2).any(|pair| pair == b"#<");
    if has_named_variable {
        return Some(LinuxCnc);
    }
    let by_g_codes = block.codes(b'G').find_map(|code| by_g_code(code, block));
    by_g_codes.or_else(|| block.codes(b'M').find_map(|code| by_m_code(code, block)))
}

/// Codes are in tenths, so G59.1 is 591.
fn by_g_code(code: Code, block: &Block) -> Option<Controller> {
    match code {
        1030 | 1540 | 1870 => Some(Haas),
        700 | 710 if block.has_any(b"I") => Some(Haas),
        51 | 80 | 541 | 842 => Some(Fanuc),
        591..=593 => Some(LinuxCnc),
        640 if block.has_any(b"P") => Some(LinuxCnc),
        590 if block.has_any(b"P") => Some(Mach3),
        7000 | 7100 => Some(Siemens),
        _ => None,
    }
}

fn by_m_code(code: Code, block: &Block) -> Option<Controller> {
    match code {
        970 => Some(Haas),
        160 if block.has_any(b"T") => Some(Haas),
        290 => Some(Fanuc),
        _ => None,
    }
}

impl Interpreter<'_> {
    /// What the present line means on this control. `meaning` is `None` for a control that has no such code, and
    /// `difference` says in a sentence how they differ. Without a control to go by, the reading stops and asks.
    pub(super) fn by_control<T: Copy + PartialEq>(
        &mut self,
        difference: &str,
        meaning: impl Fn(Controller) -> Option<T>,
    ) -> Step<T> {
        if let KnownControl::Given(controller) = self.control {
            let not_read = || format!("{difference} It is not read for {}.", controller.label());
            return meaning(controller).ok_or_else(|| self.ask_for_control(&not_read()));
        }
        let mut meanings = Controller::ALL.iter().filter_map(|controller| meaning(*controller));
        if let Some(agreed) = meanings.next()
            && meanings.all(|other| other == agreed)
        {
            return Ok(agreed);
        }
        if let KnownControl::Guessed(controller, _) = self.control
            && let Some(guessed) = meaning(controller)
        {
            self.assume_control(difference, controller);
            return Ok(guessed);
        }
        Err(self.ask_for_control(difference))
    }

    /// The refusal of a line that another answer for the control may get past.
    pub(super) fn ask_for_control(&mut self, difference: &str) -> String {
        self.asks_for_control = true;
        format!("{difference} Which control is this program for?")
    }

    /// Reads on as `controller` would, although nobody has said that it is that one.
    pub(super) fn assume_control(&mut self, difference: &str, controller: Controller) {
        let message = format!("{difference} It is read as {} reads it. Give the control.", controller.label());
        self.warn(WarningCode::ControlAssumed, &message);
        self.mark_path_uncertain(PathDecider::Control);
    }
}
