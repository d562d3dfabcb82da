//! The statements of the text screen. So far there is only plain output.

use super::errors::faults;
use crate::error::Result;
use crate::kit::cp437;
use crate::runtime::Runtime;

routines! {
    fails gw_cls(mode: Int);
    fails gw_color(text: Int, background: Int, border: Int);
    fails gw_locate(row: Int, column: Int, cursor: Int, start: Int, stop: Int);
    fails gw_screen(mode: Int, burst: Int, active_page: Int, visible_page: Int);
    fails gw_width(columns: Int, rows: Int);
    fails gw_view_print(top: Int, bottom: Int);
    fails gw_key_show(on: Bool);
    fails gw_key_list();
    fails gw_key_define(key: Int, text: Str);
    pure gw_csrlin() -> Int;
    pure gw_pos() -> Int;
    fails gw_screen_cell(row: Int, column: Int, attribute: Int) -> Int;
    fails gw_beep();
}

#[allow(dead_code, reason = "PRINT and INPUT are not written yet")]
impl Runtime {
    pub fn gw_cls(&mut self, _: i64) -> Result {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub fn gw_color(&mut self, _: i64, _: i64, _: i64) -> Result {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub fn gw_locate(&mut self, _: i64, _: i64, _: i64, _: i64, _: i64) -> Result {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub fn gw_screen(&mut self, _: i64, _: i64, _: i64, _: i64) -> Result {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub fn gw_width(&mut self, _: i64, _: i64) -> Result {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub fn gw_view_print(&mut self, _: i64, _: i64) -> Result {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub fn gw_key_show(&mut self, _: bool) -> Result {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub fn gw_key_list(&mut self) -> Result {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub fn gw_key_define(&mut self, _: i64, _: &[u8]) -> Result {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub fn gw_csrlin(&mut self) -> i64 {
        0
    }

    pub fn gw_screen_cell(&mut self, _: i64, _: i64, _: i64) -> Result<i64> {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub fn gw_beep(&mut self) -> Result {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub fn gw_pos(&self) -> i64 {
        self.screen_column() as i64 + 1
    }

    pub(super) fn screen_write(&mut self, bytes: &[u8]) -> Result {
        self.console.write(
            bytes.iter().map(|&byte| cp437::decode_byte(byte)).collect::<String>().as_bytes(),
        )
    }

    pub(super) fn screen_end_line(&mut self) -> Result {
        self.console.write(b"\n")
    }

    pub(super) fn screen_column(&self) -> usize {
        self.console.column
    }

    pub(super) fn screen_width(&self) -> usize {
        80
    }

    pub(super) fn screen_set_width(&mut self, width: i64) -> Result {
        self.gw_width(width, super::OMITTED)
    }

    pub(super) fn screen_suspend(&mut self) -> Result {
        self.console.output.flush()
    }

    pub(super) fn screen_resume(&mut self) -> Result {
        Ok(())
    }
}
