//! The stock as a height map whose nodes remember the sweeps that shaped it nearby.
//!
//! The nodes' heights give the volume. A height between nodes comes from the true shape of the sweeps that the four nodes
//! around it remember, so a wall is as exact as the path that left it, however thin the next cut is.

use super::body::Body;
use super::node::{MapNode, NO_SWEEP, PastSweep, SAME_LEVEL, SweepMark};
use super::sweep::{GridPlace, Spared, Sweep, indices, overlap};
use crate::math::{Vec2, greater, lesser};
use crate::program::motion::{Place, Z, in_plan};
use crate::program::setup::StockBlock;
use std::f64::consts::SQRT_2;
use std::ops::Range;

/// The grid is turned against the axes by an angle that no part has, so that no wall runs along a row, where it would
/// gain or lose half a cell along its whole length. Its tangent is 1/(3 + the golden ratio).
const TURN: Vec2 = Vec2::new(0.977_348_274_914_415, 0.211_637_306_545_460);
const TILE_BITS: i32 = 4;
/// The nodes along one side of a tile.
pub(super) const TILE: i32 = 1 << TILE_BITS;
const TILE_NODES: usize = (TILE * TILE) as usize;
/// A node remembers sweeps that miss it by up to this many cells: a cell's diagonal.
const NEARBY: f64 = 1.5;
/// Nodes are kept this many cells beyond what can be cut, so that every point has four around it.
const MARGIN: f64 = 2.0;
/// With no wall in a cell, its surface sags below its nodes by less than this share of the cell.
const MOST_SAG: f64 = 0.25;
/// A tool intrudes only by more than this many skins. Rounded coordinates and chords must not make a crash of a retract
/// along a wall.
const HARMLESS_SKINS: f64 = 2.0;

type Tile = [MapNode; TILE_NODES];

/// The columns of one row.
#[derive(Clone)]
struct RowColumns {
    in_block: Range<i32>,
    /// These reach a little further.
    kept: Range<i32>,
}

#[derive(Clone, Copy)]
struct NodeAddress {
    tile: usize,
    /// Within that tile.
    node: usize,
}

#[derive(Clone, Copy, PartialEq)]
struct SweepEnd {
    place: Place,
    body_index: usize,
}

pub(super) struct HeightMap {
    pub block: StockBlock,
    cell: f64,
    per_cell: f64,
    /// Where node 0, 0 lies, in the grid's own axes.
    origin: Vec2,
    rows: Vec<RowColumns>,
    tile_columns: usize,
    /// Each is made when a sweep first comes near it.
    tiles: Vec<Option<Box<Tile>>>,
    uncut: MapNode,
    bodies: Vec<Body>,
    past: Vec<PastSweep>,
    last_end: Option<SweepEnd>,
}

fn turned(point: Vec2) -> Vec2 {
    Vec2::new(TURN.dot(point), TURN.cross(point))
}

/// The columns of a row that lie in the rectangle from `low` to `high`.
fn columns_within(low: Vec2, high: Vec2, row: i32, origin: Vec2, cell: f64) -> Range<i32> {
    // A node at u, v is at x = u cos − v sin, y = u sin + v cos.
    let v = origin.y + row as f64 * cell;
    let u_at_x = |x: f64| (x + v * TURN.y) / TURN.x - origin.x;
    let u_at_y = |y: f64| (y - v * TURN.x) / TURN.y - origin.x;
    indices(u_at_x(low.x).max(u_at_y(low.y)), u_at_x(high.x).min(u_at_y(high.y)), cell)
}

#[cold]
fn new_tile(uncut: MapNode) -> Box<Tile> {
    Box::new([uncut; TILE_NODES])
}

impl HeightMap {
    /// Only the part of the block that lies over `region` can be cut.
    pub(super) fn new(block: StockBlock, region: &StockBlock, cell: f64, bodies: Vec<Body>) -> Self {
        let margin = Vec2::new(MARGIN * cell, MARGIN * cell);
        let low = in_plan(region.min) - margin;
        let high = in_plan(region.max) + margin;
        // Each of the four corners is the furthest along one of the turned axes.
        let origin = Vec2::new(turned(low).x - cell, turned(Vec2::new(high.x, low.y)).y - cell);
        let node_count = |size: f64| (size / cell) as i32 + 3;
        let columns = 0..node_count(turned(high).x - origin.x);
        let row_count = node_count(turned(Vec2::new(low.x, high.y)).y - origin.y);
        let rows = (0..row_count).map(|row| RowColumns {
            in_block: overlap(columns_within(in_plan(block.min), in_plan(block.max), row, origin, cell), &columns),
            kept: overlap(columns_within(low, high, row, origin, cell), &columns),
        });
        let tile_columns = (columns.end / TILE + 1) as usize;
        let tile_rows = (row_count / TILE + 1) as usize;
        Self {
            block,
            cell,
            per_cell: 1.0 / cell,
            origin,
            rows: rows.collect(),
            tile_columns,
            tiles: std::iter::repeat_with(|| None).take(tile_columns * tile_rows).collect(),
            uncut: MapNode { height: block.max[Z] as f32, ..MapNode::default() },
            bodies,
            past: Vec::new(),
            last_end: None,
        }
    }

