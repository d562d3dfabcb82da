//! The statements that draw and play. They are read and checked, but bascc cannot run them.

use super::ast::{Expr, Feature, Kind};
use super::{Parser, words};
use crate::kit::types::Class;
use crate::syntax::Parsed;
use crate::syntax::expression::Grammar;
use crate::syntax::line::Access;

/// The operands read so far, with the class that each must have.
#[derive(Default)]
struct Operands(Vec<(Expr, Option<Class>)>);

impl Operands {
    fn add(&mut self, values: impl IntoIterator<Item = Expr>, class: Option<Class>) {
        self.0.extend(values.into_iter().map(|value| (value, class)));
    }

    fn add_numbers(&mut self, values: impl IntoIterator<Item = Expr>) {
        self.add(values, Some(Class::Number));
    }
}

impl Parser<'_> {
    /// What follows `keyword`, if that is one of these statements.
    pub(super) fn graphics_or_sound(&mut self, keyword: &'static str) -> Parsed<Option<Kind>> {
        let mut operands = Operands::default();
        match keyword {
            "PSET" | "PRESET" => {
                operands.add_numbers(self.point()?);
                operands.add_numbers(self.options(1)?);
            }
            "LINE" => self.line_or_box(&mut operands)?,
            "CIRCLE" => {
                operands.add_numbers(self.point()?);
                operands.add_numbers([self.next_expression()?]);
                operands.add_numbers(self.options(4)?);
            }
            "PAINT" => {
                operands.add_numbers(self.point()?);
                operands.add(self.options(3)?, None);
            }
            "GET" | "PUT" => self.sprite(keyword == "PUT", &mut operands)?,
            "VIEW" | "WINDOW" if self.at_statement_end() => {}
            "VIEW" | "WINDOW" => {
                self.eat_word("SCREEN");
                operands.add_numbers(self.point()?);
                operands.add_numbers(self.second_point()?);
                operands.add_numbers(self.options(if keyword == "VIEW" { 2 } else { 0 })?);
            }
            "PALETTE" if self.eat_word("USING") => _ = self.variable(Access::Read)?,
            "PALETTE" => operands.add_numbers(self.optional_expressions(2)?.into_iter().flatten()),
            "DRAW" => operands.add([self.expression()?], Some(Class::String)),

            "PLAY" | "SOUND" if self.eat_one_of(["ON", "OFF", "STOP"]).is_some() => {}
            "PLAY" => {
                let voices = self.optional_expressions(3)?;
                operands.add(voices.into_iter().flatten(), Some(Class::String));
            }
            "SOUND" => {
                operands.add_numbers([self.expression()?, self.next_expression()?]);
                operands.add_numbers(self.options(2)?);
            }
            "NOISE" => {
                let source = self.expression()?;
                operands.add_numbers([source, self.next_expression()?, self.next_expression()?]);
            }
            _ => return Ok(None),
        }
        let plays = matches!(keyword, "NOISE" | "PLAY" | "SOUND");
        let feature = if plays { Feature::Sound } else { Feature::Graphics };
        Ok(Some(Kind::Unavailable(keyword, feature, operands.0)))
    }

    /// `NOISE` is a statement on the PCjr and the Tandy 1000, and a name on other machines.
    pub(super) fn at_noise(&self) -> bool {
        let rest = self.scanner.rest();
        let (name, after) = rest.split_at(words::name_at(rest).len());
        name.eq_ignore_ascii_case("NOISE")
            && !after.trim_start().starts_with(['=', '(', '[', '%', '!', '#', '$'])
    }

    /// Whether a point comes next, and not a file's number that starts with a parenthesis.
    pub(super) fn at_point(&mut self) -> bool {
        let start = self.scanner.mark();
        let is_point = self.point().is_ok();
        self.scanner.reset(start);
        is_point
    }

    /// `["STEP"] "(" expression "," expression ")"`
    fn point(&mut self) -> Parsed<[Expr; 2]> {
        self.eat_word("STEP");
        self.parenthesized(|parser| Ok([parser.expression()?, parser.next_expression()?]))
    }

    /// `"-" point`
    fn second_point(&mut self) -> Parsed<[Expr; 2]> {
        self.scanner.expect("-")?;
        self.point()
    }

    /// `{"," [expression]}`, up to `most` of them
    fn options(&mut self, most: usize) -> Parsed<Vec<Expr>> {
        match most > 0 && self.scanner.eat(",") {
            true => Ok(self.optional_expressions(most)?.into_iter().flatten().collect()),
            false => Ok(Vec::new()),
        }
    }

    /// `[point] "-" point ["," [colour] ["," ["B" ["F"]] ["," style]]]`
    fn line_or_box(&mut self, operands: &mut Operands) -> Parsed<()> {
        if !self.scanner.at("-") {
            operands.add_numbers(self.point()?);
        }
        operands.add_numbers(self.second_point()?);
        operands.add_numbers(self.options(1)?);
        if self.scanner.eat(",") {
            if !self.scanner.eat_keyword("BF") && self.scanner.eat_keyword("B") {
                self.scanner.eat_keyword("F");
            }
            operands.add_numbers(self.further_expression()?);
        }
        Ok(())
    }

    /// `point "-" point "," array` after `GET`, and `point "," array ["," operation]` after `PUT`
    fn sprite(&mut self, puts: bool, operands: &mut Operands) -> Parsed<()> {
        operands.add_numbers(self.point()?);
        if !puts {
            operands.add_numbers(self.second_point()?);
        }
        self.scanner.expect(",")?;
        self.bare_variable(true, if puts { Access::Read } else { Access::Set })?;
        if self.scanner.at("(") {
            operands.add_numbers(self.arguments()?);
        }
        if puts
            && self.scanner.eat(",")
            && self.eat_one_of(["PSET", "PRESET", "AND", "OR", "XOR"]).is_none()
        {
            return Err(self.scanner.expected("`PSET`, `PRESET`, `AND`, `OR` or `XOR`"));
        }
        Ok(())
    }
}
