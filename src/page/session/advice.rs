//! What the user does with a suggestion, and with the map of depths and widths.

use super::Session;
use crate::fields::link;
use crate::math::Point;
use crate::page::adviser::Adviser;
use crate::page::block::{Action, Command, Glance, Tone};

impl Session {
    /// Fills in what the user has not fixed. If nothing fits, the card says why.
    pub(crate) fn suggest(&mut self) {
        let process = self.process();
        if let Some(link) = self.adviser.suggest(&self.form, process) {
            self.take(&link);
        }
    }

    /// Takes a suggested cut, whose values are then no longer the user's own.
    pub(crate) fn take(&mut self, text: &str) {
        link::readable_part(text).iter().for_each(|(key, _)| self.adviser.note_typed(key, false));
        // A side cut that is as wide as the tool must not become a slot, which would stay one.
        let kind = self.form.kind();
        self.apply(text);
        self.form.keep_kind(kind);
    }

    pub(crate) fn toggle_kept(&mut self, part: &str) {
        self.adviser.toggle_kept(self.process(), part);
    }

    pub(crate) fn close_advice(&mut self) {
        self.adviser.close();
    }

    /// Takes the cut at a pixel of the picture `id`.
    pub(crate) fn pick_at(&mut self, id: &str, pixel: Point) {
        self.pick(self.pictures.data_at(id, pixel));
    }

    /// Takes the cut some cells to the right of the present one, and up.
    pub(crate) fn pick_beside(&mut self, right: i32, up: i32) {
        let on_chart = self.results.as_ref().and_then(|results| results.view.beside(right, up));
        self.pick(on_chart.or_else(|| self.adviser.beside(self.values(), right, up)));
    }

    fn pick(&mut self, at: Option<Point>) {
        let Some(at) = at.filter(|_| !self.page.stale) else { return };
        if let Some(link) = self.results.as_ref().and_then(|results| results.view.pick(at)) {
            self.take_own(&link);
        } else if !self.form.is_locked("ap")
            && !self.form.is_locked("ae")
            && let Some(link) = self.adviser.pick(at)
        {
            self.apply(&link);
        }
    }

    /// Takes values that the user has chosen, which suggestions then keep.
    fn take_own(&mut self, text: &str) {
        self.take(text);
        link::readable_part(text).iter().for_each(|(key, _)| self.adviser.note_typed(key, true));
    }

    /// The line that stays in view. An old verdict is never shown for a cut that has changed since.
    pub(super) fn glance(&self, fault: Option<&str>) -> Glance {
        let mut glance = self.results.as_ref().and_then(|results| results.view.glance()).unwrap_or_default();
        if let Some(field) = fault {
            let (verdict, reason) = ("No verdict", format!("check {}", self.form.label(field).to_lowercase()));
            glance = Glance { tone: Tone::Plain, verdict, reason, unchecked: String::new(), ..glance };
        }
        if self.form.is_locked("maxPower") {
            glance.actions.clear();
        }
        if Adviser::can_suggest(&self.form, self.process()) {
            glance.actions.push(Action::new("Suggest", Command::Suggest, ""));
        }
        glance
    }
}
