//! G41 and G42: from a part's outline to the path of the tool's centre.
//!
//! The first move ends square to the start of the second, as in Fanuc's type A. The tool rolls round an outer corner, and
//! stops short in an inner one.

use super::arcs::left_of;
use crate::math::Vec2;
use crate::program::motion::{Arc, ArcPlane, Move, SAME_PLACE, Sense, Side, in_plan};
use std::f64::consts::{PI, TAU};

/// A gap or an overlap of less than this many mm at a corner comes from rounding.
const SMOOTH: f64 = 0.005;

/// The shares of a move's way at its two ends.
const START: f64 = 0.0;
const END: f64 = 1.0;

/// A line at which the tool cannot follow, and why.
pub(super) struct Misfit {
    pub line: usize,
    pub why: &'static str,
}

impl Misfit {
    fn at(programmed: &Move, why: &'static str) -> Self {
        Self { line: programmed.line as usize, why }
    }
}

/// The moves of the centre of one tool.
pub(super) fn compensated(moves: &[Move], radius: f64) -> Result<Vec<Move>, Misfit> {
    let mut path = Vec::with_capacity(moves.len());
    // Where the centre is, while that is not where the program has it.
    let mut centre: Option<Vec2> = None;
    for (index, programmed) in moves.iter().enumerate() {
        let has_known_start = programmed.from.in_plan().is_some();
        let start = centre.take().filter(|_| has_known_start);
        let is_offset = programmed.side != Side::On || start.is_some();
        let Some(corner) = programmed.to.in_plan().filter(|_| is_offset) else {
            path.push(programmed.clone());
            continue;
        };
        if has_known_start && !goes_sideways(programmed) {
            centre = start;
            path.push(match start {
                Some(point) => redrawn(programmed, start, point),
                None => programmed.clone(),
            });
            continue;
        }
        if programmed.arc.is_some() && (start.is_none() || programmed.side == Side::On) {
            return Err(Misfit::at(programmed, "compensation starts or ends on an arc"));
        }
        if programmed.side == Side::On {
            path.push(redrawn(programmed, start, corner));
            continue;
        }
        let to_left = if programmed.side == Side::Left { radius } else { -radius };
        let offset_move = OffsetMove { programmed, start, corner, to_left };
        centre = Some(offset_move.add_to(&mut path, &moves[index + 1..])?);
    }
    Ok(path)
}

/// A move under G41 or G42 that goes sideways.
struct OffsetMove<'a> {
    programmed: &'a Move,
    /// Where the centre starts. The move that leads in has none, and starts as programmed.
    start: Option<Vec2>,
    /// Where the programmed move ends.
    corner: Vec2,
    /// How far the centre runs to the left of the programmed path.
    to_left: f64,
}

/// How the centre passes the corner between two moves.
struct Joint {
    /// Where the first move ends.
    end: Vec2,
    /// Round an outer corner it then rolls to here.
    roll_to: Option<Vec2>,
}

impl Joint {
    fn at(end: Vec2) -> Self {
        Self { end, roll_to: None }
    }
}

impl OffsetMove<'_> {
    /// Adds the centre's moves, and returns where they end.
    fn add_to(&self, path: &mut Vec<Move>, later_moves: &[Move]) -> Result<Vec2, Misfit> {
        let Some(Joint { end, roll_to }) = self.joint(later_moves) else {
            return Err(Misfit::at(self.programmed, "the tool does not fit its corner"));
        };
        let of_centre = redrawn(self.programmed, self.start, end);
        if !self.fits(&of_centre, end) {
            return Err(Misfit::at(self.programmed, "this move is too short or too tight for the tool"));
        }
        path.push(of_centre);
        if let Some(roll_to) = roll_to {
            path.push(self.roll(end, roll_to));
        }
        Ok(roll_to.unwrap_or(end))
    }

    /// The centre's place at the corner, while it heads that way.
    fn beside_corner(&self, heading: Vec2) -> Vec2 {
        self.corner + left_of(heading) * self.to_left
    }

    /// There is none if the tool does not fit into an inner corner.
    fn joint(&self, later_moves: &[Move]) -> Option<Joint> {
        let mut on_same_side = later_moves.iter().take_while(|later| later.side == self.programmed.side);
        let arriving = heading(self.programmed, END);
        let square_end = self.beside_corner(arriving);
        let Some(next) = on_same_side.find(|later| goes_sideways(later)) else {
            let has_heading = self.programmed.from.in_plan().is_some();
            return Some(Joint::at(if has_heading { square_end } else { self.corner }));
        };
        let leaving = heading(next, START);
        let next_start = self.beside_corner(leaving);
        if self.start.is_none() || (next_start - square_end).length() < SMOOTH {
            return Some(Joint::at(next_start));
        }
        let is_outer_corner = arriving.cross(leaving) * self.to_left <= SAME_PLACE;
        if is_outer_corner {
            return Some(Joint { end: square_end, roll_to: Some(next_start) });
        }
        let track = Track::new(self.programmed, square_end, arriving);
        let next_track = Track::new(next, next_start, leaving);
        track.crossing(next_track, self.corner).map(Joint::at)
    }

    /// False if the centre would run backwards, or if the lead-in is shorter than the radius.
    fn fits(&self, of_centre: &Move, end: Vec2) -> bool {
        if let Some(arc) = &self.programmed.arc
            && let Some(offset_arc) = &of_centre.arc
        {
            let radius = arc.radius() - self.to_left * arc.turn.signum();
            return radius > -SMOOTH && offset_arc.turn * arc.turn >= 0.0;
        }
        match self.start {
            None => self.programmed.span_in_plan().is_none_or(|lead_in| lead_in > self.to_left.abs() - SMOOTH),
            Some(start) => (end - start).dot(heading(self.programmed, START)) > -SMOOTH,
        }
    }

    /// The way round an outer corner.
    fn roll(&self, from: Vec2, to: Vec2) -> Move {
        let mut roll = Move {
            from: self.programmed.to.with_plan(from),
            to: self.programmed.to.with_plan(to),
            arc: None,
            ..self.programmed.clone()
        };
        if !roll.is_rapid() {
            let sense = if self.to_left > 0.0 { Sense::Clockwise } else { Sense::Anticlockwise };
            roll.arc = Some(Box::new(Arc::new(ArcPlane::XY, self.corner, from, to, sense)));
        }
        roll.word.follows_handover = false;
        roll.length = roll.measured_length();
        roll
    }
}

