//! The set-up's inputs: the stock, each tool, and the control's switches where the program calls for them.

use super::analysis::ProgramAnalysis;
use super::answers::{Answers, BlockDelete};
use super::input_id::{ControlInput, InputId, StockFace, ToolInput};
use super::words::{short_size, tool_name};
use crate::choice::Choose;
use crate::error::Error;
use crate::fields::Key;
use crate::fields::choices::Controller;
use crate::fields::quantity::{Quantity, Units};
use crate::page::block::{Action, Block, Command, Input, Opt, Report};
use crate::page::form::{self, shop_label};
use crate::page::views::worker::{OwnGroup, select};
use crate::program::crib::CribMatch;
use crate::program::cutting::hole_rig::HoleRig;
use crate::program::cutting::rig::Rig;
use crate::program::reading::control::KnownControl;
use crate::program::reading::{Reading, StockSource};
use crate::program::setup::{Compensation, ToolKind};
use crate::program::tools::{UsedTool, Work};
use crate::warning::WarningCode;

/// More tools than a magazine holds are a damaged file's.
const MOST_TOOLS: usize = 200;

pub(super) fn groups(analysis: &ProgramAnalysis, answers: &Answers) -> Vec<OwnGroup> {
    let mut groups = vec![control_group(analysis, answers)];
    if let Ok(reading) = &analysis.reading {
        groups.push(stock_group(analysis, reading, answers));
        for tool in reading.used_tools().take(MOST_TOOLS) {
            groups.push(tool_group(tool, reading, answers, analysis.units()));
        }
    }
    groups
}

/// A button that goes to the first of the groups that needs a look.
pub(super) fn reveal(label: &str) -> Action {
    Action::new(label, Command::Reveal, "own")
}

/// True if the program cannot be read until the user gives its units or its control.
pub(super) fn asks_about_control(error: &Error) -> bool {
    matches!(error.key(), Some(Key::Units | Key::Control))
}

/// The input for a number that is no tool's.
pub(super) fn number_input(id: InputId, answers: &Answers, units: Units) -> Input {
    let field = id.field().expect("the input takes a number");
    with_answer(form::own_input(field, units, answers.error(id).as_ref()), id, answers, units)
}

/// `input` shows what is known, until something is typed.
fn with_answer(input: Input, id: InputId, answers: &Answers, units: Units) -> Input {
    Input { key: id.to_string(), text: answers.text_in(id, units).unwrap_or(input.text), in_worker: true, ..input }
}

pub(super) fn options_of<T: Choose>() -> Vec<Opt> {
    T::ALL.iter().map(|choice| Opt::new(choice.id(), choice.label())).collect()
}

fn control_group(analysis: &ProgramAnalysis, answers: &Answers) -> OwnGroup {
    const NAME: InputId = InputId::Control(ControlInput::Name);
    const UNITS: InputId = InputId::Control(ControlInput::Units);
    const BLOCK_DELETE: InputId = InputId::Control(ControlInput::BlockDelete);
    const MANUAL_RPM: InputId = InputId::Control(ControlInput::ManualRpm);
    let reading = analysis.reading.as_ref().ok();
    let refusal = analysis.reading.as_ref().err();
    let warns_of = |code| reading.is_some_and(|reading| reading.warnings.iter().any(|warning| warning.kind == code));
    let never_turns = reading.is_some_and(|reading| reading.moves.iter().all(|motion| motion.rpm == 0.0));

    let known = known_control_in_words(analysis.known_control);
    let mut controllers = vec![Opt::new("", known.as_deref().unwrap_or("Not known"))];
    controllers.extend(options_of::<Controller>());
    let help = "Controls give some codes different meanings. To keep one for every program, set it under Machine.";
    let mut items = vec![select(NAME, "This program is for", help, controllers, answers.text(NAME))];
    if refusal.is_some_and(|error| error.is_at(Key::Units)) || answers.has(UNITS) {
        let options = vec![
            Opt::new("", "Choose…"),
            Opt::new(Units::Metric.id(), "Millimetres"),
            Opt::new(Units::Inch.id(), "Inches"),
        ];
        items.push(select(UNITS, "The program's units", "It has no G20 or G21.", options, answers.text(UNITS)));
    }
    if warns_of(WarningCode::BlockDelete) || answers.has(BLOCK_DELETE) {
        let help = "The control's switch for lines that start with a slash.";
        let chosen = answers.block_delete().id();
        items.push(select(BLOCK_DELETE, "Block delete", help, options_of::<BlockDelete>(), chosen));
    }
    if never_turns || answers.has(MANUAL_RPM) {
        items.push(number_input(MANUAL_RPM, answers, analysis.units()));
    }

    let chosen = answers.choice::<Controller>(NAME).map(Controller::label);
    OwnGroup {
        id: "control".into(),
        title: format!("Control: {}", chosen.or(known.as_deref()).unwrap_or("not known")),
        needs_look: refusal.is_some_and(asks_about_control) || warns_of(WarningCode::ControlAssumed) || never_turns,
        blocks: vec![Block::Fields { items }],
    }
}

fn known_control_in_words(known: KnownControl) -> Option<String> {
    match known {
        KnownControl::Given(controller) => Some(format!("{}, the machine's", controller.label())),
        KnownControl::Guessed(controller, line) => Some(format!("{}, guessed from line {line}", controller.label())),
        KnownControl::Unknown => None,
    }
}

