//! The terminal: cursor and colours through ANSI sequences, and the keyboard.

use std::time::Duration;

use super::channel::{CONSOLE, Mode};
use super::data_file::Unit;
use super::failure::{OUT_OF_RANGE, fail};
use crate::error::Result;
use crate::host::KeyMode;
use crate::kit::console::column_after;
use crate::kit::reader::Reader;
use crate::kit::transcript::{self, Place};
use crate::runtime::Runtime;
use crate::text::Text;

/// The ANSI number of each of the eight basic colours, which Bas numbers as the IBM PC does.
const ANSI_COLORS: [u8; 8] = [0, 4, 2, 6, 1, 5, 3, 7];

/// A terminal stops the cursor at its edge, and a transcript here.
const WIDEST_SCREEN: usize = 1000;

impl Runtime {
    fn has_screen(&self) -> bool {
        self.console.output.is_terminal()
    }

    fn set_mode(&mut self, mode: KeyMode) {
        self.dialects.bas.mode = mode;
        self.console.input.source.set_key_mode(mode);
    }

    /// Once keys are read one by one they stay unechoed, also between two `INKEY$`.
    fn set_single_keys(&mut self, single_keys: bool) {
        self.set_mode(KeyMode { single_keys, ..self.dialects.bas.mode });
    }

    /// `OPTION RUN` and `OPTION STOP`.
    pub fn bas_set_uninterrupted(&mut self, uninterrupted: bool) {
        self.set_mode(KeyMode { uninterrupted, ..self.dialects.bas.mode });
    }

    /// Does `action` with the terminal as the program found it.
    pub(super) fn with_plain_terminal<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        let mode = self.dialects.bas.mode;
        self.set_mode(KeyMode::default());
        let result = action(self);
        self.set_mode(mode);
        result
    }

    pub(super) fn restore_screen(&mut self) -> Result {
        self.set_mode(KeyMode::default());
        match std::mem::take(&mut self.dialects.bas.colored) {
            true => self.console.output.write(b"\x1b[0m"),
            false => Ok(()),
        }
    }

    /// Prompts for a line and reads it. Returns `false` at the end of the input.
    pub(super) fn ask(&mut self, line: &mut Text, prompt: &[u8], same_line: bool) -> Result<bool> {
        self.bas_print_raw(CONSOLE, prompt)?;
        self.set_single_keys(false);
        let column = self.console.column;
        let found = self.console.read_line(line)?;
        self.dialects.bas.layout.row += usize::from(found);
        if column > 0 || same_line {
            let is_echoed = self.has_screen() && self.console.input.source.is_terminal();
            self.dialects.bas.after_prompt = !is_echoed && column > 0;
            if is_echoed && same_line && found {
                // The terminal has echoed the end of the line, so go back up.
                let column = column_after(column, line);
                self.control(&format!("\x1b[A\x1b[{}G", column + 1))?;
                self.console.column = column;
            }
        }
        Ok(found)
    }

    /// Output that is no terminal gets no escape sequences.
    fn control(&mut self, sequence: &str) -> Result {
        match self.has_screen() {
            true => self.console.output.write(sequence.as_bytes()),
            false => Ok(()),
        }
    }

    pub fn bas_cls(&mut self) -> Result {
        self.control("\x1b[H\x1b[2J")?;
        (self.dialects.bas.layout.row, self.console.column) = (0, 0);
        self.console.output.flush()
    }

    pub fn bas_locate(&mut self, row: i64, column: i64) -> Result {
        if row < 1 || column < 1 {
            return fail(OUT_OF_RANGE, "rows and columns start at 1");
        }
        let from = Place { row: self.dialects.bas.layout.row, column: self.console.column };
        let to = Place { row: row as usize - 1, column: column as usize - 1 };
        if self.has_screen() {
            self.control(&format!("\x1b[{row};{column}H"))?;
        } else {
            let (line_end, blanks) = transcript::movement(from, to);
            self.print(line_end)?;
            self.print_spaces(blanks.min(WIDEST_SCREEN) as i64)?;
        }
        (self.dialects.bas.layout.row, self.console.column) = (to.row, to.column);
        // What was drawn before this must show even if no line ever ends.
        self.console.output.flush()
    }

    /// `color` is from 0 to 15. The upper eight are bold, which a background cannot be. Output
    /// that is no terminal stays plain.
    pub fn bas_color(&mut self, color: i64, is_background: bool) -> Result {
        if !self.has_screen() {
            return Ok(());
        }
        let ansi = ANSI_COLORS[color as usize % 8];
        self.control(&match (is_background, color < 8) {
            (true, _) => format!("\x1b[4{ansi}m"),
            (false, true) => format!("\x1b[22m\x1b[3{ansi}m"),
            (false, false) => format!("\x1b[1m\x1b[3{ansi}m"),
        })?;
        self.dialects.bas.colored = true;
        Ok(())
    }

    /// `INKEY$`: one byte if it comes in time, else nothing.
    pub fn bas_inkey(&mut self, result: &mut Text, hundredths: i64, channel: i64) -> Result {
        result.clear();
        let limit = u64::try_from(hundredths).unwrap_or(0).saturating_mul(10);
        let reader = self.byte_reader(channel)?;
        match reader.is_ready(Duration::from_millis(limit))? {
            true => reader.read_bytes(result, 1),
            false => Ok(()),
        }
    }

    /// `INPUT$`
    pub fn bas_input_bytes(&mut self, result: &mut Text, count: i64, channel: i64) -> Result {
        if count < 1 {
            return fail(OUT_OF_RANGE, "the length is out of range");
        }
        if channel != CONSOLE
            && matches!(self.dialects.bas.channels.get(channel)?.mode, Mode::Binary)
        {
            return self.bas_get_bytes(result, channel, count);
        }
        self.byte_reader(channel)?.read_bytes(result, count as usize)?;
        match result.len() as i64 == count {
            true => Ok(()),
            false => self.dialects.bas.channels.end_of_file(channel),
        }
    }

    /// The input of `channel`, ready to give its bytes one by one.
    fn byte_reader(&mut self, channel: i64) -> Result<&mut Reader> {
        if channel != CONSOLE {
            return Ok(self.dialects.bas.channels.input(channel)?.reader_of(Unit::Bytes));
        }
        self.set_single_keys(true);
        self.console.flush_before_waiting()?;
        Ok(&mut self.console.input)
    }
}
