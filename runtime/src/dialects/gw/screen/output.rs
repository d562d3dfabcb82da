//! Writing to the screen, and what standard output gets to see of that.
//!
//! Off a terminal it gets a transcript. A terminal gets plain lines too, until the program addresses
//! the screen; from then on it is a display of the whole screen. It gets nothing while there is a window.

use super::super::graphics::Hooks;
use super::Video;
use crate::error::{Error, Result};
use crate::kit::cp437;
use crate::kit::screen::display::Display;
use crate::kit::screen::{LAST_ROW, Screen, WIDE};
use crate::kit::transcript;
use crate::runtime::Runtime;

const TAB_WIDTH: usize = 8;

/// Any other byte is shown as a glyph, a backspace too.
#[inline]
fn is_control(byte: u8) -> bool {
    matches!(byte, 7 | 9..=13 | 28..=31)
}

/// Whether plain lines can show `text`: it neither moves the cursor nor clears the screen.
pub fn is_plain(text: &[u8]) -> bool {
    !text.iter().any(|byte| matches!(byte, 11 | 12 | 28..=31))
}

impl Runtime {
    /// Writes text with control characters in it.
    pub(crate) fn screen_write(&mut self, bytes: &[u8]) -> Result {
        self.write_obeying(bytes, Self::obey_control)
    }

    /// The same for text that [`is_plain`]. No call leads from here to opening the display, so a
    /// program that prints nothing else links neither the painter nor its thread.
    pub(crate) fn screen_write_plain(&mut self, bytes: &[u8]) -> Result {
        self.write_obeying(bytes, Self::obey_plain_control)
    }

    fn write_obeying(&mut self, mut bytes: &[u8], obey: fn(&mut Self, u8) -> Result) -> Result {
        while let Some(position) = bytes.iter().position(|&byte| is_control(byte)) {
            self.write_glyphs(&bytes[..position])?;
            obey(self, bytes[position])?;
            bytes = &bytes[position + 1..];
        }
        self.write_glyphs(bytes)?;
        self.show_output()
    }

    /// The end of a `PRINT`. After a character in the last column it leaves an empty row.
    pub(crate) fn screen_end_line(&mut self) -> Result {
        if self.dialects.gw.video.screen.is_past_edge() {
            self.next_row()?;
        }
        self.next_row()?;
        self.show_output()
    }

    /// Counted from 0. The cursor stays in the last column until the next character comes.
    pub(crate) fn screen_column(&self) -> usize {
        self.dialects.gw.video.screen.cursor_cell().column
    }

    pub(crate) fn screen_width(&self) -> usize {
        self.dialects.gw.video.screen.width()
    }

    pub(crate) fn screen_is_in_last_row(&self) -> bool {
        self.dialects.gw.video.screen.cursor.row == LAST_ROW
    }

    fn write_glyphs(&mut self, codes: &[u8]) -> Result {
        let has_display = self.has_display();
        let video = &mut self.dialects.gw.video;
        if has_display {
            video.screen.put(codes);
            return Ok(());
        }
        if !self.console.output.is_terminal() {
            video.screen.put(codes);
            return self.transcribe(codes);
        }
        // A terminal may be wider than the screen.
        codes.iter().try_for_each(|&code| {
            if self.dialects.gw.video.screen.is_past_edge() {
                self.next_row()?;
            }
            self.dialects.gw.video.screen.put(&[code]);
            self.transcribe(&[code])
        })
    }

    fn transcribe(&mut self, codes: &[u8]) -> Result {
        if codes.iter().all(|code| (b' '..=b'~').contains(code)) {
            self.console.column += codes.len();
            return self.console.output.write(codes);
        }
        let mut glyphs = codes.iter().map(|&code| cp437::glyph(code));
        glyphs.try_for_each(|glyph| self.console.write(glyph.encode_utf8(&mut [0; 4]).as_bytes()))
    }

    fn next_row(&mut self) -> Result {
        self.dialects.gw.video.screen.new_line();
        match self.has_display() {
            true => Ok(()),
            false => self.console.write(b"\n"),
        }
    }

    fn obey_plain_control(&mut self, control: u8) -> Result {
        match control {
            7 => self.gw_beep(),
            b'\t' => {
                let blanks = &[b' '; TAB_WIDTH][self.screen_column() % TAB_WIDTH..];
                if self.console.output.is_terminal() {
                    return self.write_glyphs(blanks);
                }
                self.dialects.gw.video.screen.put(blanks);
                self.console.write(b"\t")
            }
            _ => self.next_row(),
        }
    }

