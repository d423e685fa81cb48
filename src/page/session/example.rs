//! Looking at an example must not cost the user their own cut.

use super::Session;
use super::opening::measured_groups;
use crate::fields::Key;
use crate::fields::choices::{Process, View};
use crate::fields::link;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::page::block::{Action, Block, Command, Report, Tone};
use crate::shop::measured::MEASURED;

/// The machine, the units and the pin are the user's also while an example is shown.
fn is_always_the_users(key: Key) -> bool {
    key.is_in(&[Group::Machine]) || matches!(key, Key::Units | Key::Pin | Key::Approach)
}

/// The user's cut, while an example has its place.
pub(super) struct SetAside {
    link: String,
    /// The view that shows the example.
    view: View,
    /// The example's cut before any edit.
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
        let example = self.example_fields();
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

    /// Brings the user's cut back. From the example's own view, that leads back to theirs.
    pub(crate) fn end_example(&mut self) {
        let is_in_example_view = self.is_in_example_view();
        let Some(aside) = self.set_aside.take() else { return };
        self.despite_locks(|session| session.bring_back(&aside.link, is_in_example_view));
        self.finish_opening();
    }

    fn bring_back(&mut self, users_cut: &str, is_in_example_view: bool) {
        let shown_view = self.values().filtered(|key| key == Key::View);
        let users_process = Process::of(&link::readable_part(users_cut));
        self.switch_set_up(self.process(), users_process);
        let staying = self.values().filtered(is_always_the_users);
        self.load_fields(users_cut);
        self.form.values.unset_all(Key::all().filter(|key| is_always_the_users(*key)));
        self.form.overlay(staying);
        if !is_in_example_view {
            let mut patch = shown_view.clone();
            patch.choose(Key::View, shown_view.choice::<View>(Key::View));
            self.prepare_for_view(&mut patch);
            self.form.overlay(patch);
            self.form.values.copy_from(&shown_view, Key::View);
        }
    }

    /// Before the user's own files are opened: no simulated figure may mix with them. The user's cut comes back, unless
    /// they have edited the example to suit those files.
    pub(crate) fn leave_example_for_files(&mut self) {
        let Some(aside) = &self.set_aside else { return };
        let is_chatter = aside.view == View::Chatter;
        // Trying speeds and depths on the chart of lobes does not make its tool the user's.
        let is_compared = |key: Key| !is_chatter || !key.is_in(&[Group::Cut, Group::Turn]);
        if aside.example.filtered(is_compared) == self.example_fields().filtered(is_compared) {
            let view = link::pair(Key::View, self.view().id());
            self.end_example();
            self.apply(&view);
        } else if is_chatter {
            self.form.clear(MEASURED);
            self.keep_example();
        }
    }

    fn example_fields(&self) -> Values {
        self.values().only(&[self.process().groups(), &[Group::Shank]].concat())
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
