//! Looking at an example must not cost the user their own cut.

use super::Session;
use super::opening::measured_groups;
use crate::fields::Key;
use crate::fields::choices::View;
use crate::fields::link;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::operations::milling;
use crate::page::adviser::kept::Kept;
use crate::page::block::{Action, Block, Command, Report, Tone};

/// The machine, the units and the pin are the user's also while an example is shown.
const ALWAYS_THE_USERS: &[Group] = &[Group::Machine, Group::Page];

/// The user's cut, while an example has its place.
pub(super) struct SetAside {
    link: String,
    /// The view that shows the example.
    view: View,
    /// The example's milling cut before any edit.
    example: Values,
}

impl Session {
    /// Opens a cut that is only to be looked at: a paper's, or that of the simulated recordings.
    pub(crate) fn open_example(&mut self, text: &str) {
        let users_cut = self.set_aside.take().map_or_else(|| self.link(), |earlier| earlier.link);
        self.form.clear(&measured_groups());
        self.replace_cut(text);
        self.set_cut_aside(&users_cut);
    }

    /// Takes the present cut for an example, and `link` for the user's own.
    pub(crate) fn set_cut_aside(&mut self, link: &str) {
        let example = self.values().only(milling::GROUPS);
        self.set_aside = Some(SetAside { link: link.into(), view: self.view(), example });
    }

    pub(super) fn link_set_aside(&self) -> Option<String> {
        self.set_aside.as_ref().map(|aside| aside.link.clone())
    }

    fn is_in_example_view(&self) -> bool {
        self.set_aside.as_ref().is_some_and(|aside| aside.view == self.view())
    }

    /// True if `text` in the field `key` takes the user away from an example.
    pub(super) fn leaves_example(&self, key: Key, text: &str) -> bool {
        let goes_elsewhere = match key {
            Key::View => text != self.view().id(),
            Key::ChatterOf => text != self.process().id(),
            Key::Study => text.is_empty(),
            _ => false,
        };
        goes_elsewhere && self.is_in_example_view() && !self.form.is_locked(key)
    }

    /// Brings the user's cut back, in the view that is shown.
    pub(crate) fn end_example(&mut self) {
        let is_in_example_view = self.is_in_example_view();
        let Some(aside) = self.set_aside.take() else { return };
        self.despite_locks(|session| session.bring_back(&aside.link, is_in_example_view));
        self.finish_opening();
    }

    fn bring_back(&mut self, users_cut: &str, is_in_example_view: bool) {
        let mut staying = self.values().only(ALWAYS_THE_USERS);
        self.damage = self.form.load(users_cut);
        self.adviser.kept = Kept::default();
        self.adviser.kept.take_from(&mut self.form.values);
        let users_process = self.process();
        if is_in_example_view {
            staying.copy_from(self.values(), Key::View);
        }
        self.replace_groups(ALWAYS_THE_USERS, staying);
        if self.process() != users_process {
            self.switch_dynamics(users_process, self.process());
        }
    }

    /// The same, unless the example has been edited since, as it would be to suit real recordings.
    pub(crate) fn end_untouched_example(&mut self) {
        if self.set_aside.as_ref().is_some_and(|aside| aside.example == self.values().only(milling::GROUPS)) {
            let view = link::pair(Key::View, self.view().id());
            self.end_example();
            self.apply(&view);
        }
    }

    /// Makes the example the user's own cut.
    pub(crate) fn keep_example(&mut self) {
        self.set_aside = None;
    }

    pub(super) fn example_note(&self) -> Vec<Block> {
        let mut report = Report::default();
        if self.set_aside.is_some() {
            let way_back =
                if self.is_in_example_view() { "comes back when you leave this view" } else { "is set aside" };
            report.note(Tone::Plain, format!("This cut is an example. Your own {way_back}."));
            report.actions(vec![
                Action::new("Back to my cut", Command::EndExample, ""),
                Action::new("Keep this cut", Command::KeepExample, ""),
            ]);
        }
        report.blocks
    }
}
