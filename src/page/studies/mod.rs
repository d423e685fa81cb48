//! The papers' tables and figures, recomputed.

mod kumanchik;
mod lefterov;
mod li;
mod poka;
#[cfg(test)]
mod tests;

use super::block::Report;
use crate::cut::milling::Cut;
use crate::cut::table::STUDIES;
use crate::error::Result;
use crate::geometry::chip::Chip;

/// Adds the study `id`. Most use the paper's own cuts; Lefterov's paths and Li's forces follow `cut`.
pub fn report(id: &str, cut: &Cut, report: &mut Report) -> Result<()> {
    report.heading(STUDIES.iter().find(|study| study.id == id).map_or(id, |study| study.label));
    match id {
        "kumanchik-table1" => kumanchik::table_1(report)?,
        "kumanchik-fig2" => kumanchik::paths(report),
        "kumanchik-fig3" => kumanchik::limit(report),
        "kumanchik-fig4" => kumanchik::mean_errors(report)?,
        "kumanchik-fig5" => kumanchik::errors_by_angle(report)?,
        "li-fig6" => li::forces(cut, report),
        "li-fig7" => li::feed_and_teeth(report)?,
        "li-fig8" => li::radius(report)?,
        "lefterov-paths" => lefterov::paths(cut, report),
        "lefterov-tables" => lefterov::tables(report),
        _ => poka::rake_and_feed(report)?,
    }
    Ok(())
}

/// A slot with straight teeth, and whatever `more` fields of a link add.
fn slot(radius: f64, teeth: usize, fz: f64, more: &str) -> Result<Cut> {
    Cut::from_link(&format!("diameter={0}&ae={0}&teeth={teeth}&fz={fz}&rpm=1000&ap=1&{more}", 2.0 * radius))
}

/// The chip of a slot's first tooth.
fn slot_chip(radius: f64, teeth: usize, fz: f64, more: &str) -> Result<Chip> {
    Ok(slot(radius, teeth, fz, more)?.simplified().chip(0, 0.0))
}
