//! The fields, variants and traits of the types that release 07c976a added. This needs only to compile.

use chiplens::{
    Analysis, BetterFeeds, Bifurcation, Compensation, Curve, Demand, FeedOptions, Finding, Forces, Frf, Heard, Largest,
    Learned, Limits, LobeMethod, LobeOptions, Lobes, ModeFit, MoveKind, MoveLoad, PowerFit, PowerTest, Program,
    ProgramMove, ProgramTool, Published, Recommendation, Samples, Setup, Simulated, Stability, StockBlock, StockSource,
    TestCut, Tool, ToolPreset, ToolTime, Units, Values, Verdict, Vibration, Warning,
};
use std::collections::BTreeMap;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

/// Compiles only while each type has these public fields, of these types.
macro_rules! assert_fields {
    ($($owner:ident { $($field:ident: $kind:ty,)+ })+) => {
        $(const _: fn($owner) = |owner| {
            $(let _: $kind = owner.$field;)+
        };)+
    };
}

assert_fields! {
    Analysis {
        scallop: Option<f64>,
        end_chip: Option<f64>,
    }
    Forces {
        axial_known: bool,
        range: Option<[f64; 2]>,
    }
    Tool {
        full_diameter: Option<f64>,
        flute_length: Option<f64>,
        tool_type: &'static str,
    }
    ToolPreset {
        stepover: Option<f64>,
    }
    Limits {
        verdict: Verdict,
        message: String,
        demands: Vec<Demand>,
        unchecked: Vec<&'static str>,
        assumed: Vec<String>,
        largest: Largest,
        largest_ok: Largest,
    }
    Demand {
        code: &'static str,
        needed: f64,
        limit: f64,
        ok: [f64; 2],
        verdict: Verdict,
        message: String,
    }
    Largest {
        fz: Option<f64>,
        ap: Option<f64>,
        ae: Option<f64>,
        ramp_pitch: Option<f64>,
    }
    Recommendation {
        cut: Values,
        limited_by: &'static str,
        verdict: Verdict,
        message: String,
        published: Published,
    }
    Published {
        speed: [f64; 2],
        chip: [f64; 2],
    }
    PowerFit {
        factor: f64,
        standard_error: Option<f64>,
        predicted: Vec<f64>,
        warnings: Vec<Warning>,
    }
    Curve {
        name: String,
        frequency: Samples,
        real: Samples,
        imaginary: Samples,
        coherence: Option<Samples>,
    }
    Frf {
        curves: Vec<Curve>,
        warnings: Vec<Warning>,
    }
    ModeFit {
        frequency: Vec<f64>,
        damping: Vec<f64>,
        stiffness: Vec<f64>,
        error: f64,
        band: [f64; 2],
        warnings: Vec<Warning>,
    }
    Learned {
        cut: Values,
        right_before: usize,
        right_after: usize,
        warnings: Vec<Warning>,
    }
    Heard {
        chatter: bool,
        chatter_frequency: Option<f64>,
        rpm: f64,
        speeds: Vec<f64>,
        frequency: Samples,
        amplitude: Samples,
        warnings: Vec<Warning>,
    }
    Stability {
        stable: bool,
        multiplier: f64,
        kind: Bifurcation,
        chatter_frequency: f64,
    }
    LobeOptions {
        max_depth: Option<f64>,
        method: LobeMethod,
        x: Option<Curve>,
        y: Option<Curve>,
    }
    Lobes {
        rpm: Samples,
        depth: Samples,
        chatter_frequency: Samples,
        warnings: Vec<Warning>,
    }
    TestCut {
        rpm: f64,
        ap: f64,
        chatter: bool,
        frequency: Option<f64>,
        ae: Option<f64>,
    }
    Vibration {
        stable: bool,
        wall_error: Option<f64>,
        largest: [f64; 2],
        chatter_frequency: Option<f64>,
        time: Samples,
        x: Samples,
        y: Samples,
        period: usize,
        frequency: Samples,
        amplitude: Samples,
        height: Samples,
        wall: Samples,
    }
    Setup {
        stock: Option<StockBlock>,
        tools: BTreeMap<u32, Values>,
        cut: Values,
        units: Option<Units>,
        compensation: Option<Compensation>,
        block_delete: bool,
        manual_rpm: Option<f64>,
    }
    StockBlock {
        min: [f64; 3],
        max: [f64; 3],
    }
    Program {
        moves: Vec<ProgramMove>,
        tools: Vec<ProgramTool>,
        stock: StockBlock,
        stock_source: StockSource,
        warnings: Vec<Warning>,
    }
    ProgramMove {
        line: u32,
        kind: MoveKind,
        to: [Option<f64>; 3],
        length: f64,
        feed: f64,
        rpm: f64,
        tool: u32,
    }
    ProgramTool {
        number: u32,
        name: String,
        diameter: Option<f64>,
        corner: Option<f64>,
    }
    Simulated {
        moves: Vec<MoveLoad>,
        volume: f64,
        seconds: f64,
        findings: Vec<Finding>,
        verdict: Verdict,
        unchecked: Vec<&'static str>,
        tools: Vec<ToolTime>,
        cell: f64,
        warnings: Vec<Warning>,
    }
    MoveLoad {
        line: u32,
        volume: f64,
        h_max: f64,
        peak_force: Option<f64>,
        power: Option<f64>,
        engagement: f64,
    }
    ToolTime {
        number: u32,
        seconds: f64,
        air_seconds: f64,
    }
    Finding {
        code: &'static str,
        line: u32,
        lines: [u32; 2],
        tool: u32,
        verdict: Verdict,
        message: String,
    }
    FeedOptions {
        target_chip: Option<f64>,
        max_factor: Option<f64>,
        split: bool,
        keep: Vec<u32>,
    }
    BetterFeeds {
        bytes: Vec<u8>,
        seconds_before: f64,
        seconds_after: f64,
        changed_lines: Vec<u32>,
        warnings: Vec<Warning>,
    }
}

