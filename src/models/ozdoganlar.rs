//! Ozdoganlar and Endres (2000): the chip area of a corner-radiused tool under feed and depth
//! variation. The nominal depth is taken as this pass's, so Δd₀ = 0 and Δd₁ = −Δd.

use crate::choice::choices;
use crate::geometry::corner_area::Passes;
use crate::warning::{Warning, WarningCode};
use std::f64::consts::FRAC_PI_2;

choices! {
    /// A way to find the chip's area.
    pub(crate) enum Method {
        Exact("exact", "Exact, from lines and arcs"),
        ClosedForm("closed-form", "Closed form"),
        AnalyticCompensation("analytic-compensation", "Analytic compensation"),
        NumericCompensation("numeric-compensation", "Numeric compensation"),
        FeedTimesDepth("feed-depth", "Feed × depth"),
        FeedTimesPreviousDepth("feed-previous-depth", "Feed × previous depth"),
        FeedTimesMeanDepth("feed-mean-depth", "Feed × mean depth"),
    }
}

impl Passes {
    fn corner(&self) -> f64 {
        self.outline.lead.corner
    }

    /// Δd: how much deeper this pass is than the previous one.
    pub(crate) fn deeper_by(&self) -> f64 {
        self.depth - self.previous_depth
    }

    pub(crate) fn mean_depth(&self) -> f64 {
        0.5 * (self.depth + self.previous_depth)
    }

    /// Eq. 4: the depth of this pass at which the small-depth case gives way to the large.
    pub(crate) fn transition_depth(&self) -> f64 {
        self.outline.lead.transition().y + 0.5 * self.deeper_by()
    }

    /// Eq. 5: f*, the distance between the two corners' centres.
    pub(crate) fn equivalent_feed(&self) -> f64 {
        self.feed.hypot(self.deeper_by())
    }

    /// Eq. 7: d*. Eqs. 9 and 11 are both f*·d* − cusp, with w(d) on the arc or on the straight edge.
    pub(crate) fn equivalent_depth(&self) -> f64 {
        let mean = self.mean_depth();
        let equivalent = self.equivalent_feed();
        (self.feed * mean + self.corner() * (equivalent - self.feed) + self.deeper_by() * self.outline.lead.width(mean))
            / equivalent
    }

    /// Half the chord between the two points at which the corners' circles cross; 0 if they do not.
    fn half_chord(&self) -> f64 {
        (self.corner().powi(2) - 0.25 * self.equivalent_feed().powi(2)).max(0.0).sqrt()
    }

    /// Eq. 12, with f* for f.
    pub(crate) fn cusp_area(&self) -> f64 {
        let corner = self.corner();
        let feed = self.equivalent_feed();
        feed * corner - 0.5 * feed * self.half_chord() - corner * corner * (0.5 * feed).atan2(self.half_chord())
    }

    /// Section 2.4, with the misprints in d_min1 and d_min2 corrected.
    pub(crate) fn minimum_depth(&self) -> f64 {
        let corner = self.corner();
        let tilt = self.feed / self.equivalent_feed();
        let deeper = self.deeper_by();
        let cusp = corner - tilt * self.half_chord();
        (cusp + 0.5 * deeper).max(corner - corner * tilt + deeper).max(cusp)
    }

    /// Section 3.2.1, for either sign of the lead: ∫ w from d₁ to d₀, less Δd·w(d_m).
    fn analytic_compensation(&self) -> f64 {
        let lead = &self.outline.lead;
        lead.area(self.depth) - lead.area(self.previous_depth) - self.deeper_by() * lead.width(self.mean_depth())
    }

