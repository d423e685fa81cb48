//! The tap tests that are open, which curve stands for each direction, and how their modes reach the form.

use super::tap_fit::TapFit;
use crate::chatter::curve::Curve;
use crate::chatter::modes::{self, Dynamics};
use crate::error::Result;
use crate::fields::field::Value;
use crate::fields::values::Values;
use crate::files::frf::{self, Frf, read_frf};
use crate::page::block::{Action, Block, Command, Opt, Report, Tone};
use crate::page::views::worker::select;
use crate::warning::WarningCode;

/// The owners of the two directions' inputs, which name their pictures too.
const SIDES: [&str; 2] = ["tap-x", "tap-y"];
const DIRECTIONS: [&str; 2] = ["Along the feed", "Across the feed"];
const WIDE_BAND: &str = "&frequencyDoubt=10&depthDoubt=300";

struct File {
    id: u32,
    name: String,
    frf: Frf,
    /// Its bytes and the unit that was chosen, if it does not settle its own.
    open_unit: Option<(Vec<u8>, String)>,
}

/// A file's id, and the index of one of its curves.
type Place = (u32, usize);

#[derive(Default)]
pub(super) struct Taps {
    files: Vec<File>,
    chosen: [Option<Place>; 2],
    fits: [TapFit; 2],
    /// The modes that the form last took from here.
    given: Option<Dynamics>,
    /// True from a change here until the form has been offered its modes.
    has_news: bool,
}

/// The direction that a name such as `tool-y.frf` or `Tip:+X` gives.
fn direction_in(name: &str) -> Option<usize> {
    let name = name.to_lowercase();
    let has =
        |letter: &str| name.split(|c: char| !c.is_alphabetic()).any(|word| word == letter || word == letter.repeat(2));
    (has("x") != has("y")).then(|| usize::from(has("y")))
}

impl Taps {
    pub(super) fn read(&mut self, id: u32, name: &str, bytes: Vec<u8>, unit: Option<String>) -> Result<()> {
        let frf = read_frf(&bytes, &Vec::from_iter(unit.as_deref().map(|unit| ("unit", Value::from(unit)))))?;
        let is_open = unit.is_some() || frf.warnings.iter().any(|warning| warning.kind == WarningCode::UnitGuessed);
        self.add(id, name, frf, is_open.then(|| (bytes, unit.unwrap_or_default())));
        Ok(())
    }

    pub(super) fn add(&mut self, id: u32, name: &str, frf: Frf, open_unit: Option<(Vec<u8>, String)>) {
        if let Some(earlier) = self.files.iter().find(|file| file.name == name) {
            self.remove(earlier.id);
        }
        let named =
            |axis| frf.curves.iter().position(|curve| direction_in(name).or(direction_in(&curve.name)) == Some(axis));
        let mut found = [named(0), named(1)];
        if found == [None, None] {
            found[usize::from(self.chosen[0].is_some() && self.chosen[1].is_none())] = Some(0);
        }
        for (axis, curve) in found.into_iter().enumerate() {
            curve.into_iter().for_each(|index| self.choose(axis, Some((id, index))));
        }
        self.files.push(File { id, name: name.into(), frf, open_unit });
    }

    fn choose(&mut self, axis: usize, place: Option<Place>) {
        (self.chosen[axis], self.fits[axis], self.has_news) = (place, TapFit::default(), true);
    }

    pub(super) fn remove(&mut self, id: u32) {
        self.files.retain(|file| file.id != id);
        for axis in 0..2 {
            if self.chosen[axis].is_some_and(|(own, _)| own == id) {
                self.choose(axis, None);
            }
        }
        // The form keeps its modes, and does not take the other direction's for both.
        self.has_news = false;
    }

    pub(super) fn edit(&mut self, owner: &str, key: &str, text: &str) {
        self.has_news = true;
        match SIDES.iter().position(|side| *side == owner) {
            Some(axis) if key == "curve" => {
                let place = self.curves().map(|(place, _)| place).find(|place| format!("{place:?}") == text);
                self.choose(axis, place);
            }
            Some(axis) => self.fits[axis].edit(key, text),
            None => {
                self.files.iter_mut().filter(|file| file.id.to_string() == owner).for_each(|file| file.set_unit(text));
                self.fits.iter_mut().for_each(TapFit::forget);
            }
        }
    }

    pub(super) fn set_band(&mut self, figure: &str, from: f64, to: f64) {
        if let Some(axis) = SIDES.iter().position(|side| *side == figure) {
            self.fits[axis].set_band(from, to);
            self.has_news = true;
        }
    }

    /// Each with its name in a list.
    fn curves(&self) -> impl Iterator<Item = (Place, String)> {
        self.files.iter().flat_map(|file| {
            let name = |curve: &Curve| {
                if file.frf.curves.len() > 1 { format!("{}: {}", file.name, curve.name) } else { file.name.clone() }
            };
            file.frf.curves.iter().enumerate().map(move |(index, curve)| ((file.id, index), name(curve)))
        })
    }

    /// Fits one direction; false if none was left.
    pub(super) fn step(&mut self) -> bool {
        (0..2).any(|axis| curve_at(&self.files, self.chosen[axis]).is_some_and(|curve| self.fits[axis].fit(curve)))
    }

    /// The fields of the fitted modes. A direction without a curve is like the other.
    fn fitted(&self) -> Option<Values> {
        let mut values = Values::default();
        for (axis, side) in (0..2).filter(|side| self.chosen[*side].is_some()).enumerate() {
            modes::write(self.fits[side].modes()?, axis, &mut values).ok()?;
        }
        Some(values).filter(|values| !values.is_empty())
    }

