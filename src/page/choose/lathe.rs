//! The fields that the form shows for each of a lathe's operations, and what becomes of the others when that changes.

use super::round_length;
use crate::equipment::EdgeForm;
use crate::fields::Key;
use crate::fields::choices::TurningKind::{self, Boring, Facing, Grooving, Parting, Threading, Turning};
use crate::fields::quantity::Units;
use crate::fields::table::Group;
use crate::fields::thread::Thread;
use crate::fields::values::Values;
use crate::page::form::Form;

/// In mm, where the fields give none.
const STARTING_DIAMETER: f64 = 25.0;
/// In rpm: a part that comes free any faster is thrown about.
const PARTING_SPEED: f64 = 2000.0;

impl Form {
    /// False for a field that the present operation does not use.
    pub(crate) fn applies_in_lathe(&self, key: Key) -> bool {
        let kind: TurningKind = self.values.choice(Key::Operation);
        let is_inside = TurningKind::is_inside(&self.values);
        match key {
            Key::Thread | Key::ThreadSide | Key::Infeed | Key::Passes => kind == Threading,
            // A link may give a thread these, which then count.
            Key::WorkDiameter | Key::TurnFeed => kind != Threading || self.values.has(key),
            Key::Depth => !matches!(kind, Parting | Threading),
            Key::InnerDiameter => matches!(kind, Facing | Parting),
            Key::RpmLimit => kind.goes_inwards(),
            Key::Support => !is_inside && (kind != Parting || self.values.has(key)),
            Key::BarDiameter | Key::BarMaterial => is_inside,
            Key::Displaced => false,
            Key::Eccentricity => matches!(kind, Turning | Boring),
            Key::Goal | Key::PreviousDepth | Key::FeedVariation => kind.edge_form() == EdgeForm::Insert,
            _ => kind.edge_form().has(key),
        }
    }

    pub(crate) fn lathe_fields(&self, group: Group) -> Vec<Key> {
        let thread = (group == Group::Insert).then_some(Key::Thread);
        let is_shown =
            |key: &Key| *key != Key::Operation && self.applies_in_lathe(*key) && !self.is_set_by_insert(*key);
        thread.into_iter().chain(group.keys().iter().copied()).filter(is_shown).collect()
    }

    pub(crate) fn lathe_label(&self, key: Key) -> Option<&'static str> {
        match (key, self.values.choice(Key::Operation)) {
            (Key::Depth, Grooving) => Some("Groove depth"),
            (Key::TurnOverhang, Parting) => Some("From the chuck"),
            (Key::TurnRpm, Facing | Grooving | Parting) if self.values.has(Key::TurnVc) => Some("Starting speed"),
            _ => None,
        }
    }

    /// After the operation or the side of a thread has changed from that of the fields `before`. What is new to it gets a usual value.
    pub(crate) fn follow_operation(&mut self, before: &Values) {
        let former: TurningKind = before.choice(Key::Operation);
        let kind: TurningKind = self.values.choice(Key::Operation);
        let units = self.values.units();
        let is_inch = units == Units::Inch;
        if kind.edge_form() != former.edge_form() {
            self.remove(Key::Depth);
        }
        self.swap_displaced(before);
        if kind == former {
            return;
        }
        let diameter =
            self.values.given_number(Key::WorkDiameter).or(before.work_diameter()).unwrap_or(STARTING_DIAMETER);
        if kind == Parting {
            let limit = self.values.given_number(Key::RpmLimit).unwrap_or(PARTING_SPEED);
            self.propose(Key::RpmLimit, limit.min(PARTING_SPEED));
        }
        if kind == Threading {
            self.remove_all(&[Key::WorkDiameter, Key::TurnFeed]);
            self.propose(Key::Thread, Thread::coarse_near(diameter, !is_inch).name().as_str());
        }
        let unused = Key::of_groups(&[Group::Turn, Group::Thread]).filter(|key| !self.applies_in_lathe(*key));
        // A boring bar's size outlasts a look at another operation.
        self.remove_all(
            &unused
                .filter(|key| !matches!(key, Key::BarDiameter | Key::BarMaterial | Key::Displaced))
                .collect::<Vec<_>>(),
        );
        let starting = [
            (Key::WorkDiameter, diameter),
            (Key::TurnFeed, if is_inch { 0.1016 } else { 0.1 }),
            (Key::Depth, round_length(0.05 * diameter, 1, units)),
            (Key::NoseRadius, if is_inch { 0.79375 } else { 0.8 }),
            (Key::BladeWidth, if is_inch { 3.175 } else { 3.0 }),
        ];
        for (key, value) in starting {
            if kind != Threading && self.applies_in_lathe(key) && !self.values.has(key) {
                self.propose(key, value);
            }
        }
    }
}