    /// The radius of the thinnest tool that meets a node wherever it stands.
    pub(super) fn thinnest_seen(&self) -> f64 {
        self.cell
    }

    /// Puts back all that has been cut.
    pub(super) fn refill(&mut self) {
        if !self.past.is_empty() {
            self.tiles.fill(None);
            self.past.clear();
        }
        self.last_end = None;
    }

    fn on_grid(&self, point: Vec2) -> Vec2 {
        turned(point) - self.origin
    }

    fn sweep(&self, from: Place, to: Place) -> Sweep {
        let on_grid = |place: Place| GridPlace { plan: self.on_grid(in_plan(place)), z: place[Z] };
        Sweep::new(on_grid(from), on_grid(to))
    }

    fn rows_near(&self, sweep: &Sweep, reach: f64) -> Range<i32> {
        overlap(sweep.rows(reach, self.cell), &(0..self.rows.len() as i32))
    }

    #[inline(always)]
    fn address(&self, column: i32, row: i32) -> NodeAddress {
        NodeAddress {
            tile: (row >> TILE_BITS) as usize * self.tile_columns + (column >> TILE_BITS) as usize,
            node: ((row & (TILE - 1)) * TILE + (column & (TILE - 1))) as usize,
        }
    }

    #[inline(always)]
    fn node(&self, column: i32, row: i32) -> &MapNode {
        let address = self.address(column, row);
        match self.tiles.get(address.tile) {
            Some(Some(tile)) => &tile[address.node],
            _ => &self.uncut,
        }
    }

    /// The four nodes of the cell that starts at this one.
    #[inline(always)]
    fn around(&self, column: i32, row: i32) -> [&MapNode; 4] {
        let NodeAddress { tile, node: first } = self.address(column, row);
        let is_within_tile = (column + 1) & (TILE - 1) != 0 && (row + 1) & (TILE - 1) != 0;
        if is_within_tile && let Some(Some(tile)) = self.tiles.get(tile) {
            let above = first + TILE as usize;
            return [&tile[first], &tile[first + 1], &tile[above], &tile[above + 1]];
        }
        [self.node(column, row), self.node(column + 1, row), self.node(column, row + 1), self.node(column + 1, row + 1)]
    }

    /// True if a tool of this radius, on its way between two places, stays off the block.
    pub(super) fn is_missed(&self, from: Place, to: Place, radius: f64) -> bool {
        let is_beside = |axis: usize| {
            from[axis].max(to[axis]) + radius <= self.block.min[axis]
                || from[axis].min(to[axis]) - radius >= self.block.max[axis]
        };
        from[Z].min(to[Z]) >= self.block.max[Z] || is_beside(0) || is_beside(1)
    }

    /// Takes a sweep out, and returns the volume that it removes.
    pub(super) fn cut(&mut self, from: Place, to: Place, body_index: usize) -> f64 {
        let body = self.bodies[body_index];
        let goes_on = self.last_end == Some(SweepEnd { place: from, body_index });
        self.last_end = Some(SweepEnd { place: to, body_index });
        if self.is_missed(from, to, body.radius) {
            return 0.0;
        }
        let sweep = self.sweep(from, to);
        let travel = self.past.last().map_or(0.0, |last| last.travel) + sweep.length + (to[Z] - from[Z]).abs();
        self.past.push(PastSweep { sweep, body_index: body_index as u32, travel });
        let spared = if goes_on { sweep.spared(&body, NEARBY * self.cell) } else { Spared::NOTHING };
        self.visit_nodes(&sweep, &body, spared) * self.cell * self.cell
    }

    /// Lowers or marks the nodes near the latest sweep. Returns the sum of the heights that those in the block lose.
    #[inline(always)]
    fn visit_nodes(&mut self, sweep: &Sweep, body: &Body, spared: Spared) -> f64 {
        let cell = self.cell;
        let uncut = self.uncut;
        let number = self.past.len() as u32;
        let reach = body.radius + NEARBY * cell;
        let well_inside = (NEARBY * cell) as f32;
        let bottom = self.block.min[Z] as f32;
        let lowest_tip = (sweep.lowest() as f32).max(bottom);
        let lowest_rim = ((sweep.lowest() + body.rim) as f32).max(bottom);
        let mut removed = 0.0;
        for row in self.rows_near(sweep, reach) {
            let RowColumns { in_block, kept } = self.rows[row as usize].clone();
            for columns in sweep.columns(row, reach, spared, cell) {
                for column in overlap(columns, &kept) {
                    let address = self.address(column, row);
                    let node = &mut self.tiles[address.tile].get_or_insert_with(|| new_tile(uncut))[address.node];
                    let before = node.height;
                    // It lies below the sweep, or on a floor as deep with no wall nearby.
                    if before < lowest_tip - SAME_LEVEL
                        || (before <= lowest_tip + SAME_LEVEL && node.floor.inside >= well_inside)
                    {
                        continue;
                    }
                    let cover = sweep.cover(body, Vec2::new(f64::from(column) * cell, f64::from(row) * cell));
                    let mark = SweepMark { sweep: number, inside: cover.inside as f32 };
                    let height = greater(cover.height, bottom.into()) as f32;
                    if height < before - SAME_LEVEL {
                        removed += if in_block.contains(&column) { f64::from(before - height) } else { 0.0 };
                        node.lower(mark, height, &self.past);
                    } else if height <= before + SAME_LEVEL && mark.inside > node.floor.inside && node.floor.is_set() {
                        node.floor = mark;
                    } else if cover.inside <= 0.0 && lowest_rim < before - SAME_LEVEL {
                        node.pass_by(mark, body, &self.past);
                    }
                }
            }
        }
        removed
    }

