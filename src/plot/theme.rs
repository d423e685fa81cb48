//! The colours of pictures, light and dark.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Ink {
    Text,
    Muted,
    Grid,
    Paper,
    Stock,
    Tool,
    /// The colour of a tooth or a model, by its index.
    Series(usize),
    /// The colour of Fx, Fy or Fz.
    Force(usize),
    /// A machined surface under one of [`LIGHTS`] degrees of light.
    Relief(Tint, u8),
}

/// What lies on such a surface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Tint {
    Bare,
    /// A path that cuts nothing.
    Air,
    /// A path under one of [`HEATS`] degrees of load.
    Heat(u8),
    /// A path whose load earns a caution, or is past a limit.
    Caution,
    Over,
}

pub(crate) const LIGHTS: u8 = 21;
pub(crate) const HEATS: u8 = HEAT[0].len() as u8;
/// From pale to deep blue, in the light and in the dark. Amber and red are kept for the verdict.
const HEAT: [[u32; 8]; 2] = [
    [0xa6ecdf, 0x7adcdd, 0x56c6e2, 0x3fabe6, 0x348fe3, 0x3072d7, 0x2f56c4, 0x3340ac],
    [0xcdf5ec, 0xa6ecdf, 0x82e0e6, 0x66d0ee, 0x55bbf0, 0x4ea5f0, 0x4f8ff0, 0x5878f0],
];

pub(crate) type Rgb = [u8; 3];

/// Light and dark. Each has a contrast of at least 3:1 on its paper. None is red, which means a limit passed.
const SERIES: [[u32; 2]; 8] = [
    [0x0b6bcb, 0x5aa9ff],
    [0xd1570d, 0xff9a52],
    [0x0b8a63, 0x3ed3a3],
    [0xb03a9c, 0xf08ad9],
    [0x8a7200, 0xe2c744],
    [0x0a8597, 0x4fd2e6],
    [0x7a5a3c, 0xcfa986],
    [0x6650cf, 0xab9cff],
];
const FORCES: [[u32; 2]; 3] = [[0x0a8597, 0x4fd2e6], [0x3f7d20, 0x93d36b], [0x5b4bc4, 0xb0a4ff]];

impl Tint {
    fn lit(self, light: f64, dark: bool) -> Rgb {
        // A colour that carries a value is shaded less than bare metal.
        let (colour, least): (u32, f64) = match self {
            Self::Bare => (if dark { 0x8b97a6 } else { 0xf0f4f8 }, 0.25),
            Self::Air => (if dark { 0xc9d1da } else { 0x8d98a5 }, 0.6),
            Self::Caution => (0xf5b02e, 0.6),
            Self::Over => (0xe0243b, 0.6),
            Self::Heat(heat) => (HEAT[usize::from(dark)][usize::from(heat % HEATS)], 0.6),
        };
        let [_, rgb @ ..] = colour.to_be_bytes();
        rgb.map(|part| (f64::from(part) * (least + (1.08 - least) * light)) as u8)
    }
}

impl Ink {
    pub(crate) fn rgb(self, dark: bool) -> Rgb {
        let pair = match self {
            Self::Text => [0x18212b, 0xe7ecf1],
            Self::Muted => [0x56626f, 0x9eabb9],
            Self::Grid => [0xe7ebef, 0x28313c],
            Self::Paper => [0xffffff, 0x171d25],
            Self::Stock => [0xd3dae2, 0x3a4655],
            Self::Tool => [0x8492a2, 0x7c8a9b],
            Self::Relief(tint, light) => return tint.lit(f64::from(light) / f64::from(LIGHTS - 1), dark),
            Self::Series(index) => SERIES[index % SERIES.len()],
            Self::Force(axis) => FORCES[axis % FORCES.len()],
        };
        let [_, rgb @ ..] = pair[usize::from(dark)].to_be_bytes();
        rgb
    }

    pub(crate) fn css(self, dark: bool) -> String {
        let [r, g, b] = self.rgb(dark);
        format!("#{r:02x}{g:02x}{b:02x}")
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Dash {
    Solid,
    Long,
    Dotted,
    /// Long and short in turn, as for a centre line.
    Chain,
    Short,
}

impl Dash {
    /// The patterns in turn, for a series of lines.
    pub(crate) fn nth(index: usize) -> Self {
        const ALL: [Dash; 5] = [Dash::Solid, Dash::Long, Dash::Dotted, Dash::Chain, Dash::Short];
        ALL[index % ALL.len()]
    }

    /// The lengths of its strokes and gaps.
    pub(crate) fn pattern(self) -> &'static [f64] {
        match self {
            Self::Solid => &[],
            Self::Long => &[7.0, 4.0],
            Self::Dotted => &[2.0, 3.0],
            Self::Chain => &[10.0, 3.0, 2.0, 3.0],
            Self::Short => &[4.0, 4.0],
        }
    }
}

/// How a line is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Pen {
    pub ink: Ink,
    pub width: f64,
    pub dash: Dash,
}

impl Pen {
    pub(crate) fn new(ink: Ink) -> Self {
        Self { ink, width: 1.75, dash: Dash::Solid }
    }

    pub(crate) fn thin(ink: Ink) -> Self {
        Self { ink, width: 1.0, dash: Dash::Solid }
    }

    /// A colour and a dash pattern of its own, so that colour is not the only cue.
    pub(crate) fn series(index: usize) -> Self {
        Self::new(Ink::Series(index)).dashed(Dash::nth(index))
    }

    pub(crate) fn dashed(self, dash: Dash) -> Self {
        Self { dash, ..self }
    }

    pub(crate) fn wide(self, width: f64) -> Self {
        Self { width, ..self }
    }
}

/// A sample of a line, for legends and tables in HTML.
#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
pub(crate) struct Swatch {
    light: String,
    dark: String,
    width: f64,
    dashes: &'static [f64],
}

impl From<Pen> for Swatch {
    fn from(pen: Pen) -> Self {
        Self { light: pen.ink.css(false), dark: pen.ink.css(true), width: pen.width, dashes: pen.dash.pattern() }
    }
}
