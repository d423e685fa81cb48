//! The Milling view's surface finish: along the feed, and across the passes.

use crate::advice::finish::{self, Surface};
use crate::advice::{feed, scallop};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{Direction, Process};
use crate::fields::quantity::Quantity::{self, Length, Roughness};
use crate::fields::quantity::Units;
use crate::fields::values::{Values, refusal};
use crate::operations::milling::Cut;
use crate::page::block::{Answer, Report, Row, cells};
use crate::page::views::verdict::offer;
use crate::plot::surface;

pub(super) fn scallop(height: f64, units: Units) -> Answer {
    Answer::new("Scallop", height, Length, units).noted("to set it, see Surface finish")
}

fn stepover_for_scallop(cut: &Cut, values: &Values, report: &mut Report) -> Result<()> {
    let Some(wanted) = values.given_number(Key::TargetScallop) else { return Ok(()) };
    let stepover = scallop::stepover(cut, wanted).map_err(|error| refusal(Key::TargetScallop, error.message))?;
    report.answers(vec![Answer::new("Stepover for it", stepover, Length, cut.units).noted("on a level floor")]);
    if cut.direction != Direction::Face && cut.ramp.is_none() {
        offer(values, Process::Milling, Key::Stepover, stepover, 3, report);
    }
    Ok(())
}

pub(super) fn panel(cut: &Cut, values: &Values, report: &mut Report) -> Result<()> {
    stepover_for_scallop(cut, values, report)?;
    let units = cut.units;
    let columns = [("Ra", Roughness), ("Rz", Roughness), ("Teeth that mark it", Quantity::Count)];
    let row = |name: &str, surface: &Surface, teeth: Option<usize>| {
        Row::new(name, cells(&[Some(surface.ra), Some(surface.rz), teeth.map(|teeth| teeth as f64)], &columns, units))
    };
    let mut rows = Vec::new();
    if let Some(across) = finish::across_passes(cut) {
        rows.push(row("Floor, across the feed", &across, None));
        report.figure(surface::figure("across", "Scallops across the feed", &[("Floor", &across)], units));
    }
    // A descending tool leaves a floor that the next pass takes away.
    if cut.ramp.is_none() {
        let floor = finish::floor(cut);
        rows.push(row("Floor, along the feed", &floor, Some(floor.marks.len())));
        if cut.is_shaped() {
            report.figure(surface::figure("floor", "Feed marks on the floor", &[("Floor", &floor)], units));
        }
    }
    if cut.direction != Direction::Face {
        let name = |cut: &Cut| if cut.direction == Direction::Up { "Wall, conventional" } else { "Wall, climb" };
        let walls = [cut, &feed::reversed(cut)].map(|cut| (name(cut), finish::wall(cut, cut.ap)));
        rows.extend(walls.iter().map(|(name, wall)| row(name, wall, Some(wall.marks.len()))));
        let walls = walls.each_ref().map(|(name, wall)| (*name, wall));
        report.figure(surface::figure("wall", "Feed marks at the top of the wall", &walls, units));
    }
    report.table("Ideal roughness", "Surface", &columns, units, rows);
    report.plain("These are the marks of the edges alone. Vibration, deflection and a built-up edge make a real surface rougher.");
    Ok(())
}
