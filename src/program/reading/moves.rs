//! The moves of one line: rapids, lines and arcs, and the codes that take axes without being a move.

use super::codes::{FeedMode, Meaning, Motion, Once, PLAN, has_spare_p, meaning};
use super::flow::too_many_moves;
use super::interpreter::{Interpreter, Step};
use super::words::Block;
use crate::fields::choices::Controller::{Fanuc, Grbl, Haas, LinuxCnc, Mach3};
use crate::fields::quantity::{Quantity, Units};
use crate::input_limits::{COORDINATE, MOVES};
use crate::math::Vec2;
use crate::program::motion::{Arc, Departure, FeedWord, Hold, Move, Place, Role, SAME_PLACE, Side, UNKNOWN, Z, dot};
use crate::warning::WarningCode;
use std::f64::consts::TAU;

/// An arc's radii may differ by this many mm, which three decimals of an inch need, or by this share.
const RADIUS_ERROR: (f64, f64) = (0.075, 0.001);
const MOST_TURNS: f64 = 1000.0;

/// Where a line goes.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub to: Place,
    /// The way there, which can be known from an unknown place. Zero where it is not.
    pub way: Place,
    /// False if it moves an axis that may not stand where the last move left it.
    pub has_sure_start: bool,
}

/// Each axis that a line names, with its size.
pub(super) fn named(sizes: [Option<f64>; 3]) -> impl Iterator<Item = (usize, f64)> {
    sizes.into_iter().enumerate().filter_map(|(axis, size)| Some((axis, size?)))
}

/// Whether a line names X, Y and Z.
pub(super) fn is_named(block: &Block) -> [bool; 3] {
    [b'X', b'Y', b'Z'].map(|letter| block.word(letter).is_some())
}

