//! What a calibration found.

use crate::calibrate::campaign::{Campaign, Explained};
use crate::calibrate::fit::Fit;
use crate::fields::Key;
use crate::fields::quantity::Quantity::{self, Angle, Force, Length, Ratio};
use crate::fields::quantity::{Units, round_to, significant};
use crate::force::law::LawKind;
use crate::math::mean_and_deviation;
use crate::page::block::{Action, Answer, Block, Cell, Command, Report, Row, Tone, cells};
use crate::plot::recording;

/// A prediction that misses this share of the measured force is of some other cut.
const POOR_MATCH: f64 = 0.5;
/// Fitting a runout that is not there removes a few per cent of the error by chance. This much is no chance.
const CLEAR_GAIN: f64 = 0.1;

/// A test that was typed, or a recording that can be used.
pub(super) struct Named {
    pub name: String,
    pub fz: f64,
    pub mean: [Option<f64>; 3],
}

fn quantity(key: &str) -> Quantity {
    Key::from_id(key).and_then(|key| key.field().quantity()).unwrap_or(Ratio)
}

/// Coefficients as the fields of a link, to more digits than any test can give.
fn link(coefficients: impl Iterator<Item = (&'static str, f64)>) -> String {
    coefficients.map(|(key, value)| format!("&{key}={}", round_to(value, 5))).collect()
}

fn use_in_milling(label: &str, fields: &str) -> Action {
    Action::new(label, Command::Apply, format!("view=milling&materialName=Calibrated{fields}"))
}

fn coefficient_answers(fit: &Fit, suffix: &str) -> Vec<Answer> {
    let answer = |(key, value): (&str, f64)| {
        let error = fit.standard_errors.as_ref().and_then(|errors| errors.get(key));
        Answer {
            value: Cell::significant(value, 4),
            ..Answer::new(format!("{key}{suffix}"), value, quantity(key), Units::Metric)
        }
        .noted(error.map_or(String::new(), |error| format!("± {}", significant(error, 2))))
    };
    let r_squared = Answer::new(format!("R²{suffix}"), 0.0, Ratio, Units::Metric);
    let r_squared =
        Answer { value: Cell::fixed(fit.r_squared, 4), ..r_squared.noted(format!("{} tests", fit.residuals.len())) };
    fit.coefficients.iter().map(answer).chain([r_squared]).collect()
}

/// One set of coefficients, with the runout that goes with it as an answer and as the fields of a link.
struct Set<'a> {
    fit: &'a Fit,
    runout: Option<(Answer, String)>,
}

impl Set<'_> {
    /// `name` tells it from the recommended set.
    fn report(&self, name: Option<&str>, report: &mut Report) {
        let mut answers = coefficient_answers(self.fit, &name.map_or(String::new(), |name| format!(", {name}")));
        answers.extend(self.runout.iter().map(|(size, _)| size.clone()));
        report.answers(answers);
        report.warnings(&self.fit.warnings);
        let (found, runout) =
            (link(self.fit.coefficients.iter()), self.runout.as_ref().map_or("", |(_, fields)| fields));
        let [use_it, keep_it] = match name {
            None => ["Use in Milling", "Keep as a material"],
            Some(_) => ["Use this set instead", "Keep this set instead"],
        };
        report.actions(vec![
            use_in_milling(use_it, &format!("{found}{runout}")),
            Action::new(keep_it, Command::KeepMaterial, found),
        ]);
    }
}

