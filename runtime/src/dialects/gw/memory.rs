//! The PC's memory. So far its routines are only declared.

use super::errors::faults;
use crate::error::Result;
use crate::runtime::Runtime;

routines! {
    acts gw_def_seg(segment: Int);
    acts gw_peek(address: Int) -> Int;
    fails gw_poke(address: Int, value: Int);
    fails gw_bload(file: Str, offset: Int);
    fails gw_bsave(file: Str, offset: Int, length: Int);
}

impl Runtime {
    pub fn gw_def_seg(&mut self, _: i64) {}

    pub fn gw_peek(&mut self, _: i64) -> i64 {
        0
    }

    pub fn gw_poke(&mut self, _: i64, _: i64) -> Result {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub fn gw_bload(&mut self, _: &[u8], _: i64) -> Result {
        Err(faults::ADVANCED_FEATURE.into())
    }

    pub fn gw_bsave(&mut self, _: &[u8], _: i64, _: i64) -> Result {
        Err(faults::ADVANCED_FEATURE.into())
    }
}
