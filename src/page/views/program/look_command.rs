//! What the page can ask of the cursor and the pictures. It sends an id, and a word or some numbers with spaces between.

use crate::choice::Choose;
use crate::math::Point;
use crate::plot::figure::Bounds;
use crate::plot::program::Measure;
use crate::plot::program::drawing::Projection;
use crate::program::cutting::findings::PathPoint;

#[derive(Clone, Copy)]
pub(super) enum LookCommand {
    GoToLine(f64),
    StepLines(f64),
    GoToTime(f64),
    /// Of the whole time.
    GoToShare(f64),
    GoToMoment(PathPoint),
    GoToPeak(Measure),
    /// A point of a drawing.
    GoToPoint(Projection, Point),
    StepMoves(f64),
    /// For so many seconds of the user's time.
    Play(f64),
    /// By so many steps into the charts, or out of them.
    Zoom(i32),
    /// `None` hides the path.
    ColourBy(Option<Measure>),
    /// The part of a drawing that is in sight; `None` for all of it.
    Frame(Projection, Option<Bounds>),
}

impl LookCommand {
    pub(super) fn parse(id: &str, text: &str) -> Option<Self> {
        let finite = |word: &str| word.parse().ok().filter(|number: &f64| number.is_finite());
        let numbers: Vec<f64> = text.split(' ').map_while(finite).collect();
        // A drawing's commands name it, as in `point:path-plan`.
        let (name, drawing) = id.split_once(':').unwrap_or((id, ""));
        Some(match (name, &numbers[..]) {
            ("line", &[line]) => Self::GoToLine(line),
            ("lines", &[count]) => Self::StepLines(count),
            ("time", &[time]) => Self::GoToTime(time),
            ("share", &[share]) => Self::GoToShare(share),
            ("moment", &[index, share]) => {
                Self::GoToMoment(PathPoint { index: index as usize, share: share.clamp(0.0, 1.0) })
            }
            ("peak", _) => Self::GoToPeak(Measure::from_id(text)?),
            ("point", &[x, y]) => Self::GoToPoint(Projection::from_id(drawing)?, (x, y)),
            ("moves", &[count]) => Self::StepMoves(count),
            ("play", &[seconds]) => Self::Play(seconds),
            ("zoom", &[steps]) => Self::Zoom(steps as i32),
            ("colour", _) => Self::ColourBy(Measure::from_id(text)),
            ("frame", numbers) => Self::Frame(Projection::from_id(drawing)?, bounds(numbers)),
            _ => return None,
        })
    }
}

fn bounds(numbers: &[f64]) -> Option<Bounds> {
    let &[left, bottom, right, top] = numbers else { return None };
    (left < right && bottom < top).then_some(((left, bottom), (right, top)))
}

// The arguments of buttons, which come back as the commands of the same names.

pub(super) fn go_to_moment(PathPoint { index, share }: PathPoint) -> String {
    format!("moment={index} {share}")
}

pub(super) fn go_to_peak(measure: Measure) -> String {
    format!("peak={}", measure.id())
}

pub(super) fn zoom(steps: i32) -> String {
    format!("zoom={steps}")
}

pub(super) fn colour_by(measure: Option<Measure>) -> String {
    format!("colour={}", measure.map_or("none", Measure::id))
}