fn stock_group(analysis: &ProgramAnalysis, reading: &Reading, answers: &Answers) -> OwnGroup {
    let units = analysis.units();
    let mut items = Vec::new();
    for face in StockFace::ALL {
        let mut input = number_input(InputId::Stock(face), answers, units);
        if !answers.has(InputId::Stock(face)) {
            input.text = Quantity::Length.editable(face.coordinate(reading.stock), units);
        }
        items.push(input);
    }
    let mut report = Report::default();
    report.blocks.push(Block::Fields { items });
    let is_proposed = reading.stock_source == StockSource::Proposed;
    if is_proposed {
        report.plain("Proposed from the path. Give the block's real faces, above all its top.");
    }
    let [width, depth, height] = reading.stock.size().map(|size| short_size(size, units));
    let (unit, _) = Quantity::Length.unit(units);
    OwnGroup {
        id: "stock".into(),
        title: format!("Stock: {width} × {depth} × {height} {unit}"),
        needs_look: is_proposed || analysis.is_stock_at_fault,
        blocks: report.blocks,
    }
}

/// The fields that matter for a tool of this kind.
fn tool_keys(kind: ToolKind) -> &'static [Key] {
    use Key::*;
    match kind {
        ToolKind::Undercutter | ToolKind::Probe => &[Diameter],
        ToolKind::Tap => &[Thread, Diameter, HoleToolMaterial, Stickout],
        ToolKind::Reamer => &[Diameter, HoleToolMaterial, Stickout],
        ToolKind::Drill => &[Diameter, IncludedAngle, HoleToolMaterial, FluteLength, Stickout],
        ToolKind::Chamfer => &[FullDiameter, Teeth, IncludedAngle, Stickout, ShankDiameter, Helix, ToolMaterial],
        _ => &[Diameter, Teeth, Corner, IncludedAngle, FluteLength, Stickout, Helix, ToolMaterial],
    }
}

fn tool_group(tool: &UsedTool, reading: &Reading, answers: &Answers, units: Units) -> OwnGroup {
    let fault = if tool.is_simulated() { Rig::fault(tool) } else { HoleRig::fault(tool) };
    let keys = tool_keys(tool.kind);
    let register = reading.registers.get(&tool.number);

    let mut items = vec![kind_input(tool)];
    items.extend(keys.iter().map(|key| tool_input(tool, *key, fault.as_ref(), answers, units)));
    if let Some(register) = register {
        items.push(compensation_input(tool.number, register.holds, answers));
    }
    let mut report = Report::default();
    report.blocks.push(Block::Fields { items });

    let is_offset_proposed = register.is_some_and(|register| register.is_proposed);
    if tool.is_size_proposed {
        report.plain("The program's comment may mean another diameter. Type the real one.");
    }
    if tool.are_flutes_proposed {
        report.plain("The program does not give the flutes. Type the real number.");
    }
    if is_offset_proposed {
        report.plain("What G41 and G42 offset by is only proposed.");
    }
    if tool.work == Work::Undercutting {
        report.plain("Its rapids are checked, but not its cuts.");
    }
    match &tool.crib {
        CribMatch::Agrees(_) => report.plain(format!("This is T{} of the crib.", tool.number)),
        CribMatch::Several(count) => report.plain(format!("{count} tools of the crib have this number. Choose one.")),
        CribMatch::Disagrees(..) | CribMatch::None => {}
    }
    report.actions(vec![Action::new("Choose from the crib…", Command::ProgramTool, tool.number.to_string())]);

    let is_proposed = tool.is_proposed() || is_offset_proposed;
    let is_unknown_tap = tool.work == Work::Tapping && tool.diameter().is_none();
    let has_unreadable_text = keys.iter().any(|key| answers.error(InputId::of_tool(tool.number, *key)).is_some());
    OwnGroup {
        id: format!("tool-{}", tool.number),
        title: tool_name(tool, units),
        needs_look: is_proposed || has_unreadable_text || fault.is_some() || is_unknown_tap,
        blocks: report.blocks,
    }
}

fn kind_input(tool: &UsedTool) -> Input {
    let help = "From the program's comments and cycles, until you choose another.";
    select(InputId::Tool(tool.number, ToolInput::Kind), "Kind", help, options_of::<ToolKind>(), tool.kind.id())
}

/// It shows the tool's `fault` if that is its own, unless its text cannot even be read.
fn tool_input(tool: &UsedTool, key: Key, fault: Option<&Error>, answers: &Answers, units: Units) -> Input {
    let id = InputId::of_tool(tool.number, key);
    let unreadable = answers.error(id);
    let error = unreadable.as_ref().or(fault.filter(|fault| fault.is_at(key)));
    let mut input = with_answer(form::input(key, &tool.fields, error), id, answers, units);
    input.label = shop_label(key).into();
    // A cone's angle that is not given, but only follows from other fields, is not shown.
    if input.derived {
        input.derived = false;
        input.text.clear();
        input.placeholder = "no cone".into();
    }
    if key == Key::HoleToolMaterial && !tool.fields.has(key) {
        input.options.insert(0, Opt::new("", "Not known"));
        input.text.clear();
    }
    if key == Key::Thread {
        input.placeholder = "by its feed".into();
    }
    if key == Key::FluteLength {
        input.placeholder = "not checked".into();
    }
    input
}

fn compensation_input(number: u32, proposed: Compensation, answers: &Answers) -> Input {
    let id = InputId::Tool(number, ToolInput::Compensation);
    let chosen = answers.choice(id).unwrap_or(proposed);
    let help =
        "What the control's D register holds. With wear, the program already gives the path of the tool's centre.";
    select(id, "G41, G42 use", help, options_of::<Compensation>(), chosen.id())
}
