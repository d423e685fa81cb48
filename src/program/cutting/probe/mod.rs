//! Finds a contact by asking the height map at points of the tool.
//!
//! Metal is sought a skin inside the tool, so that a finished wall is no cut. What is found is then measured on the tool's
//! true surface.

mod profile;

use super::angles::{ANGLES, AROUND, AngleSet, STEP, indices_in, runs, set_of};
use super::body::Body;
use super::bracket::Bracket;
use super::contact::{Patch, PatchEnd, ToolPart};
use super::stock::HeightMap;
use crate::geometry::chip::SEAM;
use crate::math::angle::Angle;
use crate::math::{Vec2, evenly, sort_distinct};
use crate::program::motion::{Place, Z, in_plan};
use std::f64::consts::PI;

/// With less than this share of its feed in plan, the tool goes straight up or down.
const UPRIGHT: f64 = 1e-9;
/// Metal stands above a point by more than this many mm, which rounding alone does not.
const LEAST_METAL: f64 = 1e-9;
/// A floor within this many mm of the tip is the tool's own.
const OWN_FLOOR: f64 = 0.002;
/// On the side, tops within this share of the cut's depth are one level.
const SAME_TOP: f64 = 0.004;
/// Metal with more levels than this is taken to slope, and gets as many even bands.
const MOST_LEVELS: usize = 12;
/// The flat end is probed on this many rings, at every so many angles.
const END_RINGS: usize = 4;
const END_STRIDE: usize = 6;

/// A face is then placed within a twelfth of a degree on the side, and a sixth below the rim.
const FACE_HALVINGS: usize = 5;
/// On the side, the metal is followed this many steps beyond where it was found inside the skin.
const MOST_SIDE_STEPS: usize = 3;
/// The last try is this many radians short of where the edge only grazes.
const SHORT_OF_GRAZING: f64 = 1e-3;
/// A face that is nearer than this to there is taken for grazing.
const NEAR_GRAZING: f64 = 0.1 * STEP;

/// The tool at one moment.
pub(super) struct ToolPose<'a> {
    pub body: &'a Body,
    pub tip: Place,
    /// A unit vector.
    pub direction: Place,
    /// True if the spindle turns backwards, which mirrors φ.
    pub is_mirrored: bool,
    /// How far behind the tool its own sweep is not yet in the stock.
    pub lag: f64,
}

/// The stock as the tool sees it. Heights are from its tip.
struct ContactProbe<'a> {
    stock: &'a HeightMap,
    tool: &'a ToolPose<'a>,
    /// The tool's own axes in plan: along the feed, and towards φ = 0.
    ahead: Vec2,
    aside: Vec2,
    /// The feed's part in plan.
    level_share: f64,
    stock_bottom: f64,
}

/// Fills `patches` with the tool's contact.
pub(super) fn find_contact(stock: &HeightMap, tool: &ToolPose, patches: &mut Vec<Patch>) {
    let ToolPose { body, tip, direction, .. } = *tool;
    patches.clear();
    if stock.is_missed(tip, tip, body.radius) {
        return;
    }
    let level_share = in_plan(direction).length();
    let moves_sideways = level_share > UPRIGHT;
    let ahead = if moves_sideways { in_plan(direction) * (1.0 / level_share) } else { Vec2::new(1.0, 0.0) };
    let aside = Vec2::new(-ahead.y, ahead.x) * if tool.is_mirrored { -1.0 } else { 1.0 };
    let probe = ContactProbe { stock, tool, ahead, aside, level_share, stock_bottom: stock.block.min[Z] - tip[Z] };
    if moves_sideways && tip[Z] + body.rim < stock.block.max[Z] {
        probe.side(patches);
    }
    if !body.is_cylinder() {
        probe.profile(patches);
    }
    if direction[Z] < 0.0 && body.flat > body.skin && probe.stock_bottom < 0.0 {
        probe.end(patches);
    }
}

