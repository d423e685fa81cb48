//! Worked cuts to start from.

use crate::fields::quantity::Units;
use crate::fields::values::Values;

pub(crate) struct Preset {
    pub name: &'static str,
    pub link: &'static str,
}

/// The cuts that the page opens on.
pub(crate) const EXAMPLE: &str = "diameter=12&teeth=4&helix=35&rpm=4000&fz=0.08&ap=6&ae=4&material=4140";
const INCH_EXAMPLE: &str = "diameter=1/2in&teeth=4&helix=35&rpm=3800&fz=0.003in&ap=1/4in&ae=0.15in&material=4140";

pub(crate) const TURNING_EXAMPLE: &str =
    "noseRadius=0.8&lead=-5&trail=5&workDiameter=60&turnVc=200&turnFeed=0.25&depth=1.2&material=4140";
const INCH_TURNING_EXAMPLE: &str =
    "noseRadius=1/32in&lead=-5&trail=5&workDiameter=2.5in&turnVc=650sfm&turnFeed=0.01in&depth=0.05in&material=4140";

const HOLES_EXAMPLE: &str = "holeTool=drill&holeSize=8.5&holeDepth=24&holeRpm=500&holeFeed=0.14&material=4140";
const INCH_HOLES_EXAMPLE: &str =
    "holeTool=drill&holeSize=5/16&holeDepth=0.9in&holeRpm=540&holeFeed=0.005in&material=4140";

pub(crate) fn holes_example(values: &Values) -> &'static str {
    if values.units() == Units::Inch { INCH_HOLES_EXAMPLE } else { HOLES_EXAMPLE }
}

pub(crate) fn milling_example(values: &Values) -> &'static str {
    if values.units() == Units::Inch { INCH_EXAMPLE } else { EXAMPLE }
}

pub(crate) fn turning_example(values: &Values) -> &'static str {
    if values.units() == Units::Inch { INCH_TURNING_EXAMPLE } else { TURNING_EXAMPLE }
}

/// Worked cuts, in the order in which they are offered.
#[rustfmt::skip]
pub(crate) const PRESETS: &[Preset] = &[
    Preset { name: "Side milling in 4140, 12 mm", link: EXAMPLE },
    Preset { name: "Slot in 7075, 10 mm", link: "diameter=10&teeth=3&helix=45&vc=400&fz=0.07&ap=5&ae=10&material=7075" },
    Preset { name: "Light high-speed cut in 4140, 12 mm", link: "diameter=12&teeth=5&helix=38&rake=8&vc=220&fz=0.13&ap=24&ae=0.9&material=4140" },
    Preset { name: "Variable pitch with runout in 304, 12 mm",
        link: "diameter=12&teeth=4&helix=38&rake=8&vc=90&fz=0.06&ap=12&ae=3&pitch=85;95;85;95&tir=0.02&material=304" },
    Preset { name: "Micro tool with runout, 1 mm",
        link: "diameter=1&teeth=2&helix=30&rpm=30000&fz=0.01&ap=0.3&ae=1&tir=0.006&edgeRadius=0.003&material=6061" },
    Preset { name: "45° face mill in 1045, 63 mm",
        link: "diameter=63&teeth=5&kappa=45&corner=0.8&vc=220&fz=0.22&ap=2.5&ae=45&direction=face&offset=-6&axialRunout=0.02;0;0.01;0;0&material=1045" },
    Preset { name: "High-feed cutter in tool steel, 20 mm",
        link: "diameter=20&teeth=4&kappa=12&corner=1.5&vc=130&fz=1.1&ap=0.8&ae=16&material=vdi-10&stickout=50&shankDiameter=20" },
    Preset { name: "Round inserts in Inconel 718, 50 mm", link: "diameter=50&teeth=5&corner=6&rake=5&vc=35&fz=0.2&ap=2&ae=32&material=inconel-718" },
    Preset { name: "Ball nose finishing a wall, 8 mm", link: "diameter=8&teeth=2&corner=4&helix=30&rpm=7000&fz=0.06&ap=3.5&ae=0.3&material=vdi-11" },
    Preset { name: "Ball nose finishing a floor in P20, 6 mm", link: "diameter=6&teeth=2&corner=3&helix=30&rpm=12000&fz=0.05&ap=0.3&stepover=5%25&material=p20" },
    Preset { name: "Chamfer in 6061, 90°", link: "diameter=0&includedAngle=90&fullDiameter=10&teeth=4&rpm=10000&fz=0.04&ap=3&chamfer=0.5&material=6061" },
    Preset { name: "Helical entry in 4140, 12 mm", link: "diameter=12&teeth=4&helix=35&rpm=3500&fz=0.05&holeDiameter=20&ramp=2&material=4140" },
    Preset { name: "Pocket corner in Ti-6Al-4V, 10 mm", link: "diameter=10&teeth=4&helix=38&corner=0.5&vc=70&fz=0.05&ap=7&ae=1&arc=3&arcSide=inside&material=ti-6al-4v" },
    Preset { name: "Adaptive roughing in 1018, 1/2 in", link: "units=inch&diameter=1/2in&teeth=4&helix=35&vc=500sfm&fz=0.004in&ap=1in&ae=0.05in&material=1018" },
    Preset { name: "Router slot in 6061, 1/4 in", link: "units=inch&diameter=1/4in&teeth=1&helix=25&rake=15&rpm=18000&feed=54ipm&ap=1/16in&ae=1/4in&material=6061" },
    Preset { name: "Down-cut router bit in plywood, 1/4 in", link: "units=inch&diameter=1/4in&teeth=2&helix=-30&rpm=18000&feed=144ipm&ap=1xD&ae=slot&material=plywood" },
    Preset { name: "Tapped hole in 6061, 1/4-20", link: "view=holes&units=inch&holeTool=tap&thread=1/4-20&holeDepth=0.5in&holeRpm=1000&material=6061" },
    Preset { name: "Deep hole in 304, 6 mm", link: "view=holes&holeTool=drill&holeSize=6&pointAngle=135&drillPoint=split&holeToolMaterial=cobalt&holeDepth=42&holeRpm=470&holeFeed=0.06&material=304" },
    Preset { name: "Finish turning 316", link: "view=turning&noseRadius=0.4&lead=-3&trail=32&workDiameter=40&turnVc=160&turnFeed=0.1&depth=0.3&material=316" },
    Preset { name: "Boring a cored hole in grey iron",
        link: "view=turning&operation=boring&noseRadius=0.8&lead=15&trail=15&workDiameter=80&turnVc=160&turnFeed=0.25&depth=1.5&eccentricity=0.8&material=vdi-16" },
    Preset { name: "Parting off 1045, 3 mm blade", link: "view=turning&operation=parting&bladeWidth=3&workDiameter=40&turnVc=120&turnFeed=0.11&rpmLimit=2500&material=1045" },
    Preset { name: "Threading M20 in 1045", link: "view=turning&operation=threading&thread=M20&turnRpm=1200&material=1045" },
    Preset { name: "Ozdoganlar and Endres, Figs. 8, 10 and 11", link: OZDOGANLAR },
];

const OZDOGANLAR: &str = "view=turning&noseRadius=1&lead=0&trail=60&workDiameter=100&turnVc=150&turnFeed=0.3&depth=0.7&previousDepth=1.1&material=1045";

/// The panel that compares that paper's methods.
pub(crate) const PANEL_OF_PAPER: &str = "methods";

/// True for the link of a preset that is there to be looked at, and is nobody's job.
pub(crate) fn is_from_a_paper(link: &str) -> bool {
    link == OZDOGANLAR
}
