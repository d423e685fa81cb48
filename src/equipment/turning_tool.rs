//! A lathe's tool: an insert on a holder or a boring bar, a blade, or a threading insert.

use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{BarMaterial, ThreadSide, ToolMaterial, TurningEdge, TurningKind};
use crate::fields::thread::Thread;
use crate::fields::values::{Values, refusal};
use crate::geometry::outline::Outline;

/// The radius of a full-profile threading insert's nose, in pitches, for a shaft and for a bore (ISO 68-1).
const EXTERNAL_ROOT: f64 = 0.144_338;
const INTERNAL_ROOT: f64 = 0.072_169;
/// In degrees. A blade's side clears its groove by so little that its chip is a rectangle.
const BLADE_SIDE: f64 = 1e-6;

#[derive(Clone, Copy, Debug)]
pub(crate) struct TurningTool {
    /// A blade's is a square corner, whose leading side is its edge.
    pub outline: Outline,
    /// In degrees.
    pub rake: f64,
    /// HSS, or an insert of carbide.
    pub edge: ToolMaterial,
    pub blade: Option<Blade>,
    /// That which a threading insert cuts.
    pub thread: Option<Thread>,
    /// In mm. It counts only inside the work.
    pub bar_diameter: Option<f64>,
    pub bar_material: BarMaterial,
}

/// In mm.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Blade {
    pub width: f64,
    pub overhang: Option<f64>,
}

/// The operations of one form take the same tools.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EdgeForm {
    Insert,
    Blade,
    Threading,
}

impl TurningKind {
    pub(crate) fn edge_form(self) -> EdgeForm {
        match self {
            Self::Turning | Self::Boring | Self::Facing => EdgeForm::Insert,
            Self::Grooving | Self::Parting => EdgeForm::Blade,
            Self::Threading => EdgeForm::Threading,
        }
    }

    /// True if the tool feeds towards the axis.
    pub(crate) fn goes_inwards(self) -> bool {
        matches!(self, Self::Facing | Self::Grooving | Self::Parting)
    }

    /// True if the tool of these fields is on a bar in a bore.
    pub(crate) fn is_inside(values: &Values) -> bool {
        match values.choice(Key::Operation) {
            Self::Boring => true,
            Self::Threading => values.choice::<ThreadSide>(Key::ThreadSide) == ThreadSide::Internal,
            Self::Turning | Self::Facing | Self::Grooving | Self::Parting => false,
        }
    }
}

impl EdgeForm {
    pub(crate) fn of(values: &Values) -> Self {
        values.choice::<TurningKind>(Key::Operation).edge_form()
    }

    /// False for a field that only describes a tool of another form.
    pub(crate) fn has(self, key: Key) -> bool {
        match key {
            Key::NoseRadius | Key::Lead | Key::Trail => self == Self::Insert,
            Key::BladeWidth | Key::BladeOverhang => self == Self::Blade,
            Key::BarDiameter | Key::BarMaterial => self != Self::Blade,
            _ => true,
        }
    }
}

impl TurningTool {
    /// The field `operation` says which form of tool is meant.
    pub(crate) fn read(values: &Values) -> Result<Self> {
        let mut blade = None;
        let mut thread = None;
        let outline = match EdgeForm::of(values) {
            EdgeForm::Insert => read_outline(values.number(Key::NoseRadius)?, values)?,
            EdgeForm::Blade => {
                let overhang = values.given_number(Key::BladeOverhang);
                blade = Some(Blade { width: values.number(Key::BladeWidth)?, overhang });
                Outline::turning(0.0, 0.0, BLADE_SIDE)
            }
            EdgeForm::Threading => {
                let root = if TurningKind::is_inside(values) { INTERNAL_ROOT } else { EXTERNAL_ROOT };
                Outline::turning(root * thread.insert(Thread::read(values)?).pitch, 30.0, 60.0)
            }
        };
        Ok(Self {
            outline,
            rake: values.number(Key::InsertRake)?,
            edge: read_edge(values),
            blade,
            thread,
            bar_diameter: values.given_number(Key::BarDiameter),
            bar_material: values.choice(Key::BarMaterial),
        })
    }

    pub(crate) fn nose_radius(&self) -> f64 {
        self.outline.lead.corner
    }
}

/// The outline of an insert, unless its edges cross.
pub(crate) fn read_outline(nose_radius: f64, values: &Values) -> Result<Outline> {
    let lead = values.number(Key::Lead)?;
    let trail = values.number(Key::Trail)?;
    let crossing = 90.0 + lead;
    if trail >= crossing {
        let problem = format!("the two edges cross. With a lead of {lead}°, keep the trail angle below {crossing}°.");
        return Err(refusal(Key::Trail, problem));
    }
    Ok(Outline::turning(nose_radius, lead, trail))
}

/// A script without a milling tool may name the edge's material as it would for one.
fn read_edge(values: &Values) -> ToolMaterial {
    let is_hss = if values.has_any(&[Key::InsertMaterial, Key::Diameter]) {
        values.choice::<TurningEdge>(Key::InsertMaterial) == TurningEdge::Steel
    } else {
        values.choice::<ToolMaterial>(Key::ToolMaterial) == ToolMaterial::Steel
    };
    if is_hss { ToolMaterial::Steel } else { ToolMaterial::Inserts }
}
