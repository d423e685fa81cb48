//! The Turning view, for turning and boring.

use super::{Definition, Home, Panel, Process, Results, verdict};
use crate::advice::assess::Assessment;
use crate::advice::finish::{self, Surface};
use crate::choice::{Choose, choices};
use crate::error::Result;
use crate::fields::quantity::Quantity::{self, Area, Force, Length, Percent, Roughness};
use crate::fields::quantity::Units;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::models::ozdoganlar::Method;
use crate::operations::turning::cut::Turning;
use crate::page::block::{Answer, Block, Cell, Glance, Report, Row};
use crate::page::presets;
use crate::plot::figure::{Figure, Handling};
use crate::plot::{surface, turning};

/// The id of the picture that follows the cursor.
const PROFILES: &str = "profiles";

choices! {
    enum TurningPanel {
        Hold("hold", "Will it hold?"),
        Finish("finish", "Surface finish"),
        Paper("paper", "Ozdoganlar and Endres: the closed form's error"),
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
            Panel::of_advice(TurningPanel::Hold),
            Panel::new(TurningPanel::Finish, &[]),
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

    fn method_table(&self, report: &mut Report) {
        let passes = &self.cut.passes;
        let exact_area = passes.area(Method::Exact);
        let columns = [("Area", Area), ("Error", Percent), ("Within its limits", Quantity::Ratio)];
        let rows = Method::ALL.iter().map(|&method| self.method_row(method, exact_area)).collect();
        report.table("Chip area by each method", "Method", &columns, self.cut.units, rows);

        let in_summary = passes.warnings(Method::Exact);
        for warning in passes.warnings(Method::NumericCompensation) {
            if !in_summary.contains(&warning) {
                report.plain(warning.message);
            }
        }
    }

    fn method_row(&self, method: Method, exact_area: f64) -> Row {
        let passes = &self.cut.passes;
        let area = passes.area(method);
        let error = if exact_area > 0.0 { Cell::fixed(100.0 * (area / exact_area - 1.0), 2) } else { Cell::absent() };
        let within_limits = match method {
            Method::FeedTimesDepth | Method::FeedTimesPreviousDepth | Method::FeedTimesMeanDepth => "none stated",
            _ if passes.warnings(method).is_empty() => "yes",
            _ => "no",
        };
        let cells = [Cell::significant(Area.convert(area, self.cut.units), 5), error, within_limits.into()];
        Row::new(method.label(), cells).drawn_with(turning::method_pen(method))
    }

    fn finish(&self, report: &mut Report) {
        let units = self.cut.units;
        report.answers(vec![
            Answer::new("Ra", self.surface.ra, Roughness, units),
            Answer::new("Cusp height, Rz", self.surface.rz, Roughness, units),
        ]);
        report.figure(surface::figure("marks", "Feed marks", &[("Surface", &self.surface)], units));
    }

    fn paper(&self, report: &mut Report) {
        let passes = &self.cut.passes;
        let units = self.cut.units;
        report.answers(vec![
            Answer::new("Transition depth", passes.transition_depth(), Length, units),
            Answer::new("Minimum depth", passes.minimum_depth(), Length, units),
            Answer::new("Equivalent feed", passes.equivalent_feed(), Length, units),
            Answer::new("Equivalent depth", passes.equivalent_depth(), Length, units),
            Answer::new("Cusp area", passes.cusp_area(), Area, units),
        ]);
        if passes.outline.lead.corner > 0.0 {
            for figure in turning::closed_form_errors(&self.cut) {
                report.figure(figure);
            }
        }
        report
            .plain("After Ozdoganlar and Endres (2000). The error vanishes once both passes reach the straight edge.");
    }
}

/// What to type into the machine.
pub(super) fn figures(cut: &Turning) -> Vec<Answer> {
    let units = cut.units;
    let unit = if units == Units::Inch { "in/rev" } else { "mm/rev" };
    vec![
        Answer::new("Spindle speed", cut.rpm, Quantity::SpindleSpeed, units),
        Answer { unit, ..Answer::new("Feed per turn", cut.feed, Length, units) },
        Answer::new("Depth", cut.passes.depth, Length, units).noted("deep"),
    ]
}

impl Results for TurningView {
    fn glance(&self) -> Option<Glance> {
        Some(verdict::glance(&self.assessment, figures(&self.cut)))
    }

    fn summary(&self, report: &mut Report) {
        let cut = &self.cut;
        let units = cut.units;
        // The load that matters is that at the deepest point.
        let passes = cut.passes_at(0.0);
        let section = passes.section();
        let loads = cut.loads(&passes);
        let area = section.area();
        let edge_length = section.edge_length();
        let mean_chip = if edge_length > 0.0 { area / edge_length } else { 0.0 };
        let deepest = if cut.eccentricity > 0.0 { "at the deepest" } else { "" };
        let range = cut.law.and_then(|law| law.estimate).map(|estimate| estimate.range);
        let load = |label, value, quantity| super::load_answer(label, value, quantity, range, deepest, units);
        let roughness = format!("cusp Rz {}", Roughness.show(self.surface.rz, units));
        verdict::summary(&self.assessment, report);
        report.answers(vec![
            Answer::new("Chip area", area, Area, units).noted(deepest),
            Answer::new("Max chip", section.largest_thickness(), Length, units).noted(deepest),
            Answer::new("Mean chip", mean_chip, Length, units)
                .noted(format!("on {} of edge", Length.show(edge_length, units))),
            load("Cutting force", loads.map(|loads| loads.cutting), Force),
            load("Power at tool", loads.map(|loads| loads.power), Quantity::Power),
            load("Torque", loads.map(|loads| loads.torque), Quantity::Torque),
            Answer::new("Removal rate", cut.removal_rate(), Quantity::RemovalRate, units),
            Answer::new("Ideal Ra", self.surface.ra, Roughness, units).noted(roughness),
        ]);
        report.warnings(&passes.warnings(Method::Exact));
    }

    fn body(&self, report: &mut Report) {
        report.live_figure(PROFILES, Handling::Zoom);
        report.figure(turning::errors(&self.cut));
        if self.cut.eccentricity > 0.0 {
            for figure in turning::revolution(&self.cut) {
                report.figure(figure);
            }
            report.blocks.push(Block::Cursor);
        }
        self.method_table(report);
        report.blocks.extend(self.catalogue_note.clone());
    }

    fn panel(&self, id: &str, values: &Values, report: &mut Report) -> Result<()> {
        match TurningPanel::from_id(id) {
            Some(TurningPanel::Hold) => verdict::hold(&self.assessment, values, report),
            Some(TurningPanel::Finish) => self.finish(report),
            Some(TurningPanel::Paper) => self.paper(report),
            None => {}
        }
        Ok(())
    }

    fn live_figure(&self, id: &str, cursor: f64) -> Option<Figure> {
        (id == PROFILES).then(|| turning::profiles(&self.cut, cursor))
    }
}
