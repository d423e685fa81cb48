//! The shop's files, in and out.

use super::job::material_name;
use super::place::Place;
use super::task::ShopOutcome;
use super::{ShopView, counted};
use crate::advice::assess::Assessment;
use crate::error::{Error, Result, listed, quoted};
use crate::fields::Key;
use crate::fields::choices::View;
use crate::fields::quantity::Units;
use crate::fields::values::Values;
use crate::files::code_page::CodePage;
use crate::files::format::Format;
use crate::files::tools::write::{self, PresetToWrite, ToolToWrite};
use crate::files::tools::{self, Skipped};
use crate::page::block::{Action, Block, Command, Report, Tone};
use crate::page::names;
use crate::shop::bundle::Bundle;
use crate::shop::crib::ToolFamily;
use crate::shop::crib::{CribTool, import};
use crate::shop::job::Job;
use crate::shop::library::Library;
use crate::shop::records::Tally;
use serde::{Deserialize, Serialize};

const MOST_SKIPPED_LISTED: usize = 200;

/// A file to save. Without a `job`, it has the whole crib.
#[derive(Clone, Debug, Serialize, Deserialize, tsify::Tsify)]
#[serde(tag = "file", rename_all = "kebab-case")]
#[tsify(missing_as_null)]
pub(crate) enum ShopFile {
    /// All that the user has saved. It also serves as `setup.json`.
    Everything,
    Job {
        job: String,
    },
    /// Its text is the link of a job, or empty if that would be too long.
    Link {
        job: String,
    },
    Fusion {
        job: Option<String>,
    },
    Csv {
        job: Option<String>,
    },
}

impl ShopFile {
    pub(super) fn button(&self, label: &str) -> Action {
        Action::new(label, Command::Export, serde_json::to_string(self).expect("its keys are text"))
    }
}

#[derive(Clone, Debug, Serialize, tsify::Tsify)]
pub(crate) struct ExportedFile {
    pub name: String,
    pub text: String,
    /// What it leaves out, in sentences.
    pub remarks: Vec<String>,
}

