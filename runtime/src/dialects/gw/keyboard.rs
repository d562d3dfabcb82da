//! Keys and lines from the keyboard. So far there is only plain input.

use super::errors::faults;
use crate::error::Result;
use crate::runtime::Runtime;
use crate::text::Text;

routines! {
    fails gw_inkey() -> Str;
    fails gw_input_bytes(count: Int) -> Str;
}

#[allow(dead_code, reason = "PRINT and INPUT are not written yet")]
impl Runtime {
    pub fn gw_inkey(&mut self, _: &mut Text) -> Result {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub fn gw_input_bytes(&mut self, _: &mut Text, _: i64) -> Result {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub(super) fn screen_read_line(&mut self, _stays_in_line: bool) -> Result<Vec<u8>> {
        let mut line = Text::new();
        self.console.read_line(&mut line)?.then(|| line.into()).ok_or(faults::INPUT_PAST_END.into())
    }

    pub(super) fn screen_read_key(&mut self) -> Result<u8> {
        let key = self.console.input.peek(0)?.ok_or(faults::INPUT_PAST_END)?;
        self.console.input.consume(1);
        Ok(key)
    }
}
