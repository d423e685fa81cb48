//! Which control a program is for, and how a code is read where controls differ.

use super::interpreter::{Interpreter, Step, Unsure};
use super::words::Block;
use crate::choice::Choose;
use crate::fields::Key;
use crate::fields::choices::Controller::{self, Fanuc, Grbl, Haas, LinuxCnc, Mach3, Siemens};
use crate::fields::values::Values;
use crate::program::source::{Source, legible};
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

impl KnownControl {
    pub(crate) fn of(source: &Source, machine: &Values) -> Self {
        machine.given_choice(Key::Control).map_or_else(|| Self::guess(source), Self::Given)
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

    /// A name in a comment comes before the codes. Signs of two controls give no guess.
    fn guess(source: &Source) -> Self {
        let mut block = Block::default();
        let mut by_name = Vec::new();
        let mut by_code = Vec::new();
        for number in 1..=source.line_count().min(LINES_FOR_GUESS) {
            let line = source.line(number);
            let is_read = block.skim(line).is_ok();
            let on_line = |controller| (controller, number);
            by_name.extend(block.comments.iter().filter_map(|comment| named(&line[comment.clone()])).map(on_line));
            by_code.extend(by_start(line).or_else(|| by_words(line, &block).filter(|_| is_read)).map(on_line));
        }
        let signs = if by_name.is_empty() { by_code } else { by_name };
        match signs.first() {
            Some(&(first, line)) if signs.iter().all(|(other, _)| *other == first) => Self::Guessed(first, line),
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
    let by_g_code = |code| match code {
        1030 | 1540 | 1870 => Some(Haas),
        700 | 710 if block.has_any(b"I") => Some(Haas),
        51 | 80 | 541 | 842 => Some(Fanuc),
        591..=593 => Some(LinuxCnc),
        640 if block.has_any(b"P") => Some(LinuxCnc),
        590 if block.has_any(b"P") => Some(Mach3),
        7000 | 7100 => Some(Siemens),
        _ => None,
    };
    let by_m_code = |code| match code {
        970 => Some(Haas),
        160 if block.has_any(b"T") => Some(Haas),
        290 => Some(Fanuc),
        _ => None,
    };
    let before_comments = &line[..block.comments.first().map_or(line.len(), |comment| comment.start)];
    if block.is_siemens {
        Some(Siemens)
    } else if before_comments.windows(2).any(|pair| pair == b"#<") {
        Some(LinuxCnc)
    } else {
        block.codes(b'G').find_map(by_g_code).or_else(|| block.codes(b'M').find_map(by_m_code))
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
        let mut meanings = Controller::ALL.iter().filter_map(|controller| meaning(*controller));
        let agreed = meanings.next().filter(|first| meanings.all(|other| other == *first));
        match (self.control, agreed) {
            (KnownControl::Given(controller), _) => meaning(controller).ok_or_else(|| {
                self.ask_for_control(&format!("{difference} It is not read for {}.", controller.label()))
            }),
            (_, Some(agreed)) => Ok(agreed),
            (KnownControl::Guessed(controller, _), None) => {
                let guessed = meaning(controller).ok_or_else(|| self.ask_for_control(difference))?;
                self.assume_control(difference, controller);
                Ok(guessed)
            }
            (KnownControl::Unknown, None) => Err(self.ask_for_control(difference)),
        }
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
        self.doubt_path(Unsure::Control);
    }
}
