//! The table of fields. The form, links, validation, batch columns, the TypeScript type and
//! docs/fields.md all come from it. Ids, and what holds when a field is absent, never change.

use super::choices::{Approach, ArcSide, Direction, MaterialGroup, Study, SweepResult, TargetKind, TurningKind};
use super::choices::{BarMaterial, CHATTERING, Goal, Infeed, MachineKind, MachineRole, Support, ThreadSide};
use super::choices::{Controller, Process, SpindleClass, ToolHolder, ToolMaterial, ToolType, TurningEdge, View};
use super::choices::{DrillPoint, DrillSeries, HoleEnd, HoleToolMaterial, HoleToolType, Pecking};
use super::field::Absent::{self, Chosen, FollowsFrom, Means, Nothing, Required};
use super::field::{ABOVE_ZERO, Field, Kind, Sign, field, list, number};
use super::key::table;
use super::quantity::Quantity::*;
use super::quantity::Units;
use super::relative::Relative;
use crate::choice::Choose;
use crate::force::law::LawKind;
use crate::input_limits;
use crate::models::Model;

/// The groups that say what is being cut.
pub(crate) const MATERIAL: &[Group] = &[Group::Material, Group::Coefficients];

/// The groups that say how one tool vibrates in its machine.
pub(crate) const DYNAMICS: &[Group] = &[Group::Modes, Group::Estimate, Group::TestCuts, Group::Lobes];

/// The fields that only name a thing. They change no figure, and are given where that thing is saved.
pub(crate) const NAMES: &[Key] =
    &[Key::ToolName, Key::ToolNumber, Key::TurnToolName, Key::TurnToolNumber, Key::HolderName, Key::MachineName];

pub(crate) const SIZE: Kind = number(Length, ABOVE_ZERO, 2500.0);
const SIZE_OR_ZERO: Kind = number(Length, 0.0, 2500.0);
const PER_TOOTH: Kind = number(FeedPerTooth, ABOVE_ZERO, 500.0);
const RPM: Kind = number(SpindleSpeed, ABOVE_ZERO, 2e6);
const SPEED: Kind = number(CuttingSpeed, ABOVE_ZERO, 1e7);
const TABLE_FEED: Kind = number(TableFeed, ABOVE_ZERO, 1e9);
const RAKE: Kind = number(Angle, -60.0, 60.0);
const CUTTING: Kind = number(Pressure, -1e6, 1e6);
const EDGE: Kind = number(EdgeForce, -1e4, 1e4);
const KIENZLE: Kind = number(Pressure, 0.0, 1e6);
const EXPONENT: Kind = number(Ratio, -0.5, 1.0);
const NATURAL: Kind = list(Frequency, 1.0, 100_000.0);
const DAMPING: Kind = list(Percent, 0.01, 99.0);
const STIFFNESS: Kind = list(Stiffness, 1e-5, 1e7);
const NAME: Kind = Kind::Text(400);
const TOOL_NUMBER: Kind = number(Count, 0.0, 1e9);
const HOLDER_SIZES: Kind = list(Length, ABOVE_ZERO, 2500.0);
const SET_UP: Kind = Kind::Text(100_000);
const ANY: Kind = number(Ratio, -1e9, 1e9);

