//! The answer in words: whether the cut chatters and by what margin, or else how to find out.

use super::setting::Setting;
use crate::advice::chatter::{Chatter, ChatterSource, is_same_speed};
use crate::advice::check::{Code, Verdict};
use crate::chatter::test_cuts::TestCut;
use crate::fields::Key;
use crate::fields::quantity::Quantity::{Frequency, Length, Ratio};
use crate::fields::quantity::significant;
use crate::fields::table::Group;
use crate::page::block::{Action, Answer, Block, Command, Pick, Report, Tone};
use crate::page::views::verdict;

pub(super) fn summary(setting: &Setting, report: &mut Report) {
    let assessment = &setting.assessment;
    verdict::concerns(assessment, report);
    let check = assessment.checks.iter().find(|check| check.code == Code::Chatter);
    match assessment.chatter.zip(check) {
        Some((chatter, check)) => {
            let (verdict, finding) = (check.verdict(), assessment.finding(check));
            let text = match verdict {
                Verdict::Ok => all_clear(setting, &chatter),
                _ => format!("{} {finding} {}", lead(&chatter, verdict), assessment.remedy(check)),
            };
            if verdict == Verdict::Ok && chatter.source == ChatterSource::Estimate {
                report.plain(text);
            } else if verdict > Verdict::Ok || !assessment.distrusts_modes() {
                report.note(verdict.tone(), text);
            }
            if let Some(depth) =
                was_stable(setting).filter(|_| verdict > Verdict::Ok && chatter.source != ChatterSource::TestCut)
            {
                report.plain(format!("But a test cut at this speed was stable at {}.", setting.length(depth)));
            }
            report.answers(answers(setting, &chatter));
            caveats(setting, &chatter, report);
        }
        None if setting.values.has(Key::SpindleClass) => {
            report
                .note(Tone::Warning, "An estimate needs the tool's body. Give its stick-out and its shank's diameter.");
        }
        None if setting.tried.iter().any(|cut| cut.chatter) => {
            report.plain("No test cut speaks against this cut. Only the tool's modes can show that it is stable.");
        }
        None => report.plain("Chatter depends on how this tool vibrates in your machine, which is not known yet."),
    }
    let others = assessment.checks.iter().filter(|check| check.code != Code::Chatter && check.verdict() > Verdict::Ok);
    if let Some(worst) = others.clone().next() {
        let findings: String = others.map(|check| format!(" {}", assessment.finding(check))).collect();
        report.note(worst.verdict().tone(), format!("Apart from chatter:{findings}"));
    }
    if setting.dynamics.is_none() {
        report.blocks.push(Block::Picks { label: "", items: ways_to_know() });
    }
}

fn lead(chatter: &Chatter, verdict: Verdict) -> &'static str {
    match (chatter.source, verdict) {
        (_, Verdict::Over) => "It will probably chatter.",
        (ChatterSource::Modes, _) if !chatter.margin.is_rough && !chatter.is_on_island => {
            "Probably stable, but not surely."
        }
        _ => "It may chatter.",
    }
}

fn all_clear(setting: &Setting, Chatter { source, depth, margin, .. }: &Chatter) -> String {
    let safe = setting.length(margin.safe);
    match source {
        ChatterSource::Estimate => {
            format!("A rough estimate expects no chatter up to {safe} deep, at any speed. Only modes can confirm that.")
        }
        _ if margin.is_rough || margin.limit.depth.is_infinite() => {
            format!("Stable. At this speed, up to {safe} deep is safe.")
        }
        _ => format!(
            "Stable. The limit is {} times this depth, and up to {safe} is safe.",
            significant(margin.limit.depth / depth, 2)
        ),
    }
}

fn answers(setting: &Setting, Chatter { source, depth, margin, by_modes, .. }: &Chatter) -> Vec<Answer> {
    let answer = |label, value: f64, quantity| {
        Answer::new(label, Some(value).filter(|value| value.is_finite()), quantity, setting.units())
    };
    let (safe, limit) = (answer("Safe depth", margin.safe, Length), margin.limit);
    let passing = if setting.case.milling().is_some() { "Tooth frequency" } else { "Turning frequency" };
    let teeth = answer(passing, setting.case.rpm * setting.case.teeth() / 60.0, Frequency);
    if *source == ChatterSource::Estimate {
        return vec![safe.noted("rough, at any speed"), teeth];
    }
    let frequency = limit.frequency.or(by_modes.and_then(|margin| margin.limit.frequency));
    let about_limit = match source {
        ChatterSource::TestCut if by_modes.is_none() && limit.depth.is_infinite() => "not known at this speed".into(),
        _ if by_modes.is_none_or(|own| own.limit.depth != limit.depth) => "a test cut chattered".into(),
        _ if limit.depth.is_infinite() => format!("none up to {}", setting.length(setting.case.deepest())),
        _ if margin.is_rough => "rough at this low speed".into(),
        _ => "at this speed".into(),
    };
    vec![
        safe.noted("allowing for doubt"),
        answer("Limit", limit.depth, Length).noted(about_limit),
        answer("Margin", limit.depth / depth, Ratio).noted("limit over depth"),
        Answer::new("Chatter frequency", frequency, Frequency, setting.units()).noted("at the limit"),
        teeth,
    ]
}

fn caveats(setting: &Setting, chatter: &Chatter, report: &mut Report) {
    if chatter.source == ChatterSource::Estimate {
        report.plain(
            "This is a rough estimate, which no tap test has checked: a beam for the tool and its holder, on a typical \
             spindle. It names no best speed, shapes no suggestion, and knows nothing of a thin part or a loose fixture.",
        );
        let sizes = setting.assessment.assumed.iter().filter(|assumption| assumption.is_size());
        let assumed = Vec::from_iter(sizes.map(|size| setting.assessment.assumption_in_words(*size))).join(", ");
        if !assumed.is_empty() {
            report.note(
                Tone::Warning,
                format!("Assumed: {assumed}. Give your own, since a longer or thinner tool allows far less."),
            );
        }
    } else if chatter.margin.is_rough {
        report.plain("At so low a speed the tool's flank damps the vibration. That is left out, so the real limit is often higher.");
    }
}

/// The deepest test cut that was stable at this speed, if it is as deep as this one.
fn was_stable(setting: &Setting) -> Option<f64> {
    let is_here = |cut: &&TestCut| !cut.chatter && is_same_speed(cut, setting.case.rpm);
    setting
        .tried
        .iter()
        .filter(is_here)
        .map(|cut| cut.ap)
        .reduce(f64::max)
        .filter(|depth| *depth >= 0.999 * setting.case.depth)
}

fn ways_to_know() -> Vec<Pick> {
    let ways = [
        ("Listen", "Record the cut with the microphone, and get speeds to try.", Command::Listen, ""),
        (
            "Open a file…",
            "A sound or a video of the cut, or a tap test: UFF, .frf or a table.",
            Command::ChooseFiles,
            "",
        ),
        (
            "Estimate",
            "A rough safe depth, from the tool, its stick-out and its holder.",
            Command::Reveal,
            Group::Estimate.id(),
        ),
        (
            "Type the modes",
            "Frequency, damping and stiffness at the tip, or modes that you saved.",
            Command::Reveal,
            Group::Modes.id(),
        ),
        ("Try an example", "A simulated machine, with all of these.", Command::LoadExample, ""),
    ];
    let pick = |(label, detail, command, argument): (&str, &str, _, &str)| Pick {
        action: Action::new(label, command, argument),
        detail: detail.into(),
        is_chosen: false,
    };
    ways.map(pick).into()
}
