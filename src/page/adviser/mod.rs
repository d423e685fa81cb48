//! Suggesting a cut on the page: what the user has fixed, when to offer a new cut, and the map of depths and widths.

mod card;
pub(crate) mod kept;
mod map;
mod part;
mod request;
#[cfg(test)]
mod tests;
mod words;

use super::form::Form;
use crate::advice::map::Map;
use crate::advice::recommend::Suggestion;
use crate::choice::Choose;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{Approach, Process};
use crate::fields::table::Group;
use crate::fields::values::Values;
pub(crate) use card::Revised;
use kept::Kept;
use part::CutPart;
use request::Request;

/// The id of the panel that holds the map.
pub(crate) const MAP_PANEL: &str = "map";

/// Enough for one card: three approaches, and the offers that release what is kept.
const MOST_REMEMBERED: usize = 6;

/// The groups that say what cuts what, on which machine.
const SET_UP: &[Group] = &[
    Group::Tool,
    Group::Material,
    Group::Coefficients,
    Group::Machine,
    Group::Shank,
    Group::Deflection,
    Group::Insert,
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum CardState {
    #[default]
    Closed,
    /// The set-up has changed. A new cut is offered if the old one does not suit it.
    Watchful,
    /// The user has asked for a suggestion.
    Open,
}

struct AnsweredRequest {
    request: Request,
    answer: Result<Suggestion>,
}

#[derive(Default)]
pub(crate) struct Adviser {
    /// What a suggestion leaves alone, because the user has typed it or said so.
    pub kept: Kept,
    card: CardState,
    /// The last few suggestions, newest first, since most edits ask the same again.
    recent: Vec<AnsweredRequest>,
    map: Option<Map>,
}

/// What an edit can change of the set-up.
pub(crate) fn set_up(values: &Values) -> Values {
    values.filtered(|key| key.is_in(SET_UP) || key == Key::WorkDiameter)
}

impl Adviser {
    /// Starts anew on the cut of `values`. What is kept stays as far as its values do.
    pub(crate) fn start_on(&mut self, values: &mut Values) {
        *self = Self { kept: std::mem::take(&mut self.kept), ..Self::default() };
        self.kept.follow(values);
        self.kept.take_from(values);
    }

    fn keeps(&self, form: &Form, process: Process, part: CutPart) -> bool {
        part.keys_in(form, process).iter().any(|&key| self.kept.holds(key))
    }

    pub(crate) fn note_new_set_up(&mut self) {
        if self.card == CardState::Closed {
            self.card = CardState::Watchful;
        }
    }

    pub(crate) fn toggle_kept(&mut self, form: &Form, process: Process, id: &str) {
        let Some(part) = CutPart::from_id(id) else { return };
        let was_kept = self.keeps(form, process, part);
        for &key in part.keys_in(form, process) {
            if was_kept {
                self.kept.release(key);
            } else if form.values.has(key) {
                self.kept.keep(key, &form.values);
            }
        }
    }

    pub(crate) fn open(&mut self) {
        self.card = CardState::Open;
    }

    pub(crate) fn close(&mut self) {
        self.card = CardState::Closed;
    }

    /// Opens the card. Returns the link of the suggestion, if one fits around what is kept.
    pub(crate) fn suggest(&mut self, form: &Form, process: Process) -> Option<String> {
        self.open();
        let request = self.request(form, process, &[], form.values.choice(Key::Approach)).ok()?;
        let suggestion = self.answer(&request).ok()?;
        Some(request.link_of(&suggestion))
    }

    /// True if there is any value that a suggestion may change.
    pub(crate) fn can_suggest(form: &Form, process: Process) -> bool {
        CutPart::variable_in(form, process).next().is_some()
    }

    /// Asks for all that is not kept, and for what is `released` too.
    fn request(&self, form: &Form, process: Process, released: &[CutPart], approach: Approach) -> Result<Request> {
        let is_free = |part: &CutPart| released.contains(part) || !self.keeps(form, process, *part);
        let free: Vec<CutPart> = CutPart::variable_in(form, process).filter(is_free).collect();
        Request::new(form, process, &free, approach)
    }

    fn answer(&mut self, request: &Request) -> Result<Suggestion> {
        if let Some(earlier) = self.recent.iter().find(|earlier| earlier.request == *request) {
            return earlier.answer.clone();
        }
        let answer = if request.approach() == Approach::Normal {
            request.answer()
        } else {
            self.answer(&request.as_normal()).map(|normal| request.answer_from(normal))
        };
        self.recent.insert(0, AnsweredRequest { request: request.clone(), answer: answer.clone() });
        self.recent.truncate(MOST_REMEMBERED);
        answer
    }
}
