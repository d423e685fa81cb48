//! The results of one row, in any process.

use crate::advice::assess::Assessment;
use crate::advice::turned::TurningAnalysis;
use crate::error::Result;
use crate::fields::choices::Process;
use crate::fields::quantity::Quantity;
use crate::fields::values::Values;
use crate::models::Model;
use crate::operations::holes::{Hole, analyze_hole};
use crate::operations::milling::{Cut, analyze};
use crate::operations::turning::cut::Turning;
use crate::warning::Warning;

/// A column of results.
pub(crate) struct Output {
    pub heading: &'static str,
    pub quantity: Quantity,
}

/// A hole's peak force is its thrust, and a lathe's the resultant of its three parts.
#[rustfmt::skip]
pub(crate) const OUTPUTS: [Output; 9] = [
    Output { heading: "Max chip", quantity: Quantity::Length },
    Output { heading: "Mean chip", quantity: Quantity::Length },
    Output { heading: "Peak force", quantity: Quantity::Force },
    Output { heading: "Power", quantity: Quantity::Power },
    Output { heading: "Torque", quantity: Quantity::Torque },
    Output { heading: "Removal rate", quantity: Quantity::RemovalRate },
    Output { heading: "Mean Fx", quantity: Quantity::Force },
    Output { heading: "Mean Fy", quantity: Quantity::Force },
    Output { heading: "Mean Fz", quantity: Quantity::Force },
];

pub(super) struct RowFigures {
    /// In the order of [`OUTPUTS`].
    pub numbers: [Option<f64>; OUTPUTS.len()],
    pub warnings: Vec<Warning>,
    pub assessment: Assessment,
}

impl RowFigures {
    pub(super) fn of(values: &Values, process: Process) -> Result<Self> {
        match process {
            Process::Milling => Self::milling(values),
            Process::Turning => Self::turning(values),
            Process::Holes => Self::hole(values),
        }
    }

    fn milling(values: &Values) -> Result<Self> {
        let cut = Cut::new(values)?;
        let analysis = analyze(&cut);
        let assessment = match cut.model {
            Model::Exact => Assessment::milling(values, &cut, &analysis)?,
            _ => Assessment::of(values, Process::Milling)?,
        };
        let force = analysis.force.as_ref();
        let numbers = [
            Some(analysis.h_max),
            Some(analysis.h_mean),
            force.map(|force| force.peak),
            analysis.power_mean,
            analysis.torque_mean,
            Some(analysis.removal_rate),
            force.map(|force| force.mean[0]),
            force.map(|force| force.mean[1]),
            force.and_then(|force| force.known_mean(2)),
        ];
        Ok(Self { numbers, warnings: analysis.warnings, assessment })
    }

    fn turning(values: &Values) -> Result<Self> {
        let TurningAnalysis { h_max, force, power, torque, removal_rate, warnings, .. } =
            TurningAnalysis::of(&Turning::new(values)?);
        let resultant = force.map(|force| force.cutting.hypot(force.feed).hypot(force.passive));
        let numbers = [Some(h_max), None, resultant, power, torque, Some(removal_rate), None, None, None];
        Ok(Self { numbers, warnings, assessment: Assessment::of(values, Process::Turning)? })
    }

    fn hole(values: &Values) -> Result<Self> {
        let hole = analyze_hole(values)?;
        let removal_rate = Hole::new(values)?.removal_rate();
        let numbers =
            [Some(hole.h_max), None, hole.thrust, hole.power, hole.torque, Some(removal_rate), None, None, None];
        Ok(Self { numbers, warnings: hole.warnings, assessment: Assessment::of(values, Process::Holes)? })
    }
}
