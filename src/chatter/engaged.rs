//! The edges that cut, as vibration sees them: for each height and angle, the chip, how it changes when the tool moves,
//! and which earlier moment it remembers.

use crate::force::law::EdgeForce;
use crate::force::resistance::Resistance;
use crate::geometry::bounds::{Bounds, Earlier};
use crate::geometry::corner_area::Passes;
use crate::geometry::engagement::Engagement;
use crate::geometry::exact;
use crate::geometry::strips::{Grain, Sample, Strip, plane_between, strips};
use crate::math::angle::Angle;
use crate::math::{Vec2, max_or_zero};
use std::f64::consts::TAU;

/// The most that the helix turns within one slice of a level: 2°.
pub(super) const SLICE_TURN: f64 = 2.0 * TAU / 360.0;
/// In radians. Steps are not made finer for an arc of cut that is narrower.
pub(super) const LEAST_ARC: f64 = 0.02;
/// A force's slope is taken between thicknesses that differ by at least this ratio and this many mm.
const LEAST_THICKNESS_RATIO: f64 = 1.001;
const LEAST_THICKNESS_STEP: f64 = 1e-12;
/// The step of the derivatives of a turning chip's area, as a share of the feed or the depth.
const AREA_NUDGE: f64 = 1e-4;

/// A short range of one edge's φ.
#[derive(Clone, Copy, Debug)]
pub(super) struct EdgeCell {
    pub from: f64,
    pub to: f64,
    /// The chip of a tool that does not vibrate, at either end.
    pub thickness: [f64; 2],
    /// The directions in which the tangential and the inward force push the tool.
    pub pushes: [Vec2; 2],
    /// The force on the tool for each mm of height, and each mm that the chip grows.
    pub slope: Vec2,
    /// The chip grows by this times the tool's place now less its place at the `earlier` pass,
    pub regenerative: Vec2,
    pub earlier: Option<Earlier>,
    /// and by this times its place now.
    pub direct: Vec2,
}

impl EdgeCell {
    pub(super) fn arc(&self) -> f64 {
        self.to - self.from
    }
}

/// One tooth's edge between two heights.
#[derive(Clone, Debug)]
pub(super) struct EngagedEdge {
    pub tooth: usize,
    /// At the middle height.
    pub lag: f64,
    /// The chip's width for each mm of height.
    pub width: f64,
    /// The local entering angle κ.
    pub normal: Angle,
    pub obliquity: f64,
    pub cells: Vec<EdgeCell>,
}

impl EngagedEdge {
    fn milling(strip: &Strip, bounds: &Bounds, law: &Resistance) -> Self {
        let mut edge = Self {
            tooth: strip.teeth[0].tooth,
            lag: strip.teeth[0].lag,
            width: strip.width / (strip.top - strip.bottom),
            normal: strip.normal,
            obliquity: strip.obliquity,
            cells: Vec::new(),
        };
        // Corners start and end the chip's pieces by turns.
        let mut is_in_piece = false;
        for pair in strip.samples.windows(2) {
            is_in_piece ^= pair[0].corner;
            if is_in_piece {
                edge.cells.push(edge.milling_cell(&pair[0], &pair[1], bounds, law));
            }
        }
        edge
    }

    fn milling_cell(&self, start: &Sample, end: &Sample, bounds: &Bounds, law: &Resistance) -> EdgeCell {
        let phi = start.phi + Angle::small(0.5 * (end.phi.radians - start.phi.radians));
        let bound = bounds.at(phi);
        let thickness = [start.thickness, end.thickness];
        let pushes = [Vec2::new(-phi.cos, phi.sin), phi.direction() * -1.0];
        EdgeCell {
            from: start.phi.radians,
            to: end.phi.radians,
            thickness,
            pushes,
            slope: self.slope(law, thickness, pushes),
            regenerative: bound.by_pass * self.normal.sin,
            earlier: bound.earlier,
            direct: Vec2::new(0.0, bound.by_faces * self.normal.sin),
        }
    }

    /// One cell that lasts a revolution; `None` if nothing is cut. x is along the feed, and y points into the work.
    ///
    /// The chip is the area over the length of edge. Its changes are the area's derivatives in feed and depth
    /// (Ozdoganlar and Endres), and the thrust is square to the chord of that edge (Colwell).
    fn turning(passes: &Passes, law: &Resistance) -> Option<Self> {
        let section = passes.section();
        let area = section.area();
        let length = section.edge_length();
        let step = AREA_NUDGE * passes.feed.min(passes.depth);
        let rate = |moved: Passes| (moved.section().area() - area) / step;
        let by_feed = rate(Passes { feed: passes.feed + step, ..*passes });
        let by_depth = rate(Passes { depth: passes.depth + step, ..*passes });
        let by_previous = rate(Passes { previous_depth: passes.previous_depth + step, ..*passes });
        // Moving the tool sweeps area at the rate of the chord, square to it.
        let outward = Vec2::new(by_feed, by_depth);
        let cuts = area > 0.0 && outward.length() > 0.0;
        if !cuts {
            return None;
        }
        let mut edge = Self {
            tooth: 0,
            lag: 0.0,
            width: length / passes.depth,
            normal: Angle::from_degrees(90.0),
            obliquity: 0.0,
            cells: Vec::new(),
        };
        let thickness = [area / length; 2];
        let pushes = [Vec2::default(), outward * (-1.0 / outward.length())];
        edge.cells.push(EdgeCell {
            from: 0.0,
            to: TAU,
            thickness,
            pushes,
            slope: edge.slope(law, thickness, pushes),
            regenerative: Vec2::new(by_feed, -by_previous) * (1.0 / length),
            earlier: Some(Earlier { tooth: 0, turn: TAU }),
            direct: Vec2::new(0.0, (by_depth + by_previous) / length),
        });
        Some(edge)
    }

