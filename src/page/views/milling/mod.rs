//! The Milling view.

mod finish;
mod shop;

use super::{Definition, Home, Panel, Process, Results};
use crate::advice::machine::Machine;
use crate::choice::{Choose, choices};
use crate::error::Result;
use crate::fields::choices::Direction;
use crate::fields::quantity::{Quantity, Units};
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::milling::Analysis;
use crate::milling::Cut;
use crate::milling::pass::Width;
use crate::milling::snapshot::Snapshot;
use crate::page::block::{Action, Answer, Block, Cell, Command, Report, Row, Tone, cells};
use crate::page::presets;
use crate::plot::figure::{Figure, Handling};
use crate::plot::theme::{Ink, Pen};
use crate::plot::{chip, forces, pass, scene, section, thickness};

choices! {
    enum MillingPanel {
        Feed("feed", "Feed for a chip"),
        Hold("hold", "Will it hold?"),
        Teeth("teeth", "Runout and steady force"),
        Finish("finish", "Surface finish"),
    }
}

pub(super) fn definition() -> Definition {
    Definition {
        process: Process::Milling,
        home: Home::Page(|values| Ok(Box::new(Milling::new(values)?))),
        essential: &[Group::Tool, Group::Cut, Group::Material],
        further: &[Group::Edge, Group::Runout, Group::Coefficients, Group::Path, Group::Model],
        measured: &[],
        panels: vec![
            Panel::new(MillingPanel::Feed, &[Group::Target]),
            Panel::new(MillingPanel::Hold, &[Group::Machine, Group::Shank]),
            Panel::new(MillingPanel::Teeth, &[]),
            Panel::new(MillingPanel::Finish, &[Group::Scallop]),
        ],
        example: |_| presets::EXAMPLE,
    }
}

struct Milling {
    cut: Cut,
    shot: Snapshot,
    pinned: Option<Result<Snapshot>>,
    catalogue: Option<String>,
    machine: Option<Machine>,
}

impl Milling {
    fn new(values: &Values) -> Result<Self> {
        let cut = Cut::new(values)?;
        let pinned = values.text("pin").map(|link| Cut::from_link(link).map(|cut| Snapshot::new(&cut)));
        // Its own panel reports an error in the machine.
        let machine = Machine::new(values, &cut).ok();
        let catalogue = Process::Milling.catalogue_note(values, cut.law.and_then(|law| law.estimate));
        Ok(Self { shot: Snapshot::new(&cut), cut, pinned, catalogue, machine })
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
        load("Power", analysis.power_mean, Quantity::Power, "mean, at the tool"),
        load("Torque", analysis.torque_mean, Quantity::Torque, "mean"),
        answer("Removal rate", Some(analysis.removal_rate), Quantity::RemovalRate),
    ]
}

impl Results for Milling {
    fn summary(&self, report: &mut Report) {
        let (analysis, units) = (&self.shot.analysis, self.cut.units);
        let mut items = answers(analysis, units);
        for (item, pinned) in
            items.iter_mut().zip(self.pinned().map_or(Vec::new(), |pinned| answers(&pinned.analysis, units)))
        {
            item.note = format!("pinned {}", pinned.value.text);
        }
        if let Some(force) = &analysis.force {
            let means = [0, 1, 2].map(|axis| Cell::of(force.known_mean(axis), Quantity::Force, units));
            let value = Cell::from(means.each_ref().map(|mean| mean.text.as_str()).join(", "));
            let parts =
                forces::NAMES.into_iter().zip(means).map(|(name, mean)| (format!("Mean {name}"), mean)).collect();
            let note = if force.axial_known { "Fx, Fy, Fz" } else { "Fx, Fy, Fz; the helix's pull is unknown" };
            items.push(Answer { value, parts, ..Answer::new("Mean force", 0.0, Quantity::Force, units).noted(note) });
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
        report.answers(items);
        report.warnings(&analysis.warnings);
        self.machine.iter().for_each(|machine| shop::overload(machine, &self.cut, analysis, report));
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
        report.blocks.push(Block::Cursor);
        if shot.cut.ramp.is_some() {
            report.plain(
                "The chips and the volume of this descent are exact. The force on the tool's end is a model: \
                 its teeth are taken to reach the centre and to cut like the side. Check that the tool is made for ramping.",
            );
        } else if shot.cut.arc.is_some() {
            shop::corner(&self.cut, &shot.analysis, report);
        }
        self.tooth_table(report);
        self.catalogue.iter().for_each(|note| report.plain(note));
        report.actions(vec![Action::new(
            if self.pinned.is_some() { "Unpin" } else { "Pin this cut to compare" },
            Command::Pin,
            "",
        )]);
    }

    fn panel(&self, id: &str, values: &Values, report: &mut Report) -> Result<()> {
        match MillingPanel::from_id(id) {
            Some(MillingPanel::Feed) => shop::feed(&self.cut, values, report)?,
            Some(MillingPanel::Hold) => shop::hold(&self.cut, &self.shot.analysis, values, report)?,
            Some(MillingPanel::Teeth) => shop::teeth(&self.cut, &self.shot.analysis, report),
            Some(MillingPanel::Finish) => finish::panel(&self.cut, values, report)?,
            None => {}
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
