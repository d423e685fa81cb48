//! One move of the tool's tip, in mm, in the coordinates of the stock.

use crate::choice::choices;
use crate::math::Vec2;
use serde::Serialize;
use std::f64::consts::{FRAC_PI_2, TAU};

/// X, Y and Z. An axis is NaN while its place is not known, as at the start and at home.
pub(crate) type Place = [f64; 3];

pub(crate) const UNKNOWN: Place = [f64::NAN; 3];
pub(crate) const Z: usize = 2;

/// Two places nearer than this are one. Programs have at most six decimals.
pub(crate) const SAME_PLACE: f64 = 1e-7;
/// The same for the ends of an arc, in radians. It is grbl's figure.
const SAME_ANGLE: f64 = 5e-7;

pub(crate) fn is_known(place: Place) -> bool {
    place.iter().all(|axis| axis.is_finite())
}

pub(crate) fn in_plan(place: Place) -> Vec2 {
    Vec2::new(place[0], place[1])
}

pub(crate) fn between(from: Place, to: Place, share: f64) -> Place {
    std::array::from_fn(|axis| from[axis] + share * (to[axis] - from[axis]))
}

pub(crate) fn difference(from: Place, to: Place) -> Place {
    std::array::from_fn(|axis| to[axis] - from[axis])
}

pub(crate) fn dot(one: Place, other: Place) -> f64 {
    one[0] * other[0] + one[1] * other[1] + one[2] * other[2]
}

pub(crate) fn distance(from: Place, to: Place) -> f64 {
    let way = difference(from, to);
    dot(way, way).sqrt()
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
    pub from: Place,
    pub to: Place,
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
    /// Moves in work offsets whose distance is not known have different frames.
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

/// A circle, a helix, or the slight spiral that rounded coordinates make of one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    /// The two axes of its plane, so that angles run anticlockwise, and then the third.
    pub axes: [usize; 3],
    pub centre: Vec2,
    pub radii: (f64, f64),
    pub start: f64,
    /// Positive if it runs anticlockwise.
    pub turn: f64,
}

impl Arc {
    /// From one place to another about `centre`. Where both lie at one angle it is a whole circle.
    pub(crate) fn new(axes: [usize; 3], centre: Vec2, from: Place, to: Place, is_clockwise: bool) -> Self {
        let [first, last] = [from, to].map(|place| Vec2::new(place[axes[0]], place[axes[1]]) - centre);
        let sign = if is_clockwise { -1.0 } else { 1.0 };
        let angle = sign * first.cross(last).atan2(first.dot(last));
        let is_whole = angle.abs() < SAME_ANGLE || (last - first).length() < SAME_PLACE;
        let turn = if is_whole { TAU } else { angle.rem_euclid(TAU) };
        let radii = (first.length(), last.length());
        Self { axes, centre, radii, start: first.y.atan2(first.x), turn: sign * turn }
    }

    pub(crate) fn radius(&self) -> f64 {
        0.5 * (self.radii.0 + self.radii.1)
    }

    pub(crate) fn is_in_plan(&self) -> bool {
        self.axes[2] == Z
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

    pub(crate) fn is_placed(&self) -> bool {
        is_known(self.from) && is_known(self.to)
    }

    /// Its length from its ends and its arc.
    pub(crate) fn measured(&self) -> f64 {
        let way = difference(self.from, self.to).map(|axis| if axis.is_nan() { 0.0 } else { axis });
        match &self.arc {
            Some(arc) => (arc.radius() * arc.turn).hypot(way[arc.axes[2]]),
            None => dot(way, way).sqrt(),
        }
    }

    /// The place at a share of the way.
    pub(crate) fn at(&self, share: f64) -> Place {
        let mut place = between(self.from, self.to, share);
        if let Some(arc) = &self.arc {
            let (sin, cos) = (arc.start + share * arc.turn).sin_cos();
            let radius = arc.radii.0 + share * (arc.radii.1 - arc.radii.0);
            (place[arc.axes[0]], place[arc.axes[1]]) = (arc.centre.x + radius * cos, arc.centre.y + radius * sin);
        }
        place
    }

    /// The unit vector of its feed there.
    pub(crate) fn direction(&self, share: f64) -> Place {
        let mut way = difference(self.from, self.to).map(|axis| if axis.is_nan() { 0.0 } else { axis });
        if let Some(arc) = &self.arc {
            let (sin, cos) = (arc.start + share * arc.turn).sin_cos();
            (way[arc.axes[0]], way[arc.axes[1]]) = (-sin * arc.radius() * arc.turn, cos * arc.radius() * arc.turn);
        }
        let size = dot(way, way).sqrt().max(f64::MIN_POSITIVE);
        way.map(|axis| axis / size)
    }

    /// How many chords stay within `tolerance` of it.
    pub(crate) fn chords(&self, tolerance: f64) -> usize {
        const MOST: f64 = 100_000.0;
        let count = |arc: &Arc| arc.turn.abs() * (arc.radius() / (8.0 * tolerance)).sqrt().max(1.0);
        self.arc.as_deref().map_or(1.0, count).ceil().clamp(1.0, MOST) as usize
    }

    /// Its ends, and the places at which an arc reaches furthest along an axis.
    pub(crate) fn extremes(&self) -> impl Iterator<Item = Place> {
        let share = |arc: &Arc, quarter: u8| {
            (arc.turn.signum() * (f64::from(quarter) * FRAC_PI_2 - arc.start)).rem_euclid(TAU) / arc.turn.abs()
        };
        let shares = self.arc.iter().flat_map(move |arc| (0..4).map(move |quarter| share(arc, quarter)));
        shares.filter(|share| *share < 1.0).map(|share| self.at(share)).chain([self.from, self.to])
    }
}
