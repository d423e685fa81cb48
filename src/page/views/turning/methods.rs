//! The published methods for the area of a turning chip, beside the exact one.

use crate::choice::Choose;
use crate::fields::quantity::Quantity::{self, Area, Length, Percent};
use crate::models::ozdoganlar::Method;
use crate::operations::turning::cut::Turning;
use crate::page::block::{Answer, Cell, Report, Row};
use crate::plot::turning;

pub(super) fn compared(cut: &Turning, report: &mut Report) {
    report.plain("The verdict and the forces use the exact area. The other methods are here for comparison.");
    report.figure(turning::errors(cut));
    table(cut, report);
}

fn table(cut: &Turning, report: &mut Report) {
    let passes = &cut.passes;
    let exact_area = passes.area(Method::Exact);
    let columns = [("Area", Area), ("Error", Percent), ("Applies to this cut", Quantity::Ratio)];
    let rows = Method::ALL.iter().map(|&method| row(cut, method, exact_area)).collect();
    report.table("Chip area by each method", "Method", &columns, cut.units, rows);

    let in_summary = passes.warnings(Method::Exact);
    for warning in passes.warnings(Method::NumericCompensation) {
        if !in_summary.contains(&warning) {
            report.plain(warning.message);
        }
    }
}

fn row(cut: &Turning, method: Method, exact_area: f64) -> Row {
    let area = cut.passes.area(method);
    let error = if exact_area > 0.0 { Cell::fixed(100.0 * (area / exact_area - 1.0), 2) } else { Cell::absent() };
    let applies = match method {
        Method::FeedTimesDepth | Method::FeedTimesPreviousDepth | Method::FeedTimesMeanDepth => "not stated",
        _ if cut.passes.warnings(method).is_empty() => "yes",
        _ => "no",
    };
    let cells = [Cell::significant(Area.convert(area, cut.units), 5), error, applies.into()];
    Row::new(method.label(), cells).drawn_with(turning::method_pen(method))
}

pub(super) fn paper(cut: &Turning, report: &mut Report) {
    let passes = &cut.passes;
    let units = cut.units;
    report.answers(vec![
        Answer::new("Transition depth", passes.transition_depth(), Length, units),
        Answer::new("Minimum depth", passes.minimum_depth(), Length, units),
        Answer::new("Equivalent feed", passes.equivalent_feed(), Length, units),
        Answer::new("Equivalent depth", passes.equivalent_depth(), Length, units),
        Answer::new("Cusp area", passes.cusp_area(), Area, units),
    ]);
    if passes.outline.lead.corner > 0.0 {
        for figure in turning::closed_form_errors(cut) {
            report.figure(figure);
        }
    }
    report.plain("After Ozdoganlar and Endres (2000). The error vanishes once both passes reach the straight edge.");
}
