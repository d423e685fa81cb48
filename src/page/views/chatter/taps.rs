//! The tap tests that are open, which curve stands for each direction, and how their modes reach the form.

use super::inputs::TapDirection::{self, Across, Along};
use super::inputs::{FitField, InputId};
use super::tap_file::TapFile;
use super::tap_fit::TapFit;
use crate::chatter::curve::Curve;
use crate::chatter::modes::{self, Dynamics, Mode};
use crate::choice::Choose;
use crate::fields::Key;
use crate::fields::link;
use crate::fields::values::Values;
use crate::page::block::{Action, Block, Command, Input, Opt, Report, Tone};
use crate::page::views::worker::select;
use crate::plot::response;
use crate::warning::WarningCode;

#[derive(Default)]
pub(super) struct Taps {
    files: Vec<TapFile>,
    /// One for each [`TapDirection`].
    sides: [Side; 2],
    /// The modes that the form last took from here.
    given: Option<Dynamics>,
    /// True from a change here until the form has been offered its modes.
    has_news: bool,
}

#[derive(Default)]
struct Side {
    /// Without one, this direction is like the other.
    curve: Option<CurveId>,
    fit: TapFit,
}

#[derive(Clone, Copy)]
struct CurveId {
    file: u32,
    index: usize,
}

impl CurveId {
    /// What the page's list knows it by.
    fn option_id(self) -> String {
        format!("({}, {})", self.file, self.index)
    }

    fn look_up(self, files: &[TapFile]) -> Option<&Curve> {
        files.iter().find(|file| file.id == self.file)?.frf.curves.get(self.index)
    }
}

impl Side {
    fn is_from(&self, file: u32) -> bool {
        self.curve.is_some_and(|curve| curve.file == file)
    }
}

/// Changing.
impl Taps {
    /// It replaces a file of the same name, and its curves stand for the directions that they name.
    pub(super) fn add(&mut self, file: TapFile) {
        if let Some(earlier) = self.files.iter().find(|other| other.name == file.name) {
            self.remove(earlier.id);
        }
        let mut names_a_direction = false;
        for &direction in TapDirection::ALL {
            if let Some(index) = file.curve_for(direction) {
                self.assign(direction, Some(CurveId { file: file.id, index }));
                names_a_direction = true;
            }
        }
        if !names_a_direction {
            let lacks_only_across = self.side(Along).curve.is_some() && self.side(Across).curve.is_none();
            let direction = if lacks_only_across { Across } else { Along };
            self.assign(direction, Some(CurveId { file: file.id, index: 0 }));
        }
        self.files.push(file);
    }

    /// Before a file is added. Once the modes that the form took from here are removed, or are `of_another_tool`, the
    /// open files are that tool's, and none of their curves may join the new one.
    pub(super) fn close_if_left(&mut self, in_form: Option<&Dynamics>, are_of_another_tool: bool) {
        let is_left = in_form.is_none() || (are_of_another_tool && in_form == self.given.as_ref());
        if self.given.is_some() && is_left && !self.has_news {
            *self = Self { given: in_form.cloned(), ..Self::default() };
        }
    }

    pub(super) fn remove(&mut self, id: u32) {
        self.files.retain(|file| file.id != id);
        for side in &mut self.sides {
            if side.is_from(id) {
                *side = Side::default();
            }
        }
        // The form keeps its modes, and does not take the other direction's for both.
        self.has_news = false;
    }

    /// `option` is the id of an entry in the list of curves.
    pub(super) fn choose_curve(&mut self, direction: TapDirection, option: &str) {
        let curve = self.curves().into_iter().map(|(id, _)| id).find(|id| id.option_id() == option);
        self.assign(direction, curve);
    }

    fn assign(&mut self, direction: TapDirection, curve: Option<CurveId>) {
        self.sides[direction.index()] = Side { curve, fit: TapFit::default() };
        self.has_news = true;
    }

    pub(super) fn edit_fit(&mut self, direction: TapDirection, field: FitField, text: &str) {
        self.sides[direction.index()].fit.edit(field, text);
        self.has_news = true;
    }

    pub(super) fn set_band(&mut self, direction: TapDirection, from: f64, to: f64) {
        self.sides[direction.index()].fit.set_band(from, to);
        self.has_news = true;
    }

    pub(super) fn set_unit(&mut self, id: u32, unit: &str) {
        if let Some(file) = self.files.iter_mut().find(|file| file.id == id) {
            file.set_unit(unit);
        }
        for side in &mut self.sides {
            side.fit.forget();
        }
        self.has_news = true;
    }

    /// Fits one direction; false if none was left.
    pub(super) fn step(&mut self) -> bool {
        for side in &mut self.sides {
            if let Some(curve) = side.curve.and_then(|id| id.look_up(&self.files))
                && side.fit.step(curve)
            {
                return true;
            }
        }
        false
    }

    /// The link that the form should take now, given the modes that it has. It takes no unreliable ones unasked,
    /// and modes from elsewhere are never overwritten.
    pub(super) fn news(&mut self, in_form: Option<&Dynamics>) -> Option<String> {
        let fitted = self.fitted_fields()?;
        if Dynamics::of(&fitted).ok()?.as_ref() == in_form {
            self.given = in_form.cloned();
            self.has_news = false;
        }
        if self.are_from_elsewhere(in_form) || self.is_unreliable() {
            self.has_news = false;
        }
        self.has_news.then(|| fitted.to_link())
    }
}

