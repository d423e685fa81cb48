//! The inputs of a form.

use serde::Serialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, tsify::Tsify)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Control {
    /// A number that cannot be negative, so that a tablet may show its number pad.
    Size,
    #[default]
    Text,
    /// Text that needs the form's full width.
    Line,
    Lines,
    Select,
    Checks,
    /// A choice among drawings.
    Tiles,
}

/// One field of a form, as it stands.
#[derive(Clone, Debug, Default, PartialEq, Serialize, tsify::Tsify)]
#[tsify(missing_as_null)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Input {
    pub key: String,
    pub label: String,
    pub symbol: &'static str,
    pub unit: &'static str,
    /// The length that a size in diameters comes to.
    pub equals: String,
    pub help: &'static str,
    pub control: Control,
    pub options: Vec<Opt>,
    pub text: String,
    pub placeholder: String,
    pub error: Option<String>,
    /// True if it follows from its linked partner.
    pub derived: bool,
    pub locked: bool,
    /// True if it is no field of the cut, and its view's worker holds it.
    pub in_worker: bool,
}

/// One option of a list.
#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
pub(crate) struct Opt {
    pub id: String,
    pub label: String,
    pub group: &'static str,
}

impl Opt {
    pub(crate) fn new(id: impl Into<String>, label: impl Into<String>) -> Self {
        Self { id: id.into(), label: label.into(), group: "" }
    }
}