    /// The tangential and the inward force for each mm of height.
    pub(super) fn force(&self, law: &Resistance, thickness: f64) -> [f64; 2] {
        let EdgeForce { tangential, radial, axial } = law.on_oblique_edge(thickness, self.obliquity);
        [self.width * tangential, self.width * (radial * self.normal.sin + axial * self.normal.cos)]
    }

    /// The mean slope of those forces between two thicknesses. Kienzle's is infinite where the chip vanishes.
    fn slope(&self, law: &Resistance, [start, end]: [f64; 2], pushes: [Vec2; 2]) -> Vec2 {
        let thin = start.min(end);
        let thick = start.max(end).max(LEAST_THICKNESS_RATIO * thin + LEAST_THICKNESS_STEP);
        let at_thin = self.force(law, thin);
        let at_thick = self.force(law, thick);
        let rise = pushes[0] * (at_thick[0] - at_thin[0]) + pushes[1] * (at_thick[1] - at_thin[1]);
        rise * (1.0 / (thick - thin))
    }

    /// The range of φ from its first cell to its last.
    fn arc(&self) -> Option<f64> {
        Some(self.cells.last()?.to - self.cells.first()?.from)
    }
}

/// A band of heights, in which only the helix changes the chips.
#[derive(Clone, Debug)]
pub(super) struct Level {
    pub bottom: f64,
    pub top: f64,
    pub edges: Vec<EngagedEdge>,
}

impl Level {
    /// Of `strips` that share their heights, for the first `teeth`.
    fn milling(engagement: &Engagement, strips: &[Strip], teeth: usize, law: &Resistance) -> Self {
        let Strip { bottom, top, .. } = strips[0];
        let plane = plane_between(engagement, bottom, top);
        let in_period = strips.iter().filter(|strip| strip.teeth[0].tooth < teeth);
        let edge = |strip: &Strip| EngagedEdge::milling(strip, &Bounds::new(&plane, strip.teeth[0].tooth), law);
        Self { bottom, top, edges: in_period.map(edge).collect() }
    }

    pub(super) fn height(&self) -> f64 {
        self.top - self.bottom
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &EdgeCell> {
        self.edges.iter().flat_map(|edge| &edge.cells)
    }
}

/// All that cuts in one period, from the tool's tip up. A shallower cut is a part of it.
#[derive(Clone, Debug)]
pub(crate) struct Engaged {
    pub(super) levels: Vec<Level>,
    /// The helix, as lag per mm of height.
    pub(super) twist: f64,
    /// The spindle's angle after which everything repeats, and the teeth that pass meanwhile.
    pub(super) period: f64,
    pub(super) teeth: usize,
    pub(super) law: Resistance,
}

impl Engaged {
    pub(super) fn milling(engagement: &Engagement, law: Resistance) -> Self {
        let cutter = engagement.cutter;
        let teeth = cutter.repeat();
        let strips = strips(engagement, Grain::FINE, exact::chip);
        let by_height = strips.chunk_by(|strip, next| strip.bottom == next.bottom);
        let levels = by_height.map(|strips| Level::milling(engagement, strips, teeth, &law)).collect();
        Self { levels, twist: cutter.twist, period: TAU * teeth as f64 / cutter.teeth.len() as f64, teeth, law }
    }

    pub(super) fn turning(passes: &Passes, law: Resistance) -> Self {
        let levels = match EngagedEdge::turning(passes, &law) {
            Some(edge) => vec![Level { bottom: 0.0, top: passes.depth, edges: vec![edge] }],
            None => Vec::new(),
        };
        Self { levels, twist: 0.0, period: TAU, teeth: 1, law }
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &EdgeCell> {
        self.levels.iter().flat_map(Level::cells)
    }

    /// The height at which the tool first meets the stock.
    pub(super) fn bottom(&self) -> f64 {
        self.levels.first().map_or(0.0, |level| level.bottom)
    }

    /// The widest range of φ in which an edge cuts.
    pub(super) fn widest_arc(&self) -> f64 {
        max_or_zero(self.levels.iter().flat_map(|level| &level.edges).filter_map(EngagedEdge::arc))
    }

    /// The size of the stiffness that a level adds to the cut, as a mean over the period.
    fn stiffness_of(&self, level: &Level) -> f64 {
        let of_cell = |cell: &EdgeCell| cell.slope.length() * cell.regenerative.length() * cell.arc() / self.period;
        level.height() * level.cells().map(of_cell).sum::<f64>()
    }

    /// That of all levels together.
    pub(super) fn stiffness(&self) -> f64 {
        self.levels.iter().map(|level| self.stiffness_of(level)).sum()
    }

    /// The depth at which that adds up to `stiffness`; infinite if it never does.
    pub(super) fn depth_for(&self, stiffness: f64) -> f64 {
        let mut lacking = stiffness;
        for level in &self.levels {
            let added = self.stiffness_of(level);
            if lacking < added {
                return level.bottom + lacking / added * level.height();
            }
            lacking -= added;
        }
        f64::INFINITY
    }
}