    /// How deep a sweep would go into the metal, beyond the skin; 0 if it stays clear.
    pub(super) fn intrusion(&self, from: Place, to: Place, body: &Body) -> f64 {
        if self.is_missed(from, to, body.radius) {
            return 0.0;
        }
        let sweep = self.sweep(from, to);
        let cell = self.cell;
        let harmless = HARMLESS_SKINS * body.skin;
        let bottom = self.block.min[Z];
        let mut deepest = 0.0_f64;
        for row in self.rows_near(&sweep, body.radius) {
            let [columns, _] = sweep.columns(row, body.radius, Spared::NOTHING, cell);
            for column in overlap(columns, &self.rows[row as usize].in_block) {
                let address = self.address(column, row);
                let tile = self.tiles[address.tile].as_ref();
                let top = tile.map_or(self.block.max[Z], |tile| tile[address.node].height.into());
                let above_tip = top - sweep.lowest();
                if above_tip <= harmless || top <= bottom + harmless {
                    continue;
                }
                let cover = sweep.cover(body, Vec2::new(column as f64 * cell, row as f64 * cell));
                // On a steep part of the tool, a little to the side is much in height.
                let along_normal = if above_tip < body.rim { body.side.normal(above_tip).cos } else { 1.0 };
                if cover.inside > harmless && (top - cover.height) * along_normal > harmless {
                    deepest = deepest.max(top - cover.height.max(bottom));
                }
            }
        }
        deepest
    }

    /// The top of the metal at a point. Outside the heights from `floor` to `ceiling`, only its side of them is right.
    pub(super) fn height(&self, point: Vec2, floor: f64, ceiling: f64) -> f64 {
        let StockBlock { min, max } = self.block;
        if !(point.x > min[0] && point.x < max[0] && point.y > min[1] && point.y < max[1]) {
            return f64::NEG_INFINITY;
        }
        let point = self.on_grid(point);
        let nodes = self.around((point.x * self.per_cell) as i32, (point.y * self.per_cell) as i32);
        let mut lowest = f32::INFINITY;
        let mut highest = f32::NEG_INFINITY;
        let mut best_inside = 0.0;
        let mut sweeps_beside = NO_SWEEP;
        for node in nodes {
            // `min` and `max` are calls in WebAssembly.
            lowest = if node.height < lowest { node.height } else { lowest };
            highest = if node.height > highest { node.height } else { highest };
            best_inside = greater(best_inside, node.floor.inside.into());
            sweeps_beside |= node.nearest.sweep | node.latest.sweep;
        }
        // With no wall in the cell, its surface is a level floor, or strays from its nodes by less than the cell is wide.
        let has_wall = sweeps_beside != NO_SWEEP;
        let is_level = lowest == highest && best_inside >= SQRT_2 * self.cell;
        let is_out_of_range =
            || f64::from(highest) + self.cell < floor || f64::from(lowest) - MOST_SAG * self.cell > ceiling;
        if !has_wall && (is_level || is_out_of_range()) {
            return f64::from(lowest - SAME_LEVEL);
        }
        let [a, b, c, d] = nodes;
        let floors = [a.floor.sweep, b.floor.sweep, c.floor.sweep, d.floor.sweep];
        let height = self.left_by(floors, point, floor, lesser(max[Z], ceiling));
        if !has_wall {
            return height;
        }
        let nearest = [a.nearest.sweep, b.nearest.sweep, c.nearest.sweep, d.nearest.sweep];
        let height = self.left_by(nearest, point, floor, height);
        let latest = [a.other_latest(), b.other_latest(), c.other_latest(), d.other_latest()];
        self.left_by(latest, point, floor, height)
    }

    /// What the sweeps of these numbers leave of `height` at a point, until it is down to `floor`.
    #[inline(always)]
    fn left_by(&self, [a, b, c, d]: [u32; 4], point: Vec2, floor: f64, mut height: f64) -> f64 {
        let once = |number: u32, is_repeated: bool| if is_repeated { NO_SWEEP } else { number };
        for number in [a, once(b, b == a), once(c, c == a || c == b), once(d, d == a || d == b || d == c)] {
            if number != NO_SWEEP && height > floor {
                let PastSweep { sweep, body_index, .. } = &self.past[number as usize - 1];
                if sweep.lowest() < height {
                    height = lesser(height, sweep.cover(&self.bodies[*body_index as usize], point).height);
                }
            }
        }
        height
    }
}
