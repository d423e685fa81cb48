//! Suggesting a cut on the page: what the user has fixed, when to offer a new cut, and the map of depths and widths.

mod card;
pub(crate) mod kept;
mod map;
mod offer;
mod part;
mod request;
#[cfg(test)]
mod tests;
mod words;

use super::form::Form;
use crate::advice::map::Map;
use crate::choice::Choose;
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::choices::{Approach, Process};
use crate::fields::table::Group;
use crate::fields::values::Values;
pub(crate) use card::Revised;
use kept::Kept;
use offer::Offer;
pub(crate) use offer::Search;
use part::CutPart;
use request::Request;

/// The id of the panel that holds the map.
pub(crate) const MAP_PANEL: &str = "map";

/// The groups that say what cuts what, on which machine.
const SET_UP: &[Group] = &[
    Group::Tool,
    Group::Material,
    Group::Coefficients,
    Group::Machine,
    Group::Shank,
    Group::Deflection,
    Group::Insert,
    Group::HoleTool,
    Group::Thread,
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

/// Why there is no offer.
#[derive(Clone, Debug)]
enum NoOffer {
    Refused(Error),
    /// The worker has yet to answer.
    Pending,
}

impl From<Error> for NoOffer {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

#[derive(Default)]
pub(crate) struct Adviser {
    /// What a suggestion leaves alone, because the user has typed it or said so.
    pub kept: Kept,
    card: CardState,
    search: Search,
    /// True if slow searches are left to a worker.
    pub has_worker: bool,
    /// The worker's last few answers by their questions, newest first.
    answers: Vec<(String, Result<Offer>)>,
    /// The first question that the card lacks an answer to.
    question: Option<String>,
    /// What Suggest was pressed for, until the worker has answered.
    awaited: Option<Request>,
    map: Option<Map>,
}

/// What an edit can change of the set-up.
pub(crate) fn set_up(values: &Values) -> Values {
    values.filtered(|key| key.is_in(SET_UP) || matches!(key, Key::WorkDiameter | Key::Operation | Key::HoleDepth))
}

impl Adviser {
    /// Starts anew on the cut of `values`. What is kept stays as far as its values do.
    pub(crate) fn start_on(&mut self, values: &mut Values) {
        *self = Self { kept: std::mem::take(&mut self.kept), has_worker: self.has_worker, ..Self::default() };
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
        self.question = None;
        self.awaited = None;
    }

    /// Opens the card. Returns the link of the suggestion, if one fits around what is kept and is known already.
    pub(crate) fn suggest(&mut self, form: &Form, process: Process) -> Option<String> {
        self.open();
        let request = self.present_request(form, process)?;
        let offer = self.offer(&request);
        self.awaited = matches!(offer, Err(NoOffer::Pending)).then_some(request);
        Some(offer.ok()?.link)
    }

    /// The same without the card or the worker, for a cut that is quick to find.
    pub(crate) fn suggest_at_once(&mut self, form: &Form, process: Process) -> Option<String> {
        let request = self.present_request(form, process)?;
        Some(self.search.offer(&request).ok()?.link)
    }

    /// True if Suggest still waits, and nothing that it depends on has changed since.
    pub(crate) fn is_awaited(&self, form: &Form, process: Process) -> bool {
        self.awaited.is_some() && self.awaited == self.present_request(form, process)
    }

    pub(crate) fn question(&self) -> Option<String> {
        self.question.clone()
    }

    pub(crate) fn take_answer(&mut self, question: &str, answer: &[u8]) {
        self.answers.insert(0, (question.into(), offer::unpacked(answer)));
        self.answers.truncate(2 * offer::MOST_REMEMBERED);
    }

    fn present_request(&self, form: &Form, process: Process) -> Option<Request> {
        self.request(form, process, &[], form.values.choice(Key::Approach)).ok()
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

    fn offer(&mut self, request: &Request) -> std::result::Result<Offer, NoOffer> {
        if !self.has_worker || !request.may_be_slow() {
            return Ok(self.search.offer(request)?);
        }
        let question = request.as_question();
        if let Some(place) = self.answers.iter().position(|(asked, _)| *asked == question) {
            // What the card still shows must not be the next to be forgotten.
            self.answers[..=place].rotate_right(1);
            return Ok(self.answers[0].1.clone()?);
        }
        self.question.get_or_insert(question);
        Err(NoOffer::Pending)
    }
}