table! {
    Tool("tool", "Tool") {
        Diameter = field("diameter", "Diameter", "D", SIZE_OR_ZERO, Required,
            "Cutting diameter: the largest for a ball, bull nose or round insert; at the tip for a face mill or a cone, where 0 is a sharp point.")
            .signed(Sign::Diameter),
        Teeth = field("teeth", "Teeth", "z", number(Count, 1.0, input_limits::TEETH as f64), Required,
            "The number of flutes, teeth or inserts."),
        Helix = field("helix", "Helix", "β", number(Angle, -80.0, 80.0), Absent::Number(0.0),
            "Helix angle of the flutes; negative for a left-hand helix, as on a down-cut router bit. Left empty, the flutes are straight, which gives the highest peak force."),
        IncludedAngle = field("includedAngle", "Included angle", "", number(Angle, 1.0, 178.0),
            FollowsFrom(Key::Kappa),
            "The whole angle of a chamfer mill or V bit, from edge to edge."),
        FullDiameter = field("fullDiameter", "Full diameter", "", SIZE, Means("no limit"),
            "Where the cone of a chamfer mill or V bit ends."),
        FluteLength = field("fluteLength", "Flute length", "", SIZE, Means("unknown"),
            "The length of the cutting edge along the spindle; the width of a saw.")
            .or_relative(Relative::Size),
        ToolType = field("toolType", "Tool type", "", Kind::Choice(ToolType::CHOICES), Means("by its shape"),
            "It chooses the fields that the form shows, and the kind of advice. It changes no chip or force."),
        ToolName = field("toolName", "Tool name", "", NAME, Nothing,
            "What the shop calls the tool."),
        ToolNumber = field("toolNumber", "Tool number", "T", TOOL_NUMBER, Nothing,
            "The number by which programs call it."),
    }
    Cut("cut", "Cut") {
        Rpm = field("rpm", "Spindle speed", "n", RPM, FollowsFrom(Key::Vc),
            "How fast the tool turns. The cutting speed follows from it, or it from the cutting speed."),
        Vc = field("vc", "Cutting speed", "vc", SPEED, FollowsFrom(Key::Rpm),
            "Surface speed at the cutting diameter."),
        Fz = field("fz", "Feed per tooth", "fz", PER_TOOTH, FollowsFrom(Key::Feed),
            "The chip load: how far the tool's centre advances for each tooth. Give this or the table feed."),
        Feed = field("feed", "Table feed", "vf", TABLE_FEED, FollowsFrom(Key::Fz),
            "Feed rate of the tool's centre."),
        Ap = field("ap", "Depth of cut", "ap", SIZE, Required,
            "Axial depth of the tool's tip, along the spindle; in a ramp, the depth reached. It can be given as 2xD.")
            .or_relative(Relative::Size),
        Ae = field("ae", "Width of cut", "ae", SIZE, Required,
            "Radial depth, measured from the full diameter. It can be given as 10%, 0.1D or slot; with a cone, slot is a V groove.")
            .or_relative(Relative::Width),
        Stepover = field("stepover", "Stepover", "s", SIZE, FollowsFrom(Key::Ae),
            "The distance from the last pass of the same tool at the same depth. It can be given as 10% or 0.1D.")
            .or_relative(Relative::Width),
        Chamfer = field("chamfer", "Chamfer width", "", SIZE, FollowsFrom(Key::Ae),
            "The width that a cone takes off a square edge, measured on the top face."),
        Ramp = field("ramp", "Ramp angle", "α", number(Angle, 0.0, 80.0), Absent::Number(0.0),
            "The angle at which the tool's centre descends. On a circle it makes a helical entry."),
        HoleDiameter = field("holeDiameter", "Hole diameter", "", SIZE, FollowsFrom(Key::Arc),
            "The diameter that a helical entry bores.")
            .or_relative(Relative::Size),
        RampPitch = field("rampPitch", "Depth per turn", "", SIZE, FollowsFrom(Key::Ramp),
            "How far a helical entry descends in one orbit."),
        Direction = field("direction", "Direction", "", Kind::Choice(Direction::CHOICES),
            Chosen(&[Direction::Down.id()]),
            "Climb (down), conventional (up), or a face cut across a strip of stock."),
        Offset = field("offset", "Stock offset", "y", number(Length, -2500.0, 2500.0), Absent::Number(0.0),
            "For a face cut: how far the middle of the strip lies to the left of the tool's path."),
    }
    Material("material", "Material") {
        Material = field("material", "Material", "", Kind::Material, Means("no forces"),
            "What is being cut. It gives the usual speeds and chips, and an estimate of the forces."),
    }
    Coefficients("coefficients", "Own coefficients") {
        MaterialName = field("materialName", "Material name", "", Kind::Text(200), Nothing,
            "A name for your own coefficients."),
        MaterialGroup = field("materialGroup", "Cuts like", "", Kind::Choice(MaterialGroup::CHOICES), Nothing,
            "The kind of material, by which speeds and chips are judged. A catalogue material has its own."),
        Ktc = field("ktc", "Tangential", "ktc", CUTTING, Absent::Number(0.0),
            "Linear law, per mm of chip width: Ft = ktc·h + kte."),
        Kte = field("kte", "Tangential edge", "kte", EDGE, Absent::Number(0.0),
            "The part of Ft that does not depend on the chip."),
        Krc = field("krc", "Radial", "krc", CUTTING, Absent::Number(0.0),
            "Linear law: Fr = krc·h + kre."),
        Kre = field("kre", "Radial edge", "kre", EDGE, Absent::Number(0.0),
            "The part of Fr that does not depend on the chip."),
        Kac = field("kac", "Axial", "kac", CUTTING, Absent::Number(0.0),
            "Linear law: Fa = kac·h + kae."),
        Kae = field("kae", "Axial edge", "kae", EDGE, Absent::Number(0.0),
            "The part of Fa that does not depend on the chip."),
        Kc11 = field("kc11", "Kienzle tangential", "kc1.1", KIENZLE, Means("catalogue"),
            "Kienzle's law: Ft = kc11·h^(1−mc), with h in mm."),
        Mc = field("mc", "Exponent", "mc", EXPONENT, Means("catalogue"),
            "The exponent that goes with kc11."),
        Kr11 = field("kr11", "Kienzle radial", "kr1.1", KIENZLE, Means("catalogue"),
            "Kienzle's law: Fr = kr11·h^(1−mr), with h in mm."),
        Mr = field("mr", "Exponent", "mr", EXPONENT, Means("catalogue"),
            "The exponent that goes with kr11."),
        ForceFactor = field("forceFactor", "Force factor", "", number(Ratio, 0.01, 100.0), Absent::Number(1.0),
            "Every force is multiplied by this. Calibrate finds it from the spindle's power."),
    }
    Runout("runout", "Runout and pitch") {
        Tir = field("tir", "Runout (TIR)", "", number(Length, 0.0, 100.0), Absent::Number(0.0),
            "Total indicator reading: the whole tool sits half of this off the spindle's axis."),
        TirAngle = field("tirAngle", "TIR direction", "", number(Angle, -720.0, 720.0), Absent::Number(0.0),
            "Where the high side lies: the angle behind the tip of tooth 1."),
        Runout = field("runout", "Runout of each tooth", "", list(Length, -100.0, 100.0), Means("zeros"),
            "Each tooth's radius less the nominal radius, such as 0.01; 0; -0.01; 0."),
        AxialRunout = field("axialRunout", "Axial runout of each tooth", "", list(Length, -100.0, 100.0),
            Means("zeros"),
            "How much deeper each tooth reaches, such as 0.02; 0; 0; 0."),
        Pitch = field("pitch", "Pitch", "", list(Angle, 0.1, 360.0), Means("even"),
            "The angle from each tooth back to the next, such as 85; 95; 85; 95. They sum to 360."),
    }
    Edge("edge", "Edge") {
        Corner = field("corner", "Corner radius", "rε", SIZE_OR_ZERO, Absent::Number(0.0),
            "Half the diameter makes a ball nose. For round inserts, give the insert's radius.")
            .signed(Sign::Radius),
        Kappa = field("kappa", "Entering angle", "κ", number(Angle, 1.0, 135.0), Absent::Number(90.0),
            "90 is a square shoulder, 45 a face mill, 10 to 20 a high-feed cutter."),
        Rake = field("rake", "Radial rake", "γ", RAKE, Absent::Number(0.0),
            "Positive where the tip leads the rake face."),
        EdgeRadius = field("edgeRadius", "Edge radius", "rn", number(Length, 0.0, 1.0), Absent::Number(0.0),
            "The hone on the edge, often 5 to 30 µm. It is used to warn of a tooth that only rubs.")
            .signed(Sign::Radius),
        Dish = field("dish", "End clearance", "κ′", number(Angle, 0.0, 45.0), Absent::Number(2.0),
            "The angle between the end edge and the floor. It shapes the floor's feed marks only."),
    }
    Path("path", "Curved path") {
        Arc = field("arc", "Path radius", "", number(Length, 0.001, 1e9), Means("straight"),
            "Radius of the path of the tool's centre.")
            .signed(Sign::Radius),
        ArcSide = field("arcSide", "Side", "", Kind::Choice(ArcSide::CHOICES), Chosen(&[ArcSide::Inside.id()]),
            "Inside is a pocket's corner; outside is a boss."),
    }
    Model("model", "Model") {
        Model = field("model", "Chip model", "", Kind::Choice(Model::CHOICES), Chosen(&[Model::Exact.id()]),
            "The model that drives the forces and pictures."),
    }
    Target("target", "Feed for a chip") {
        TargetChip = field("targetChip", "Wanted chip", "h", PER_TOOTH, Nothing,
            "The chip thickness that the tool's maker recommends."),
        TargetKind = field("targetKind", "Measured as", "", Kind::Choice(TargetKind::CHOICES),
            Chosen(&[TargetKind::Max.id()]),
            "Whether the wanted chip is the largest or the mean thickness."),
    }
    Scallop("scallop", "Stepover for a scallop") {
        TargetScallop = field("targetScallop", "Wanted scallop", "", SIZE, Nothing,
            "The highest ridge that may stay between two passes."),
    }
    Machine("machine", "Machine") {
        MaxRpm = field("maxRpm", "Top speed", "", RPM, Means("no limit"),
            "The spindle's highest speed."),
        MinRpm = field("minRpm", "Lowest speed", "", RPM, Means("no limit"),
            "The spindle's lowest usable speed, which matters on a router."),
        MaxFeed = field("maxFeed", "Top feed", "", TABLE_FEED, Means("no limit"),
            "The machine's highest cutting feed."),
        MaxPower = field("maxPower", "Spindle power", "", number(Power, ABOVE_ZERO, 1000.0), Means("no limit"),
            "The motor's rated power."),
        MaxTorque = field("maxTorque", "Spindle torque", "", number(Torque, ABOVE_ZERO, 1e6), Means("no limit"),
            "The motor's rated torque, at the spindle."),
        BaseRpm = field("baseRpm", "Base speed", "", RPM, Nothing,
            "Below this speed the power falls in proportion to the speed."),
        Efficiency = field("efficiency", "Efficiency", "η", number(Percent, 5.0, 100.0), Absent::Number(80.0),
            "The share of the motor's power that reaches the tool."),
        MaxForce = field("maxForce", "Largest force", "", number(Force, ABOVE_ZERO, 1e7), Means("no limit"),
            "What a light frame or its drives take at the tool, before they bend or lose steps."),
        MaxThrust = field("maxThrust", "Largest thrust", "", number(Force, ABOVE_ZERO, 1e7), Means("the largest force"),
            "What it can push along the spindle, as in drilling."),
        Control = field("control", "Control", "", Kind::Choice(Controller::CHOICES), Means("guessed from the program"),
            "It decides how a G-code program is read, and how a hole's cycle is written."),
        MachineName = field("machineName", "Machine name", "", NAME, Nothing,
            "What the shop calls the machine."),
        MachineKind = field("machineKind", "Machine type", "", Kind::Choice(MachineKind::CHOICES), Nothing,
            "A milling cut on a lathe, or a turning cut on a mill or a router, is a caution at best."),
    }
    Shank("shank", "Shank") {
        Stickout = field("stickout", "Stick-out", "L", SIZE, Means("assumed"),
            "From the holder's face to the tool's tip. It can be given as 3xD. Left empty, a standard tool's is assumed.")
            .or_relative(Relative::Size),
        ToolMaterial = field("toolMaterial", "Tool body", "", Kind::Choice(ToolMaterial::CHOICES),
            Chosen(&[ToolMaterial::Carbide.id()]),
            "It sets the usual speeds, and the tool's stiffness. Face mills and other large cutters of carbide count as having inserts."),
        ShankDiameter = field("shankDiameter", "Shank diameter", "", SIZE, Means("as the tool"),
            "The diameter above the flutes; on a necked tool the neck's, and on a saw the arbor's."),
    }
    Holder("holder", "Holder") {
        HolderName = field("holderName", "Holder name", "", NAME, Nothing,
            "What the shop calls the holder."),
        HolderDiameter = field("holderDiameter", "Holder diameters", "", HOLDER_SIZES, Means("not known"),
            "The diameter of each step of the holder, from its nose upwards, such as 42; 63. One diameter alone is an endless cylinder."),
        HolderStep = field("holderStep", "Holder step lengths", "", HOLDER_SIZES, Means("endless"),
            "The length of each of those steps. Without a length, the last step has no end."),
    }
    Deflection("deflection", "Allowed deflection") {
        MaxDeflection = field("maxDeflection", "Allowed deflection", "", number(Length, ABOVE_ZERO, 500.0),
            Means("assumed"),
            "How far the tool's tip may bend; in turning, the work or the boring bar. Left empty, 1 % of the diameter is taken as good enough for roughing."),
    }
    ChatterOf("process", "Operation") {
        ChatterOf = field("chatterOf", "Chatter in", "", Kind::Choice(CHATTERING),
            Chosen(&[Process::Milling.id()]),
            "The cut that the Chatter view shows."),
    }
    Modes("modes", "Modes at the tool's tip") {
        XFrequency = field("xFrequency", "Frequencies along the feed", "fn", NATURAL, Means("no dynamics"),
            "The natural frequency of each mode at the tool's tip, such as 922; 1480. They hold for one tool, holder and stick-out."),
        XDamping = field("xDamping", "Damping along the feed", "ζ", DAMPING, Means("no dynamics"),
            "Of each mode, in % of critical: 3 is a damping ratio of 0.03."),
        XStiffness = field("xStiffness", "Stiffness along the feed", "k", STIFFNESS, Means("no dynamics"),
            "The modal stiffness of each mode."),
        YFrequency = field("yFrequency", "Frequencies across the feed", "fn", NATURAL, Means("as along"),
            "The same across the feed; in turning, along the radius."),
        YDamping = field("yDamping", "Damping across the feed", "ζ", DAMPING, Means("as along"),
            "Of each mode, in % of critical."),
        YStiffness = field("yStiffness", "Stiffness across the feed", "k", STIFFNESS, Means("as along"),
            "The modal stiffness of each mode."),
        FrequencyDoubt = field("frequencyDoubt", "Doubt in frequency", "±", number(Percent, 0.0, 30.0),
            Absent::Number(4.0),
            "How far the frequencies may be off while the spindle turns. It widens the band sideways."),
        DepthDoubt = field("depthDoubt", "Doubt in depth", "±", number(Percent, 0.0, 500.0), Absent::Number(50.0),
            "How far stiffness, damping and the material may together move the limit: at 50 it may be 1.5 times higher or lower."),
        ModesTool = field("modesTool", "Tool of the modes", "", Kind::Text(1000), Means("this one"),
            "The link of the tool for which they were given. While the tool is another, the verdict is a caution at best."),
    }
    Estimate("estimate", "Chatter: a rough estimate") {
        SpindleClass = field("spindleClass", "Kind of machine", "", Kind::Choice(SpindleClass::CHOICES), Nothing,
            "Without modes, this gives a rough depth that is safe at any speed, from the tool, its stick-out and its holder."),
        ToolHolder = field("toolHolder", "Tool holder", "", Kind::Choice(ToolHolder::CHOICES),
            Chosen(&[ToolHolder::Collet.id()]),
            "How the shank is gripped."),
        HolderLength = field("holderLength", "Holder length", "", SIZE, Means("assumed"),
            "From the spindle's nose to the holder's face."),
    }
    TestCuts("tests", "Test cuts") {
        TestCuts = field("testCuts", "Cuts that were tried", "", Kind::Text(20_000), Nothing,
            "One to a line: rpm, depth, stable or chatter, and then if known the chatter frequency and the width. As in: 5200, 1 mm, chatter, 775. A bare length is in the page's units as it is typed, and in mm in a link or a script."),
        LearnedCuts = field("learnedCuts", "Already learned", "", number(Count, 0.0, input_limits::TEST_CUTS as f64),
            Absent::Number(0.0),
            "How many of them, from the first, the modes have been revised by. None counts twice."),
        LearnedFrom = field("learnedFrom", "Learned from", "", Kind::Text(20_000), FollowsFrom(Key::LearnedCuts),
            "The lines that the modes have been revised by. The page puts them in place of the count when the list is edited."),
        OtherTestCuts = field("otherTestCuts", "Test cuts in other materials", "", Kind::Text(60_000), Nothing,
            "One link to a line, each with a material and the cuts that this tool has tried in it."),
    }
    Lobes("lobes", "Range of the chart") {
        LobesFrom = field("lobesFrom", "Lowest speed shown", "", RPM, Means("automatic"),
            "Where the chart of lobes starts."),
        LobesTo = field("lobesTo", "Highest speed shown", "", RPM, Means("automatic"),
            "Where it ends."),
        LobesDepth = field("lobesDepth", "Greatest depth shown", "", SIZE, Means("automatic"),
            "How deep it reaches."),
    }
    Insert("insert", "Insert") {
        NoseRadius = field("noseRadius", "Nose radius", "rε", SIZE_OR_ZERO, Required,
            "The insert's corner radius.")
            .signed(Sign::Radius),
        Lead = field("lead", "Lead angle", "ψ", number(Angle, -80.0, 85.0), Absent::Number(0.0),
            "0 is a square shoulder, −5 a usual CNMG holder, 45 a chamfering edge."),
        Trail = field("trail", "Trail angle", "κ′", number(Angle, 0.01, 120.0), Absent::Number(30.0),
            "The angle between the minor edge and the feed direction."),
        InsertRake = field("insertRake", "Rake", "γ", RAKE, Absent::Number(6.0),
            "It corrects the catalogue's forces."),
        InsertMaterial = field("insertMaterial", "Edge material", "", Kind::Choice(TurningEdge::CHOICES),
            Chosen(&[TurningEdge::Carbide.id()]),
            "It sets the usual speeds."),
        BladeWidth = field("bladeWidth", "Blade width", "W", number(Length, 0.05, 50.0), Required,
            "The width of the edge, in grooving and parting."),
        BladeOverhang = field("bladeOverhang", "Blade overhang", "", SIZE, Means("assumed"),
            "How far the blade stands out of its holder. Left empty, it just reaches."),
        TurnToolName = field("turnToolName", "Tool name", "", NAME, Nothing,
            "What the shop calls the turning tool."),
        TurnToolNumber = field("turnToolNumber", "Tool number", "T", TOOL_NUMBER, Nothing,
            "The number by which programs call it."),
    }
    Turn("turn", "Cut") {
        Operation = field("operation", "Operation", "", Kind::Choice(TurningKind::CHOICES),
            Chosen(&[TurningKind::Turning.id()]),
            "Turning, boring and facing take an insert, grooving and parting a blade, and threading a 60° insert."),
        WorkDiameter = field("workDiameter", "Work diameter", "D", number(Length, 0.001, 20_000.0), Required,
            "The diameter of the surface before this cut. In threading, the thread gives it.")
            .signed(Sign::Diameter),
        TurnVc = field("turnVc", "Cutting speed", "vc", SPEED, FollowsFrom(Key::TurnRpm),
            "Surface speed at the work diameter. In facing, grooving and parting it is held as the tool goes in (G96)."),
        TurnRpm = field("turnRpm", "Spindle speed", "n", RPM, FollowsFrom(Key::TurnVc),
            "Give this or the cutting speed; the other follows."),
        TurnFeed = field("turnFeed", "Feed per turn", "f", number(FeedPerTurn, ABOVE_ZERO, 500.0), Required,
            "The advance in one revolution. A thread's is its pitch."),
        Depth = field("depth", "Depth of cut", "ap", SIZE, Required,
            "The depth of this pass, or of a groove. Parting and threading do not use it."),
        InnerDiameter = field("innerDiameter", "Ends at diameter", "", number(Length, 0.0, 20_000.0), Absent::Number(0.0),
            "Where facing or parting ends: the bore of a tube, or 0 for the centre.")
            .signed(Sign::Diameter),
        RpmLimit = field("rpmLimit", "Speed limit", "", RPM, Means("top speed"),
            "The most that the spindle may reach while it holds a surface speed, as set by G50 or LIMS."),
        Displaced = field("displaced", "Other operations", "", Kind::Text(1000), Nothing,
            "The page keeps here, as a link, what was given for another operation of the lathe. It changes no result."),
        ThreadSide = field("threadSide", "Thread is", "", Kind::Choice(ThreadSide::CHOICES),
            Chosen(&[ThreadSide::External.id()]),
            "On a shaft, or in a bore."),
        Infeed = field("infeed", "Infeed", "", Kind::Choice(Infeed::CHOICES), Chosen(&[Infeed::Flank.id()]),
            "A threading tool goes in at 29.5°, so that one edge does the work, or straight in, so that both do."),
        Passes = field("passes", "Passes", "", number(Count, 1.0, 100.0), Means("as usual"),
            "The passes in which a thread is cut, without spring passes."),
        TurnOverhang = field("turnOverhang", "Unsupported length", "L", SIZE, Means("assumed"),
            "How far the work stands out of the chuck; in parting, up to the blade. Inside the work, the bar's length out of its holder."),
        Support = field("support", "Support", "", Kind::Choice(Support::CHOICES), Chosen(&[Support::Chuck.id()]),
            "What holds the work. A steady stands halfway between the chuck and the tailstock."),
        BarDiameter = field("barDiameter", "Bar diameter", "", SIZE, Means("assumed"),
            "Of the boring bar."),
        BarMaterial = field("barMaterial", "Bar material", "", Kind::Choice(BarMaterial::CHOICES),
            Chosen(&[BarMaterial::Steel.id()]),
            "A steel bar reaches about 4 diameters, a carbide bar 6 and a damped bar 10."),
    }
    Thread("thread", "Thread") {
        Thread = field("thread", "Thread", "", Kind::Text(40), Required,
            "For a tap, or for threading in a lathe: M6, M8x1, 1/4-20 or #10-32. Add LH for a left-hand one."),
    }
    Variation("variation", "Variation") {
        PreviousDepth = field("previousDepth", "Previous depth", "d₁", SIZE_OR_ZERO, Means("same"),
            "The tip's depth one revolution earlier, if it has moved since."),
        FeedVariation = field("feedVariation", "Feed variation", "Δf", number(FeedPerTurn, -500.0, 500.0),
            Absent::Number(0.0),
            "How far the tip has moved along the feed since then, beyond the feed."),
        Eccentricity = field("eccentricity", "Eccentricity", "e", SIZE_OR_ZERO, Absent::Number(0.0),
            "How far the uncut surface is off the axis, as in a cored bore."),
    }
    HoleTool("holeTool", "Drill, reamer or tap") {
        HoleTool = field("holeTool", "Tool type", "", Kind::Choice(HoleToolType::CHOICES), Nothing,
            "A cut that has this is a hole."),
        HoleSize = field("holeSize", "Diameter", "D", number(Length, 0.02, 250.0), Required,
            "The tool's diameter, also as #7, F or 17/64. A fraction is in inches. A tap's thread gives it.")
            .signed(Sign::Drill),
        PointAngle = field("pointAngle", "Point angle", "", number(Angle, 1.0, 180.0), Absent::Number(118.0),
            "The whole angle of a drill's point."),
        DrillPoint = field("drillPoint", "Point", "", Kind::Choice(DrillPoint::CHOICES),
            Chosen(&[DrillPoint::Standard.id()]),
            "A split point has hardly any chisel edge, and needs less thrust. Most carbide and 135° drills have one."),
        HoleToolMaterial = field("holeToolMaterial", "Tool material", "", Kind::Choice(HoleToolMaterial::CHOICES),
            Chosen(&[HoleToolMaterial::Steel.id()]),
            "It sets the usual speeds."),
    }
    Hole("hole", "Hole") {
        HoleDepth = field("holeDepth", "Hole depth", "", SIZE, Means("assumed"),
            "How deep a drill's tip goes, or the length of full thread or of reamed size. For a through hole, the part's thickness. It can be given as 5xD.")
            .or_relative(Relative::Size),
        SpotDiameter = field("spotDiameter", "Diameter at the top", "", SIZE, FollowsFrom(Key::HoleDepth),
            "The diameter of the cone or the chamfer that a spot drill leaves. The depth follows from it.")
            .signed(Sign::Drill),
        HoleEnd = field("holeEnd", "End", "", Kind::Choice(HoleEnd::CHOICES), Chosen(&[HoleEnd::Blind.id()]),
            "In a through hole the tool goes on until its point or its lead is clear."),
        Pilot = field("pilot", "Pilot", "", number(Length, 0.0, 250.0), Means("none"),
            "The diameter of the hole that is already there. Left empty, a tap or a reamer gets the right drill.")
            .signed(Sign::Drill),
        HoleRpm = field("holeRpm", "Spindle speed", "n", RPM, FollowsFrom(Key::HoleVc),
            "How fast the tool, or in a lathe the work, turns."),
        HoleVc = field("holeVc", "Cutting speed", "vc", SPEED, FollowsFrom(Key::HoleRpm),
            "Surface speed at the tool's diameter."),
        HoleFeed = field("holeFeed", "Feed per turn", "f", number(FeedPerTurn, ABOVE_ZERO, 500.0), Required,
            "The advance in one revolution. A tap's is its pitch."),
        HoleOn = field("holeOn", "Made on", "", Kind::Choice(MachineRole::CHOICES), Chosen(&[MachineRole::Milling.id()]),
            "It chooses among your machines, and how the cycle is written. Left empty, the machine's type decides."),
    }
    HoleOptions("holeOptions", "Pecks and drills") {
        Pecking = field("pecking", "Pecks", "", Kind::Choice(Pecking::CHOICES), Nothing,
            "Left empty, the depth decides."),
        Peck = field("peck", "Peck depth", "Q", SIZE, Means("automatic"),
            "How far a drill goes in each peck."),
        PilotDepth = field("pilotDepth", "Pilot hole depth", "", SIZE, Means("deep enough"),
            "How deep that hole has its full diameter."),
        ThreadPercent = field("threadPercent", "Wanted thread", "", number(Percent, 40.0, 100.0), Means("usual"),
            "The share of the thread's height for which a tap drill is chosen: about 75 % to cut, and 65 % to form."),
        DrillSeries = field("drillSeries", "Drills to choose from", "", Kind::Choice(DrillSeries::CHOICES), Nothing,
            "Left empty, they are inch sizes for an inch thread or while the units are inches, and otherwise metric."),
    }
    Goal("goal", "Goal") {
        Goal = field("goal", "Goal", "", Kind::Choice(Goal::CHOICES), Nothing,
            "What a suggestion aims at. Rough is wide, adaptive is deep and narrow, and finish is light. It changes no verdict."),
    }
    Compare("compare", "Models") {
        Models = field("models", "Compare with exact", "", Kind::Choices(Model::CHOICES),
            Chosen(&[Model::Circular.id(), Model::BaoTansel.id(), Model::Kumanchik.id()]),
            "The models to overlay."),
        Tooth = field("tooth", "Tooth shown", "", number(Count, 1.0, input_limits::TEETH as f64), Means("thickest"),
            "The tooth to compare, counted from 1."),
    }
    Study("study", "The papers") {
        Study = field("study", "Recreate", "", Kind::Choice(Study::CHOICES), Nothing,
            "A table or figure of one of the papers."),
    }
    Sweep("sweep", "Sweep") {
        SweepResult = field("sweepResult", "Plot", "", Kind::Choice(SweepResult::CHOICES),
            Chosen(&[SweepResult::MaxChip.id()]),
            "The result to plot."),
        Sweep = field("sweep", "Against", "", Kind::Text(40), Nothing,
            "The number to vary."),
        SweepFrom = field("sweepFrom", "From", "", ANY, Means("automatic"),
            "The first value, in the units of the varied field."),
        SweepTo = field("sweepTo", "To", "", ANY, Means("automatic"),
            "The last value, in the units of the varied field."),
        SweepSteps = field("sweepSteps", "Steps", "", number(Count, 1.0, 2000.0), Absent::Number(40.0),
            "The number of steps between them."),
    }
    Calibration("calibration", "Measurements") {
        Means = field("means", "Mean forces", "", Kind::Text(50_000), Nothing,
            "Type or paste a table headed fz, Fx, Fy, Fz: the forces on the tool along the feed, to its left and up. Numbers are metric unless a heading says otherwise, as in Fx (lbf). Other fields, such as ae, can be columns too."),
        FitLaw = field("fitLaw", "Law to fit", "", Kind::Choice(LawKind::CHOICES), Chosen(&[LawKind::Linear.id()]),
            "The force law whose coefficients are wanted."),
        LowPass = field("lowPass", "Low-pass", "", number(Frequency, 1.0, 1e6), Means("automatic"),
            "Measured and predicted curves are both cut off here. Keep it below the dynamometer's ringing."),
        RunoutGiven = field("runoutGiven", "Runout before the fit", "", Kind::Text(20_000), Means("as it is"),
            "While the form holds a runout that Calibrate has fitted: the link of the one that it was given, from which it goes on fitting."),
    }
    Power("power", "No dynamometer: spindle power") {
        IdlePower = field("idlePower", "Idle power", "", number(Power, 0.0, 1000.0), Required,
            "What the warm spindle draws in air, at this cut's speed. A load meter's reading can be given as 5%.")
            .or_relative(Relative::Load),
        CutPower = field("cutPower", "Power while cutting", "", number(Power, ABOVE_ZERO, 1000.0), Nothing,
            "What it draws once this cut is steady, from the control or a wattmeter. It can be given as 850 W or 35%.")
            .or_relative(Relative::Load),
        Powers = field("powers", "Kept readings", "", Kind::Text(20_000), Nothing,
            "The links of cuts with their two powers, one to a line."),
    }
    Page("page", "Page") {
        Pin = field("pin", "Pinned cut", "", Kind::Text(50_000), Nothing,
            "The link of a cut to overlay on this one."),
        Approach = field("approach", "Approach", "", Kind::Choice(Approach::CHOICES), Chosen(&[Approach::Normal.id()]),
            "How hard a suggested cut works the tool and the machine."),
        Units = field("units", "Units", "", Kind::Choice(Units::CHOICES), Chosen(&[Units::Metric.id()]),
            "It changes only what is shown, and how the form reads bare numbers."),
        View = field("view", "View", "", Kind::Choice(View::CHOICES), Chosen(&[View::Milling.id()]),
            "The view that a link opens."),
        Kept = field("kept", "Kept by Suggest", "", Kind::Text(200), Nothing,
            "The speeds, feeds, depths and widths that the page's Suggest leaves alone, such as `rpm;ap`. `recommend` keeps every given field."),
        MillingSetUp = field("millingSetUp", "Set-up of milling", "", SET_UP, Means("the same material"),
            "While the page shows another process: the link of the milling cut's material, goal, modes and test cuts, and of its machine unless that is the user's."),
        TurningSetUp = field("turningSetUp", "Set-up of turning", "", SET_UP, Means("the same material"),
            "The same for the turning cut."),
        HolesSetUp = field("holesSetUp", "Set-up of holes", "", SET_UP, Nothing,
            "The same for a hole, with its tool and its cut, since a cut that has `holeTool` is a hole."),
        Place = field("place", "Place in Shop", "", Kind::Text(200), Means("tools"),
            "What the Shop view shows: `tools`, `machines`, `jobs`, or one of them."),
        Job = field("job", "Shared job", "", Kind::Text(input_limits::JOB_IN_LINK), Nothing,
            "A whole job, packed. The Shop view opens it."),
        JobRow = field("jobRow", "Row of a job", "", Kind::Text(300), Nothing,
            "The row of a saved job from which this cut was opened."),
    }
}
