//! Which groups of fields, and which panels, each view has.

/// Results that are computed only while they are open.
pub struct Panel {
    pub id: &'static str,
    pub title: &'static str,
    pub groups: &'static [&'static str],
}

pub struct Layout {
    /// The groups that are open at first.
    pub essential: &'static [&'static str],
    pub further: &'static [&'static str],
    pub panels: &'static [Panel],
}

const fn panel(id: &'static str, title: &'static str, groups: &'static [&'static str]) -> Panel {
    Panel { id, title, groups }
}

impl Layout {
    pub fn of(view: &str) -> Self {
        match view {
            "turning" => Self {
                essential: &["insert", "turn", "material"],
                further: &["variation", "coefficients"],
                panels: const {
                    &[
                        panel("finish", "Surface finish", &[]),
                        panel("paper", "Ozdoganlar and Endres: the closed form's error", &[]),
                    ]
                },
            },
            "compare" => Self {
                essential: &["study", "compare", "tool", "cut"],
                further: &["edge", "runout", "path", "material", "coefficients"],
                panels: const { &[panel("sweep", "Sweep a field", &["sweep"])] },
            },
            "calibrate" => {
                Self { essential: &["tool", "cut", "calibration"], further: &["edge", "runout", "model"], panels: &[] }
            }
            _ => Self {
                essential: &["tool", "cut", "material"],
                further: &["edge", "runout", "coefficients", "path", "model"],
                panels: const {
                    &[
                        panel("feed", "Feed for a chip", &["target"]),
                        panel("hold", "Will it hold?", &["machine", "shank"]),
                        panel("teeth", "Runout and steady force", &[]),
                        panel("finish", "Surface finish", &[]),
                    ]
                },
            },
        }
    }

    /// Every group whose fields the view shows.
    pub fn groups(&self) -> Vec<&'static str> {
        self.essential
            .iter()
            .chain(self.further)
            .chain(self.panels.iter().flat_map(|panel| panel.groups))
            .copied()
            .collect()
    }
}
