//! Will it hold? The load against each limit of the machine and the tool, and the largest cut
//! within them all. Everything here is static: chatter is not modelled.

use crate::choice::{Choose, choices};
use crate::error::Result;
use crate::fields::choices::ToolMaterial;
use crate::fields::quantity::Quantity;
use crate::fields::values::{Values, refusal};
use crate::math::root::root;
use crate::math::tolerance::{ACCURACY, advice::LARGEST};
use crate::math::{evenly, gauss, max_or_zero};
use crate::milling::Cut;
use crate::milling::pass::Width;
use crate::milling::{Analysis, analyze};
use std::f64::consts::PI;

/// Young's moduli in N/mm².
const CARBIDE: f64 = 600_000.0;
const STEEL: f64 = 210_000.0;
/// A fluted end mill bends like a plain bar of this share of its diameter (Kops and Vo, 1990).
pub(crate) const EQUIVALENT_DIAMETER: f64 = 0.8;
const CONE_PANELS: usize = 40;

#[derive(Clone, Debug)]
pub(crate) struct Machine {
    max_rpm: Option<f64>,
    max_feed: Option<f64>,
    max_power: Option<f64>,
    max_torque: Option<f64>,
    base_rpm: Option<f64>,
    efficiency: f64,
    stickout: Option<f64>,
    modulus: f64,
    /// The diameter that bends.
    body: f64,
    max_deflection: Option<f64>,
}

/// One limit, and what the cut asks of it.
#[derive(Clone, Debug)]
pub(crate) struct Demand {
    pub name: &'static str,
    pub quantity: Quantity,
    pub needed: f64,
    pub limit: f64,
}

impl Demand {
    pub(crate) fn share(&self) -> f64 {
        // A feed that is typed as the top feed comes back from fz a last bit off.
        let share = self.needed / self.limit;
        if (share - 1.0).abs() < ACCURACY { 1.0 } else { share }
    }
}

choices! {
    /// What can be solved for.
    pub(crate) enum Variable {
        Feed("fz", "Feed"),
        Depth("ap", "Depth"),
        Width("ae", "Width"),
    }
}

impl Variable {
    /// The field that gives it, if this cut has one that can be varied by itself.
    pub(crate) fn key(self, cut: &Cut) -> Option<&'static str> {
        let is_groove = cut.is_slot() && cut.cutter.is_pointed(cut.ap);
        match self {
            Self::Feed => Some(self.id()),
            _ if cut.engagement().orbit().is_some() => None,
            Self::Depth => Some(self.id()),
            Self::Width => (!is_groove).then(|| cut.width.key()),
        }
    }
}

/// The largest value of a variable that fits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Largest {
    pub value: f64,
    /// True if a limit of the machine set it, not the tool's geometry.
    pub is_limited: bool,
}

/// What a motor of this `rated` power has at `rpm`. Below its base speed that falls with the speed.
pub(crate) fn power_at(rpm: f64, rated: f64, base_rpm: Option<f64>) -> f64 {
    rated * base_rpm.map_or(1.0, |base| (rpm / base).min(1.0))
}

impl Machine {
    pub(crate) fn new(values: &Values, cut: &Cut) -> Result<Self> {
        let given = |key| values.given_number(key);
        match given("stickout") {
            Some(stickout) if stickout < cut.ap => {
                return Err(refusal("stickout", "this is less than the depth of cut. Give more."));
            }
            None if values.has("maxDeflection") => {
                return Err(refusal("stickout", "a limit on deflection needs this too."));
            }
            _ => {}
        }
        Ok(Self {
            max_rpm: given("maxRpm"),
            max_feed: given("maxFeed"),
            max_power: given("maxPower"),
            max_torque: given("maxTorque"),
            base_rpm: given("baseRpm"),
            efficiency: values.number("efficiency")? / 100.0,
            stickout: given("stickout"),
            body: given("fullDiameter").unwrap_or(2.0 * cut.cutter.gauge_radius(cut.ap)),
            modulus: match values.choice("toolMaterial") {
                ToolMaterial::Carbide => CARBIDE,
                ToolMaterial::Steel => STEEL,
            },
            max_deflection: given("maxDeflection"),
        })
    }

