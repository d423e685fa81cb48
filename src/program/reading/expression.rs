//! Numbers, `#` variables and arithmetic, as Fanuc's macros and LinuxCNC write them. Angles are in degrees.

use super::words::{Refusal, leading};
use crate::error::quoted;
use crate::program::source::legible;
use std::collections::HashMap;

/// It bounds the recursion of the reader.
const DEEPEST: usize = 30;
/// From here up a variable is the control's own: an offset, a position or a switch.
const FIRST_OF_CONTROL: u32 = 1000;
/// These stop the program, and show a message.
const MESSAGES: [u32; 2] = [3000, 3006];
/// DOS's mark for the end of a file.
const END_OF_FILE: u8 = 0x1a;

const INCOMPLETE: &str = "an expression is incomplete, or is more than plain arithmetic.";

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Variable {
    Numbered(u32),
    Spelled(String),
}

#[derive(Debug)]
pub(super) struct Assignment {
    pub variable: Variable,
    value: f64,
}

#[derive(Debug, Default)]
pub(super) struct Variables {
    values: HashMap<Variable, f64>,
    /// What one that has not been set stands for.
    stand_in: Option<f64>,
}

impl Variables {
    /// For reading a line whose values do not matter.
    pub(super) fn all_one() -> Self {
        Self { stand_in: Some(1.0), ..Self::default() }
    }

    pub(super) fn assign(&mut self, assignment: Assignment) {
        self.values.insert(assignment.variable, assignment.value);
    }

    fn value(&self, variable: &Variable) -> Result<f64, Refusal> {
        let unset =
            || format!("{} is not set in this program, so only the control knows its value.", variable.written());
        self.values.get(variable).copied().or(self.stand_in).ok_or_else(unset)
    }

    /// Checks the result of an expression. While variables only stand in, so does the result: `#1-1` may then be a zero
    /// that the program never divides by.
    fn certain(&self, result: f64) -> Result<f64, Refusal> {
        finite(result).or_else(|refusal| self.stand_in.ok_or(refusal))
    }
}

/// What follows a word's letter.
pub(super) struct WordValue {
    pub value: f64,
    /// True if a variable or an expression gives it.
    pub is_computed: bool,
}

