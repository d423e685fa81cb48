//! A lathe's operations share their fields, but not always what those mean. Values that the present operation has no place for
//! wait in the field `displaced`, so that they outlast a reload, and return with an operation that has.

use crate::equipment::EdgeForm;
use crate::fields::choices::TurningKind;
use crate::fields::values::Values;
use crate::fields::{Key, link};
use crate::page::form::Form;

const GRIP: &[Key] = &[Key::TurnOverhang, Key::Support];
const INSERTS_CUT: &[Key] = &[Key::TurnRpm, Key::TurnVc, Key::TurnFeed, Key::Depth];

/// What the field `turnOverhang` measures.
#[derive(Clone, Copy, PartialEq)]
enum Overhang {
    Work,
    Bar,
    ToBlade,
}

impl Overhang {
    fn of(values: &Values) -> Self {
        match values.choice(Key::Operation) {
            TurningKind::Parting => Self::ToBlade,
            _ if TurningKind::is_inside(values) => Self::Bar,
            _ => Self::Work,
        }
    }
}

fn displaced(values: &Values) -> Values {
    link::readable_part(values.text(Key::Displaced).unwrap_or_default())
}

fn among(values: &Values, keys: &[Key]) -> Values {
    values.filtered(|key| keys.contains(&key))
}

/// True if an insert's speed, feed and depth wait for it.
pub(crate) fn holds_inserts_cut(values: &Values) -> bool {
    displaced(values).has(Key::TurnFeed)
}

impl Form {
    /// After the operation, or the side of a thread, has changed from that of the fields `before`.
    pub(super) fn swap_displaced(&mut self, before: &Values) {
        let mut waiting = displaced(before);
        self.swap_overhang(before, &mut waiting);
        let forms = [before, &self.values].map(EdgeForm::of);
        // A thread has its own diameter.
        let mut swaps = vec![(&[Key::WorkDiameter][..], forms.map(|form| form != EdgeForm::Threading))];
        swaps.push((INSERTS_CUT, forms.map(|form| form == EdgeForm::Insert)));
        for (keys, has_place) in swaps {
            match has_place {
                [true, false] => waiting.overlay(&among(before, keys)),
                [false, true] => {
                    self.overlay(among(&waiting, keys));
                    waiting.unset_all(keys.iter().copied());
                }
                _ => {}
            }
        }
        self.remove(Key::Displaced);
        if !waiting.is_empty() {
            self.propose(Key::Displaced, waiting.to_link().as_str());
        }
    }

    /// A bar's overhang waits as `stickout`. Until the user says where the blade is, it is at the far end of the work.
    fn swap_overhang(&mut self, before: &Values, waiting: &mut Values) {
        let [former, present] = [before, &self.values].map(Overhang::of);
        if former == present {
            return;
        }
        match (former, before.given_number(Key::TurnOverhang)) {
            (Overhang::Work, _) => waiting.overlay(&among(before, GRIP)),
            (Overhang::Bar, Some(length)) => _ = waiting.put(Key::Stickout, length),
            _ => {}
        }
        self.remove_all(GRIP);
        if present != Overhang::Bar {
            self.overlay(among(waiting, GRIP));
        } else if let Some(length) = waiting.given_number(Key::Stickout) {
            self.propose(Key::TurnOverhang, length);
            waiting.unset(Key::Stickout);
        }
        if present == Overhang::Work {
            waiting.unset_all(GRIP.iter().copied());
        }
    }
}
