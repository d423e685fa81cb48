//! The pictures of a turning cut.

use super::figure::{Axis, Figure, bounds, padded};
use super::theme::{Dash, Ink, Pen};
use crate::choice::Choose;
use crate::fields::quantity::{Quantity, Units};
use crate::geometry::corner_area::Passes;
use crate::math::Point;
use crate::math::evenly;
use crate::models::ozdoganlar::Method;
use crate::operations::turning::cut::{Loads, Turning};

/// Both passes and the chip between them, to scale.
pub(crate) fn profiles(cut: &Turning, spindle: f64) -> Figure {
    let passes = cut.passes_at(spindle.to_radians());
    let Passes { outline, feed, depth, previous_depth } = passes;
    let deepest = cut.passes.depth.max(cut.passes.previous_depth) + cut.eccentricity;
    let corners = [
        (-feed - outline.lead.corner.min(2.0 * deepest), -deepest),
        (outline.lead.width(deepest), 0.25 * deepest),
        (outline.lead.width(deepest.min(outline.lead.corner)), 0.0),
    ];
    let (low, high) = padded(bounds(corners.into_iter()).unwrap_or_default(), 0.15);
    // With room on the right for the feed's arrow.
    let size = high.0 - low.0;
    let view = (low, (high.0 + 0.35 * size, high.1.max(0.16 * size)));
    let mut figure = Figure::drawing("profiles", "The true chip, to scale", view, cut.units);

    let far = 30.0 * (deepest + feed + outline.lead.corner);
    let placed = |x: f64, depth: f64, up_to: f64| -> Vec<Point> {
        outline.points(depth + up_to).into_iter().map(|p| (p.0 + x, p.1 - depth)).collect()
    };
    figure.area(vec![(-far, 0.0), (far, 0.0), (far, -far), (-far, -far)], Ink::Stock, 1.0);
    let earlier = (far / 6.0 / cut.feed).ceil().min(60.0);
    let last = -feed - earlier * cut.feed;
    figure.area(
        vec![(-far, deepest), (last, deepest), (last, -previous_depth), (-far, -previous_depth)],
        Ink::Paper,
        1.0,
    );
    evenly(-feed, last, earlier as usize)
        .for_each(|x| figure.area(placed(x, previous_depth, deepest), Ink::Paper, 1.0));
    let section = passes.section();
    figure.area(placed(0.0, depth, far), Ink::Tool, 0.15);
    section.polygons().into_iter().for_each(|polygon| figure.shape(polygon, Ink::Series(0), 1.0));
    let new = Pen::new(Ink::Text);
    let old = Pen::thin(Ink::Text).dashed(Dash::Long);
    figure.line(placed(-feed, previous_depth, far), old);
    figure.line(placed(0.0, depth, far), new);
    let x = corners[1].0.max(corners[2].0);
    figure.arrow((x + 0.08 * size, 0.1 * size), (x + 0.28 * size, 0.1 * size), Pen::thin(Ink::Muted));
    let feed_label = if cut.inwards.is_some() { "to the centre" } else { "feed" };
    figure.label((x + 0.17 * size, 0.1 * size), (0.0, 1.0), feed_label, Ink::Muted);
    figure.label((-feed, -0.3 * depth), (-1.0, 0.0), "insert", Ink::Muted);
    let thickness = Quantity::Length.show(section.largest_thickness(), cut.units);
    figure.label((x, -0.4 * depth), (1.0, 0.0), format!("chip {thickness}"), Ink::Text);

    let area = Quantity::Area.show(section.area(), cut.units);
    figure.key(format!("Chip, {area}"), Pen::new(Ink::Series(0)).wide(8.0));
    figure.key("This pass", new);
    figure.key("Previous pass", old);
    figure.key("Stock", Pen::new(Ink::Stock).wide(8.0));
    figure.description = format!(
        "The insert feeds to the right, {} deep. The chip's area is {area}.",
        Quantity::Length.show(depth, cut.units)
    );
    figure
}

/// The passes at rising depths at which the closed form holds, with the same depth variation.
fn at_each_depth(passes: &Passes) -> Vec<Passes> {
    let change = passes.deeper_by();
    let least = passes.minimum_depth().max(change);
    let most = (3.0 * passes.outline.lead.corner + change.abs()).max(1.2 * passes.depth).max(2.0 * least);
    let at = |depth: f64| Passes { depth, previous_depth: depth - change, ..*passes };
    evenly(least, most, 150).map(at).collect()
}

fn mean_depth(units: Units) -> Axis {
    Axis::new("Mean depth", Quantity::Length, units)
}

