//! Nonlinear least squares. One loop, [`descend`], goes downhill by either of two kinds of step:
//!
//! | Method | The model | A step that fails is |
//! |---|---|---|
//! | [`gauss_newton`] | has few unknowns and no derivatives, and its standard errors are wanted | halved |
//! | [`levenberg_marquardt`] | has many unknowns, which may be hard to tell apart, and knows its derivatives | damped |

use super::least_squares::{Inseparable, Solution, linear, sum_of_squares};
use nalgebra::{DMatrix, DVector};

/// Values of the unknowns, and how badly they fit.
pub(crate) struct Candidate<Unknowns> {
    pub unknowns: Unknowns,
    pub misfit: f64,
}

trait Stepper {
    type Unknowns;
    const MOST_STEPS: usize;
    /// How many lengths of one step are tried.
    const MOST_TRIES: i32;

    /// Takes the model's slopes at `from`. False if they give no direction.
    fn linearise(&mut self, from: &Self::Unknowns) -> bool;

    /// Where the step leads once it has been shortened `failures` times; `None` if that is no valid place.
    fn try_step(&mut self, from: &Self::Unknowns, failures: i32) -> Option<Candidate<Self::Unknowns>>;

    /// Whether the step that was last tried, which lowered the misfit, was small enough to end on.
    fn has_settled(&self, misfit_before: f64, misfit_after: f64) -> bool;
}

/// The result never fits worse than `start`.
fn descend<S: Stepper>(stepper: &mut S, start: Candidate<S::Unknowns>) -> Candidate<S::Unknowns> {
    let mut best = start;
    for _ in 0..S::MOST_STEPS {
        if !stepper.linearise(&best.unknowns) {
            break;
        }
        let mut tries = (0..S::MOST_TRIES).filter_map(|failures| stepper.try_step(&best.unknowns, failures));
        let Some(better) = tries.find(|tried| tried.misfit < best.misfit) else { break };
        let has_settled = stepper.has_settled(best.misfit, better.misfit);
        best = better;
        if has_settled {
            break;
        }
    }
    best
}

/// A model's predictions for some values of its unknowns; `None` where those make no sense.
pub(crate) type Predictor<'a> = &'a mut dyn FnMut(&[f64]) -> Option<Vec<f64>>;

/// The unknowns near `start` whose predictions are nearest to `observed`. `nudges` are the steps
/// of the numerical derivatives; the search ends when no unknown moves by a tenth of its nudge.
pub(crate) fn gauss_newton(
    predict: Predictor,
    observed: &[f64],
    start: &[f64],
    nudges: &[f64],
) -> Result<Solution, Inseparable> {
    let mut stepper = GaussNewton { predict, observed, nudges, step: None, plateau: None };
    let start = stepper.candidate(start.to_vec()).ok_or([0, 0])?;
    let Prediction { values, residuals } = descend(&mut stepper, start).unknowns;
    let Some(last_step) = stepper.step else { return Err(stepper.plateau.unwrap_or([0, 0])) };
    // A search that has run onto a plateau can say nothing of its errors.
    let errors = last_step.errors.filter(|_| stepper.plateau.is_none());
    Ok(Solution { values, residuals, errors, ..last_step })
}

struct Prediction {
    values: Vec<f64>,
    /// Observed less predicted.
    residuals: Vec<f64>,
}

struct GaussNewton<'a, 'b> {
    predict: Predictor<'a>,
    observed: &'b [f64],
    nudges: &'b [f64],
    /// The last linear fit that succeeded. Its values are the changes of the unknowns.
    step: Option<Solution>,
    /// The unknowns that the slopes could not tell apart, if the search ended there.
    plateau: Option<Inseparable>,
}

impl GaussNewton<'_, '_> {
    fn residuals(&mut self, values: &[f64]) -> Option<Vec<f64>> {
        let predicted = (self.predict)(values)?;
        Some(self.observed.iter().zip(predicted).map(|(observed, predicted)| observed - predicted).collect())
    }

    fn candidate(&mut self, values: Vec<f64>) -> Option<Candidate<Prediction>> {
        let residuals = self.residuals(&values)?;
        Some(Candidate { misfit: sum_of_squares(&residuals), unknowns: Prediction { values, residuals } })
    }

    /// How every prediction changes with one unknown.
    fn slopes(&mut self, from: &Prediction, unknown: usize) -> Vec<f64> {
        let nudge = self.nudges[unknown];
        let mut nudged = from.values.clone();
        nudged[unknown] += nudge;
        let after = self.residuals(&nudged).unwrap_or_else(|| from.residuals.clone());
        from.residuals.iter().zip(after).map(|(before, after)| (before - after) / nudge).collect()
    }
}