/// A file that the user has chosen.
pub(crate) struct ChosenFile {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl ChosenFile {
    /// True for one of Chiplens's own, whose cuts, materials and machines the page must take too.
    pub(crate) fn is_library(&self) -> bool {
        Format::of(&self.bytes) == Some(Format::SavedCuts)
    }
}

/// A name that every file system takes.
fn file_name(stem: &str, ending: &str) -> String {
    let plain: String = stem.chars().take(60).map(|c| if c.is_alphanumeric() { c } else { '-' }).collect();
    format!("{}{ending}", Some(plain.trim_matches('-')).filter(|plain| !plain.is_empty()).unwrap_or("job"))
}

/// Importing.
impl ShopView {
    /// A tool library that cannot be read does not stop the rest. One of Chiplens's own files does, since those go
    /// together.
    pub(crate) fn import(&mut self, files: &[ChosenFile], code_page: Option<CodePage>) -> Result<ShopOutcome> {
        let (libraries, others): (Vec<&ChosenFile>, Vec<&ChosenFile>) =
            files.iter().partition(|file| file.is_library());
        let read =
            |file: &ChosenFile| Bundle::read(&file.bytes).map_err(|error| error.within(format!("{}: ", file.name)));
        let bundles = libraries.into_iter().map(read).collect::<Result<Vec<Bundle>>>()?;

        let mut outcome = self.start();
        let mut tally = Tally::default();
        let mut incoming = Vec::new();
        let mut details = Report::default();
        for file in others {
            match tools::read_with_progress(&file.bytes, code_page, &mut |_| {}) {
                Ok(library) => {
                    incoming.extend(import::tools_of(&library));
                    outcome.encoding = outcome.encoding.or(library.encoding);
                    list_skipped(&file.name, &library, &mut details);
                }
                Err(error) => details.note(Tone::Error, format!("{}: {error}", file.name)),
            }
        }
        self.records.import_tools(&incoming, &mut tally);
        let mut jobs = Vec::new();
        for bundle in bundles {
            self.records.merge_tools(&bundle.tools, &mut tally);
            jobs.extend(bundle.jobs.iter().map(|job| self.records.merge_job(job)));
            for (id, bytes) in bundle.programs {
                self.give_program(&id, Some(bytes));
            }
        }
        tell_of_import(tally, &jobs, &mut outcome);
        outcome.blocks.extend(details.blocks);
        if let [(id, _)] = &jobs[..]
            && tally == Tally::default()
        {
            self.records.make_current(id);
            outcome.go(&Place::Job(id.clone()));
        }
        Ok(outcome)
    }
}

/// `jobs` has each one's id, and whether it is new.
fn tell_of_import(tally: Tally, jobs: &[(String, bool)], outcome: &mut ShopOutcome) {
    let new_jobs = jobs.iter().filter(|(_, is_new)| *is_new).count();
    let counts = [
        (tally.added, "tool", "added"),
        (tally.updated, "tool", "updated"),
        (tally.unchanged, "tool", "unchanged"),
        (new_jobs, "job", "added"),
        (jobs.len() - new_jobs, "job", "unchanged"),
    ];
    let counts = counts.into_iter().filter(|(count, ..)| *count > 0);
    let parts: Vec<String> = counts.map(|(count, noun, what)| format!("{} {what}", counted(count, noun))).collect();
    let text = format!("{}.", parts.join(", "));
    if tally.added + tally.updated + new_jobs > 0 {
        outcome.done(text);
    } else if !parts.is_empty() {
        outcome.say(Tone::Good, text);
    }
}

/// The reader lists a drill as skipped too, since it is no mill.
fn list_skipped(file: &str, library: &tools::Tools, report: &mut Report) {
    let mut hole_tools = std::collections::BTreeMap::<&str, usize>::new();
    for tool in &library.hole_tools {
        *hole_tools.entry(&tool.name).or_default() += 1;
    }
    let mut is_hole_tool = |skipped: &Skipped| {
        hole_tools.get_mut(skipped.name.as_str()).filter(|count| **count > 0).map(|count| *count -= 1).is_some()
    };
    let skipped: Vec<&Skipped> = library.skipped.iter().filter(|skipped| !is_hole_tool(skipped)).collect();
    if library.tools.is_empty() && library.hole_tools.is_empty() {
        report.note(Tone::Warning, format!("{file}: no tool was found."));
    }
    if !skipped.is_empty() {
        let mut folded = Report::default();
        for Skipped { name, reason } in skipped.iter().take(MOST_SKIPPED_LISTED) {
            folded.plain(format!("{name}: {reason}"));
        }
        report
            .blocks
            .push(Block::Fold { title: format!("{} left out of {file}", skipped.len()), blocks: folded.blocks });
    }
}

/// Exporting.
impl ShopView {
    fn jobs_in(&self, file: &ShopFile) -> Result<Vec<Job>> {
        Ok(match file {
            ShopFile::Everything => self.records.own_jobs().cloned().collect(),
            ShopFile::Job { job } | ShopFile::Link { job } => {
                vec![self.job(job)?.for_others(&self.usual)]
            }
            ShopFile::Fusion { .. } | ShopFile::Csv { .. } => Vec::new(),
        })
    }

    /// The ids of the stored programs that must be fetched for a file.
    pub(crate) fn programs_for(&mut self, file: &ShopFile) -> Result<Vec<String>> {
        let mut ids: Vec<String> = self.jobs_in(file)?.iter().flat_map(Job::programs).map(String::from).collect();
        ids.iter().for_each(|id| self.fetch_at_hand(id));
        ids.retain(|id| !self.programs.contains_key(id));
        Ok(ids)
    }

    /// The jobs of a file with their programs. A row whose program is not stored would make the file unreadable.
    fn bundle_of(&mut self, file: &ShopFile, remarks: &mut Vec<String>) -> Result<Bundle> {
        let mut bundle = Bundle { jobs: self.jobs_in(file)?, ..Bundle::default() };
        for job in &mut bundle.jobs {
            job.rows.retain(|row| {
                let Some(program) = &row.program else { return true };
                let bytes = self.program_bytes(&program.text);
                if bytes.is_none() {
                    remarks
                        .push(format!("The program {} is no longer stored, and is left out.", quoted(&program.name)));
                }
                bytes.map(|bytes| bundle.programs.insert(program.text.clone(), bytes)).is_some()
            });
        }
        Ok(bundle)
    }

