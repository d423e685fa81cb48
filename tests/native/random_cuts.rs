//! Random valid cuts, wild ones among them, across all models and profiles.

use crate::support::*;
use chiplens::{Cut, analyze, thickness};
use proptest::prelude::*;
use std::cell::Cell;

#[derive(Debug, Clone)]
struct Case {
    diameter: f64,
    /// Each tooth's weight in the pitch, and its radial and axial runout in feeds.
    teeth: Vec<(f64, f64, f64)>,
    /// The feed over about the largest that the tool can take.
    feed: f64,
    ap: f64,
    ae: f64,
    direction: &'static str,
    /// Helix, rake, TIR in feeds, corner in radii, κ and path radius in radii.
    shape: (f64, f64, f64, f64, f64, Option<f64>),
    model: &'static str,
}

fn often(usual: f64, range: std::ops::Range<f64>) -> impl Strategy<Value = f64> {
    prop_oneof![Just(usual), range]
}

fn logarithmic(from: f64, to: f64) -> impl Strategy<Value = f64> {
    (from.ln()..to.ln()).prop_map(f64::exp)
}

fn cases() -> impl Strategy<Value = Case> {
    let tooth = (0.5..1.5, -1.5..1.5, -1.5..1.5);
    let teeth =
        (prop_oneof![9 => prop::collection::vec(tooth.clone(), 1..7), 1 => prop::collection::vec(tooth, 7..25)], 0..8)
            .prop_map(|(teeth, kinds)| {
                let keep = |bit: i32, value: f64, otherwise| if kinds & bit == 0 { otherwise } else { value };
                teeth
                    .into_iter()
                    .map(|(pitch, runout, axial)| (keep(1, pitch, 1.0), keep(2, runout, 0.0), keep(4, axial, 0.0)))
                    .collect()
            });
    let corner = prop_oneof![3 => Just(0.0), 1 => Just(1.0), 2 => 0.0..1.0];
    let shape = (
        often(0.0, -70.0..70.0),
        often(0.0, -40.0..40.0),
        often(0.0, 0.0..3.0),
        corner,
        often(90.0, 5.0..110.0),
        prop::option::weighted(0.2, 0.5..20.0),
    );
    let ae = prop_oneof![Just(1.0), Just(0.5), 0.0001..1.0, logarithmic(1e-5, 1.0)];
    let model = prop_oneof![Just("exact"), prop::sample::select(MODELS.to_vec())];
    (
        logarithmic(0.01, 2000.0),
        teeth,
        logarithmic(1e-4, 1.0),
        logarithmic(0.003, 1.2),
        ae,
        prop::sample::select(vec!["up", "down", "face"]),
        shape,
        model,
    )
        .prop_map(|(diameter, teeth, feed, ap, ae, direction, shape, model)| Case {
            diameter,
            teeth,
            feed,
            ap,
            ae,
            direction,
            shape,
            model,
        })
}

impl Case {
    fn fz(&self) -> f64 {
        self.feed * self.diameter / 2.0 / (1.0 + self.teeth.len() as f64 / 4.0)
    }

    fn link(&self) -> String {
        let Self { diameter, direction, model, shape: (helix, rake, tir, corner, kappa, arc), .. } = *self;
        let (fz, whole) = (self.fz(), self.teeth.iter().map(|tooth| tooth.0).sum::<f64>());
        let list = |pick: &dyn Fn(&(f64, f64, f64)) -> f64| joined(&self.teeth.iter().map(pick).collect::<Vec<_>>());
        let mut link = format!(
            "diameter={diameter}&teeth={}&rpm=1000&fz={fz}&ap={}&ae={}",
            self.teeth.len(),
            self.ap * diameter,
            self.ae * diameter
        );
        link += &format!("&direction={direction}&model={model}&helix={helix}&rake={rake}&tir={}&tirAngle=33", tir * fz);
        link += &format!(
            "&corner={}&kappa={kappa}&material={}",
            corner * diameter / 2.0,
            if helix > 0.0 { "4140" } else { "7075" }
        );
        link += &format!(
            "&pitch={}&runout={}&axialRunout={}",
            list(&|t| 360.0 * (t.0 / whole)),
            list(&|t| t.1 * fz),
            list(&|t| t.2 * fz)
        );
        link + &arc.map_or(String::new(), |arc| {
            format!("&arc={}&arcSide={}", arc * diameter / 2.0, if rake > 0.0 { "outside" } else { "inside" })
        })
    }

