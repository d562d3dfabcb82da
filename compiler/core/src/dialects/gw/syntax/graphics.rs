//! The statements that draw.

use super::Parser;
use super::ast::{Expr, Kind, Operand, Paint, Variable};
use super::statement::call;
use crate::ir;
use crate::ir::routines::gw::{self, OMITTED, faults};
use crate::syntax::Parsed;
use crate::syntax::expression::Grammar;
use crate::syntax::line::Access;
use crate::syntax::scanner::Mark;

/// Whether it has `STEP`, and its coordinates.
type Point = [Operand; 3];

/// In the order of their numbers. The last is the default.
const OPERATIONS: [&str; 5] = ["PSET", "PRESET", "AND", "OR", "XOR"];

/// A single that may be left out.
fn optional_single(value: Option<Expr>) -> Operand {
    value.map_or(Operand::Fixed(ir::Expr::F32(OMITTED as f32)), Operand::Value)
}

impl Parser<'_> {
    /// What follows `keyword`, if that is one of these statements.
    pub(super) fn graphics_statement(
        &mut self,
        keyword: &str,
        start: Mark,
    ) -> Parsed<Option<Kind>> {
        Ok(Some(match keyword {
            "PSET" | "PRESET" => {
                let ([is_step, x, y], [color]) = (self.point()?, self.options()?);
                let default = Operand::fixed(if keyword == "PSET" { OMITTED } else { 0 });
                call(&gw::gw_pset, [is_step, x, y, color.map_or(default, Operand::Value)])
            }
            "LINE" => self.line_or_box()?,
            "CIRCLE" => self.circle()?,
            "PAINT" => {
                let (seed, [paint, border, background]) = (self.point()?, self.options()?);
                Kind::Paint(Box::new(Paint { seed, paint, border, background }))
            }
            "DRAW" => Kind::Macro(&gw::gw_draw, self.expression()?),
            "GET" => {
                let corners = [self.point()?, self.second_point()?].concat();
                Kind::WithArray(&gw::gw_get_sprite, corners, self.sprite(Access::Set)?)
            }
            "PUT" => self.put()?,
            "VIEW" if self.at_statement_end() => call(&gw::gw_view_all, []),
            "VIEW" => {
                let (corners, colors) = (self.corners()?, self.options::<2>()?);
                Kind::Routine(&gw::gw_view, [&corners[..], &colors.map(Operand::optional)].concat())
            }
            "WINDOW" if self.at_statement_end() => call(&gw::gw_window_none, []),
            "WINDOW" => call(&gw::gw_window, self.corners()?),
            "PALETTE" if self.eat_word("USING") => self.palette_using()?,
            "PALETTE" => self.palette(start)?,
            _ => return Ok(None),
        }))
    }

    /// Whether a point comes next, and not a file's number that starts with a parenthesis.
    pub(super) fn at_point(&mut self) -> bool {
        let start = self.scanner.mark();
        let is_point = self.point().is_ok();
        self.scanner.reset(start);
        is_point
    }

    /// `["STEP"] "(" expression "," expression ")"`
    fn point(&mut self) -> Parsed<Point> {
        let is_step = Operand::fixed(self.eat_word("STEP"));
        let (x, y) = self.parenthesized(|it| Ok((it.expression()?, it.next_expression()?)))?;
        Ok([is_step, Operand::Value(x), Operand::Value(y)])
    }

    /// `"-" point`
    fn second_point(&mut self) -> Parsed<Point> {
        self.scanner.expect("-")?;
        self.point()
    }

    /// `["SCREEN"] point "-" point`
    fn corners(&mut self) -> Parsed<[Operand; 5]> {
        let has_screen = Operand::fixed(self.eat_word("SCREEN"));
        let ([_, x0, y0], [_, x1, y1]) = (self.point()?, self.second_point()?);
        Ok([has_screen, x0, y0, x1, y1])
    }

    /// `[point] "-" point ["," [colour] ["," ["B" ["F"]] ["," style]]]`
    fn line_or_box(&mut self) -> Parsed<Kind> {
        let from = match self.scanner.at("-") {
            true => [true.into(), ir::Expr::F32(0.0), ir::Expr::F32(0.0)].map(Operand::Fixed),
            false => self.point()?,
        };
        let (to, [color]) = (self.second_point()?, self.options()?);
        let (mut routine, mut style) = (&gw::gw_line, None);
        if self.scanner.eat(",") {
            if self.scanner.eat_keyword("BF") {
                routine = &gw::gw_bar;
            } else if self.scanner.eat_keyword("B") {
                routine = if self.scanner.eat_keyword("F") { &gw::gw_bar } else { &gw::gw_box };
            }
            style = self.further_expression()?;
        }
        let style = style.map_or(Operand::fixed(OMITTED), Operand::Unsigned);
        Ok(Kind::Routine(routine, [&from[..], &to, &[Operand::optional(color), style]].concat()))
    }

    /// `point "," radius ["," [colour] ["," [start] ["," [stop] ["," aspect]]]]`
    fn circle(&mut self) -> Parsed<Kind> {
        let (center, radius) = (self.point()?, Operand::Value(self.next_expression()?));
        let [color, shape @ ..] = self.options::<4>()?;
        let operands =
            [&center[..], &[radius, Operand::optional(color)], &shape.map(optional_single)];
        Ok(Kind::Routine(&gw::gw_circle, operands.concat()))
    }

    /// `point sprite ["," operation]`
    fn put(&mut self) -> Parsed<Kind> {
        let ([is_step, x, y], array) = (self.point()?, self.sprite(Access::Read)?);
        let operation = match self.scanner.eat(",") {
            true => OPERATIONS.into_iter().position(|word| self.eat_word(word)),
            false => Some(OPERATIONS.len() - 1),
        };
        let unknown = || self.scanner.expected("`PSET`, `PRESET`, `AND`, `OR` or `XOR`");
        let operation = Operand::fixed(operation.ok_or_else(unknown)? as i64);
        Ok(Kind::WithArray(&gw::gw_put_sprite, vec![is_step, x, y, operation], array))
    }

    /// `"," name ["(" subscripts ")"]`
    fn sprite(&mut self, access: Access) -> Parsed<Variable> {
        self.scanner.expect(",")?;
        let mut array = self.bare_variable(true, access)?;
        if self.scanner.at("(") {
            array.subscripts = self.arguments()?;
        }
        Ok(array)
    }

    /// `[attribute "," colour]`
    fn palette(&mut self, start: Mark) -> Parsed<Kind> {
        match self.optional_operands()? {
            operands @ ([None, None] | [Some(_), Some(_)]) => {
                Ok(call(&gw::gw_palette, operands.map(Operand::optional)))
            }
            operands => {
                let error = self.scanner.expected("an attribute and a colour");
                let outcome = self.tolerate(error, faults::SYNTAX);
                self.push_sound_part(
                    Kind::Ignored(operands.into_iter().flatten().collect()),
                    start,
                );
                outcome
            }
        }
    }

    /// `name "(" subscripts ")"`
    fn palette_using(&mut self) -> Parsed<Kind> {
        let array = self.variable(Access::Read)?;
        match array.subscripts.is_empty() {
            true => self.tolerate(self.scanner.expected("`(`"), faults::SYNTAX),
            false => Ok(Kind::WithArray(&gw::gw_palette_using, Vec::new(), array)),
        }
    }
}
