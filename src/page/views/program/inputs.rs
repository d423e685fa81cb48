//! The set-up's inputs: the stock, each tool, and the control's switches where the program calls for them.

use super::answers::{Answers, BLOCK_DELETE, COMPENSATION, CONTROL, KIND, MANUAL_RPM, STOCK, UNITS, tool_key};
use super::run::Run;
use crate::choice::Choose;
use crate::error::Error;
use crate::fields::Key;
use crate::fields::choices::Controller;
use crate::fields::field::Field;
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::fields::table;
use crate::fields::values::Values;
use crate::page::block::{Action, Block, Command, Input, Opt, Report};
use crate::page::form::{self, shop_label};
use crate::page::views::worker::{OwnGroup, select};
use crate::program::cutting::rig::Rig;
use crate::program::reading::control::KnownControl;
use crate::program::reading::{Reading, StockSource};
use crate::program::setup::{Compensation, ToolKind};
use crate::program::tools::{UsedTool, Work};
use crate::warning::WarningCode;

/// More tools than a magazine holds are a damaged file's.
const MOST_TOOLS: usize = 200;

/// An input of the view's own, which shows what is `known` until something is typed.
pub(super) fn own(answers: &Answers, key: &str, field: &Field, known: &Values, units: Units) -> Input {
    let error = answers.value(key, field).err();
    let input = match Key::from_id(field.id) {
        Some(of_tool) => form::input(of_tool, known, error.as_ref()),
        None => form::own_input(field, known.units(), error.as_ref()),
    };
    Input { key: key.into(), text: answers.text(key, field, units).unwrap_or(input.text), in_worker: true, ..input }
}

/// The page's units, and no other field.
pub(super) fn only_units(run: &Run) -> Values {
    run.shared.only(&[table::Group::Page])
}

fn options_of<T: Choose>() -> impl Iterator<Item = Opt> {
    T::ALL.iter().map(|choice| Opt::new(choice.id(), choice.label()))
}

pub(super) fn groups(run: &Run, answers: &Answers) -> Vec<OwnGroup> {
    let mut groups = vec![control(run, answers)];
    if let Ok(reading) = &run.reading {
        groups.push(stock(run, reading, answers));
        groups.extend(reading.used_tools().take(MOST_TOOLS).map(|used| tool(run, reading, used, answers)));
    }
    groups
}

/// The choice of a control for this program, and its name for the group's title.
fn control_choice(run: &Run, answers: &Answers) -> (Input, String) {
    let otherwise = match KnownControl::of(&run.source, &run.shared) {
        KnownControl::Given(controller) => format!("{}, the machine's", controller.label()),
        KnownControl::Guessed(controller, line) => format!("{}, guessed from line {line}", controller.label()),
        KnownControl::Unknown => "Not known".into(),
    };
    let name = Controller::from_id(answers.choice(CONTROL)).map_or(otherwise.clone(), |chosen| chosen.label().into());
    let options = [Opt::new("", otherwise)].into_iter().chain(options_of::<Controller>()).collect();
    let help = "Controls give some codes different meanings. To keep one for every program, set it under Machine.";
    (select(CONTROL.into(), "This program is for", help, options, answers.choice(CONTROL).into()), name)
}

fn control(run: &Run, answers: &Answers) -> OwnGroup {
    let (reading, asked) = (run.reading.as_ref().ok(), run.reading.as_ref().err().map(|error| error.field.as_str()));
    let warns =
        |code: WarningCode| reading.is_some_and(|reading| reading.warnings.iter().any(|warning| warning.kind == code));
    let is_answered = |key: &str| !answers.choice(key).is_empty();
    let choice = |key: &str, label, help, options: &[(&str, &str)], otherwise: &str| {
        let text = if is_answered(key) { answers.choice(key) } else { otherwise };
        select(key.into(), label, help, options.iter().map(|(id, label)| Opt::new(*id, *label)).collect(), text.into())
    };
    let (chooser, name) = control_choice(run, answers);
    let mut items = vec![chooser];
    if asked == Some("units") || is_answered(UNITS) {
        let options = [("", "Choose…"), ("metric", "Millimetres"), ("inch", "Inches")];
        items.push(choice(UNITS, "The program's units", "It has no G20 or G21.", &options, ""));
    }
    if warns(WarningCode::BlockDelete) || is_answered(BLOCK_DELETE) {
        let options = [("off", "Off: they run"), ("on", "On: they are skipped")];
        items.push(choice(
            BLOCK_DELETE,
            "Block delete",
            "The control's switch for lines that start with a slash.",
            &options,
            "off",
        ));
    }
    let never_turns = reading.is_some_and(|reading| reading.moves.iter().all(|one| one.rpm == 0.0));
    if never_turns || is_answered(MANUAL_RPM.id) {
        items.push(own(answers, MANUAL_RPM.id, &MANUAL_RPM, &only_units(run), run.units()));
    }
    OwnGroup {
        id: "control".into(),
        title: format!("Control: {}", name.replace("Not known", "not known")),
        needs_look: matches!(asked, Some("units" | "control")) || warns(WarningCode::ControlAssumed) || never_turns,
        blocks: vec![Block::Fields { items }],
    }
}

