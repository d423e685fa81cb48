//! The Turning view, for turning and boring.

mod methods;

use super::{Definition, Home, Panel, Process, Results, verdict};
use crate::advice::assess::Assessment;
use crate::advice::finish::{self, Surface};
use crate::choice::{Choose, choices};
use crate::error::Result;
use crate::fields::quantity::Quantity::{self, Area, Force, Length, Power, Roughness, Torque};
use crate::fields::quantity::Units;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::models::ozdoganlar::Method;
use crate::operations::turning::cut::Turning;
use crate::page::block::{Answer, Block, Glance, Report};
use crate::page::presets;
use crate::plot::figure::{Figure, Handling};
use crate::plot::{surface, turning};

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

pub(super) fn definition() -> Definition {
    Definition {
        process: Process::Turning,
        home: Home::Page(|values| Ok(Box::new(TurningView::new(values)?))),
        advises: true,
        essential: &[Group::Insert, Group::Material, Group::Turn],
        further: &[Group::Machine, Group::Deflection, Group::Variation, Group::Coefficients],
        shown_if_used: verdict::CHATTER_GROUPS,
        measured: &[],
        panels: vec![
            Panel::new(TurningPanel::Hold, &[]),
            Panel::always_exported(TurningPanel::Details),
            Panel::new(TurningPanel::Finish, &[]),
            Panel::always_exported(TurningPanel::Methods),
            Panel::new(TurningPanel::Paper, &[]),
        ],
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
    let unit = if units == Units::Inch { "in/rev" } else { "mm/rev" };
    vec![
        Answer::new("Spindle speed", cut.rpm, Quantity::SpindleSpeed, units),
        Answer { unit, ..Answer::new("Feed per turn", cut.feed, Length, units) },
        Answer::size("Depth", cut.passes.depth, units).noted("deep"),
    ]
}

impl Results for TurningView {
    fn glance(&self) -> Option<Glance> {
        Some(verdict::glance(&self.assessment, figures(&self.cut)))
    }

    fn lead(&self, report: &mut Report) {
        let units = self.cut.units;
        let passes = self.cut.passes_at(0.0);
        let loads = self.cut.loads(&passes);
        report.live_figure(PROFILES, Handling::Zoom);
        verdict::limits(&self.assessment, report);
        report.answers(vec![
            Answer::new("Max chip", passes.section().largest_thickness(), Length, units).noted(self.where_deepest()),
            Answer::new("Removal rate", self.cut.removal_rate(), Quantity::RemovalRate, units),
            self.load("Cutting force", loads.map(|loads| loads.cutting), Force),
            self.load("Power at tool", loads.map(|loads| loads.power), Power),
            Answer::new("Ideal Ra", self.surface.ra, Roughness, units),
        ]);
    }

    fn summary(&self, report: &mut Report) {
        verdict::summary(&self.assessment, report);
        report.warnings(&self.cut.passes_at(0.0).warnings(Method::Exact));
    }

    fn body(&self, report: &mut Report) {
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
        report.answers(vec![
            Answer::new("Chip area", area, Area, units).noted(self.where_deepest()),
            Answer::new("Mean chip", mean_chip, Length, units).noted(on_edge),
            self.load("Torque", self.cut.loads(&passes).map(|loads| loads.torque), Torque),
            Answer::new("Ideal Rz", self.surface.rz, Roughness, units),
        ]);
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
        (id == PROFILES).then(|| turning::profiles(&self.cut, cursor))
    }
}
