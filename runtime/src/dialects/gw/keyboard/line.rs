//! Reading a line for `INPUT` and `LINE INPUT`. No key is trapped meanwhile.

use super::super::LONGEST_STRING;
use crate::error::Result;
use crate::kit::keyboard::key::{ENTER, Key};
use crate::kit::reader::CTRL_Z;
use crate::kit::screen::line_editor::LineEditor;
use crate::runtime::Runtime;

impl Runtime {
    /// The line has no blanks at its end. At the end of the input this is error 62.
    pub(crate) fn screen_read_line(&mut self, stays_in_line: bool) -> Result<Vec<u8>> {
        let line = match self.has_display() && self.keys_are_typed() {
            true => self.with_cursor_shown(Self::edit_line)?,
            false => self.read_plain_line(stays_in_line)?,
        };
        let mut line = line.ok_or_else(|| self.end_of_keys())?;
        if !stays_in_line {
            self.dialects.gw.video.screen.new_line();
        }
        self.refresh_display();
        line.truncate(line.iter().rposition(|&code| code != b' ').map_or(0, |last| last + 1));
        Ok(line)
    }

    fn edit_line(&mut self) -> Result<Option<Vec<u8>>> {
        self.set_single_gw_keys(true);
        let mut editor = LineEditor::new(&self.dialects.gw.video.screen, LONGEST_STRING);
        while let Some(key) = self.wait_for_key(false)? {
            let screen = &mut self.dialects.gw.video.screen;
            if key == Key::Plain(ENTER) {
                return Ok(Some(editor.finish(screen)));
            }
            editor.press(screen, key);
            self.refresh_display();
        }
        Ok(None)
    }

    /// Reads a line of a script, or one that the terminal edits and echoes by itself. It appears on
    /// the screen as if typed, and not in the transcript.
    fn read_plain_line(&mut self, stays_in_line: bool) -> Result<Option<Vec<u8>>> {
        self.set_single_gw_keys(false);
        let mut line = Vec::new();
        let is_whole = loop {
            match self.wait_for_key(false)? {
                None => break false,
                Some(Key::Plain(ENTER)) => break true,
                Some(Key::Plain(code)) if line.len() < LONGEST_STRING => line.push(code),
                Some(_) => {}
            }
        };
        while !is_whole && line.last() == Some(&CTRL_Z) {
            line.pop();
        }
        if !is_whole && line.is_empty() {
            return Ok(None);
        }
        let is_echoed = self.keys_are_typed() && self.console.output.is_terminal();
        let video = &mut self.dialects.gw.video;
        video.screen.put(&line);
        video.is_out_of_step |= !is_echoed;
        self.console.column = 0;
        if is_echoed && stays_in_line && is_whole {
            // The terminal has echoed the end of the line, so go back up.
            self.console.column = video.screen.cursor.column;
            self.console
                .output
                .write(format!("\x1b[A\x1b[{}G", self.console.column + 1).as_bytes())?;
        }
        Ok(Some(line))
    }
}
