//! One move of the tool's tip, in mm, in the coordinates of the stock.

use super::position::Position;
use crate::choice::choices;
use crate::math::Vec2;
use serde::Serialize;
use std::f64::consts::{FRAC_PI_2, TAU};

/// X, Y and Z of a point or a direction, all of them known. A [`Position`] may lack some.
pub(crate) type Place = [f64; 3];

pub(crate) const X: usize = 0;
pub(crate) const Y: usize = 1;
pub(crate) const Z: usize = 2;

/// Two places nearer than this are one. Programs have at most six decimals.
pub(crate) const SAME_PLACE: f64 = 1e-7;
/// The same for the ends of an arc, in radians. It is grbl's figure.
const SAME_ANGLE: f64 = 5e-7;
/// It bounds the work that one arc can ask for.
const MOST_CHORDS: f64 = 100_000.0;

pub(crate) fn in_plan(place: Place) -> Vec2 {
    Vec2::new(place[X], place[Y])
}

pub(crate) fn between(from: Place, to: Place, share: f64) -> Place {
    std::array::from_fn(|axis| from[axis] + share * (to[axis] - from[axis]))
}

pub(crate) fn difference(from: Place, to: Place) -> Place {
    std::array::from_fn(|axis| to[axis] - from[axis])
}

pub(crate) fn dot(first: Place, second: Place) -> f64 {
    first[X] * second[X] + first[Y] * second[Y] + first[Z] * second[Z]
}

pub(crate) fn length_of(way: Place) -> f64 {
    dot(way, way).sqrt()
}

pub(crate) fn distance(from: Place, to: Place) -> f64 {
    length_of(difference(from, to))
}

/// How a move runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum MoveKind {
    /// At the machine's own speed.
    Rapid,
    /// Straight, at a feed.
    Line,
    /// On a circle or a helix, at a feed.
    Arc,
}

choices! {
    /// Why a move's feed is not to be changed.
    pub(crate) enum Hold {
        Plunge("plunge", "plunges"),
        Retract("retract", "moves straight up out of a hole"),
        Reversed("reversed", "moves after M4"),
        Cycle("cycle", "drilling and tapping cycles"),
        Subprogram("subprogram", "subprograms"),
        Computed("computed", "computed and inverse-time feeds"),
        Optional("optional", "lines under block delete"),
        Unproved("unproved", "moves that block delete may change"),
        LongLine("long-line", "lines that a new F would make too long for grbl"),
        Unjudged("unjudged", "moves whose load is not known"),
        Kept("kept", "the tools that you have chosen"),
        Idle("idle", "tools that never touch the stock"),
        Handover("handover", "moves that hand their F on to a line that cannot take one"),
    }
}

/// What a move is part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Plain,
    /// A rapid after a tool change, before Z is given. The machine may have lifted the tool.
    AfterChange,
    Drilling,
    Tapping,
    /// It cuts upwards, out of a height map's sight.
    BackBoring,
}

/// The side of the programmed path on which the tool runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    On,
    Left,
    Right,
}

/// The F word that is in force.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct FeedWord {
    pub line: u32,
    pub hold: Option<Hold>,
    /// True if, since the last feed move, something else may have used that F: a probe, or a line under block delete.
    pub follows_handover: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Move {
    pub line: u32,
    pub tool: u32,
    pub from: Position,
    pub to: Position,
    pub arc: Option<Box<Arc>>,
    /// Of the axes whose way is known.
    pub length: f64,
    /// In mm/min; zero for a rapid.
    pub feed: f64,
    /// Zero while the spindle stands, and negative while it runs backwards.
    pub rpm: f64,
    pub word: FeedWord,
    pub role: Role,
    pub side: Side,
    pub is_incremental: bool,
    pub is_inch: bool,
    /// Moves in work offsets whose distance is not known have different coordinate frames.
    pub frame: u8,
    /// How many times, before it, the program has ended what is known of the stock.
    pub resets: u32,
    /// False after a stop or a tool change, until the axes that it moves have been given again.
    pub has_sure_start: bool,
}

/// A line that sends X or Y to a place that only the machine knows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Departure {
    pub line: u32,
    /// The line of the last move, and the height at which that left the tool.
    pub after: u32,
    pub height: f64,
}

/// The plane of arcs, by its axes. Angles run anticlockwise from the first axis to the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ArcPlane {
    pub first: usize,
    pub second: usize,
    /// The axis along which a helix rises.
    pub normal: usize,
}

impl ArcPlane {
    pub(crate) const XY: Self = Self { first: X, second: Y, normal: Z };
    /// Seen from +Y, the angle runs from Z to X.
    pub(crate) const ZX: Self = Self { first: Z, second: X, normal: Y };
    pub(crate) const YZ: Self = Self { first: Y, second: Z, normal: X };

    /// The point in this plane, if both of its axes are known.
    pub(crate) fn point(self, position: Position) -> Option<Vec2> {
        Some(Vec2::new(position.axis(self.first)?, position.axis(self.second)?))
    }
}

/// The way round an arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sense {
    Clockwise,
    Anticlockwise,
}

/// A circle, a helix, or the slight spiral that rounded coordinates make of one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    pub plane: ArcPlane,
    pub centre: Vec2,
    pub start_radius: f64,
    pub end_radius: f64,
    pub start_angle: f64,
    /// In radians; positive if it runs anticlockwise.
    pub turn: f64,
}

