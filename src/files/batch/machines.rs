//! The machine on which a row of a batch is judged.

use crate::equipment::Machine;
use crate::error::quoted;
use crate::fields::choices::{MachineRole, Process};
use crate::fields::table::Group;
use crate::fields::values::Values;

/// The user's mill and lathe, and those that a row can name.
#[derive(Default)]
pub(crate) struct Machines {
    pub own: Values,
    pub own_lathe: Values,
    /// Of two with one name, the first is meant.
    pub named: Vec<(String, Values)>,
}

/// Which machine a row has got.
#[derive(Default)]
pub(super) struct Choice {
    /// Such as "your machine".
    pub name: String,
    pub remark: Option<String>,
}

fn has_limits(values: &Values) -> bool {
    Machine::as_given(values).has_limits()
}

impl Machines {
    /// Adds a machine's limits to those of a `row`, which names its machine or leaves `name` empty. As in a link, a row with
    /// limits of its own takes none of the user's.
    pub(super) fn complete(&self, row: &mut Values, name: &str, process: Process) -> Choice {
        let given = row.only(&[Group::Machine]);
        let named =
            self.named.iter().find(|(known, _)| !name.is_empty() && known.to_lowercase() == name.to_lowercase());
        let is_lathe = process.machine_role(row) == MachineRole::Turning;
        let own = if is_lathe { &self.own_lathe } else { &self.own }.only(&[Group::Machine]);
        let (chosen, limits) = match named {
            Some((known, limits)) => (known.as_str(), limits.only(&[Group::Machine])),
            None if has_limits(&given) => return Choice { name: "the row's own limits".into(), remark: None },
            None if !has_limits(&own) => ("no machine", own),
            None => ("your machine", own),
        };
        row.overlay(&limits);
        row.overlay(&given);
        let is_unknown = named.is_none() && !name.is_empty();
        let remark =
            is_unknown.then(|| format!("No machine is saved as {}, so it is judged on {chosen}.", quoted(name)));
        Choice { name: chosen.into(), remark }
    }
}
