//! One figure of a cut against what is allowed for it.

use crate::choice::choices;
use crate::fields::quantity::Quantity;
use crate::math::tolerance::ACCURACY;
use serde::Serialize;

/// How a cut stands, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// Within every limit that could be checked, with room for the error in the forces.
    Ok,
    /// Outside the usual, too near a limit to be sure, or with too little known to tell.
    Caution,
    /// Past a limit.
    Over,
}

impl Verdict {
    /// Two apart, which leaves room to order what has the same verdict.
    pub(crate) fn urgency(self) -> f64 {
        2.0 * f64::from(self as u8)
    }
}

choices! {
    /// What can be checked. Ids never change.
    pub(crate) enum Code {
        Rpm("rpm", "Spindle speed"),
        Feed("feed", "Feed rate"),
        Power("power", "Motor power"),
        Torque("torque", "Motor torque"),
        Force("force", "Machine force"),
        Deflection("deflection", "Deflection"),
        Stress("tool-stress", "Tool stress"),
        Point("edge-strength", "Strength of the tip"),
        FluteLength("flute-length", "Edge length"),
        Reach("reach", "Reach"),
        Clearance("chip-clearance", "Chip packing"),
        Chip("chip", "Chip thickness"),
        ChipLoad("chip-load", "Chip load"),
        Speed("speed", "Surface speed"),
        Ramp("ramp", "Ramp angle"),
        Chatter("chatter", "Chatter"),
        Whirl("whirl", "Whirl"),
        Arbor("arbor", "Room for the arbor"),
        Twist("tool-torque", "Breaking torque"),
        Buckling("buckling", "Buckling"),
        HoleDepth("hole-depth", "Depth"),
        Thread("thread-percent", "Thread height"),
        Stock("reamer-stock", "Reaming stock"),
        Bottom("hole-bottom", "Room at the bottom"),
        Blade("blade-reach", "Reach of the blade"),
    }
}

impl Code {
    pub(crate) fn quantity(self) -> Quantity {
        match self {
            Self::Rpm | Self::Whirl => Quantity::SpindleSpeed,
            Self::Feed => Quantity::TableFeed,
            Self::Power => Quantity::Power,
            Self::Torque | Self::Twist => Quantity::Torque,
            Self::Force | Self::Buckling => Quantity::Force,
            Self::Thread => Quantity::Percent,
            Self::Stress | Self::Point => Quantity::Stress,
            Self::Speed => Quantity::CuttingSpeed,
            Self::Ramp => Quantity::Angle,
            Self::Deflection | Self::FluteLength | Self::Reach | Self::Clearance => Quantity::Length,
            Self::Chip | Self::ChipLoad | Self::Chatter | Self::Arbor => Quantity::Length,
            Self::HoleDepth | Self::Stock | Self::Bottom | Self::Blade => Quantity::Length,
        }
    }

    /// True if the limit is the machine's. While the machine does not give it, it counts as not checked.
    pub(crate) fn is_of_machine(self) -> bool {
        match self {
            Self::Rpm | Self::Feed | Self::Power | Self::Torque | Self::Force => true,
            Self::Deflection | Self::Stress | Self::Point | Self::FluteLength | Self::Reach | Self::Clearance => false,
            Self::Chip | Self::ChipLoad | Self::Speed | Self::Ramp | Self::Chatter | Self::Whirl | Self::Arbor => false,
            Self::Twist | Self::Buckling | Self::HoleDepth | Self::Thread | Self::Stock | Self::Bottom => false,
            Self::Blade => false,
        }
    }

    /// True if past this limit the tool breaks. No cut is offered that even comes near it.
    pub(crate) fn breaks_tool(self) -> bool {
        matches!(self, Self::Stress | Self::Twist | Self::Buckling)
    }

    /// True if a suggestion, or a program's new feeds, should meet it by taking a lighter cut. The others are met by
    /// rules of their own, and a suggestion is refused where one of them is over.
    pub(crate) fn is_load(self) -> bool {
        match self {
            Self::Power | Self::Torque | Self::Force | Self::Deflection | Self::Stress | Self::Chatter => true,
            Self::Twist | Self::Buckling => true,
            Self::HoleDepth | Self::Thread | Self::Stock | Self::Bottom | Self::Blade => false,
            Self::Rpm | Self::Feed | Self::Point | Self::FluteLength | Self::Reach | Self::Clearance => false,
            Self::Chip | Self::ChipLoad | Self::Speed | Self::Ramp | Self::Whirl | Self::Arbor => false,
        }
    }
}

