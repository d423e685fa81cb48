//! What a machinist should know about a cut, in plain words.

use super::Analysis;
use super::pass::Width;
use crate::error::listed;
use crate::fields::choices::{ArcSide, Direction};
use crate::fields::quantity::Quantity;
use crate::geometry::strips::Strip;
use crate::math::best_of;
use crate::math::tolerance::ACCURACY;
use crate::operations::milling::Cut;
use crate::warning::{Warning, WarningCode};

/// Studies of micro-milling put the least chip that forms at 0.2 to 0.4 of the edge radius.
pub(crate) const LEAST_CHIP_PER_EDGE_RADIUS: f64 = 0.3;
/// A tooth is overloaded above this multiple of an even share.
const OVERLOAD: f64 = 1.25;

/// "Tooth 2" or "Teeth 2 and 4", followed by the verb that fits.
fn subject(teeth: &[usize], singular: &str, plural: &str) -> String {
    const MOST_NAMED: usize = 8;
    let numbers: Vec<String> = teeth.iter().map(|tooth| (tooth + 1).to_string()).collect();
    match teeth.len() {
        1 => format!("Tooth {} {singular}", numbers[0]),
        ..=MOST_NAMED => format!("Teeth {} {plural}", listed(&numbers, "and")),
        count => format!("{count} teeth {plural}"),
    }
}

pub(super) fn of(cut: &Cut, analysis: &Analysis, strips: &[Strip]) -> Vec<Warning> {
    let length = |value| Quantity::Length.show(value, cut.units);
    let mut warnings = Vec::new();
    let mut warn = |code, message: String| warnings.push(Warning::new(code, message));
    if strips.is_empty() {
        let cutting = length(analysis.effective_diameter);
        warn(
            WarningCode::NoContact,
            format!(
                "The tool does not reach the stock: at this depth it is {cutting} across. Cut deeper or wider, or give a stepover."
            ),
        );
        return warnings;
    }

    let teeth = &analysis.teeth;
    let mut thickest: Vec<f64> = teeth.iter().map(|tooth| tooth.h_max).collect();
    for strip in strips.iter().filter(|_| cut.edge_radius > 0.0 && cut.cutter.wobbles()) {
        let tooth = &mut thickest[strip.teeth[0].tooth];
        *tooth = strip.samples.iter().fold(*tooth, |most, sample| most.max(sample.thickness));
    }
    let those = |test: &dyn Fn(usize) -> bool| (0..teeth.len()).filter(|tooth| test(*tooth)).collect::<Vec<_>>();

    let idle = those(&|tooth| teeth[tooth].share == 0.0 && teeth[tooth].entry.is_none());
    if !idle.is_empty() {
        let alone = if idle.len() + 1 == teeth.len() { " The tool cuts on one tooth." } else { "" };
        warn(
            WarningCode::ToothIdle,
            format!("{}: the runout is too large for this feed.{alone}", subject(&idle, "never cuts", "never cut")),
        );
    }
    let partly = those(&|tooth| teeth[tooth].share > 0.0 && teeth[tooth].entry.is_none());
    if !partly.is_empty() {
        warn(WarningCode::ToothPartlyIdle, format!("{} along part of the edge only.", subject(&partly, "cuts", "cut")));
    }
    if let Some((tooth, share)) = best_of(teeth.iter().map(|tooth| tooth.share).enumerate())
        && share * cut.teeth() > OVERLOAD
    {
        let own = 100.0 * share;
        let even = 100.0 / cut.teeth();
        let digits = usize::from(even < 5.0);
        warn(
            WarningCode::UnevenLoad,
            format!("Tooth {} takes {own:.digits$} % of the load; an even share is {even:.digits$} %.", tooth + 1),
        );
    }
    let least = LEAST_CHIP_PER_EDGE_RADIUS * cut.edge_radius;
    let rubbing = those(&|tooth| teeth[tooth].share > 0.0 && thickest[tooth] < least);
    if !rubbing.is_empty() {
        let who = subject(&rubbing, "only rubs", "only rub");
        warn(
            WarningCode::Rubbing,
            format!("{who}: this edge radius forms no chip thinner than about {}. Raise the feed.", length(least)),
        );
    }
    if analysis.epsilon > 0.8 * analysis.epsilon_limit {
        warn(
            WarningCode::NearLimit,
            format!("The feed is near the limit of chip formation, {} per tooth.", length(cut.largest_feed())),
        );
    }
    if cut.offset != 0.0 && cut.direction != Direction::Face {
        warn(WarningCode::OffsetUnused, "The stock offset applies to face cuts only, and is not used.".into());
    }
    if cut.law.is_some_and(|law| !law.knows_radial()) {
        warn(
            WarningCode::NoRadialForce,
            "Without kr11 and mr there is no radial force, so Fx and Fy are incomplete.".into(),
        );
    }
    warnings
}

/// Where the pass does not leave the shape that its name suggests.
pub(super) fn of_pass(cut: &Cut) -> Vec<Warning> {
    let cutter = &cut.cutter;
    let length = |value| Quantity::Length.show(value, cut.units);
    let across = 2.0 * cutter.widest(cut.ap);
    let orbit = cut.engagement().orbit();
    let exceeds = |size: f64, limit: f64| size > limit * (1.0 + ACCURACY);
    let mut warnings = Vec::new();
    let mut warn = |code, message: String| warnings.push(Warning::new(code, message));
    if let Some(edges) = cut.edge_height.filter(|edges| exceeds(cut.ap, *edges)) {
        let remedy = if orbit.is_some() { "Descend less in each turn" } else { "Cut less deep" };
        let ap = length(cut.ap);
        let edges = length(edges);
        warn(
            WarningCode::BeyondFlute,
            format!("The cut is {ap} deep, but the edges end at {edges}. {remedy}, or the shank will rub."),
        );
    }
    match cut.width {
        Width::Stepover(stepover) if exceeds(stepover, across) => warn(
            WarningCode::PassesApart,
            format!(
                "The passes do not meet: at this depth the tool is {} across, so each is a groove.",
                length(across)
            ),
        ),
        Width::Chamfer(width) if exceeds(width, cutter.profile_radius(cut.ap) - cutter.profile_radius(0.0)) => {
            let least = length(cutter.outline.lead.height(width));
            warn(
                WarningCode::TipInStock,
                format!("The tool's tip leaves a step under the chamfer. Go at least {least} deep."),
            );
        }
        _ => {}
    }
    let is_inside = cut.arc.is_some_and(|arc| arc.side == ArcSide::Inside);
    if let Some(orbit) = orbit.filter(|orbit| is_inside && cut.is_slot() && exceeds(2.0 * orbit.radius, across)) {
        let core = length(2.0 * orbit.radius - across);
        warn(
            WarningCode::CoreLeft,
            format!("The hole is over twice as wide as the tool, so a core of {core} stays standing."),
        );
    }
    warnings
}
