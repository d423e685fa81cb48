//! The parts of a cut that a suggestion can keep or fill in, and the fields behind each.

use crate::advice::recommend::Suggestion;
use crate::choice::{Choose, choices};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{Approach, Process};
use crate::fields::link;
use crate::fields::table::{self, Group};
use crate::fields::values::Values;
use crate::page::choose::Pass;
use crate::page::form::Form;

choices! {
    pub(super) enum Part {
        Speed("speed", "Speed"),
        Feed("feed", "Feed"),
        Depth("depth", "Depth"),
        Width("width", "Width"),
    }
}

impl Part {
    /// The first is the one that a suggestion sets.
    pub(super) fn keys(self, process: Process, pass: Pass) -> &'static [Key] {
        match (process, self, pass) {
            (Process::Turning, Self::Speed, _) => &[Key::TurnRpm, Key::TurnVc],
            (Process::Turning, Self::Feed, _) => &[Key::TurnFeed],
            (Process::Turning, Self::Depth, _) => &[Key::Depth],
            (Process::Milling, Self::Speed, _) => &[Key::Rpm, Key::Vc],
            (Process::Milling, Self::Feed, _) => &[Key::Fz, Key::Feed],
            (Process::Milling, Self::Depth, Pass::Helix) => &[Key::Ramp, Key::RampPitch],
            (Process::Milling, Self::Depth, _) => &[Key::Ap],
            (Process::Milling, Self::Width, Pass::Side | Pass::Face) => &[Key::Ae],
            (Process::Milling, Self::Width, Pass::Stepover) => &[Key::Stepover],
            // A slot, a chamfer and a hole are as wide as the part needs them.
            (_, Self::Width, _) => &[],
        }
    }

    /// True if a field belongs to a part, in any pass.
    pub(super) fn is_any(key: Key) -> bool {
        let holds = |part: &Self, process| Pass::ALL.iter().any(|pass| part.keys(process, *pass).contains(&key));
        Self::ALL.iter().any(|part| holds(part, Process::Milling) || holds(part, Process::Turning))
    }

    /// True if this cut has it, and it is not locked.
    pub(super) fn is_variable(self, form: &Form, process: Process) -> bool {
        self.keys(process, form.kind().pass).first().is_some_and(|key| !form.is_locked(*key))
    }
}

/// A question for a suggestion.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Request {
    given: Values,
    process: Process,
    /// The fields to fill in.
    pub wanted: Vec<Key>,
}

impl Request {
    pub(super) fn new(form: &Form, process: Process, free: Vec<Part>, approach: Approach) -> Result<Self> {
        let pass = form.kind().pass;
        let free: Vec<&[Key]> = free.into_iter().map(|part| part.keys(process, pass)).collect();
        let groups = [process.groups(), table::MATERIAL, &[Group::Machine], process.advice_groups()].concat();
        // Text that cannot be read leaves an older value standing, which the user no longer means.
        let is_free = |key: Key| free.iter().any(|keys| keys.contains(&key));
        if let Some(error) = form.errors(&groups).into_iter().find(|error| !error.key().is_some_and(is_free)) {
            return Err(error);
        }
        let mut given = form
            .values
            .only(&groups)
            .having(Key::Units, form.values.units().id())?
            .having(Key::Approach, approach.id())?;
        if let Some(hole) = given.derived(Key::HoleDiameter).filter(|_| pass == Pass::Helix) {
            // Without its ramp, a path's radius would describe a level arc.
            given.replace(Key::HoleDiameter, hole)?;
        }
        given.unset_all(free.concat());
        Ok(Self { given, process, wanted: free.iter().map(|keys| keys[0]).collect() })
    }

    fn width_key(&self) -> Option<Key> {
        self.wanted.iter().copied().find(|key| matches!(*key, Key::Ae | Key::Stepover))
    }

    /// The same question with the normal approach, on whose answer the others rest.
    pub(super) fn as_normal(&self) -> Result<Self> {
        Ok(Self { given: self.given.clone().having(Key::Approach, Approach::Normal.id())?, ..self.clone() })
    }

    pub(super) fn answer(&self) -> Result<Suggestion> {
        Suggestion::new(&self.given, self.process, self.width_key())
    }

    /// The same, where the `normal` answer is known.
    pub(super) fn answer_from(&self, normal: Suggestion) -> Suggestion {
        normal.varied(&self.given, self.process, self.width_key())
    }

    /// The fields to lay over the form. Links stay short: the usual approach is left out.
    pub(super) fn link_of(&self, suggestion: &Suggestion) -> String {
        let pair = |&key: &Key| Some(link::pair(key, &link::written(suggestion.values.value(key)?)));
        let approach = self.given.text(Key::Approach).filter(|id| *id != Approach::Normal.id()).unwrap_or_default();
        self.wanted.iter().filter_map(pair).collect::<String>() + &link::pair(Key::Approach, approach)
    }

    /// True if the form holds this suggestion.
    pub(super) fn is_taken(&self, suggestion: &Suggestion, values: &Values) -> bool {
        values.choice::<Approach>(Key::Approach) == self.given.choice(Key::Approach)
            && self.wanted.iter().all(|&key| values.value(key) == suggestion.values.value(key))
    }
}
