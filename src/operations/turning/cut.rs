//! A turning or boring cut whose fields have been checked against each other.

use crate::equipment::{Material, TurningTool};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::TurningKind;
use crate::fields::quantity::{Quantity, Units};
use crate::fields::table::Group;
use crate::fields::values::{Values, refusal};
use crate::force::load::power;
use crate::force::resistance::Resistance;
use crate::geometry::corner_area::Passes;
use std::f64::consts::PI;

/// The groups of fields that describe a turning cut, apart from its material.
pub(crate) const GROUPS: &[Group] = &[Group::Insert, Group::Turn, Group::Variation];

#[derive(Clone, Debug)]
pub(crate) struct Turning {
    pub passes: Passes,
    /// The feed without its variation, which sets the finish.
    pub feed: f64,
    pub kind: TurningKind,
    pub diameter: f64,
    pub rpm: f64,
    pub eccentricity: f64,
    /// How far the work stands out of the chuck, or the boring bar out of its holder, if that is known.
    pub overhang: Option<f64>,
    pub law: Option<Resistance>,
    pub units: Units,
}

/// In N, N·m and kW.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Loads {
    pub cutting: f64,
    /// Normal to the edge.
    pub thrust: f64,
    pub torque: f64,
    pub power: f64,
}

impl Turning {
    pub(crate) fn new(values: &Values) -> Result<Self> {
        Self::of(&TurningTool::read(values)?, &Material::read(values)?, values)
    }

    /// What a tool takes from a material, in the pass and at the speed that `values` give.
    pub(crate) fn of(tool: &TurningTool, material: &Material, values: &Values) -> Result<Self> {
        let diameter = values.number(Key::WorkDiameter)?;
        let feed = values.number(Key::TurnFeed)?;
        let depth = values.number(Key::Depth)?;
        let passes = Passes {
            outline: tool.outline,
            feed: feed + values.number(Key::FeedVariation)?,
            depth,
            previous_depth: values.given_number(Key::PreviousDepth).unwrap_or(depth),
        };
        let cut = Self {
            passes,
            feed,
            kind: values.choice(Key::Operation),
            diameter,
            rpm: values.linked(Key::TurnRpm, PI * diameter / 1000.0)?,
            eccentricity: values.number(Key::Eccentricity)?,
            overhang: values.given_number(Key::TurnOverhang),
            law: material.resistance(tool.rake),
            units: values.units(),
        };
        let radius = Quantity::Length.quote(diameter / 2.0, cut.units);
        if cut.passes.feed <= 0.0 {
            Err(refusal(Key::FeedVariation, "this cancels the whole feed. Give a smaller variation."))
        } else if cut.kind == TurningKind::Turning && depth > diameter / 2.0 {
            Err(refusal(Key::Depth, format!("this passes the work's axis. Give at most {radius}.")))
        } else if cut.eccentricity >= diameter / 2.0 {
            Err(refusal(Key::Eccentricity, format!("give less than the work's radius, {radius}.")))
        } else {
            Ok(cut)
        }
    }

    /// The diameter at which the edge cuts fastest.
    pub(crate) fn largest_diameter(&self) -> f64 {
        self.diameter + if self.kind == TurningKind::Boring { 2.0 * self.passes.depth } else { 0.0 }
    }

    /// The largest circle around the axis that an eccentric hole leaves free.
    pub(crate) fn narrowest_bore(&self) -> f64 {
        self.diameter - 2.0 * self.eccentricity
    }

    /// The ring that the feed takes off in a minute, in cm³.
    pub(crate) fn removal_rate(&self) -> f64 {
        let depth = self.passes.depth;
        PI * (self.largest_diameter() - depth) * depth * self.feed * self.rpm / 1000.0
    }

    /// The passes where the work has turned by `angle` from the deepest point of an eccentric surface.
    /// The surface moves, so both passes gain the same depth.
    pub(crate) fn passes_at(&self, angle: f64) -> Passes {
        let e = self.eccentricity;
        let radius = self.diameter / 2.0;
        let sag = radius - (radius * radius - (e * angle.sin()).powi(2)).sqrt();
        let more = e * angle.cos() + if self.kind == TurningKind::Boring { sag } else { -sag };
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
        let outward = self.passes.depth - passes.depth / 2.0;
        let torque = cutting
            * (self.diameter / 2.0 + if self.kind == TurningKind::Boring { outward } else { -outward })
            / 1000.0;
        Some(Loads { cutting, thrust, torque, power: power(torque, self.rpm) })
    }
}
