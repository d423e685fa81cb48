//! The papers' tables and figures, recomputed.

mod kumanchik;
mod lefterov;
mod li;
mod poka;
#[cfg(test)]
mod tests;

use crate::choice::Choose;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::Study;
use crate::fields::values::Values;
use crate::geometry::chip::Chip;
use crate::models::Model;
use crate::operations::milling::Cut;
use crate::page::block::Report;

/// Adds a study. Most use the paper's own cuts; Lefterov's paths and Li's forces follow `cut`.
pub(super) fn report(study: Study, cut: &Cut, report: &mut Report) -> Result<()> {
    report.heading(study.label());
    match study {
        Study::KumanchikTable1 => kumanchik::table_1(report)?,
        Study::KumanchikFig2 => kumanchik::paths(report),
        Study::KumanchikFig3 => kumanchik::limit(report),
        Study::KumanchikFig4 => kumanchik::mean_errors(report)?,
        Study::KumanchikFig5 => kumanchik::errors_by_angle(report)?,
        Study::LiFig6 => li::forces(cut, report),
        Study::LiFig7 => li::feed_and_teeth(report)?,
        Study::LiFig8 => li::radius(report)?,
        Study::LefterovPaths => lefterov::paths(cut, report),
        Study::LefterovTables => lefterov::tables(report),
        Study::PokaRake => poka::rake_and_feed(report)?,
    }
    Ok(())
}

/// The cut that goes with each study of the papers.
pub(super) fn cut_of(study: Study) -> &'static str {
    match study {
        Study::LiFig6 => {
            "diameter=16&teeth=1&vc=100&fz=0.06&ap=2&ae=16&ktc=1850&krc=720&kac=410&kte=31&kre=44&kae=3&models=circular;li-published;li-corrected"
        }
        Study::LiFig7 | Study::LiFig8 => {
            "diameter=16&teeth=4&vc=100&fz=0.2&ap=2&ae=16&models=circular;li-published;li-corrected"
        }
        Study::LefterovPaths => "diameter=15&teeth=4&vc=100&fz=0.5&ap=10&ae=3&direction=up&models=circular",
        Study::LefterovTables => "diameter=15&teeth=4&vc=100&fz=0.5&ap=10&ae=0.82&direction=up&models=circular",
        Study::PokaRake => {
            "diameter=50&teeth=1&vc=100&fz=4&ap=1&ae=50&rake=30&models=poka-m0;poka-m1;poka-circle;poka-taylor1;poka-taylor2"
        }
        Study::KumanchikTable1
        | Study::KumanchikFig2
        | Study::KumanchikFig3
        | Study::KumanchikFig4
        | Study::KumanchikFig5 => {
            "diameter=0.02in&teeth=2&rpm=15000&feed=120ipm&ap=0.01in&ae=0.02in&direction=up&models=circular;bao-tansel;kumanchik"
        }
    }
}

/// A slot with straight teeth, as the papers use.
#[derive(Clone, Copy)]
struct Slot {
    radius: f64,
    teeth: i32,
    fz: f64,
}

impl Slot {
    fn values(self) -> Result<Values> {
        let mut values = Values::default();
        values.put(Key::Diameter, 2.0 * self.radius)?;
        values.put(Key::Ae, 2.0 * self.radius)?;
        values.put(Key::Teeth, self.teeth)?;
        values.put(Key::Fz, self.fz)?;
        // The chip depends on neither of these.
        values.put(Key::Rpm, 1000.0)?;
        values.put(Key::Ap, 1.0)?;
        Ok(values)
    }

    /// The chip of its first tooth, with a radial rake in degrees.
    fn chip(self, model: Model, rake: f64) -> Result<Chip> {
        let mut values = self.values()?;
        values.put(Key::Rake, rake)?;
        values.choose(Key::Model, model);
        Ok(Cut::new(&values)?.simplified().chip(0, 0.0))
    }
}
