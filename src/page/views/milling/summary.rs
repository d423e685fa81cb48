//! The Milling view's warnings.

use super::MillingView;
use crate::fields::choices::Direction;
use crate::fields::quantity::Quantity::Length;
use crate::operations::milling::pass::Width;
use crate::operations::milling::{Analysis, Cut};
use crate::page::block::{Report, Tone};
use crate::page::views::verdict;
use crate::warning::WarningCode;

/// A shaped tool that falls short of its given width by more than this share of it earns a note.
const NOTABLE_SHORTFALL: f64 = 0.05;

pub(super) fn report(view: &MillingView, report: &mut Report) {
    let analysis = &view.snapshot.analysis;
    verdict::summary(&view.assessment, report);
    // The verdict has said that already.
    report.warnings(analysis.warnings.iter().filter(|warning| warning.kind != WarningCode::BeyondFlute));
    explain_width(&view.cut, analysis, report);
    if let Some(Err(error)) = &view.pinned {
        report.note(Tone::Warning, format!("The pinned cut cannot be shown. {error}"));
    }
}

/// A shallow cut with a shaped tool does not reach the full diameter, and so is narrower than its given width.
fn explain_width(cut: &Cut, analysis: &Analysis, report: &mut Report) {
    let Width::Radial(ae) = cut.width else { return };
    let shortfall = 0.5 * (cut.diameter() - analysis.effective_diameter);
    if shortfall > NOTABLE_SHORTFALL * ae && cut.direction != Direction::Face && !cut.is_slot() {
        report.plain(format!(
            "The width of cut is measured from the full diameter. For a width at the top of this cut, add {} to it. \
             Beside an earlier pass of this tool, choose the pass Stepover.",
            Length.show(shortfall, cut.units)
        ));
    }
}
