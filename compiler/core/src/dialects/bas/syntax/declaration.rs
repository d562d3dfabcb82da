//! Statements that act at compile time, and remarks.

use super::Parser;
use super::ast::{Declaration, Kind, Name, Type};
use super::expression::STRING_RULES;
use crate::diagnostic::{Diagnostic, codes};
use crate::syntax::Parsed;
use crate::syntax::expression::Grammar;
use crate::syntax::line::{Access, TokenKind};

impl Parser<'_> {
    pub(super) fn remark(&mut self) -> Kind {
        self.scanner.take_rest(TokenKind::Comment);
        Kind::Remark
    }

    /// `"LOCAL" name {"," name}`
    pub(super) fn local(&mut self) -> Parsed<Kind> {
        let names = self.list(|parser| parser.scalar_name(Access::Declare))?;
        if self.at_parenthesis() {
            let error = self.scanner.expected("`,` or the end of the statement");
            return Err(error.note("arrays are always global").into());
        }
        Ok(Kind::Declaration(Declaration::Local(names)))
    }

    /// `("DEFINT" | "DEFDBL" | "DEFSTR") name-range {"," name-range}`
    pub(super) fn types(&mut self, ty: Type) -> Parsed<Kind> {
        let names = self.list(Self::name_range)?.concat();
        Ok(Kind::Declaration(Declaration::Types(ty, names)))
    }

    /// `name | letter "-" letter`
    fn name_range(&mut self) -> Parsed<Vec<Name>> {
        let first = self.scalar_name(Access::Declare)?;
        if !self.scanner.eat("-") {
            return Ok(vec![first]);
        }
        let last = self.scalar_name(Access::Declare)?;
        let span = first.span.to(last.span);
        match (first.text.as_bytes(), last.text.as_bytes()) {
            (&[first], &[last]) if first <= last => {
                let letters = (first..=last).map(|letter| char::from(letter).to_string());
                Ok(letters.map(|text| Name { text, span }).collect())
            }
            _ => Err(Diagnostic::error(&codes::SYN, "malformed range of names")
                .label(span, "expected two single letters in alphabetical order")
                .into()),
        }
    }

    /// `"IMAGE" (string | text)`
    pub(super) fn image(&mut self) -> Parsed<Kind> {
        let format = match self.scanner.rest() {
            text if text.starts_with('"') => self.scanner.string(STRING_RULES)?,
            text => {
                self.scanner.take(text.len(), TokenKind::Verbatim);
                text.to_owned()
            }
        };
        Ok(Kind::Declaration(Declaration::Image(format)))
    }

    /// `"DATA" datum {"," datum}`
    pub(super) fn data(&mut self) -> Parsed<Kind> {
        Ok(Kind::Declaration(Declaration::Data(self.list(Self::datum)?)))
    }

    /// `string | text`, whichever reaches further. Text runs to a comma or a colon.
    fn datum(&mut self) -> Parsed<String> {
        let (start, rest) = (self.scanner.mark(), self.scanner.rest());
        let backslash_colon = self.backslash_colon;
        let ends = |c| matches!(c, ',' | ':') || backslash_colon && c == '\\';
        let bare = self.scanner.peek_while(|c| !ends(c));
        if bare.starts_with('"') {
            self.scanner.string(STRING_RULES)?;
            let length = self.scanner.span_from(start).range().len();
            if length >= bare.len() {
                return Ok(rest[..length].to_owned());
            }
            self.scanner.reset(start);
        }
        self.scanner.take(bare.len(), TokenKind::Verbatim);
        Ok(bare.to_owned())
    }
}
