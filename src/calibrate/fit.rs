//! A force law's coefficients from mean forces, through each test's own chip model.

use super::misfit::{self, Observation};
use crate::error::{Error, Result, listed};
use crate::fields::values::Values;
use crate::force::integrate::Loads;
use crate::force::law::{Coefficient, Law, LawKind};
use crate::geometry::strips::Strip;
use crate::input_limits;
use crate::math::least_squares::{self, Inseparable, Solution, sum_of_squares};
use crate::math::mean_and_deviation;
use crate::math::nonlinear_fit::gauss_newton;
use crate::math::tolerance::ROUNDING;
use crate::math::tolerance::calibration::{LEAST_ERROR, LEAST_FACTOR};
use crate::operations::milling::Cut;
use crate::warning::{Warning, WarningCode};
use serde::Serialize;

/// Below this, an error of 1 % in the forces can move a coefficient by a quarter of itself or more.
const WEAK_SEPARATION: f64 = 0.04;

/// One cut and the mean forces on the tool that were measured in it.
#[derive(Clone, Debug)]
pub struct Test {
    cut: Cut,
    mean: [Option<f64>; 3],
    /// What a warning calls it, in place of its number.
    name: Option<String>,
}

impl Test {
    /// `mean` is Fx, Fy and Fz in N; an axis that was not measured is `None`.
    pub fn new(cut: Cut, mean: [Option<f64>; 3]) -> Self {
        Self { cut, mean, name: None }
    }

    pub(crate) fn named(self, name: String) -> Self {
        Self { name: Some(name), ..self }
    }
}

/// Numbers keyed as the fields of a cut.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Coefficients(Vec<(Coefficient, f64)>);

impl Coefficients {
    /// The number for the field `key`.
    pub fn get(&self, key: &str) -> Option<f64> {
        self.iter().find(|(own, _)| *own == key).map(|(_, value)| value)
    }

    /// Each key with its number.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, f64)> {
        self.0.iter().map(|(coefficient, value)| (coefficient.id(), *value))
    }

    pub(crate) fn entries(&self) -> &[(Coefficient, f64)] {
        &self.0
    }

    /// As the fields of a cut; an error if one is outside its field's range.
    pub fn values(&self) -> Result<Values> {
        self.0
            .iter()
            .try_fold(Values::default(), |values, &(coefficient, value)| values.having(coefficient.into(), value))
    }
}

impl Serialize for Coefficients {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}

/// A fitted law, and how well it fits.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Fit {
    /// Without `kac` and `kae` if no test has Fz.
    pub coefficients: Coefficients,
    /// Absent unless there are more measurements than coefficients.
    pub standard_errors: Option<Coefficients>,
    /// For each test, measured less fitted; absent for an axis that was not used.
    pub residuals: Vec<[Option<f64>; 3]>,
    /// The share of the variance about each axis's mean that the fit explains.
    pub r_squared: f64,
    /// What the tests leave in doubt.
    pub warnings: Vec<Warning>,
}