impl ContactProbe<'_> {
    /// The top of the metal at a point of the tool. It is exact only from `floor` to `ceiling`.
    #[inline]
    fn top(&self, radius: f64, phi: Angle, floor: f64, ceiling: f64) -> f64 {
        let tip = self.tool.tip;
        let point = in_plan(tip) + self.ahead * (radius * phi.sin) + self.aside * (radius * phi.cos);
        self.stock.height(point, floor + tip[Z], ceiling + tip[Z]) - tip[Z]
    }

    fn is_metal(&self, radius: f64, phi: Angle, z: f64) -> bool {
        self.top(radius, phi, z, z + 2.0 * LEAST_METAL) > z + LEAST_METAL
    }

    /// Those of `among` that are in metal.
    fn in_metal(&self, among: AngleSet, radius: f64, z: f64) -> AngleSet {
        set_of(indices_in(among).filter(|index| self.is_metal(radius, AROUND[*index], z)))
    }

    fn side(&self, patches: &mut Vec<Patch>) {
        const UPRIGHT_EDGE: Angle = Angle { radians: 0.5 * PI, sin: 1.0, cos: 0.0 };
        // Only the half from φ = 0 to 180° moves into the stock.
        const FIRST_LEADING: usize = ANGLES / 4;
        let Body { radius, rim, skin, .. } = *self.tool.body;
        let base = rim.max(self.stock_bottom);
        let leading = &AROUND[FIRST_LEADING..];
        let tops: [f64; ANGLES / 2] =
            std::array::from_fn(|index| self.top(radius - skin, leading[index], base + OWN_FLOOR, f64::INFINITY));
        let mut low = base;
        for high in levels(&tops, base) {
            let band = Patch {
                part: ToolPart::Side,
                low,
                high,
                radius,
                width: high - low,
                normal: UPRIGHT_EDGE,
                entry: PatchEnd::grazing(0.0),
                exit: PatchEnd::grazing(PI),
            };
            let z = band.middle_height();
            let in_metal = tops.iter().rev().fold(0, |set: AngleSet, top| set << 1 | AngleSet::from(*top > z));
            self.measure(band, in_metal << FIRST_LEADING, 1, patches);
            low = high;
        }
    }

    fn end(&self, patches: &mut Vec<Patch>) {
        let Body { flat, skin, .. } = *self.tool.body;
        let width = flat / END_RINGS as f64;
        // On a shallow ramp, the tool's own sweep lies less than a skin above its end.
        let z = skin.min(-0.5 * self.tool.lag * self.tool.direction[Z]);
        let among = set_of((END_STRIDE / 2..ANGLES).step_by(END_STRIDE));
        let end_at = |index: usize| PatchEnd::at_face(SEAM + STEP * index as f64);
        for ring in 0..END_RINGS {
            let radius = (ring as f64 + 0.5) * width;
            for run in runs(self.in_metal(among, radius, z), END_STRIDE) {
                patches.push(Patch {
                    part: ToolPart::End,
                    low: 0.0,
                    high: 0.0,
                    radius,
                    width,
                    normal: Angle::new(0.0),
                    entry: end_at(run.first - END_STRIDE / 2),
                    exit: end_at(run.last + END_STRIDE / 2),
                });
            }
        }
    }

    /// Adds a patch of `band` for each run of angles `in_metal`, with its true ends. The band's own ends are where its
    /// edge grazes.
    fn measure(&self, band: Patch, in_metal: AngleSet, stride: usize, patches: &mut Vec<Patch>) {
        let z = band.middle_height();
        let ring = ProbedRing {
            radius: self.tool.body.radius_at(z),
            z,
            step: stride as f64 * STEP,
            most_steps: if band.part == ToolPart::Side { MOST_SIDE_STEPS } else { ANGLES },
        };
        let mut runs = runs(in_metal, stride).peekable();
        let mut earliest = band.entry.phi;
        while let Some(run) = runs.next() {
            let first = AROUND[run.first].radians;
            let last = AROUND[run.last].radians;
            let latest = runs.peek().map_or(band.exit.phi, |next| 0.5 * (last + AROUND[next.first].radians));
            let mut entry = self.end_of_metal(&ring, first, earliest);
            let mut exit = self.end_of_metal(&ring, last, latest);
            entry.is_face |= entry.phi > band.entry.phi;
            exit.is_face |= exit.phi < band.exit.phi;
            patches.push(Patch { entry, exit, ..band });
            earliest = latest;
        }
    }

    /// Follows a ring from an angle in metal towards `limit`. An end short of the limit is a face.
    fn end_of_metal(&self, ring: &ProbedRing, from: f64, limit: f64) -> PatchEnd {
        let is_metal = |phi: f64| self.is_metal(ring.radius, Angle::new(phi), ring.z);
        let sign = (limit - from).signum();
        let mut inside = from;
        for _ in 0..ring.most_steps {
            let is_last = (limit - inside).abs() <= ring.step;
            let next = if is_last { limit - sign * SHORT_OF_GRAZING } else { inside + sign * ring.step };
            if !is_metal(next) {
                let face = Bracket { inside, outside: next }.halved(FACE_HALVINGS, is_metal).middle();
                let is_at_limit = (limit - face).abs() < NEAR_GRAZING;
                return if is_at_limit { PatchEnd::grazing(limit) } else { PatchEnd::at_face(face) };
            }
            if is_last {
                return PatchEnd::grazing(limit);
            }
            inside = next;
        }
        PatchEnd::at_face(inside)
    }
}

/// A circle on the tool's true surface, and the steps in which it is followed.
struct ProbedRing {
    radius: f64,
    z: f64,
    step: f64,
    most_steps: usize,
}

/// The heights at which the side's bands end, in rising order.
fn levels(tops: &[f64], base: f64) -> Vec<f64> {
    let mut levels: Vec<f64> = tops.iter().copied().filter(|top| *top > base + OWN_FLOOR).collect();
    // Most tops are the same as their neighbour's, and need not be sorted.
    levels.dedup();
    let highest = levels.iter().copied().fold(base, f64::max);
    sort_distinct(&mut levels, SAME_TOP * (highest - base));
    if levels.len() > MOST_LEVELS {
        return evenly(levels[0], highest, MOST_LEVELS).collect();
    }
    levels
}