impl Interpreter<'_> {
    pub(super) fn make_moves(&mut self, block: &Block, once: Option<Once>) -> Step {
        if let Some(once) = once {
            self.run_once(block, once)?;
            if once != Once::Dwell || !self.moves_after_dwell(block)? {
                return Ok(());
            }
        }
        if self.drilling.is_some() {
            return self.drill(block);
        }
        let is_arc = matches!(self.motion, Some(Motion::Clockwise | Motion::Anticlockwise));
        if !block.has_any(if is_arc { b"XYZIJKR" } else { b"XYZ" }) {
            return Ok(());
        }
        if !is_arc && block.has_any(b"R") {
            return Err("an R on a straight move rounds its corner on some controls, which is not simulated.".into());
        }
        let target = self.target(block)?;
        self.is_after_change &= self.motion.is_none_or(|motion| motion == Motion::Rapid);
        let role = if self.is_after_change { Role::AfterChange } else { Role::Plain };
        self.is_after_change &= !block.has_any(b"Z");
        match self.motion {
            None => {
                self.warn(WarningCode::NoMotionMode, "it moves before any G0 or G1, and is taken for a rapid.");
                self.rapid(target, role)
            }
            Some(Motion::Rapid) => self.rapid(target, role),
            Some(Motion::Line) => self.feed_to(target, None, role),
            Some(motion) => {
                let arc = self.arc(block, target.to, motion == Motion::Clockwise)?;
                self.feed_to(target, Some(Box::new(arc)), role)
            }
        }
    }

    /// A length that a word gives, in mm.
    pub(super) fn size(&mut self, block: &Block, letter: u8) -> Step<Option<f64>> {
        let Some(word) = block.word(letter) else { return Ok(None) };
        if !word.is_computed && word.value != 0.0 {
            self.point_styles[usize::from(!word.has_point)].get_or_insert(self.flow.line);
            self.means_points |= word.has_point && word.value.fract() == 0.0;
        }
        within_reach(word.value * self.scale()).map(Some)
    }

    pub(super) fn axes(&mut self, block: &Block) -> Step<[Option<f64>; 3]> {
        Ok([self.size(block, b'X')?, self.size(block, b'Y')?, self.size(block, b'Z')?])
    }

    /// What to add to the program's coordinates. In another frame the tool's place is no longer known.
    pub(super) fn origin(&mut self) -> Step<Place> {
        let (frame, origin) = self.offsets.frame()?;
        if frame != self.frame {
            (self.frame, self.at) = (frame, UNKNOWN);
        }
        Ok(origin)
    }

    pub(super) fn target(&mut self, block: &Block) -> Step<Target> {
        let (origin, given) = (self.origin()?, self.axes(block)?);
        let (mut to, mut way) = (self.at, [0.0; 3]);
        let mut has_sure_start = true;
        for (axis, size) in named(given) {
            to[axis] = within_reach(size + if self.is_incremental { self.at[axis] } else { origin[axis] })?;
            way[axis] = if self.is_incremental { size } else { to[axis] - self.at[axis] };
            has_sure_start &= !self.unsure_axes[axis];
            self.unsure_axes[axis] &= self.is_incremental;
        }
        Ok(Target { to, way: way.map(|axis| if axis.is_nan() { 0.0 } else { axis }), has_sure_start })
    }

    pub(super) fn rapid(&mut self, target: Target, role: Role) -> Step {
        let rapid = self.new_move(target, role);
        self.push(rapid)
    }

    pub(super) fn feed_to(&mut self, target: Target, arc: Option<Box<Arc>>, role: Role) -> Step {
        let mut made = Move { arc, ..self.new_move(target, role) };
        made.length = if made.arc.is_some() { made.measured() } else { made.length };
        // A tapping cycle starts the spindle itself.
        if role == Role::Tapping && made.rpm == 0.0 {
            made.rpm = self.speed;
        }
        made.feed = match self.feed_mode {
            _ if self.feed == 0.0 => return Err("it cuts with no feed in force. Give an F word.".into()),
            FeedMode::PerMinute => self.feed,
            FeedMode::PerTurn if made.rpm == 0.0 => {
                return Err("its feed is per turn (G95), but the spindle is not turning.".into());
            }
            FeedMode::PerTurn => self.feed * made.rpm.abs(),
            FeedMode::InverseTime if self.feed_word.line != made.line => {
                return Err("under inverse time (G93) every move needs its own F.".into());
            }
            FeedMode::InverseTime => self.feed * made.length.max(SAME_PLACE),
        };
        if made.feed < SAME_PLACE {
            return Err("its feed is too slow to be meant.".into());
        }
        let hold = match role {
            Role::Plain if self.is_line_optional => Some(Hold::Optional),
            Role::Plain if self.turning < 0.0 => Some(Hold::Reversed),
            Role::Plain => self.feed_word.hold.or(self.is_line_full.then_some(Hold::LongLine)),
            _ => Some(Hold::Cycle),
        };
        made.word = FeedWord { hold, ..self.feed_word };
        if self.is_feed_in_old_units {
            self.warn(
                WarningCode::FeedUnits,
                "it cuts with an F from before the units changed. Some controls read that in the new units.",
            );
        }
        if self.has_paused {
            self.warn(
                WarningCode::AfterStop,
                "it cuts after an M0 or M1 with no new M3. Many controls stop the spindle there.",
            );
        }
        if self.has_length == Some(false) {
            self.warn(
                WarningCode::LengthOffset,
                "it cuts with no G43 for this tool, although an earlier tool had one.",
            );
        }
        self.feed_word.follows_handover = false;
        self.offsets.note_cut();
        self.comments.note_cut();
        self.push(made)
    }

    fn new_move(&self, Target { to, way, has_sure_start }: Target, role: Role) -> Move {
        Move {
            line: self.flow.line as u32,
            tool: self.tool,
            from: self.at,
            to,
            arc: None,
            length: dot(way, way).sqrt(),
            feed: 0.0,
            rpm: self.rpm(),
            word: FeedWord::default(),
            role,
            side: self.side,
            is_incremental: self.is_incremental,
            is_inch: self.units == Units::Inch,
            frame: self.frame,
            resets: self.resets.len() as u32,
            has_sure_start,
        }
    }

    fn push(&mut self, made: Move) -> Step {
        if self.moves.len() == MOVES {
            return Err(too_many_moves());
        }
        if made.side != Side::On && self.plane != PLAN {
            return Err("G41 and G42 are followed only in the XY plane.".into());
        }
        self.at = made.to;
        self.moves.push(made);
        Ok(())
    }

    fn arc(&mut self, block: &Block, to: Place, is_clockwise: bool) -> Step<Arc> {
        let (axes, origin) = (self.plane, self.origin()?);
        let flat = |place: Place| Vec2::new(place[axes[0]], place[axes[1]]);
        let (start, end) = (flat(self.at), flat(to));
        if start.length().is_nan() {
            return Err("the arc starts from a place that is not known. Move to its start first.".into());
        }
        let offsets = [self.size(block, b'I')?, self.size(block, b'J')?, self.size(block, b'K')?];
        if offsets[axes[2]].is_some_and(|across| across != 0.0) && !self.has_absolute_centres {
            return Err(format!(
                "{} does not lie in the arc's plane. Is G17, G18 or G19 missing?",
                ["I", "J", "K"][axes[2]]
            ));
        }
        let centre = match (self.size(block, b'R')?, offsets[axes[0]], offsets[axes[1]]) {
            (Some(radius), None, None) => centre_by_radius(start, end, radius, is_clockwise)?,
            (None, None, None) => return Err("the arc has neither a centre nor a radius.".into()),
            (Some(_), ..) => return Err("the arc has both a centre and a radius.".into()),
            (None, Some(first), Some(second)) if self.has_absolute_centres => Vec2::new(first, second) + flat(origin),
            _ if self.has_absolute_centres => {
                return Err("under G90.1 an arc needs both coordinates of its centre.".into());
            }
            (None, first, second) => start + Vec2::new(first.unwrap_or(0.0), second.unwrap_or(0.0)),
        };
        let mut arc = Arc::new(axes, centre, self.at, to, is_clockwise);
        let (first, last) = arc.radii;
        if (first - last).abs() > RADIUS_ERROR.0.max(RADIUS_ERROR.1 * first) || first < SAME_PLACE {
            let [first, last] = [first, last].map(|radius| Quantity::Length.show(radius, self.units));
            return Err(format!(
                "the arc starts {first} from its centre and ends {last} from it. If its centres are absolute, add G90.1."
            ));
        }
        // LinuxCNC counts turns with P, unless that is for another code.
        match block.value(b'P').filter(|_| has_spare_p(block)) {
            Some(turns) if turns.fract() != 0.0 || !(1.0..=MOST_TURNS).contains(&turns) => {
                return Err(format!("P{turns} is no number of turns from 1 to {MOST_TURNS}."));
            }
            Some(turns) if turns > 1.0 => {
                let difference = "P counts an arc's turns on LinuxCNC, Mach3 and grbl, but not on Fanuc or Haas.";
                self.by_control(difference, |control| (!matches!(control, Fanuc | Haas)).then_some(()))?;
                arc.turn += (TAU * (turns - 1.0)).copysign(arc.turn);
            }
            _ => {}
        }
        Ok(arc)
    }

    fn run_once(&mut self, block: &Block, once: Once) -> Step {
        let named = is_named(block);
        match once {
            Once::Dwell => self.dwell_seconds += self.dwell(block),
            Once::NoMove => {}
            Once::Home => {
                // It goes there by way of the place that the line gives, which under G91 is where it stands.
                let target = self.target(block)?;
                if named.contains(&true) && (!self.is_incremental || target.way != [0.0; 3]) {
                    self.rapid(target, Role::Plain)?;
                }
                self.forget(if named.contains(&true) { named } else { [true; 3] });
            }
            Once::ToUnknown => {
                // A probe, or a G53 at a feed, runs at the F in force.
                self.feed_word.follows_handover |=
                    self.motion != Some(Motion::Rapid) || block.codes(b'G').any(|code| code / 100 == 3);
                self.forget(named);
            }
            Once::LocalShift => self.shift_locally(block)?,
            Once::SetPosition => self.set_position(block)?,
            Once::ClearShifts => self.clear_shifts(block)?,
            Once::SetOffset => self.set_offset(block)?,
        }
        Ok(())
    }

    fn forget(&mut self, axes: [bool; 3]) {
        if (axes[0] || axes[1]) && self.at[Z].is_finite() && !self.is_after_change && !self.moves.is_empty() {
            self.departures.push(Departure {
                line: self.flow.line as u32,
                after: self.moves[self.moves.len() - 1].line,
                height: self.at[Z],
            });
        }
        (0..=Z).filter(|axis| axes[*axis]).for_each(|axis| self.at[axis] = f64::NAN);
    }

    /// True if a dwell's line also has a move. Without a P, its X is the time.
    fn moves_after_dwell(&mut self, block: &Block) -> Step<bool> {
        let names_motion = block.codes(b'G').any(|code| matches!(meaning(code), Ok(Meaning::Motion(_))));
        if !block.has_any(b"P") {
            let is_mixed = block.has_any(b"YZ") || block.has_any(b"X") && names_motion;
            return if is_mixed { Err("it has a dwell and a move. Give each its own line.".into()) } else { Ok(false) };
        }
        if !block.has_any(b"XYZIJKR") {
            return Ok(false);
        }
        let difference = "a dwell and a move share a line only on LinuxCNC, Mach3 and grbl.";
        self.by_control(difference, |control| matches!(control, LinuxCnc | Mach3 | Grbl).then_some(true))
    }

    /// The seconds that a line waits. Fanuc and Haas take a P without a point for milliseconds.
    pub(super) fn dwell(&self, block: &Block) -> f64 {
        const LEAST_MILLISECONDS: f64 = 50.0;
        let is_in_milliseconds = |time: f64| match self.control.controller() {
            Some(Fanuc | Haas) => true,
            Some(LinuxCnc | Grbl) => false,
            _ => time >= LEAST_MILLISECONDS,
        };
        let seconds = match block.word(b'P') {
            Some(word) if !word.has_point && is_in_milliseconds(word.value) => word.value / 1000.0,
            Some(word) => word.value,
            None => block.value(b'X').or(block.value(b'F')).unwrap_or(0.0),
        };
        seconds.clamp(0.0, 1e6)
    }
}

pub(super) fn within_reach(size: f64) -> Step<f64> {
    if size.abs() > COORDINATE {
        Err(format!("it reaches further than the limit of {COORDINATE} mm."))
    } else {
        Ok(size)
    }
}

/// A negative radius asks for the longer way round.
fn centre_by_radius(start: Vec2, end: Vec2, radius: f64, is_clockwise: bool) -> Step<Vec2> {
    let (chord, half) = (end - start, 0.5 * (end - start).length());
    if half < SAME_PLACE {
        return Err("a whole circle cannot be given by its radius. Give its centre.".into());
    }
    if half > radius.abs() + RADIUS_ERROR.0 {
        return Err("the arc's radius is too small to reach its end.".into());
    }
    let aside =
        (radius * radius - half * half).max(0.0).sqrt() * if is_clockwise == (radius > 0.0) { -1.0 } else { 1.0 };
    Ok(start + chord * 0.5 + Vec2::new(-chord.y, chord.x) * (0.5 * aside / half))
}