/// The set to use and why, with the other one folded away. Returns its fit.
fn recommend<'a>(campaign: &'a Campaign, units: Units, summary: &mut Report) -> &'a Fit {
    let plain = Set { fit: &campaign.fit, runout: None };
    if !campaign.knows_runout() {
        summary.plain("A first fit, to the mean forces. The waveforms will show which set to recommend.");
        summary.answers(coefficient_answers(plain.fit, ""));
        return plain.fit;
    }
    let (Some(refit), runout @ Some(_)) = (&campaign.with_runout, mean_runout(&campaign.explained, units)) else {
        plain.report(None, summary);
        return plain.fit;
    };
    let (with_runout, gain) = (Set { fit: refit, runout }, campaign.gain_from_runout());
    let percent = 100.0 * gain.max(0.0);
    let (best, other, name, why) = if gain >= CLEAR_GAIN {
        let why = format!(
            "Recommended: the set that allows for runout, since runout explains {percent:.0} % of the waveforms' error. \
             It describes the material and not this tool's fault, so it holds for other tools. Milling gets the runout with it."
        );
        (with_runout, plain, "without runout", why)
    } else {
        let why =
            format!("Recommended: the plain set, since runout explains only {percent:.0} % of the waveforms' error.");
        (plain, with_runout, "with runout", why)
    };
    summary.plain(why);
    best.report(None, summary);
    let mut folded = Report::default();
    other.report(Some(name), &mut folded);
    summary.blocks.push(Block::Fold { title: format!("The other set, {name}"), blocks: folded.blocks });
    best.fit
}

/// Until the runout is known, this leaves out all that depends on it.
pub(super) fn report(campaign: &Campaign, tests: &[Named], units: Units, summary: &mut Report, body: &mut Report) {
    let (measurements, knows_runout) = (&campaign.measurements, campaign.knows_runout());
    let fit = recommend(campaign, units, summary);
    if let Some(one) = measurements.first().filter(|_| knows_runout) {
        // The form is shared with the other views, so the tool may have been changed there.
        let tool =
            format!("the tool in the form (D {}, z {})", Length.quote(one.cut.diameter(), units), one.cut.teeth());
        match campaign.explained.iter().any(|explained| explained.unexplained() > POOR_MATCH) {
            true => summary.note(
                Tone::Warning,
                format!(
                    "The measured curves do not look like those of {tool}. Check the tool, each cut and the channels."
                ),
            ),
            false => summary.plain(format!("These are for {tool}.")),
        }
    }

    let means = |(test, residuals): (&Named, &[Option<f64>; 3])| {
        (test.fz, std::array::from_fn(|axis| Some((test.mean[axis]?, test.mean[axis]? - residuals[axis]?))))
    };
    body.figure(recording::means(&tests.iter().zip(&fit.residuals).map(means).collect::<Vec<_>>(), units));
    for (index, ((explained, test), one)) in campaign.explained.iter().zip(tests).zip(measurements).enumerate() {
        let title = format!("{}: one revolution, both below {:.0} Hz", test.name, one.signal.low_pass);
        body.figure(recording::waveform(&format!("wave-{index}"), &title, explained, units));
    }
    residual_table(fit, tests, units, body);
    if knows_runout && !campaign.explained.is_empty() {
        runout_table(campaign, tests, units, body);
        let mut folded = Report::default();
        coefficient_table(campaign, &mut folded);
        body.blocks.push(Block::Fold { title: "Every fit, side by side".into(), blocks: folded.blocks });
    }
}

fn residual_table(fit: &Fit, tests: &[Named], units: Units, report: &mut Report) {
    let columns = [
        ("fz", Length),
        ("Fx", Force),
        ("Fy", Force),
        ("Fz", Force),
        ("Residual x", Force),
        ("Residual y", Force),
        ("Residual z", Force),
    ];
    let row = |(test, residuals): (&Named, &[Option<f64>; 3])| {
        Row::new(test.name.as_str(), cells(&[&[Some(test.fz)], &test.mean[..], residuals].concat(), &columns, units))
    };
    report.table(
        "Mean forces on the tool, and measured less fitted",
        "Test",
        &columns,
        units,
        tests.iter().zip(&fit.residuals).map(row).collect(),
    );
}

