//! What the library says of a result that it has computed all the same.

use serde::Serialize;

/// Something to know about a result that was computed all the same.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Warning {
    /// A stable name for programs to test.
    pub code: &'static str,
    /// The same in plain words.
    pub message: String,
    /// What the crate's own code tests.
    #[serde(skip)]
    pub(crate) kind: WarningCode,
}

impl Warning {
    pub(crate) fn new(kind: WarningCode, message: impl Into<String>) -> Self {
        Self { code: kind.id(), message: message.into(), kind }
    }
}

macro_rules! warning_codes {
    ($($variant:ident = $id:literal,)+) => {
        /// Every warning. Ids never change.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum WarningCode {
            $($variant,)+
        }

        impl WarningCode {
            fn id(self) -> &'static str {
                match self {
                    $(Self::$variant => $id,)+
                }
            }
        }
    };
}

warning_codes! {
    // A milling cut and its model.
    NoContact = "no-contact",
    ToothIdle = "tooth-idle",
    ToothPartlyIdle = "tooth-partly-idle",
    UnevenLoad = "uneven-load",
    Rubbing = "rubbing",
    NearLimit = "near-limit",
    OffsetUnused = "offset-unused",
    NoRadialForce = "no-radial-force",
    BeyondFlute = "beyond-flute",
    PassesApart = "passes-apart",
    TipInStock = "tip-in-stock",
    CoreLeft = "core-left",
    ModelIgnoresInput = "model-ignores-input",
    ModelLosesVolume = "model-loses-volume",
    ModelLooksBackOneTooth = "model-looks-back-one-tooth",

    // The turning chip.
    OutOfCut = "out-of-cut",
    TrailEdgeCuts = "trail-edge-cuts",
    ArcsDoNotMeet = "arcs-do-not-meet",
    BelowMinimumDepth = "below-minimum-depth",
    OutsideFittedRange = "outside-fitted-range",
    TopSpeed = "top-speed",

    // Holes.
    DepthAssumed = "depth-assumed",
    TapFeed = "tap-feed",

    // Fits of forces, power and modes.
    PoorFit = "poor-fit",
    PoorlySeparated = "poorly-separated",
    NoStandardErrors = "no-standard-errors",
    Uncertain = "uncertain",
    NegativeCoefficient = "negative-coefficient",
    PowerTooSmall = "power-too-small",
    FactorUnlikely = "factor-unlikely",
    ReadingsDisagree = "readings-disagree",
    CurveTurned = "curve-turned",

    // Chatter, taps and sound.
    SeveralDelays = "several-delays",
    CurveUpsideDown = "curve-upside-down",
    ModesFromSound = "modes-from-sound",
    UnlistedMode = "unlisted-mode",
    DoubleHit = "double-hit",
    RingingCutShort = "ringing-cut-short",
    SingleHit = "single-hit",
    SpeedNotHeard = "speed-not-heard",
    SpeedDiffers = "speed-differs",
    FaintTone = "faint-tone",
    BriefTone = "brief-tone",
    OnHarmonic = "on-harmonic",

    // Files of forces and of responses.
    Clipped = "clipped",
    ColumnUnread = "column-unread",
    NoTime = "no-time",
    TimeGap = "time-gap",
    UnitAssumed = "unit-assumed",
    NeedsGain = "needs-gain",
    TextAfterRows = "text-after-rows",
    LinesSkipped = "lines-skipped",
    SegmentsJoined = "segments-joined",
    MoreSheets = "more-sheets",
    CommasAmbiguous = "commas-ambiguous",
    MoreCycles = "more-cycles",
    TimeUnitAssumed = "time-unit-assumed",
    ColumnsGuessed = "columns-guessed",
    LowCut = "low-cut",
    UnitStated = "unit-stated",
    UnitGuessed = "unit-guessed",
    NotDrivingPoint = "not-driving-point",
    FunctionsSkipped = "functions-skipped",
    NoPhase = "no-phase",

    // Reading a program.
    ControlAssumed = "control-assumed",
    ControlGuessed = "control-guessed",
    StockProposed = "stock-proposed",
    ToolProposed = "tool-proposed",
    ToolDisagrees = "tool-disagrees",
    NoPeck = "no-peck",
    MotionAfterEnd = "motion-after-end",
    PassedOver = "passed-over",
    ToolInComment = "tool-in-comment",
    BlockDelete = "block-delete",
    LineTooLong = "line-too-long",
    UnknownMCode = "unknown-m-code",
    Endless = "endless",
    DecimalPoint = "decimal-point",
    WorkOffsets = "work-offsets",
    NoMotionMode = "no-motion-mode",
    FeedUnits = "feed-units",
    AfterStop = "after-stop",
    LengthOffset = "length-offset",
    PartMayMove = "part-may-move",
    Compensation = "compensation",

    // Simulating it.
    MissesStock = "misses-stock",
    IdleTool = "idle-tool",
    CoarseGrid = "coarse-grid",
    Drilling = "drilling",
    Stickout = "stickout",

    // Better feeds.
    ProveOut = "prove-out",
    LimitNotKept = "limit-not-kept",
    Caution = "caution",
    ChipNotHeld = "chip-not-held",
    FeedsLeft = "feeds-left",
    NoMaterial = "no-material",
    NoneRaised = "none-raised",
    StockFresh = "stock-fresh",
    NoTopFeed = "no-top-feed",
}
