//! Published force coefficients. Ids never change.

use super::family::ALUMINIUM;
use super::law::Law::Linear;
use super::materials::Published::{self, Kienzle, Measured};
use super::materials::{Material, Radial, Source};

const fn table(short: &'static str, name: &'static str, second_hand: bool) -> Source {
    Source { short, name, second_hand, is_handbook: true }
}

const fn tests(short: &'static str, name: &'static str, second_hand: bool) -> Source {
    Source { short, name, second_hand, is_handbook: false }
}

const ISCAR: Source = table("ISCAR", "ISCAR catalogue 2022", false);
const SANDVIK: Source = table("Sandvik", "Sandvik Coromant, Workpiece materials", true);
const WALTER: Source = table("Walter", "Walter Compendium 2024", true);
const TABLES_2022: Source = table(
    "Tabellenbuch",
    "Tabellenbuch Zerspantechnik, 5th ed., 2022, p. 215, as quoted by FreeCAD's material cards (Jonas Baehr, CC-BY-3.0)",
    false,
);
const TABLES_2015: Source =
    table("Tabellenbuch", "Tabellenbuch Zerspantechnik, 1st ed., 2015, pp. 207–211 (turning values)", true);
const KLIPPEL: Source =
    tests("Klippel", "Klippel et al., arXiv:2209.04197 (dry orthogonal cutting, edge radius 37.5 µm)", true);
const REVIEW: Source = tests("review", "doi:10.1186/s10033-021-00536-9, table 5", false);
const ALTINTAS: Source = tests("Altintas", "attributed to Altintas, Manufacturing Automation", true);
const POOLED: Source = tests("pooled", "the mean of ten published milling sets for wrought alloys", true);
const GOLI_2018: Source = tests("Goli", "Goli et al. 2018, PMC6315737 (straight edge, 25° rake)", true);
const GOLI_2023: Source = tests("Goli", "Goli et al., IWMS 25, 2023 (straight edge, 25° rake)", true);
const CURTI: Source = tests("Curti", "Curti et al. 2021 (straight edge, 25° rake, mean over the grain's angle)", true);

/// A tangential force measured in wood or plastic. Nothing was found of the radial one, so it is aluminium's share.
const fn soft(ktc: f64, kte: f64) -> Published {
    let krc = ktc * ALUMINIUM.krc / ALUMINIUM.ktc;
    let kre = kte * ALUMINIUM.kre / ALUMINIUM.kte;
    Measured(Linear { ktc, krc, kac: 0.0, kte, kre, kae: 0.0 })
}

/// Solid wood resists in proportion to its `density`, in kg/m³.
const fn wood(density: f64) -> Published {
    soft(0.065 * density, 0.0052 * density)
}

/// The same is taken to hold for plywood, which was measured at 430 kg/m³.
const fn plywood(density: f64) -> Published {
    soft(33.0 * density / 430.0, 3.95 * density / 430.0)
}

const fn entry(
    id: &'static str,
    iso: char,
    name: &'static str,
    condition: &'static str,
    source: &'static Source,
    place: &'static str,
    published: Published,
) -> Material {
    Material { id, iso, name, condition, source, place, published }
}

