//! The contact below the rim: on a corner, a ball or a cone. Places on it are lengths along the profile, from the tip.

use super::ContactProbe;
use crate::math::angle::Angle;
use crate::math::{Vec2, evenly};
use crate::program::cutting::angles::{AHEAD, AROUND, AngleSet, EVERY_FOURTH, EVERY_SECOND, indices_in, leading};
use crate::program::cutting::bracket::Bracket;
use crate::program::cutting::contact::{Patch, PatchEnd, ToolPart};
use crate::program::motion::Z;
use std::f64::consts::PI;

/// Shares of the profile at which metal is sought. The first finds a shallow cut far below the stock's top.
const RINGS: [f64; 9] = [0.01, 0.08, 0.2, 0.33, 0.46, 0.59, 0.72, 0.85, 0.97];
/// Rings are probed at every second angle, and at every fourth within this share of the tool's radius.
const SMALL_RING: f64 = 0.35;
/// The tries that find the metal's top between two rings.
const TOP_TRIES: usize = 9;
/// The first of them is this share short of the upper end, which metal that is still uncut reaches.
const SHORT_OF_TOP: f64 = 1e-4;
/// Bands turn by about this much, but number within these bounds.
const BAND_TURN: f64 = PI / 32.0;
const FEWEST_BANDS: f64 = 8.0;
const MOST_BANDS: f64 = 16.0;

/// The rings on the part of the profile that lies between the stock's underside and its top.
struct Rings {
    first_length: f64,
    last_length: f64,
    /// For each, the angles that are in metal by more than the skin.
    in_metal: [AngleSet; RINGS.len()],
}

/// The highest metal on the profile.
struct Crown {
    length: f64,
    angles: AngleSet,
}

impl Rings {
    /// Past the last ring, it is the end of the part.
    fn length(&self, ring: usize) -> f64 {
        match RINGS.get(ring) {
            Some(share) => self.first_length + share * (self.last_length - self.first_length),
            None => self.last_length,
        }
    }

    fn lowest_in_metal(&self) -> Option<usize> {
        self.in_metal.iter().position(|angles| *angles != 0)
    }

    fn highest_in_metal(&self, among: AngleSet) -> Option<usize> {
        self.in_metal.iter().rposition(|angles| angles & among != 0)
    }

    /// The angles at which any ring is in metal, and their neighbours.
    fn angles_near_metal(&self) -> AngleSet {
        let any = self.in_metal.iter().fold(0, |set, angles| set | angles);
        (any | any << 2 | any >> 2) & EVERY_SECOND
    }
}