fn stock(run: &Run, reading: &Reading, answers: &Answers) -> OwnGroup {
    let (units, misfit) = (run.units(), run.simulation.as_ref().err().filter(|error| error.field.starts_with("stock")));
    let face = |(index, field): (usize, &Field)| {
        let input = own(answers, field.id, field, &only_units(run), units);
        let known = Quantity::Length.editable([reading.stock.min, reading.stock.max][index % 2][index / 2], units);
        Input { text: if input.text.is_empty() { known } else { input.text }, ..input }
    };
    let mut report = Report {
        blocks: vec![Block::Fields { items: STOCK.iter().enumerate().map(face).collect() }],
        ..Report::default()
    };
    let is_proposed = reading.stock_source == StockSource::Proposed;
    if is_proposed {
        report.plain("Proposed from the path. Give the block's real faces, above all its top.");
    }
    let [width, depth, height] = reading.stock.size().map(|size| short(size, units));
    let title = format!("Stock: {width} × {depth} × {height} {}", Quantity::Length.unit(units).0);
    OwnGroup { id: "stock".into(), title, needs_look: is_proposed || misfit.is_some(), blocks: report.blocks }
}

/// A size to four digits.
fn short(size: f64, units: Units) -> f64 {
    round_to(Quantity::Length.convert(size, units), 4)
}

/// Such as "T2: 6 mm flat end mill".
pub(super) fn tool_name(tool: &UsedTool, units: Units) -> String {
    let diameter = tool.diameter().map(|size| format!("Ø{} {}", short(size, units), Quantity::Length.unit(units).0));
    let name = if tool.name.contains(|c: char| c.is_ascii_digit()) {
        tool.name.clone()
    } else {
        format!("{} {}", diameter.unwrap_or_default(), tool.name)
    };
    format!("T{}: {}", tool.number, name.trim()).trim_end_matches(": ").into()
}

/// The fields that matter for a tool of this kind.
fn tool_keys(tool: &UsedTool) -> &'static [Key] {
    match tool.kind {
        ToolKind::Tap | ToolKind::Undercutter | ToolKind::Probe => &[Key::Diameter],
        ToolKind::Reamer => &[Key::Diameter, Key::ToolMaterial],
        ToolKind::Drill => &[Key::Diameter, Key::IncludedAngle, Key::ToolMaterial],
        ToolKind::Chamfer => &[
            Key::FullDiameter,
            Key::Teeth,
            Key::IncludedAngle,
            Key::Stickout,
            Key::ShankDiameter,
            Key::Helix,
            Key::ToolMaterial,
        ],
        _ => &[
            Key::Diameter,
            Key::Teeth,
            Key::Corner,
            Key::IncludedAngle,
            Key::FluteLength,
            Key::Stickout,
            Key::Helix,
            Key::ToolMaterial,
        ],
    }
}

fn tool(run: &Run, reading: &Reading, tool: &UsedTool, answers: &Answers) -> OwnGroup {
    let (fields, fault) = (&tool.fields, tool.is_simulated().then(|| Rig::fault(tool)).flatten());
    let keys = tool_keys(tool);
    let input = |key: Key| {
        let field = key.field();
        let input = own(answers, &tool_key(tool.number, field.id), field, fields, run.units());
        let of_tool = |fault: &Error| form::input(key, fields, Some(fault)).error;
        let error = input.error.clone().or(fault.as_ref().filter(|fault| fault.field == field.id).and_then(of_tool));
        let (text, placeholder) =
            if input.derived { (String::new(), "no cone".into()) } else { (input.text, input.placeholder) };
        let placeholder = if key == Key::FluteLength { "not checked".into() } else { placeholder };
        Input { label: shop_label(key).into(), error, text, placeholder, derived: false, ..input }
    };
    let help = "From the program's comments and cycles, until you choose another.";
    let kind =
        select(tool_key(tool.number, KIND), "Kind", help, options_of::<ToolKind>().collect(), tool.kind.id().into());
    let register = reading.registers.get(&tool.number);
    let compensation = register.map(|register| {
        let key = tool_key(tool.number, COMPENSATION);
        let chosen = Compensation::from_id(answers.choice(&key)).unwrap_or(register.holds);
        let help =
            "What the control's D register holds. With wear, the program already gives the path of the tool's centre.";
        select(key, "G41, G42 use", help, options_of::<Compensation>().collect(), chosen.id().into())
    });
    let sizes = keys.iter().copied().map(input);
    let mut report = Report::default();
    report.blocks.push(Block::Fields { items: [kind].into_iter().chain(sizes).chain(compensation).collect() });
    let notes = [
        (tool.is_size_proposed, "The program's comment may mean another diameter. Type the real one."),
        (tool.are_flutes_proposed, "The program does not give the flutes. Type the real number."),
        (register.is_some_and(|register| register.is_proposed), "What G41 and G42 offset by is only proposed."),
    ];
    let is_proposed = notes.iter().any(|(applies, _)| *applies);
    notes.into_iter().filter(|(applies, _)| *applies).for_each(|(_, note)| report.plain(note));
    if matches!(tool.work, Work::Tapping | Work::Undercutting) {
        report.plain("Its rapids are checked, but not its cuts.");
    }
    report.actions(vec![Action::new("From a tool library…", Command::ProgramTool, tool.number.to_string())]);
    let is_unread =
        keys.iter().map(|key| key.field()).any(|field| answers.value(&tool_key(tool.number, field.id), field).is_err());
    OwnGroup {
        id: format!("tool-{}", tool.number),
        title: tool_name(tool, run.units()),
        needs_look: is_proposed || is_unread || fault.is_some(),
        blocks: report.blocks,
    }
}