#[rustfmt::skip]
pub(super) const MATERIALS: &[Material] = &[
    entry("vdi-1", 'P', "Non-alloy steel < 0.25 % C", "annealed, 125 HB", &ISCAR, "VDI 3323 group 1",
        Kienzle { kc11: 1350.0, mc: Some(0.21), radial: None, rake: Some(0.0) }),
    entry("vdi-2", 'P', "Non-alloy steel ≥ 0.25 % C", "annealed, 190 HB", &ISCAR, "VDI 3323 group 2",
        Kienzle { kc11: 1500.0, mc: Some(0.22), radial: None, rake: Some(0.0) }),
    entry("vdi-3", 'P', "Non-alloy steel < 0.55 % C", "quenched and tempered, 250 HB", &ISCAR, "VDI 3323 group 3",
        Kienzle { kc11: 1675.0, mc: Some(0.24), radial: None, rake: Some(0.0) }),
    entry("vdi-4", 'P', "Non-alloy steel ≥ 0.55 % C", "annealed, 220 HB", &ISCAR, "VDI 3323 group 4",
        Kienzle { kc11: 1700.0, mc: Some(0.24), radial: None, rake: Some(0.0) }),
    entry("vdi-5", 'P', "Non-alloy steel ≥ 0.55 % C", "quenched and tempered, 300 HB", &ISCAR, "VDI 3323 group 5",
        Kienzle { kc11: 1900.0, mc: Some(0.24), radial: None, rake: Some(0.0) }),
    entry("vdi-6", 'P', "Low-alloy steel", "annealed, 200 HB", &ISCAR, "VDI 3323 group 6",
        Kienzle { kc11: 1775.0, mc: Some(0.24), radial: None, rake: Some(0.0) }),
    entry("vdi-7", 'P', "Low-alloy steel", "quenched and tempered, 275 HB", &ISCAR, "VDI 3323 group 7",
        Kienzle { kc11: 1675.0, mc: Some(0.24), radial: None, rake: Some(0.0) }),
    entry("vdi-8", 'P', "Low-alloy steel", "quenched and tempered, 300 HB", &ISCAR, "VDI 3323 group 8",
        Kienzle { kc11: 1725.0, mc: Some(0.24), radial: None, rake: Some(0.0) }),
    entry("vdi-9", 'P', "Low-alloy steel", "quenched and tempered, 350 HB", &ISCAR, "VDI 3323 group 9",
        Kienzle { kc11: 1800.0, mc: Some(0.24), radial: None, rake: Some(0.0) }),
    entry("vdi-10", 'P', "High-alloy and tool steel", "annealed, 200 HB", &ISCAR, "VDI 3323 group 10",
        Kienzle { kc11: 2450.0, mc: Some(0.23), radial: None, rake: Some(0.0) }),
    entry("vdi-11", 'P', "High-alloy and tool steel", "quenched and tempered, 325 HB", &ISCAR, "VDI 3323 group 11",
        Kienzle { kc11: 2500.0, mc: Some(0.23), radial: None, rake: Some(0.0) }),
    entry("vdi-12", 'P', "Stainless, ferritic/martensitic", "200 HB", &ISCAR, "VDI 3323 group 12",
        Kienzle { kc11: 1875.0, mc: Some(0.21), radial: None, rake: Some(0.0) }),
    entry("vdi-13", 'P', "Stainless, martensitic", "240 HB", &ISCAR, "VDI 3323 group 13",
        Kienzle { kc11: 1875.0, mc: Some(0.21), radial: None, rake: Some(0.0) }),
    entry("vdi-14", 'M', "Stainless, austenitic/duplex", "180 HB", &ISCAR, "VDI 3323 group 14",
        Kienzle { kc11: 2150.0, mc: Some(0.20), radial: None, rake: Some(0.0) }),
    entry("vdi-15", 'K', "Grey cast iron", "ferritic/pearlitic, 180 HB", &ISCAR, "VDI 3323 group 15",
        Kienzle { kc11: 1150.0, mc: Some(0.20), radial: None, rake: Some(0.0) }),
    entry("vdi-16", 'K', "Grey cast iron", "pearlitic, 260 HB", &ISCAR, "VDI 3323 group 16",
        Kienzle { kc11: 1350.0, mc: Some(0.28), radial: None, rake: Some(0.0) }),
    entry("vdi-17", 'K', "Nodular cast iron", "ferritic, 160 HB", &ISCAR, "VDI 3323 group 17",
        Kienzle { kc11: 1225.0, mc: Some(0.25), radial: None, rake: Some(0.0) }),
    entry("vdi-18", 'K', "Nodular cast iron", "pearlitic, 250 HB", &ISCAR, "VDI 3323 group 18",
        Kienzle { kc11: 1350.0, mc: Some(0.28), radial: None, rake: Some(0.0) }),
    entry("vdi-19", 'K', "Malleable cast iron", "ferritic, 130 HB", &ISCAR, "VDI 3323 group 19",
        Kienzle { kc11: 1225.0, mc: Some(0.25), radial: None, rake: Some(0.0) }),
    entry("vdi-20", 'K', "Malleable cast iron", "pearlitic, 230 HB", &ISCAR, "VDI 3323 group 20",
        Kienzle { kc11: 1420.0, mc: Some(0.30), radial: None, rake: Some(0.0) }),
    entry("vdi-21", 'N', "Wrought aluminium", "not hardenable, 60 HB", &ISCAR, "VDI 3323 group 21",
        Kienzle { kc11: 700.0, mc: Some(0.25), radial: None, rake: Some(0.0) }),
    entry("vdi-22", 'N', "Wrought aluminium", "hardened, 100 HB", &ISCAR, "VDI 3323 group 22",
        Kienzle { kc11: 800.0, mc: Some(0.25), radial: None, rake: Some(0.0) }),
    entry("vdi-23", 'N', "Cast aluminium ≤ 12 % Si", "not hardenable, 75 HB", &ISCAR, "VDI 3323 group 23",
        Kienzle { kc11: 700.0, mc: Some(0.25), radial: None, rake: Some(0.0) }),
    entry("vdi-24", 'N', "Cast aluminium ≤ 12 % Si", "hardened, 90 HB", &ISCAR, "VDI 3323 group 24",
        Kienzle { kc11: 700.0, mc: Some(0.25), radial: None, rake: Some(0.0) }),
    entry("vdi-25", 'N', "Cast aluminium > 12 % Si", "130 HB", &ISCAR, "VDI 3323 group 25",
        Kienzle { kc11: 750.0, mc: Some(0.25), radial: None, rake: Some(0.0) }),
    entry("vdi-26", 'N', "Copper alloy > 1 % Pb", "free cutting, 110 HB", &ISCAR, "VDI 3323 group 26",
        Kienzle { kc11: 700.0, mc: Some(0.27), radial: None, rake: Some(0.0) }),
    entry("vdi-27", 'N', "Brass", "90 HB", &ISCAR, "VDI 3323 group 27",
        Kienzle { kc11: 700.0, mc: Some(0.27), radial: None, rake: Some(0.0) }),
    entry("vdi-28", 'N', "Electrolytic copper", "100 HB", &ISCAR, "VDI 3323 group 28",
        Kienzle { kc11: 700.0, mc: Some(0.27), radial: None, rake: Some(0.0) }),
    entry("vdi-31", 'S', "Fe-based superalloy", "annealed, 200 HB", &ISCAR, "VDI 3323 group 31",
        Kienzle { kc11: 2600.0, mc: Some(0.24), radial: None, rake: Some(0.0) }),
    entry("vdi-32", 'S', "Fe-based superalloy", "hardened, 280 HB", &ISCAR, "VDI 3323 group 32",
        Kienzle { kc11: 3100.0, mc: Some(0.24), radial: None, rake: Some(0.0) }),
    entry("vdi-33", 'S', "Ni/Co-based superalloy", "annealed, 250 HB", &ISCAR, "VDI 3323 group 33",
        Kienzle { kc11: 3300.0, mc: Some(0.24), radial: None, rake: Some(0.0) }),
    entry("vdi-34", 'S', "Ni/Co-based superalloy", "hardened, 350 HB", &ISCAR, "VDI 3323 group 34",
        Kienzle { kc11: 3300.0, mc: Some(0.24), radial: None, rake: Some(0.0) }),
    entry("vdi-35", 'S', "Ni/Co-based superalloy", "cast, 320 HB", &ISCAR, "VDI 3323 group 35",
        Kienzle { kc11: 3300.0, mc: Some(0.24), radial: None, rake: Some(0.0) }),
    entry("vdi-36", 'S', "Titanium, pure", "Rm 400", &ISCAR, "VDI 3323 group 36",
        Kienzle { kc11: 1160.0, mc: Some(0.24), radial: None, rake: Some(0.0) }),
    entry("vdi-37", 'S', "Titanium, α+β", "Rm 1050", &ISCAR, "VDI 3323 group 37",
        Kienzle { kc11: 1245.0, mc: Some(0.24), radial: None, rake: Some(0.0) }),
    entry("vdi-38", 'H', "Hardened steel", "55 HRC", &ISCAR, "VDI 3323 group 38",
        Kienzle { kc11: 4600.0, mc: None, radial: None, rake: Some(0.0) }),
    entry("vdi-39", 'H', "Hardened steel", "60 HRC", &ISCAR, "VDI 3323 group 39",
        Kienzle { kc11: 4700.0, mc: None, radial: None, rake: Some(0.0) }),
    entry("vdi-40", 'H', "Chilled cast iron", "400 HB", &ISCAR, "VDI 3323 group 40",
        Kienzle { kc11: 4600.0, mc: None, radial: None, rake: Some(0.0) }),
    entry("vdi-41", 'H', "Hardened cast iron", "55 HRC", &ISCAR, "VDI 3323 group 41",
        Kienzle { kc11: 4500.0, mc: None, radial: None, rake: Some(0.0) }),
    entry("sandvik-h1-1", 'H', "Hardened steel", "50 HRC", &SANDVIK, "H1.1.Z.HA",
        Kienzle { kc11: 3090.0, mc: Some(0.25), radial: None, rake: Some(0.0) }),
    entry("sandvik-h1-2", 'H', "Hardened steel", "55 HRC", &SANDVIK, "H1.2.Z.HA",
        Kienzle { kc11: 3690.0, mc: Some(0.25), radial: None, rake: Some(0.0) }),
    entry("sandvik-h1-3", 'H', "Hardened steel", "60 HRC", &SANDVIK, "H1.3.Z.HA",
        Kienzle { kc11: 4330.0, mc: Some(0.25), radial: None, rake: Some(0.0) }),
    entry("sandvik-h2-0", 'H', "Chilled cast iron", "55 HRC", &SANDVIK, "H2.0.C.UT",
        Kienzle { kc11: 3450.0, mc: Some(0.28), radial: None, rake: Some(0.0) }),
    entry("plastics", 'O', "Plastics without abrasive fillers", "", &WALTER, "O1, O2",
        Kienzle { kc11: 150.0, mc: Some(0.2), radial: None, rake: Some(0.0) }),
    entry("fibre-plastics", 'O', "Fibre-reinforced plastics", "", &WALTER, "O3 to O5",
        Kienzle { kc11: 300.0, mc: Some(0.3), radial: None, rake: Some(0.0) }),
    entry("graphite", 'O', "Graphite", "", &WALTER, "O6",
        Kienzle { kc11: 400.0, mc: Some(0.25), radial: None, rake: Some(0.0) }),
    entry("mild-steel", 'P', "Mild steel", "", &TABLES_2022, "",
        Kienzle { kc11: 1800.0, mc: Some(0.2), radial: None, rake: Some(6.0) }),
    entry("low-alloy-steel", 'P', "Low-alloy steel", "", &TABLES_2022, "",
        Kienzle { kc11: 2200.0, mc: Some(0.24), radial: None, rake: Some(6.0) }),
    entry("tool-steel", 'P', "Tool steel, unhardened", "", &TABLES_2022, "",
        Kienzle { kc11: 2500.0, mc: Some(0.27), radial: None, rake: Some(6.0) }),
    entry("austenitic-stainless", 'M', "Austenitic stainless", "", &TABLES_2022, "",
        Kienzle { kc11: 2000.0, mc: Some(0.2), radial: None, rake: Some(6.0) }),
    entry("grey-iron", 'K', "Grey cast iron", "", &TABLES_2022, "",
        Kienzle { kc11: 1050.0, mc: Some(0.23), radial: None, rake: Some(2.0) }),
    entry("malleable-iron", 'K', "Malleable cast iron", "", &TABLES_2022, "",
        Kienzle { kc11: 1500.0, mc: Some(0.28), radial: None, rake: Some(2.0) }),
    entry("wrought-aluminium", 'N', "Wrought aluminium", "", &TABLES_2022, "",
        Kienzle { kc11: 470.0, mc: Some(0.27), radial: None, rake: Some(12.0) }),
    entry("cast-aluminium", 'N', "High-Si cast aluminium", "", &TABLES_2022, "",
        Kienzle { kc11: 680.0, mc: Some(0.27), radial: None, rake: Some(12.0) }),
    entry("c45e", 'P', "C45E", "", &TABLES_2015, "",
        Kienzle { kc11: 2200.0, mc: Some(0.14), radial: Some(Radial { kr11: 370.0, mr: 0.73 }), rake: Some(6.0) }),
    entry("16mncr5", 'P', "16MnCr5", "", &TABLES_2015, "",
        Kienzle { kc11: 2100.0, mc: Some(0.26), radial: Some(Radial { kr11: 390.0, mr: 0.70 }), rake: Some(6.0) }),
    entry("42crmo4", 'P', "42CrMo4", "", &TABLES_2015, "",
        Kienzle { kc11: 2500.0, mc: Some(0.26), radial: Some(Radial { kr11: 340.0, mr: 0.67 }), rake: Some(6.0) }),
    entry("x10crnimo18-10", 'M', "X10CrNiMo18-10", "", &TABLES_2015, "",
        Kienzle { kc11: 2550.0, mc: Some(0.18), radial: Some(Radial { kr11: 200.0, mr: 0.75 }), rake: Some(6.0) }),
    entry("en-gjl-250", 'K', "EN-GJL-250", "", &TABLES_2015, "",
        Kienzle { kc11: 1160.0, mc: Some(0.26), radial: Some(Radial { kr11: 250.0, mr: 0.70 }), rake: Some(2.0) }),
    entry("nicr20tial", 'S', "NiCr20TiAl", "", &TABLES_2015, "",
        Kienzle { kc11: 2088.0, mc: Some(0.29), radial: Some(Radial { kr11: 340.0, mr: 0.70 }), rake: None }),
    entry("ck45", 'P', "Ck45 (AISI 1045)", "at 100 m/min", &KLIPPEL, "",
        Kienzle { kc11: 1672.0, mc: Some(0.32), radial: Some(Radial { kr11: 809.0, mr: 0.65 }), rake: Some(0.0) }),
    entry("ti-6al-4v-vc20", 'S', "Ti-6Al-4V", "at 20 m/min", &KLIPPEL, "",
        Kienzle { kc11: 1265.0, mc: Some(0.22), radial: Some(Radial { kr11: 421.0, mr: 0.54 }), rake: Some(0.0) }),
    entry("ti-6al-4v-vc60", 'S', "Ti-6Al-4V", "at 60 m/min", &KLIPPEL, "",
        Kienzle { kc11: 1146.0, mc: Some(0.27), radial: Some(Radial { kr11: 300.0, mr: 0.69 }), rake: Some(0.0) }),
    entry("ti-6al-4v-vc100", 'S', "Ti-6Al-4V", "at 100 m/min", &KLIPPEL, "",
        Kienzle { kc11: 932.0, mc: Some(0.33), radial: Some(Radial { kr11: 226.0, mr: 0.77 }), rake: Some(0.0) }),
    entry("al-7075-t6", 'N', "Al 7075-T6", "carbide, dry", &REVIEW, "its ref. 190",
        Measured(Linear { ktc: 767.01, krc: 168.8, kac: 222.0, kte: 27.7, kre: 26.6, kae: 0.7 })),
    entry("al-7075-hss", 'N', "Al 7075", "HSS, dry", &REVIEW, "its ref. 156",
        Measured(Linear { ktc: 951.365, krc: 262.597, kac: 323.33, kte: 11.115, kre: 11.314, kae: 1.105 })),
    entry("al-6082-t6", 'N', "Al 6082-T6", "carbide, dry", &REVIEW, "its ref. 189",
        Measured(Linear { ktc: 631.0, krc: 99.0, kac: 273.0, kte: 13.0, kre: 10.0, kae: 2.8 })),
    entry("al-7050-t7451", 'N', "Al 7050-T7451", "", &ALTINTAS, "",
        Measured(Linear { ktc: 796.0, krc: 168.8, kac: 222.0, kte: 27.7, kre: 30.8, kae: 1.8 })),
    entry("al-wrought-milled", 'N', "Wrought aluminium", "milling measurements", &POOLED, "",
        Measured(Linear { ktc: ALUMINIUM.ktc, krc: ALUMINIUM.krc, kac: 0.0, kte: ALUMINIUM.kte, kre: ALUMINIUM.kre, kae: 0.0 })),
    entry("board-mdf", 'O', "MDF", "711 kg/m³", &GOLI_2018, "", soft(31.44, 3.36)),
    entry("board-particle", 'O', "Particleboard", "738 kg/m³", &GOLI_2023, "middle of its range", soft(17.5, 2.95)),
    entry("board-poplar", 'O', "Poplar plywood", "430 kg/m³", &GOLI_2023, "middle of its range", plywood(430.0)),
    entry("board-birch", 'O', "Birch plywood", "680 kg/m³", &GOLI_2023, "poplar's, scaled by density", plywood(680.0)),
    entry("wood-500", 'O', "Solid wood", "500 kg/m³", &CURTI, "table 5", wood(500.0)),
    entry("wood-720", 'O', "Solid wood", "720 kg/m³", &CURTI, "table 5", wood(720.0)),
    entry("wood-1000", 'O', "Solid wood", "1000 kg/m³", &CURTI, "table 5", wood(1000.0)),
    entry("plastic-ptfe", 'O', "PTFE", "", &GOLI_2018, "", soft(20.33, 2.71)),
];
