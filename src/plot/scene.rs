//! The cut from above and to scale: stock, tooth paths, chips and tool.

use super::figure::{Figure, Layer, bounds, padded};
use super::theme::{Dash, Ink, Pen};
use crate::fields::quantity::Quantity;
use crate::geometry::chip::SEAM;
use crate::geometry::rake_face::RakeFace;
use crate::geometry::section::Section;
use crate::math::angle::Angle;
use crate::math::{Point, Vec2};
use crate::math::{evenly, max_or_zero};
use crate::operations::milling::snapshot::Snapshot;
use std::f64::consts::{PI, TAU};

const DEGREE: f64 = PI / 180.0;
/// Beyond this many teeth, numbers and paths would only blur the picture.
pub(crate) const MOST_LABELLED: usize = 12;

pub(crate) fn polar(radius: f64, phi: f64) -> Point {
    let phi = Angle::new(phi);
    (radius * phi.sin, radius * phi.cos)
}

/// The point `inward` along the rake face of a tip at `radius` and `phi`.
pub(crate) fn on_face(radius: f64, phi: f64, rake: f64, inward: f64) -> Point {
    let tip = polar(radius, phi);
    let back = polar(inward, phi + rake);
    (tip.0 - back.0, tip.1 - back.1)
}

/// The outline of a chip, from the two ends of its contact at each φ.
pub(crate) fn around(rungs: &[(f64, [Point; 2])]) -> Vec<Point> {
    rungs.iter().map(|(_, ends)| ends[0]).chain(rungs.iter().rev().map(|(_, ends)| ends[1])).collect()
}

/// How the stock ends at the tool.
#[derive(Clone, Copy)]
pub(super) enum Detail {
    /// At each tooth's true path, for a drawing that can be zoomed.
    ToothPaths,
    /// At the tool's circle, which is far quicker to draw.
    Outline,
}

pub(super) struct Scene<'a> {
    shot: &'a Snapshot,
    spindle: f64,
    radius: f64,
    pub figure: Figure,
}

pub(crate) fn figure(shot: &Snapshot, spindle: f64) -> Figure {
    let units = shot.cut.units;
    let mut scene = Scene::new("scene", shot, spindle);
    scene.stock(Detail::ToothPaths);
    scene.chips();
    scene.tool(0.3);
    scene.motion();
    scene.force();
    let tooth = |tooth| {
        format!("Tooth {} is at {}.", tooth + 1, Quantity::Angle.show(shot.phi(tooth, spindle).to_degrees(), units))
    };
    let leading = shot.leading_tooth(spindle).map_or(String::new(), tooth);
    scene.figure.description = format!("The tool turns clockwise and feeds to the right through the stock. {leading}");
    scene.figure
}

impl<'a> Scene<'a> {
    /// With nothing drawn yet.
    pub(super) fn new(id: &str, shot: &'a Snapshot, spindle: f64) -> Self {
        let units = shot.cut.units;
        let radius = max_or_zero(shot.plane.tips.iter().map(|tip| tip.radius)).max(shot.cut.fz);
        let title = match shot.analysis.height {
            0.0 => "From above, to scale".into(),
            height => format!("From above, {} up the tool", Quantity::Length.show(height, units)),
        };
        let view = ((-1.3 * radius, -1.25 * radius), (1.6 * radius, 1.25 * radius));
        Self { shot, spindle, radius, figure: Figure::drawing(id, title, view, units) }
    }

    /// A tooth's φ, counted on from its latest entry.
    fn progress(&self, tooth: usize) -> f64 {
        let entry = self.shot.chips[tooth].span().map_or(SEAM, |(entry, _)| entry);
        entry + (self.shot.phi(tooth, self.spindle) - entry).rem_euclid(TAU)
    }

    /// Where two points of the face of a tooth that is at `now` were, or will be, at `phi`.
    fn on_face(&self, tooth: usize, phi: f64, now: f64, (near, far): (f64, f64)) -> [Point; 2] {
        let plane = &self.shot.plane;
        let angle = Angle::new(phi);
        let face = RakeFace::new(plane, tooth);
        let at = |inward| plane.path.recall(face.point(angle, inward), now - phi).into();
        [at(near), at(far)]
    }

    /// The path of a tooth's tip from `start` through the angle `turn`.
    fn path(&self, tooth: usize, start: f64, turn: f64, steps: usize) -> Vec<Point> {
        let plane = &self.shot.plane;
        let now = self.progress(tooth);
        let radius = plane.tips[tooth].radius;
        let step = Angle::new(turn / steps as f64);
        let mut points = vec![(0.0, 0.0); steps + 1];
        let mut phi = Angle::new(start);
        for point in &mut points {
            *point = plane.path.recall(phi.direction() * radius, now - phi.radians).into();
            phi = phi + step;
        }
        points
    }

    /// The point `along` the path and `across` it, to the left.
    fn beside_path(&self, along: f64, across: f64) -> Point {
        let path = self.shot.plane.path;
        path.recall(Vec2::new(0.0, across), -along / path.advance * path.passes_per_revolution()).into()
    }

