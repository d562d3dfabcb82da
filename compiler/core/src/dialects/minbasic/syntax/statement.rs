//! The commands of MINBASIC.

use super::ast::{CountingLoop, Definition, Expr, Kind, Variable};
use super::parser::Parser;
use crate::diagnostic::{Diagnostic, codes};
use crate::source::Span;
use crate::syntax::Parsed;
use crate::syntax::ast::{ExprKind, UnaryOp};
use crate::syntax::expression::Grammar;
use crate::syntax::line::{Access, TokenKind};

/// Reads what follows a command's keyword.
type Rule = fn(&mut Parser) -> Parsed<Kind>;

const COMMANDS: &[(&str, Rule)] = &[
    ("LET", |p| p.list(Parser::assignment).map(Kind::Let)),
    ("IF", |p| p.conditional()),
    ("PRINT", |p| p.print()),
    ("REM", |p| p.remark()),
    ("CLEAR", |_| Ok(Kind::Clear)),
    ("CLOSE", |p| p.device().map(Kind::Close)),
    ("DATA", |p| p.list(Parser::datum).map(Kind::Data)),
    ("DEF", |p| p.definition()),
    ("DIM", |p| p.list(Parser::dimension).map(Kind::Dim)),
    ("ELSE", |_| Ok(Kind::Else)),
    ("END", |_| Ok(Kind::End)),
    ("ENDIF", |_| Ok(Kind::EndIf)),
    ("ENDLOC", |_| Ok(Kind::EndLoc)),
    ("ERASE", |p| p.expression().map(Kind::Erase)),
    ("EXIT", |_| Ok(Kind::Exit)),
    ("FILES", |_| Ok(Kind::Files)),
    ("FOR", |p| p.counting_loop()),
    ("GOSUB", |p| p.call().map(Kind::Gosub)),
    ("GOTO", |p| p.line_id().map(Kind::Goto)),
    ("INPUT", |p| p.input()),
    ("IOCTL", |p| p.pair(Parser::device).map(Kind::Ioctl)),
    ("LABEL", |p| p.label().map(Kind::Label)),
    ("LIST", |p| p.line_range().map(Kind::List)),
    ("LOCAL", |p| p.list(Parser::local).map(Kind::Local)),
    ("NEW", |_| Ok(Kind::Quit)),
    ("NEXT", |p| p.next()),
    ("ON", |p| p.computed_goto()),
    ("OPEN", |p| p.pair(Parser::device).map(Kind::Open)),
    ("POKE", |p| p.pair(Parser::expression).map(Kind::Poke)),
    ("READ", |p| p.variable_list().map(Kind::Read)),
    ("REPEAT", |_| Ok(Kind::Repeat)),
    ("RESTORE", |p| p.optional(Parser::line_id).map(Kind::Restore)),
    ("RETURN", |p| p.optional(Parser::expression).map(Kind::Return)),
    ("SAVE", |p| p.device().map(Kind::Save)),
    ("STOP", |_| Ok(Kind::Stop)),
    ("SYSTEM", |_| Ok(Kind::Quit)),
    ("TROFF", |_| Ok(Kind::Trace(false))),
    ("TRON", |_| Ok(Kind::Trace(true))),
    ("UNTIL", |p| p.expression().map(Kind::Until)),
    ("WEND", |_| Ok(Kind::Wend)),
    ("WHILE", |p| p.expression().map(Kind::While)),
];

const INTERACTIVE_COMMANDS: [&str; 12] =
    ["COPY", "DEL", "ED", "INS", "LOAD", "MOVE", "RENUM", "RUN", "SEARCH", "/", "<", ">"];