    /// The cross-section of a straight cut from the tool's silhouette: at most, and at least with
    /// the deepest scallops that one tooth could leave.
    fn cross_section(&self) -> (f64, f64) {
        let (helix, rake, tir, corner, kappa, _) = self.shape;
        let (fz, radius, kappa, ae) = (self.fz(), self.diameter / 2.0, kappa.to_radians(), self.ae * self.diameter);
        let (corner, whole) = (corner * radius, self.teeth.iter().map(|tooth| tooth.0).sum::<f64>());
        let (low, high) = match self.direction {
            "face" => (-ae / 2.0, ae / 2.0),
            _ => (if self.ae == 1.0 { f64::MIN } else { radius - ae }, f64::MAX),
        };
        let bottom = self.teeth.iter().map(|tooth| -tooth.2 * fz).fold(f64::MAX, f64::min);
        let (layers, feed) = (3000, fz * self.teeth.len() as f64);
        let step = (self.ap * self.diameter - bottom) / f64::from(layers);
        let plain_cylinder = corner == 0.0 && self.shape.4 == 90.0 && self.teeth.iter().all(|tooth| tooth.2 == 0.0);
        let (mut least, mut most) = (0.0, 0.0);
        for z in (0..layers).map(|layer| bottom + step * (f64::from(layer) + 0.5)) {
            let (mut reach, mut lag) = (0.0_f64, z * helix.to_radians().tan() / radius - 33f64.to_radians());
            for (pitch, runout, axial) in &self.teeth {
                let own = z + axial * fz;
                let on_arc = radius - corner * (kappa / 2.0).tan() + (own * (2.0 * corner - own)).sqrt();
                let r =
                    runout * fz + if own < corner * (1.0 - kappa.cos()) { on_arc } else { radius + own / kappa.tan() };
                if own > 0.0 && r > 0.0 {
                    reach = reach.max((r + tir * fz / 2.0 * lag.cos()).hypot(tir * fz / 2.0 * lag.sin()));
                }
                lag += std::f64::consts::TAU * pitch / whole;
            }
            let width = |reach: f64| (reach.min(high) - (-reach).max(low)).max(0.0) * step;
            most += width(reach);
            // The limit of chip formation holds on a cylinder, but not beside the axis of a profile.
            let forms_a_chip = feed < 0.7 * reach * (1.0 - rake.to_radians().sin().abs()) || plain_cylinder;
            least += if forms_a_chip && feed < 1.3 * reach { width(reach - feed * feed / (5.0 * reach)) } else { 0.0 };
        }
        (least, most)
    }
}

#[test]
fn no_valid_cut_gives_nan_or_a_negative_chip_and_the_exact_model_conserves_volume() {
    let (valid, balanced) = (Cell::new(0), Cell::new(0));
    let valid_cases = cases().prop_filter("the cut is refused", |case| Cut::from_link(&case.link()).is_ok());
    for_all(1000, valid_cases, |case| {
        let link = case.link();
        let cut = Cut::from_link(&link).unwrap();
        let analysis = analyze(&cut);
        valid.set(valid.get() + 1);
        let force = analysis.force.as_ref().unwrap();
        let mut sizes =
            vec![analysis.h_max, analysis.h_mean, analysis.removal_rate, force.peak, analysis.power_mean.unwrap()];
        sizes.extend(analysis.teeth.iter().flat_map(|tooth| [tooth.h_max, tooth.h_mean, tooth.area, tooth.share]));
        sizes.extend(thickness(&cut, 0, &[-10.0, 0.0, 1.0, 45.0, 90.0, 179.0, 180.0, 200.0], analysis.height).unwrap());
        sizes.extend(force.resultant.iter());
        assert!(sizes.iter().all(|size| size.is_finite() && *size >= 0.0), "{link}");
        assert!(force.mean.iter().all(|mean| mean.abs() <= force.peak * 1.001), "{link}");

        if case.model == "exact" && case.shape.5.is_none() {
            let ((least, most), actual) = (case.cross_section(), 1000.0 * analysis.removal_rate / analysis.feed);
            // The layers of the silhouette resolve no less than this.
            let slack = 0.01 * most
                + (case.ap * case.diameter + 3.0 * case.fz()) * (case.ae * case.diameter + case.fz()) / 2000.0;
            assert!((least - slack..=most + slack).contains(&actual), "{actual} is not in {least}..{most}: {link}");
            balanced.set(balanced.get() + 1);
        }
    });
    println!("{} valid cuts, {} of them checked for volume", valid.get(), balanced.get());
    assert!(balanced.get() * 4 > valid.get());
}