    fn band(&self, (from, to): Point, (low, high): Point) -> Vec<Point> {
        let steps = if self.shot.plane.path.curvature == 0.0 { 1 } else { 180 };
        let side = |across| evenly(from, to, steps).map(move |along| self.beside_path(along, across));
        side(low).chain(side(high).rev()).collect()
    }

    /// The stock, less the corridor behind the tool and the loops of its last passes.
    pub(super) fn stock(&mut self, detail: Detail) {
        let plane = &self.shot.plane;
        let pivot = 1.0 / plane.path.curvature;
        let wide = 20.0 * self.radius;
        let far = wide.min(0.75 * PI * pivot.abs());
        let (least, most) = if pivot > 0.0 { (-wide, wide.min(pivot)) } else { (pivot.max(-wide), wide) };
        let engagement = self.shot.cut.engagement();
        let height = self.shot.analysis.height;
        let around = if engagement.orbit().is_some() { wide.min(PI * pivot.abs()) } else { far };
        let stock = self.band((-around, around), (plane.stock.low.max(least), plane.stock.high.min(most)));
        self.figure.area(stock, Ink::Stock, 1.0);

        let revolutions = if plane.tips.len() > MOST_LABELLED { 1 } else { 3 };
        let behind = plane.path.advance * TAU * f64::from(revolutions);
        if engagement.descent > 0.0 {
            self.descent(behind);
        } else {
            let corridor =
                self.band((-far * 1.01, -behind.min(far)), ((-self.radius).max(least), self.radius.min(most)));
            self.figure.area(corridor, Ink::Paper, 1.0);
        }
        if let Section::Beside { stepover, side } = engagement.section {
            self.last_pass(-side * stepover, engagement.cutter.reach(height), far);
        }
        match detail {
            Detail::ToothPaths => self.last_loops(revolutions, behind),
            Detail::Outline => self.figure.area(self.rim_points(), Ink::Paper, 1.0),
        }
        let centre_line = self.band((-far, far), (0.0, 0.0));
        self.figure.line(centre_line[..centre_line.len() / 2].to_vec(), Pen::thin(Ink::Tool).dashed(Dash::Chain));
        self.figure.key("Stock", Pen::new(Ink::Stock).wide(8.0));
    }

    /// What the teeth have taken out in their last `revolutions`, over the length `behind`.
    fn last_loops(&mut self, revolutions: u8, behind: f64) {
        let plane = &self.shot.plane;
        // Of the earlier loops only the scallops on the walls still show.
        let half_scallop = (1.5 * behind / self.radius).min(PI / 2.0);
        let steps = (2.0 * half_scallop / DEGREE).max(24.0) as usize;
        let teeth = (0..plane.tips.len()).filter(|tooth| !self.shot.chips[*tooth].pieces.is_empty());
        for tooth in teeth.step_by(plane.tips.len().div_ceil(4 * MOST_LABELLED)) {
            self.figure.area(self.path(tooth, SEAM - TAU, TAU, 240), Ink::Paper, 1.0);
            for back in 2..=revolutions {
                let wall =
                    |phi: f64| self.path(tooth, phi - TAU * f64::from(back) - half_scallop, 2.0 * half_scallop, steps);
                self.figure.area([wall(0.0), wall(PI)].concat(), Ink::Paper, 1.0);
            }
        }
    }

    /// A descending tool has been in this plane only since its tip sank through it, and at first with its narrow end.
    fn descent(&mut self, behind: f64) {
        const DISCS: usize = 90;
        let engagement = self.shot.cut.engagement();
        let height = self.shot.analysis.height;
        let slope = engagement.descent / engagement.path.advance;
        let longest = engagement.orbit().map_or(6.0 * self.radius, |orbit| TAU * orbit.radius);
        let since = ((height - engagement.cutter.bottom()) / slope).min(longest);
        for back in evenly(behind, since, DISCS).filter(|_| since > behind) {
            let (x, y) = self.beside_path(-back, 0.0);
            let radius = engagement.cutter.reach(height - slope * back);
            let disc = evenly(0.0, TAU, 48).map(|phi| polar(radius, phi)).map(|rim| (x + rim.0, y + rim.1));
            self.figure.area(disc.collect(), Ink::Paper, 1.0);
        }
        if let Some(orbit) = engagement.orbit() {
            let axis = 1.0 / engagement.path.curvature;
            let wall = orbit.radius + engagement.cutter.reach(engagement.depth);
            let pen = Pen::thin(Ink::Muted).dashed(Dash::Short);
            self.figure
                .line(evenly(0.0, TAU, 180).map(|phi| polar(wall, phi)).map(|(x, y)| (x, y + axis)).collect(), pen);
            self.figure.key("The hole", pen);
        }
    }

    /// The track of the pass before this one, whose centre ran at `across`.
    fn last_pass(&mut self, across: f64, radius: f64, far: f64) {
        let pen = Pen::thin(Ink::Muted).dashed(Dash::Short);
        for side in [across - radius, across + radius] {
            let edge = self.band((-far, far), (side, side));
            self.figure.line(edge[..edge.len() / 2].to_vec(), pen);
        }
        self.figure.key("The last pass", pen);
    }

