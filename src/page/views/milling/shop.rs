//! The Milling view's answers to the shop's questions.

use crate::advice::feed::{self, Target};
use crate::advice::machine::{EQUIVALENT_DIAMETER, Largest, Machine, Variable};
use crate::advice::runout;
use crate::choice::Choose;
use crate::error::{Result, listed};
use crate::fields::choices::TargetKind;
use crate::fields::quantity::Quantity::{self, Angle, Length, Percent, TableFeed};
use crate::fields::values::{Values, refusal};
use crate::math::tolerance::advice::AS_SHOWN;
use crate::math::{best_of, max_or_zero};
use crate::milling::Cut;
use crate::milling::{Analysis, analyze};
use crate::page::block::{Action, Answer, Block, Cell, Command, Meter, Report, Tone};

pub(super) fn feed(cut: &Cut, values: &Values, report: &mut Report) -> Result<()> {
    let Some(wanted) = values.given_number("targetChip") else {
        report.plain("Give the chip thickness that you want, to get the feed that makes it on this very cut.");
        return Ok(());
    };
    let target = match values.choice("targetKind") {
        TargetKind::Max => Target::Max(wanted),
        TargetKind::Mean => Target::Mean(wanted),
    };
    let fz = feed::solve(cut, target, AS_SHOWN).map_err(|error| refusal("targetChip", error.message))?;
    let (units, formula) = (cut.units, feed::by_formula(cut, target));
    let difference =
        formula.map_or(String::new(), |formula| format!("{} off", Percent.show(100.0 * (formula / fz - 1.0), units)));
    report.answers(vec![
        Answer::new("Feed per tooth", fz, Length, units),
        Answer::new("Table feed", fz * cut.teeth() * cut.rpm, TableFeed, units),
        Answer::new("Usual thinning formula", formula, Length, units).noted(difference),
    ]);
    report.actions(vec![Action::setting("fz", fz, 4, units)]);
    Ok(())
}

/// A line beside the headline answers, since the panel may be folded or far below.
pub(super) fn overload(machine: &Machine, cut: &Cut, analysis: &Analysis, report: &mut Report) {
    let over = machine.demands(cut, analysis).into_iter().filter(|demand| demand.share() > 1.0);
    let over: Vec<String> =
        over.map(|demand| format!("{} at {:.0} %", demand.name.to_lowercase(), 100.0 * demand.share())).collect();
    if !over.is_empty() {
        report.note(Tone::Warning, format!("Over the limits of “Will it hold?”: {}.", listed(&over, "and")));
    }
}

pub(super) fn hold(cut: &Cut, analysis: &Analysis, values: &Values, report: &mut Report) -> Result<()> {
    let (machine, units) = (Machine::new(values, cut)?, cut.units);
    let demands = machine.demands(cut, analysis);
    if cut.law.is_none() && machine.needs_forces() {
        report.note(Tone::Warning, "Power, torque and deflection are not checked without a material.");
    }
    let mut answers = Vec::new();
    let mut actions = Vec::new();
    if let Some((binding, share)) = best_of(demands.iter().map(|demand| (demand, demand.share()))) {
        let (tone, verdict) = if share <= 1.0 { (Tone::Good, "It holds.") } else { (Tone::Error, "It does not hold.") };
        report.note(
            tone,
            format!("{verdict} The limit that binds is {}, at {:.0} %.", binding.name.to_lowercase(), 100.0 * share),
        );
        let meters = demands.iter().map(|demand| Meter {
            label: demand.name.into(),
            text: format!(
                "{} of {}",
                demand.quantity.digits(demand.needed, units),
                demand.quantity.show(demand.limit, units)
            ),
            share: demand.share(),
        });
        report.blocks.push(Block::Meters { items: meters.collect() });
        // No feed or depth can make up for a speed that the spindle cannot reach.
        let top_speed = values.given_number("maxRpm").filter(|top| cut.rpm > *top);
        actions.extend(top_speed.map(|top| {
            Action::new(format!("First lower the speed to {top} rpm"), Command::Apply, format!("rpm={top}"))
        }));
        for (variable, key) in
            Variable::ALL.iter().filter(|_| top_speed.is_none()).filter_map(|one| Some((*one, one.key(cut)?)))
        {
            let found = machine.largest_within(values, cut, variable);
            let note = found.map_or("this alone cannot make it fit", |found| match variable {
                _ if found.is_limited => "the rest unchanged",
                Variable::Depth if values.has("stickout") => "no limit is reached within the stick-out",
                Variable::Depth => "no limit is reached; deeper was not tried",
                Variable::Feed | Variable::Width => "no limit is reached",
            });
            let rounded =
                |Largest { value, is_limited }| if is_limited { Length.round_down(value, 3, units) } else { value };
            answers.push(Answer::new(format!("Largest {key}"), found.map(rounded), Length, units).noted(note));
            let limited = found.filter(|found| found.is_limited);
            actions.extend(limited.map(|found| Action::setting(key, found.value, 3, units)));
        }
    } else {
        report.plain("Give any of the machine's limits. This browser remembers them.");
    }
    if let Some(deflection) = machine.deflection(cut, analysis) {
        answers.push(
            Answer::new("Tool deflection", deflection, Length, units)
                .noted(format!("as a bar of {EQUIVALENT_DIAMETER} D")),
        );
    }
    report.answers(answers);
    actions.push(Action::new("Saved machines…", Command::Machines, ""));
    report.actions(actions);
    report.plain("Power and torque are means at the motor, and deflection is static. Not checked: whether the tool is strong enough, whether its chip and speed are usual, and chatter.");
    Ok(())
}

