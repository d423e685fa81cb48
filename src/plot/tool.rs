//! A tool in its holder, to scale. It lies with its tip on the left, and x runs up its axis, in mm.

use crate::equipment::{Blade, Holder, HoleTool, Mill, TurningTool};
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::quantity::round_to;
use crate::fields::values::Values;
use crate::geometry::outline::Side;
use crate::math::{Point, evenly};
use serde::Serialize;

/// In diameters: what is drawn of a length that is not given.
const ASSUMED_FLUTES: f64 = 2.0;
const ASSUMED_SHANK: f64 = 1.5;
/// In mm: an insert's edge, as it is drawn.
const INSERT_EDGE: f64 = 12.0;
const CORNER_POINTS: usize = 8;

/// The data of SVG paths, each of which may be empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ToolDrawing {
    pub view_box: String,
    pub holder: String,
    pub shank: String,
    pub edges: String,
    pub flutes: String,
}

/// How much of the holder is drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    /// Its nose, so that the tool can be made out in a list.
    Nose,
    Whole,
}

/// Each point is a height and the radius there.
type Profile = Vec<Point>;

fn path(points: impl IntoIterator<Item = Point>) -> String {
    let points: Vec<String> =
        points.into_iter().map(|(x, y)| format!("{} {}", round_to(x, 4), round_to(y, 4))).collect();
    if points.is_empty() { String::new() } else { format!("M{}", points.join("L")) }
}

fn turned_about_axis(profile: &[Point]) -> String {
    let mirrored = profile.iter().rev().map(|&(height, radius)| (height, -radius));
    path(profile.iter().copied().chain(mirrored)) + if profile.is_empty() { "" } else { "Z" }
}

fn view_box(left: f64, top: f64, width: f64, height: f64) -> String {
    let margin = 0.03 * width.max(height);
    let sides = [left - margin, top - margin, width + 2.0 * margin, height + 2.0 * margin];
    sides.map(|side| round_to(side, 4).to_string()).join(" ")
}

/// `None` if the fields make no tool. One whose flutes are not given is still drawn.
pub(crate) fn drawing(fields: &Values, extent: Extent) -> Option<ToolDrawing> {
    let edges = match Process::described_by(fields) {
        Process::Milling => mill_edges(fields)?,
        Process::Holes => hole_tool_edges(fields)?,
        Process::Turning => {
            let tool = TurningTool::read(fields).ok()?;
            return Some(tool.blade.map_or_else(|| insert(&tool), blade));
        }
    };
    let &(edge_height, edge_radius) = edges.last()?;
    let shank_radius = fields.given_number(Key::ShankDiameter).map_or(edge_radius, |shank| 0.5 * shank);
    let stickout = Holder::read(fields).stickout.unwrap_or(edge_height + 2.0 * ASSUMED_SHANK * shank_radius);
    let shank_end = stickout.max(edge_height);
    let taper_end = (edge_height + 2.0 * (shank_radius - edge_radius).max(0.0)).min(shank_end);
    let shank = [(edge_height, edge_radius.min(shank_radius)), (taper_end, shank_radius), (shank_end, shank_radius)];
    let holder = holder(fields, stickout, extent);

    let all = || edges.iter().chain(&shank).chain(&holder);
    let length = all().map(|point| point.0).fold(0.0, f64::max);
    let radius = all().map(|point| point.1).fold(0.0, f64::max);
    Some(ToolDrawing {
        view_box: view_box(0.0, -radius, length, 2.0 * radius),
        holder: turned_about_axis(&holder),
        shank: turned_about_axis(&shank),
        flutes: flute_marks(&edges),
        edges: turned_about_axis(&edges),
    })
}

fn mill_edges(fields: &Values) -> Option<Profile> {
    let mut fields = fields.clone();
    if !fields.has(Key::Teeth) {
        fields.put(Key::Teeth, 1).ok()?;
    }
    let mill = Mill::read(&fields).ok()?;
    // A large cutter's inserts are far shorter than it is wide.
    let assumed = (ASSUMED_FLUTES * mill.diameter()).clamp(3.0, if mill.diameter() > 32.0 { 10.0 } else { 50.0 });
    let height = mill.edge_height.unwrap_or(assumed);
    let corner_height = mill.cutter.outline.lead.transition().y.min(height);
    // Squares, since a corner starts level.
    let heights = evenly(0.0, 1.0, CORNER_POINTS).map(|share| share * share * corner_height).chain([height]);
    let mut profile: Profile = heights.map(|height| (height, mill.cutter.profile_radius(height).max(0.0))).collect();
    profile.dedup();
    Some(profile)
}

