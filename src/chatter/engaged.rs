//! The edges that cut, as vibration sees them: for each height and angle, the chip, how it changes when the tool moves,
//! and which earlier moment it remembers.

use crate::force::law::EdgeForce;
use crate::force::resistance::Resistance;
use crate::geometry::bounds::{Bounds, Earlier};
use crate::geometry::corner_area::Passes;
use crate::geometry::engagement::Engagement;
use crate::geometry::exact;
use crate::geometry::strips::{Sample, Strip, plane_between, strips};
use crate::math::angle::Angle;
use crate::math::{Vec2, max_or_zero};
use std::f64::consts::TAU;

/// A short range of one edge's φ.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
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

/// One tooth's edge between two heights.
#[derive(Clone, Debug)]
pub(super) struct Edge {
    pub tooth: usize,
    /// At the middle height.
    pub lag: f64,
    /// The chip's width for each mm of height.
    pub width: f64,
    /// The local entering angle κ.
    pub normal: Angle,
    pub obliquity: f64,
    pub cells: Vec<Cell>,
}

impl Edge {
    /// The tangential and the inward force for each mm of height.
    pub(super) fn force(&self, law: &Resistance, thickness: f64) -> [f64; 2] {
        let EdgeForce { tangential, radial, axial } = law.on_oblique_edge(thickness, self.obliquity);
        [self.width * tangential, self.width * (radial * self.normal.sin + axial * self.normal.cos)]
    }

    /// The mean slope of those forces between two thicknesses. Kienzle's is infinite where the chip vanishes.
    fn slope(&self, law: &Resistance, [a, b]: [f64; 2], pushes: [Vec2; 2]) -> Vec2 {
        let low = a.min(b);
        let high = a.max(b).max(1.001 * low + 1e-12);
        let (before, after) = (self.force(law, low), self.force(law, high));
        (pushes[0] * (after[0] - before[0]) + pushes[1] * (after[1] - before[1])) * (1.0 / (high - low))
    }
}

/// A band of heights, in which only the helix changes the chips.
#[derive(Clone, Debug)]
pub(super) struct Level {
    pub bottom: f64,
    pub top: f64,
    pub edges: Vec<Edge>,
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
        let strips = strips(engagement, exact::chip);
        let level = |strips: &[Strip]| {
            let (bottom, top) = (strips[0].bottom, strips[0].top);
            let plane = plane_between(engagement, bottom, top);
            let in_period = strips.iter().filter(|strip| strip.teeth[0].tooth < teeth);
            let edges = in_period.map(|strip| milling_edge(strip, &Bounds::new(&plane, strip.teeth[0].tooth), &law));
            Level { bottom, top, edges: edges.collect() }
        };
        let levels = strips.chunk_by(|one, next| one.bottom == next.bottom).map(level).collect();
        Self { levels, twist: cutter.twist, period: TAU * teeth as f64 / cutter.teeth.len() as f64, teeth, law }
    }

    /// One cell that lasts a revolution. x is along the feed, and y points into the work.
    ///
    /// The chip is the area over the length of edge. Its changes are the area's derivatives in feed and depth
    /// (Ozdoganlar and Endres), and the thrust is square to the chord of that edge (Colwell).
    pub(super) fn turning(passes: &Passes, law: Resistance) -> Self {
        const NUDGE: f64 = 1e-4;
        let (section, depth) = (passes.section(), passes.depth);
        let (area, length) = (section.area(), section.edge_length());
        let step = NUDGE * passes.feed.min(depth);
        let rate = |moved: Passes| (moved.section().area() - area) / step;
        let by_feed = rate(Passes { feed: passes.feed + step, ..*passes });
        let by_depth = rate(Passes { depth: depth + step, ..*passes });
        let by_previous = rate(Passes { previous_depth: passes.previous_depth + step, ..*passes });
        // Moving the tool sweeps area at the rate of the chord, square to it.
        let outward = Vec2::new(by_feed, by_depth);
        let mut levels = Vec::new();
        if area > 0.0 && outward.length() > 0.0 {
            let (normal, width) = (Angle::from_degrees(90.0), length / depth);
            let mut edge = Edge { tooth: 0, lag: 0.0, width, normal, obliquity: 0.0, cells: Vec::new() };
            let (thickness, pushes) = ([area / length; 2], [Vec2::default(), outward * (-1.0 / outward.length())]);
            edge.cells.push(Cell {
                from: 0.0,
                to: TAU,
                thickness,
                pushes,
                slope: edge.slope(&law, thickness, pushes),
                regenerative: Vec2::new(by_feed, -by_previous) * (1.0 / length),
                earlier: Some(Earlier { tooth: 0, turn: TAU }),
                direct: Vec2::new(0.0, (by_depth + by_previous) / length),
            });
            levels.push(Level { bottom: 0.0, top: depth, edges: vec![edge] });
        }
        Self { levels, twist: 0.0, period: TAU, teeth: 1, law }
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.levels.iter().flat_map(|level| &level.edges).flat_map(|edge| &edge.cells)
    }

    /// The height at which the tool first meets the stock.
    pub(super) fn bottom(&self) -> f64 {
        self.levels.first().map_or(0.0, |level| level.bottom)
    }

    /// The widest range of φ in which an edge cuts.
    pub(super) fn widest_arc(&self) -> f64 {
        let arc = |edge: &Edge| Some(edge.cells.last()?.to - edge.cells.first()?.from);
        max_or_zero(self.levels.iter().flat_map(|level| &level.edges).filter_map(arc))
    }

    /// The size of the stiffness that a level adds to the cut, as a mean over the period.
    pub(super) fn size_of(&self, level: &Level) -> f64 {
        let size = |cell: &Cell| cell.slope.length() * cell.regenerative.length() * (cell.to - cell.from) / self.period;
        (level.top - level.bottom) * level.edges.iter().flat_map(|edge| &edge.cells).map(size).sum::<f64>()
    }

    /// The depth at which that adds up to `stiffness`.
    pub(super) fn depth_for(&self, stiffness: f64) -> f64 {
        let mut lacking = stiffness;
        for level in &self.levels {
            let size = self.size_of(level);
            if lacking < size {
                return level.bottom + lacking / size * (level.top - level.bottom);
            }
            lacking -= size;
        }
        f64::INFINITY
    }
}

fn milling_edge(strip: &Strip, bounds: &Bounds, law: &Resistance) -> Edge {
    let (sharer, normal) = (strip.teeth[0], strip.normal);
    let width = strip.width / (strip.top - strip.bottom);
    let edge = Edge { tooth: sharer.tooth, lag: sharer.lag, width, normal, obliquity: strip.obliquity, cells: vec![] };
    let cell = |start: &Sample, end: &Sample| {
        let phi = start.phi + Angle::small(0.5 * (end.phi.radians - start.phi.radians));
        let (bound, thickness) = (bounds.at(phi), [start.thickness, end.thickness]);
        let pushes = [Vec2::new(-phi.cos, phi.sin), phi.direction() * -1.0];
        Cell {
            from: start.phi.radians,
            to: end.phi.radians,
            thickness,
            pushes,
            slope: edge.slope(law, thickness, pushes),
            regenerative: bound.by_pass * normal.sin,
            earlier: bound.earlier,
            direct: Vec2::new(0.0, bound.by_faces * normal.sin),
        }
    };
    let mut is_in_piece = false;
    let in_pieces = strip.samples.windows(2).filter(|pair| {
        is_in_piece ^= pair[0].corner;
        is_in_piece
    });
    let cells = in_pieces.map(|pair| cell(&pair[0], &pair[1])).collect();
    Edge { cells, ..edge }
}
