//! What a calibration found: the set of coefficients to use, and the pictures that show how well it fits.

use super::tables;
use crate::calibrate::campaign::{Campaign, Explained};
use crate::calibrate::fit::Fit;
use crate::fields::Key;
use crate::fields::choices::View;
use crate::fields::link;
use crate::fields::quantity::Quantity::{self, Length, Ratio};
use crate::fields::quantity::{Units, round_to, significant};
use crate::force::law::Coefficient;
use crate::math::mean_and_deviation;
use crate::page::block::{Action, Answer, Block, Cell, Command, Report, Tone};
use crate::plot::recording;

/// A prediction that misses this share of the measured force is of some other cut.
const POOR_MATCH: f64 = 0.5;
/// Fitting a runout that is not there removes a few per cent of the error by chance. This much is no chance.
const CLEAR_GAIN: f64 = 0.1;

/// A test that was typed, or a recording that can be used.
pub(super) struct NamedTest {
    pub name: String,
    pub fz: f64,
    pub mean: [Option<f64>; 3],
}

/// The fields of a link that go with any fitted coefficients.
pub(super) struct Carried {
    /// What the stock cuts like.
    pub group: String,
    /// The runout that the fit started from.
    pub runout_given: String,
}

/// Until the runout is known, this leaves out all that depends on it.
pub(super) fn report(
    campaign: &Campaign,
    tests: &[NamedTest],
    carried: &Carried,
    units: Units,
    summary: &mut Report,
    body: &mut Report,
) {
    let fit = recommend(campaign, carried, units, summary);
    if campaign.knows_runout() {
        name_the_tool(campaign, units, summary);
    }

    let means: Vec<recording::Means> =
        tests.iter().zip(&fit.residuals).map(|(test, residuals)| measured_and_fitted(test, residuals)).collect();
    body.figure(recording::means(&means, units));
    for (index, explained) in campaign.explained.iter().enumerate() {
        let low_pass = campaign.measurements[index].signal.low_pass;
        let title = format!("{}: one revolution, both below {low_pass:.0} Hz", tests[index].name);
        body.figure(recording::waveform(&format!("wave-{index}"), &title, explained, units));
    }
    tables::residuals(fit, tests, units, body);
    if campaign.knows_runout() && !campaign.explained.is_empty() {
        tables::runouts(campaign, tests, units, body);
        let mut folded = Report::default();
        tables::every_fit(campaign, &mut folded);
        body.blocks.push(Block::Fold { title: "Every fit, side by side".into(), blocks: folded.blocks });
    }
}

fn measured_and_fitted(test: &NamedTest, residuals: &[Option<f64>; 3]) -> recording::Means {
    let along = |axis: usize| Some((test.mean[axis]?, test.mean[axis]? - residuals[axis]?));
    (test.fz, std::array::from_fn(along))
}

/// The form is shared with the other views, so the tool may have been changed there.
fn name_the_tool(campaign: &Campaign, units: Units, summary: &mut Report) {
    let Some(first) = campaign.measurements.first() else { return };
    let diameter = Length.quote(first.cut.diameter(), units);
    let tool = format!("the tool in the form (D {diameter}, z {})", first.cut.teeth());
    if campaign.explained.iter().any(|explained| explained.unexplained() > POOR_MATCH) {
        let warning =
            format!("The measured curves do not look like those of {tool}. Check the tool, each cut and the channels.");
        summary.note(Tone::Warning, warning);
    } else {
        summary.plain(format!("These are for {tool}."));
    }
}

/// The set to use and why, with the other one folded away. Returns its fit.
fn recommend<'a>(campaign: &'a Campaign, carried: &'a Carried, units: Units, summary: &mut Report) -> &'a Fit {
    let plain = CoefficientSet { fit: &campaign.fit, runout: None, carried };
    if !campaign.knows_runout() {
        summary.plain("A first fit, to the mean forces. The waveforms will show which set to recommend.");
        summary.answers(coefficient_answers(plain.fit, ""));
        return plain.fit;
    }
    let Some(with_runout) = CoefficientSet::with_runout(campaign, carried, units) else {
        plain.report_as_recommended(summary);
        return plain.fit;
    };
    let gain = campaign.gain_from_runout();
    let percent = 100.0 * gain.max(0.0);
    if gain >= CLEAR_GAIN {
        summary.plain(format!(
            "Recommended: the set that allows for runout, since runout explains {percent:.0} % of the waveforms' error. \
             It describes the material and not this tool's fault, so it holds for other tools. Milling gets the runout \
             with it."
        ));
        with_runout.report_as_recommended(summary);
        plain.report_as_other("without runout", summary);
        with_runout.fit
    } else {
        summary.plain(format!(
            "Recommended: the plain set, since runout explains only {percent:.0} % of the waveforms' error."
        ));
        plain.report_as_recommended(summary);
        with_runout.report_as_other("with runout", summary);
        plain.fit
    }
}