    pub(crate) fn export(&mut self, file: &ShopFile, decimal_comma: bool) -> Result<ExportedFile> {
        let mut remarks = Vec::new();
        let mut bundle = self.bundle_of(file, &mut remarks)?;
        let stem = |job: &Option<String>| match job {
            Some(id) => Ok(self.job(id)?.name.clone()),
            None => Ok::<_, Error>("chiplens".into()),
        };
        let (name, text) = match file {
            ShopFile::Everything => {
                bundle.tools = self.tools_in_order();
                bundle.tools.retain(|tool| self.records.tool(&tool.id).is_some_and(|listed| !listed.is_published));
                if let count @ 1.. = self.records.unreadable_count() {
                    remarks.push(format!("{count} stored tools and jobs cannot be read, and are left out."));
                }
                ("chiplens.json".into(), bundle.to_file(&self.library))
            }
            ShopFile::Job { job } => {
                (file_name(&self.job(job)?.name, ".chiplens.json"), bundle.to_file(&Library::default()))
            }
            ShopFile::Link { job } => (self.job(job)?.name.clone(), self.link_of(&bundle)?),
            ShopFile::Fusion { job } => {
                let name = file_name(&stem(job)?, "-tools.json");
                let (text, left_out) =
                    write::fusion_library(&self.tools_to_write(job.as_deref(), &mut remarks)?, self.units);
                if !left_out.is_empty() {
                    let names: Vec<String> = left_out.iter().take(5).map(|name| quoted(name)).collect();
                    remarks.push(format!(
                        "Turning tools are left out, such as {}. The CSV has them.",
                        listed(&names, "and")
                    ));
                }
                (name, text)
            }
            ShopFile::Csv { job } => {
                let name = file_name(&stem(job)?, "-tools.csv");
                (name, write::csv(&self.tools_to_write(job.as_deref(), &mut remarks)?, self.units, decimal_comma))
            }
        };
        Ok(ExportedFile { name, text, remarks })
    }

    fn link_of(&self, bundle: &Bundle) -> Result<String> {
        let Some(packed) = bundle.packed() else { return Ok(String::new()) };
        let mut fields = Values::default().having(Key::Job, packed.as_str())?;
        fields.choose(Key::View, View::Shop);
        // A link in the default units leaves the reader theirs.
        if self.units != Units::default() {
            fields.choose(Key::Units, self.units);
        }
        Ok(fields.to_link())
    }

    /// The crib with the cuts of every job as further presets; or the tools of one job, with its cuts alone. A cut that
    /// must not run is no preset.
    fn tools_to_write(&mut self, only_job: Option<&str>, remarks: &mut Vec<String>) -> Result<Vec<ToolToWrite>> {
        let crib = if only_job.is_none() { self.tools_in_order() } else { Vec::new() };
        let mut tools: Vec<ToolToWrite> = crib.iter().map(CribTool::to_write).collect();
        let jobs = match only_job {
            Some(id) => vec![self.job(id)?],
            None => self.records.jobs(),
        };
        let mut unfit = 0;
        for job in jobs {
            for (row, number) in job.rows.iter().zip(1..).filter(|(row, _)| row.program.is_none()) {
                let cut = job.cut_of(row, &self.usual);
                let process = row.process();
                let mut fields = process.tool_fields(&cut);
                if !fields.has(process.tool_name_key()) {
                    fields.put(process.tool_name_key(), names::tool_shape(&cut, process, self.units).as_str())?;
                }
                if only_job.is_some() && tools.iter().all(|tool| tool.fields != fields) {
                    tools.push(self.tool_of_row(fields.clone()));
                }
                // Speeds for another stick-out or helix are not this tool's.
                let Some(tool) = tools.iter_mut().find(|tool| tool.fields == fields) else { continue };
                if !Assessment::of(&cut, process).is_ok_and(|assessment| assessment.objection().is_none()) {
                    unfit += 1;
                    continue;
                }
                let name =
                    format!("{} {number}: {} in {}", job.name, names::operation(&cut, process), material_name(job));
                tool.presets.push(PresetToWrite { name, fields: cut, plunge_feed: None, coolant: None });
            }
        }
        let guesses_plunge = |tool: &ToolToWrite| {
            ToolFamily::of(&tool.fields) == ToolFamily::Mill
                && tool.presets.iter().any(|preset| preset.plunge_feed.is_none())
        };
        if tools.iter().any(guesses_plunge) {
            remarks.push("Where no plunge feed is known, a quarter of the feed is written. It is not judged, so check it in CAM.".into());
        }
        if unfit > 0 {
            remarks
                .push(format!("Left out, since it is not safe to run them: the speeds of {}.", counted(unfit, "row")));
        }
        Ok(tools)
    }

    /// It keeps what the crib knows of it, but for its presets.
    fn tool_of_row(&self, fields: Values) -> ToolToWrite {
        match self.namesake_of(&fields) {
            Some(listed) => ToolToWrite { fields, presets: Vec::new(), ..listed.tool.to_write() },
            None => ToolToWrite { fields, notes: String::new(), origin: None, presets: Vec::new() },
        }
    }
}