/// The coefficients that best explain the tests' mean forces. The cuts' own laws are not used.
pub fn fit_forces(tests: &[Test], kind: LawKind) -> Result<Fit> {
    check(tests)?;
    // Kienzle's law has no force along the edge, so Fz says nothing of it.
    let axes = if kind == LawKind::Linear { 3 } else { 2 };
    let observation = |test: usize, axis: usize| Some(Observation { test, axis, force: tests[test].mean[axis]? });
    let used: Vec<Observation> =
        (0..tests.len()).flat_map(|test| (0..axes).filter_map(move |axis| observation(test, axis))).collect();
    let strips: Vec<Vec<Strip>> = tests.iter().map(|test| test.cut.strips()).collect();
    let predict = |law: &Law| {
        let means = strips.iter().map(|strips| Loads::new(strips, *law).mean().force()).collect::<Vec<_>>();
        used.iter().map(|one| means[one.test][one.axis]).collect::<Vec<f64>>()
    };
    let has_z = used.iter().any(|one| one.axis == 2);
    let is_axial = |key: &Coefficient| matches!(key, Coefficient::Kac | Coefficient::Kae);
    let keys: Vec<Coefficient> = kind.coefficients().iter().copied().filter(|key| has_z || !is_axial(key)).collect();
    // The fit to the observations at some indices.
    let solve = |indices: &[usize]| {
        let picked = |all: Vec<f64>| indices.iter().map(|index| all[*index]).collect::<Vec<f64>>();
        let observed = picked(used.iter().map(|one| one.force).collect());
        match kind {
            LawKind::Linear => {
                let alone = |key: &Coefficient| picked(predict(&Law::keyed(kind, |other| f64::from(other == *key))));
                least_squares::linear(&keys.iter().map(alone).collect::<Vec<_>>(), &observed)
            }
            LawKind::Kienzle => kienzle(&|law| picked(predict(law)), &observed, None),
        }
    };
    let solution = solve(&(0..used.len()).collect::<Vec<_>>())
        .map_err(|pair| Error::new("tests", inseparable(&keys, pair, "cannot")))?;
    let name = |(test, number): (&Test, usize)| test.name.clone().unwrap_or_else(|| format!("test {number}"));
    let refit = |indices: &[usize]| solve(indices).ok().filter(|rest| rest.errors.is_some()).map(|rest| rest.residuals);
    let misfit =
        misfit::warning(&tests.iter().zip(1..).map(name).collect::<Vec<_>>(), &used, &solution.residuals, &refit);
    let keyed = |values: &[f64]| Coefficients(keys.iter().copied().zip(values.iter().copied()).collect());
    let coefficients = keyed(&solution.values);
    let mut residuals = vec![[None; 3]; tests.len()];
    used.iter().zip(&solution.residuals).for_each(|(one, residual)| residuals[one.test][one.axis] = Some(*residual));
    let scatter = |axis: usize| {
        let means: Vec<f64> = used.iter().filter(|one| one.axis == axis).map(|one| one.force).collect();
        mean_and_deviation(&means).1.powi(2) * means.len() as f64
    };
    let scatter: f64 = (0..axes).map(scatter).sum();
    // Forces that are the same in every test leave nothing to explain.
    let varies = scatter > ROUNDING * used.iter().map(|one| one.force * one.force).sum::<f64>();
    Ok(Fit {
        standard_errors: solution.errors.as_deref().map(keyed),
        residuals,
        r_squared: if varies { 1.0 - sum_of_squares(&solution.residuals) / scatter } else { 0.0 },
        warnings: misfit.into_iter().chain(warnings(&keys, &solution)).collect(),
        coefficients,
    })
}

fn check(tests: &[Test]) -> Result<()> {
    if !(1..=input_limits::FIT_TESTS).contains(&tests.len()) {
        return Err(Error::new(
            "tests",
            format!("Give at least two tests, at different feeds, and at most {}.", input_limits::FIT_TESTS),
        ));
    }
    let usable = |test: &Test| {
        test.mean.iter().any(Option::is_some) && test.mean.iter().flatten().all(|force| force.abs() < 1e12)
    };
    match tests.iter().position(|test| !usable(test)) {
        Some(index) => Err(Error::new(
            "mean",
            format!("Test {}: give its mean forces as three finite numbers; z may be null.", index + 1),
        )),
        None => Ok(()),
    }
}

