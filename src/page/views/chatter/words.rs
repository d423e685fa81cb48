//! The answer in words: whether the cut chatters and by what margin, or else how to find out.

use super::setting::Setting;
use crate::advice::assess::Assessment;
use crate::advice::chatter::{Chatter, ChatterSource, is_same_speed};
use crate::advice::check::{Check, Code, Verdict};
use crate::fields::Key;
use crate::fields::quantity::Quantity::{Frequency, Length, Ratio};
use crate::fields::quantity::significant;
use crate::fields::table::Group;
use crate::page::block::{Action, Answer, Block, Command, Pick, Report, Tone};
use crate::page::views::verdict;

/// A test cut is as deep as the present one if it has this share of its depth, since its line is rounded.
const SAME_DEPTH: f64 = 0.999;

pub(super) fn summary(setting: &Setting, report: &mut Report) {
    let assessment = &setting.assessment;
    verdict::concerns(assessment, report);
    if let Some(chatter) = &assessment.chatter
        && let Some(check) = assessment.checks.iter().find(|check| check.code == Code::Chatter)
    {
        if check.verdict() == Verdict::Ok {
            all_clear(setting, chatter, report);
        } else {
            warn(setting, chatter, check, report);
        }
        report.answers(answers(setting, chatter));
        caveats(setting, chatter, report);
    } else {
        why_not_known(setting, report);
    }
    other_findings(assessment, report);
    if setting.dynamics.is_none() {
        report.blocks.push(Block::Picks { label: "", items: ways_to_know() });
    }
}

fn all_clear(setting: &Setting, Chatter { source, depth, margin, .. }: &Chatter, report: &mut Report) {
    let safe = setting.length(margin.safe);
    if *source == ChatterSource::Estimate {
        report.plain(format!(
            "A rough estimate expects no chatter up to {safe} deep, at any speed. Only modes can confirm that."
        ));
        return;
    }
    if setting.assessment.distrusts_modes() {
        return;
    }
    let text = if margin.is_rough || margin.limit.depth.is_infinite() {
        format!("Stable. At this speed, up to {safe} deep is safe.")
    } else {
        let times = significant(margin.limit.depth / depth, 2);
        format!("Stable. The limit is {times} times this depth, and up to {safe} is safe.")
    };
    report.note(Verdict::Ok.tone(), text);
}

fn warn(setting: &Setting, chatter: &Chatter, check: &Check, report: &mut Report) {
    let verdict = check.verdict();
    let lead = if verdict == Verdict::Over {
        "It will probably chatter."
    } else if chatter.source == ChatterSource::Modes && !chatter.margin.is_rough && !chatter.is_on_island {
        "Probably stable, but not surely."
    } else {
        "It may chatter."
    };
    let finding = setting.assessment.finding(check);
    let remedy = setting.assessment.remedy(check);
    report.note(verdict.tone(), format!("{lead} {finding} {remedy}"));
    if chatter.source != ChatterSource::TestCut
        && let Some(depth) = proven_depth(setting)
    {
        report.plain(format!("But a test cut at this speed was stable at {}.", setting.length(depth)));
    }
}

/// The deepest test cut that was stable at this speed, if it is as deep as this one.
fn proven_depth(setting: &Setting) -> Option<f64> {
    let stable_here = setting.tried.iter().filter(|cut| !cut.chatter && is_same_speed(cut, setting.case.rpm));
    let deepest = stable_here.map(|cut| cut.ap).reduce(f64::max)?;
    (deepest >= SAME_DEPTH * setting.case.depth).then_some(deepest)
}

fn why_not_known(setting: &Setting, report: &mut Report) {
    if setting.values.has(Key::SpindleClass) {
        report.note(Tone::Warning, "An estimate needs the tool's body. Give its stick-out and its shank's diameter.");
    } else if setting.tried.iter().any(|cut| cut.chatter) {
        report.plain("No test cut speaks against this cut. Only the tool's modes can show that it is stable.");
    } else {
        report.plain("Chatter depends on how this tool vibrates in your machine, which is not known yet.");
    }
}