/// Reading.
impl Taps {
    fn side(&self, direction: TapDirection) -> &Side {
        &self.sides[direction.index()]
    }

    fn sides_in_use(&self) -> impl Iterator<Item = &Side> {
        self.sides.iter().filter(|side| side.curve.is_some())
    }

    /// Each with its name in a list.
    fn curves(&self) -> Vec<(CurveId, String)> {
        let mut curves = Vec::new();
        for file in &self.files {
            for (index, curve) in file.frf.curves.iter().enumerate() {
                curves.push((CurveId { file: file.id, index }, file.curve_name(curve)));
            }
        }
        curves
    }

    /// The fitted modes. Those of a single curve are written as x's, which then hold for y too.
    fn fitted_fields(&self) -> Option<Values> {
        let mut values = Values::default();
        for (axis, side) in self.sides_in_use().enumerate() {
            modes::write(side.fit.modes()?, axis, &mut values).ok()?;
        }
        if values.is_empty() { None } else { Some(values) }
    }

    /// True if the form has modes that it did not take from here.
    fn are_from_elsewhere(&self, in_form: Option<&Dynamics>) -> bool {
        in_form.is_some() && in_form != self.given.as_ref()
    }

    /// True if a curve in use is fitted poorly, or was not taken at the tip.
    fn is_unreliable(&self) -> bool {
        let mut in_use = self.files.iter().filter(|file| self.sides.iter().any(|side| side.is_from(file.id)));
        self.sides.iter().any(|side| side.fit.is_poor())
            || in_use.any(|file| file.warns_of(WarningCode::NotDrivingPoint))
    }
}

/// Showing.
impl Taps {
    /// Whether the fitted modes are those in use, and the warnings about the files.
    pub(super) fn summary(&self, in_form: Option<&Dynamics>, report: &mut Report) {
        if let Some(fitted) = self.fitted_fields() {
            let differs = Dynamics::of(&fitted).is_ok_and(|modes| modes.as_ref() != in_form);
            if differs && !self.has_news {
                self.offer(&fitted, report);
            }
        } else if self.sides_in_use().next().is_some() {
            report.note(Tone::Warning, "The tap test gives no modes. Its fit, below, says why.");
        }
        for file in &self.files {
            for warning in file.frf.warnings.iter().filter(|warning| warning.kind != WarningCode::LowCut) {
                report.note(Tone::Warning, format!("{}: {}", file.name, warning.message));
            }
        }
    }

    /// Offers modes that the form has not taken by itself.
    fn offer(&self, fitted: &Values, report: &mut Report) {
        if self.is_unreliable() {
            report.note(
                Tone::Warning,
                "The tap test's modes are not used: they fit poorly, or it was not taken at the tool's tip.",
            );
            let link = fitted.to_link() + &link::pair(Key::FrequencyDoubt, "10") + &link::pair(Key::DepthDoubt, "300");
            report.actions(vec![Action::new("Use them anyway, with a wide band", Command::Apply, link)]);
        } else {
            report.plain("The modes in use are not those that were fitted to the tap test.");
            report.actions(vec![Action::new("Use the fitted modes", Command::Apply, fitted.to_link())]);
        }
    }

    pub(super) fn report(&self, in_form: Option<&Dynamics>, report: &mut Report) {
        if self.files.is_empty() {
            return;
        }
        report.heading("Tap test");
        report.plain(
            "A file's x is taken along the feed. If you feed along the machine's Y, choose the curves the other way round.",
        );
        let other_modes = if self.are_from_elsewhere(in_form) { in_form } else { None };
        for &direction in TapDirection::ALL {
            self.report_side(direction, other_modes.map(|modes| &modes.0[direction.index()][..]), report);
        }
        report.blocks.extend(self.files.iter().map(TapFile::card));
    }

    /// The picture of its curve, its card beside that, and then the picture of its coherence.
    fn report_side(&self, direction: TapDirection, other_modes: Option<&[Mode]>, report: &mut Report) {
        let side = self.side(direction);
        let curve = side.curve.and_then(|id| id.look_up(&self.files));
        let mut items = vec![self.curve_list(direction)];
        if let Some(curve) = curve {
            items.extend(side.fit.inputs(direction));
            report.figure(side.fit.figure(direction, curve, other_modes));
        }
        let mut card = Report::default();
        card.heading(direction.label());
        card.blocks.push(Block::Fields { items });
        side.fit.describe(&mut card);
        report.blocks.push(Block::Card { name: direction.label().into(), blocks: card.blocks });
        if let Some(curve) = curve
            && let Some(figure) = response::coherence(&format!("{}-coherence", direction.id()), curve)
        {
            report.figure(figure);
        }
    }

    fn curve_list(&self, direction: TapDirection) -> Input {
        let mut options = vec![Opt::new("", "Like the other direction")];
        options.extend(self.curves().into_iter().map(|(id, name)| Opt::new(id.option_id(), name)));
        let chosen = self.side(direction).curve.map_or(String::new(), CurveId::option_id);
        select(InputId::Curve(direction), "Curve", "The tap at the tool's tip, in this direction.", options, &chosen)
    }
}
