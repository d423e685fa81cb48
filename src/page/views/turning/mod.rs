//! The Turning view, for every operation of a lathe.

mod methods;
mod thread;

use super::{Definition, Home, Panel, Process, Results, verdict};
use crate::advice::assess::Assessment;
use crate::advice::finish::{self, Surface};
use crate::choice::{Choose, choices};
use crate::equipment::EdgeForm;
use crate::error::Result;
use crate::fields::choices::TurningKind;
use crate::fields::quantity::Quantity::{self, Area, Force, Length, Power, Roughness, Torque};
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::models::ozdoganlar::Method;
use crate::operations::turning::cut::Turning;
use crate::page::block::{Answer, Block, Glance, Report};
use crate::page::presets;
use crate::plot::figure::{Figure, Handling};
use crate::plot::{lathe, surface, turning};

/// The id of the picture that follows the cursor.
const PROFILES: &str = "profiles";

choices! {
    enum TurningPanel {
        Hold("hold", "Largest safe cut"),
        Details("details", "Area, torque and assumptions"),
        Finish("finish", "Surface finish"),
        Methods("methods", "Published methods"),
        Paper("paper", "Ozdoganlar and Endres's formula"),
    }
}

/// Only an insert has a nose, and so a finish and the published methods for its chip.
pub(super) fn definition(form: EdgeForm) -> Definition {
    let mut panels = vec![Panel::new(TurningPanel::Hold, &[]), Panel::always_exported(TurningPanel::Details)];
    if form == EdgeForm::Insert {
        panels.extend([
            Panel::new(TurningPanel::Finish, &[]),
            Panel::always_exported(TurningPanel::Methods),
            Panel::new(TurningPanel::Paper, &[]),
        ]);
    }
    Definition {
        process: Process::Turning,
        home: Home::Page(|values| Ok(Box::new(TurningView::new(values)?))),
        advises: true,
        essential: &[Group::Insert, Group::Material, Group::Turn],
        further: &[Group::Machine, Group::Deflection, Group::Variation, Group::Coefficients],
        shown_if_used: verdict::CHATTER_GROUPS,
        measured: &[],
        panels,
        example: presets::turning_example,
    }
}

struct TurningView {
    cut: Turning,
    surface: Surface,
    catalogue_note: Option<Block>,
    assessment: Assessment,
}

impl TurningView {
    fn new(values: &Values) -> Result<Self> {
        let cut = Turning::new(values)?;
        Ok(Self {
            surface: finish::turned(&cut.passes.outline, cut.feed, cut.passes.depth),
            catalogue_note: Process::Turning.catalogue_note(values, cut.law.and_then(|law| law.estimate)),
            assessment: Assessment::of(values, Process::Turning)?,
            cut,
        })
    }

    fn has_nose(&self) -> bool {
        self.cut.kind.edge_form() == EdgeForm::Insert
    }

    /// With the range of an estimate.
    fn load(&self, label: &str, value: Option<f64>, quantity: Quantity) -> Answer {
        let range = self.cut.law.and_then(|law| law.estimate).map(|estimate| estimate.range);
        super::load_answer(label, value, quantity, range, self.where_deepest(), self.cut.units)
    }

    /// The load that matters is that at the deepest point, which is at the start of a revolution.
    fn where_deepest(&self) -> &'static str {
        if self.cut.eccentricity > 0.0 { "at the deepest" } else { "" }
    }

    fn finish(&self, report: &mut Report) {
        let units = self.cut.units;
        report.answers(vec![
            Answer::new("Ra", self.surface.ra, Roughness, units),
            Answer::new("Cusp height, Rz", self.surface.rz, Roughness, units),
        ]);
        report.figure(surface::figure("marks", "Feed marks", &[("Surface", &self.surface)], units));
    }
}

/// What to type into the machine.
pub(super) fn figures(cut: &Turning) -> Vec<Answer> {
    let units = cut.units;
    let speed = match cut.inwards.and_then(|inwards| inwards.held) {
        Some(held) => Answer::new("Surface speed", held.speed, Quantity::CuttingSpeed, units),
        None => Answer::new("Spindle speed", cut.rpm, Quantity::SpindleSpeed, units),
    };
    let feed = Answer::per_turn(cut.feed, units);
    if let Some(threading) = &cut.threading {
        let passes = Answer::new("Passes", threading.depths.len() as f64, Quantity::Count, units).noted("passes");
        return vec![speed, feed.with_all_digits(), passes];
    }
    let depth = cut
        .inwards
        .filter(|_| cut.kind.edge_form() == EdgeForm::Blade)
        .map_or(cut.passes.depth, |inwards| inwards.depth());
    vec![speed, feed, Answer::size("Depth", depth, units).noted("deep")]
}