/// Kienzle's four constants, from `start` or else from the best fit at the usual exponents.
pub(super) fn kienzle(
    predict: &dyn Fn(&Law) -> Vec<f64>,
    observed: &[f64],
    start: Option<[f64; 4]>,
) -> std::result::Result<Solution, Inseparable> {
    let (mc, mr) = (0.25, 0.5);
    let at_usual_exponents = || {
        let columns = [[1.0, 0.0], [0.0, 1.0]].map(|[kc11, kr11]| predict(&Law::Kienzle { kc11, mc, kr11, mr }));
        let sizes = least_squares::linear(&columns, observed).map_err(|pair| pair.map(|index| 2 * index))?.values;
        // An exponent has no slope while its factor is zero.
        Ok::<_, Inseparable>([
            sizes[0],
            mc,
            if sizes[1].abs() < LEAST_FACTOR * sizes[0].abs() { LEAST_FACTOR * sizes[0] } else { sizes[1] },
            mr,
        ])
    };
    let start = start.map_or_else(at_usual_exponents, Ok)?;
    let nudges = [1e-5 * start[0].abs(), 1e-5, 1e-5 * start[2].abs(), 1e-5];
    let mut sensible = |unknowns: &[f64]| {
        let &[kc11, mc, kr11, mr] = unknowns else { return None };
        let is_sensible = [mc, mr].iter().all(|exponent| (-0.5..=1.0).contains(exponent));
        is_sensible.then(|| predict(&Law::Kienzle { kc11, mc, kr11, mr }))
    };
    gauss_newton(&mut sensible, observed, &start, &nudges)
}

fn inseparable(keys: &[Coefficient], [first, second]: Inseparable, how: &str) -> String {
    if first == second {
        return format!(
            "These tests say nothing of {}. Check that the tool cuts in each, and that the forces are not zero.",
            keys[first].id()
        );
    }
    format!(
        "These tests {how} tell {} from {}. Add a test at a clearly different feed.",
        keys[first].id(),
        keys[second].id()
    )
}

/// True if the work would pull the edge in at every thickness. A keen rake can make `krc` alone negative.
fn radial_pull(keys: &[Coefficient], solution: &Solution) -> bool {
    let radial = keys
        .iter()
        .zip(&solution.values)
        .filter(|(key, _)| [Coefficient::Krc, Coefficient::Kre, Coefficient::Kr11].contains(key));
    let values = radial.map(|(_, value)| *value).collect::<Vec<_>>();
    // A coefficient that is truly zero comes out a little to either side of it.
    values.iter().all(|value| *value <= 0.0) && values.iter().any(|value| *value < -0.01 * solution.values[0])
}

fn warnings(keys: &[Coefficient], solution: &Solution) -> Vec<Warning> {
    let mut warnings = Vec::new();
    // Kienzle's factor and exponent are always close kin, since h = 1 mm lies far outside the tests.
    if solution.separation
        < if keys == LawKind::Kienzle.coefficients() { WEAK_SEPARATION / 2.0 } else { WEAK_SEPARATION }
    {
        warnings.push(Warning::new(WarningCode::PoorlySeparated, inseparable(keys, solution.weakest, "can hardly")));
    }
    let those = |test: &dyn Fn(usize) -> bool| {
        (0..keys.len()).filter(|index| test(*index)).map(|index| keys[index].id()).collect::<Vec<_>>()
    };
    match solution
        .errors
        .as_ref()
        .map(|errors| those(&|index| errors[index] > solution.values[index].abs() && errors[index] > LEAST_ERROR))
    {
        None => warnings.push(Warning::new(
            WarningCode::NoStandardErrors,
            "With no measurement to spare, the errors are unknown. Add a test.",
        )),
        Some(vague) if !vague.is_empty() => {
            warnings.push(Warning::new(
                WarningCode::Uncertain,
                format!("The standard error exceeds the value for {}.", listed(&vague, "and")),
            ));
        }
        Some(_) => {}
    }
    if solution.values[0] <= 0.0 {
        warnings.push(Warning::new(
            WarningCode::NegativeCoefficient,
            format!("{} is not positive. Check the axes, their signs and the direction of milling.", keys[0].id()),
        ));
    } else if radial_pull(keys, solution) {
        warnings.push(Warning::new(
            WarningCode::NegativeCoefficient,
            "The radial force comes out negative. Check the sign of Fx, the force on the tool along the feed, and the \
             direction of milling.",
        ));
    }
    warnings
}
