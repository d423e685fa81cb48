//! What makers publish for drills, reamers and taps, as one row for each group of materials. docs/holes.md gives the method.

use crate::advice::concern::{Concern, Reason};
use crate::advice::published::{Span, span};
use crate::advice::usual::Usual;
use crate::choice::Choose;
use crate::equipment::HoleTool;
use crate::fields::Key;
use crate::fields::choices::MaterialGroup::{self, *};
use crate::fields::choices::{HoleToolMaterial, HoleToolType, ToolMaterial};
use crate::math::interpolated;

/// A drill's feed over that of a 10 mm drill, by diameter.
#[rustfmt::skip]
const FEED_GROWTH: [(f64, f64); 9] =
    [(0.0, 0.0), (1.0, 0.11), (3.175, 0.38), (6.35, 0.66), (10.0, 1.0), (12.7, 1.2), (19.0, 1.5), (25.4, 1.7), (50.0, 2.6)];
/// What is left of the speed and of the feed in a deep hole, by its depth in diameters (Kennametal, Nachi).
const SPEED_BY_DEPTH: [(f64, f64); 5] = [(3.0, 1.0), (4.0, 0.85), (5.0, 0.75), (8.0, 0.6), (12.0, 0.5)];
const FEED_BY_DEPTH: [(f64, f64); 4] = [(3.0, 1.0), (4.0, 0.9), (6.0, 0.8), (12.0, 0.7)];
/// A feed is over the limit at this multiple of the most that is published.
const HEAVIEST: f64 = 1.8;

/// Speeds are in m/min, and absent where HSS cannot cut.
struct Row {
    hss_drill: Option<Span>,
    carbide_drill: Span,
    /// Of a cut tap of HSS. In hardened steel it is that from which a carbide tap's follows.
    tap: Span,
    /// In mm for each turn of a 10 mm drill. Below the least the lips rub.
    feed: Span,
}

#[rustfmt::skip]
fn row(group: MaterialGroup) -> Row {
    let (hss_drill, carbide_drill, tap, feed) = match group {
        Aluminium =>         (Some(span(30.0, 70.0, 122.0)), span(31.0, 120.0, 350.0), span(8.0, 20.0, 46.0), span(0.02, 0.22, 0.4)),
        CastAluminium =>     (Some(span(27.0, 55.0, 152.0)), span(60.0, 110.0, 300.0), span(10.0, 16.0, 25.0), span(0.02, 0.2, 0.38)),
        Copper =>            (Some(span(21.0, 35.0, 91.0)),  span(24.0, 70.0, 200.0),  span(7.0, 16.0, 35.0), span(0.02, 0.18, 0.34)),
        MildSteel =>         (Some(span(24.0, 28.0, 40.0)),  span(55.0, 70.0, 130.0),  span(7.0, 12.0, 20.0), span(0.04, 0.18, 0.34)),
        Steel =>             (Some(span(15.0, 21.0, 35.0)),  span(45.0, 62.0, 130.0),  span(5.0, 10.0, 18.0), span(0.04, 0.17, 0.34)),
        ToughSteel =>        (Some(span(6.0, 13.0, 21.0)),   span(35.0, 50.0, 100.0),  span(2.0, 6.0, 10.0),  span(0.04, 0.14, 0.26)),
        ToolSteel =>         (Some(span(9.0, 15.0, 20.0)),   span(40.0, 55.0, 90.0),   span(4.0, 7.0, 13.0),  span(0.04, 0.15, 0.24)),
        ToughToolSteel =>    (Some(span(6.0, 9.5, 13.0)),    span(25.0, 38.0, 60.0),   span(2.0, 3.5, 8.0),   span(0.035, 0.11, 0.19)),
        Hardened =>          (None,                          span(10.0, 18.0, 40.0),   span(1.0, 1.5, 2.5),   span(0.015, 0.05, 0.1)),
        Stainless =>         (Some(span(5.0, 12.0, 20.0)),   span(20.0, 28.0, 60.0),   span(3.0, 6.0, 14.0),  span(0.04, 0.13, 0.24)),
        FerriticStainless => (Some(span(9.0, 16.0, 26.0)),   span(25.0, 35.0, 70.0),   span(4.0, 7.0, 14.0),  span(0.04, 0.14, 0.25)),
        HardStainless =>     (Some(span(6.0, 6.1, 15.0)),    span(18.0, 20.0, 40.0),   span(3.0, 4.0, 7.0),   span(0.035, 0.11, 0.18)),
        GreyIron =>          (Some(span(15.0, 25.0, 46.0)),  span(55.0, 75.0, 110.0),  span(9.0, 12.0, 23.0), span(0.03, 0.21, 0.36)),
        DuctileIron =>       (Some(span(13.0, 18.0, 28.0)),  span(50.0, 58.0, 90.0),   span(4.0, 10.0, 25.0), span(0.04, 0.16, 0.28)),
        Titanium =>          (Some(span(6.0, 12.0, 23.0)),   span(15.0, 25.0, 40.0),   span(2.4, 4.0, 8.0),   span(0.035, 0.12, 0.19)),
        Superalloy =>        (Some(span(3.0, 5.0, 7.0)),     span(15.0, 18.0, 40.0),   span(1.2, 2.4, 5.0),   span(0.03, 0.08, 0.13)),
        Plastic =>           (Some(span(30.0, 50.0, 92.0)),  span(31.0, 90.0, 250.0),  span(7.0, 18.0, 32.0), span(0.03, 0.2, 0.5)),
        Composite =>         (Some(span(15.0, 20.0, 40.0)),  span(31.0, 70.0, 120.0),  span(4.0, 8.0, 12.0),  span(0.02, 0.08, 0.2)),
        Graphite =>          (Some(span(15.0, 30.0, 60.0)),  span(31.0, 90.0, 200.0),  span(8.0, 12.0, 20.0), span(0.02, 0.15, 0.35)),
        Wood =>              (Some(span(30.0, 95.0, 250.0)), span(31.0, 120.0, 600.0), span(7.0, 15.0, 32.0), span(0.03, 0.3, 0.9)),
    };
    Row { hss_drill, carbide_drill, tap, feed }
}

