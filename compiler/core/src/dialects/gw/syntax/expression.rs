//! Expressions and variables.

use super::ast::{Expr, Function, Variable};
use super::{Parser, number, words};
use crate::diagnostic::{Diagnostic, codes};
use crate::dialects::gw::GW;
use crate::dialects::gw::lower::builtins;
use crate::ir::routines::gw::faults;
use crate::syntax::Parsed;
use crate::syntax::ast::{BinaryOp, ExprKind, Relation, UnaryOp};
use crate::syntax::expression::{Grammar, Operator};
use crate::syntax::line::{Access, TokenKind};
use crate::syntax::scanner::{Scanner, StringRules};

impl<'a> Grammar<'a> for Parser<'a> {
    type Function = Function;

    const PREFIX: &'static [Operator<UnaryOp>] =
        &[("-", 13, UnaryOp::Negate), ("+", 13, UnaryOp::Plus), ("NOT", 6, UnaryOp::Not)];

    const INFIX: &'static [Operator<BinaryOp>] = &[
        ("^", 14, BinaryOp::Power),
        ("*", 12, BinaryOp::Multiply),
        ("/", 12, BinaryOp::Divide),
        ("\\", 11, BinaryOp::IntegerDivide),
        ("MOD", 10, BinaryOp::Modulo),
        ("+", 9, BinaryOp::Add),
        ("-", 9, BinaryOp::Subtract),
        ("<=", 7, BinaryOp::Compare(Relation::LessOrEqual)),
        ("=<", 7, BinaryOp::Compare(Relation::LessOrEqual)),
        (">=", 7, BinaryOp::Compare(Relation::GreaterOrEqual)),
        ("=>", 7, BinaryOp::Compare(Relation::GreaterOrEqual)),
        ("<>", 7, BinaryOp::Compare(Relation::NotEqual)),
        ("><", 7, BinaryOp::Compare(Relation::NotEqual)),
        ("=", 7, BinaryOp::Compare(Relation::Equal)),
        ("<", 7, BinaryOp::Compare(Relation::Less)),
        (">", 7, BinaryOp::Compare(Relation::Greater)),
        ("AND", 5, BinaryOp::And),
        ("OR", 4, BinaryOp::Or),
        ("XOR", 3, BinaryOp::Xor),
        ("EQV", 2, BinaryOp::Eqv),
        ("IMP", 1, BinaryOp::Imp),
    ];

    const SPACED_RELATIONS: bool = true;

    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    fn admits_operator(&mut self, spelling: &'static str) -> Parsed<bool> {
        Ok(!spelling.starts_with(char::is_alphabetic) || self.at_word(spelling))
    }

    fn primary(&mut self) -> Parsed<Expr> {
        let start = self.scanner.mark();
        if self.at_statement_end() {
            self.fault = faults::MISSING_OPERAND;
        }
        let kind = match (self.scanner.peek(), self.word()) {
            (Some('"'), _) => ExprKind::String(self.string()?),
            (Some('('), _) => self.parenthesized(Self::expression)?.kind,
            (Some('0'..='9' | '.' | '&'), _) => self.number()?,
            (_, Some(word)) if word.spelling == "FN" => {
                let function = Function::Defined(self.function_name()?);
                let arguments = if self.scanner.at("(") { self.arguments()? } else { Vec::new() };
                ExprKind::Apply(function, arguments)
            }
            (_, Some(word)) => self.builtin(word)?,
            (Some('A'..='Z' | 'a'..='z'), _) => ExprKind::Variable(self.variable(Access::Read)?),
            _ => return Err(self.scanner.expected("an expression")),
        };
        Ok(Expr::new(kind, self.scanner.span_from(start)))
    }
}

