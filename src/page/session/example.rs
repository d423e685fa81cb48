//! Looking at an example, or at a preset of the other kind of cut, must not cost the user their own.

use super::{MATERIAL, Session, measured_groups};
use crate::fields::Key;
use crate::fields::choices::View;
use crate::fields::link;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::operations::milling;
use crate::page::adviser::kept::Kept;
use crate::page::block::{Action, Block, Command, Report, Tone};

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
        let own = self.set_aside.take().map_or_else(|| self.link(), |earlier| earlier.link);
        self.form.clear(&measured_groups());
        self.replace_cut(text);
        self.set_cut_aside(&own);
    }

    /// Takes the present cut for an example, and `link` for the user's own.
    pub(crate) fn set_cut_aside(&mut self, link: &str) {
        let (view, example) = (self.view(), self.values().only(milling::GROUPS));
        self.set_aside = Some(SetAside { link: link.into(), view, example });
    }

    pub(super) fn link_set_aside(&self) -> Option<String> {
        self.set_aside.as_ref().map(|aside| aside.link.clone())
    }

    pub(super) fn is_in_example_view(&self) -> bool {
        self.set_aside.as_ref().is_some_and(|aside| aside.view == self.view())
    }

    /// Brings the user's cut back. The machine, the units and the pin were theirs all along.
    pub(crate) fn end_example(&mut self) {
        const THEIRS: &[Group] = &[Group::Machine, Group::Page];
        let is_in_example_view = self.is_in_example_view();
        let Some(aside) = self.set_aside.take() else { return };
        let (locked, mut theirs) = (std::mem::take(&mut self.form.locked), self.values().only(THEIRS));
        self.damage = self.form.load(&aside.link);
        self.adviser.kept = Kept::default();
        self.adviser.kept.take_from(&mut self.form.values);
        let own_process = self.process();
        if is_in_example_view {
            theirs.copy_from(self.values(), Key::View);
        }
        self.form.clear(THEIRS);
        self.form.overlay(theirs);
        if self.process() != own_process {
            self.swap_dynamics();
        }
        self.form.locked = locked;
        self.results = None;
        self.open_what_is_used();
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

    /// Milling and Turning share one material, until a preset gives one of them another.
    pub(super) fn swap_materials(&mut self) {
        if let Some(other) = self.other_material.take() {
            self.other_material = Some(self.values().only(MATERIAL));
            self.form.clear(MATERIAL);
            self.form.overlay(other);
        }
    }
}