    /// Section 3.2.2. The paper prints b₁ = −7.524; only +7.524 gives its own figures.
    fn numeric_compensation(&self) -> f64 {
        const B1: f64 = 7.524;
        const B2: f64 = -4.421e-2;
        const C1: f64 = 2e5;
        let corner = self.corner();
        let lead = &self.outline.lead;
        if corner == 0.0 {
            return 0.0;
        }
        let depth = self.mean_depth() / corner;
        let change = self.deeper_by() / corner;
        let past_transition = depth - (1.0 - lead.slope.cos);
        let symmetric =
            if past_transition < 0.0 { B2 * (1.0 + B1 * (depth - 1.0).powi(4)) * change.powi(3) } else { 0.0 };
        let psi = FRAC_PI_2 - lead.slope.radians;
        let term = |square: f64, fourth: f64| square * change.powi(2) + fourth * change.powi(4);
        let c2 = term(4.34e-3, 2.27e-2) + term(1.51e-3, 2.07e-2) * psi.powi(2) + term(2.13e-3, 7.78e-2) * psi.powi(4);
        let sign = change.signum() * if past_transition < 0.0 { -1.0 } else { 1.0 };
        let departure = -C1 * c2 * sign / (C1.sqrt() + C1 * c2.sqrt() * past_transition.abs()).powi(2);
        (symmetric + departure) * corner * corner
    }

    /// The area by `method`, never negative.
    pub(crate) fn area(&self, method: Method) -> f64 {
        let closed_form = || self.equivalent_feed() * self.equivalent_depth() - self.cusp_area();
        let area = match method {
            Method::Exact => self.section().area(),
            Method::ClosedForm => closed_form(),
            Method::AnalyticCompensation => closed_form() + self.analytic_compensation(),
            Method::NumericCompensation => closed_form() + self.numeric_compensation(),
            Method::FeedTimesDepth => self.feed * self.depth,
            Method::FeedTimesPreviousDepth => self.feed * self.previous_depth,
            Method::FeedTimesMeanDepth => self.feed * self.mean_depth(),
        };
        area.max(0.0)
    }

    /// Why `method` does not hold here, if it does not.
    pub(crate) fn warnings(&self, method: Method) -> Vec<Warning> {
        let lead = self.outline.lead.slope;
        let trail = self.outline.trail.slope;
        let deeper = self.deeper_by();
        // Seen from each corner's centre, the circles cross this far ahead of straight down.
        let tilt = deeper.atan2(self.feed);
        let half_angle = (0.5 * self.equivalent_feed()).atan2(self.half_chord());
        let arcs_meet = match self.corner() {
            0.0 => false,
            _ => self.half_chord() > 0.0 && half_angle + tilt <= trail.radians && half_angle - tilt <= lead.radians,
        };
        let approximate = method != Method::Exact;
        let closed_form =
            matches!(method, Method::ClosedForm | Method::AnalyticCompensation | Method::NumericCompensation);
        let change = deeper / self.corner();
        let feed = self.feed / self.corner();
        let fitted = change.abs() <= 0.6
            && (0.15..=0.9).contains(&feed)
            && (60.0..=135.0).contains(&lead.radians.to_degrees().round());
        let checks = [
            (
                self.feed * lead.sin + deeper * lead.cos <= 0.0 && (approximate || self.area(method) == 0.0),
                WarningCode::OutOfCut,
                "The leading edge is behind the previous pass, so it is out of the cut and the approximations do not hold.",
            ),
            (
                self.feed * trail.sin - deeper * trail.cos <= 0.0,
                WarningCode::TrailEdgeCuts,
                "This pass is so much deeper that its trailing edge cuts up to the surface. Passes before the previous one would \
                 bound that part, so the area is too large, and the approximations do not hold.",
            ),
            (
                closed_form && !arcs_meet,
                WarningCode::ArcsDoNotMeet,
                "The paper's formula needs both passes to meet on the nose radius, and here they do not.",
            ),
            (
                closed_form && self.depth < self.minimum_depth(),
                WarningCode::BelowMinimumDepth,
                "The depth is below the closed form's minimum: the cusp is not wholly inside the stock.",
            ),
            (
                method == Method::NumericCompensation && deeper != 0.0 && !fitted,
                WarningCode::OutsideFittedRange,
                "The numeric compensation was fitted for |Δd| ≤ 0.6 r, feeds of 0.15 r to 0.9 r and leads of −45° to 30°.",
            ),
        ];
        checks
            .into_iter()
            .filter(|(applies, ..)| *applies)
            .map(|(_, code, message)| Warning::new(code, message))
            .collect()
    }
}
