//! The pass in section and to scale: the stock, what the last pass left of it, and what this one takes.

use super::figure::{Figure, padded};
use super::theme::{Dash, Ink, Pen};
use crate::fields::quantity::Quantity;
use crate::geometry::orbit::Orbit;
use crate::geometry::path::Stock;
use crate::geometry::section::Section;
use crate::math::angle::Angle;
use crate::math::{Point, evenly, sort_distinct};
use crate::operations::milling::Cut;
use crate::operations::milling::pass::Width;

const TAKEN: Ink = Ink::Series(0);
/// Earlier passes beyond these would only blur the picture.
const MOST_PASSES: f64 = 60.0;

struct Drawing<'a> {
    cut: &'a Cut,
    /// Rising heights within the stock, each with the radius of the spinning tool.
    rows: Vec<Point>,
    /// The size of the cut, and a distance far outside any view of it.
    size: f64,
    far: f64,
    figure: Figure,
}

pub(crate) fn figure(cut: &Cut) -> Figure {
    let cutter = &cut.cutter;
    let bottom = cut.cutter.bottom();
    let mut heights: Vec<f64> = cutter.outline.lead.heights(cut.ap - bottom, 0.03).iter().map(|z| z + bottom).collect();
    heights.extend(evenly(bottom, cut.ap, 24).chain(cut.scallop().map(|scallop| scallop + bottom)));
    sort_distinct(&mut heights, 0.0);
    let rows = heights.into_iter().map(|z| (z, cutter.reach(z))).collect();
    let size = cutter.widest(cut.ap).max(0.5 * cut.ap);
    let mut drawing = Drawing {
        cut,
        rows,
        size,
        far: 50.0 * size,
        figure: Figure::drawing("pass", "", Default::default(), cut.units),
    };
    match (cut.engagement().orbit(), cut.ramp) {
        (Some(orbit), _) => drawing.helix(orbit),
        (None, Some(ramp)) => drawing.ramp(ramp),
        (None, None) => drawing.level(),
    }
    drawing.figure.key("This pass takes", Pen::new(TAKEN).wide(8.0));
    drawing.figure.key("Stock", Pen::new(Ink::Stock).wide(8.0));
    drawing.figure
}