fn runout_table(campaign: &Campaign, tests: &[Named], units: Units, report: &mut Report) {
    let two_teeth = campaign.explained[0].plain.cut.cutter.teeth.len() == 2;
    let columns = [
        (if two_teeth { "Difference in radius" } else { "TIR" }, Length),
        ("±", Length),
        ("Direction", Angle),
        ("Phase", Angle),
        ("±", Angle),
        ("Error without runout", Force),
        ("With", Force),
    ];
    let row = |(explained, test): (&Explained, &Named)| {
        let runout = explained.runout.as_ref();
        let values = [
            runout.map(|runout| runout.size),
            runout.and_then(|runout| runout.uncertainty),
            runout.and_then(|runout| runout.angle).map(f64::to_degrees),
            Some(explained.best().phase.to_degrees()),
            runout.and_then(|runout| runout.phase_uncertainty).map(f64::to_degrees),
            Some(explained.plain.error),
            runout.map(|runout| runout.fitted.error),
        ];
        Row::new(test.name.as_str(), cells(&values, &columns, units))
    };
    report.table(
        "Runout from the waveform; the error is the RMS of measured less predicted",
        "Test",
        &columns,
        units,
        campaign.explained.iter().zip(tests).map(row).collect(),
    );
    if campaign
        .explained
        .iter()
        .any(|explained| explained.runout.as_ref().is_some_and(|runout| runout.uncertainty.is_none()))
    {
        report.plain(
            "Where no uncertainty is given a tooth has stopped cutting, so the runout is at least the value shown.",
        );
    }
    if campaign.with_runout.is_none() {
        report.plain("Runout cannot be estimated for a single tooth, or with a model that ignores it.");
    }
}

fn coefficient_table(campaign: &Campaign, report: &mut Report) {
    let keys: Vec<&str> = campaign.fit.coefficients.iter().map(|(key, _)| key).collect();
    let of_fit = |fit: &Fit| {
        fit.coefficients
            .iter()
            .map(|(key, value)| (value, fit.standard_errors.as_ref().and_then(|errors| errors.get(key))))
            .collect()
    };
    let from_means = [
        ("Means, with the cuts as given", Some(&campaign.fit)),
        ("Means, with the runout found", campaign.with_runout.as_ref()),
    ];
    let ways = ["Waveform, all data (V1)", "Waveform, per feed (V2)", "Waveform, per revolution (V3)"]
        .into_iter()
        .zip(campaign.three_ways);
    let fits = from_means
        .into_iter()
        .map(|(name, fit)| (name, fit.map(of_fit)))
        .chain(ways.map(|(name, constants)| (name, constants.map(Vec::from))));
    let cell = |(value, spread): (f64, Option<f64>)| {
        let spread = spread.map_or(String::new(), |spread| format!(" ± {}", significant(spread, 2)));
        Cell::shown_as(value, significant(value, 4) + &spread)
    };
    let rows = fits.filter_map(|(name, values)| Some(Row::new(name, values?.into_iter().map(cell))));
    let columns: Vec<(&str, Quantity)> = keys.iter().map(|key| (*key, quantity(key))).collect();
    report.table("Coefficients, with standard errors", "Fitted to", &columns, Units::Metric, rows.collect());
    let usable = campaign
        .three_ways
        .iter()
        .zip(1..)
        .filter_map(|(constants, way)| Some((constants.as_ref()?.map(|(value, _)| value), way)));
    let actions: Vec<Action> = usable
        .map(|(values, way)| {
            use_in_milling(
                &format!("Use V{way} in Milling"),
                &link(LawKind::Kienzle.coefficients().iter().map(|coefficient| coefficient.id()).zip(values)),
            )
        })
        .collect();
    if !actions.is_empty() {
        report.plain(
            "V1 to V3 follow Póka and Németh. For V2 and V3, ± is the standard deviation among the single fits.",
        );
        report.actions(actions);
    }
}

/// The mean of the runouts found, as an answer and as the fields of a link.
fn mean_runout(explained: &[Explained], units: Units) -> Option<(Answer, String)> {
    let runouts = explained.iter().filter_map(|explained| explained.runout.as_ref()).collect::<Vec<_>>();
    let size = round_to(mean_and_deviation(&runouts.iter().map(|runout| runout.size).collect::<Vec<_>>()).0, 3);
    // Each recording may take another tooth for the first, so directions cannot be averaged.
    Some(match runouts.first()?.angle {
        Some(angle) => (
            Answer::new("TIR found", size, Length, units),
            format!("&runout=&tir={size}&tirAngle={:.0}", angle.to_degrees()),
        ),
        None => (
            Answer::new("Runout found", size, Length, units).noted("difference in radius"),
            format!("&tir=&runout={};{}", size / 2.0, -size / 2.0),
        ),
    })
}