    /// How far the tip bends: a cantilever with the peak sideways force at the middle of the cut.
    pub(crate) fn deflection(&self, cut: &Cut, analysis: &Analysis) -> Option<f64> {
        let (length, force) = (self.stickout?, analysis.force.as_ref()?.peak_sideways);
        let arm = length - cut.ap / 2.0;
        let give = |diameter: f64| 64.0 / (self.modulus * PI * (EQUIVALENT_DIAMETER * diameter).powi(4));
        let as_bar = arm * arm * (3.0 * length - arm) / 6.0 * give(self.body);
        // A cone is thinner than its body, so each slice of it gives more: by Mohr's integral, from the force up.
        let more_at =
            |z: f64| (z - cut.ap / 2.0) * z * (give(2.0 * cut.cutter.profile_radius(z)) - give(self.body)).max(0.0);
        let slices = gauss((cut.ap / 2.0).ln(), length.ln(), CONE_PANELS).filter(|_| cut.cutter.is_cone());
        let of_cone: f64 = slices.map(|(log, weight)| more_at(log.exp()) * log.exp() * weight).sum();
        Some(force * (as_bar + of_cone))
    }

    /// True if a limit is set that cannot be checked without forces.
    pub(crate) fn needs_forces(&self) -> bool {
        self.max_power.or(self.max_torque).or(self.stickout).is_some()
    }

    /// Every limit that is set and can be checked.
    pub(crate) fn demands(&self, cut: &Cut, analysis: &Analysis) -> Vec<Demand> {
        let at_motor = |at_tool: Option<f64>| at_tool.map(|value| value / self.efficiency);
        let power = self.max_power.map(|rated| power_at(cut.rpm, rated, self.base_rpm));
        // Above the base speed the motor holds its power, so its torque falls.
        let torque = self.max_torque.map(|rated| rated * self.base_rpm.map_or(1.0, |base| (base / cut.rpm).min(1.0)));
        let demands = [
            ("Spindle speed", Quantity::SpindleSpeed, Some(cut.rpm), self.max_rpm),
            ("Table feed", Quantity::TableFeed, Some(cut.table_feed()), self.max_feed),
            ("Power", Quantity::Power, at_motor(analysis.power_mean), power),
            ("Torque", Quantity::Torque, at_motor(analysis.torque_mean), torque),
            ("Deflection", Quantity::Length, self.deflection(cut, analysis), self.max_deflection),
            ("Flute length", Quantity::Length, Some(cut.ap), cut.edge_height.filter(|edges| cut.ap > *edges)),
        ];
        let demand = |(name, quantity, needed, limit): (_, _, Option<f64>, Option<f64>)| {
            Some(Demand { name, quantity, needed: needed?, limit: limit? })
        };
        demands.into_iter().filter_map(demand).collect()
    }

    /// The largest value of `variable` within every limit, the others staying as they are. `None` if no value fits.
    pub(crate) fn largest_within(&self, values: &Values, cut: &Cut, variable: Variable) -> Option<Largest> {
        let (present, most) = match variable {
            Variable::Feed => (cut.fz, cut.largest_feed()),
            Variable::Depth => (cut.ap, self.stickout.unwrap_or((4.0 * self.body).max(cut.ap))),
            Variable::Width => match cut.width {
                Width::Chamfer(width) => (width, cut.cutter.profile_radius(cut.ap) - cut.cutter.profile_radius(0.0)),
                _ => (cut.ae(), 2.0 * cut.cutter.gauge_radius(cut.ap)),
            },
        };
        let key = variable.key(cut)?;
        let mut trial = values.clone();
        // A limit that the variable does not move, and that is just met, would make every value look like the largest.
        let bears_on_it = |demand: &&Demand| match demand.quantity {
            Quantity::SpindleSpeed => demand.share() > 1.0,
            Quantity::TableFeed => variable == Variable::Feed || demand.share() > 1.0,
            _ => true,
        };
        // How far the worst limit is exceeded; `None` for a cut that is not valid.
        let mut excess = |value: f64| {
            let cut = trial.replace(key, value).and_then(|()| Cut::new(&trial)).ok()?;
            let demands = self.demands(&cut, &analyze(&cut));
            Some(max_or_zero(demands.iter().filter(bears_on_it).map(Demand::share)) - 1.0)
        };
        // The sideways force does not rise steadily with the width, so come down from the top.
        let trials: Vec<f64> = match variable {
            Variable::Width => {
                evenly(most, most / 8.0, 7).chain((1..7).map(|step| most / 8.0 / 4f64.powi(step))).collect()
            }
            _ => [most]
                .into_iter()
                .chain((-2..7).map(|step| present / 4f64.powi(step)).filter(|value| *value < most))
                .collect(),
        };
        let fits = trials.iter().position(|value| excess(*value).is_some_and(|over| over <= 0.0))?;
        let Some(&too_much) = fits.checked_sub(1).map(|index| &trials[index]) else {
            return Some(Largest { value: most, is_limited: false });
        };
        let tolerance = LARGEST * trials[fits];
        let found = root(&mut |value| excess(value).unwrap_or(1.0), trials[fits], too_much, tolerance)?;
        Some(Largest { value: found - 2.0 * tolerance, is_limited: excess(found + 2.0 * tolerance).is_some() })
    }
}
