//! A thread's passes, as a programmer needs them.

use crate::fields::quantity::Quantity::{Area, Force, Length};
use crate::fields::quantity::Units;
use crate::operations::turning::cut::Turning;
use crate::operations::turning::threading::Threading;
use crate::page::block::{Cell, Report, Row};

pub(super) fn passes(cut: &Turning, threading: &Threading, report: &mut Report) {
    let units = cut.units;
    let decimals = if units == Units::Inch { 4 } else { 3 };
    let length = |value| Cell::fixed(Length.convert(value, units), decimals);
    let outwards = if cut.is_inside { 2.0 } else { -2.0 };
    let mut rows = Vec::new();
    for (passes, number) in threading.passes().zip(1..) {
        let cells = [
            length(passes.depth - passes.previous_depth),
            length(passes.depth),
            length(cut.diameter + outwards * passes.depth),
            Cell::of(passes.section().area(), Area, units),
            Cell::of(cut.loads(&passes).map(|loads| loads.cutting), Force, units),
        ];
        rows.push(Row::new(format!("{number}"), cells));
    }
    let columns = [("Infeed", Length), ("Depth", Length), ("Diameter", Length), ("Chip", Area), ("Force", Force)];
    report.table(format!("The passes of {}", threading.thread.name()), "Pass", &columns, units, rows);
    report
        .plain("The depth is that of a full-profile insert. Check the size with a gauge before you unclamp the part.");
}
