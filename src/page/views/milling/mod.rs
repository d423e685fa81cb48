//! The Milling view.

mod finish;
mod shop;
#[cfg(test)]
mod tests;

use super::{Definition, Home, Panel, Process, Results, verdict};
use crate::advice::assess::Assessment;
use crate::choice::{Choose, choices};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::Direction;
use crate::fields::quantity::{Quantity, Units};
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::models::Model;
use crate::operations::milling::Analysis;
use crate::operations::milling::Cut;
use crate::operations::milling::pass::Width;
use crate::operations::milling::snapshot::Snapshot;
use crate::page::block::{Action, Answer, Block, Command, Glance, Report, Row, Tone, cells};
use crate::page::presets;
use crate::plot::figure::{Figure, Handling};
use crate::plot::theme::{Ink, Pen};
use crate::plot::{chip, forces, pass, scene, section, thickness};
use crate::warning::WarningCode;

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
        home: Home::Page(|values| Ok(Box::new(Milling::new(values)?))),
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
        borrowed: verdict::CHATTER_GROUPS,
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

struct Milling {
    cut: Cut,
    shot: Snapshot,
    pinned: Option<Result<Snapshot>>,
    catalogue: Option<Block>,
    assessment: Assessment,
}

impl Milling {
    fn new(values: &Values) -> Result<Self> {
        let cut = Cut::new(values)?;
        let pinned = values.text(Key::Pin).map(|link| Cut::from_link(link).map(|cut| Snapshot::new(&cut)));
        let shot = Snapshot::new(&cut);
        let assessment = match cut.model {
            Model::Exact => Assessment::milling(values, &cut, &shot.analysis),
            _ => Assessment::of(values, Process::Milling),
        }?;
        let catalogue = Process::Milling.catalogue_note(values, cut.law.and_then(|law| law.estimate));
        Ok(Self { shot, cut, pinned, catalogue, assessment })
    }

    fn pinned(&self) -> Option<&Snapshot> {
        self.pinned.as_ref()?.as_ref().ok()
    }

    fn tooth_table(&self, report: &mut Report) {
        use Quantity::{Angle, Area, Length, Percent};
        let units = self.cut.units;
        let columns = [
            ("Entry", Angle),
            ("Exit", Angle),
            ("Max chip", Length),
            ("At", Angle),
            ("Mean chip", Length),
            ("Area", Area),
            ("Load", Percent),
        ];
        let rows = self.shot.analysis.teeth.iter().enumerate().map(|(index, tooth)| {
            let values = [
                tooth.entry,
                tooth.exit,
                Some(tooth.h_max),
                tooth.h_max_angle,
                Some(tooth.h_mean),
                Some(tooth.area),
                Some(100.0 * tooth.share),
            ];
            Row::new((index + 1).to_string(), cells(&values, &columns, units)).drawn_with(Pen::new(Ink::Series(index)))
        });
        let caption = match self.shot.analysis.height {
            0.0 => "By tooth".into(),
            height => format!(
                "By tooth, {} up the tool, where the chip is thickest; the load is over the whole depth",
                Length.show(height, units)
            ),
        };
        report.table(caption, "Tooth", &columns, units, rows.collect());
    }
}

fn answers(analysis: &Analysis, units: Units) -> Vec<Answer> {
    let answer = |label: &str, value: Option<f64>, quantity| Answer::new(label, value, quantity, units);
    let force = analysis.force.as_ref();
    let load = |label, value, quantity, note| {
        super::load(label, value, quantity, force.and_then(|force| force.range), note, units)
    };
    vec![
        answer("Max chip", Some(analysis.h_max), Quantity::Length)
            .noted(format!("{:.0} % of fz", 100.0 * analysis.h_max / analysis.fz)),
        answer("Mean chip", Some(analysis.h_mean), Quantity::Length),
        load("Peak force", force.map(|force| force.peak), Quantity::Force, "on the tool"),
        load("Power at tool", analysis.power_mean, Quantity::Power, "mean"),
        load("Torque", analysis.torque_mean, Quantity::Torque, "mean"),
        answer("Removal rate", Some(analysis.removal_rate), Quantity::RemovalRate),
    ]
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
        figures.extend([size("Depth of the slit", cut.ae(), "deep"), size("Width of the slit", cut.ap, "wide")]);
        return figures;
    }
    let depth =
        cut.pitch().map_or_else(|| size("Depth", cut.ap, "deep"), |pitch| size("Depth per turn", pitch, "a turn"));
    figures.push(depth);
    figures.extend((!cut.is_slot()).then(|| size("Width", cut.ae(), "wide")));
    figures
}

impl Results for Milling {
    fn glance(&self) -> Option<Glance> {
        Some(verdict::glance(&self.assessment, figures(&self.cut, &self.assessment)))
    }