/// The swing of the resultant over a revolution, in per cent of its peak.
fn ripple(analysis: &Analysis) -> Option<f64> {
    let force = analysis.force.as_ref().filter(|force| force.peak > 0.0)?;
    Some(100.0 * max_or_zero(force.resultant.iter().map(|size| 1.0 - size / force.peak)))
}

pub(super) fn teeth(cut: &Cut, analysis: &Analysis, report: &mut Report) {
    const MOST_METERS: usize = 24;
    let (units, z) = (cut.units, analysis.height);
    let most = max_or_zero(analysis.teeth.iter().map(|tooth| tooth.share));
    let meters = analysis.teeth.iter().enumerate().take(MOST_METERS).map(|(index, tooth)| Meter {
        label: format!("Tooth {}", index + 1),
        text: format!("{:.0} % of an even share", 100.0 * tooth.share * cut.teeth()),
        share: if most > 0.0 { tooth.share / most.max(2.0 / cut.teeth()).min(1.0) } else { 0.0 },
    });
    report.blocks.push(Block::Meters { items: meters.collect() });

    if analysis.teeth.len() > MOST_METERS {
        report.plain("The table by tooth has the rest.");
    }
    let idling = |towards| runout::tir_that_idles_a_tooth(cut, z, towards);
    let mut answers = vec![
        Answer::new("TIR at which a tooth stops cutting", idling(runout::worst_direction(cut, z)), Length, units)
            .noted("in the worst direction"),
        Answer::new("The same TIR limit", idling(cut.cutter.eccentricity_lag), Length, units)
            .noted("in the direction given under Runout"),
        Answer::new("Force ripple", ripple(analysis), Percent, units).noted("of the peak"),
    ];
    let steadiest = runout::steadiest_depth(cut).filter(|_| cut.ramp.is_none());
    if let Some(ap) = steadiest {
        let there = ripple(&analyze(&Cut { ap, ..cut.clone() }))
            .map_or(String::new(), |ripple| format!("ripple {ripple:.0} % there"));
        let value = Cell::significant(Length.convert(Length.round_down(ap, 4, units), units), 4);
        answers.push(Answer { value, ..Answer::new("Steadiest depth", ap, Length, units).noted(there) });
    }
    report.answers(answers);
    report.actions(steadiest.map(|ap| Action::setting("ap", ap, 4, units)).into_iter().collect());
    if cut.edge_radius == 0.0 {
        report.plain("To be warned of a tooth that only rubs, give the edge radius under Edge.");
    }
}

pub(super) fn corner(cut: &Cut, analysis: &Analysis, report: &mut Report) {
    let (units, (straight, feed)) = (cut.units, feed::for_corner(cut, analysis));
    let straight_note = |quantity: Quantity, value| format!("straight {}", quantity.show(value, units));
    let fz = feed.ok();
    report.heading("In the corner");
    report.answers(vec![
        Answer::new("Engagement", feed::engagement(analysis), Angle, units)
            .noted(straight_note(Angle, feed::engagement(&straight))),
        Answer::new("Max chip in the corner", analysis.h_max, Length, units)
            .noted(straight_note(Length, straight.h_max)),
        Answer::new("fz for the straight cut's chip", fz, Length, units),
        Answer::new("Table feed for it", fz.map(|fz| fz * cut.teeth() * cut.rpm), TableFeed, units)
            .noted("at the tool's centre"),
    ]);
}