    fn obey_control(&mut self, control: u8) -> Result {
        match control {
            11 => self.move_cursor(Screen::home),
            12 => self.gw_cls(2),
            28 => self.move_cursor(|screen| screen.step(1)),
            29 => self.move_cursor(|screen| {
                screen.cursor = screen.cursor_cell();
                screen.step(-1);
            }),
            30 => self.move_cursor(|screen| screen.step_rows(-1)),
            31 => self.move_cursor(|screen| screen.step_rows(1)),
            _ => self.obey_plain_control(control),
        }
    }

    /// Like [`draw`](Self::draw), for a change that the transcript shows too.
    pub(super) fn move_cursor(&mut self, change: impl FnOnce(&mut Screen)) -> Result {
        let from = self.dialects.gw.video.screen.cursor;
        self.draw(|video| change(&mut video.screen))?;
        if self.has_display() {
            return Ok(());
        }
        let (line_end, blanks) = transcript::movement(from, self.dialects.gw.video.screen.cursor);
        self.console.write(line_end)?;
        self.console.write(&[b' '; WIDE][..blanks])
    }

    /// Makes a change that plain lines cannot show, so that a terminal becomes a display.
    pub(in super::super) fn draw(&mut self, change: impl FnOnce(&mut Video)) -> Result {
        if !self.has_display() && self.console.output.is_terminal() {
            self.open_display()?;
        }
        change(&mut self.dialects.gw.video);
        self.refresh_display();
        Ok(())
    }

    #[cold]
    fn open_display(&mut self) -> Result {
        let Some(terminal) = self.host.terminal() else { return Ok(()) };
        self.console.output.flush()?;
        if terminal.is_in_foreground() {
            // An echo would spoil the picture.
            self.set_single_gw_keys(true);
        }
        let video = &mut self.dialects.gw.video;
        let shown_rows = if video.is_out_of_step { 0 } else { video.screen.cursor.row };
        let display = Display::open(terminal, &mut video.screen, shown_rows);
        let display = display.map_err(|error| Error::io("draw the screen", &error))?;
        video.display = Some(Box::new(display));
        Ok(())
    }

    /// Whether the terminal or a window shows the whole screen.
    pub(crate) fn has_display(&self) -> bool {
        let video = &self.dialects.gw.video;
        video.display.is_some() || video.has_window
    }

    /// The hooks, if there is a window.
    pub(in super::super) fn window_hooks(&self) -> Option<&'static Hooks> {
        let video = &self.dialects.gw.video;
        video.hooks.filter(|_| video.has_window)
    }

    /// Fails if the user has closed the window.
    pub(in super::super) fn check_window(&self) -> Result {
        self.window_hooks().map_or(Ok(()), |hooks| (hooks.check_window)(self))
    }

    /// Has the display, if there is one, show the screen as it is now.
    pub(crate) fn refresh_display(&mut self) {
        let gw = &mut self.dialects.gw;
        gw.keys.pacing.has_written = true;
        if let Some(display) = &gw.video.display {
            display.show(&mut gw.video.screen);
        } else if let Some(hooks) = self.window_hooks() {
            (hooks.refresh_window)(self);
        }
    }

    /// A terminal gets even part of a line at once, since the program may now compute for long.
    fn show_output(&mut self) -> Result {
        self.refresh_display();
        match self.console.output.is_terminal() {
            true => self.console.output.flush().and_then(|()| self.check_window()),
            false => Ok(()),
        }
    }

    /// Hands the terminal back, for `SHELL` or at the end. Later output is plain lines below the
    /// picture, until the program addresses the screen again.
    pub(crate) fn screen_suspend(&mut self) -> Result {
        let video = &mut self.dialects.gw.video;
        if let Some(display) = video.display.take() {
            display.close(&mut video.screen);
            self.console.column = 0;
        }
        video.is_out_of_step = true;
        self.set_single_gw_keys(false);
        self.console.output.flush()
    }

    pub(crate) fn finish_screen(&mut self) -> Result {
        let outcome = self.screen_suspend().and(self.save_snapshot());
        // The interactive environment starts its prompt on a new line.
        let screen = &mut self.dialects.gw.video.screen;
        if screen.cursor.column > 0 && screen.is_in_text_mode() {
            screen.new_line();
        }
        outcome
    }

    /// Writes a line to standard error while the program goes on, but not into the picture.
    pub(crate) fn report_gw(&mut self, message: &str) -> Result {
        match &self.dialects.gw.video.display {
            Some(display) if self.console.errors.is_terminal() => {
                display.postpone(message);
                Ok(())
            }
            _ => self.console.report(message),
        }
    }
}