impl Drawing<'_> {
    /// Starts the figure anew, with a view from `left` to `right`.
    fn frame(&mut self, title: &str, (left, right): Point) {
        let view = padded(((left, -0.1 * self.size), (right, self.cut.ap + 0.5 * self.size)), 0.12);
        self.figure = Figure::drawing("pass", title, view, self.cut.units);
    }

    fn block(&mut self, (left, right): Point, top: f64, ink: Ink) {
        let [left, right] = [left, right].map(|x| x.clamp(-self.far, self.far));
        self.figure.area(vec![(left, top), (right, top), (right, -self.far), (left, -self.far)], ink, 1.0);
    }

    /// The outline of a region that lies `between` two values of x at each of the rows.
    fn region(&self, between: impl Fn(Point) -> Point) -> Vec<Point> {
        let rows: Vec<(f64, Point)> =
            self.rows.iter().map(|row| (row.0, between(*row))).filter(|(_, (left, right))| left <= right).collect();
        rows.iter().rev().map(|(z, span)| (span.0, *z)).chain(rows.iter().map(|(z, span)| (span.1, *z))).collect()
    }

    /// The whole tool, with its tip at `tip`.
    fn tool(&self, tip: Point) -> Vec<Point> {
        let cutter = &self.cut.cutter;
        let top = self.cut.ap + 2.0 * self.size;
        // A cone ends where its edges do, or soon above the stock.
        let shoulder = match cutter.outline.lead.slope.cos {
            0.0 => top,
            _ => self.cut.edge_height.unwrap_or(self.cut.ap + 0.1 * self.size).clamp(self.cut.ap, top),
        };
        let above =
            evenly(self.cut.ap, shoulder, 24).map(|z| (z, cutter.reach(z))).chain([(self.far, cutter.reach(shoulder))]);
        let rows: Vec<Point> = self.rows.iter().copied().chain(above).collect();
        let side = |way: f64| rows.iter().map(move |(z, radius)| (tip.0 + way * radius, tip.1 + z));
        side(-1.0).rev().chain(side(1.0)).collect()
    }

    fn present_tool(&mut self, x: f64) {
        self.figure.area(self.tool((x, 0.0)), Ink::Tool, 0.15);
        self.figure.line(self.tool((x, 0.0)), Pen::new(Ink::Text).wide(1.25));
    }

    fn earlier_tool(&mut self, name: &str, tip: Point) {
        let pen = Pen::thin(Ink::Muted).dashed(Dash::Short);
        self.figure.line(self.tool(tip), pen);
        self.figure.key(name, pen);
    }

    /// Seen from behind the tool, so that the left of its path is on the left.
    fn level(&mut self) {
        let cut = self.cut;
        let size = self.size;
        let everywhere = (-self.far, self.far);
        let section = cut.engagement().section;
        let length = |value| Quantity::Length.show(value, cut.units);
        self.frame("The pass from behind, to scale", (-1.3 * size, 1.3 * size));
        match section {
            Section::Walls(Stock { low, high }) => {
                // A chamfer is on the edge of a part. Any other cut has a floor.
                if !matches!(cut.width, Width::Chamfer(_)) {
                    self.block(everywhere, cut.cutter.bottom(), Ink::Stock);
                }
                self.block((-high, -low), cut.ap, Ink::Stock);
            }
            Section::Beside { stepover, side } => {
                self.block(everywhere, cut.ap, Ink::Stock);
                let passes = (4.0 * size / stepover).ceil().min(MOST_PASSES);
                for pass in 1..=passes as usize {
                    self.figure.area(self.tool((side * stepover * pass as f64, 0.0)), Ink::Paper, 1.0);
                }
                let from = side * stepover * passes;
                let floor = cut.cutter.bottom();
                let beyond =
                    vec![(from, floor), (side * self.far, floor), (side * self.far, self.far), (from, self.far)];
                self.figure.area(beyond, Ink::Paper, 1.0);
                let ridge = cut.scallop().unwrap_or_default();
                self.figure.description =
                    format!("The passes are {} apart, and leave ridges {} high.", length(stepover), length(ridge));
            }
        }
        let taken = self.region(|(_, radius)| {
            let Stock { low, high } = section.faces(|| radius);
            (-high.min(radius), -low.max(-radius))
        });
        self.figure.shape(taken, TAKEN, 0.6);
        if let Section::Beside { stepover, side } = section {
            self.earlier_tool("The last pass", (side * stepover, 0.0));
        } else {
            self.figure.description = format!("The tool's tip is {} below the top of the stock.", length(cut.ap));
        }
        self.present_tool(0.0);
    }

    /// From the side, with what the next short stretch of the ramp takes.
    fn ramp(&mut self, ramp: Angle) {
        let run = ramp.cos / ramp.sin;
        let size = self.size;
        let ap = self.cut.ap;
        self.frame("The ramp from the side, to scale", (-3.0 * size, 1.7 * size));
        self.block((-self.far, self.far), ap, Ink::Stock);
        let ahead = (0.4 * size * ramp.cos, -0.4 * size * ramp.sin);
        self.figure.area(self.tool(ahead).into_iter().map(|(x, z)| (x, z.min(ap))).collect(), TAKEN, 0.6);
        let rear = |z: f64| {
            let lower = self.rows.iter().filter(|row| row.0 <= z);
            lower.map(|(own, radius)| -(z - own) * run - radius).fold(0.0, f64::min)
        };
        self.figure.area(self.region(|(z, radius)| (rear(z), radius)), Ink::Paper, 1.0);
        self.present_tool(0.0);
        let from = (-0.6 * size * ramp.cos, ap + 0.3 * size + 0.6 * size * ramp.sin);
        let pen = Pen::new(Ink::Muted).wide(1.25);
        self.figure.arrow(from, (ahead.0, ap + 0.3 * size + ahead.1), pen);
        self.figure.description =
            format!("The tool descends at {}.", Quantity::Angle.show(ramp.radians.to_degrees(), self.cut.units));
    }

    /// Through the axis of the hole, with the tool on the right.
    fn helix(&mut self, Orbit { radius, pitch, .. }: Orbit) {
        let ap = self.cut.ap;
        let wall = radius + self.size;
        self.far = self.far.max(50.0 * radius);
        self.frame("Through the hole, to scale", (-wall.min(6.0 * self.size - radius), wall));
        self.block((-self.far, self.far), ap, Ink::Stock);
        let stock = self.cut.engagement().stock(ap);
        let outward = -self.cut.path().curvature.signum();
        let [from, to] = [stock.low, stock.high].map(|face| radius + outward * face);
        let inner = from.min(to);
        let outer = from.max(to);
        self.figure.area(self.region(|(_, reach)| (radius - reach, radius + reach)), TAKEN, 0.6);
        for tip in [(-radius, 0.5 * pitch), (radius, pitch)] {
            self.figure.area(self.tool(tip), Ink::Paper, 1.0);
        }
        // Where a width is given, the rest was gone before.
        for air in [(-inner, inner), (outer, f64::INFINITY), (f64::NEG_INFINITY, -outer)] {
            if air.0 < air.1 {
                self.block(air, ap, Ink::Paper);
            }
        }
        self.earlier_tool("One orbit earlier", (radius, pitch));
        self.present_tool(radius);
        self.figure.line(vec![(0.0, -self.far), (0.0, self.far)], Pen::thin(Ink::Tool).dashed(Dash::Chain));
        self.figure.description =
            format!("The tool sinks by {} in each orbit.", Quantity::Length.show(pitch, self.cut.units));
    }
}
