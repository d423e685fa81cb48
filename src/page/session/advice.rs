//! What the user does with a suggestion, and with the map of depths and widths.

use super::Session;
use crate::equipment::EdgeForm;
use crate::error::Error;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::link;
use crate::fields::values::Values;
use crate::math::Point;
use crate::page::adviser::Adviser;
use crate::page::block::{Action, Command, Glance, Tone};
use crate::page::choose::CutKind;
use crate::page::choose::displaced;
use crate::page::views::Definition;

impl Session {
    /// Fills in what the user has not fixed. If nothing fits, the card says why.
    pub(crate) fn suggest(&mut self) {
        let process = self.process();
        if let Some(link) = self.adviser.suggest(&self.form, process) {
            self.take(&link);
        }
    }

    /// Takes the worker's answer to the page's `question`. If Suggest has been waiting for it, the cut follows.
    pub(crate) fn take_answer(&mut self, question: &str, answer: &[u8]) {
        self.adviser.take_answer(question, answer);
        if self.adviser.is_awaited(&self.form, self.process()) {
            self.suggest();
            // So that showing the page is then quick. It is the page that reports any error.
            self.errors_or_new_results(&Definition::of(self.values()));
        }
    }

    /// Whether slow suggestions are left to a worker. If that fails, the page finds them itself.
    pub(crate) fn set_has_worker(&mut self, has_worker: bool) {
        self.adviser.has_worker = has_worker;
        if self.adviser.is_awaited(&self.form, self.process()) {
            self.suggest();
        }
    }

    /// Takes a suggested cut, whose values are then no longer the user's own.
    pub(crate) fn take(&mut self, text: &str) {
        for key in link::readable_part(text).keys() {
            self.adviser.kept.release(key);
        }
        // A side cut that is as wide as the tool must not become a slot, which would stay one.
        let kind = self.form.kind();
        self.apply(text);
        self.form.keep_kind(kind);
    }

    pub(crate) fn toggle_kept(&mut self, part: &str) {
        self.adviser.toggle_kept(&self.form, self.process(), part);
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
            self.take(&link);
            self.keep_chosen(&link);
        } else if !self.form.is_locked(Key::Ap)
            && !self.form.is_locked(Key::Ae)
            && let Some(link) = self.adviser.pick(at)
        {
            self.choose(&link);
        }
    }

    /// Applies the link of a button, such as "Use stepover". Suggestions keep what it sets as if it were typed.
    pub(crate) fn choose(&mut self, text: &str) {
        self.apply(text);
        self.keep_chosen(text);
    }

    fn keep_chosen(&mut self, text: &str) {
        for (key, value) in link::readable_part(text).entries() {
            // A locked field has not taken it.
            if self.form.values.value(key) == Some(value) {
                self.adviser.kept.keep(key, &self.form.values);
            }
        }
    }

    /// After any change: what the page has set or replaced is not the user's. Neither is a size that means something
    /// else than it did for the kind of cut `before`, as a saw's width is no depth.
    pub(super) fn follow_kept(&mut self, before: CutKind) {
        self.adviser.kept.follow(&self.form.values);
        if !self.form.kind().has_sizes_like(before) {
            self.adviser.kept.release(Key::Ap);
            self.adviser.kept.release(Key::Ae);
        }
    }

    /// A drill's speed means nothing to a tap, nor an insert's to a blade. So where the fields `before` held a tool of
    /// another kind, or a hole tool of another size, those speeds that are not the user's own are suggested anew.
    pub(super) fn follow_with_speeds(&mut self, before: &Values) {
        let process = self.process();
        let has_changed = |keys: &[Key]| keys.iter().any(|key| before.value(*key) != self.values().value(*key));
        let (is_other_kind, is_other_size) = match process {
            Process::Milling => return,
            Process::Turning => (EdgeForm::of(before) != EdgeForm::of(self.values()), has_changed(&[Key::Thread])),
            Process::Holes => {
                (has_changed(&[Key::HoleTool]), has_changed(&[Key::HoleSize, Key::Thread, Key::HoleToolMaterial]))
            }
        };
        if is_other_kind {
            Key::of_groups(process.groups()).for_each(|key| self.adviser.kept.release(key));
        }
        let has_returned = EdgeForm::of(self.values()) == EdgeForm::Insert && displaced::holds_inserts_cut(before);
        if (is_other_kind || is_other_size)
            && !(has_returned && process == Process::Turning)
            && let Some(link) = self.adviser.suggest_at_once(&self.form, process)
        {
            self.form.overlay(link::readable_part(&link));
        }
    }

    /// The line that stays in view. An old verdict is never shown for a cut that has changed since.
    pub(super) fn glance(&self, fault: Option<&Error>) -> Glance {
        let mut glance = self.results.as_ref().and_then(|results| results.view.glance()).unwrap_or_default();
        if let Some(fault) = fault {
            let label = fault.key().map_or("the cut", |key| self.form.label(key));
            let reason = format!("check {}", label.to_lowercase());
            glance = Glance { tone: Tone::Plain, verdict: "No verdict", reason, unchecked: String::new(), ..glance };
        }
        glance.is_example = self.shows_example();
        if Adviser::can_suggest(&self.form, self.process()) {
            glance.actions.push(Action::new("Suggest", Command::Suggest, ""));
        }
        glance
    }
}