impl Results for TurningView {
    fn glance(&self) -> Option<Glance> {
        Some(verdict::glance(&self.assessment, figures(&self.cut)))
    }

    fn lead(&self, report: &mut Report) {
        let units = self.cut.units;
        let passes = self.cut.passes_at(0.0);
        let loads = self.cut.loads(&passes);
        report.live_figure(PROFILES, if self.has_nose() { Handling::Zoom } else { Handling::Still });
        verdict::limits(&self.assessment, report);
        report.answers(vec![
            Answer::new("Max chip", self.cut.thickest_chip(), Length, units).noted(self.where_deepest()),
            Answer::new("Removal rate", self.cut.removal_rate(), Quantity::RemovalRate, units),
            self.load("Cutting force", loads.map(|loads| loads.cutting), Force),
            self.load("Power at tool", loads.map(|loads| loads.power), Power),
            match (&self.cut.threading, self.cut.inwards) {
                (Some(threading), _) => Answer::new("Thread depth", threading.whole_depth(), Length, units),
                (None, Some(inwards)) if !self.has_nose() => {
                    Answer::new("Time", inwards.seconds(self.cut.feed), Quantity::Time, units)
                }
                _ => Answer::new("Ideal Ra", self.surface.ra, Roughness, units),
            },
        ]);
    }

    fn summary(&self, report: &mut Report) {
        verdict::summary(&self.assessment, report);
        if self.has_nose() {
            report.warnings(&self.cut.passes_at(0.0).warnings(Method::Exact));
        }
        if let Some(warning) = self.cut.inwards.and_then(|inwards| inwards.limit_warning(self.cut.units)) {
            report.plain(warning.message);
        }
        if self.cut.kind == TurningKind::Parting && self.cut.inwards.is_some_and(|inwards| inwards.end == 0.0) {
            report.plain("Set the edge on centre, and take 30 % off the feed before the part comes free.");
        }
    }

    fn body(&self, report: &mut Report) {
        if let Some(threading) = &self.cut.threading {
            thread::passes(&self.cut, threading, report);
        }
        if let Some(inwards) = self.cut.inwards {
            report.figure(lathe::speeds(inwards, self.cut.units));
        }
        if self.cut.eccentricity > 0.0 {
            for figure in turning::revolution(&self.cut) {
                report.figure(figure);
            }
            report.blocks.push(Block::Cursor);
        }
    }

    fn details(&self, report: &mut Report) {
        let units = self.cut.units;
        let passes = self.cut.passes_at(0.0);
        let section = passes.section();
        let area = section.area();
        let edge_length = section.edge_length();
        let mean_chip = if edge_length > 0.0 { area / edge_length } else { 0.0 };
        let on_edge = format!("on {} of edge", Length.show(edge_length, units));
        let loads = self.cut.loads(&passes);
        let mut answers = vec![
            Answer::new("Chip area", area, Area, units).noted(self.where_deepest()),
            Answer::new("Mean chip", mean_chip, Length, units).noted(on_edge),
            self.load("Torque", loads.map(|loads| loads.torque), Torque),
            self.load("Feed force", loads.map(|loads| loads.feed), Force),
            self.load("Passive force", loads.map(|loads| loads.passive), Force),
        ];
        answers.extend(self.has_nose().then(|| Answer::new("Ideal Rz", self.surface.rz, Roughness, units)));
        report.answers(answers);
        verdict::assumptions(&self.assessment, report);
        report.blocks.extend(self.catalogue_note.clone());
    }

    fn panel(&self, id: &str, values: &Values, report: &mut Report) -> Result<()> {
        match TurningPanel::from_id(id) {
            Some(TurningPanel::Hold) => verdict::hold(&self.assessment, values, report),
            Some(TurningPanel::Details) => self.details(report),
            Some(TurningPanel::Finish) => self.finish(report),
            Some(TurningPanel::Methods) => methods::compared(&self.cut, report),
            Some(TurningPanel::Paper) => methods::paper(&self.cut, report),
            None => {}
        }
        Ok(())
    }

    fn live_figure(&self, id: &str, cursor: f64) -> Option<Figure> {
        let figure = || match &self.cut.threading {
            Some(threading) => lathe::thread(PROFILES, threading, self.cut.units),
            None if self.has_nose() => turning::profiles(&self.cut, cursor),
            None => lathe::blade(PROFILES, &self.cut),
        };
        (id == PROFILES).then(figure)
    }
}
