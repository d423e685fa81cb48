//! What the cuts that were tried say of the present one.
//!
//! A cut that chattered shows that the lobes reach down to its depth, and not where their peaks are. So it speaks against
//! every speed, until modes that foresee it or a stable test cut say that this speed is better.

use crate::chatter::test_cuts::{TestCut, width_key};
use crate::error::Result;
use crate::fields::values::Values;
use crate::math::sorted_by;
use crate::operations::Machining;

/// A test cut is of the same speed within this share of its own, and of a speed nearby within the second.
pub(crate) const SAME_SPEED: f64 = 0.02;
const NEARBY: f64 = 0.05;
/// What is safe stays under this share of a depth that chattered.
const UNDER_CHATTER: f64 = 0.7;
/// At a speed nearby, a cut is taken to chatter from this multiple of that depth.
const SURELY_DEEPER: f64 = 1.5;
/// The very depth that chattered is past the limit.
const JUST_UNDER: f64 = 1.0 - 1e-6;
/// Widths within this factor are the same.
const SAME_WIDTH: f64 = 1.05;

/// The speed and the width of the cut that is judged.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub rpm: f64,
    pub width: Option<f64>,
}

/// A depth that a test cut sets.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bound {
    pub depth: f64,
    pub cut: TestCut,
}

pub(crate) fn is_same_speed(cut: &TestCut, rpm: f64) -> bool {
    (cut.rpm / rpm - 1.0).abs() <= SAME_SPEED
}

impl Place {
    pub(super) fn of(machining: &Machining, values: &Values) -> Self {
        let width = match machining {
            Machining::Milling { cut, .. } => Some(values.given_number(width_key(values)).unwrap_or(cut.ae())),
            Machining::Turning { .. } | Machining::Holes(_) => None,
        };
        Self { rpm: machining.rpm(), width }
    }

    fn is_near(&self, cut: &TestCut) -> bool {
        (cut.rpm / self.rpm - 1.0).abs() <= NEARBY
    }

    /// The test cut's width over this one's.
    fn width_ratio(&self, cut: &TestCut) -> f64 {
        let (Some(tried), Some(present)) = (cut.ae, self.width) else { return 1.0 };
        let ratio = tried / present;
        if ratio.max(ratio.recip()) <= SAME_WIDTH { 1.0 } else { ratio }
    }

    /// The test cut's depth at this width. A limit changes with the width by between the square root of their ratio and
    /// the ratio itself, and this is the lower.
    fn like_depth(&self, cut: &TestCut) -> f64 {
        let ratio = self.width_ratio(cut);
        cut.ap * ratio.min(ratio.sqrt())
    }

    /// The deepest cut that was stable at this speed, and at least this wide.
    pub(super) fn stable_depth(&self, tried: &[TestCut]) -> f64 {
        let is_here = |cut: &&TestCut| !cut.chatter && is_same_speed(cut, self.rpm) && self.width_ratio(cut) >= 1.0;
        tried.iter().filter(is_here).map(|cut| cut.ap).fold(0.0, f64::max)
    }

    /// The depth from which a cut here is taken to chatter.
    pub(super) fn limit(&self, tried: &[TestCut]) -> Option<Bound> {
        let stable = self.stable_depth(tried);
        let bound = |cut: &TestCut| {
            let depth = cut.ap * self.width_ratio(cut).max(1.0);
            let depth =
                if is_same_speed(cut, self.rpm) { JUST_UNDER * depth } else { SURELY_DEEPER * depth.max(stable) };
            Bound { depth, cut: *cut }
        };
        let bounds = tried.iter().filter(|cut| cut.chatter && self.is_near(cut)).map(bound);
        bounds.min_by(|first, second| first.depth.total_cmp(&second.depth))
    }

    /// The depth up to which no test cut speaks against a cut here, if that is less than the `modelled` one. A cut at a distant
    /// speed does not count if it `is_foreseen`, which is slow to find out.
    pub(super) fn safe(
        &self,
        tried: &[TestCut],
        modelled: f64,
        is_foreseen: impl Fn(&TestCut) -> Result<bool>,
    ) -> Result<Option<Bound>> {
        let stable = self.stable_depth(tried);
        let bound = |cut: &TestCut| {
            let depth = self.like_depth(cut);
            let is_contradicted = is_same_speed(cut, self.rpm) && stable >= depth;
            Bound { depth: (UNDER_CHATTER * depth).max(if is_contradicted { 0.0 } else { stable }), cut: *cut }
        };
        let bounds = tried.iter().filter(|cut| cut.chatter).map(bound).filter(|bound| bound.depth < modelled);
        for bound in sorted_by(bounds, |bound| bound.depth) {
            if self.is_near(&bound.cut) || !is_foreseen(&bound.cut)? {
                return Ok(Some(bound));
            }
        }
        Ok(None)
    }
}
