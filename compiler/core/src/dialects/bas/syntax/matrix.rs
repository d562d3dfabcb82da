//! The `MAT` statements.

use super::Parser;
use super::ast::{Filling, Kind, Matrix, MatrixValue, Name, Variable};
use crate::diagnostic::{Diagnostic, codes};
use crate::syntax::Parsed;
use crate::syntax::expression::Grammar;
use crate::syntax::line::{Access, TokenKind};

const FILLINGS: [(&str, Filling); 3] =
    [("CON", Filling::Ones), ("IDN", Filling::Identity), ("ZER", Filling::Zeros)];

impl Parser<'_> {
    /// `"MAT" name "=" (("CON" | "IDN" | "ZER") dimensions | matrix-value)`
    pub(super) fn matrix_assignment(&mut self) -> Parsed<Kind> {
        let target = self.array_name(Access::Set)?;
        self.scanner.expect("=")?;
        let mut fillings = FILLINGS.into_iter();
        let matrix = match fillings.find(|(word, _)| self.eat_function_word(word)) {
            Some((_, filling)) => Matrix::Fill(self.dimensions(target)?, filling),
            None => Matrix::Assign(target, self.matrix_value()?),
        };
        Ok(Kind::Matrix(matrix))
    }

    /// `("INV" | "TRN") "(" name ")" | "(" expression ")" "*" name | name [operator name]`
    fn matrix_value(&mut self) -> Parsed<MatrixValue> {
        if self.eat_function_word("INV") {
            return self.parenthesized(Self::matrix).map(MatrixValue::Inverse);
        }
        if self.eat_function_word("TRN") {
            return self.parenthesized(Self::matrix).map(MatrixValue::Transpose);
        }
        if self.at_parenthesis() {
            let factor = self.parenthesized(Self::expression)?;
            if !self.scanner.eat_as("*", TokenKind::Infix) {
                return Err(self.scanner.expected("`*`"));
            }
            return Ok(MatrixValue::Scaled(factor, self.matrix()?));
        }
        let left = self.matrix()?;
        let operation = match self.scanner.peek() {
            Some('+') => MatrixValue::Sum,
            Some('-') => MatrixValue::Difference,
            Some('*') => MatrixValue::Product,
            _ => return Ok(MatrixValue::Copy(left)),
        };
        self.scanner.take(1, TokenKind::Infix);
        Ok(operation(left, self.matrix()?))
    }

    fn matrix(&mut self) -> Parsed<Name> {
        self.array_name(Access::Read)
    }

    /// `["(" expression ["," expression] ")"]`
    fn dimensions(&mut self, name: Name) -> Parsed<Variable> {
        let subscripts = match self.at_parenthesis() {
            true => self.arguments()?,
            false => Vec::new(),
        };
        if let Some(third) = subscripts.get(2) {
            let error = Diagnostic::error(&codes::SYN, "a matrix has one or two dimensions");
            return Err(error.label(third.span, "one too many").into());
        }
        Ok(Variable { name: name.text, subscripts, span: name.span })
    }

    /// `name dimensions`
    fn matrix_target(&mut self) -> Parsed<Variable> {
        let name = self.array_name(Access::Set)?;
        self.dimensions(name)
    }

    /// `"MAT INPUT" channel matrix-target {"," matrix-target}`
    pub(super) fn matrix_input(&mut self) -> Parsed<Kind> {
        let channel = self.channel()?;
        let targets = self.list(Self::matrix_target)?;
        Ok(Kind::Matrix(Matrix::Input(channel, targets)))
    }

    /// `"MAT READ" matrix-target {"," matrix-target}`
    pub(super) fn matrix_read(&mut self) -> Parsed<Kind> {
        Ok(Kind::Matrix(Matrix::Read(self.list(Self::matrix_target)?)))
    }

    /// `"MAT REDIM" dimensioned {"," dimensioned}`
    pub(super) fn matrix_redim(&mut self) -> Parsed<Kind> {
        let targets = self.list(|parser| {
            let target = parser.matrix_target()?;
            match target.subscripts.is_empty() {
                true => Err(parser.scanner.expected("`(` and the dimensions")),
                false => Ok(target),
            }
        })?;
        Ok(Kind::Matrix(Matrix::Redim(targets)))
    }

    /// `"MAT PRINT" channel format matrix-list`
    pub(super) fn matrix_print(&mut self) -> Parsed<Kind> {
        Ok(Kind::Matrix(Matrix::Print {
            channel: self.channel()?,
            format: self.format()?,
            matrices: self.matrix_list()?,
        }))
    }

    /// `"MAT WRITE" channel matrix-list`
    pub(super) fn matrix_write(&mut self) -> Parsed<Kind> {
        let channel = self.channel()?;
        let names = self.matrix_list()?.into_iter().map(|(name, _)| name);
        Ok(Kind::Matrix(Matrix::Write(channel, names.collect())))
    }

    /// `name {("," | ";") name} ["," | ";"]`, and for each whether no semicolon follows it.
    fn matrix_list(&mut self) -> Parsed<Vec<(Name, bool)>> {
        let mut matrices = Vec::new();
        loop {
            let name = self.matrix()?;
            let packed = self.scanner.eat(";");
            matrices.push((name, !packed));
            if !(packed || self.scanner.eat(",")) || self.at_statement_end() {
                return Ok(matrices);
            }
        }
    }
}
