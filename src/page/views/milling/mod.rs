//! The Milling view.

mod answers;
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
use crate::operations::milling::snapshot::Snapshot;
use crate::operations::milling::{Analysis, Cut};
use crate::page::block::{Action, Answer, Block, Command, Glance, Report};
use crate::page::presets;
use crate::plot::figure::{Figure, Handling};
use crate::plot::{chip, forces, in_cut, pass, scene, section, thickness};
use crate::warning::WarningCode;

/// The ids of the pictures that follow the cursor.
const SCENE: &str = "scene";
const CHIP: &str = "chip";
const SECTION: &str = "section";

choices! {
    enum MillingPanel {
        Hold("hold", "Largest safe cut"),
        Map("map", "Choose depth and width"),
        Details("details", "Mean forces, teeth and assumptions"),
        Scale("scale", "The chip up close and to scale"),
        Feed("feed", "Feed for a chip"),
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
            Panel::new(MillingPanel::Hold, &[]),
            Panel::new(MillingPanel::Map, &[]),
            Panel::always_exported(MillingPanel::Details),
            Panel::new(MillingPanel::Scale, &[]),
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
        report.figure(thickness::figure(&self.snapshot, self.pinned()));
        if let Some(force) = &analysis.force {
            let pinned_force = self.pinned().and_then(|pinned| pinned.analysis.force.as_ref());
            report.figure(forces::figure(force, pinned_force, self.cut.units));
        }
        report.blocks.push(Block::Cursor);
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
    let size = |label, value, after| Answer::size(label, value, units).noted(after);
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
        let mut glance = verdict::glance(&self.assessment, figures(&self.cut, &self.assessment));
        // The loads allow for it, but it wears the tool, and a phone shows the warning only below the form.
        let Analysis { warnings, teeth, .. } = &self.snapshot.analysis;
        if warnings.iter().any(|warning| warning.kind == WarningCode::ToothIdle) {
            let cutting = teeth.iter().filter(|tooth| tooth.share > 0.0).count();
            glance.unchecked.insert_str(0, &format!("Runout leaves {cutting} of {} teeth cutting. ", teeth.len()));
        }
        Some(glance)
    }

    fn lead(&self, report: &mut Report) {
        report.live_figure(in_cut::ID, Handling::Still);
        verdict::limits(&self.assessment, report);
        report.answers(answers::leading(self));
    }

    fn summary(&self, report: &mut Report) {
        summary::report(self, report);
    }

    fn body(&self, report: &mut Report) {
        let Snapshot { cut, analysis, .. } = &self.snapshot;
        self.pictures(report);
        if cut.ramp.is_some() {
            report.plain(
                "The chips and the volume of this descent are exact. The force on the tool's end is an estimate, \
                 for teeth that reach the centre and cut like the side. Check that the tool is made for ramping.",
            );
        } else if cut.arc.is_some() {
            feeds::in_corner(&self.cut, analysis, report);
        }
        let pin_label = if self.pinned.is_some() { "Unpin" } else { "Pin this cut to compare" };
        report.actions(vec![Action::new(pin_label, Command::Pin, "")]);
    }

    fn details(&self, report: &mut Report) {
        report.answers(answers::further(self));
        verdict::assumptions(&self.assessment, report);
        teeth::table(&self.snapshot.analysis, self.cut.units, report);
        report.blocks.extend(self.catalogue_note.clone());
    }

    fn panel(&self, id: &str, values: &Values, report: &mut Report) -> Result<()> {
        match MillingPanel::from_id(id) {
            Some(MillingPanel::Feed) => feeds::for_chip(&self.cut, values, report)?,
            Some(MillingPanel::Hold) => verdict::hold(&self.assessment, values, report),
            Some(MillingPanel::Details) => self.details(report),
            Some(MillingPanel::Scale) => {
                report.live_figure(SCENE, Handling::Zoom);
                report.live_figure(CHIP, Handling::Still);
                report.blocks.push(Block::Cursor);
            }
            Some(MillingPanel::Teeth) => teeth::panel(&self.cut, &self.snapshot.analysis, values, report),
            Some(MillingPanel::Finish) => finish::panel(&self.cut, values, report)?,
            // The session keeps the map, which outlasts the cuts that are chosen on it.
            Some(MillingPanel::Map) | None => {}
        }
        Ok(())
    }

    fn live_figure(&self, id: &str, cursor: f64) -> Option<Figure> {
        match id {
            in_cut::ID => Some(in_cut::figure(&self.snapshot, cursor)),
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
