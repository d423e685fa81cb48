//! The operator's sheet of a job: a line for each tool, in the order of the work.

use super::crib_changes::CheckedRow;
use super::job::{machine_name, material_name, not_checked, overall};
use super::judging::{Judged, JudgedCut};
use super::running_figures::{shop_digits, stickout};
use crate::advice::check::Verdict;
use crate::choice::Choose;
use crate::fields::Key;
use crate::fields::choices::{MachineRole, Process};
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::page::block::{Answer, Block, Cell, Report, Row as Line, Tone};
use crate::page::names;
use crate::page::views::program::in_job::CheckedProgram;
use crate::shop::job::{Job, Row};

const HEAD: [&str; 8] = ["No.", "Tool", "Operation", "Stick-out", "Speed", "Feed", "Depth and width", "Verdict"];

/// `None` until every row is judged.
pub(super) fn blocks(job: &Job, judged: &[Option<CheckedRow>], units: Units) -> Option<Vec<Block>> {
    let (tone, verdict) = overall(judged)?;
    let mut report = Report::default();
    report.heading(job.name.as_str());
    report.answers(particulars(job));
    report.note(tone, verdict);

    let mut lines = Vec::new();
    let mut remarks = Report::default();
    for ((row, checked), number) in job.rows.iter().zip(judged.iter().flatten()).zip(1..) {
        let verdict = checked.in_brief();
        let first_line = lines.len();
        match checked.judged {
            Judged::Cut(cut) => {
                lines.push(cut_line(number, job, row, cut, &verdict, units));
                remark_on_cut(number, cut, &mut remarks);
            }
            Judged::Program(program) => {
                lines.extend(program_lines(number, job, row, program, checked, units));
                for warning in &program.warnings {
                    remarks.note(Tone::Warning, format!("{number}. {warning}"));
                }
            }
            Judged::Unjudged(reason) => {
                let name = row.program.as_ref().map(|program| program.name.clone());
                let name = name.unwrap_or_else(|| names::tool(&row.fields(), row.process(), units));
                lines.push(line(number.to_string(), [&name, &row.note, "", "", "", "", &verdict]));
                remarks.note(Tone::Warning, format!("{number}. {reason}"));
            }
        }
        let tone = checked.verdict().unwrap_or(Verdict::Caution).tone();
        lines[first_line..].iter_mut().for_each(|line| line.tone = Some(tone));
        if let Some(change) = &checked.change {
            let tone = if change.is_doubt { Tone::Warning } else { Tone::Plain };
            remarks.note(tone, format!("{number}. {}", change.text));
        }
    }
    report.blocks.push(Block::Table { caption: "Operations".into(), head: HEAD.map(String::from).into(), rows: lines });
    report.blocks.extend(remarks.blocks);
    report.plain(not_checked(judged));
    Some(report.blocks)
}

fn particulars(job: &Job) -> Vec<Answer> {
    let answer =
        |label: &str, text: String| Answer { label: label.into(), value: text.into(), unit: "", note: String::new() };
    let mut answers = vec![answer("Material", material_name(job)), answer("Quantity", job.quantity.to_string())];
    for (role, label) in [(MachineRole::Milling, "Milling on"), (MachineRole::Turning, "Turning on")] {
        if job.uses(role) {
            answers.push(answer(label, machine_name(job, role)));
        }
    }
    answers
}

fn line(number: String, cells: [&str; HEAD.len() - 1]) -> Line {
    Line::new(number, cells.map(Cell::from))
}

/// What a row does, on which of two machines, and the user's note; each on a line.
fn operation(what: String, job: &Job, row: &Row) -> String {
    let has_two_machines = MachineRole::ALL.iter().all(|role| job.uses(*role));
    let machine = has_two_machines.then(|| format!("on {}", machine_name(job, row.role())));
    let note = Some(row.note.clone()).filter(|note| !note.is_empty());
    [Some(what), machine, note].into_iter().flatten().collect::<Vec<_>>().join("\n")
}

fn cut_line(number: usize, job: &Job, row: &Row, cut: &JudgedCut, verdict: &str, units: Units) -> Line {
    let fields = row.fields();
    let process = row.process();
    let mut tool = names::tool(&fields, process, units);
    let shape = names::tool_shape(&fields, process, units);
    if !tool.ends_with(&shape) {
        tool += &format!("\n{shape}");
    }
    if let Some(holder) = fields.text(Key::HolderName).filter(|_| process != Process::Turning) {
        tool += &format!("\nin {holder}");
    }
    let figures = &cut.figures;
    let sizes = format!("{}\n{}", figures.depth, figures.width);
    let what = operation(names::operation(&fields, process), job, row);
    line(number.to_string(), [&tool, &what, &figures.stickout, &figures.speed, &figures.feed, &sizes, verdict])
}

fn remark_on_cut(number: usize, cut: &JudgedCut, remarks: &mut Report) {
    let verdict = cut.assessment.verdict();
    if verdict > Verdict::Ok {
        remarks.note(verdict.tone(), format!("{number}. {}", cut.assessment.message()));
    }
    let sizes = cut.assessment.assumed.iter().zip(cut.assessment.assumed_in_words());
    let assumed: Vec<String> = sizes.filter(|(assumption, _)| assumption.is_size()).map(|(_, words)| words).collect();
    if !assumed.is_empty() {
        remarks.plain(format!("{number}. The verdict assumes {}.", assumed.join(", ")));
    }
}

/// One for the program, and one for each of its tools.
fn program_lines(
    number: usize,
    job: &Job,
    row: &Row,
    program: &CheckedProgram,
    checked: &CheckedRow,
    units: Units,
) -> Vec<Line> {
    let name = row.program.as_ref().map_or("", |program| &program.name);
    let what = operation(format!("Program, {} without rapids", program.time), job, row);
    let mut lines = vec![line(number.to_string(), [name, &what, "", "", "", "", &checked.in_brief()])];
    for (tool, part) in program.tools.iter().zip(1..) {
        let depth =
            tool.depth.map(|depth| format!("{} deep", shop_digits(round_to(depth, 3), Quantity::Length, units)));
        // A tool without a finding of its own is no safer than its program.
        let verdict = match &tool.finding {
            Some((verdict, finding)) => format!("{}: {finding}", verdict.word()),
            None if checked.verdict() == Some(Verdict::Ok) => Verdict::Ok.word().into(),
            None => format!("See row {number}"),
        };
        let name = tool.holder.as_ref().map_or(tool.name.clone(), |holder| format!("{}\nin {holder}", tool.name));
        let cells = [
            &name,
            "Its highest figures",
            &stickout(tool.stickout, units),
            &shop_digits(tool.rpm, Quantity::SpindleSpeed, units),
            &shop_digits(tool.feed, Quantity::TableFeed, units),
            &depth.unwrap_or_default(),
            &verdict,
        ];
        lines.push(line(format!("{number}.{part}"), cells));
    }
    lines
}