// These enums are closed, so a caller's match needs no other arm.
const _: fn(Verdict) = |(Verdict::Ok | Verdict::Caution | Verdict::Over)| {};
const _: fn(Bifurcation) = |(Bifurcation::Hopf | Bifurcation::Flip | Bifurcation::Fold)| {};
const _: fn(MoveKind) = |(MoveKind::Rapid | MoveKind::Line | MoveKind::Arc)| {};
const _: fn(Units) = |(Units::Metric | Units::Inch)| {};

// This one may grow.
const _: [StockSource; 3] = [StockSource::Setup, StockSource::Program, StockSource::Proposed];

const _TRAITS: () = {
    const fn plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    const fn serialized<T: serde::Serialize>() {}
    const fn compared<T: PartialEq>() {}
    const fn defaulted<T: Default>() {}
    const fn copied<T: Copy>() {}
    const fn choice<T: Copy + Eq>() {}
    const fn ordered<T: Ord>() {}
    plain::<(Demand, Largest, Limits, PowerFit, PowerTest, Published, Recommendation, Units, Verdict)>();
    plain::<(Bifurcation, Curve, Frf, Heard, Learned, LobeMethod, LobeOptions, Lobes, ModeFit, Stability)>();
    plain::<(BetterFeeds, Compensation, FeedOptions, Finding, MoveKind, MoveLoad, Program, ProgramMove)>();
    plain::<(ProgramTool, Setup, Simulated, StockBlock, StockSource, TestCut, ToolTime, Vibration)>();
    serialized::<(Demand, Largest, Limits, PowerFit, Published, Recommendation, Verdict)>();
    serialized::<(Bifurcation, Curve, Frf, Heard, Learned, Lobes, ModeFit, Stability, Vibration)>();
    serialized::<(BetterFeeds, Finding, MoveKind, MoveLoad, Program, ProgramMove, ProgramTool, Simulated)>();
    serialized::<(StockBlock, StockSource, ToolTime)>();
    compared::<(FeedOptions, Setup, StockBlock, TestCut)>();
    defaulted::<(FeedOptions, LobeMethod, LobeOptions, Setup, Units)>();
    copied::<(StockBlock, TestCut)>();
    choice::<(Bifurcation, Compensation, LobeMethod, MoveKind, StockSource, Units, Verdict)>();
    ordered::<Verdict>();
};

#[test]
fn orders_and_defaults() {
    assert!(Verdict::Ok < Verdict::Caution && Verdict::Caution < Verdict::Over);
    assert_eq!(Units::default(), Units::Metric);
    assert_eq!(LobeMethod::default(), LobeMethod::Periodic);
}
