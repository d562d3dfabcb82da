//! `KEY`: the texts that F1 to F10 type, and the line that shows them.

use std::borrow::Cow;

use super::{BACKGROUND, Video, within};
use crate::error::Result;
use crate::kit::keyboard::key::{Key, scan};
use crate::kit::screen::{Cell, LAST_ROW, PLAIN, ROWS};
use crate::runtime::Runtime;

routines! {
    fails gw_key_show(on: Bool);
    fails gw_key_list();
    fails gw_key_define(key: Int, text: Str);
}

const DEFAULTS: [&[u8]; 10] = [
    b"LIST ",
    b"RUN\r",
    b"LOAD\"",
    b"SAVE\"",
    b"CONT\r",
    b",\"LPT1:\"\r",
    b"TRON\r",
    b"TROFF\r",
    b"KEY ",
    b"SCREEN 0,0,0\r",
];
const LONGEST_TEXT: usize = 15;
/// In the key line a key has a blank, its digit, and the start of its text.
const LABEL_WIDTH: usize = 8;
const INVERSE: u8 = 0x70;

pub(crate) struct SoftKeys {
    texts: [Cow<'static, [u8]>; 10],
    pub(super) are_shown: bool,
}

impl Default for SoftKeys {
    fn default() -> Self {
        Self { texts: DEFAULTS.map(Cow::Borrowed), are_shown: false }
    }
}

impl SoftKeys {
    /// What `key` types in its own place. Empty if it stands for itself.
    pub(crate) fn text(&self, key: Key) -> &[u8] {
        match key {
            Key::Extended(code @ scan::F1..=scan::F10) => &self.texts[usize::from(code - scan::F1)],
            _ => b"",
        }
    }
}

/// A control character is listed as a picture of what it does.
fn symbol(code: u8) -> u8 {
    match code {
        7 => 14,
        8 => 254,
        9 => 26,
        10 | 13 => 27,
        11 => 127,
        12 => 22,
        28 | 29 => code - 12,
        30 | 31 => code - 6,
        _ => code,
    }
}

impl Video {
    pub(super) fn redraw_key_line(&mut self) {
        if !self.soft_keys.are_shown {
            return;
        }
        let attribute = self.screen.attribute;
        let of_text = if attribute & BACKGROUND == 0 { INVERSE } else { PLAIN };
        self.screen.clear(LAST_ROW..ROWS, attribute);
        let labels = self.screen.rows_mut(LAST_ROW..ROWS).chunks_mut(LABEL_WIDTH);
        for ((label, text), &digit) in labels.zip(&self.soft_keys.texts).zip(b"1234567890") {
            label[1].code = digit;
            for (cell, &code) in label[2..].iter_mut().zip(text.iter()) {
                *cell = Cell { code: symbol(code), attribute: of_text };
            }
        }
        self.screen.redraw(LAST_ROW..ROWS);
    }
}

impl Runtime {
    pub fn gw_key_show(&mut self, on: bool) -> Result {
        if on == self.dialects.gw.video.soft_keys.are_shown {
            return Ok(());
        }
        self.draw(|video| {
            video.soft_keys.are_shown = on;
            video.screen.clear(LAST_ROW..ROWS, video.screen.attribute);
            video.redraw_key_line();
        })
    }

    pub fn gw_key_list(&mut self) -> Result {
        for (number, text) in (1..).zip(self.dialects.gw.video.soft_keys.texts.clone()) {
            let mut line = format!("F{number} ").into_bytes();
            line.extend(text.iter().map(|&code| symbol(code)));
            self.screen_write(&line)?;
            self.screen_end_line()?;
        }
        Ok(())
    }

    /// A `key` above 10 is one to be trapped.
    pub fn gw_key_define(&mut self, key: i64, text: &[u8]) -> Result {
        let (key, video) = (within(key, 1..=255)?, &mut self.dialects.gw.video);
        let Some(kept) = video.soft_keys.texts.get_mut(key - 1) else {
            return self.dialects.gw.events.define_key(key, text);
        };
        *kept = text.iter().copied().take(LONGEST_TEXT).take_while(|&code| code != 0).collect();
        video.redraw_key_line();
        self.refresh_display();
        Ok(())
    }
}
