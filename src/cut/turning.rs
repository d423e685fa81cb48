//! A turning or boring cut whose fields have been checked against each other.

use super::quantity::{Quantity, Units};
use super::values::{Values, refusal};
use crate::error::Result;
use crate::force::law::Law;
use crate::geometry::corner_area::Passes;
use crate::geometry::outline::Outline;
use std::f64::consts::PI;

/// The groups of fields that describe a turning cut, apart from its material.
pub const GROUPS: &[&str] = &["insert", "turn", "variation"];

#[derive(Clone, Debug)]
pub struct Turning {
    pub passes: Passes,
    /// The feed without its variation, which sets the finish.
    pub feed: f64,
    pub boring: bool,
    pub diameter: f64,
    pub rpm: f64,
    pub eccentricity: f64,
    pub law: Option<Law>,
    pub units: Units,
}

/// The outline of an insert, unless its edges cross.
pub fn read_outline(corner: f64, values: &Values) -> Result<Outline> {
    let (lead, trail) = (values.number("lead")?, values.number("trail")?);
    if trail >= 90.0 + lead {
        return Err(refusal(
            "trail",
            format!("the two edges cross. With a lead of {lead}°, keep the trail angle below {}°.", 90.0 + lead),
        ));
    }
    Ok(Outline::turning(corner, lead, trail))
}

impl Turning {
    pub fn new(values: &Values) -> Result<Self> {
        let outline = read_outline(values.number("noseRadius")?, values)?;
        let (diameter, feed, depth) =
            (values.number("workDiameter")?, values.number("turnFeed")?, values.number("depth")?);
        let previous_depth = values.given_number("previousDepth").unwrap_or(depth);
        let cut = Self {
            passes: Passes { outline, feed: feed + values.number("feedVariation")?, depth, previous_depth },
            feed,
            boring: values.choice("operation") == "boring",
            diameter,
            rpm: values.linked("turnRpm", PI * diameter / 1000.0)?,
            eccentricity: values.number("eccentricity")?,
            law: Law::read(values, values.number("insertRake")?)?,
            units: values.units(),
        };
        let radius = Quantity::Length.quote(diameter / 2.0, cut.units);
        if cut.passes.feed <= 0.0 {
            Err(refusal("feedVariation", "this cancels the whole feed. Give a smaller variation."))
        } else if !cut.boring && depth > diameter / 2.0 {
            Err(refusal("depth", format!("this passes the work's axis. Give at most {radius}.")))
        } else if cut.eccentricity >= diameter / 2.0 {
            Err(refusal("eccentricity", format!("give less than the work's radius, {radius}.")))
        } else {
            Ok(cut)
        }
    }

    /// The passes where the work has turned by `angle` from the deepest point of an eccentric surface.
    /// The surface moves, so both passes gain the same depth.
    pub fn passes_at(&self, angle: f64) -> Passes {
        let (e, radius) = (self.eccentricity, self.diameter / 2.0);
        let sag = radius - (radius * radius - (e * angle.sin()).powi(2)).sqrt();
        let more = e * angle.cos() + if self.boring { sag } else { -sag };
        Passes {
            depth: (self.passes.depth + more).max(0.0),
            previous_depth: (self.passes.previous_depth + more).max(0.0),
            ..self.passes
        }
    }

    /// Cutting force, thrust, torque and power on `passes`, from the mean thickness along the edge.
    pub fn loads(&self, passes: &Passes) -> Option<[f64; 4]> {
        let section = passes.section();
        let length = section.edge_length();
        let [cutting, thrust, _] =
            self.law?.per_width(if length > 0.0 { section.area() / length } else { 0.0 }).map(|force| force * length);
        // The force acts halfway between the tip and the uncut surface.
        let outward = self.passes.depth - passes.depth / 2.0;
        let torque = cutting * (self.diameter / 2.0 + if self.boring { outward } else { -outward }) / 1000.0;
        Some([cutting, thrust, torque, crate::analysis::power(torque, self.rpm)])
    }
}