    fn summary(&self, report: &mut Report) {
        let (analysis, units) = (&self.shot.analysis, self.cut.units);
        let mut items = answers(analysis, units);
        for (item, pinned) in
            items.iter_mut().zip(self.pinned().map_or(Vec::new(), |pinned| answers(&pinned.analysis, units)))
        {
            item.note = format!("pinned {}", pinned.value.text);
        }
        if let Some(force) = &analysis.force {
            let upward = if force.axial_known { "up the spindle" } else { "the helix's pull is unknown" };
            for (axis, note) in ["along the feed", "to its left", upward].into_iter().enumerate() {
                let label = format!("Mean {}", forces::NAMES[axis]);
                items.push(Answer::new(label, force.known_mean(axis), Quantity::Force, units).noted(note));
            }
        }
        if analysis.effective_diameter != self.cut.diameter() {
            let speed = format!("at {}", Quantity::CuttingSpeed.show(analysis.effective_vc, units));
            items.push(
                Answer::new("Effective diameter", analysis.effective_diameter, Quantity::Length, units).noted(speed),
            );
        }
        items.extend(analysis.scallop.map(|height| finish::scallop(height, units)));
        items.extend(
            analysis
                .end_chip
                .map(|chip| Answer::new("End chip", chip, Quantity::Length, units).noted("its force is only a model")),
        );
        verdict::summary(&self.assessment, report);
        report.answers(items);
        // The verdict has said that already.
        report.warnings(analysis.warnings.iter().filter(|warning| warning.kind != WarningCode::BeyondFlute));
        let short = 0.5 * (self.cut.diameter() - analysis.effective_diameter);
        if matches!(self.cut.width, Width::Radial(ae) if short > 0.05 * ae)
            && self.cut.direction != Direction::Face
            && !self.cut.is_slot()
        {
            report.plain(format!("The width of cut is measured from the full diameter. For a width at the top of this cut, add {} to it. Beside an earlier pass of this tool, choose the pass Stepover.", Quantity::Length.show(short, units)));
        }
        if let Some(Err(error)) = &self.pinned {
            report.note(Tone::Warning, format!("The pinned cut cannot be shown. {error}"));
        }
    }

    fn body(&self, report: &mut Report) {
        let (shot, analysis, pinned) = (&self.shot, &self.shot.analysis, self.pinned());
        report.live_figure("scene", Handling::Zoom);
        report.figure(thickness::figure(shot, pinned));
        report.blocks.push(Block::Cursor);
        report.live_figure("chip", Handling::Still);
        if let Some(force) = &shot.analysis.force {
            report.figure(forces::figure(
                force,
                pinned.and_then(|pinned| pinned.analysis.force.as_ref()),
                self.cut.units,
            ));
        }
        if shot.cut.is_shaped() {
            report.live_figure("section", Handling::Zoom);
        }
        // A square tool beside a wall needs no picture to say so.
        if shot.cut.is_shaped() || shot.cut.ramp.is_some() || analysis.scallop.is_some() {
            report.figure(pass::figure(&shot.cut));
        }
        if shot.cut.ramp.is_some() {
            report.plain(
                "The chips and the volume of this descent are exact. The force on the tool's end is a model: \
                 its teeth are taken to reach the centre and to cut like the side. Check that the tool is made for ramping.",
            );
        } else if shot.cut.arc.is_some() {
            shop::corner(&self.cut, &shot.analysis, report);
        }
        self.tooth_table(report);
        report.blocks.extend(self.catalogue.clone());
        report.actions(vec![Action::new(
            if self.pinned.is_some() { "Unpin" } else { "Pin this cut to compare" },
            Command::Pin,
            "",
        )]);
    }

    fn panel(&self, id: &str, values: &Values, report: &mut Report) -> Result<()> {
        match MillingPanel::from_id(id) {
            Some(MillingPanel::Feed) => shop::feed(&self.cut, values, report)?,
            Some(MillingPanel::Hold) => verdict::hold(&self.assessment, values, report),
            Some(MillingPanel::Teeth) => shop::teeth(&self.cut, &self.shot.analysis, values, report),
            Some(MillingPanel::Finish) => finish::panel(&self.cut, values, report)?,
            // The session keeps the map, which outlasts the cuts that are chosen on it.
            Some(MillingPanel::Map) | None => {}
        }
        Ok(())
    }

    fn live_figure(&self, id: &str, cursor: f64) -> Option<Figure> {
        match id {
            "scene" => Some(scene::figure(&self.shot, cursor)),
            "chip" => Some(chip::figure(&self.shot, cursor)),
            "section" => Some(section::figure(&self.shot, cursor)),
            _ => None,
        }
    }

    fn opening_cursor(&self) -> f64 {
        self.shot.telling_angle()
    }
}