/// How much of something a cut may have, by a judgement of ours.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Allowance {
    /// Above this the verdict is caution.
    pub usual: f64,
    /// Above this it is over.
    pub limit: f64,
}

impl Allowance {
    /// Any amount is over.
    pub(super) const NONE: Self = Self { usual: 0.0, limit: 0.0 };

    /// Over at a `multiple` of what is `usual`.
    pub(super) fn over_at(multiple: f64, usual: f64) -> Self {
        Self { usual, limit: multiple * usual }
    }

    /// A caution from a `share` of the `limit`.
    pub(super) fn caution_at(share: f64, limit: f64) -> Self {
        Self { usual: share * limit, limit }
    }

    pub(super) fn times(self, factor: f64) -> Self {
        Self { usual: factor * self.usual, limit: factor * self.limit }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Band {
    pub least: f64,
    pub most: f64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Check {
    pub code: Code,
    pub needed: f64,
    /// Outside this the verdict is caution.
    pub ok: Band,
    /// Outside this it is over.
    pub allowed: Band,
    /// True if the user gave the limit, and false if it is a judgement of ours.
    pub is_given: bool,
}

/// `needed` over `limit`. A feed that is typed as the top feed comes back from fz a last bit off.
pub(super) fn share(needed: f64, limit: f64) -> f64 {
    let share = if needed == limit { 1.0 } else { needed / limit };
    if (share - 1.0).abs() < ACCURACY { 1.0 } else { share }
}

impl Band {
    fn up_to(most: f64) -> Self {
        Self { least: 0.0, most }
    }

    fn is_above(self, value: f64) -> bool {
        share(value, self.least) < 1.0
    }

    fn holds(self, value: f64) -> bool {
        share(value, self.most) <= 1.0 && !self.is_above(value)
    }
}

impl Check {
    /// Against a limit of the user's. The real figure may be `uncertainty` times the one that is needed.
    pub(super) fn given(code: Code, needed: f64, limit: f64, uncertainty: f64) -> Self {
        Self { code, needed, ok: Band::up_to(limit / uncertainty), allowed: Band::up_to(limit), is_given: true }
    }

    /// Against a judgement of ours.
    pub(super) fn judged(code: Code, needed: f64, Allowance { usual, limit }: Allowance) -> Self {
        Self { code, needed, ok: Band::up_to(usual), allowed: Band::up_to(limit), is_given: false }
    }

    /// The same, with a caution below `least`.
    pub(super) fn at_least(self, least: f64) -> Self {
        Self { ok: Band { least, ..self.ok }, ..self }
    }

    pub(crate) fn verdict(&self) -> Verdict {
        match (self.allowed.holds(self.needed), self.ok.holds(self.needed)) {
            (false, _) => Verdict::Over,
            (true, false) => Verdict::Caution,
            (true, true) => Verdict::Ok,
        }
    }

    pub(crate) fn is_too_low(&self) -> bool {
        self.ok.is_above(self.needed)
    }

    /// What a user should stay within: their own limit, or else the most that is usual.
    pub(crate) fn ceiling(&self) -> f64 {
        if self.is_given { self.allowed.most } else { self.ok.most }
    }

    /// True if no amount would do, as for the speed of HSS in hardened steel.
    pub(crate) fn allows_nothing(&self) -> bool {
        self.ceiling() == 0.0
    }

    /// The share of its ceiling that the cut takes.
    pub(crate) fn share(&self) -> f64 {
        share(self.needed, self.ceiling())
    }

    /// That share, if the real force is as far above its estimate as it may be. `None` for a figure that is sure.
    pub(crate) fn share_at_worst(&self) -> Option<f64> {
        (self.is_given && self.ok.most < self.allowed.most).then(|| share(self.needed, self.ok.most))
    }

    /// Orders checks by how much they matter: by verdict, too much before too little, and then by how far out they are.
    pub(crate) fn urgency(&self) -> f64 {
        let band = if self.verdict() == Verdict::Over { self.allowed } else { self.ok };
        let is_too_low = self.is_too_low();
        let mut excess = if is_too_low { share(band.least, self.needed) } else { share(self.needed, band.most) };
        // A tool that breaks matters more than one that bends, however far.
        if self.code.breaks_tool() && excess > 1.0 {
            excess *= 10.0;
        }
        let rank = if is_too_low { 0.0 } else { 1.0 };
        self.verdict().urgency() + rank - 1.0 / (1.0 + excess)
    }
}
