//! The Milling view.

mod feeds;
mod finish;
mod summary;
mod teeth;
#[cfg(test)]
mod tests;

use super::{Definition, Home, Panel, Process, Results, verdict};
use crate::advice::assess::Assessment;
use crate::choice::{Choose, choices};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::quantity::Quantity;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::models::Model;
use crate::operations::milling::Cut;
use crate::operations::milling::snapshot::Snapshot;
use crate::page::block::{Action, Answer, Block, Command, Glance, Report};
use crate::page::presets;
use crate::plot::figure::{Figure, Handling};
use crate::plot::{chip, forces, pass, scene, section, thickness};

/// The ids of the pictures that follow the cursor.
const SCENE: &str = "scene";
const CHIP: &str = "chip";
const SECTION: &str = "section";

choices! {
    enum MillingPanel {
        Feed("feed", "Feed for a chip"),
        Hold("hold", "Will it hold?"),
        Map("map", "Choose depth and width"),
        Teeth("teeth", "Runout and steady force"),
        Finish("finish", "Surface finish"),
    }
}

pub(super) fn definition() -> Definition {
    Definition {
        process: Process::Milling,
        home: Home::Page(|values| Ok(Box::new(MillingView::new(values)?))),
        advises: true,
        essential: &[Group::Tool, Group::Material, Group::Cut],
        further: &[
            Group::Machine,
            Group::Shank,
            Group::Deflection,
            Group::Edge,
            Group::Runout,
            Group::Coefficients,
            Group::Path,
            Group::Model,
        ],
        shown_if_used: &[Group::Holder, Group::Modes, Group::Estimate, Group::TestCuts],
        measured: &[],
        panels: vec![
            Panel::of_advice(MillingPanel::Hold),
            Panel::of_advice(MillingPanel::Map),
            Panel::new(MillingPanel::Feed, &[Group::Target]),
            Panel::new(MillingPanel::Teeth, &[]),
            Panel::new(MillingPanel::Finish, &[Group::Scallop]),
        ],
        example: presets::milling_example,
    }
}

struct MillingView {
    cut: Cut,
    snapshot: Snapshot,
    pinned: Option<Result<Snapshot>>,
    catalogue_note: Option<Block>,
    assessment: Assessment,
}

impl MillingView {
    fn new(values: &Values) -> Result<Self> {
        let cut = Cut::new(values)?;
        let pinned = values.text(Key::Pin).map(|link| Cut::from_link(link).map(|cut| Snapshot::new(&cut)));
        let snapshot = Snapshot::new(&cut);
        // The verdict always rests on the exact model, whichever is shown.
        let assessment = if cut.model == Model::Exact {
            Assessment::milling(values, &cut, &snapshot.analysis)?
        } else {
            Assessment::of(values, Process::Milling)?
        };
        let catalogue_note = Process::Milling.catalogue_note(values, cut.law.and_then(|law| law.estimate));
        Ok(Self { cut, snapshot, pinned, catalogue_note, assessment })
    }

    fn pinned(&self) -> Option<&Snapshot> {
        self.pinned.as_ref()?.as_ref().ok()
    }

    fn pictures(&self, report: &mut Report) {
        let Snapshot { cut, analysis, .. } = &self.snapshot;
        report.live_figure(SCENE, Handling::Zoom);
        report.figure(thickness::figure(&self.snapshot, self.pinned()));
        report.blocks.push(Block::Cursor);
        report.live_figure(CHIP, Handling::Still);
        if let Some(force) = &analysis.force {
            let pinned_force = self.pinned().and_then(|pinned| pinned.analysis.force.as_ref());
            report.figure(forces::figure(force, pinned_force, self.cut.units));
        }
        if cut.is_shaped() {
            report.live_figure(SECTION, Handling::Zoom);
        }
        // A square tool beside a wall needs no picture to say so.
        if cut.is_shaped() || cut.ramp.is_some() || analysis.scallop.is_some() {
            report.figure(pass::figure(cut));
        }
    }
}

/// What to type into the machine.
pub(super) fn figures(cut: &Cut, assessment: &Assessment) -> Vec<Answer> {
    let units = cut.units;
    let size = |label, value, after| Answer::new(label, value, Quantity::Length, units).noted(after);
    let mut figures = vec![
        Answer::new("Spindle speed", cut.rpm, Quantity::SpindleSpeed, units),
        Answer::new("Feed rate", cut.table_feed(), Quantity::TableFeed, units),
    ];
    if assessment.is_sawing {
        figures.push(size("Depth of the slit", cut.ae(), "deep"));
        figures.push(size("Width of the slit", cut.ap, "wide"));
        return figures;
    }
    figures.push(match cut.pitch() {
        Some(pitch) => size("Depth per turn", pitch, "a turn"),
        None => size("Depth", cut.ap, "deep"),
    });
    if !cut.is_slot() {
        figures.push(size("Width", cut.ae(), "wide"));
    }
    figures
}

impl Results for MillingView {
    fn glance(&self) -> Option<Glance> {
        Some(verdict::glance(&self.assessment, figures(&self.cut, &self.assessment)))
    }

    fn summary(&self, report: &mut Report) {
        summary::report(self, report);
    }

    fn body(&self, report: &mut Report) {
        let Snapshot { cut, analysis, .. } = &self.snapshot;
        self.pictures(report);
        if cut.ramp.is_some() {
            report.plain(
                "The chips and the volume of this descent are exact. The force on the tool's end is a model: \
                 its teeth are taken to reach the centre and to cut like the side. Check that the tool is made for ramping.",
            );
        } else if cut.arc.is_some() {
            feeds::in_corner(&self.cut, analysis, report);
        }
        teeth::table(analysis, self.cut.units, report);
        report.blocks.extend(self.catalogue_note.clone());
        let pin_label = if self.pinned.is_some() { "Unpin" } else { "Pin this cut to compare" };
        report.actions(vec![Action::new(pin_label, Command::Pin, "")]);
    }

    fn panel(&self, id: &str, values: &Values, report: &mut Report) -> Result<()> {
        match MillingPanel::from_id(id) {
            Some(MillingPanel::Feed) => feeds::for_chip(&self.cut, values, report)?,
            Some(MillingPanel::Hold) => verdict::hold(&self.assessment, values, report),
            Some(MillingPanel::Teeth) => teeth::panel(&self.cut, &self.snapshot.analysis, values, report),
            Some(MillingPanel::Finish) => finish::panel(&self.cut, values, report)?,
            // The session keeps the map, which outlasts the cuts that are chosen on it.
            Some(MillingPanel::Map) | None => {}
        }
        Ok(())
    }

    fn live_figure(&self, id: &str, cursor: f64) -> Option<Figure> {
        match id {
            SCENE => Some(scene::figure(&self.snapshot, cursor)),
            CHIP => Some(chip::figure(&self.snapshot, cursor)),
            SECTION => Some(section::figure(&self.snapshot, cursor)),
            _ => None,
        }
    }

    fn opening_cursor(&self) -> f64 {
        self.snapshot.telling_angle()
    }
}
