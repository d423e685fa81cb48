//! The Milling view.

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
use crate::plot::{chip, forces, scene, section, thickness};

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
            Panel::new(MillingPanel::Finish, &[]),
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
        Ok(Self { shot: Snapshot::new(&cut), cut, pinned, catalogue: Process::Milling.catalogue_note(values), machine })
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

/// `is_estimate` is true if the forces come from the catalogue.
fn answers(analysis: &Analysis, is_estimate: bool, units: Units) -> Vec<Answer> {
    let answer = |label: &str, value: Option<f64>, quantity| Answer::new(label, value, quantity, units);
    let of_load = |note| match analysis.force {
        None => "needs a material",
        Some(_) if is_estimate => "estimate",
        Some(_) => note,
    };
    vec![
        answer("Max chip", Some(analysis.h_max), Quantity::Length)
            .noted(format!("{:.0} % of fz", 100.0 * analysis.h_max / analysis.fz)),
        answer("Mean chip", Some(analysis.h_mean), Quantity::Length),
        answer("Peak force", analysis.force.as_ref().map(|force| force.peak), Quantity::Force)
            .noted(of_load("on the tool")),
        answer("Power", analysis.power_mean, Quantity::Power).noted(of_load("mean, at the tool")),
        answer("Torque", analysis.torque_mean, Quantity::Torque).noted(of_load("mean")),
        answer("Removal rate", Some(analysis.removal_rate), Quantity::RemovalRate),
    ]
}

impl Results for Milling {
    fn summary(&self, report: &mut Report) {
        let (analysis, units) = (&self.shot.analysis, self.cut.units);
        let mut items = answers(analysis, self.catalogue.is_some(), units);
        for (item, pinned) in
            items.iter_mut().zip(self.pinned().map_or(Vec::new(), |pinned| answers(&pinned.analysis, false, units)))
        {
            item.note = format!("pinned {}", pinned.value.text);
        }
        if let Some(force) = &analysis.force {
            let value = Cell::from(force.mean.map(|mean| Quantity::Force.digits(mean, units)).join(", "));
            let part = |(name, mean)| (format!("Mean {name}"), Cell::of(mean, Quantity::Force, units));
            let parts = forces::NAMES.into_iter().zip(force.mean).map(part).collect();
            items.push(Answer {
                value,
                parts,
                ..Answer::new("Mean force", 0.0, Quantity::Force, units).noted("Fx, Fy, Fz")
            });
        }
        if analysis.effective_diameter != self.cut.diameter() {
            let speed = format!("at {}", Quantity::CuttingSpeed.show(analysis.effective_vc, units));
            items.push(
                Answer::new("Effective diameter", analysis.effective_diameter, Quantity::Length, units).noted(speed),
            );
        }
        report.answers(items);
        report.warnings(&analysis.warnings);
        self.machine.iter().for_each(|machine| shop::overload(machine, &self.cut, analysis, report));
        let short = 0.5 * (self.cut.diameter() - analysis.effective_diameter);
        if matches!(self.cut.width, Width::Radial(ae) if short > 0.05 * ae)
            && self.cut.direction != Direction::Face
            && !self.cut.is_slot()
        {
            report.plain(format!("The width of cut is measured from the full diameter. For a width at the top of this cut, add {} to it.", Quantity::Length.show(short, units)));
        }
        if let Some(Err(error)) = &self.pinned {
            report.note(Tone::Warning, format!("The pinned cut cannot be shown. {error}"));
        }
    }

    fn body(&self, report: &mut Report) {
        let (shot, pinned) = (&self.shot, self.pinned());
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
            report.figure(shop::floor_figure(&shot.cut));
        }
        report.blocks.push(Block::Cursor);
        if shot.cut.arc.is_some() {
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
            Some(MillingPanel::Finish) => shop::finish(&self.cut, report),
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