fn speed(row: &Row, tool: &HoleTool) -> Option<Span> {
    let is_carbide = tool.material == HoleToolMaterial::Carbide;
    let drill = if is_carbide { row.carbide_drill } else { row.hss_drill? };
    let tap = if is_carbide { row.tap.scaled(1.5, 1.7, 2.0) } else { row.tap };
    let speed = match tool.kind {
        HoleToolType::Drill => drill,
        // Its short, stiff point takes an insert's speed.
        HoleToolType::Spot if is_carbide => drill.scaled(1.0, 1.2, 1.9),
        HoleToolType::Spot => drill,
        HoleToolType::Ream if is_carbide => drill.scaled(0.5, 0.9, 1.0),
        HoleToolType::Ream => drill.scaled(0.4, 0.66, 1.0),
        HoleToolType::Tap => tap,
        HoleToolType::FormTap => tap.scaled(1.0, 1.1, 1.3),
    };
    Some(if tool.material == HoleToolMaterial::Cobalt { speed.scaled(1.0, 1.15, 1.2) } else { speed })
}

/// For each turn. A tap's is not used.
fn feed(row: &Row, tool: &HoleTool) -> Span {
    let growth = interpolated(&FEED_GROWTH, tool.diameter);
    let drill = row.feed.scaled(growth, growth, growth);
    match tool.kind {
        HoleToolType::Spot => drill.scaled(0.3, 0.45, 1.0),
        HoleToolType::Ream => drill.scaled(1.0, 1.9, 2.6),
        _ if tool.material == HoleToolMaterial::Carbide => drill.scaled(0.7, 0.75, 1.25),
        _ => drill,
    }
}

fn plural(tool: &HoleTool) -> &'static str {
    let [hss, cobalt, carbide] = match tool.kind {
        HoleToolType::Drill | HoleToolType::Spot => ["HSS drills", "cobalt drills", "carbide drills"],
        HoleToolType::Ream => ["HSS reamers", "cobalt reamers", "carbide reamers"],
        HoleToolType::Tap => ["HSS taps", "cobalt taps", "carbide taps"],
        HoleToolType::FormTap => ["HSS form taps", "cobalt form taps", "carbide form taps"],
    };
    match tool.material {
        HoleToolMaterial::Steel => hss,
        HoleToolMaterial::Cobalt => cobalt,
        HoleToolMaterial::Carbide => carbide,
    }
}

impl Usual {
    /// Its `gain` is the feed per turn over the chip.
    pub(in crate::advice) fn hole(group: MaterialGroup, tool: &HoleTool) -> Self {
        let row = row(group);
        let gain = tool.flutes() / tool.edge_angle().sin();
        let chip = feed(&row, tool).scaled(1.0 / gain, 1.0 / gain, 1.0 / gain);
        Self {
            group,
            edge: if tool.material == HoleToolMaterial::Carbide { ToolMaterial::Carbide } else { ToolMaterial::Steel },
            tools: Some(plural(tool)),
            speed: speed(&row, tool),
            chip,
            thickest: HEAVIEST * chip.high,
            gain,
            slot_depth: 0.0,
            ramp: 0.0,
        }
    }
}

/// The shares of the usual speed and feed that suit a drill so many diameters deep.
pub(in crate::advice) fn eased_for_depth(diameters: f64) -> (f64, f64) {
    (interpolated(&SPEED_BY_DEPTH, diameters), interpolated(&FEED_BY_DEPTH, diameters))
}

/// A form tap needs a metal that flows.
pub(in crate::advice) fn forming_concern(group: MaterialGroup) -> Option<Concern> {
    let breaks = match group {
        GreyIron | Hardened | Composite | Graphite | Wood => true,
        DuctileIron | Plastic => false,
        _ => return None,
    };
    let does = if breaks { "does not" } else { "may not" };
    let finding = format!("A form tap needs a metal that flows, and “{}” {does}.", group.label().to_lowercase());
    Some(Reason::CannotForm.caution(Key::HoleTool, finding, "Use a cut tap.").over_if(breaks))
}
