//! Typing a line on the screen, with the editing keys of the PC.

use super::{LAST_ROW, Screen};
use crate::kit::keyboard::key::{BACKSPACE, ESCAPE, Key, TAB, scan};

const CTRL_E: u8 = 5;
const CTRL_U: u8 = 21;

/// The screen's cursor is always at `position` in `text`.
pub(crate) struct LineEditor {
    text: Vec<u8>,
    position: usize,
    capacity: usize,
    /// As on the PC, typing replaces characters until Insert is pressed.
    inserts: bool,
}

impl LineEditor {
    /// Starts a line of at most `longest` characters at the cursor. It must also fit the window.
    pub(crate) fn new(screen: &Screen, longest: usize) -> Self {
        let rows = if screen.cursor.row == LAST_ROW { 1 } else { screen.scrolling_rows().len() };
        let capacity = longest.min(rows * screen.width - screen.cursor.column);
        Self { text: Vec::new(), position: 0, capacity, inserts: false }
    }

    pub(crate) fn press(&mut self, screen: &mut Screen, key: Key) {
        let (old_position, old_length) = (self.position, self.text.len());
        let is_at_end = self.position == old_length;
        match key {
            Key::Plain(BACKSPACE) if self.position > 0 => {
                self.position -= 1;
                self.text.remove(self.position);
            }
            Key::Plain(ESCAPE | CTRL_U) => (self.text, self.position) = (Vec::new(), 0),
            Key::Plain(CTRL_E) | Key::Extended(scan::CTRL_END) => self.text.truncate(self.position),
            Key::Plain(TAB) => {
                (screen.cursor.column % 8..8).for_each(|_| self.type_character(b' '));
            }
            Key::Plain(code @ b' '..) => self.type_character(code),
            Key::Extended(scan::LEFT) => self.position = self.position.saturating_sub(1),
            // Programs offer an answer by printing it where the line will be.
            Key::Extended(scan::RIGHT) if is_at_end => {
                let index = screen.cursor.row * screen.width + screen.cursor.column;
                self.type_character(screen.cell(screen.active_page, index).code);
            }
            Key::Extended(scan::RIGHT) => self.position += 1,
            Key::Extended(scan::HOME) => self.position = 0,
            Key::Extended(scan::END) => self.position = old_length,
            Key::Extended(scan::INSERT) => self.inserts = !self.inserts,
            Key::Extended(scan::DELETE) if !is_at_end => drop(self.text.remove(self.position)),
            _ => return,
        }
        let mut cells = self.text.clone();
        cells.resize(old_length.max(cells.len()), b' ');
        step_back(screen, old_position);
        screen.put(&cells);
        step_back(screen, cells.len() - self.position);
    }

    fn type_character(&mut self, code: u8) {
        let is_full = self.text.len() == self.capacity;
        match self.text.get_mut(self.position) {
            Some(old) if !self.inserts => *old = code,
            _ if is_full => return,
            _ => self.text.insert(self.position, code),
        }
        self.position += 1;
    }

    /// Leaves the cursor after the line.
    pub(crate) fn finish(self, screen: &mut Screen) -> Vec<u8> {
        screen.put(&self.text[self.position..]);
        self.text
    }
}

fn step_back(screen: &mut Screen, cells: usize) {
    // Even a step of nothing would take the cursor from past the edge to the next row.
    if cells > 0 {
        screen.step(-(cells as isize));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kit::transcript::Place;

    /// The line and the screen after `keys`, in which `<`, `>`, `^`, `$`, `+` and `-` stand for Left,
    /// Right, Home, End, Insert and Delete. The screen has `old` where the line starts.
    fn edit(start: Place, keys: &str) -> (String, String) {
        let mut screen = Screen { cursor: start, ..Screen::default() };
        screen.put(b"old");
        screen.cursor = start;
        let mut editor = LineEditor::new(&screen, 6);
        for key in keys.bytes() {
            let codes =
                [scan::LEFT, scan::RIGHT, scan::HOME, scan::END, scan::INSERT, scan::DELETE];
            let special = b"<>^$+-".iter().position(|&it| it == key);
            editor
                .press(&mut screen, special.map_or(Key::Plain(key), |it| Key::Extended(codes[it])));
        }
        let line = String::from_utf8(editor.finish(&mut screen)).unwrap();
        screen.put(b"|");
        (line, screen.to_text().split_whitespace().collect())
    }

    #[test]
    fn a_line_is_edited_wherever_it_starts() {
        for (keys, line) in [
            ("abcd\x08\x08e", "abe"),
            ("abcd<<x", "abxd"),
            ("abcd^+x$y", "xabcdy"),
            ("abcde^>--", "ade"),
            ("abcd\x1bxyz", "xyz"),
            (">>>er", "older"),
            ("abcdefgh^+x", "abcdef"),
            ("\x08<abcde<<\x05", "abc"),
        ] {
            for (row, column) in [(0, 0), (3, 77), (LAST_ROW, 10)] {
                let expected = (line.to_owned(), format!("{line}|"));
                assert_eq!(edit(Place { row, column }, keys), expected, "{keys:?} {row}");
            }
        }
    }

    #[test]
    fn a_line_scrolls_the_window_but_never_the_last_row() {
        assert_eq!(edit(Place { row: 23, column: 77 }, "abcde^x").1, "xbcde|");
        assert_eq!(edit(Place { row: LAST_ROW, column: 77 }, "abcde").0, "abc");
    }
}