    /// True if a curve in use is fitted poorly, or was not taken at the tip.
    fn is_doubtful(&self) -> bool {
        let is_used = |file: &&File| self.chosen.iter().flatten().any(|(id, _)| *id == file.id);
        let mut warnings = self.files.iter().filter(is_used).flat_map(|file| &file.frf.warnings);
        self.fits.iter().any(TapFit::is_poor) || warnings.any(|warning| warning.kind == WarningCode::NotDrivingPoint)
    }

    /// The link that the form should take now, given the modes that it has. It takes no doubtful ones unasked,
    /// and modes from elsewhere are never overwritten.
    pub(super) fn news(&mut self, in_form: Option<&Dynamics>) -> Option<String> {
        let fitted = self.fitted()?;
        if Dynamics::of(&fitted).ok()?.as_ref() == in_form {
            (self.given, self.has_news) = (in_form.cloned(), false);
        }
        self.has_news &= (in_form.is_none() || in_form == self.given.as_ref()) && !self.is_doubtful();
        self.has_news.then(|| fitted.to_link())
    }

    /// Whether the fitted modes are those in use, and what is doubtful about the files.
    pub(super) fn summary(&self, in_form: Option<&Dynamics>, report: &mut Report) {
        let is_unused =
            |fitted: &Values| !self.has_news && Dynamics::of(fitted).is_ok_and(|own| own.as_ref() != in_form);
        match self.fitted().filter(is_unused) {
            Some(fitted) if self.is_doubtful() => {
                report.note(
                    Tone::Warning,
                    "The tap test's modes are not used: they fit poorly, or it was not taken at the tool's tip.",
                );
                let link = fitted.to_link() + WIDE_BAND;
                report.actions(vec![Action::new("Use them anyway, with a wide band", Command::Apply, link)]);
            }
            Some(fitted) => {
                report.plain("The modes in use are not those that were fitted to the tap test.");
                report.actions(vec![Action::new("Use the fitted modes", Command::Apply, fitted.to_link())]);
            }
            None => {}
        }
        if self.fitted().is_none() && self.chosen != [None, None] {
            report.note(Tone::Warning, "The tap test gives no modes. Its fit, below, says why.");
        }
        for file in &self.files {
            let of_note = file.frf.warnings.iter().filter(|warning| warning.kind != WarningCode::LowCut);
            of_note.for_each(|warning| report.note(Tone::Warning, format!("{}: {}", file.name, warning.message)));
        }
    }

    pub(super) fn report(&self, in_form: Option<&Dynamics>, report: &mut Report) {
        if self.files.is_empty() {
            return;
        }
        report.heading("Tap test");
        report.plain("A file's x is taken along the feed. If you feed along the machine's Y, choose the curves the other way round.");
        let in_use = in_form.filter(|_| in_form != self.given.as_ref());
        for (axis, owner) in SIDES.into_iter().enumerate() {
            let options = self.curves().map(|(place, name)| Opt::new(format!("{place:?}"), name));
            let options = [Opt::new("", "Like the other direction")].into_iter().chain(options).collect();
            let chosen = self.chosen[axis].map_or(String::new(), |place| format!("{place:?}"));
            let (fit, curve) = (&self.fits[axis], curve_at(&self.files, self.chosen[axis]));
            let list = select(
                format!("{owner}:curve"),
                "Curve",
                "The tap at the tool's tip, in this direction.",
                options,
                chosen,
            );
            let mut card = Report::default();
            card.heading(DIRECTIONS[axis]);
            card.blocks.push(Block::Fields {
                items: [list].into_iter().chain(curve.into_iter().flat_map(|_| fit.inputs(owner))).collect(),
            });
            fit.describe(&mut card);
            let card = Block::Card { name: DIRECTIONS[axis].into(), blocks: card.blocks };
            match curve {
                Some(curve) => fit.draw(owner, curve, in_use.map(|modes| &modes.0[axis][..]), card, report),
                None => report.blocks.push(card),
            }
        }
        self.files.iter().for_each(|file| file.report(report));
    }
}

fn curve_at(files: &[File], place: Option<Place>) -> Option<&Curve> {
    let (id, index) = place?;
    files.iter().find(|file| file.id == id)?.frf.curves.get(index)
}

impl File {
    fn set_unit(&mut self, unit: &str) {
        let Some((bytes, chosen)) = &mut self.open_unit else { return };
        if let Ok(frf) = read_frf(bytes, &Vec::from_iter((!unit.is_empty()).then(|| ("unit", Value::from(unit))))) {
            (self.frf, *chosen) = (frf, unit.into());
        }
    }

    fn report(&self, report: &mut Report) {
        let mut card = Report::default();
        card.heading(self.name.as_str());
        self.frf.warnings.iter().for_each(|warning| card.plain(warning.message.as_str()));
        if let Some((_, chosen)) = &self.open_unit {
            let guess = chosen.is_empty().then(|| Opt::new("", "As guessed"));
            let options = guess.into_iter().chain(frf::UNITS.map(|unit| Opt::new(unit, unit))).collect();
            let unit =
                select(format!("{}:unit", self.id), "Unit", "Of the response over the force.", options, chosen.clone());
            card.blocks.push(Block::Fields { items: vec![unit] });
        }
        card.actions(vec![Action::new("Close it, and keep the modes", Command::RemoveFile, self.id.to_string())]);
        report.blocks.push(Block::Card { name: self.name.clone(), blocks: card.blocks });
    }
}
