//! A lathe's cut whose fields have been checked against each other.

use super::inwards::Inwards;
use super::threading::Threading;
use crate::equipment::{Material, TurningTool};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{Support, TurningKind};
use crate::fields::quantity::{Quantity, Units};
use crate::fields::table::Group;
use crate::fields::thread::Tapping;
use crate::fields::values::{Values, refusal};
use crate::force::load::power;
use crate::force::resistance::Resistance;
use crate::geometry::corner_area::Passes;
use crate::math::{best_of, max_or_zero};
use std::f64::consts::PI;

/// The groups of fields that describe a turning cut, apart from its material.
pub(crate) const GROUPS: &[Group] = &[Group::Insert, Group::Turn, Group::Thread, Group::Variation];

/// In per cent of the thread's height: the bore in which an inside thread is cut.
const BORED_FOR_THREAD: f64 = 83.0;

#[derive(Clone, Debug)]
pub(crate) struct Turning {
    /// A blade's depth is its width. Of a thread's passes, this is the one that takes most force.
    pub passes: Passes,
    /// The feed without its variation, which sets the finish. A thread's is its pitch.
    pub feed: f64,
    pub kind: TurningKind,
    /// True if the tool is on a bar in a bore.
    pub is_inside: bool,
    pub diameter: f64,
    /// At that diameter.
    pub rpm: f64,
    pub eccentricity: f64,
    /// How far the work stands out of the chuck, or the boring bar out of its holder, if that is known.
    pub overhang: Option<f64>,
    pub support: Support,
    /// In facing, grooving and parting.
    pub inwards: Option<Inwards>,
    pub threading: Option<Threading>,
    pub law: Option<Resistance>,
    pub units: Units,
}

/// In N, N·m and kW.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Loads {
    pub cutting: f64,
    /// Normal to the edge, summed along it without regard to its direction.
    pub thrust: f64,
    /// The parts of that thrust which are against the feed, and across it.
    pub feed: f64,
    pub passive: f64,
    pub torque: f64,
    pub power: f64,
}

impl Turning {
    pub(crate) fn new(values: &Values) -> Result<Self> {
        Self::of(&TurningTool::read(values)?, &Material::read(values)?, values)
    }

    /// The same, but a thread is in its first pass. It is quicker to find than the heaviest, and much like it.
    pub(crate) fn sketched(values: &Values) -> Result<Self> {
        Self::in_first_pass(&TurningTool::read(values)?, &Material::read(values)?, values)
    }

    /// What a tool takes from a material, in the pass and at the speed that `values` give.
    pub(crate) fn of(tool: &TurningTool, material: &Material, values: &Values) -> Result<Self> {
        let cut = Self::in_first_pass(tool, material, values)?;
        Ok(Self { passes: cut.heaviest_pass(), ..cut })
    }

    fn in_first_pass(tool: &TurningTool, material: &Material, values: &Values) -> Result<Self> {
        let kind: TurningKind = values.choice(Key::Operation);
        let is_inside = TurningKind::is_inside(values);
        let nominal = values.work_diameter().map_or_else(|| values.number(Key::WorkDiameter), Ok)?;
        let bore = tool.thread.filter(|_| is_inside && !values.has(Key::WorkDiameter));
        let diameter = bore.map_or(nominal, |thread| thread.hole_for(BORED_FOR_THREAD, Tapping::Cut));
        let threading =
            tool.thread.map(|thread| Threading::read(thread, tool.outline, is_inside, values)).transpose()?;
        let feed = tool.thread.map_or_else(|| values.number(Key::TurnFeed), |thread| Ok(thread.pitch))?;
        let passes = match (&threading, tool.blade) {
            (Some(threading), _) => threading.passes().next().expect("a thread has a pass"),
            (None, Some(blade)) => {
                Passes { outline: tool.outline, feed, depth: blade.width, previous_depth: blade.width }
            }
            (None, None) => passes_of_insert(tool, feed, values)?,
        };
        let rpm = values.linked(Key::TurnRpm, PI * nominal / 1000.0)?;
        let inwards = kind.goes_inwards().then(|| Inwards::read(kind, diameter, rpm, values)).transpose()?;
        let is_along_work = matches!(kind, TurningKind::Turning | TurningKind::Boring);
        let cut = Self {
            passes,
            feed,
            kind,
            is_inside,
            diameter,
            rpm: inwards.map_or(rpm, |inwards| inwards.rpm),
            eccentricity: if is_along_work { values.number(Key::Eccentricity)? } else { 0.0 },
            overhang: values.given_number(Key::TurnOverhang),
            support: values.choice(Key::Support),
            inwards,
            threading,
            law: material.resistance(tool.rake),
            units: values.units(),
        };
        let radius = || Quantity::Length.quote(diameter / 2.0, cut.units);
        if kind == TurningKind::Turning && cut.passes.depth > diameter / 2.0 {
            Err(refusal(Key::Depth, format!("this passes the work's axis. Give at most {}.", radius())))
        } else if cut.threading.as_ref().is_some_and(|threading| threading.whole_depth() >= diameter / 2.0) {
            Err(refusal(Key::WorkDiameter, "this is too small for the thread. Leave it empty."))
        } else if cut.eccentricity >= diameter / 2.0 {
            Err(refusal(Key::Eccentricity, format!("give less than the work's radius, {}.", radius())))
        } else {
            Ok(cut)
        }
    }

