//! Writing CSV that a spreadsheet opens as it is meant.

use crate::fields::quantity::round_to;

pub(crate) struct Csv {
    text: String,
    /// Decimal commas and semicolons, for the spreadsheets of most of Europe.
    decimal_comma: bool,
    at_start: bool,
}

impl Csv {
    pub(crate) fn new(decimal_comma: bool) -> Self {
        // Without the byte-order mark Excel reads µ and ° as Windows-1252.
        Self { text: "\u{feff}".into(), decimal_comma, at_start: true }
    }

    fn cell(&mut self, written: &str) {
        if !std::mem::take(&mut self.at_start) {
            self.text.push(if self.decimal_comma { ';' } else { ',' });
        }
        self.text += written;
    }

    /// Text that would start a formula gets an apostrophe before it.
    pub(crate) fn text(&mut self, text: &str) {
        let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']) {
            "'"
        } else {
            ""
        };
        match text.contains([',', ';', '"', '\n', '\r', '\t']) {
            true => self.cell(&format!("\"{guard}{}\"", text.replace('"', "\"\""))),
            false => self.cell(&format!("{guard}{text}")),
        }
    }

    pub(crate) fn number(&mut self, number: Option<f64>) {
        let digits = match number.filter(|number| number.is_finite()).map(|number| round_to(number, 12) + 0.0) {
            Some(small) if small != 0.0 && small.abs() < 1e-9 => format!("{small:E}"),
            number => number.map_or(String::new(), |number| number.to_string()),
        };
        self.cell(&if self.decimal_comma { digits.replace('.', ",") } else { digits });
    }

    pub(crate) fn end_row(&mut self) {
        self.text += "\r\n";
        self.at_start = true;
    }

    pub(crate) fn row<'a>(&mut self, texts: impl IntoIterator<Item = &'a str>) {
        texts.into_iter().for_each(|text| self.text(text));
        self.end_row();
    }

    pub(crate) fn finish(self) -> String {
        self.text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_follow_the_convention_and_text_is_never_a_formula() {
        let written = |decimal_comma| {
            let mut csv = Csv::new(decimal_comma);
            [Some(-1.5), None, Some(2.5e-12)].into_iter().for_each(|number| csv.number(number));
            csv.row(["=1+1", " @x", "a;\"b\""]);
            csv.finish()
        };
        assert_eq!(written(false), "\u{feff}-1.5,,2.5E-12,'=1+1,' @x,\"a;\"\"b\"\"\"\r\n");
        assert_eq!(written(true), "\u{feff}-1,5;;2,5E-12;'=1+1;' @x;\"a;\"\"b\"\"\"\r\n");
    }
}