impl Stepper for GaussNewton<'_, '_> {
    type Unknowns = Prediction;
    const MOST_STEPS: usize = 40;
    const MOST_TRIES: i32 = 8;

    fn linearise(&mut self, from: &Prediction) -> bool {
        let columns: Vec<Vec<f64>> = (0..from.values.len()).map(|unknown| self.slopes(from, unknown)).collect();
        match linear(&columns, &from.residuals) {
            Ok(step) => self.step = Some(step),
            Err(pair) => self.plateau = Some(pair),
        }
        self.plateau.is_none()
    }

    fn try_step(&mut self, from: &Prediction, failures: i32) -> Option<Candidate<Prediction>> {
        let changes = &self.step.as_ref()?.values;
        let share = 0.5f64.powi(failures);
        let moved = from.values.iter().zip(changes).map(|(value, change)| value + change * share).collect();
        self.candidate(moved)
    }

    fn has_settled(&self, _: f64, _: f64) -> bool {
        let changes = self.step.iter().flat_map(|step| &step.values);
        changes.zip(self.nudges).all(|(change, nudge)| change.abs() < 0.1 * nudge)
    }
}

/// JᵀJ·step = Jᵀr, where J holds a model's slopes and r its residuals.
pub(crate) struct NormalEquations {
    /// Only its lower triangle is read.
    pub matrix: DMatrix<f64>,
    pub downhill: DVector<f64>,
}

impl NormalEquations {
    pub(crate) fn zeros(unknowns: usize) -> Self {
        Self { matrix: DMatrix::zeros(unknowns, unknowns), downhill: DVector::zeros(unknowns) }
    }
}

/// A model that knows its own derivatives.
pub(crate) trait SmoothModel {
    type Unknowns;

    fn misfit(&self, unknowns: &Self::Unknowns) -> f64;

    fn normal_equations(&self, unknowns: &Self::Unknowns) -> NormalEquations;

    /// The unknowns after a step, held within their bounds.
    fn moved(&self, unknowns: &Self::Unknowns, step: &[f64]) -> Self::Unknowns;
}

/// The unknowns near `start` with the least misfit.
pub(crate) fn levenberg_marquardt<M: SmoothModel>(model: &M, start: M::Unknowns) -> Candidate<M::Unknowns> {
    let start = Candidate { misfit: model.misfit(&start), unknowns: start };
    let mut stepper =
        LevenbergMarquardt { model, equations: NormalEquations::zeros(0), damping: FIRST_DAMPING, last_tried: None };
    descend(&mut stepper, start)
}

/// The damping is the share by which the diagonal is raised. It grows by the factor after a step that fails, and shrinks by
/// it after one that succeeds.
const FIRST_DAMPING: f64 = 1e-3;
const LEAST_DAMPING: f64 = 1e-9;
const DAMPING_FACTOR: f64 = 5.0;
/// A step that takes a smaller share off the misfit is the last.
const LEAST_GAIN: f64 = 1e-5;

struct LevenbergMarquardt<'a, M> {
    model: &'a M,
    equations: NormalEquations,
    /// Of the present step's first try.
    damping: f64,
    /// The damping of the last try.
    last_tried: Option<f64>,
}

impl<M: SmoothModel> Stepper for LevenbergMarquardt<'_, M> {
    type Unknowns = M::Unknowns;
    const MOST_STEPS: usize = 60;
    const MOST_TRIES: i32 = 10;

    fn linearise(&mut self, from: &M::Unknowns) -> bool {
        if let Some(successful) = self.last_tried {
            self.damping = (successful / DAMPING_FACTOR).max(LEAST_DAMPING);
        }
        self.equations = self.model.normal_equations(from);
        true
    }

    fn try_step(&mut self, from: &M::Unknowns, failures: i32) -> Option<Candidate<M::Unknowns>> {
        let damping = self.damping * DAMPING_FACTOR.powi(failures);
        self.last_tried = Some(damping);
        let mut damped = self.equations.matrix.clone();
        for index in 0..damped.nrows() {
            damped[(index, index)] *= 1.0 + damping;
        }
        let step = damped.cholesky()?.solve(&self.equations.downhill);
        let unknowns = self.model.moved(from, step.as_slice());
        Some(Candidate { misfit: self.model.misfit(&unknowns), unknowns })
    }

    fn has_settled(&self, misfit_before: f64, misfit_after: f64) -> bool {
        misfit_after > (1.0 - LEAST_GAIN) * misfit_before
    }
}
