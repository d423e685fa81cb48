//! What CAM systems and people say in comments, and which tool each comment is about.

use super::description::{Description, Heading};
use super::stock_comments::StockComments;
use crate::fields::quantity::Units;
use crate::program::source::legible;
use std::collections::BTreeMap;

/// The bytes of a comment that are read. It bounds the work that one can ask for.
const LONGEST_READ: usize = 300;

#[derive(Debug, Default)]
pub(super) struct Comments {
    pub tools: BTreeMap<u32, Description>,
    /// The tools whose change stands only in a comment.
    pub commented: Vec<u32>,
    pub stock: StockComments,
    /// The first tool that was described without a number since the last cut. An operation's name may follow it.
    unnumbered: Option<Description>,
    /// The last comment that named a kind of tool.
    latest: Option<ToolComment>,
    /// A tool that has been put in and has not cut yet.
    fresh_tool: Option<u32>,
}

#[derive(Debug)]
struct ToolComment {
    line: usize,
    description: Description,
}

/// The tool's number at the start of a comment.
struct LeadingNumber {
    tool: u32,
    /// Where the rest of the comment starts.
    end: usize,
}

impl Comments {
    /// Returns the tool that the comment changes to, if it is such a one and comments `may_change_tool`.
    pub(super) fn read(&mut self, comment: &[u8], line: usize, units: Units, may_change_tool: bool) -> Option<u32> {
        let text = legible(&comment[..comment.len().min(LONGEST_READ)]);
        let text = text.trim().trim_matches(['(', ')']).trim();
        let upper = text.to_ascii_uppercase();
        let compact = upper.replace(' ', "");
        if may_change_tool && let Some(tool) = tool_change(&compact) {
            self.commented.push(tool);
            self.note_change(tool, line);
            return Some(tool);
        }
        if self.stock.read(&upper, &compact, units) {
            return None;
        }
        match leading_number(&upper) {
            Some(LeadingNumber { tool, end }) => {
                self.complete(tool, Description::of(&text[end..], units, Heading::ToolNumber));
            }
            None => self.read_unnumbered(Description::of(text, units, Heading::None), line),
        }
        None
    }

    /// Adds to what is known of a tool.
    fn complete(&mut self, tool: u32, description: Description) {
        let known = self.tools.entry(tool).or_default();
        *known = std::mem::take(known).completed_by(description);
    }

    fn read_unnumbered(&mut self, description: Description, line: usize) {
        let is_certain = description.is_certain();
        let can_complete = |known: &Description| known.diameter.is_none() && known.agrees_with(&description);
        if is_certain
            && let Some(tool) = self.fresh_tool
            && self.tools.get(&tool).is_none_or(can_complete)
        {
            self.complete(tool, description);
            return;
        }
        if is_certain && self.unnumbered.is_none() {
            self.unnumbered = Some(description.clone());
        }
        if is_certain || description.kind.is_some() {
            self.latest = Some(ToolComment { line, description });
        }
    }

    pub(super) fn note_change(&mut self, tool: u32, line: usize) {
        self.fresh_tool = Some(tool);
        let on_line = self.latest.take().filter(|comment| comment.line == line);
        let earlier = self.unnumbered.take();
        let is_on_line = on_line.is_some();
        let Some(description) = on_line.map(|comment| comment.description).or(earlier) else { return };
        let known = self.tools.entry(tool).or_default();
        if known.agrees_with(&description) {
            self.complete(tool, description);
        } else if is_on_line {
            // A list at the top can be out of date, and the comment on the change itself is then the likelier.
            let is_size_unsure = description.is_size_unsure || known.contradicts(&description);
            *known = Description { is_size_unsure, ..description };
        }
    }

    pub(super) fn note_cut(&mut self) {
        if let Some(description) = self.unnumbered.take()
            && self.tools.is_empty()
        {
            // A program with no tool change uses tool 0.
            self.tools.insert(self.fresh_tool.unwrap_or(0), description);
        }
        self.fresh_tool = None;
    }
}

/// The tool of a comment such as `M6T2`, in upper case and without spaces.
fn tool_change(compact: &str) -> Option<u32> {
    let number = compact.strip_prefix("M6T").or(compact.strip_prefix("M06T"))?;
    number.parse().ok()
}

/// As in `T1 D=6`, `TOOLS: T02 …` and `TOOL - 3 …`.
fn leading_number(upper: &str) -> Option<LeadingNumber> {
    let entry = upper.strip_prefix("TOOLS:").unwrap_or(upper).trim_start();
    let from_number = match entry.strip_prefix("TOOL") {
        Some(rest) => rest.trim_start_matches([' ', '#', '-', ':', '=', 'T']),
        None => entry.strip_prefix('T')?,
    };
    let rest = from_number.trim_start_matches(|c: char| c.is_ascii_digit());
    // In "Tool: 6 mm end mill" the number is a size.
    if rest.starts_with(['.', '/', '"']) || rest.trim_start().starts_with("MM") {
        return None;
    }
    let digits = &from_number[..from_number.len() - rest.len()];
    Some(LeadingNumber { tool: digits.parse().ok()?, end: upper.len() - rest.len() })
}
