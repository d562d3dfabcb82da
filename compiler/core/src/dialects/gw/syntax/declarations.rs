//! `DEF`, `DEFINT`, `DIM`, `DATA` and the other statements that declare something.

use super::Parser;
use super::ast::{Definition, Expr, Function, Kind, Operand, Type};
use super::statement::call;
use crate::ir::routines::gw::{self, OMITTED};
use crate::syntax::Parsed;
use crate::syntax::ast::ExprKind;
use crate::syntax::expression::Grammar;
use crate::syntax::line::{Access, TokenKind};
use crate::syntax::scanner::Mark;

impl Parser<'_> {
    /// `"SEG" ["=" expression] | "USR" "=" expression | "FN" name ["(" names ")"] "=" expression`
    pub(super) fn def(&mut self) -> Parsed<Kind> {
        if self.scanner.eat_keyword("SEG") {
            let segment = self.scanner.eat("=").then(|| self.expression()).transpose()?;
            let segment = segment.map_or(Operand::fixed(OMITTED), Operand::Unsigned);
            return Ok(call(&gw::gw_def_seg, [segment]));
        }
        if let Some(word) = self.word().filter(|word| word.spelling == "USR") {
            let digit = self.scanner.rest()[word.length..].trim_start();
            let rest = digit.strip_prefix(|c: char| c.is_ascii_digit());
            let length = rest.map_or(word.length, |rest| self.scanner.rest().len() - rest.len());
            self.scanner.take(length, TokenKind::Verbatim);
            return Ok(Kind::Ignored(vec![self.assigned_value()?]));
        }
        let name = self.function_name()?;
        let mut parameters = Vec::new();
        if self.scanner.at("(") {
            let parameter = |parser: &mut Self| parser.bare_variable(false, Access::Set);
            parameters = self.parenthesized(|parser| parser.list(parameter))?;
        }
        Ok(Kind::Def(Definition { name, parameters, body: self.function_body()? }))
    }

    /// `"=" expression`. GW-BASIC reads it only when the function is called.
    fn function_body(&mut self) -> Parsed<Expr> {
        let start = self.scanner.mark();
        let body = self.assigned_value().and_then(|it| self.expect_statement_end().map(|()| it));
        body.or_else(|error| {
            let faulty = ExprKind::Apply(Function::Faulty(self.skip_fault(error)?), Vec::new());
            Ok(Expr::new(faulty, self.scanner.span_from(start)))
        })
    }

    /// `letter ["-" letter] {"," letter ["-" letter]}`
    pub(super) fn default_type(&mut self, ty: Type) -> Parsed<Kind> {
        let ranges = self.list(|parser| {
            let first = parser.letter()?;
            let last = if parser.scanner.eat("-") { parser.letter()? } else { first };
            Ok(first..=last)
        })?;
        Ok(Kind::DefaultType(ty, ranges.into_iter().flatten().fold(0, |bits, n| bits | 1 << n)))
    }

    /// Its position in the alphabet, from 0.
    fn letter(&mut self) -> Parsed<u8> {
        let Some(letter) = self.scanner.rest().bytes().next().filter(u8::is_ascii_alphabetic)
        else {
            return Err(self.scanner.expected("a letter"));
        };
        self.scanner.take(1, TokenKind::Verbatim);
        Ok(letter.to_ascii_uppercase() - b'A')
    }

    pub(super) fn dim(&mut self, start: Mark) -> Parsed<Kind> {
        self.list_statement(start, |parser| parser.variable(Access::Declare), Kind::Dim)
    }

    pub(super) fn erase(&mut self, start: Mark) -> Parsed<Kind> {
        self.list_statement(
            start,
            |parser| parser.bare_variable(true, Access::Declare),
            Kind::Erase,
        )
    }

    /// `"BASE" ("0" | "1")`
    pub(super) fn option_base(&mut self) -> Parsed<Kind> {
        self.expect_text("BASE")?;
        let base =
            ["0", "1"].iter().position(|digit| self.scanner.eat_as(digit, TokenKind::Number));
        let base = base.ok_or_else(|| self.scanner.expected("`0` or `1`"))?;
        Ok(Kind::OptionBase(base as i64))
    }

    /// `[name ["(" [expression] ")"] {"," name ["(" [expression] ")"]}]`
    pub(super) fn common(&mut self) -> Parsed<Kind> {
        if self.at_statement_end() {
            return Ok(Kind::Common(Vec::new()));
        }
        let names = self.list(|parser| {
            // The program before this one may have set it.
            let (start, access) = (parser.scanner.mark(), Access::Set);
            let variable = parser.bare_variable(false, access)?;
            let array = parser.scanner.eat("(") || parser.scanner.eat("[");
            if array {
                parser.scanner.reclassify(start, TokenKind::Variable { array, access });
                if !parser.scanner.at(")") && !parser.scanner.at("]") {
                    parser.list(Self::expression)?;
                }
                if !parser.scanner.eat("]") {
                    parser.scanner.expect(")")?;
                }
            }
            Ok((variable, array))
        });
        Ok(Kind::Common(names?))
    }

    /// The items end at a colon, and are separated by commas. Neither counts between quotes.
    pub(super) fn data(&mut self) -> Kind {
        let text = self.scanner.rest_verbatim();
        let (mut items, mut is_quoted) = (vec![String::new()], false);
        let mut length = text.len();
        for (position, character) in text.char_indices() {
            is_quoted ^= character == '"';
            match character {
                ':' if !is_quoted => {
                    length = position;
                    break;
                }
                ',' if !is_quoted => items.push(String::new()),
                _ => items.last_mut().into_iter().for_each(|item| item.push(character)),
            }
        }
        self.scanner.take_verbatim(length, TokenKind::Verbatim);
        Kind::Data(items)
    }
}
