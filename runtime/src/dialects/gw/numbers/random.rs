//! `RND` and `RANDOMIZE`, with GW-BASIC's own sequence.

use super::binary;
use super::scan::Scanned;
use crate::dialects::gw::errors::faults;
use crate::error::Result;
use crate::runtime::Runtime;

routines! {
    acts gw_rnd(argument: F32) -> F32;
    acts gw_randomize_integer(seed: Int);
    acts gw_randomize_single(seed: F32);
    acts gw_randomize_double(seed: F64);
    acts gw_randomize_timer();
    waits gw_randomize_ask();
}

const PERIOD: u32 = 1 << 24;
const MULTIPLIER: u32 = 214_013;
const INCREMENT: u32 = 2_531_011;

/// A linear congruential generator. Only the low 24 bits of its state count.
pub(crate) struct Generator(u32);

impl Default for Generator {
    fn default() -> Self {
        Self(5_228_370)
    }
}

impl Generator {
    #[inline]
    fn step(&mut self) {
        self.0 = self.0.wrapping_mul(MULTIPLIER).wrapping_add(INCREMENT);
    }

    /// The low byte of the state stays, so one seed does not always give one sequence.
    fn reseed(&mut self, seed: u16) {
        self.0 = u32::from(seed) << 8 | self.0 & 0xff;
        self.step();
    }
}

impl Runtime {
    /// 0 repeats the last number, and a negative `argument` starts a sequence from its mantissa.
    #[inline]
    pub fn gw_rnd(&mut self, argument: f32) -> f32 {
        let generator = &mut self.dialects.gw.generator;
        if argument < 0.0 {
            generator.0 = u32::from_le_bytes(binary::encode_single(argument));
        }
        if argument != 0.0 {
            generator.step();
        }
        (generator.0 % PERIOD) as f32 / PERIOD as f32
    }

    pub fn gw_randomize_integer(&mut self, seed: i64) {
        self.dialects.gw.generator.reseed(seed as u16);
    }

    pub fn gw_randomize_single(&mut self, seed: f32) {
        self.gw_randomize_double(seed.into());
    }

    pub fn gw_randomize_double(&mut self, seed: f64) {
        let bits = u64::from_le_bytes(binary::encode_double(seed));
        self.dialects.gw.generator.reseed((bits >> 48 ^ bits >> 32) as u16);
    }

    /// Two runs within one tick of the clock differ too. `BASIC_SEED=n` makes this `RANDOMIZE n`.
    pub fn gw_randomize_timer(&mut self) {
        let fixed = self.host.environment().variable("BASIC_SEED");
        let number = fixed.and_then(|text| String::from_utf8(text).ok()?.parse().ok());
        let seed = number.unwrap_or_else(|| self.random.next() as i64);
        self.gw_randomize_integer(seed);
    }

    pub fn gw_randomize_ask(&mut self) -> Result {
        loop {
            self.screen_write(b"Random number seed (-32768 to 32767)? ")?;
            let answer = Scanned::new(&self.screen_read_line(false)?)?;
            let seed = i16::try_from(answer.value.round() as i64).map_err(|_| faults::OVERFLOW)?;
            if answer.is_whole_text {
                self.gw_randomize_integer(seed.into());
                return Ok(());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sequences_are_those_of_gw_basic() {
        let runtime = &mut Runtime::captured(Vec::new(), b"");
        let state =
            |runtime: &mut Runtime, argument| (runtime.gw_rnd(argument) * 16_777_216.0) as u32;
        let first = [1.0, 6.0, 0.0, 0.5].map(|argument| state(runtime, argument));
        assert_eq!(first, [2_035_917, 10_936_412, 10_936_412, 14_577_071]);
        runtime.gw_randomize_integer(0);
        runtime.gw_randomize_integer(1);
        assert_eq!(state(runtime, 0.0), 12_382_625);
        assert_eq!([state(runtime, -1.0), state(runtime, -4.0)], [10_919_619; 2]);
        runtime.gw_randomize_single(-1.0);
        assert_eq!(state(runtime, 0.0), 2_025_594);
    }
}