fn other_findings(assessment: &Assessment, report: &mut Report) {
    let is_other_finding = |check: &&Check| check.code != Code::Chatter && check.verdict() > Verdict::Ok;
    let checks: Vec<&Check> = assessment.checks.iter().filter(is_other_finding).collect();
    let Some(worst) = checks.first() else { return };
    let findings: Vec<String> = checks.iter().map(|check| assessment.finding(check)).collect();
    report.note(worst.verdict().tone(), format!("Apart from chatter: {}", findings.join(" ")));
}

fn answers(setting: &Setting, chatter: &Chatter) -> Vec<Answer> {
    let units = setting.units();
    let answer = |label, value: f64, quantity| Answer::new(label, value.is_finite().then_some(value), quantity, units);
    let safe_depth = answer("Safe depth", chatter.margin.safe, Length);
    let passing_label = if setting.case.is_milling() { "Tooth frequency" } else { "Turning frequency" };
    let passing = answer(passing_label, setting.tooth_frequency(), Frequency);
    if chatter.source == ChatterSource::Estimate {
        return vec![safe_depth.noted("rough, at any speed"), passing];
    }
    let limit = chatter.margin.limit;
    let frequency = limit.frequency.or(chatter.by_modes.and_then(|margin| margin.limit.frequency));
    vec![
        safe_depth.noted("allowing for uncertainty"),
        answer("Limit", limit.depth, Length).noted(about_limit(setting, chatter)),
        answer("Margin", limit.depth / chatter.depth, Ratio).noted("limit over depth"),
        Answer::new("Chatter frequency", frequency, Frequency, units).noted("at the limit"),
        passing,
    ]
}

fn about_limit(setting: &Setting, Chatter { source, margin, by_modes, .. }: &Chatter) -> String {
    let limit = margin.limit.depth;
    let is_by_modes = by_modes.is_some_and(|by_modes| by_modes.limit.depth == limit);
    if *source == ChatterSource::TestCut && by_modes.is_none() && limit.is_infinite() {
        "not known at this speed".into()
    } else if !is_by_modes {
        "a test cut chattered".into()
    } else if limit.is_infinite() {
        format!("none up to {}", setting.length(setting.case.deepest()))
    } else if margin.is_rough {
        "rough at this low speed".into()
    } else {
        "at this speed".into()
    }
}

fn caveats(setting: &Setting, chatter: &Chatter, report: &mut Report) {
    if chatter.source == ChatterSource::Estimate {
        report.plain(
            "This is a rough estimate, which no tap test has checked: a beam for the tool and its holder, on a typical \
             spindle. It names no best speed, shapes no suggestion, and knows nothing of a thin part or a loose fixture.",
        );
        let sizes = assumed_sizes(setting).join(", ");
        if !sizes.is_empty() {
            let warning = format!("Assumed: {sizes}. Give your own, since a longer or thinner tool allows far less.");
            report.note(Tone::Warning, warning);
        }
    } else if chatter.margin.is_rough {
        report.plain(
            "At so low a speed the tool's flank damps the vibration. That is left out, so the real limit is often higher.",
        );
    }
}

/// Those of the tool's body, in words. The deflection that is allowed has no part in chatter.
fn assumed_sizes(setting: &Setting) -> Vec<String> {
    let sizes = setting.assessment.assumed.iter().filter(|assumption| assumption.is_size());
    sizes.map(|size| setting.assessment.assumption_in_words(*size)).collect()
}

fn ways_to_know() -> Vec<Pick> {
    let way = |action: Action, detail: &str| Pick { action, detail: detail.into(), is_chosen: false };
    vec![
        way(Action::new("Listen", Command::Listen, ""), "Record the cut with the microphone, and get speeds to try."),
        way(
            Action::new("Open a file…", Command::ChooseFiles, ""),
            "A sound or a video of the cut, or a tap test: UFF, .frf or a table.",
        ),
        way(
            Action::new("Estimate", Command::Reveal, Group::Estimate.id()),
            "A rough safe depth, from the tool, its stick-out and its holder.",
        ),
        way(
            Action::new("Type the modes", Command::Reveal, Group::Modes.id()),
            "Frequency, damping and stiffness at the tip, or modes that you saved.",
        ),
        way(Action::new("Try an example", Command::LoadExample, ""), "A simulated machine, with all of these."),
    ]
}