pub(crate) fn method_pen(method: Method) -> Pen {
    method.index().checked_sub(1).map_or(Pen::new(Ink::Text), Pen::series)
}

/// The paper's Fig. 8: each method's error in per cent.
pub(crate) fn errors(cut: &Turning) -> Figure {
    let mut figure = Figure::chart(
        "area-errors",
        "Error in the area against depth",
        mean_depth(cut.units),
        Axis::plain("Error", Quantity::Percent),
    );
    // Without a depth variation the three products, and the three closed forms, coincide.
    let distinct = |method: &Method| match method {
        Method::Exact => false,
        Method::ClosedForm | Method::FeedTimesDepth => true,
        _ => cut.passes.deeper_by() != 0.0,
    };
    let exact =
        at_each_depth(&cut.passes).into_iter().map(|passes| (passes, passes.area(Method::Exact))).collect::<Vec<_>>();
    for method in Method::ALL.iter().copied().filter(distinct) {
        let error =
            |(passes, exact): &(Passes, f64)| (passes.mean_depth(), 100.0 * (passes.area(method) / exact - 1.0));
        figure.curve(
            method.label(),
            method_pen(method),
            exact.iter().map(error).filter(|point| point.1.abs() <= 100.0).collect(),
        );
    }
    figure
}

/// The paper's Figs. 10 and 11: the closed form's error, for several depth variations and leads.
pub(crate) fn closed_form_errors(cut: &Turning) -> [Figure; 2] {
    let units = cut.units;
    let corner = cut.passes.outline.lead.corner;
    let chart = |id, title| {
        Figure::chart(id, title, mean_depth(units), Axis::new("Closed form less exact", Quantity::Area, units))
    };
    // The closed form's error is the analytic compensation, with its sign turned.
    let error = |passes: &Passes| passes.area(Method::ClosedForm) - passes.area(Method::AnalyticCompensation);
    let varied = |lead: f64, change: f64| {
        let outline = crate::geometry::outline::Outline::turning(corner, lead, 45.0);
        let passes = Passes { outline, feed: 0.9 * corner, depth: corner, previous_depth: corner - change * corner };
        at_each_depth(&passes).iter().map(|passes| (passes.mean_depth(), error(passes))).collect()
    };
    let mut by_change = chart("errors-by-change", "Fig. 10: by depth variation, at a lead of −45°");
    for (index, change) in [-0.6, -0.4, -0.2, 0.2, 0.4, 0.6].into_iter().enumerate() {
        by_change.curve(
            format!("Δd = {} r", crate::fields::quantity::fixed(change, 1)),
            Pen::series(index),
            varied(-45.0, change),
        );
    }
    let mut by_lead = chart("errors-by-lead", "Fig. 11: by lead angle, at Δd = −0.4 r");
    for (index, lead) in [-45.0, -30.0, -15.0, 0.0, 15.0, 30.0].into_iter().enumerate() {
        by_lead.curve(format!("{}°", crate::fields::quantity::fixed(lead, 0)), Pen::series(index), varied(lead, -0.4));
    }
    [by_change, by_lead]
}

/// The area over a revolution, and the forces if there is a law.
pub(crate) fn revolution(cut: &Turning) -> Vec<Figure> {
    let turn: Vec<(f64, Passes)> =
        evenly(0.0, 360.0, 120).map(|angle| (angle, cut.passes_at(angle.to_radians()))).collect();
    let mut area = Figure::chart(
        "turn-area",
        "Chip area over a revolution",
        Axis::spindle(),
        Axis::new("Area", Quantity::Area, cut.units),
    );
    area.curve(
        "Area",
        Pen::series(0),
        turn.iter().map(|(angle, passes)| (*angle, passes.area(Method::Exact))).collect(),
    );
    let mut force = Figure::chart(
        "turn-force",
        "Force over a revolution",
        Axis::spindle(),
        Axis::new("Force", Quantity::Force, cut.units),
    );
    let loads: Vec<(f64, Loads)> =
        turn.iter().filter_map(|(angle, passes)| Some((*angle, cut.loads(passes)?))).collect();
    let points = |pick: fn(&Loads) -> f64| loads.iter().map(|(angle, loads)| (*angle, pick(loads))).collect();
    force.curve("Cutting force", Pen::new(Ink::Force(0)), points(|loads| loads.cutting));
    force.curve("Thrust, normal to the edge", Pen::new(Ink::Force(1)).dashed(Dash::Long), points(|loads| loads.thrust));
    [area].into_iter().chain(cut.law.map(|_| force)).collect()
}
