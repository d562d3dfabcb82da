//! Carries out ANSI sequences for a console that does not know them: Wine's, and Windows' own in
//! its legacy mode. It knows those for the cursor, for erasing and for 16 colours, and drops others.

use super::api::*;

const ENABLE_WRAP_AT_EOL_OUTPUT: u32 = 2;
const TEXT_COLOR: u16 = 0x0f;
const BACKGROUND: u16 = 0xf0;
const BRIGHT: u16 = 0x08;
/// The console's number for each colour of ANSI.
const COLORS: [u16; 8] = [0, 4, 2, 6, 1, 5, 3, 7];

/// `ESC [ 1 ; 8 H` has two numbers and the letter `H`.
#[derive(Clone, Copy, Default)]
pub(super) struct Sequence {
    numbers: [u16; 8],
    last_index: usize,
    letter: char,
}

pub(super) enum Step {
    Print(char),
    Obey(Sequence),
}

#[derive(Default)]
pub(super) enum Parser {
    #[default]
    InText,
    AfterEscape,
    InSequence(Sequence),
}

impl Parser {
    pub fn push(&mut self, character: char) -> Option<Step> {
        match (&mut *self, character) {
            (_, '\x1b') => *self = Self::AfterEscape,
            (Self::InText, _) => return Some(Step::Print(character)),
            (Self::AfterEscape, '[') => *self = Self::InSequence(Sequence::default()),
            (Self::AfterEscape, _) => *self = Self::InText,
            (Self::InSequence(Sequence { numbers, last_index, .. }), '0'..='9') => {
                let number = &mut numbers[*last_index];
                *number = number.saturating_mul(10).saturating_add(character as u16 - '0' as u16);
            }
            (Self::InSequence(Sequence { numbers, last_index, .. }), ';') => {
                *last_index = (*last_index + 1).min(numbers.len() - 1);
            }
            (Self::InSequence(_), ' '..='?') => {}
            (&mut Self::InSequence(sequence), letter) => {
                *self = Self::InText;
                return Some(Step::Obey(Sequence { letter, ..sequence }));
            }
        }
        None
    }
}

pub(super) struct OldConsole {
    pub parser: Parser,
    /// The colours that the console was found with.
    usual: u16,
    is_bold: bool,
}

impl OldConsole {
    pub fn new(console: Handle) -> Self {
        let usual = screen_info(console).map_or(COLORS[7], |info| info.attribute);
        Self { parser: Parser::default(), usual, is_bold: false }
    }

    pub fn obey(&mut self, console: Handle, sequence: Sequence) {
        let Some(info) = screen_info(console) else { return };
        let Sequence { numbers, last_index, letter } = sequence;
        let [first, second] = [0, 1].map(|index| i32::from(numbers[index].max(1)));
        let (top, bottom) = (i32::from(info.window_first.y), i32::from(info.window_last.y));
        let [row, column, width] = [info.cursor.y, info.cursor.x, info.size.x].map(i32::from);
        let place = |row: i32, column: i32| Coord {
            x: column.min(width - 1).max(0) as i16,
            y: row.min(bottom).max(top) as i16,
        };
        let move_to = |row, column| _ = SetConsoleCursorPosition(console, place(row, column));
        let erase = |row: i32, column: i32, last_row: i32| {
            let count = ((last_row + 1 - row) * width - column).max(0) as u32;
            FillConsoleOutputCharacterW(console, b' '.into(), count, place(row, column), &mut 0);
            FillConsoleOutputAttribute(console, info.attribute, count, place(row, column), &mut 0);
        };
        match (letter, numbers[0]) {
            ('A', _) => move_to(row - first, column),
            ('B', _) => move_to(row + first, column),
            ('C', _) => move_to(row, column + first),
            ('D', _) => move_to(row, column - first),
            ('G', _) => move_to(row, first - 1),
            ('H' | 'f', _) => move_to(top + first - 1, second - 1),
            ('J', 0) => erase(row, column, bottom),
            ('J', 2) => erase(top, 0, bottom),
            ('K', 0) => erase(row, column, row),
            ('K', 2) => erase(row, 0, row),
            ('h' | 'l', 25) => show_cursor(console, letter == 'h'),
            // Within a frame, a character in the last corner must not scroll the screen.
            ('h' | 'l', 2026) => set_wrapping(console, letter == 'l'),
            ('m', _) => {
                let codes = numbers[..=last_index].iter();
                let attribute = codes.fold(info.attribute, |old, &code| self.recolor(old, code));
                SetConsoleTextAttribute(console, attribute);
            }
            _ => {}
        }
    }

    /// What one number of `ESC [ ... m` makes of `attribute`.
    fn recolor(&mut self, attribute: u16, code: u16) -> u16 {
        self.is_bold = code == 1 || (self.is_bold && code != 0 && code != 22);
        let color = COLORS[usize::from(code % 10 % 8)];
        let (changed, new) = match code {
            0 => (TEXT_COLOR | BACKGROUND, self.usual),
            22 => (BRIGHT, 0),
            30..=37 => (TEXT_COLOR, color),
            39 => (TEXT_COLOR, self.usual),
            40..=47 => (BACKGROUND, color << 4),
            49 => (BACKGROUND, self.usual),
            90..=97 => (TEXT_COLOR, color | BRIGHT),
            100..=107 => (BACKGROUND, (color | BRIGHT) << 4),
            _ => (0, 0),
        };
        attribute & !changed | new & changed | if self.is_bold { BRIGHT } else { 0 }
    }
}

fn show_cursor(console: Handle, is_visible: bool) {
    let mut cursor = CursorInfo::default();
    if GetConsoleCursorInfo(console, &mut cursor) != 0 {
        SetConsoleCursorInfo(console, &CursorInfo { is_visible: is_visible.into(), ..cursor });
    }
}

fn set_wrapping(console: Handle, wraps: bool) {
    if let Some(mode) = console_mode(console) {
        let bit = if wraps { ENABLE_WRAP_AT_EOL_OUTPUT } else { 0 };
        SetConsoleMode(console, mode & !ENABLE_WRAP_AT_EOL_OUTPUT | bit);
    }
}