impl Parser<'_> {
    fn command_ahead(&self) -> Option<&'static (&'static str, Rule)> {
        let word = self.word();
        let mut commands = COMMANDS.iter();
        commands.find(|(keyword, _)| keyword.eq_ignore_ascii_case(word))
    }

    pub fn at_command(&self) -> bool {
        self.command_ahead().is_some()
    }

    pub fn command(&mut self) -> Parsed<Kind> {
        if self.scanner.eat_as("?", TokenKind::Keyword("PRINT")) {
            return self.print();
        }
        let Some(&(keyword, rule)) = self.command_ahead() else {
            return self.interactive_command();
        };
        let span = self.scanner.next_span();
        self.scanner.eat_keyword(keyword);
        if matches!(keyword, "ELSE" | "ENDIF" | "WHILE" | "WEND") {
            self.require_line_start(keyword, span)?;
        }
        if keyword == "DEF" {
            self.require_program(keyword, span)?;
        }
        rule(self)
    }

    fn interactive_command(&mut self) -> Parsed<Kind> {
        let word = match self.word() {
            "" => self.scanner.next_word(),
            word => word,
        };
        let mut commands = INTERACTIVE_COMMANDS.into_iter();
        let Some(command) = commands.find(|command| command.eq_ignore_ascii_case(word)) else {
            return Err(self.unknown_command());
        };
        self.scanner.eat_keyword(command);
        self.scanner.take_rest(TokenKind::Verbatim);
        Ok(Kind::Interactive(command))
    }

    fn unknown_command(&self) -> Box<Diagnostic> {
        let word = self.word().to_ascii_uppercase();
        let mut keywords = COMMANDS.iter().map(|command| command.0);
        match (word.len(), keywords.rfind(|each| word.starts_with(each))) {
            (0, _) => self.scanner.expected("a statement"),
            (1, _) => {
                let error = self.scanner.expected("a statement");
                error.help("an assignment starts with `LET`").into()
            }
            (_, keyword) => {
                let message = format!("`{word}` is not a statement of MINBASIC");
                let mut error = self.error(message, "unknown statement");
                error.help = keyword.map(|keyword| format!("put a blank after `{keyword}`"));
                error.into()
            }
        }
    }

    fn require_program(&self, what: &str, span: Span) -> Parsed<()> {
        if !self.direct {
            return Ok(());
        }
        let error = Diagnostic::error(&codes::SYN, format!("`{what}` works only in a program"))
            .label(span, "in a direct command")
            .help("give the line a number");
        Err(error.into())
    }

    fn require_line_start(&self, what: &str, span: Span) -> Parsed<()> {
        self.require_program(what, span)?;
        if self.statements.is_empty() {
            return Ok(());
        }
        let error = Diagnostic::error(&codes::SYN, format!("`{what}` must start its line"))
            .label(span, "another statement comes before this")
            .help("give it a line of its own");
        Err(error.into())
    }

    fn optional<T>(&mut self, rule: fn(&mut Self) -> Parsed<T>) -> Parsed<Option<T>> {
        (!self.at_statement_end()).then(|| rule(self)).transpose()
    }

    /// `first "," expression`
    fn pair(&mut self, first: fn(&mut Self) -> Parsed<Expr>) -> Parsed<Box<[Expr; 2]>> {
        let first = first(self)?;
        self.scanner.expect(",")?;
        Ok(Box::new([first, self.expression()?]))
    }

    /// `"#" primary`
    fn device(&mut self) -> Parsed<Expr> {
        self.scanner.expect("#")?;
        self.primary()
    }

    /// Whether a list follows the device of `PRINT` or `INPUT`. Its comma may be left out.
    fn list_follows(&mut self) -> bool {
        self.scanner.eat(",") || !self.at_statement_end()
    }

    /// `variable "=" expression`
    fn assignment(&mut self) -> Parsed<(Variable, Expr)> {
        let variable = self.variable(Access::Set)?;
        self.scanner.expect("=")?;
        Ok((variable, self.expression()?))
    }

    /// `variable {"," variable}`
    fn variable_list(&mut self) -> Parsed<Vec<Variable>> {
        self.list(|parser| parser.variable(Access::Set))
    }

    /// `expression ["THEN"]`
    fn conditional(&mut self) -> Parsed<Kind> {
        let condition = self.expression()?;
        let (before, then) = (self.scanner.mark(), self.scanner.next_span());
        if !self.eat_keyword("THEN") {
            return Ok(Kind::If(condition));
        }
        if !self.at_statement_end() {
            let error = self.scanner.expected("the end of the line");
            // What follows is not to be taken for a statement of its own.
            self.scanner.reset(before);
            let error = error.label(then, "this opens a block that `ENDIF` closes");
            return Err(error.help("an `IF` on one line has no `THEN`").into());
        }
        self.require_line_start("IF ... THEN", then)?;
        Ok(Kind::IfThen(condition))
    }

    /// `[device [","]] {expression ("," | ";")} [expression] | device`
    fn print(&mut self) -> Parsed<Kind> {
        let device = match self.scanner.at("#").then(|| self.device()).transpose()? {
            Some(device) if !self.list_follows() => return Ok(Kind::Redirect(device)),
            device => device,
        };
        let mut items = Vec::new();
        while !self.at_statement_end() {
            let item = self.expression()?;
            if self.scanner.eat(",") {
                items.push((item, "\t"));
            } else if self.scanner.eat(";") {
                items.push((item, ""));
            } else {
                items.push((item, "\n"));
                break;
            }
        }
        if items.is_empty() {
            let nothing = ExprKind::String(String::new());
            items.push((Expr::new(nothing, self.scanner.next_span()), "\n"));
        }
        Ok(Kind::Print(device, items))
    }

    /// `[device [","]] variable-list | device`
    fn input(&mut self) -> Parsed<Kind> {
        let device = self.scanner.at("#").then(|| self.device()).transpose()?;
        if device.is_some() && !self.list_follows() {
            return Ok(Kind::Input(device, Vec::new()));
        }
        if let Some('\'' | '"') = self.scanner.peek() {
            let error = self.scanner.expected("a variable");
            return Err(error.help("write the prompt with `PRINT` first").into());
        }
        Ok(Kind::Input(device, self.variable_list()?))
    }

    fn remark(&mut self) -> Parsed<Kind> {
        self.scanner.take_rest(TokenKind::Comment);
        Ok(Kind::Remark)
    }

    /// `["-"] number | string`
    fn datum(&mut self) -> Parsed<Expr> {
        let start = self.scanner.mark();
        if !self.scanner.eat_as("-", TokenKind::Prefix) {
            return self.literal();
        }
        let negation = ExprKind::Unary(UnaryOp::Negate, Box::new(self.literal()?));
        Ok(Expr::new(negation, self.scanner.span_from(start)))
    }

    /// `function-name "(" scalar ")" "=" expression`
    fn definition(&mut self) -> Parsed<Kind> {
        let name = self.function_name()?;
        let parameter = self.parenthesized(|parser| parser.scalar(Access::Set))?;
        self.scanner.expect("=")?;
        let body = self.expression()?;
        Ok(Kind::Def(Box::new(Definition { name, parameter, body })))
    }

    /// `scalar "(" expression ")"`
    fn dimension(&mut self) -> Parsed<Variable> {
        let variable = self.variable(Access::Declare)?;
        match variable.subscripts.is_empty() {
            true => Err(self.scanner.expected("`(` and a length")),
            false => Ok(variable),
        }
    }

    /// `assignment "TO" expression ["STEP" expression]`
    fn counting_loop(&mut self) -> Parsed<Kind> {
        let (counter, start) = self.assignment()?;
        self.expect_keyword("TO")?;
        let limit = self.expression()?;
        let step = self.eat_keyword("STEP").then(|| self.expression());
        Ok(Kind::For(Box::new(CountingLoop {
            counter,
            bounds: [start, limit],
            step: step.transpose()?,
        })))
    }

    fn next(&mut self) -> Parsed<Kind> {
        if self.word().len() == 1 {
            let error = self.scanner.expected("`:` or the end of the line");
            return Err(error.help("`NEXT` takes no variable in MINBASIC").into());
        }
        Ok(Kind::Next)
    }

    /// `expression "GOTO" line-id {"," line-id}`
    fn computed_goto(&mut self) -> Parsed<Kind> {
        let choice = self.expression()?;
        self.expect_keyword("GOTO")?;
        Ok(Kind::On(choice, self.list(Self::line_id)?))
    }

    /// `[expression ["," expression]]`
    fn line_range(&mut self) -> Parsed<Vec<Expr>> {
        let mut bounds = Vec::from_iter(self.optional(Self::expression)?);
        if self.scanner.eat(",") {
            bounds.push(self.expression()?);
        }
        Ok(bounds)
    }
}
