//! The names that shops use, and the catalogue entries behind them. Ids never change.

/// A name that people use.
pub(crate) struct Alias {
    pub id: &'static str,
    pub name: &'static str,
    /// Other spellings, separated by semicolons.
    pub also: &'static str,
    pub material: &'static str,
    /// False if that entry is this very material, and not merely like it.
    pub is_stand_in: bool,
}

const fn like(id: &'static str, name: &'static str, also: &'static str, material: &'static str) -> Alias {
    Alias { id, name, also, material, is_stand_in: true }
}

const fn same(id: &'static str, name: &'static str, also: &'static str, material: &'static str) -> Alias {
    Alias { id, name, also, material, is_stand_in: false }
}

/// Stored cuts give some of Kienzle's coefficients with these names, and take the rest from these entries.
pub(super) const COMPLETED_FROM: [(&str, &str); 1] = [("6061", "vdi-22")];

/// Entries that are the very grade of a common name, but from another source than the entry behind that name.
pub(super) const SAME_GRADE: [(&str, &str); 8] = [
    ("42crmo4", "4140"),
    ("c45e", "1045"),
    ("ck45", "1045"),
    ("x10crnimo18-10", "316"),
    ("al-7075-hss", "7075"),
    ("ti-6al-4v-vc20", "ti-6al-4v"),
    ("ti-6al-4v-vc60", "ti-6al-4v"),
    ("ti-6al-4v-vc100", "ti-6al-4v"),
];

/// By the headings under which the form lists them.
pub(super) const ALIASES: &[(&str, &[Alias])] = &[
    (
        "Aluminium and copper",
        &[
            like("6061", "6061 aluminium", "6061-T6;Al 6061", "al-wrought-milled"),
            same("7075", "7075 aluminium", "7075-T6", "al-7075-t6"),
            same("6082", "6082 aluminium", "6082-T6", "al-6082-t6"),
            like("2024", "2024 aluminium", "2024-T3;2024-T351;Al 2024", "al-wrought-milled"),
            like("5083", "5083 aluminium", "5083-H111;Al 5083;AlMg4.5Mn", "al-wrought-milled"),
            same("brass", "Brass", "CuZn37;C260;C360;360 brass", "vdi-27"),
            like("bronze", "Bronze", "CuSn8;C932", "vdi-28"),
        ],
    ),
    (
        "Steel",
        &[
            like("1018", "1018 mild steel", "AISI 1018;A36;S235", "vdi-1"),
            like("12l14", "12L14 free-cutting steel", "11SMnPb30;EN1A", "vdi-1"),
            like("s355", "S355 structural steel", "S355J2;S355JR;St52", "vdi-2"),
            like("1045", "1045 carbon steel", "AISI 1045;C45", "vdi-2"),
            like("en8", "EN8 carbon steel", "080M40;1040", "vdi-2"),
            like("4140", "4140 alloy steel", "AISI 4140", "vdi-7"),
            like("4340", "4340 alloy steel", "AISI 4340;EN24", "vdi-9"),
            like("p20", "P20 mould steel, pre-hardened", "1.2311", "vdi-8"),
            like("h13", "H13 tool steel, annealed", "1.2344", "vdi-10"),
            like("h13-hard", "H13 hardened, 50 HRC", "", "sandvik-h1-1"),
            like("d2", "D2 tool steel, annealed", "1.2379", "vdi-10"),
            like("d2-hard", "D2 hardened, 60 HRC", "", "sandvik-h1-3"),
            like("a2", "A2 tool steel, annealed", "1.2363", "vdi-10"),
            like("o1", "O1 tool steel, annealed", "1.2510", "vdi-10"),
        ],
    ),
    (
        "Stainless, titanium and nickel",
        &[
            like("303", "303 stainless", "AISI 303;1.4305", "vdi-14"),
            like("304", "304 stainless", "304L;AISI 304;1.4301", "vdi-14"),
            like("316", "316 stainless", "316L;AISI 316;1.4404", "vdi-14"),
            like("17-4", "17-4 PH stainless", "17-4PH;1.4542", "vdi-14"),
            like("ti-6al-4v", "Ti-6Al-4V titanium", "Ti64;Grade 5", "vdi-37"),
            like("inconel-718", "Inconel 718", "718;IN718", "vdi-34"),
        ],
    ),
    (
        "Wood and boards",
        &[
            same("mdf", "MDF", "fibreboard;fiberboard", "board-mdf"),
            same("plywood", "Plywood, birch", "Baltic birch;birch plywood;ply", "board-birch"),
            same("particleboard", "Particleboard", "chipboard", "board-particle"),
            same("softwood", "Softwood: pine, spruce, fir", "pine;spruce;fir", "wood-500"),
            same("hardwood", "Hardwood: oak, maple, beech, walnut", "oak;maple;beech;walnut;ash", "wood-720"),
        ],
    ),
    (
        "Plastics",
        &[
            like("acrylic", "Acrylic (PMMA)", "PMMA;Plexiglas;plexiglass;Perspex", "plastics"),
            like("delrin", "Delrin (acetal, POM)", "acetal;POM", "plastics"),
            like("nylon", "Nylon (PA)", "polyamide;PA6", "plastics"),
            like("polycarbonate", "Polycarbonate (PC)", "Lexan;PC", "plastics"),
            like("hdpe", "HDPE or UHMW polyethylene", "polyethylene;UHMW;PE", "plastics"),
            like("abs", "ABS", "", "plastics"),
            like("pvc", "PVC", "", "plastics"),
            like("peek", "PEEK", "", "plastics"),
            same("ptfe", "PTFE", "Teflon", "plastic-ptfe"),
        ],
    ),
];