    /// Each tooth's latest chip: solid as far as it has been cut, pale beyond.
    fn chips(&mut self) {
        let shot = self.shot;
        let leading = self.shot.leading_tooth(self.spindle);
        let few = shot.chips.len() <= MOST_LABELLED;
        for tooth in (0..shot.chips.len()).filter(|tooth| shot.plane.tips[*tooth].radius > 0.0) {
            let now = self.progress(tooth);
            let ink = Ink::Series(tooth);
            if few {
                self.figure.line(self.path(tooth, now - TAU, TAU, 360), Pen::thin(ink).wide(0.5));
            }
            let chip = shot.cut.model.chip(&shot.plane, tooth);
            let rung = |phi| {
                let contact = chip.contact_at(phi);
                (phi, self.on_face(tooth, phi, now, (contact.near, contact.far)))
            };
            let mut rungs = chip.angles(if few { DEGREE } else { 6.0 * DEGREE }).map(rung).collect::<Vec<_>>();
            let whole = around(&rungs);
            if rungs.last().is_some_and(|(exit, _)| *exit > now) {
                rungs.retain(|(phi, _)| *phi < now);
                rungs.push(rung(now));
            }
            self.figure.area(whole, ink, 0.25);
            self.figure.shape(around(&rungs), ink, 0.85);
            if leading == Some(tooth) {
                let half = 4.0 * shot.analysis.h_max.max(shot.cut.fz);
                let (x, y) = self.on_face(tooth, rungs.last().map_or(now, |(phi, _)| *phi), now, (0.0, 0.0))[0];
                self.figure.detail =
                    bounds([(x - half, y - half), (x + half, y + half)].into_iter()).map(|view| padded(view, 0.5));
            }
        }
    }

    pub(super) fn tool(&mut self, opacity: f64) {
        let plane = &self.shot.plane;
        let core = 0.6 * self.radius;
        let count = plane.tips.len();
        let land = (0.6 * TAU / count as f64).min(50.0 * DEGREE);
        self.figure.area(evenly(0.0, TAU, 90).map(|phi| polar(core, phi)).collect::<Vec<_>>(), Ink::Tool, opacity);
        for (tooth, tip) in plane.tips.iter().enumerate().filter(|(_, tip)| tip.radius > core) {
            let phi = self.shot.phi(tooth, self.spindle);
            let rake = plane.rake.radians;
            let root = on_face(tip.radius, phi, rake, (tip.radius - core) / rake.cos());
            let flank = evenly(0.0, 1.0, 16).map(|back| {
                polar(tip.radius - (tip.radius - core) * (0.3 * back + 0.7 * back.powi(4)), phi - land * back)
            });
            let root_angle = phi + (root.0.atan2(root.1) - phi + PI).rem_euclid(TAU) - PI;
            let body = flank.chain(evenly(phi - land, root_angle, 12).map(|phi| polar(core, phi))).chain([root]);
            self.figure.area(body.collect::<Vec<_>>(), Ink::Tool, opacity);
            self.figure.line(vec![polar(tip.radius, phi), root], Pen::new(Ink::Series(tooth)).wide(2.5));
            if count <= MOST_LABELLED {
                // On the core, where no chip covers it.
                let place = polar(0.82 * core, phi - 0.3 * land);
                self.figure.label(place, (0.0, 0.0), (tooth + 1).to_string(), Ink::Series(tooth));
            }
        }
    }

    /// The circle that the tips run on.
    pub(super) fn rim(&mut self) {
        self.figure.line(self.rim_points(), Pen::thin(Ink::Tool));
    }

    fn rim_points(&self) -> Vec<Point> {
        evenly(0.0, TAU, 180).map(|phi| polar(self.radius, phi)).collect()
    }

    /// The arrows of the spindle and the feed.
    pub(super) fn motion(&mut self) {
        let radius = self.radius;
        let pen = Pen::new(Ink::Muted).wide(1.25);
        let on_tool = Pen { ink: Ink::Text, ..pen };
        let turn: Vec<Point> = evenly(-2.6, -0.9, 24).map(|phi| polar(0.28 * radius, phi)).collect();
        self.figure.arrow(turn[22], polar(0.28 * radius, -0.55), on_tool);
        self.figure.line(turn, on_tool);
        self.figure.arrow((1.15 * radius, 0.0), (1.5 * radius, 0.0), pen);
        self.figure.label((1.32 * radius, 0.0), (0.0, 1.0), "feed", Ink::Muted);
        self.figure.layers.push(Layer::Dots(vec![(0.0, 0.0)], Ink::Muted));
    }

    fn force(&mut self) {
        if let Some(force) = self.shot.analysis.force.as_ref().filter(|force| force.peak_sideways > 0.0) {
            let index = (self.spindle / 360.0 * force.x.len() as f64).round() as usize % force.x.len();
            let scale = 0.58 * self.radius / force.peak_sideways;
            let pen = Pen::new(Ink::Text);
            self.figure.arrow((0.0, 0.0), (scale * force.x[index], scale * force.y[index]), pen);
            self.figure.key("Force on the tool", pen);
        }
    }
}
