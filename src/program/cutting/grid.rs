//! The height map's cell and extent, from the tools and the path.

use super::body::Body;
use super::rig::Rig;
use super::stock::TILE;
use crate::error::{Error, Result};
use crate::fields::quantity::{Quantity, Units};
use crate::input_limits::STATIONS;
use crate::program::motion::{Move, Place, Z};
use crate::program::setup::StockBlock;
use crate::warning::{Warning, WarningCode};
use std::collections::{BTreeMap, BTreeSet};

/// Cells across the smallest tool: the most, and the fewest that the time may ask for.
const MOST_ACROSS: f64 = 48.0;
const FEWEST_ACROSS: f64 = 12.0;
/// With fewer than this, a node no longer meets every sweep that matters.
const TOO_FEW_ACROSS: f64 = 4.0;
/// Nodes in memory, at 28 bytes each.
const MOST_NODES: f64 = 6e6;
const MOST_ROWS: f64 = 20_000.0;
/// The cell grows by this factor until the nodes fit.
const CELL_GROWTH: f64 = 1.05;
/// So many visits to a node take no time worth saving.
const QUICK_VISITS: f64 = 3e7;
/// Past so many, the tools' sizes must give way.
const MOST_VISITS: f64 = 4e9;
/// A cylinder that does not descend is spared the disc about its start, and visits this share of a square of its size.
const SPARED_VISITS: f64 = 0.3;

pub(super) struct MapLayout {
    pub cell: f64,
    /// The part of the stock that a tool can reach.
    pub region: StockBlock,
    pub warning: Option<Warning>,
}

/// What the moves below the stock's top ask of a height map.
#[derive(Default)]
struct Workload {
    /// The bounds of all that a tool reaches.
    reach: Option<StockBlock>,
    /// Each has a map of its own.
    work_offsets: BTreeSet<u8>,
    /// The area that sweeps cover, once for each sweep.
    visited_area: f64,
    /// The same once for each move, and its length.
    swept_area: f64,
    swept_length: f64,
    stations: f64,
    /// The diameters of the smallest tool that cuts, and of the smallest that does not.
    smallest_cutter: Option<f64>,
    smallest_other: Option<f64>,
}

impl MapLayout {
    /// The tools that have no rig, and only `other_bodies`, cut nothing. Their rapids must still find the metal.
    pub(super) fn new(
        moves: &[Move],
        block: StockBlock,
        rigs: &BTreeMap<u32, Rig>,
        other_bodies: &BTreeMap<u32, Body>,
    ) -> Result<Self> {
        let diagonal = block.size()[0].hypot(block.size()[1]);
        let mut workload = Workload::default();
        for motion in moves.iter().filter(|motion| motion.to.in_plan().is_some()) {
            let rig = rigs.get(&motion.tool);
            let Some(body) = rig.map(|rig| &rig.body).or(other_bodies.get(&motion.tool)) else { continue };
            let Some(path) = StockBlock::around(motion.extremes()).filter(|path| path.min[Z] < block.max[Z]) else {
                continue;
            };
            workload.extend_reach(path, body.radius);
            match rig {
                Some(rig) => workload.add_sweeps(motion, rig, diagonal + block.size()[Z]),
                None => keep_smaller(&mut workload.smallest_other, body.diameter()),
            }
        }
        if workload.stations > STATIONS {
            let message = "This path is too long for the size of its tools. Check their diameters and the units, or split the program.";
            return Err(Error::new("file", message));
        }
        let region = part_within(workload.reach.unwrap_or(block), block);
        let smallest_tool = workload.smallest_cutter.map_or(diagonal, |diameter| diameter.min(diagonal));
        let cell = workload.cell(region, smallest_tool);
        let warning = (cell > smallest_tool / TOO_FEW_ACROSS).then(|| coarse_grid(cell));
        Ok(Self { cell, region, warning })
    }
}

impl Workload {
    fn extend_reach(&mut self, path: StockBlock, radius: f64) {
        let corners = [path.min.map(|axis| axis - radius), path.max.map(|axis| axis + radius)];
        self.reach = StockBlock::around(self.reach.iter().flat_map(|reach| [reach.min, reach.max]).chain(corners));
    }

    /// No straight way through the block is longer than `across_block`.
    fn add_sweeps(&mut self, motion: &Move, rig: &Rig, across_block: f64) {
        let diameter = rig.body.diameter();
        let way = if motion.arc.is_some() { motion.length } else { motion.length.min(across_block + diameter) };
        let keeps_height = matches!((motion.from.z(), motion.to.z()), (Some(from), Some(to)) if to >= from);
        let is_spared = rig.body.is_cylinder() && keeps_height;
        let end_share = if is_spared { SPARED_VISITS } else { 1.0 };
        let chords = motion.chords(rig.body.chord_error()) as f64;
        self.visited_area += way * diameter + chords * diameter * diameter * end_share;
        self.swept_area = self.swept_area + way * diameter + diameter * diameter;
        self.swept_length = self.swept_length + way + diameter;
        if !motion.is_rapid() {
            self.stations += (motion.length / rig.spacing()).max(chords);
        }
        keep_smaller(&mut self.smallest_cutter, diameter);
        self.work_offsets.insert(motion.frame);
    }

    /// As fine as the tools ask for, and as the time and the memory allow.
    fn cell(&self, region: StockBlock, smallest_tool: f64) -> f64 {
        let [width, depth, _] = region.size();
        let quick = (self.visited_area / QUICK_VISITS).sqrt();
        let mut cell = quick.clamp(smallest_tool / MOST_ACROSS, smallest_tool / FEWEST_ACROSS);
        if let Some(diameter) = self.smallest_other {
            cell = cell.min(diameter / TOO_FEW_ACROSS);
        }
        cell = cell.max((self.visited_area / MOST_VISITS).sqrt());
        cell = cell.max(width.hypot(depth) / MOST_ROWS);
        while self.nodes(width, depth, cell) > MOST_NODES {
            cell *= CELL_GROWTH;
        }
        cell
    }

    /// Tiles are made only along the path, and at most over the whole region.
    fn nodes(&self, width: f64, depth: f64, cell: f64) -> f64 {
        let tile = f64::from(TILE) * cell;
        let over_region = (width + tile) * (depth + tile) * self.work_offsets.len() as f64;
        let along_path = self.swept_area + 1.5 * self.swept_length * tile;
        over_region.min(along_path) / (cell * cell)
    }
}

fn keep_smaller(smallest: &mut Option<f64>, diameter: f64) {
    *smallest = Some(smallest.map_or(diameter, |smallest| smallest.min(diameter)));
}

fn part_within(reach: StockBlock, block: StockBlock) -> StockBlock {
    let within = |place: Place| std::array::from_fn(|axis| place[axis].max(block.min[axis]).min(block.max[axis]));
    StockBlock { min: within(reach.min), max: within(reach.max) }
}

fn coarse_grid(cell: f64) -> Warning {
    let cell = Quantity::Length.show(cell, Units::Metric);
    let message =
        format!("The job is too large for its smallest tool: in cells of {cell}, that tool's loads are only rough.");
    Warning::new(WarningCode::CoarseGrid, message)
}
