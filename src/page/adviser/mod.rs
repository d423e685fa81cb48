//! Suggesting a cut on the page: what the user has fixed, when to offer a new cut, and the map of depths and widths.

mod card;
pub(crate) mod kept;
mod part;
#[cfg(test)]
mod tests;

use super::block::{Block, Report};
use super::form::Form;
use crate::advice::map::{COLUMNS, Map, ROWS};
use crate::advice::recommend::Suggestion;
use crate::choice::Choose;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{Approach, Process};
use crate::fields::link;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::math::Point;
use crate::plot;
use kept::Kept;
use part::{Part, Request};

/// The id of the panel that holds the map.
pub(crate) const MAP_PANEL: &str = "map";

/// The groups that say what cuts what, on which machine.
const SET_UP: &[Group] = &[
    Group::Tool,
    Group::Material,
    Group::Coefficients,
    Group::Machine,
    Group::Shank,
    Group::Deflection,
    Group::Insert,
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Card {
    #[default]
    Closed,
    /// The set-up has changed. A new cut is offered if the old one no longer suits.
    Watchful,
    /// The user has asked for a suggestion.
    Open,
}

#[derive(Default)]
pub(crate) struct Adviser {
    /// What a suggestion leaves alone, because the user has typed it or said so.
    pub kept: Kept,
    card: Card,
    /// The last few suggestions, since most edits ask the same again.
    recent: Vec<(Request, Result<Suggestion>)>,
    map: Option<Map>,
}

/// What an edit can change of the set-up.
pub(crate) fn set_up(values: &Values) -> Values {
    let mut set_up = values.only(SET_UP);
    values
        .value(Key::WorkDiameter)
        .into_iter()
        .for_each(|size| set_up.put(Key::WorkDiameter, size.clone()).unwrap_or_default());
    set_up
}

impl Adviser {
    /// Starts anew on the cut of `values`. What is kept stays as far as its values do.
    pub(crate) fn start_on(&mut self, values: &mut Values) {
        *self = Self { kept: std::mem::take(&mut self.kept), ..Self::default() };
        self.kept.follow(values);
        self.kept.take_from(values);
    }

    /// A ramp's angle is a helix's depth, but not a straight ramp's, so this goes by the pass.
    fn keeps(&self, form: &Form, process: Process, part: Part) -> bool {
        part.keys(process, form.kind().pass).iter().any(|&key| self.kept.holds(key))
    }

    pub(crate) fn note_new_set_up(&mut self) {
        if self.card == Card::Closed {
            self.card = Card::Watchful;
        }
    }

    pub(crate) fn toggle_kept(&mut self, form: &Form, process: Process, id: &str) {
        let Some(part) = Part::from_id(id) else { return };
        let keys = part.keys(process, form.kind().pass);
        if self.keeps(form, process, part) {
            keys.iter().for_each(|&key| self.kept.release(key));
        } else {
            keys.iter().filter(|&&key| form.values.has(key)).for_each(|&key| self.kept.keep(key, &form.values));
        }
    }

    pub(crate) fn close(&mut self) {
        self.card = Card::Closed;
    }

    /// Opens the card. Returns the link of the suggestion, if one fits around what is kept.
    pub(crate) fn suggest(&mut self, form: &Form, process: Process) -> Option<String> {
        self.card = Card::Open;
        let request = self.request(form, process, &[], form.values.choice(Key::Approach)).ok()?;
        let suggestion = self.answer(&request).ok()?;
        Some(request.link_of(&suggestion))
    }

    /// True if there is any value that a suggestion may change.
    pub(crate) fn can_suggest(form: &Form, process: Process) -> bool {
        Part::ALL.iter().any(|part| part.is_variable(form, process))
    }

    /// Asks for all that is not kept, and for what is `released` too.
    fn request(&self, form: &Form, process: Process, released: &[Part], approach: Approach) -> Result<Request> {
        let is_free = |part: &Part| released.contains(part) || !self.keeps(form, process, *part);
        let free = Part::ALL.iter().copied().filter(|part| part.is_variable(form, process)).filter(is_free);
        Request::new(form, process, free.collect(), approach)
    }

    fn answer(&mut self, request: &Request) -> Result<Suggestion> {
        const MOST_RECENT: usize = 6;
        if let Some((_, found)) = self.recent.iter().find(|(asked, _)| asked == request) {
            return found.clone();
        }
        let normal = request.as_normal()?;
        let found = match normal == *request {
            true => request.answer(),
            false => self.answer(&normal).map(|normal| request.answer_from(normal)),
        };
        self.recent.insert(0, (request.clone(), found.clone()));
        self.recent.truncate(MOST_RECENT);
        found
    }

    /// The map around the cut of `values`, as far as it is known.
    pub(crate) fn show_map(&mut self, values: &Values, report: &mut Report) {
        self.map = match (self.map.take(), Map::new(values)) {
            (Some(old), Some(new)) if old.is_same_grid(&new) => Some(old),
            (_, new) => new,
        };
        let Some(map) = &self.map else {
            return report.plain("This pass has no depth and width to choose freely.");
        };
        report.figure(plot::limits::figure(map, present(map, values), values.units()));
        report.plain(
            "Each cell is a cut at the present speed and feed. Tap one to take its depth and width. A colour is faint \
             for a caution, and strong where the cut is over.",
        );
        if map.cells.len() < COLUMNS * ROWS {
            let share = map.cells.len() as f64 / (COLUMNS * ROWS) as f64;
            report.blocks.push(Block::Progress { share, text: "Checking each cut".into() });
        }
    }

    pub(crate) fn hide_map(&mut self) {
        self.map = None;
    }

    /// Does a little of the map; false if there was none left.
    pub(crate) fn step(&mut self) -> bool {
        self.map.as_mut().is_some_and(Map::step)
    }

    /// The link of the map's cut at a width and a depth.
    pub(crate) fn pick(&self, at: Point) -> Option<String> {
        let map = self.map.as_ref()?;
        let (key, (width, depth)) = (map.width_key, map.cut_at(at)?);
        Some(link::pair(key, &width.to_string()) + &link::pair(Key::Ap, &depth.to_string()))
    }

    /// The middle of the cell that lies some steps to the right of the present cut's, and up.
    pub(crate) fn beside(&self, values: &Values, right: i32, up: i32) -> Option<Point> {
        let map = self.map.as_ref()?;
        let (width, depth) = present(map, values)?;
        let moved = |now: f64, steps: i32, cell: f64| ((now / cell).round().max(1.0) + f64::from(steps) - 0.5) * cell;
        Some((moved(width, right, map.extent.0 / COLUMNS as f64), moved(depth, up, map.extent.1 / ROWS as f64)))
    }
}

fn present(map: &Map, values: &Values) -> Option<Point> {
    values.given_number(map.width_key).zip(values.given_number(Key::Ap))
}
