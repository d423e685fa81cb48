//! G2 and G3: an arc from its centre or its radius.

use super::codes::has_spare_p;
use super::interpreter::{Interpreter, Step};
use super::words::Block;
use crate::fields::choices::Controller::{Fanuc, Haas};
use crate::fields::quantity::{Quantity, Units};
use crate::math::Vec2;
use crate::program::motion::{Arc, SAME_PLACE, Sense};
use crate::program::position::Position;
use std::f64::consts::TAU;

/// An arc's radii may differ by this many mm, which three decimals of an inch need.
const RADIUS_ERROR: f64 = 0.075;
/// Those of a large arc may differ by this share.
const RADIUS_ERROR_SHARE: f64 = 0.001;
const MOST_TURNS: f64 = 1000.0;

impl Interpreter<'_> {
    pub(super) fn arc(&mut self, block: &Block, to: Position, sense: Sense) -> Step<Arc> {
        let Some((start, end)) = self.plane.point(self.position).zip(self.plane.point(to)) else {
            return Err("the arc starts from a place that is not known. Move to its start first.".into());
        };
        let centre = self.centre(block, start, end, sense)?;
        let mut arc = Arc::new(self.plane, centre, start, end, sense);
        check_radii(&arc, self.units)?;
        let turns = self.turns(block)?;
        if turns > 1.0 {
            arc.turn += (TAU * (turns - 1.0)).copysign(arc.turn);
        }
        Ok(arc)
    }

    /// From I, J and K, or from R.
    fn centre(&mut self, block: &Block, start: Vec2, end: Vec2, sense: Sense) -> Step<Vec2> {
        let plane = self.plane;
        let ijk = [self.size(block, b'I')?, self.size(block, b'J')?, self.size(block, b'K')?];
        if ijk[plane.normal].is_some_and(|across| across != 0.0) && !self.has_absolute_centres {
            let letter = ["I", "J", "K"][plane.normal];
            return Err(format!("{letter} does not lie in the arc's plane. Is G17, G18 or G19 missing?"));
        }
        let radius = self.size(block, b'R')?;
        match (radius, ijk[plane.first], ijk[plane.second]) {
            (Some(radius), None, None) => centre_by_radius(start, end, radius, sense),
            (None, None, None) => Err("the arc has neither a centre nor a radius.".into()),
            (Some(_), ..) => Err("the arc has both a centre and a radius.".into()),
            (None, Some(first), Some(second)) if self.has_absolute_centres => {
                let origin = self.origin()?;
                Ok(Vec2::new(first + origin[plane.first], second + origin[plane.second]))
            }
            _ if self.has_absolute_centres => Err("under G90.1 an arc needs both coordinates of its centre.".into()),
            (None, first, second) => Ok(start + Vec2::new(first.unwrap_or(0.0), second.unwrap_or(0.0))),
        }
    }

    /// LinuxCNC counts turns with P, unless that is for another code.
    fn turns(&mut self, block: &Block) -> Step<f64> {
        let Some(turns) = block.value(b'P').filter(|_| has_spare_p(block)) else { return Ok(1.0) };
        if turns.fract() != 0.0 || !(1.0..=MOST_TURNS).contains(&turns) {
            return Err(format!("P{turns} is no number of turns from 1 to {MOST_TURNS}."));
        }
        if turns == 1.0 {
            return Ok(turns);
        }
        let difference = "P counts an arc's turns on LinuxCNC, Mach3 and grbl, but not on Fanuc or Haas.";
        self.by_control(difference, |control| match control {
            Fanuc | Haas => None,
            _ => Some(turns),
        })
    }
}

fn check_radii(arc: &Arc, units: Units) -> Step {
    let tolerance = RADIUS_ERROR.max(RADIUS_ERROR_SHARE * arc.start_radius);
    if (arc.start_radius - arc.end_radius).abs() > tolerance || arc.start_radius < SAME_PLACE {
        let start = Quantity::Length.show(arc.start_radius, units);
        let end = Quantity::Length.show(arc.end_radius, units);
        return Err(format!(
            "the arc starts {start} from its centre and ends {end} from it. If its centres are absolute, add G90.1."
        ));
    }
    Ok(())
}

/// A negative radius asks for the longer way round.
fn centre_by_radius(start: Vec2, end: Vec2, radius: f64, sense: Sense) -> Step<Vec2> {
    let chord = end - start;
    let half_chord = 0.5 * chord.length();
    if half_chord < SAME_PLACE {
        return Err("a whole circle cannot be given by its radius. Give its centre.".into());
    }
    if half_chord > radius.abs() + RADIUS_ERROR {
        return Err("the arc's radius is too small to reach its end.".into());
    }
    let from_chord = (radius * radius - half_chord * half_chord).max(0.0).sqrt();
    let lies_right = (sense == Sense::Clockwise) == (radius > 0.0);
    let to_left = if lies_right { -from_chord } else { from_chord };
    Ok(start + chord * 0.5 + left_of(chord) * (0.5 * to_left / half_chord))
}

/// Turned a quarter anticlockwise.
pub(super) fn left_of(direction: Vec2) -> Vec2 {
    Vec2::new(-direction.y, direction.x)
}
