//! Where the tool's edges are in metal at one moment, by height and angle. This is all that the stock decides.

use super::angles::STEP;
use crate::math::angle::Angle;
use crate::math::max_or_zero;
use std::hash::{Hash, Hasher};

/// A fingerprint tells apart this many angles within a step between probed angles: for each end of a patch, and for the
/// middle of a whole profile.
const END_RESOLUTION: f64 = 64.0;
const MIDDLE_RESOLUTION: f64 = 4.0;
/// The bits that it drops from the coarse height of a crown, and from the coarse sums over a profile.
const CROWN_DROPPED_BITS: u32 = 4;
const PROFILE_DROPPED_BITS: u32 = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ToolPart {
    /// The cylinder above the rim.
    Side,
    Profile,
    /// The line along the top of the metal on the profile, where the chip is often thickest. It has no height.
    Crown,
    /// A ring on the flat end.
    End,
}

/// A band of the tool between two heights, and one range of φ in which it is in metal.
#[derive(Clone, Copy, Debug)]
pub(super) struct Patch {
    pub part: ToolPart,
    pub low: f64,
    pub high: f64,
    pub radius: f64,
    /// Along the profile.
    pub width: f64,
    /// The entering angle there.
    pub normal: Angle,
    pub entry: PatchEnd,
    pub exit: PatchEnd,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct PatchEnd {
    pub phi: f64,
    /// True at a face of the stock, and false where the edge only grazes its own path.
    pub is_face: bool,
}

impl PatchEnd {
    pub(super) fn at_face(phi: f64) -> Self {
        Self { phi, is_face: true }
    }

    pub(super) fn grazing(phi: f64) -> Self {
        Self { phi, is_face: false }
    }
}

impl Patch {
    pub(super) fn height(&self) -> f64 {
        self.high - self.low
    }

    pub(super) fn middle_height(&self) -> f64 {
        0.5 * (self.low + self.high)
    }

    /// The radians from its entry to its exit.
    pub(super) fn arc(&self) -> f64 {
        self.exit.phi - self.entry.phi
    }

    /// Packed into two words, since hashing takes time for each.
    fn hash_coarsely(&self, hasher: &mut impl Hasher) {
        let coarse_angle = |end: PatchEnd| i64::from((end.phi * (END_RESOLUTION / STEP)) as i32);
        let flags = (self.part as i64) << 2 | i64::from(self.entry.is_face) << 1 | i64::from(self.exit.is_face);
        hasher.write_i64(coarse_angle(self.entry) << 32 | coarse_angle(self.exit) << 4 | flags);
        let dropped_bits = if self.part == ToolPart::Crown { CROWN_DROPPED_BITS } else { 0 };
        hasher.write_u64(u64::from(coarse(self.low)) << 32 | u64::from(coarse(self.high) >> dropped_bits));
    }
}

/// The same for contacts that give the same load, to a few thousandths. A profile is told by its crown and its section.
pub(super) fn fingerprint(patches: &[Patch], hasher: &mut impl Hasher) {
    // Sums over the profile, weighted by each patch's width times its arc.
    let mut weights = 0.0;
    let mut radii = 0.0;
    let mut middles = 0.0;
    for patch in patches {
        if patch.part == ToolPart::Profile {
            let weight = patch.width * patch.arc();
            weights += weight;
            radii += weight * patch.radius;
            middles += weight * 0.5 * (patch.entry.phi + patch.exit.phi);
        } else {
            patch.hash_coarsely(hasher);
        }
    }
    let middle = (middles / weights * (MIDDLE_RESOLUTION / STEP)) as i32;
    (coarse(radii) >> PROFILE_DROPPED_BITS, coarse(weights) >> PROFILE_DROPPED_BITS, middle).hash(hasher);
}

/// A number's sign, its exponent and its first eleven bits. Adding zero turns −0 into 0.
pub(super) fn coarse(number: f64) -> u32 {
    ((number + 0.0).to_bits() >> 41) as u32
}

/// The greatest height in metal.
pub(super) fn reach(patches: &[Patch]) -> f64 {
    max_or_zero(patches.iter().map(|patch| patch.high))
}
