//! One result against one field, for several models, computed a point at a time.

use super::compare::{Comparison, Yardstick};
use crate::choice::Choose;
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::choices::SweepResult;
use crate::fields::field::{Kind, Measure};
use crate::fields::quantity::Quantity;
use crate::fields::values::{Values, refusal};
use crate::force::law::Coefficient;
use crate::math::Point;
use crate::math::{evenly, sort_distinct};
use crate::models::Model;
use crate::operations::milling::{self, Cut};

/// The fields that can be varied.
pub(crate) fn variables() -> impl Iterator<Item = (Key, Measure)> {
    let keys = Key::of_groups(milling::GROUPS)
        .filter(|key| !matches!(key, Key::Dish | Key::EdgeRadius | Key::FluteLength | Key::FullDiameter));
    keys.filter_map(|key| if let Kind::Number(measure) = key.field().kind { Some((key, measure)) } else { None })
}

/// How to take a result from a comparison, for a tooth.
type Pick = fn(&Comparison, usize) -> Option<f64>;

fn measured(result: SweepResult) -> (Quantity, Pick) {
    match result {
        SweepResult::MeanChip => (Quantity::Length, |c, _| Some(c.analysis.h_mean)),
        SweepResult::PeakAngle => (Quantity::Angle, |c, tooth| c.analysis.teeth[tooth].h_max_angle),
        SweepResult::Entry => (Quantity::Angle, |c, tooth| c.analysis.teeth[tooth].entry),
        SweepResult::Exit => (Quantity::Angle, |c, tooth| c.analysis.teeth[tooth].exit),
        SweepResult::Error => (Quantity::Percent, |c, _| Some(100.0 * c.relative_error)),
        SweepResult::Volume => (Quantity::Percent, |c, _| Some(100.0 * c.volume_share)),
        SweepResult::Epsilon => (Quantity::Ratio, |c, _| Some(c.analysis.epsilon)),
        SweepResult::PeakForce => (Quantity::Force, |c, _| Some(c.analysis.force.as_ref()?.peak)),
        SweepResult::MeanFx => (Quantity::Force, |c, _| Some(c.analysis.force.as_ref()?.mean[0])),
        SweepResult::MeanFy => (Quantity::Force, |c, _| Some(c.analysis.force.as_ref()?.mean[1])),
        SweepResult::MeanFz => (Quantity::Force, |c, _| c.analysis.force.as_ref()?.known_mean(2)),
        SweepResult::TorqueMean => (Quantity::Torque, |c, _| c.analysis.torque_mean),
        SweepResult::PowerMean => (Quantity::Power, |c, _| c.analysis.power_mean),
        SweepResult::RemovalRate => (Quantity::RemovalRate, |c, _| Some(c.analysis.removal_rate)),
        SweepResult::MaxChip => (Quantity::Length, |c, _| Some(c.analysis.h_max)),
    }
}

pub(crate) struct Sweep {
    values: Values,
    pub key: Key,
    pub input_quantity: Quantity,
    pub result: SweepResult,
    pub result_quantity: Quantity,
    pub inputs: Vec<f64>,
    /// How many inputs have been tried.
    pub done: usize,
    /// Each model with its points so far.
    pub curves: Vec<(Model, Vec<Point>)>,
    /// The inputs that gave no valid cut.
    pub refused: Vec<Error>,
}

