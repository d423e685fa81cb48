//! The tools, jobs and programs of a library's file, and a job that is packed into a link.

use super::crib::CribTool;
use super::job::Job;
use super::library::{self, FIRST_VERSION, Library, VERSION_WITH_SHOP, Written, refusal};
use super::program::id_of;
use crate::error::{Error, Result, quoted};
use crate::fields::link;
use crate::input_limits::{self, MB};
use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::value::RawValue;
use std::collections::{BTreeMap, BTreeSet};

/// What a link may unpack to.
const LARGEST_PACKED: usize = 20 * MB;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Bundle {
    pub tools: Vec<CribTool>,
    pub jobs: Vec<Job>,
    /// The bytes of each, by their id.
    pub programs: BTreeMap<String, Vec<u8>>,
}

#[derive(Serialize)]
struct File<'a> {
    #[serde(flatten)]
    library: Written<'a>,
    #[serde(skip_serializing_if = "<[CribTool]>::is_empty")]
    tools: &'a [CribTool],
    #[serde(skip_serializing_if = "<[Job]>::is_empty")]
    jobs: &'a [Job],
    /// In base 64, since a program may be in any encoding.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    programs: BTreeMap<&'a str, String>,
}

impl Bundle {
    /// Reads all of a library's file, or none of it.
    pub(crate) fn read(bytes: &[u8]) -> Result<Self> {
        Library::read(bytes)?;
        let text = library::text_of(bytes)?;
        let parts = library::parts(&text)?;
        let mut bundle = Self {
            tools: read_list(parts.get("tools"), "tools")?,
            jobs: read_list(parts.get("jobs"), "jobs")?,
            programs: read_programs(parts.get("programs"))?,
        };
        bundle.check_links()?;
        bundle.complete()?;
        Ok(bundle)
    }

    /// A size or a limit that was passed over would leave a verdict greener than the file's author meant.
    fn check_links(&self) -> Result<()> {
        let check = |what: &str, name: &str, text: &String| match link::read_leniently(text).1.first() {
            Some(damage) => Err(refusal(format!("The {what} {} cannot be read. {}", quoted(name), damage.error))),
            None => Ok(()),
        };
        for tool in &self.tools {
            let presets = tool.presets.iter().map(|preset| &preset.link);
            presets.chain([&tool.link]).try_for_each(|text| check("tool", &tool.name, text))?;
        }
        for job in &self.jobs {
            let rows = job.rows.iter().map(|row| &row.link);
            rows.chain([&job.material, &job.mill, &job.lathe]).try_for_each(|text| check("job", &job.name, text))?;
        }
        Ok(())
    }

    /// Gives ids to what was written by hand, the same at every reading.
    fn complete(&mut self) -> Result<()> {
        let mut taken = BTreeSet::new();
        for tool in &mut self.tools {
            make_unique(&mut tool.id, &format!("{} {}", tool.name, tool.link), &mut taken);
        }
        for job in &mut self.jobs {
            make_unique(&mut job.id, &job.name, &mut taken);
            let mut rows = BTreeSet::new();
            for row in &mut job.rows {
                make_unique(&mut row.id, "", &mut rows);
            }
            if job.programs().any(|id| !self.programs.contains_key(id)) {
                return Err(refusal(format!("The job {} names a program that the file lacks.", quoted(&job.name))));
            }
        }
        Ok(())
    }

    fn file<'a>(&'a self, library: &'a Library) -> File<'a> {
        let least_version = if *self == Self::default() { FIRST_VERSION } else { VERSION_WITH_SHOP };
        let programs = self.programs.iter().map(|(id, bytes)| (id.as_str(), STANDARD.encode(bytes))).collect();
        File { library: library.written(least_version), tools: &self.tools, jobs: &self.jobs, programs }
    }

    /// With a library, as a file that people may read and edit.
    pub(crate) fn to_file(&self, library: &Library) -> String {
        serde_json::to_string_pretty(&self.file(library)).expect("its keys are text")
    }

    /// The same file, deflated and in base 64, for the field `job`. `None` if it is too long for that.
    pub(crate) fn packed(&self) -> Option<String> {
        const BEST_COMPRESSION: u8 = 9;
        // Nothing packs much better than a hundred to one.
        if self.programs.values().map(Vec::len).sum::<usize>() > 100 * input_limits::JOB_IN_LINK {
            return None;
        }
        let text = serde_json::to_string(&self.file(&Library::default())).expect("its keys are text");
        let packed =
            URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), BEST_COMPRESSION));
        (packed.len() <= input_limits::JOB_IN_LINK && text.len() <= LARGEST_PACKED).then_some(packed)
    }

    pub(crate) fn unpacked(packed: &str) -> Result<Self> {
        let damaged = || Error::new("job", "The job in this link is damaged. The link may have been cut short.");
        let deflated = URL_SAFE_NO_PAD.decode(packed.trim()).map_err(|_| damaged())?;
        let text = miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&deflated, LARGEST_PACKED);
        Self::read(&text.map_err(|_| damaged())?)
    }
}

/// An id stands in links and in keys, so only a plain one is kept.
fn make_unique(id: &mut String, content: &str, taken: &mut BTreeSet<String>) {
    const LONGEST: usize = 40;
    let is_plain =
        |id: &str| (1..=LONGEST).contains(&id.len()) && id.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
    if !is_plain(id) || id == "new" {
        *id = id_of(content.as_bytes());
    }
    if taken.contains(id) {
        *id = id_of(format!("{id} {}", taken.len()).as_bytes());
    }
    taken.insert(id.clone());
}

/// Empty if it is absent.
fn read_list<Entry: DeserializeOwned>(part: Option<&&RawValue>, key: &str) -> Result<Vec<Entry>> {
    let Some(part) = part else { return Ok(Vec::new()) };
    let entries: Option<Vec<&RawValue>> =
        serde_json::from_str(part.get()).map_err(|_| refusal(format!("\"{key}\" must be a list.")))?;
    let read = |(entry, number): (&RawValue, usize)| {
        serde_json::from_str(entry.get()).map_err(|error| {
            // Its line and column are those within the entry.
            let cause = error.to_string();
            let cause = cause.rsplit_once(" at line").map_or(cause.as_str(), |(cause, _)| cause);
            let cause = &cause[..cause.floor_char_boundary(200)];
            refusal(format!("Entry {number} of \"{key}\" cannot be read: {cause}."))
        })
    };
    entries.unwrap_or_default().into_iter().zip(1..).map(read).collect()
}

fn read_programs(part: Option<&&RawValue>) -> Result<BTreeMap<String, Vec<u8>>> {
    let Some(part) = part else { return Ok(BTreeMap::new()) };
    let encoded: BTreeMap<String, String> =
        serde_json::from_str(part.get()).map_err(|_| refusal("\"programs\" must give text for each id.".into()))?;
    let read = |(id, text): (String, String)| match STANDARD.decode(text) {
        Ok(bytes) if id_of(&bytes) == id => Ok((id, bytes)),
        _ => Err(refusal(format!("The program {} in this file is damaged. Export the file again.", quoted(&id)))),
    };
    encoded.into_iter().map(read).collect()
}
