//! The fields that are a choice among a few words. Ids never change.

use crate::choice::{Choice, Choose, choices};

choices! {
    pub(crate) enum Direction {
        Down("down", "Climb", "climbing"),
        Up("up", "Conventional"),
        Face("face", "Face", "centre center"),
    }
}

choices! {
    pub(crate) enum ToolType {
        Flat("flat", "Flat end mill", "square"),
        Ball("ball", "Ball nose"),
        Bull("bull", "Bull nose"),
        Chamfer("chamfer", "Chamfer or V", "v"),
        Face("face", "Face mill"),
        HighFeed("high-feed", "High feed"),
        Round("round", "Round insert", "button"),
        Saw("saw", "Saw"),
    }
}

choices! {
    pub(crate) enum ArcSide {
        Inside("inside", "Inside corner", "pocket"),
        Outside("outside", "Outside corner", "boss"),
    }
}

choices! {
    pub(crate) enum TargetKind {
        Max("max", "Max chip", "largest hex"),
        Mean("mean", "Mean chip", "hm"),
    }
}

choices! {
    pub(crate) enum ToolMaterial {
        Carbide("carbide", "Carbide"),
        Steel("steel", "HSS or steel", "hss"),
        Inserts("inserts", "Carbide inserts", "indexable insert"),
    }
}

choices! {
    pub(crate) enum TurningEdge {
        Carbide("carbide", "Carbide"),
        Steel("steel", "HSS", "hss"),
    }
}

choices! {
    /// Materials for which tool makers publish like speeds and chips.
    pub(crate) enum MaterialGroup {
        Aluminium("aluminium", "Wrought aluminium", "aluminum"),
        CastAluminium("cast-aluminium", "Cast aluminium"),
        Copper("copper", "Copper, brass and bronze", "brass"),
        MildSteel("mild-steel", "Mild steel"),
        Steel("steel", "Carbon and alloy steel"),
        ToughSteel("tough-steel", "Alloy or pre-hardened steel"),
        ToolSteel("tool-steel", "Annealed tool steel"),
        ToughToolSteel("tough-tool-steel", "Tempered tool steel"),
        Hardened("hardened", "Hardened steel and iron"),
        Stainless("stainless", "Austenitic stainless"),
        FerriticStainless("ferritic-stainless", "Ferritic and martensitic stainless"),
        HardStainless("ph-stainless", "Precipitation-hardening stainless"),
        GreyIron("grey-iron", "Grey iron"),
        DuctileIron("ductile-iron", "Ductile and malleable iron"),
        Titanium("titanium", "Titanium"),
        Superalloy("superalloy", "Superalloys"),
        Plastic("plastic", "Plastics"),
        Composite("composite", "Fibre composites"),
        Graphite("graphite", "Graphite"),
        Wood("wood", "Wood and boards"),
    }
}

choices! {
    /// How much of what is allowed a suggestion takes.
    pub(crate) enum Approach {
        Cautious("cautious", "Cautious"),
        Normal("normal", "Normal"),
        Bold("bold", "Bold"),
    }
}

choices! {
    /// What a suggestion aims at.
    pub(crate) enum Goal {
        Rough("rough", "Rough", "roughing"),
        Adaptive("adaptive", "Adaptive", "hem dynamic trochoidal"),
        Finish("finish", "Finish", "finishing"),
    }
}

choices! {
    pub(crate) enum MachineKind {
        Mill("mill", "Mill"),
        Router("router", "Router"),
        Lathe("lathe", "Lathe"),
    }
}

choices! {
    pub(crate) enum HoleToolType {
        Drill("drill", "Drill", "drilling"),
        Spot("spot", "Spot drill", "spotting"),
        Ream("ream", "Reamer", "reaming"),
        Tap("tap", "Tap", "tapping cut-tap"),
        FormTap("form-tap", "Form tap", "form roll-tap"),
    }
}

choices! {
    pub(crate) enum DrillPoint {
        Standard("standard", "Standard"),
        Split("split", "Split or thinned", "thinned"),
    }
}

choices! {
    #[derive(Default)]
    pub(crate) enum DrillSeries {
        #[default]
        Metric("metric", "Metric", "mm"),
        Inch("inch", "Number, letter and fraction", "in"),
    }
}

choices! {
    pub(crate) enum HoleEnd {
        Blind("blind", "Blind"),
        Through("through", "Through", "thru"),
    }
}

choices! {
    /// How a drill goes down.
    pub(crate) enum Pecking {
        Plain("plain", "None, G81", "g81 none"),
        Break("break", "Break the chip, G73", "g73"),
        Clear("clear", "Clear the flutes, G83", "g83"),
    }
}

choices! {
    /// What a machine is used for. A shop has a current machine for each, and so has a job.
    #[derive(Default)]
    #[cfg_attr(feature = "views", derive(serde::Serialize, serde::Deserialize, tsify::Tsify), serde(rename_all = "lowercase"))]
    pub(crate) enum MachineRole {
        #[default]
        Milling("milling", "Mill", "mill router"),
        Turning("turning", "Lathe"),
    }
}

choices! {
    pub(crate) enum HoleToolMaterial {
        Steel("steel", "HSS", "hss"),
        Cobalt("cobalt", "Cobalt HSS"),
        Carbide("carbide", "Carbide"),
    }
}

