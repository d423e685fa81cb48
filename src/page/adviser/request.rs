//! A question for a suggestion, as the form puts it.

use super::part::CutPart;
use crate::advice::recommend::Suggestion;
use crate::choice::Choose;
use crate::error::Result;
use crate::fields::choices::{Approach, Process};
use crate::fields::table::{self, Group};
use crate::fields::values::Values;
use crate::fields::{Key, link};
use crate::page::choose::PassType;
use crate::page::form::Form;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Request {
    given: Values,
    process: Process,
    /// The fields to fill in.
    pub wanted: Vec<Key>,
}

impl Request {
    /// Asks for the `free` parts, and gives the rest of the form.
    pub(super) fn new(form: &Form, process: Process, free: &[CutPart], approach: Approach) -> Result<Self> {
        let mut wanted = Vec::new();
        let mut free_keys = Vec::new();
        for part in free {
            let keys = part.keys_in(form, process);
            wanted.push(keys[0]);
            free_keys.extend_from_slice(keys);
        }
        let aims = [Group::Machine, Group::Goal, Group::Scallop];
        let groups = [process.groups(), table::MATERIAL, &aims, process.advice_groups()].concat();
        // Text that cannot be read leaves an older value standing, which the user does not mean.
        let is_asked = |key: Key| key.is_in(&groups) || process.is_of_tool(key);
        for error in form.errors_in(is_asked) {
            if !free_keys.iter().any(|key| error.is_at(*key)) {
                return Err(error);
            }
        }

        let mut given = form.values.filtered(is_asked);
        given.choose(Key::Units, form.values.units());
        given.choose(Key::Approach, approach);
        if form.kind().pass == PassType::Helix
            && let Some(hole) = given.derived(Key::HoleDiameter)
        {
            // Without its ramp, a path's radius would describe a level arc.
            given.replace(Key::HoleDiameter, hole)?;
        }
        given.unset_all(free_keys);
        Ok(Self { given, process, wanted })
    }

    pub(super) fn approach(&self) -> Approach {
        self.given.choice(Key::Approach)
    }

    fn width_key(&self) -> Option<Key> {
        self.wanted.iter().copied().find(|key| matches!(*key, Key::Ae | Key::Stepover))
    }

    /// The same question with the normal approach, on whose answer the others rest.
    pub(super) fn as_normal(&self) -> Self {
        let mut normal = self.clone();
        normal.given.choose(Key::Approach, Approach::Normal);
        normal
    }

    pub(super) fn answer(&self) -> Result<Suggestion> {
        Suggestion::new(&self.given, self.process, self.width_key())
    }

    /// The same, where the `normal` answer is known.
    pub(super) fn answer_from(&self, normal: Suggestion) -> Suggestion {
        normal.varied(&self.given, self.process, self.width_key())
    }

    /// The wanted fields. A lathe's speed may come as a surface speed to hold.
    fn answered_keys(&self) -> impl Iterator<Item = Key> {
        let held = self.wanted.contains(&Key::TurnRpm).then_some(Key::TurnVc);
        self.wanted.iter().copied().chain(held)
    }

    /// The fields to lay over the form. Links stay short: the usual approach is left out.
    pub(super) fn link_of(&self, suggestion: &Suggestion) -> String {
        let mut link = String::new();
        for key in self.answered_keys() {
            if let Some(value) = suggestion.values.value(key) {
                link += &link::pair(key, &link::written(value));
            }
        }
        let approach = if self.approach() == Approach::Normal { "" } else { self.approach().id() };
        link + &link::pair(Key::Approach, approach)
    }

    /// True if the form holds the suggestion whose fields are in `suggested`, a link.
    pub(super) fn is_taken(&self, suggested: &str, values: &Values) -> bool {
        let suggested = link::readable_part(suggested);
        values.choice::<Approach>(Key::Approach) == self.approach()
            && self.answered_keys().all(|key| values.value(key) == suggested.value(key))
    }

    /// False only for a cut whose search is sure to take a few milliseconds: a few like teeth, and no chatter to avoid.
    pub(super) fn may_be_slow(&self) -> bool {
        const FEW_TEETH: f64 = 8.0;
        let given = &self.given;
        !given.only(&[Group::Modes, Group::Estimate, Group::Runout]).is_empty()
            || given.given_number(Key::Teeth).is_some_and(|teeth| teeth > FEW_TEETH)
    }

    /// As text for the worker, in three lines: the process, the wanted fields, and the link of the given ones.
    pub(super) fn as_question(&self) -> String {
        let wanted: Vec<&str> = self.wanted.iter().map(|key| key.id()).collect();
        format!("{}\n{}\n{}", self.process.id(), wanted.join(" "), self.given.to_link())
    }

    pub(super) fn from_question(question: &str) -> Result<Self> {
        let mut lines = question.lines();
        let mut next_line = || lines.next().unwrap_or_default();
        let process = Process::from_id(next_line()).unwrap_or_default();
        let wanted = next_line().split(' ').filter_map(Key::from_id).collect();
        Ok(Self { given: Values::from_link(next_line())?, process, wanted })
    }
}
