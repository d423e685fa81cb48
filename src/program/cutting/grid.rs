//! The height map's cell and extent, from the tools and the path.

use super::rig::Rig;
use super::stock::TILE;
use super::sweep::Body;
use crate::error::{Error, Result};
use crate::fields::quantity::{Quantity, Units};
use crate::input_limits::STATIONS;
use crate::program::motion::{Move, Z};
use crate::program::setup::StockBlock;
use crate::warning::{Warning, WarningCode};
use std::collections::{BTreeMap, BTreeSet};

/// Cells across the smallest tool: the most, and the least that the time may ask for.
const ACROSS: (f64, f64) = (48.0, 12.0);
/// With fewer than this, a node no longer meets every sweep that matters.
const TOO_FEW_ACROSS: f64 = 4.0;
/// Nodes in memory, at 28 bytes each.
const MOST_NODES: f64 = 6e6;
const MOST_ROWS: f64 = 20_000.0;
/// Visits to a node: those that take no time worth saving, and those past which the tools' sizes must give way.
const VISITS: (f64, f64) = (3e7, 4e9);

pub(super) struct Grid {
    pub cell: f64,
    /// The part of the stock that a tool can reach.
    pub region: StockBlock,
    pub warning: Option<Warning>,
}

impl Grid {
    /// The tools that have no rig, and only `other_bodies`, cut nothing. Their rapids must still find the metal.
    pub(super) fn new(
        moves: &[Move],
        block: StockBlock,
        rigs: &BTreeMap<u32, Rig>,
        other_bodies: &BTreeMap<u32, Body>,
    ) -> Result<Self> {
        let diagonal = block.size()[0].hypot(block.size()[1]);
        let (mut reach, mut frames) = (None, BTreeSet::new());
        // The area that sweeps cover, once for each sweep; their length; and that of the path in stations.
        let (mut covered, mut swept, mut length, mut stations, mut smallest) = (0.0, 0.0, 0.0, 0.0, f64::INFINITY);
        let mut smallest_other = f64::INFINITY;
        for one in moves.iter().filter(|one| one.to.in_plan().is_some()) {
            let rig = rigs.get(&one.tool);
            let Some(radius) = rig.map(|rig| &rig.body).or(other_bodies.get(&one.tool)).map(|body| body.radius) else {
                continue;
            };
            let Some(path) = StockBlock::around(one.extremes()).filter(|path| path.min[Z] < block.max[Z]) else {
                continue;
            };
            let diameter = 2.0 * radius;
            let corners = [path.min.map(|axis| axis - radius), path.max.map(|axis| axis + radius)];
            reach = StockBlock::around(reach.iter().flat_map(|all: &StockBlock| [all.min, all.max]).chain(corners));
            let Some(rig) = rig else {
                smallest_other = smallest_other.min(diameter);
                continue;
            };
            let way =
                if one.arc.is_some() { one.length } else { one.length.min(diagonal + block.size()[Z] + diameter) };
            let is_lean = rig.body.is_cylinder() && one.to.z().zip(one.from.z()).is_some_and(|(to, from)| to >= from);
            let chords = one.chords(rig.body.chord_error()) as f64;
            covered += way * diameter + chords * diameter * diameter * if is_lean { 0.3 } else { 1.0 };
            (swept, length) = (swept + way * diameter + diameter * diameter, length + way + diameter);
            stations += if one.is_rapid() { 0.0 } else { (one.length / rig.spacing()).max(chords) };
            smallest = smallest.min(diameter);
            frames.insert(one.frame);
        }
        if stations > STATIONS {
            let message = "This path is too long for the size of its tools. Check their diameters and the units, or split the program.";
            return Err(Error::new("file", message));
        }
        let reach = reach.unwrap_or(block);
        let within =
            |place: [f64; 3]| std::array::from_fn(|axis| place[axis].max(block.min[axis]).min(block.max[axis]));
        let region = StockBlock { min: within(reach.min), max: within(reach.max) };
        let ([width, depth, _], smallest) = (region.size(), smallest.min(diagonal));

        let for_time = (covered / VISITS.0).sqrt().clamp(smallest / ACROSS.0, smallest / ACROSS.1);
        let for_rapids = smallest_other / TOO_FEW_ACROSS;
        let mut cell = for_time.min(for_rapids).max((covered / VISITS.1).sqrt()).max(width.hypot(depth) / MOST_ROWS);
        let nodes = |cell: f64| {
            let rim = f64::from(TILE) * cell;
            ((width + rim) * (depth + rim) * frames.len() as f64).min(swept + 1.5 * length * rim) / (cell * cell)
        };
        while nodes(cell) > MOST_NODES {
            cell *= 1.05;
        }
        let warning = (cell > smallest / TOO_FEW_ACROSS).then(|| {
            let cell = Quantity::Length.show(cell, Units::Metric);
            let message = format!(
                "The job is too large for its smallest tool: in cells of {cell}, that tool's loads are only rough."
            );
            Warning::new(WarningCode::CoarseGrid, message)
        });
        Ok(Self { cell, region, warning })
    }
}