impl Sweep {
    /// The sweep that the fields ask for, if any, with nothing computed yet.
    pub(crate) fn new(values: &Values, cut: &Cut, models: &[Model]) -> Result<Option<Self>> {
        let Some(id) = values.text(Key::Sweep) else { return Ok(None) };
        let (key, measure) = variables().find(|(key, _)| key.id() == id).ok_or_else(|| {
            refusal(Key::Sweep, "this is not a numeric field of a milling cut. Choose one such as fz.")
        })?;
        let result = values.choice(Key::SweepResult);
        let quantity = measured(result).0;
        if cut.law.is_none() && matches!(quantity, Quantity::Force | Quantity::Torque | Quantity::Power) {
            return Err(refusal(Key::SweepResult, "this needs forces. Choose a material, or give coefficients."));
        }
        let (from, to) = usual_range(key, values, cut);
        let from = values.given_number(Key::SweepFrom).unwrap_or(from);
        let to = values.given_number(Key::SweepTo).unwrap_or(to);
        if from == to {
            return Err(refusal(Key::SweepTo, "the sweep starts here too. Give another value."));
        }
        let whole = |input: f64| if measure.quantity == Quantity::Count { input.round() } else { input };
        let mut inputs = evenly(from, to, values.number(Key::SweepSteps)? as usize).map(whole).collect();
        sort_distinct(&mut inputs, 0.0);
        Ok(Some(Self {
            values: values.clone(),
            key,
            input_quantity: measure.quantity,
            result,
            result_quantity: quantity,
            inputs,
            done: 0,
            curves: models.iter().map(|model| (*model, Vec::new())).collect(),
            refused: Vec::new(),
        }))
    }

    /// Computes the next point; false if there was none.
    pub(crate) fn step(&mut self) -> bool {
        let Some(&input) = self.inputs.get(self.done) else { return false };
        self.done += 1;
        match self.values.replace(self.key, input).and_then(|()| Cut::new(&self.values)) {
            Err(error) => self.refused.push(error),
            Ok(cut) => {
                let tooth = self
                    .values
                    .given_number(Key::Tooth)
                    .filter(|tooth| *tooth <= cut.teeth())
                    .map(|tooth| tooth as usize - 1);
                let yardstick = Yardstick::new(&cut, tooth);
                let pick = measured(self.result).1;
                for (model, points) in &mut self.curves {
                    points.extend(pick(&yardstick.compare(*model), yardstick.tooth).map(|output| (input, output)));
                }
            }
        }
        true
    }
}

/// A range worth seeing, for a sweep whose ends were not given.
fn usual_range(key: Key, values: &Values, cut: &Cut) -> (f64, f64) {
    let radius = cut.cutter.gauge_radius(cut.ap);
    let around = |value: f64| (0.25 * value, 3.0 * value);
    match key {
        Key::Diameter => (cut.ae(), 4.0 * cut.diameter().max(cut.ae())),
        Key::Teeth => (1.0, (2.0 * cut.teeth()).max(8.0)),
        Key::Helix => (0.0, 60.0),
        Key::Rpm => around(cut.rpm),
        Key::Vc => around(std::f64::consts::PI * cut.diameter() * cut.rpm / 1000.0),
        Key::Fz => around(cut.fz),
        Key::Feed => around(cut.table_feed()),
        Key::Ae => (cut.diameter() / 40.0, cut.diameter()),
        Key::Stepover => (radius / 20.0, 2.0 * radius),
        Key::Chamfer => (cut.ae() / 10.0, cut.ae()),
        Key::Ramp => (0.0, 30.0),
        Key::IncludedAngle => (30.0, 150.0),
        Key::HoleDiameter => (2.2 * radius, 4.0 * radius),
        Key::RampPitch => (radius / 50.0, radius / 2.0),
        Key::ForceFactor => (0.5, 2.0),
        Key::Offset => (-radius / 2.0, radius / 2.0),
        Key::Tir => (0.0, 3.0 * cut.fz),
        Key::TirAngle => (0.0, 360.0),
        Key::Corner => (0.0, radius),
        Key::Kappa => (10.0, 90.0),
        Key::Rake => (-30.0, 30.0),
        Key::Arc => (radius, 10.0 * radius),
        Key::Mc | Key::Mr => (0.0, 0.8),
        _ => {
            let coefficient = Coefficient::ALL.iter().copied().find(|coefficient| Key::from(*coefficient) == key);
            let in_law = cut.law.and_then(|resistance| resistance.law.coefficient(coefficient?));
            around(values.given_number(key).or(in_law).filter(|value| *value != 0.0).unwrap_or(100.0))
        }
    }
}