/// One set of coefficients, with the runout that goes with it.
struct CoefficientSet<'a> {
    fit: &'a Fit,
    runout: Option<MeanRunout>,
    carried: &'a Carried,
}

impl<'a> CoefficientSet<'a> {
    fn with_runout(campaign: &'a Campaign, carried: &'a Carried, units: Units) -> Option<Self> {
        let fit = campaign.with_runout.as_ref()?;
        Some(Self { fit, runout: Some(MeanRunout::of(&campaign.explained, units)?), carried })
    }

    fn report_as_recommended(&self, summary: &mut Report) {
        self.report_values("", summary);
        summary.actions(self.actions("Use in Milling", "Keep as a material"));
    }

    /// `name` tells it from the recommended set.
    fn report_as_other(&self, name: &str, summary: &mut Report) {
        let mut folded = Report::default();
        self.report_values(&format!(", {name}"), &mut folded);
        folded.actions(self.actions("Use this set instead", "Keep this set instead"));
        summary.blocks.push(Block::Fold { title: format!("The other set, {name}"), blocks: folded.blocks });
    }

    fn report_values(&self, label_suffix: &str, report: &mut Report) {
        let mut answers = coefficient_answers(self.fit, label_suffix);
        if let Some(runout) = &self.runout {
            answers.push(runout.answer.clone());
        }
        report.answers(answers);
        report.warnings(&self.fit.warnings);
    }

    fn actions(&self, use_label: &str, keep_label: &str) -> Vec<Action> {
        let coefficients = coefficient_fields(self.fit.coefficients.entries().iter().copied()) + &self.carried.group;
        let runout =
            self.runout.as_ref().map_or(String::new(), |runout| runout.fields.clone() + &self.carried.runout_given);
        vec![
            use_in_milling(use_label, &format!("{coefficients}{runout}")),
            Action::new(keep_label, Command::KeepMaterial, coefficients),
        ]
    }
}

/// The mean of the runouts that were found in the recordings.
struct MeanRunout {
    answer: Answer,
    /// As the fields of a link.
    fields: String,
}

impl MeanRunout {
    fn of(explained: &[Explained], units: Units) -> Option<Self> {
        let runouts: Vec<_> = explained.iter().filter_map(|explained| explained.runout.as_ref()).collect();
        // Each recording may take another tooth for the first, so directions cannot be averaged.
        let direction = runouts.first()?.angle;
        let sizes: Vec<f64> = runouts.iter().map(|runout| runout.size).collect();
        let (mean, _) = mean_and_deviation(&sizes);
        let size = round_to(mean, 3);
        Some(match direction {
            Some(angle) => Self {
                answer: Answer::new("TIR found", size, Length, units),
                fields: link::pair(Key::Runout, "")
                    + &link::pair(Key::Tir, &size.to_string())
                    + &link::pair(Key::TirAngle, &format!("{:.0}", angle.to_degrees())),
            },
            None => Self {
                answer: Answer::new("Runout found", size, Length, units).noted("difference in radius"),
                fields: link::pair(Key::Tir, "") + &link::pair(Key::Runout, &format!("{};{}", size / 2.0, -size / 2.0)),
            },
        })
    }
}

fn coefficient_answers(fit: &Fit, label_suffix: &str) -> Vec<Answer> {
    let mut answers = Vec::new();
    for &(coefficient, value) in fit.coefficients.entries() {
        let label = format!("{}{label_suffix}", coefficient.id());
        let note =
            standard_error(fit, coefficient).map_or(String::new(), |error| format!("± {}", significant(error, 2)));
        let answer = Answer::new(label, value, quantity_of(coefficient), Units::Metric).noted(note);
        answers.push(Answer { value: Cell::significant(value, 4), ..answer });
    }
    let r_squared = Answer::new(format!("R²{label_suffix}"), fit.r_squared, Ratio, Units::Metric);
    let note = format!("{} tests", fit.residuals.len());
    answers.push(Answer { value: Cell::fixed(fit.r_squared, 4), ..r_squared.noted(note) });
    answers
}

pub(super) fn standard_error(fit: &Fit, coefficient: Coefficient) -> Option<f64> {
    fit.standard_errors.as_ref()?.get(coefficient.id())
}

pub(super) fn quantity_of(coefficient: Coefficient) -> Quantity {
    Key::from(coefficient).field().quantity().unwrap_or(Ratio)
}

/// Coefficients as the fields of a link, to more digits than any test can give.
pub(super) fn coefficient_fields(coefficients: impl Iterator<Item = (Coefficient, f64)>) -> String {
    coefficients.map(|(coefficient, value)| link::pair(coefficient.into(), &round_to(value, 5).to_string())).collect()
}

pub(super) fn use_in_milling(label: &str, fields: &str) -> Action {
    let link = link::single(Key::View, View::Milling.id()) + &link::pair(Key::MaterialName, "Calibrated") + fields;
    Action::new(label, Command::Apply, link)
}