fn hole_tool_edges(fields: &Values) -> Option<Profile> {
    let tool = HoleTool::listed(fields).ok()?;
    let radius = 0.5 * tool.diameter;
    let length = fields.given_number(Key::FluteLength).unwrap_or(2.0 * ASSUMED_FLUTES * tool.diameter);
    let (tip_radius, lead) = match tool.point_angle {
        Some(angle) => (0.0, radius / (0.5 * angle).to_radians().tan()),
        None => (0.8 * radius, 0.4 * radius),
    };
    Some(vec![(0.0, tip_radius), (lead, radius), (length.max(lead), radius)])
}

/// A parting or grooving blade, seen from above.
fn blade(Blade { width, overhang }: Blade) -> ToolDrawing {
    let length = overhang.unwrap_or(6.0 * width);
    let half = 0.5 * width;
    let tip = (2.0 * width).min(length);
    ToolDrawing {
        view_box: view_box(0.0, -4.0 * half, length + 3.0 * width, 8.0 * half),
        holder: turned_about_axis(&[(length, 4.0 * half), (length + 3.0 * width, 4.0 * half)]),
        shank: turned_about_axis(&[(tip, 0.8 * half), (length, 0.8 * half)]),
        edges: turned_about_axis(&[(0.0, half), (tip, 0.9 * half)]),
        flutes: String::new(),
    }
}

/// Slanting strokes, which show where the edges are. They are no likeness of the helix.
fn flute_marks(edges: &[Point]) -> String {
    const MOST_MARKS: f64 = 12.0;
    let &[.., (start, start_radius), (end, end_radius)] = edges else { return String::new() };
    let count = ((end - start) / (1.5 * end_radius)).round().clamp(1.0, MOST_MARKS);
    let at = |share: f64| (start + share * (end - start), start_radius + share * (end_radius - start_radius));
    let mark = |index: usize| {
        let (height, radius) = at(index as f64 / count);
        path([(height, -radius), at((index + 1) as f64 / count)])
    };
    (0..count as usize).map(mark).collect()
}

fn holder(fields: &Values, stickout: f64, extent: Extent) -> Profile {
    let top = if extent == Extent::Nose { 1.6 * stickout } else { f64::INFINITY };
    let mut profile = Vec::new();
    let mut height = stickout;
    for step in Holder::steps(fields).unwrap_or_default() {
        if height >= top {
            break;
        }
        profile.push((height, 0.5 * step.diameter));
        height = (height + step.length.unwrap_or(step.diameter)).min(top);
        profile.push((height, 0.5 * step.diameter));
    }
    profile
}

/// The insert's corner as it meets the work, which lies below it. It feeds to the left.
fn insert(tool: &TurningTool) -> ToolDrawing {
    let nose = tool.nose_radius();
    let side = |slope: f64, sign: f64| {
        let on_nose = move |angle: f64| (sign * nose * angle.sin(), -nose * (1.0 - angle.cos()));
        let (x, y) = on_nose(slope);
        let edge_end = (x + sign * INSERT_EDGE * slope.cos(), y - INSERT_EDGE * slope.sin());
        evenly(0.0, slope, CORNER_POINTS).map(on_nose).chain([edge_end]).collect::<Vec<Point>>()
    };
    let angle = |side: &Side| side.slope.sin.atan2(side.slope.cos);
    let lead = side(angle(&tool.outline.lead), -1.0);
    let trail = side(angle(&tool.outline.trail), 1.0);
    let lead_end = lead[lead.len() - 1];
    let trail_end = trail[trail.len() - 1];
    let far_corner = (lead_end.0 + trail_end.0, lead_end.1 + trail_end.1);
    let outline: Vec<Point> = lead.into_iter().rev().chain(trail).chain([far_corner]).collect();
    let least = |of: fn(&Point) -> f64| outline.iter().map(of).fold(0.0, f64::min);
    let left = least(|point| point.0);
    let right = -least(|point| -point.0);
    let top = least(|point| point.1);
    ToolDrawing {
        view_box: view_box(left, top, right - left, -top),
        edges: path(outline) + "Z",
        ..ToolDrawing::default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_holder_starts_at_the_stick_out_and_every_size_is_to_scale() {
        let link = "diameter=10&teeth=3&fluteLength=22&stickout=35&holderDiameter=42;63&holderStep=20;15";
        let drawn = drawing(&Values::from_link(link).unwrap(), Extent::Whole).unwrap();
        assert_eq!(drawn.edges, "M0 5L22 5L22 -5L0 -5Z");
        assert_eq!(drawn.holder, "M35 21L55 21L55 31.5L70 31.5L70 -31.5L55 -31.5L55 -21L35 -21Z");
    }
}
