//! The Turning view, for turning and boring.

use super::View;
use super::block::{Answer, Block, Cell, Report, Row};
use super::milling::catalogue_note;
use crate::collect::CollectVec;
use crate::cut::quantity::Quantity::{self, Area, Force, Length, Percent, Roughness};
use crate::cut::turning::Turning;
use crate::cut::values::Values;
use crate::error::Result;
use crate::models::ozdoganlar::{METHODS, Method};
use crate::plot::figure::{Figure, Handling};
use crate::plot::{surface, turning};
use crate::shop::finish::{self, Surface};

pub struct TurningView {
    cut: Turning,
    surface: Surface,
    catalogue: Option<String>,
}

impl TurningView {
    pub fn new(values: &Values) -> Result<Self> {
        let cut = Turning::new(values)?;
        Ok(Self {
            surface: finish::turned(&cut.passes.outline, cut.feed, cut.passes.depth),
            cut,
            catalogue: catalogue_note(values, "insertRake"),
        })
    }

    fn method_table(&self, report: &mut Report) {
        let (passes, units) = (&self.cut.passes, self.cut.units);
        let exact = passes.area(Method::Exact);
        let rows = METHODS.iter().enumerate().map(|(index, (method, _, label))| {
            let area = passes.area(*method);
            let error = if exact > 0.0 { Cell::fixed(100.0 * (area / exact - 1.0), 2) } else { "–".into() };
            let holds = match method {
                Method::FeedTimesDepth | Method::FeedTimesPreviousDepth | Method::FeedTimesMeanDepth => "none stated",
                _ if passes.warnings(*method).is_empty() => "yes",
                _ => "no",
            };
            Row::new(*label, [Cell::significant(Area.convert(area, units), 5), error, holds.into()])
                .drawn_with(turning::method_pen(index))
        });
        report.table(
            "Chip area by each method",
            "Method",
            &[("Area", Area), ("Error", Percent), ("Within its limits", Quantity::Ratio)],
            units,
            rows.collect_vec(),
        );
        let general = passes.warnings(Method::Exact);
        passes
            .warnings(Method::NumericCompensation)
            .into_iter()
            .filter(|warning| !general.contains(warning))
            .for_each(|warning| report.plain(warning.message));
    }
}

impl View for TurningView {
    fn summary(&self, report: &mut Report) {
        let (cut, units) = (&self.cut, self.cut.units);
        // The load that matters is that at the deepest point.
        let passes = cut.passes_at(0.0);
        let (section, loads) = (passes.section(), cut.loads(&passes));
        let (area, length) = (section.area(), section.edge_length());
        let deepest = if cut.eccentricity > 0.0 { "at the deepest" } else { "" };
        let note = if loads.is_none() {
            "needs a material"
        } else if self.catalogue.is_some() {
            "estimate"
        } else {
            deepest
        };
        let load = |label, index: usize, quantity| {
            Answer::new(label, loads.map(|loads| loads[index]), quantity, units).noted(note)
        };
        let roughness = format!("cusp Rz {}", Roughness.show(self.surface.rz, units));
        report.answers(vec![
            Answer::new("Chip area", area, Area, units).noted(deepest),
            Answer::new("Max chip", section.largest_thickness(), Length, units).noted(deepest),
            Answer::new("Mean chip", if length > 0.0 { area / length } else { 0.0 }, Length, units)
                .noted(format!("on {} of edge", Length.show(length, units))),
            load("Cutting force", 0, Force),
            load("Power", 3, Quantity::Power),
            load("Torque", 2, Quantity::Torque),
            Answer::new("Ideal Ra", self.surface.ra, Roughness, units).noted(roughness),
        ]);
        report.warnings(&passes.warnings(Method::Exact));
    }

    fn body(&self, report: &mut Report) {
        report.live_figure("profiles", Handling::Zoom);
        report.figure(turning::errors(&self.cut));
        if self.cut.eccentricity > 0.0 {
            turning::revolution(&self.cut).into_iter().for_each(|figure| report.figure(figure));
            report.blocks.push(Block::Cursor);
        }
        self.method_table(report);
        self.catalogue.iter().for_each(|note| report.plain(note));
    }

    fn panel(&self, id: &str, _: &Values, report: &mut Report) -> Result<()> {
        let (passes, units) = (&self.cut.passes, self.cut.units);
        if id == "finish" {
            report.answers(vec![
                Answer::new("Ra", self.surface.ra, Roughness, units),
                Answer::new("Cusp height, Rz", self.surface.rz, Roughness, units),
            ]);
            report.figure(surface::figure("marks", "Feed marks", &[("Surface", &self.surface)], units));
            return Ok(());
        }
        report.answers(vec![
            Answer::new("Transition depth", passes.transition_depth(), Length, units),
            Answer::new("Minimum depth", passes.minimum_depth(), Length, units),
            Answer::new("Equivalent feed", passes.equivalent_feed(), Length, units),
            Answer::new("Equivalent depth", passes.equivalent_depth(), Length, units),
            Answer::new("Cusp area", passes.cusp_area(), Area, units),
        ]);
        if passes.outline.lead.corner > 0.0 {
            turning::closed_form_errors(&self.cut).into_iter().for_each(|figure| report.figure(figure));
        }
        report
            .plain("After Ozdoganlar and Endres (2000). The error vanishes once both passes reach the straight edge.");
        Ok(())
    }

    fn live_figure(&self, id: &str, cursor: f64) -> Option<Figure> {
        (id == "profiles").then(|| turning::profiles(&self.cut, cursor))
    }
}
