//! Families of materials, and what milling measurements say of each. Tables give a tangential force alone, so the other
//! two come from here. docs/materials.md lists the sources.

/// A linear law without its axial part, in N/mm² and N/mm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Milled {
    pub ktc: f64,
    pub krc: f64,
    pub kte: f64,
    pub kre: f64,
}

/// Each as ktc, krc, kte and kre.
const fn mean_of(sets: &[[f64; 4]]) -> Milled {
    let mut mean = [0.0; 4];
    let mut index = 0;
    while index < 4 * sets.len() {
        mean[index % 4] += sets[index / 4][index % 4] / sets.len() as f64;
        index += 1;
    }
    Milled { ktc: mean[0], krc: mean[1], kte: mean[2], kre: mean[3] }
}

/// Published milling sets with edge forces. That of the recordings by which the mean is checked is left out.
pub(super) const ALUMINIUM: Milled = mean_of(&[
    [767.0, 169.0, 27.7, 26.6],
    [951.0, 263.0, 11.1, 11.3],
    [631.0, 99.0, 13.0, 10.0],
    [752.0, 221.0, 21.1, 35.4],
    [688.0, 229.0, 17.2, 10.5],
    [820.0, 280.0, 19.0, 12.0],
    [600.0, 181.0, 17.9, 20.4],
    [244.0, 113.0, 7.5, 7.8],
    [1319.0, 789.0, 19.7, 26.8],
    [561.0, 204.0, 16.2, 6.7],
]);
const STEEL: Milled = mean_of(&[[1738.0, 584.0, 62.0, 87.0], [1889.0, 806.0, 63.0, 114.0]]);
/// The mean of seven sets for GH909.
const SUPERALLOY: Milled = mean_of(&[[2805.0, 1448.0, 62.0, 101.0]]);
/// From orthogonal tests of Ti-6Al-4V: a shear stress of 613 N/mm² and a friction angle of 19.1°.
const TITANIUM: Milled = mean_of(&[[1746.0, 604.0, 24.0, 43.0]]);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Family {
    Aluminium,
    Steel,
    Superalloy,
    Titanium,
}

impl Family {
    pub(super) fn milled(self) -> Milled {
        match self {
            Self::Aluminium => ALUMINIUM,
            Self::Steel => STEEL,
            Self::Superalloy => SUPERALLOY,
            Self::Titanium => TITANIUM,
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Aluminium => "aluminium",
            Self::Steel => "steel",
            Self::Superalloy => "a superalloy",
            Self::Titanium => "titanium",
        }
    }
}

impl Milled {
    /// Fr over Ft. It rises towards thin chips, where the edge ploughs.
    #[inline]
    pub(super) fn radial_share(&self, thickness: f64) -> f64 {
        (self.krc * thickness + self.kre) / (self.ktc * thickness + self.kte)
    }

    /// The axial force over the shearing part of Ft, on an edge whose inclination has the tangent `obliquity`.
    ///
    /// This is Armarego's oblique cutting without rake, with Stabler's rule that the chip leaves at the angle of
    /// inclination. The coefficient of friction is then krc/ktc.
    pub(super) fn axial_share(&self, obliquity: f64) -> f64 {
        let friction = self.krc / self.ktc / obliquity.hypot(1.0);
        obliquity * (1.0 - friction) / (1.0 + obliquity * obliquity * friction)
    }
}