/// The unit vector of a move in plan, at a share of its way.
fn heading(programmed: &Move, share: f64) -> Vec2 {
    let way = in_plan(programmed.direction(share));
    way * (1.0 / way.length())
}

fn goes_sideways(programmed: &Move) -> bool {
    programmed.arc.is_some() || programmed.span_in_plan().is_some_and(|span| span > SAME_PLACE)
}

/// The same move between other points in plan. With no `start` it starts where it did.
fn redrawn(programmed: &Move, start: Option<Vec2>, end: Vec2) -> Move {
    let mut redrawn = Move { to: programmed.to.with_plan(end), ..programmed.clone() };
    if let Some(start) = start {
        redrawn.from = programmed.from.with_plan(start);
        if let Some(arc) = &mut redrawn.arc {
            move_ends(arc, start, end);
        }
    }
    redrawn.length = redrawn.measured_length();
    redrawn
}

/// Gives an arc other ends about the same centre.
fn move_ends(arc: &mut Arc, start: Vec2, end: Vec2) {
    let to_start = start - arc.centre;
    let to_end = end - arc.centre;
    // An arc as tight as the tool shrinks to a point, whose angles mean nothing.
    if to_start.length() > SMOOTH {
        let start_shift = least_turn(arc.start_angle, to_start);
        let end_shift = least_turn(arc.start_angle + arc.turn, to_end);
        arc.start_angle += start_shift;
        arc.turn = arc.turn + end_shift - start_shift;
    }
    arc.start_radius = to_start.length();
    arc.end_radius = to_end.length();
}

/// From an angle to a direction, within half a turn either way.
fn least_turn(angle: f64, direction: Vec2) -> f64 {
    (direction.y.atan2(direction.x) - angle + PI).rem_euclid(TAU) - PI
}

/// The line or the circle on which the centre runs beside a move.
#[derive(Clone, Copy)]
enum Track {
    Line(Line),
    Circle(Circle),
}

#[derive(Clone, Copy)]
struct Line {
    point: Vec2,
    /// A unit vector.
    heading: Vec2,
}

#[derive(Clone, Copy)]
struct Circle {
    centre: Vec2,
    radius: f64,
}

impl Track {
    /// The one through `point`, where the move has this heading.
    fn new(programmed: &Move, point: Vec2, heading: Vec2) -> Self {
        match &programmed.arc {
            Some(arc) => Self::Circle(Circle { centre: arc.centre, radius: (point - arc.centre).length() }),
            None => Self::Line(Line { point, heading }),
        }
    }

    /// Where two tracks cross, nearest to `corner`.
    fn crossing(self, other: Self, corner: Vec2) -> Option<Vec2> {
        let crossing = match (self, other) {
            (Self::Line(line), Self::Line(other)) => line.meets_line(other),
            (Self::Line(line), Self::Circle(circle)) | (Self::Circle(circle), Self::Line(line)) => {
                line.meets_circle(circle, corner)
            }
            (Self::Circle(circle), Self::Circle(other)) => circle.radical_line(other).meets_circle(circle, corner),
        };
        // Tracks that miss each other divide by zero, or take the root of a negative number.
        crossing.length().is_finite().then_some(crossing)
    }
}

impl Line {
    fn meets_line(self, other: Self) -> Vec2 {
        let along = (other.point - self.point).cross(other.heading) / self.heading.cross(other.heading);
        self.point + self.heading * along
    }

    /// The crossing that is nearer to `corner`.
    fn meets_circle(self, circle: Circle, corner: Vec2) -> Vec2 {
        let foot = self.point + self.heading * (circle.centre - self.point).dot(self.heading);
        let to_foot = foot - circle.centre;
        let half_chord = (circle.radius * circle.radius - to_foot.dot(to_foot)).sqrt();
        foot + self.heading * half_chord.copysign((corner - foot).dot(self.heading))
    }
}

impl Circle {
    /// The line on which both crossings of two circles lie.
    fn radical_line(self, other: Self) -> Line {
        let apart = (other.centre - self.centre).length();
        let towards = (other.centre - self.centre) * (1.0 / apart);
        let along = (apart * apart + self.radius * self.radius - other.radius * other.radius) / (2.0 * apart);
        Line { point: self.centre + towards * along, heading: left_of(towards) }
    }
}
