//! `ON KEY` and `ON TIMER`. So far they are only declared.

use super::errors::faults;
use crate::error::Result;
use crate::runtime::Runtime;

routines! {
    fails gw_on_key(key: Int, line: Int);
    fails gw_on_timer(seconds: F32, line: Int);
    fails gw_key_trap(key: Int, state: Int);
    acts gw_timer_trap(state: Int);
    fails gw_next_event(is_idle: Bool) -> Int;
    acts gw_end_event();
}

impl Runtime {
    pub fn gw_on_key(&mut self, _: i64, _: i64) -> Result {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub fn gw_on_timer(&mut self, _: f32, _: i64) -> Result {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub fn gw_key_trap(&mut self, _: i64, _: i64) -> Result {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub fn gw_timer_trap(&mut self, _: i64) {}

    pub fn gw_next_event(&mut self, _: bool) -> Result<i64> {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub fn gw_end_event(&mut self) {}
}