    fn heaviest_pass(&self) -> Passes {
        let weight =
            |passes: &Passes| self.loads(passes).map_or_else(|| passes.section().area(), |loads| loads.cutting);
        // The force falls after the first pass, and rises again as the chip grows wider.
        let ends = |threading: &Threading| [threading.passes().next(), threading.passes().last()];
        let all = self.threading.iter().flat_map(ends).flatten();
        best_of(all.map(|passes| (passes, weight(&passes)))).map_or(self.passes, |(passes, _)| passes)
    }

    /// The largest thickness at the deepest point of an eccentric surface, or in any pass of a thread.
    pub(crate) fn thickest_chip(&self) -> f64 {
        let thickness = |passes: Passes| passes.section().largest_thickness();
        match &self.threading {
            // No later pass has a larger infeed than the second.
            Some(threading) => max_or_zero(threading.passes().take(2).map(thickness)),
            None => thickness(self.passes_at(0.0)),
        }
    }

    /// The diameter at which the edge cuts fastest.
    pub(crate) fn largest_diameter(&self) -> f64 {
        let depth = self.threading.as_ref().map_or(self.passes.depth, Threading::whole_depth);
        self.diameter + if self.is_inside { 2.0 * depth } else { 0.0 }
    }

    /// The most that the spindle reaches during the cut.
    pub(crate) fn highest_rpm(&self) -> f64 {
        self.inwards.map_or(self.rpm, |inwards| inwards.rpm_at(inwards.end))
    }

    /// The largest circle around the axis that an eccentric hole leaves free.
    pub(crate) fn narrowest_bore(&self) -> f64 {
        self.diameter - 2.0 * self.eccentricity
    }

    /// In cm³/min; for a tool that goes inwards, at its start.
    pub(crate) fn removal_rate(&self) -> f64 {
        let depth = self.passes.depth;
        let per_turn = match self.kind {
            TurningKind::Turning | TurningKind::Boring => (self.largest_diameter() - depth) * depth * self.feed,
            TurningKind::Threading => self.diameter * self.passes.section().area(),
            TurningKind::Facing | TurningKind::Grooving | TurningKind::Parting => self.diameter * depth * self.feed,
        };
        PI * per_turn * self.rpm / 1000.0
    }

    /// The passes where the work has turned by `angle` from the deepest point of an eccentric surface.
    /// The surface moves, so both passes gain the same depth.
    pub(crate) fn passes_at(&self, angle: f64) -> Passes {
        let e = self.eccentricity;
        let radius = self.diameter / 2.0;
        let sag = radius - (radius * radius - (e * angle.sin()).powi(2)).sqrt();
        let more = e * angle.cos() + if self.is_inside { sag } else { -sag };
        Passes {
            depth: (self.passes.depth + more).max(0.0),
            previous_depth: (self.passes.previous_depth + more).max(0.0),
            ..self.passes
        }
    }

    /// The loads on `passes`, from the mean thickness along the edge.
    pub(crate) fn loads(&self, passes: &Passes) -> Option<Loads> {
        let section = passes.section();
        let length = section.edge_length();
        let force = self.law?.per_width(if length > 0.0 { section.area() / length } else { 0.0 });
        let cutting = force.tangential * length;
        let thrust = force.radial * length;
        // The force acts halfway between the tip and the uncut surface.
        let outward = if self.inwards.is_some() { 0.0 } else { self.passes.depth - passes.depth / 2.0 };
        let torque = cutting * (self.diameter / 2.0 + if self.is_inside { outward } else { -outward }) / 1000.0;
        let facing = section.facing_lengths();
        Some(Loads {
            cutting,
            thrust,
            feed: force.radial * facing.x,
            passive: force.radial * facing.y,
            torque,
            power: power(torque, self.rpm),
        })
    }
}

fn passes_of_insert(tool: &TurningTool, feed: f64, values: &Values) -> Result<Passes> {
    let depth = values.number(Key::Depth)?;
    let feed = feed + values.number(Key::FeedVariation)?;
    if feed <= 0.0 {
        return Err(refusal(Key::FeedVariation, "this cancels the whole feed. Give a smaller variation."));
    }
    let previous_depth = values.given_number(Key::PreviousDepth).unwrap_or(depth);
    Ok(Passes { outline: tool.outline, feed, depth, previous_depth })
}