choices! {
    /// The kind of cut.
    #[derive(Default)]
    #[cfg_attr(feature = "views", derive(serde::Serialize, serde::Deserialize, tsify::Tsify), serde(rename_all = "lowercase"))]
    pub(crate) enum Process {
        #[default]
        Milling("milling", "Milling"),
        Turning("turning", "Turning or boring"),
        Holes("holes", "Holes"),
    }
}

/// The processes whose chatter is predicted. The ids are those of [`Process`].
pub(crate) const CHATTERING: &[Choice] = <Process as Choose>::CHOICES.split_at(Process::Holes as usize).0;

choices! {
    /// A machine's control. They give some G and M codes different meanings.
    pub(crate) enum Controller {
        Fanuc("fanuc", "Fanuc"),
        Haas("haas", "Haas"),
        LinuxCnc("linuxcnc", "LinuxCNC", "emc2 pathpilot"),
        Mach3("mach3", "Mach3"),
        Grbl("grbl", "grbl"),
        Siemens("siemens", "Siemens", "sinumerik"),
    }
}

choices! {
    pub(crate) enum SpindleClass {
        Router("router", "Router or desktop machine"),
        Light("light", "Light: R8, 30 taper, bench lathe", "r8 30 bt30"),
        Medium("medium", "Medium: 40 taper, HSK 63, CNC lathe", "40 bt40 cat40 hsk63"),
        Heavy("heavy", "Heavy: 50 taper, HSK 100, large lathe", "50 bt50 cat50 hsk100"),
    }
}

choices! {
    pub(crate) enum ToolHolder {
        Collet("collet", "Collet chuck", "er"),
        SideLock("side-lock", "Side lock or arbor", "weldon arbor"),
        Shrink("shrink", "Shrink fit"),
        Chuck("chuck", "Hydraulic or milling chuck", "hydraulic"),
    }
}

choices! {
    pub(crate) enum TurningKind {
        Turning("turning", "Turning", "od"),
        Boring("boring", "Boring", "id"),
        Facing("facing", "Facing"),
        Grooving("grooving", "Grooving"),
        Parting("parting", "Parting off", "cutoff cut-off"),
        Threading("threading", "Threading"),
    }
}

choices! {
    pub(crate) enum BarMaterial {
        Steel("steel", "Steel"),
        Carbide("carbide", "Carbide"),
        Damped("damped", "Damped"),
    }
}

choices! {
    /// What holds the work in a lathe.
    pub(crate) enum Support {
        Chuck("chuck", "Chuck"),
        Tailstock("tailstock", "Tailstock"),
        Steady("steady", "Tailstock and steady"),
    }
}

choices! {
    pub(crate) enum Infeed {
        Flank("flank", "Flank"),
        Radial("radial", "Radial"),
    }
}

choices! {
    pub(crate) enum ThreadSide {
        External("outside", "Outside", "external"),
        Internal("inside", "Inside", "internal"),
    }
}

choices! {
    pub(crate) enum SweepResult {
        MaxChip("hMax", "Max chip"),
        MeanChip("hMean", "Mean chip"),
        PeakAngle("hMaxAngle", "Angle of the peak"),
        Entry("entry", "Entry angle"),
        Exit("exit", "Exit angle"),
        Error("error", "Mean error"),
        Volume("volume", "Share of true volume"),
        Epsilon("epsilon", "ε"),
        PeakForce("peakForce", "Peak force"),
        MeanFx("meanFx", "Mean Fx"),
        MeanFy("meanFy", "Mean Fy"),
        MeanFz("meanFz", "Mean Fz"),
        TorqueMean("torqueMean", "Mean torque"),
        PowerMean("powerMean", "Mean power"),
        RemovalRate("removalRate", "Removal rate"),
    }
}

choices! {
    /// A table or figure of one of the papers.
    pub(crate) enum Study {
        KumanchikTable1("kumanchik-table1", "Kumanchik, Table 1: ε of twelve cuts"),
        KumanchikFig2("kumanchik-fig2", "Kumanchik, Fig. 2: paths as ε grows"),
        KumanchikFig3("kumanchik-fig3", "Kumanchik, Fig. 3: limit of chip formation"),
        KumanchikFig4("kumanchik-fig4", "Kumanchik, Fig. 4: mean error against ε"),
        KumanchikFig5("kumanchik-fig5", "Kumanchik, Fig. 5: error against angle"),
        LiFig6("li-fig6", "Li, Fig. 6: forces on one flute"),
        LiFig7("li-fig7", "Li, Fig. 7: feed and teeth"),
        LiFig8("li-fig8", "Li, Fig. 8: radius"),
        LefterovPaths("lefterov-paths", "Lefterov: conventional against climb"),
        LefterovTables("lefterov-tables", "Lefterov, Tables 1 to 3: chip area"),
        PokaRake("poka-rake", "Póka: rake and feed"),
    }
}

choices! {
    /// Each has its folder in `page/views`.
    #[derive(Default)]
    #[cfg_attr(feature = "views", derive(serde::Serialize, tsify::Tsify), serde(rename_all = "lowercase"))]
    pub(crate) enum View {
        #[default]
        Milling("milling", "Milling"),
        Turning("turning", "Turning"),
        Holes("holes", "Holes"),
        Program("program", "Program"),
        Shop("shop", "Shop"),
        Chatter("chatter", "Chatter"),
        Compare("compare", "Compare models"),
        Calibrate("calibrate", "Calibrate"),
    }
}