impl Parser<'_> {
    /// An expression, unless a comma or the end of the statement comes next.
    pub(super) fn optional_expression(&mut self) -> Parsed<Option<Expr>> {
        let is_left_out = self.at_statement_end() || self.scanner.at(",");
        (!is_left_out).then(|| self.expression()).transpose()
    }

    /// `"," expression`
    pub(super) fn next_expression(&mut self) -> Parsed<Expr> {
        self.scanner.expect(",")?;
        self.expression()
    }

    /// `["," expression]`
    pub(super) fn further_expression(&mut self) -> Parsed<Option<Expr>> {
        self.scanner.eat(",").then(|| self.expression()).transpose()
    }

    /// `[expression] {"," [expression]}`, up to `most` of them
    pub(super) fn optional_expressions(&mut self, most: usize) -> Parsed<Vec<Option<Expr>>> {
        let mut found = vec![self.optional_expression()?];
        while found.len() < most && self.scanner.eat(",") {
            found.push(self.optional_expression()?);
        }
        found.resize(most, None);
        Ok(found)
    }

    /// The same, as an array.
    pub(super) fn optional_operands<const N: usize>(&mut self) -> Parsed<[Option<Expr>; N]> {
        let mut found = self.optional_expressions(N)?;
        Ok(std::array::from_fn(|position| found[position].take()))
    }

    /// `{"," [expression]}`, up to `N` of them
    pub(super) fn options<const N: usize>(&mut self) -> Parsed<[Option<Expr>; N]> {
        if self.scanner.eat(",") { self.optional_operands() } else { Ok([const { None }; N]) }
    }

    pub(super) fn string(&mut self) -> Parsed<String> {
        self.scanner.string(StringRules { doubled_quotes: false, open_ended: true })
    }

    fn number(&mut self) -> Parsed<ExprKind<Function>> {
        let rest = self.scanner.rest();
        let (number, length) = number::number_at(rest);
        let span = self.scanner.take(length, TokenKind::Number);
        if self.follows_erl(rest) && !can_be_line(&rest[..length]) {
            let error =
                Diagnostic::error(&codes::SYN, "a number after `ERL` must be a line number");
            let error = error.label(span, "no line can have this").help("write it before `ERL`");
            return self.tolerate(error.into(), faults::SYNTAX);
        }
        let too_large = || Diagnostic::error(&codes::SYN, "number too large");
        number.ok_or_else(|| too_large().label(span, "more than 16 bits").into())
    }

    /// Whether only signs and numbers stand between an `ERL` and the `rest` of the line. GW-BASIC stores
    /// the numbers there as lines, so that `RENUM` finds them.
    fn follows_erl(&self, rest: &str) -> bool {
        let between = self.after_erl.and_then(|after| after.strip_suffix(rest));
        between.is_some_and(|text| !text.contains(|c: char| c.is_alphabetic() || ":\"".contains(c)))
    }

    /// `name ["(" ["#"] expression {"," ["#"] expression} ")"]`
    fn builtin(&mut self, word: words::Word) -> Parsed<ExprKind<Function>> {
        // In `INPUT $(1)` the dollar sign stands apart.
        let rest = self.scanner.rest();
        let after_dollar = rest[word.length..].trim_start().strip_prefix('$');
        let apart = after_dollar.and_then(|after| {
            Some((builtins::find(&format!("{}$", word.spelling))?, rest.len() - after.len()))
        });
        let Some((builtin, length)) =
            apart.or(builtins::find(word.spelling).zip(Some(word.length)))
        else {
            return Err(self.scanner.expected("an expression"));
        };
        let start = self.scanner.mark();
        self.scanner.take(length, TokenKind::Builtin(builtin.name));
        if builtin.name == "ERL" {
            self.after_erl = Some(self.scanner.rest());
        }
        let mut arguments = Vec::new();
        if builtin.parameters(0).is_none() || (builtin.takes_arguments() && self.scanner.at("(")) {
            let mut positions = 0..;
            let mut argument = |it: &mut Self| match positions.next() == builtin.file_position() {
                true => it.file_number(),
                false => it.expression(),
            };
            arguments = self.parenthesized(|parser| parser.list(&mut argument))?;
        }
        if builtin.parameters(arguments.len()).is_none() {
            let message = format!("wrong number of arguments for `{}`", builtin.name);
            let label = format!("this has {}", arguments.len());
            let error = Diagnostic::error(&codes::SYN, message);
            return Err(error.label(self.scanner.span_from(start), label).into());
        }
        Ok(ExprKind::Apply(Function::Builtin(builtin), arguments))
    }

    /// `["#"] expression`
    pub(super) fn file_number(&mut self) -> Parsed<Expr> {
        self.scanner.eat("#");
        self.expression()
    }

    /// `"FN" name`
    pub(super) fn function_name(&mut self) -> Parsed<String> {
        self.expect_word("FN")?;
        self.name("the name of a function", TokenKind::Function)
    }

    /// `name [("(" | "[") expression {"," expression} (")" | "]")]`
    pub(super) fn variable(&mut self, access: Access) -> Parsed<Variable> {
        let start = self.scanner.mark();
        let mut variable = self.bare_variable(false, access)?;
        if self.scanner.eat("(") || self.scanner.eat("[") {
            self.scanner.reclassify(start, TokenKind::Variable { array: true, access });
            variable.subscripts = self.list(Self::expression)?;
            if !self.scanner.eat("]") {
                self.scanner.expect(")")?;
            }
            variable.span = self.scanner.span_from(start);
        }
        Ok(variable)
    }

    /// A variable that is assigned.
    pub(super) fn target(&mut self) -> Parsed<Variable> {
        self.variable(Access::Set)
    }

    /// The name of a scalar or of a whole array.
    pub(super) fn bare_variable(&mut self, array: bool, access: Access) -> Parsed<Variable> {
        if self.word().is_some() {
            return Err(self.scanner.expected("a variable"));
        }
        let start = self.scanner.mark();
        let name = self.name("a variable", TokenKind::Variable { array, access })?;
        Ok(Variable { name, subscripts: Vec::new(), span: self.scanner.span_from(start) })
    }

    /// `letter {letter | digit | "."} ["%" | "!" | "#" | "$"]`
    fn name(&mut self, what: &str, kind: TokenKind) -> Parsed<String> {
        let rest = self.scanner.rest();
        let stem = words::name_at(rest);
        if stem.is_empty() {
            return Err(self.scanner.expected(what));
        }
        let suffix = rest[stem.len()..].chars().next().filter(|&c| "%!#$".contains(c));
        self.scanner.take(stem.len() + usize::from(suffix.is_some()), kind);
        let mut name = stem[..stem.len().min(words::SIGNIFICANT)].to_ascii_uppercase();
        name.extend(suffix);
        Ok(name)
    }
}

/// Whether the editor would take all of `number` for a line, or none of it.
fn can_be_line(number: &str) -> bool {
    let line = number.replace(' ', "").parse::<u32>();
    number.starts_with(['&', '.']) || line.is_ok_and(|line| line <= GW.highest_line)
}