impl ContactProbe<'_> {
    pub(super) fn profile(&self, patches: &mut Vec<Patch>) {
        let side = &self.tool.body.side;
        let Some(rings) = self.rings() else { return };
        let Some(lowest_ring) = rings.lowest_in_metal() else { return };
        let Some(highest_ring) = rings.highest_in_metal(AngleSet::MAX) else { return };
        let crown = self.crown(&rings, highest_ring);
        let start = self.start_of_metal(&rings, lowest_ring);
        let near_metal = rings.angles_near_metal();

        let normal_at = |length: f64| side.normal(side.height_after(length)).radians;
        let turn = normal_at(crown.length) - normal_at(start);
        let count = (turn / BAND_TURN).clamp(FEWEST_BANDS, MOST_BANDS) as usize;
        // Bands are narrowest near the tip, where a stepover's angle changes fastest.
        let height_at = |share: f64| side.height_after(start + (crown.length - start) * share * (0.6 + 0.4 * share));
        let mut low = height_at(0.0);
        for high in evenly(0.0, 1.0, count).skip(1).map(height_at) {
            if high > low {
                self.add_band(ToolPart::Profile, low, high, near_metal, patches);
            }
            low = high;
        }
        let crown_height = low;
        self.add_band(ToolPart::Crown, crown_height, crown_height, near_metal, patches);

        // Beside a wall the crown lies on that wall, while the thickest chip may be at the top of the floor ahead.
        if crown.angles & AHEAD == 0
            && let Some(ring) = rings.highest_in_metal(AHEAD)
        {
            let bracket = Bracket { inside: rings.length(ring), outside: crown.length };
            let top = bracket.halved(TOP_TRIES, |length| self.in_metal_at(AHEAD, length) != 0);
            let top_ahead = side.height_after(top.inside);
            self.add_band(ToolPart::Crown, top_ahead, top_ahead, near_metal, patches);
        }
    }

    /// `None` if the whole profile is above or below the stock.
    fn rings(&self) -> Option<Rings> {
        let body = self.tool.body;
        let lowest = self.stock_bottom.max(0.0);
        let highest = body.rim.min(self.stock.block.max[Z] - self.tool.tip[Z]);
        if highest <= lowest {
            return None;
        }
        let first_length = body.side.length(lowest);
        let last_length = body.side.length(highest);
        let mut rings = Rings { first_length, last_length, in_metal: [0; RINGS.len()] };
        for ring in 0..RINGS.len() {
            let z = body.side.height_after(rings.length(ring));
            let normal = body.side.normal(z);
            let radius = body.radius_at(z);
            let probed = if radius < SMALL_RING * body.radius { EVERY_FOURTH } else { EVERY_SECOND };
            let among = self.grazing(normal).map_or(0, leading) & probed;
            rings.in_metal[ring] = self.in_metal(among, radius - body.skin * normal.sin, z + body.skin * normal.cos);
        }
        Some(rings)
    }

    /// The metal's top lies above the highest ring that has any. The skin may have hidden it from the next.
    fn crown(&self, rings: &Rings, highest_ring: usize) -> Crown {
        let mut angles = rings.in_metal[highest_ring];
        let mut has_metal = |length: f64| {
            let still_in_metal = self.in_metal_at(angles, length);
            if still_in_metal != 0 {
                angles = still_in_metal;
            }
            still_in_metal != 0
        };
        let inside = rings.length(highest_ring);
        let outside = rings.length(highest_ring + 2);
        let near_top = outside - SHORT_OF_TOP * (outside - inside);
        let length = if has_metal(near_top) {
            near_top
        } else {
            Bracket { inside, outside: near_top }.halved(TOP_TRIES - 1, has_metal).inside
        };
        Crown { length, angles }
    }

    /// Towards the tip the metal thins out, and is soon within the skin. So it starts at the first ring below the
    /// lowest whose true surface is clear.
    fn start_of_metal(&self, rings: &Rings, lowest_ring: usize) -> f64 {
        let body = self.tool.body;
        for ring in (0..lowest_ring).rev() {
            let z = body.side.height_after(rings.length(ring));
            let radius = body.radius_at(z);
            if !indices_in(rings.in_metal[lowest_ring]).any(|index| self.is_metal(radius, AROUND[index], z)) {
                return rings.length(ring);
            }
        }
        rings.first_length
    }

    /// Those of `among` that are in metal on the true surface, at a length along the profile.
    fn in_metal_at(&self, among: AngleSet, length: f64) -> AngleSet {
        let z = self.tool.body.side.height_after(length);
        self.in_metal(among, self.tool.body.radius_at(z), z)
    }

    /// The φ from which an edge with this normal moves into the stock, up to 180° less that; `None` if it never does.
    fn grazing(&self, normal: Angle) -> Option<f64> {
        let sin = self.tool.direction[Z] * normal.cos / (self.level_share * normal.sin);
        (sin < 1.0).then(|| sin.max(-1.0).asin())
    }

    /// Adds the patches of the band between two heights, which is sought `among` some angles.
    fn add_band(&self, part: ToolPart, low: f64, high: f64, among: AngleSet, patches: &mut Vec<Patch>) {
        let body = self.tool.body;
        let chord = Vec2::new(body.side.width(high) - body.side.width(low), high - low);
        let width = chord.length();
        let normal = match part {
            ToolPart::Crown => body.side.normal(high),
            _ => Angle { radians: chord.y.atan2(chord.x), sin: chord.y / width, cos: chord.x / width },
        };
        let Some(grazing) = self.grazing(normal) else { return };
        let band = Patch {
            part,
            low,
            high,
            radius: body.flat + body.side.mean_width(low, high),
            width,
            normal,
            entry: PatchEnd::grazing(grazing),
            exit: PatchEnd::grazing(PI - grazing),
        };
        let z = band.middle_height();
        self.measure(band, self.in_metal(among & leading(grazing), body.radius_at(z), z), 2, patches);
    }
}
