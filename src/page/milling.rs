//! The Milling view.

use super::block::{Action, Answer, Block, Cell, Report, Row, Tone, cells};
use super::{View, shop};
use crate::analysis::Analysis;
use crate::analysis::snapshot::Snapshot;
use crate::collect::CollectVec;
use crate::cut::milling::{Cut, Direction};
use crate::cut::quantity::{Quantity, Units};
use crate::cut::values::Values;
use crate::error::Result;
use crate::force::materials;
use crate::plot::figure::{Figure, Handling};
use crate::plot::theme::{Ink, Pen};
use crate::plot::{chip, forces, scene, section, thickness};
use crate::shop::machine::Machine;

/// Where the forces come from, if that is the catalogue alone. `rake` is the key of the field that corrects them.
pub fn catalogue_note(values: &Values, rake: &str) -> Option<String> {
    let entry = materials::find(values.text("material")?).filter(|_| values.only(&["coefficients"]).is_empty())?;
    let caution = "The geometry is exact. Catalogue forces are estimates: sources differ by up to a factor of two.";
    Some(format!("{caution} {}. {}", entry.label(), entry.provenance(values.number(rake).ok()?)))
}

pub struct Milling {
    cut: Cut,
    shot: Snapshot,
    pinned: Option<Result<Snapshot>>,
    catalogue: Option<String>,
    machine: Option<Machine>,
}

impl Milling {
    pub fn new(values: &Values) -> Result<Self> {
        let cut = Cut::new(values)?;
        let pinned = values.text("pin").map(|link| Cut::from_link(link).map(|cut| Snapshot::new(&cut)));
        // Its own panel reports an error in the machine.
        let machine = Machine::new(values, &cut).ok();
        Ok(Self { shot: Snapshot::new(&cut), cut, pinned, catalogue: catalogue_note(values, "rake"), machine })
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
        report.table(caption, "Tooth", &columns, units, rows.collect_vec());
    }
}

fn answers(analysis: &Analysis, units: Units) -> Vec<Answer> {
    let answer = |label: &str, value: Option<f64>, quantity| Answer::new(label, value, quantity, units);
    vec![
        answer("Max chip", Some(analysis.h_max), Quantity::Length),
        answer("Mean chip", Some(analysis.h_mean), Quantity::Length),
        answer("Peak force", analysis.force.as_ref().map(|force| force.peak), Quantity::Force),
        answer("Power", analysis.power_mean, Quantity::Power),
        answer("Torque", analysis.torque_mean, Quantity::Torque),
        answer("Removal rate", Some(analysis.removal_rate), Quantity::RemovalRate),
    ]
}

impl View for Milling {
    fn summary(&self, report: &mut Report) {
        let (analysis, units) = (&self.shot.analysis, self.cut.units);
        let mut items = answers(analysis, units);
        items[0].note = format!("{:.0} % of fz", 100.0 * analysis.h_max / analysis.fz);
        for (index, note) in [(2, "on the tool"), (3, "mean, at the tool"), (4, "mean")] {
            items[index].note = if analysis.force.is_none() {
                "needs a material"
            } else if self.catalogue.is_some() {
                "estimate"
            } else {
                note
            }
            .into();
        }
        for (item, pinned) in
            items.iter_mut().zip(self.pinned().map_or(Vec::new(), |pinned| answers(&pinned.analysis, units)))
        {
            item.note = format!("pinned {}", pinned.value.text);
        }
        if let Some(force) = &analysis.force {
            let value = Cell::from(force.mean.map(|mean| Quantity::Force.digits(mean, units)).join(", "));
            let part = |(name, mean)| (format!("Mean {name}"), Cell::of(mean, Quantity::Force, units));
            let parts = forces::NAMES.into_iter().zip(force.mean).map(part).collect_vec();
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
        if short > 0.05 * self.cut.ae && self.cut.direction != Direction::Face && !self.cut.is_slot() {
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
            "pin",
            "",
        )]);
    }

    fn panel(&self, id: &str, values: &Values, report: &mut Report) -> Result<()> {
        match id {
            "feed" => shop::feed(&self.cut, values, report)?,
            "hold" => shop::hold(&self.cut, &self.shot.analysis, values, report)?,
            "teeth" => shop::teeth(&self.cut, &self.shot.analysis, report),
            _ => shop::finish(&self.cut, report),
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
