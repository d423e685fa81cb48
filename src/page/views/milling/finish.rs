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

const COLUMNS: [(&str, Quantity); 3] = [("Ra", Roughness), ("Rz", Roughness), ("Teeth that mark it", Quantity::Count)];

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
    let mut rows = Vec::new();
    if let Some(across) = finish::across_passes(cut) {
        rows.push(row("Floor, across the feed", &across, None, units));
        report.figure(surface::figure("across", "Scallops across the feed", &[("Floor", &across)], units));
    }
    // A descending tool leaves a floor that the next pass takes away.
    if cut.ramp.is_none() {
        let floor = finish::floor(cut);
        rows.push(row("Floor, along the feed", &floor, Some(floor.marks.len()), units));
        if cut.is_shaped() {
            report.figure(surface::figure("floor", "Feed marks on the floor", &[("Floor", &floor)], units));
        }
    }
    if cut.direction != Direction::Face {
        rows.extend(walls(cut, report));
    }
    report.table("Ideal roughness", "Surface", &COLUMNS, units, rows);
    report.plain(
        "These are the marks of the edges alone. Vibration, deflection and a built-up edge make a real surface rougher.",
    );
    Ok(())
}

/// Draws the wall of this cut beside that of the opposite direction, and returns their rows.
fn walls(cut: &Cut, report: &mut Report) -> [Row; 2] {
    let name = |cut: &Cut| if cut.direction == Direction::Up { "Wall, conventional" } else { "Wall, climb" };
    let reversed = feed::reversed(cut);
    let wall = finish::wall(cut, cut.ap);
    let reversed_wall = finish::wall(&reversed, reversed.ap);
    let walls = [(name(cut), &wall), (name(&reversed), &reversed_wall)];
    report.figure(surface::figure("wall", "Feed marks at the top of the wall", &walls, cut.units));
    walls.map(|(name, wall)| row(name, wall, Some(wall.marks.len()), cut.units))
}

fn row(name: &str, surface: &Surface, marking_teeth: Option<usize>, units: Units) -> Row {
    let values = [Some(surface.ra), Some(surface.rz), marking_teeth.map(|teeth| teeth as f64)];
    Row::new(name, cells(&values, &COLUMNS, units))
}
