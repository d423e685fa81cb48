//! Inches or millimetres. G70 and G71 are units only on some controls.

use super::codes::{self, GMeaning};
use super::interpreter::{Interpreter, Step};
use super::words::Block;
use crate::fields::choices::Controller::{Haas, Mach3, Siemens};
use crate::fields::quantity::{Quantity, Units};
use crate::program::motion::Hold;
use crate::program::source::ProgramText;

const DIFFERENCE: &str = "G70 and G71 set the units on Siemens and Mach3, where only Siemens keeps the feed in mm. On \
                          Haas they drill bolt-hole patterns.";

/// The units that hold from a program's start.
#[derive(Clone, Copy)]
pub(super) struct StatedUnits {
    pub units: Units,
    /// True if a code gives them that every control reads so.
    pub are_certain: bool,
}

/// What a control makes of G70 or G71.
#[derive(Clone, Copy, PartialEq, Eq)]
enum UnitsOrPattern {
    LengthsAndFeeds,
    /// Feeds stay in mm.
    LengthsOnly,
    HolePattern,
}

pub(super) fn mm_per_unit(units: Units) -> f64 {
    let (_, size) = Quantity::Length.unit(units);
    size
}

pub(super) fn stated(source: &ProgramText) -> Option<StatedUnits> {
    let mut block = Block::default();
    // Those of the first G70 or G71.
    let mut uncertain_units = None;
    for line in 1..=source.line_count() {
        if block.skim(source.line(line)).is_err() {
            continue;
        }
        for code in block.codes(b'G') {
            match codes::meaning(code) {
                Ok(GMeaning::Units(units)) => {
                    let first_units = uncertain_units.unwrap_or(units);
                    return Some(StatedUnits { units: first_units, are_certain: first_units == units });
                }
                Ok(GMeaning::UnitsOrPattern(units)) if !block.has_any(b"I") => {
                    uncertain_units.get_or_insert(units);
                }
                _ => {}
            }
        }
        if uncertain_units.is_some() && block.has_any(b"XYZ") {
            break;
        }
    }
    uncertain_units.map(|units| StatedUnits { units, are_certain: false })
}

impl Interpreter<'_> {
    /// G20 and G21, and Siemens's G700 and G710.
    pub(super) fn set_units(&mut self, units: Units) {
        // Controls differ in what becomes of the feed.
        if units != self.units {
            self.feed.word.hold.get_or_insert(Hold::Computed);
            self.feed.is_in_old_units = true;
        }
        self.units = units;
        self.feed.stays_metric = false;
        self.are_units_certain = true;
    }

    /// G70 and G71.
    pub(super) fn set_units_by_control(&mut self, units: Units, block: &Block) -> Step {
        if block.has_any(b"IJKL") || self.drilling.is_some() {
            return Err("G70 and G71 with a cycle are Haas's bolt-hole patterns, which are not simulated.".into());
        }
        // Some posts say it twice, to suit any control.
        if units == self.units && self.are_units_certain && self.control.controller() != Some(Siemens) {
            return Ok(());
        }
        let contradicts = self.are_units_certain && units != self.units;
        let meaning = self.by_control(DIFFERENCE, |control| match control {
            Siemens if units != Units::Metric => Some(UnitsOrPattern::LengthsOnly),
            Siemens | Mach3 => Some(UnitsOrPattern::LengthsAndFeeds),
            // A program that has said otherwise may well be a Haas's.
            Haas if contradicts => Some(UnitsOrPattern::HolePattern),
            _ => None,
        })?;
        if meaning == UnitsOrPattern::HolePattern {
            return Err(self.ask_for_control(DIFFERENCE));
        }
        self.set_units(units);
        self.feed.stays_metric = meaning == UnitsOrPattern::LengthsOnly;
        self.are_units_certain = false;
        Ok(())
    }
}