/// Reads along a line.
pub(super) struct Scanner<'a> {
    pub line: &'a [u8],
    pub at: usize,
    variables: &'a Variables,
    depth: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(line: &'a [u8], variables: &'a Variables) -> Self {
        Self { line, at: 0, variables, depth: 0 }
    }

    /// What has not been read yet.
    pub(super) fn rest(&self) -> &'a [u8] {
        &self.line[self.at..]
    }

    pub(super) fn skip_to_end(&mut self) {
        self.at = self.line.len();
    }

    pub(super) fn skip_spaces(&mut self) {
        while matches!(self.line.get(self.at), Some(&(b' ' | b'\t' | END_OF_FILE))) {
            self.at += 1;
        }
    }

    /// The next byte that is no space.
    pub(super) fn peek(&mut self) -> Option<u8> {
        self.skip_spaces();
        self.line.get(self.at).copied()
    }

    /// Passes `byte` if it is next.
    pub(super) fn take(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        if is_next {
            self.at += 1;
        }
        is_next
    }

    fn take_text(&mut self, text: &str) -> bool {
        self.skip_spaces();
        let next = self.line.get(self.at..self.at + text.len());
        let is_next = next.is_some_and(|next| next.eq_ignore_ascii_case(text.as_bytes()));
        if is_next {
            self.at += text.len();
        }
        is_next
    }

    /// `None` if no number starts here.
    pub(super) fn value(&mut self) -> Result<Option<WordValue>, Refusal> {
        let sign = self.sign();
        let is_computed = matches!(self.peek(), Some(b'#' | b'['));
        let number = if is_computed { Some(self.variables.certain(self.operand()?)?) } else { self.number()? };
        Ok(number.map(|number| WordValue { value: sign * number, is_computed }))
    }

    /// From its `#` on.
    pub(super) fn assignment(&mut self) -> Result<Assignment, Refusal> {
        let variable = self.variable()?;
        if variable.belongs_to_control() {
            let name = variable.written();
            return Err(format!("it sets {name}, which belongs to the control and could move the tool."));
        }
        if !self.take(b'=') {
            return Err(format!("{} stands alone, with no = after it.", variable.written()));
        }
        let value = self.variables.certain(self.sum()?)?;
        Ok(Assignment { variable, value })
    }

    fn sign(&mut self) -> f64 {
        if self.take(b'-') {
            return -1.0;
        }
        self.take(b'+');
        1.0
    }

    /// `None` if no number starts here.
    fn number(&mut self) -> Result<Option<f64>, Refusal> {
        self.skip_spaces();
        let digits = leading(self.rest(), |byte| byte.is_ascii_digit() || *byte == b'.');
        self.at += digits.len();
        match str::from_utf8(digits).unwrap_or_default().parse() {
            Ok(number) => finite(number).map(Some),
            Err(_) if matches!(digits, b"" | b".") => Ok(None),
            Err(_) => Err(format!("{} is not a number.", quoted(&legible(digits)))),
        }
    }

    /// From its `#` on: `#7`, `#[1+6]` or `#<depth>`.
    fn variable(&mut self) -> Result<Variable, Refusal> {
        self.at += 1;
        if !self.take(b'<') {
            return Ok(Variable::Numbered(self.operand()? as u32));
        }
        let rest = self.rest();
        let length = rest.iter().position(|byte| *byte == b'>').ok_or("a variable's name is not closed.")?;
        self.at += length + 1;
        Ok(Variable::Spelled(legible(&rest[..length]).to_lowercase().replace(' ', "")))
    }

    fn sum(&mut self) -> Result<f64, Refusal> {
        let mut sum = self.product()?;
        while matches!(self.peek(), Some(b'+' | b'-')) {
            sum += self.sign() * self.product()?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<f64, Refusal> {
        let mut product = self.power()?;
        loop {
            if self.take(b'*') {
                product *= self.power()?;
            } else if self.take(b'/') {
                product /= self.power()?;
            } else if self.take_text("MOD") {
                product = product.rem_euclid(self.power()?);
            } else {
                return Ok(product);
            }
        }
    }

    fn power(&mut self) -> Result<f64, Refusal> {
        let mut base = self.sign() * self.operand()?;
        while self.take_text("**") {
            base = base.powf(self.sign() * self.operand()?);
        }
        Ok(base)
    }

    fn operand(&mut self) -> Result<f64, Refusal> {
        if self.depth == DEEPEST {
            return Err(format!("its brackets are nested more than {DEEPEST} deep."));
        }
        self.depth += 1;
        let value = match self.peek() {
            Some(b'[') => self.bracketed()?,
            Some(b'#') => self.variables.value(&self.variable()?)?,
            Some(byte) if byte.is_ascii_alphabetic() => self.function()?,
            _ => self.number()?.ok_or(INCOMPLETE)?,
        };
        self.depth -= 1;
        Ok(value)
    }

    fn bracketed(&mut self) -> Result<f64, Refusal> {
        if !self.take(b'[') {
            return Err(INCOMPLETE.into());
        }
        let inner = self.sum()?;
        if !self.take(b']') {
            return Err(INCOMPLETE.into());
        }
        Ok(inner)
    }

    fn function(&mut self) -> Result<f64, Refusal> {
        let letters = leading(self.rest(), u8::is_ascii_alphabetic);
        self.at += letters.len();
        let name = legible(letters).to_ascii_uppercase();
        let function: fn(f64) -> f64 = match name.as_str() {
            "SIN" => |angle| angle.to_radians().sin(),
            "COS" => |angle| angle.to_radians().cos(),
            "TAN" => |angle| angle.to_radians().tan(),
            "ASIN" => |sin| sin.asin().to_degrees(),
            "ACOS" => |cos| cos.acos().to_degrees(),
            "ATAN" => return self.arc_tangent(),
            "SQRT" => f64::sqrt,
            "ABS" => f64::abs,
            "ROUND" => f64::round,
            // Controls disagree on which way these round a negative number.
            "FIX" => |number| if number < 0.0 { f64::NAN } else { number.floor() },
            "FUP" => |number| if number < 0.0 { f64::NAN } else { number.ceil() },
            "EXP" => f64::exp,
            "LN" => f64::ln,
            _ => return Err(format!("{} is no arithmetic that is understood.", quoted(&name))),
        };
        Ok(function(self.bracketed()?))
    }

    /// `ATAN[y]/[x]`, or `ATAN[slope]`.
    fn arc_tangent(&mut self) -> Result<f64, Refusal> {
        let rise = self.bracketed()?;
        let after_rise = self.at;
        if self.take(b'/') && self.peek() == Some(b'[') {
            return Ok(rise.atan2(self.bracketed()?).to_degrees());
        }
        self.at = after_rise;
        Ok(rise.atan().to_degrees())
    }
}

impl Variable {
    fn belongs_to_control(&self) -> bool {
        matches!(self, Self::Numbered(number) if *number >= FIRST_OF_CONTROL) && !self.stops_program()
    }

    /// True if setting it does.
    pub(super) fn stops_program(&self) -> bool {
        matches!(self, Self::Numbered(number) if MESSAGES.contains(number))
    }

    fn written(&self) -> String {
        match self {
            Self::Numbered(number) => format!("#{number}"),
            Self::Spelled(name) => quoted(&format!("#<{name}>")),
        }
    }
}

fn finite(number: f64) -> Result<f64, Refusal> {
    if number.is_finite() {
        Ok(number)
    } else {
        Err("its arithmetic has no certain value, as when it divides by zero.".into())
    }
}