impl Arc {
    /// From one point of its plane to another about `centre`. Where both lie at one angle it is a whole circle.
    pub(crate) fn new(plane: ArcPlane, centre: Vec2, from: Vec2, to: Vec2, sense: Sense) -> Self {
        let start = from - centre;
        let end = to - centre;
        let sign = if sense == Sense::Clockwise { -1.0 } else { 1.0 };
        let angle = sign * start.cross(end).atan2(start.dot(end));
        let is_whole = angle.abs() < SAME_ANGLE || (end - start).length() < SAME_PLACE;
        let turn = if is_whole { TAU } else { angle.rem_euclid(TAU) };
        Self {
            plane,
            centre,
            start_radius: start.length(),
            end_radius: end.length(),
            start_angle: start.y.atan2(start.x),
            turn: sign * turn,
        }
    }

    pub(crate) fn radius(&self) -> f64 {
        0.5 * (self.start_radius + self.end_radius)
    }

    pub(crate) fn is_in_plan(&self) -> bool {
        self.plane.normal == Z
    }

    fn angle_at(&self, share: f64) -> f64 {
        self.start_angle + share * self.turn
    }

    /// The share of the way at which it first comes to `angle`. It is above 1 if the arc ends before that.
    fn share_at(&self, angle: f64) -> f64 {
        (self.turn.signum() * (angle - self.start_angle)).rem_euclid(TAU) / self.turn.abs()
    }
}

impl Move {
    pub(crate) fn is_rapid(&self) -> bool {
        self.feed == 0.0
    }

    pub(crate) fn kind(&self) -> MoveKind {
        match self.arc {
            _ if self.is_rapid() => MoveKind::Rapid,
            Some(_) => MoveKind::Arc,
            None => MoveKind::Line,
        }
    }

    /// At its feed. A rapid takes none.
    pub(crate) fn seconds(&self) -> f64 {
        if self.is_rapid() { 0.0 } else { 60.0 * self.length / self.feed }
    }

    /// True if both ends are known.
    pub(crate) fn is_placed(&self) -> bool {
        self.from.is_known() && self.to.is_known()
    }

    /// The height of its lower end, among those that are known.
    pub(crate) fn lower_end(&self) -> Option<f64> {
        self.from.min(self.to).z()
    }

    /// How far apart its ends lie, seen from above.
    pub(crate) fn span_in_plan(&self) -> Option<f64> {
        Some((self.to.in_plan()? - self.from.in_plan()?).length())
    }

    /// Its length from its ends and its arc.
    pub(crate) fn measured_length(&self) -> f64 {
        let way = self.from.way_to(self.to);
        match &self.arc {
            Some(arc) => (arc.radius() * arc.turn).hypot(way[arc.plane.normal]),
            None => length_of(way),
        }
    }

    /// The place at a share of the way, if the move is placed.
    pub(crate) fn at(&self, share: f64) -> Option<Place> {
        self.position_at(share).known()
    }

    fn position_at(&self, share: f64) -> Position {
        let mut position = self.from.towards(self.to, share);
        if let Some(arc) = &self.arc {
            let (sin, cos) = arc.angle_at(share).sin_cos();
            let radius = arc.start_radius + share * (arc.end_radius - arc.start_radius);
            position.set(arc.plane.first, Some(arc.centre.x + radius * cos));
            position.set(arc.plane.second, Some(arc.centre.y + radius * sin));
        }
        position
    }

    /// The unit vector of its feed at a share of the way.
    pub(crate) fn direction(&self, share: f64) -> Place {
        let mut way = self.from.way_to(self.to);
        if let Some(arc) = &self.arc {
            let (sin, cos) = arc.angle_at(share).sin_cos();
            way[arc.plane.first] = -sin * arc.radius() * arc.turn;
            way[arc.plane.second] = cos * arc.radius() * arc.turn;
        }
        let length = length_of(way).max(f64::MIN_POSITIVE);
        way.map(|axis| axis / length)
    }

    /// How many chords stay within `tolerance` of it.
    pub(crate) fn chords(&self, tolerance: f64) -> usize {
        let Some(arc) = &self.arc else { return 1 };
        // A chord over the angle θ lies r θ² / 8 inside its arc.
        let per_radian = (arc.radius() / (8.0 * tolerance)).sqrt().max(1.0);
        (arc.turn.abs() * per_radian).ceil().clamp(1.0, MOST_CHORDS) as usize
    }

    /// Its ends, and the positions at which an arc reaches furthest along an axis.
    pub(crate) fn extremes(&self) -> impl Iterator<Item = Position> {
        let quarters = |arc| (0..4).map(move |quarter| Arc::share_at(arc, f64::from(quarter) * FRAC_PI_2));
        let shares = self.arc.as_deref().into_iter().flat_map(quarters).filter(|share| *share < 1.0);
        shares.map(|share| self.position_at(share)).chain([self.from, self.to])
    }

    /// Those of its [`Self::extremes`] that are known.
    pub(crate) fn known_extremes(&self) -> impl Iterator<Item = Place> {
        self.extremes().filter_map(Position::known)
    }
}
