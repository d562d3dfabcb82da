//! `DRAW` and its macro language.

use std::mem::take;

use super::super::errors::faults;
use super::super::macros::{Language, Reader, Step};
use super::Canvas;
use crate::error::Result;
use crate::host::math::{cos_f64, sin_f64};
use crate::kit::picture::brush::Dashes;
use crate::kit::picture::flood::Flood;
use crate::kit::picture::{Point, nearest};
use crate::runtime::Runtime;

routines! {
    fails gw_draw(commands: Str);
}

const LANGUAGE: Language = Language { name: "DRAW", obey, finish: |_| Ok(()) };

const LONGEST_MOVE: i64 = 99_999;
const HIGHEST_COORDINATE: i64 = 9999;
/// The scale at which a step is one pixel.
const PLAIN_SCALE: i64 = 4;

/// What one command leaves to the next, besides the position and the colour.
pub(super) struct Turtle {
    scale: i64,
    /// In degrees anticlockwise.
    angle: i64,
    /// By `B` and `N`, for the next move.
    is_blind: bool,
    returns: bool,
}

impl Default for Turtle {
    fn default() -> Self {
        Self { scale: PLAIN_SCALE, angle: 0, is_blind: false, returns: false }
    }
}

enum Command {
    /// By so many steps, which are scaled and turned.
    MoveBy(Point),
    MoveTo(Point),
    Blind,
    Return,
    Color(i64),
    Scale(i64),
    Angle(i64),
    Paint {
        color: i64,
        border: i64,
    },
}

fn direction(letter: u8) -> Option<(i64, i64)> {
    let directions = [(0, -1), (0, 1), (-1, 0), (1, 0), (1, -1), (1, 1), (-1, 1), (-1, -1)];
    b"UDLREFGH".iter().position(|&it| it == letter).map(|position| directions[position])
}

fn read(letter: u8, reader: &mut Reader) -> Step<Command> {
    let number_or_zero = |reader: &mut Reader, range| match reader.eat(b';') {
        true => Ok(0),
        false => reader.number(range),
    };
    let pair = |reader: &mut Reader, lowest: i64| -> Step<_> {
        let first = reader.number(lowest..=HIGHEST_COORDINATE)?;
        reader.expect(b',')?;
        Ok((first, reader.number(lowest..=HIGHEST_COORDINATE)?))
    };
    Ok(match letter {
        b'M' => {
            let is_relative = matches!(reader.peek(), Some(b'+' | b'-'));
            let (x, y) = pair(reader, -HIGHEST_COORDINATE)?;
            (if is_relative { Command::MoveBy } else { Command::MoveTo })(Point::new(x, y))
        }
        b'B' => Command::Blind,
        b'N' => Command::Return,
        b'C' => Command::Color(number_or_zero(reader, -LONGEST_MOVE..=LONGEST_MOVE)?),
        b'S' => Command::Scale(reader.number(1..=255)?),
        b'A' => Command::Angle(90 * number_or_zero(reader, 0..=3)?),
        b'T' if reader.eat(b'A') => Command::Angle(number_or_zero(reader, -360..=360)?),
        b'P' => pair(reader, 0).map(|(color, border)| Command::Paint { color, border })?,
        _ => {
            let (x, y) = direction(letter).ok_or(faults::ILLEGAL_CALL)?;
            let steps = reader.optional_number(-LONGEST_MOVE..=LONGEST_MOVE)?.unwrap_or(1);
            Command::MoveBy(Point::new(x * steps, y * steps))
        }
    })
}

fn obey(runtime: &mut Runtime, letter: u8, reader: &mut Reader) -> Step {
    let command = read(letter, reader)?;
    Ok(runtime.on_canvas(|canvas| {
        canvas.obey(command);
        Ok(())
    })?)
}

/// Rounded down, by the very bits of a `divisor` of 1 or more. `f64::div_euclid` would link a function of
/// the standard library into every executable.
fn quotient(dividend: i64, divisor: f64) -> i64 {
    const ONE: i64 = 1 << 52;
    let divisor = (divisor * ONE as f64) as i64;
    (i128::from(dividend) * i128::from(ONE)).div_euclid(divisor.into()) as i64
}

impl Canvas<'_> {
    fn obey(&mut self, command: Command) {
        let (position, highest) = (self.pen.position(), self.mode.highest_color());
        let color_of = |number: i64| number.clamp(0, highest.into()) as u8;
        match command {
            Command::MoveBy(steps) => self.draw_to(position + self.offset(steps)),
            Command::MoveTo(point) => self.draw_to(point),
            Command::Blind => self.pen.turtle.is_blind = true,
            Command::Return => self.pen.turtle.returns = true,
            Command::Color(color) => self.pen.color = color_of(color),
            Command::Scale(scale) => self.pen.turtle.scale = scale,
            Command::Angle(angle) => self.pen.turtle.angle = angle,
            Command::Paint { color, border } => {
                let flood = Flood { tile: None, border: color_of(border), background: None };
                let seed = position + self.viewport.origin();
                self.flood(seed, color_of(color), &flood);
            }
        }
    }

    /// `steps` in pixels. A turn keeps lengths as they look, and a right angle rounds in its own way.
    fn offset(&self, steps: Point) -> Point {
        let Turtle { scale, angle, .. } = self.pen.turtle;
        let [x, y] = [steps.x, steps.y].map(|steps| (steps * scale / PLAIN_SCALE) as f64);
        let tall = self.pixel_height();
        if let 90 | 270 = angle {
            // What `y` and `x` become on the other axis.
            let (across, down) = ((y * tall) as i64, quotient(x as i64, tall));
            return if angle == 90 { Point::new(across, -down) } else { Point::new(-across, down) };
        }
        let radians = (angle as f64).to_radians();
        let (sin, cos) = (sin_f64(radians), cos_f64(radians));
        Point::new(nearest(x * cos + y * tall * sin), nearest(y * cos - x * sin / tall))
    }

    fn draw_to(&mut self, point: Point) {
        let (from, origin) = (self.pen.position(), self.viewport.origin());
        if !take(&mut self.pen.turtle.is_blind) {
            self.brush(self.pen.color).line(from + origin, point + origin, Dashes::SOLID);
        }
        match (take(&mut self.pen.turtle.returns), self.viewport.has_window()) {
            (true, _) => {}
            (false, true) => self.pen.drawn_to = Some(point),
            (false, false) => self.pen.move_to(point),
        }
    }
}

impl Runtime {
    pub fn gw_draw(&mut self, commands: &[u8]) -> Result {
        let turtle = &mut self.canvas()?.pen.turtle;
        (turtle.is_blind, turtle.returns) = (false, false);
        self.start_macro(&LANGUAGE, commands)
    }
}
