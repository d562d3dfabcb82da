//! Statements that read and write.

use super::Parser;
use super::ast::{
    Channel, Command, Direction, Expr, ExprKind, Format, Io, Kind, Open, Place, PrintItem, Prompt,
};
use super::expression::STRING_RULES;
use crate::syntax::Parsed;
use crate::syntax::expression::Grammar;

/// The modes of the long form of `OPEN`, each with the letter that the short form has for it.
const MODES: &[(&str, &str)] = &[
    ("FOR INPUT", "I"),
    ("FOR OUTPUT", "O"),
    ("FOR APPEND", "A"),
    ("FOR RANDOM", "R"),
    ("FOR BINARY", "B"),
];

const ACCESSES: &[(&str, Direction)] = &[
    ("ACCESS READ WRITE", Direction::Both),
    ("ACCESS READ", Direction::Read),
    ("ACCESS WRITE", Direction::Write),
];

const LOCKS: &[(&str, Option<Direction>)] = &[
    ("SHARED", None),
    ("LOCK READ", Some(Direction::Read)),
    ("LOCK WRITE", Some(Direction::Write)),
];

impl Parser<'_> {
    /// `["#" expression [","]]`
    pub(super) fn channel(&mut self) -> Parsed<Channel> {
        if !self.scanner.eat("#") {
            return Ok(Channel::Console);
        }
        let number = self.expression()?;
        self.scanner.eat(",");
        Ok(Channel::Numbered(number))
    }

    /// `["#"] expression`
    pub(super) fn channel_number(&mut self) -> Parsed<Expr> {
        self.scanner.eat("#");
        self.expression()
    }

    /// `"PRINT" channel print-list`
    pub(super) fn print(&mut self) -> Parsed<Kind> {
        let channel = self.channel()?;
        self.print_to(channel)
    }

    /// `format {print-item}`
    pub(super) fn print_to(&mut self, channel: Channel) -> Parsed<Kind> {
        let format = self.format()?;
        let mut items = Vec::new();
        while !self.at_statement_end() {
            items.push(self.print_item()?);
        }
        Ok(Kind::Io(Io::Print { channel, format, items }))
    }

    /// `["USING" (line | expression) ";"]`
    pub(super) fn format(&mut self) -> Parsed<Option<Format>> {
        if !self.eat_word("USING") {
            return Ok(None);
        }
        let format = match self.at_digit() {
            true => Format::Image(self.scanner.line_reference()?),
            false => Format::Text(self.expression()?),
        };
        self.scanner.expect(";")?;
        Ok(Some(format))
    }

    /// `"," | ";" | ("TAB" | "SPC") "(" expression ")" | expression`
    fn print_item(&mut self) -> Parsed<PrintItem> {
        Ok(if self.scanner.eat(",") {
            PrintItem::Comma
        } else if self.scanner.eat(";") {
            PrintItem::Semicolon
        } else if self.eat_function_word("TAB") {
            PrintItem::Tab(self.parenthesized(Self::expression)?)
        } else if self.eat_function_word("SPC") {
            PrintItem::Spc(self.parenthesized(Self::expression)?)
        } else {
            PrintItem::Value(self.expression()?)
        })
    }

    /// `"WRITE" channel {expression | "," | ";"}`
    pub(super) fn write(&mut self) -> Parsed<Kind> {
        let channel = self.channel()?;
        let mut values = Vec::new();
        while !self.at_statement_end() {
            if !self.scanner.eat(",") && !self.scanner.eat(";") {
                values.push(self.expression()?);
            }
        }
        Ok(Kind::Io(Io::Write(channel, values)))
    }

    /// `"INPUT" channel prompt variable {"," variable}`
    pub(super) fn input(&mut self) -> Parsed<Kind> {
        Ok(Kind::Io(Io::Input {
            channel: self.channel()?,
            prompt: self.prompt()?,
            targets: self.list(Self::target)?,
        }))
    }

    /// `"LINE INPUT" channel prompt variable`
    pub(super) fn line_input(&mut self) -> Parsed<Kind> {
        Ok(Kind::Io(Io::LineInput {
            channel: self.channel()?,
            prompt: Prompt { question_mark: false, ..self.prompt()? },
            target: self.target()?,
        }))
    }

    /// `[";"] [string [";" | "," | ":"]]`
    fn prompt(&mut self) -> Parsed<Prompt> {
        let mut prompt =
            Prompt { text: String::new(), question_mark: true, same_line: self.scanner.eat(";") };
        if self.scanner.at("\"") {
            prompt.text = self.scanner.string(STRING_RULES)?;
            let sign = [";", ",", ":"].into_iter().find(|sign| self.scanner.eat(sign));
            prompt.question_mark = sign == Some(";");
        }
        Ok(prompt)
    }

    /// `"READ" variable {"," variable}`
    pub(super) fn read(&mut self) -> Parsed<Kind> {
        Ok(Kind::Io(Io::Read(self.list(Self::target)?)))
    }

    /// `"RESTORE" [line]`
    pub(super) fn restore(&mut self) -> Parsed<Kind> {
        let line = self.unless_at_end(|parser| parser.scanner.line_reference())?;
        Ok(Kind::Io(Io::Restore(line)))
    }

    /// `("LIST" | "LLIST") [bound] [("-" | ",") [bound]]`
    pub(super) fn listing(&mut self, channel: Channel) -> Parsed<Kind> {
        let first = match self.scanner.peek() {
            Some('-' | ',') => None,
            _ => self.unless_at_end(Self::bound)?,
        };
        let last = match self.scanner.eat("-") || self.scanner.eat(",") {
            true => self.unless_at_end(Self::bound)?,
            false => first.clone(),
        };
        Ok(Kind::Io(Io::List { channel, first, last }))
    }

    /// `digits | expression`, so that `10-20` is a range and not a difference.
    fn bound(&mut self) -> Parsed<Expr> {
        match self.at_digit() {
            true => self.primary(),
            false => self.expression(),
        }
    }

    /// `"OPEN" expression (short-open | long-open)`
    pub(super) fn open(&mut self) -> Parsed<Kind> {
        let first = self.expression()?;
        let open = match self.scanner.eat(",") {
            true => self.short_open(first)?,
            false => self.long_open(first)?,
        };
        Ok(Kind::Io(Io::Open(Box::new(open))))
    }

    /// `"," channel-number "," expression ["," expression]`
    fn short_open(&mut self, mode: Expr) -> Parsed<Open> {
        let channel = self.channel_number()?;
        self.scanner.expect(",")?;
        Ok(Open {
            mode,
            channel,
            file: self.expression()?,
            record_length: self.next_operand()?,
            access: Direction::Both,
            lock: None,
        })
    }

    /// `[mode] [access] [lock] "AS" ["FILE"] channel-number ["LEN" "=" expression]`
    fn long_open(&mut self, file: Expr) -> Parsed<Open> {
        let letter = self.eat_choice(MODES).unwrap_or("R");
        let access = self.eat_choice(ACCESSES).unwrap_or(Direction::Both);
        let lock = self.eat_choice(LOCKS).flatten();
        self.expect_word("AS")?;
        let before_file = self.scanner.mark();
        if self.eat_word("FILE") && (self.at_statement_end() || self.at_word("LEN")) {
            // It was a variable that holds the channel.
            self.scanner.reset(before_file);
        }
        let channel = self.channel_number()?;
        let record_length = self.eat_word("LEN").then(|| {
            self.scanner.expect("=")?;
            self.expression()
        });
        Ok(Open {
            mode: Expr::new(ExprKind::String(letter.to_owned()), file.span),
            file,
            channel,
            record_length: record_length.transpose()?,
            access,
            lock,
        })
    }

    /// `"FIELD" channel-number "," field {"," field}`, where a field is `expression "AS" variable`.
    pub(super) fn field(&mut self) -> Parsed<Kind> {
        let channel = self.channel_number()?;
        self.scanner.expect(",")?;
        let fields = self.list(|parser| {
            let width = parser.expression()?;
            parser.expect_word("AS")?;
            Ok((width, parser.target()?))
        })?;
        Ok(Kind::Io(Io::Field(channel, fields)))
    }

    /// `"GET" place ["," variable]`
    pub(super) fn get(&mut self) -> Parsed<Kind> {
        let place = self.place()?;
        Ok(match self.scanner.eat(",") {
            true => Kind::Io(Io::Get(place, self.target()?)),
            false => record_command(Command::GetRecord, place),
        })
    }

    /// `"PUT" place ["," expression]`
    pub(super) fn put(&mut self) -> Parsed<Kind> {
        let place = self.place()?;
        Ok(match self.next_operand()? {
            Some(value) => Kind::Io(Io::Put(place, value)),
            None => record_command(Command::PutRecord, place),
        })
    }

    /// `channel-number ["," [expression]]`
    fn place(&mut self) -> Parsed<Place> {
        let channel = self.channel_number()?;
        let has_position = self.scanner.eat(",") && !self.scanner.at(",");
        let position = has_position.then(|| self.expression()).transpose()?;
        Ok(Place { channel, position })
    }
}

fn record_command(command: Command, place: Place) -> Kind {
    Kind::Command(command, vec![Some(place.channel), place.position])
}
