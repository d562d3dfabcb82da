//! Random numbers: the SplitMix64 generator.

use std::time::{SystemTime, UNIX_EPOCH};

use crate::runtime::Runtime;

routines! {
    acts random_below(bound: Int) -> Int;
    acts random_f32() -> F32;
    acts random_f64() -> F64;
    acts random_seed(seed: Int);
    acts randomize();
}

pub(crate) struct Random {
    state: u64,
    /// The user fixed the seed, so that `RANDOMIZE` too must repeat.
    repeatable: bool,
}

impl Random {
    pub(crate) fn new(seed: Option<u64>) -> Self {
        Self { state: seed.unwrap_or_else(entropy), repeatable: seed.is_some() }
    }

    /// Seeded by `BASIC_SEED`, which may be any text, if that is set.
    pub(crate) fn from_environment() -> Self {
        let text = std::env::var_os("BASIC_SEED").filter(|text| !text.is_empty());
        let hash = |hash: u64, &byte: &u8| hash.wrapping_mul(257).wrapping_add(byte.into());
        Self::new(text.map(|text| text.as_encoded_bytes().iter().fold(0, hash)))
    }

    fn next(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }
}

fn entropy() -> u64 {
    let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
    now.as_nanos() as u64 ^ (u64::from(std::process::id()) << 40)
}

impl Runtime {
    /// From zero to one below the magnitude of `bound`.
    #[inline]
    pub fn random_below(&mut self, bound: i64) -> i64 {
        ((u128::from(self.random.next()) * u128::from(bound.unsigned_abs())) >> 64) as i64
    }

    /// At least zero and below one.
    #[inline]
    pub fn random_f32(&mut self) -> f32 {
        (self.random.next() >> 40) as f32 / (1 << 24) as f32
    }

    /// At least zero and below one.
    #[inline]
    pub fn random_f64(&mut self) -> f64 {
        (self.random.next() >> 11) as f64 / (1u64 << 53) as f64
    }

    pub fn random_seed(&mut self, seed: i64) {
        self.random.state = seed as u64;
    }

    /// Starts a sequence that differs from run to run, unless the user has fixed the seed.
    pub fn randomize(&mut self) {
        let fresh = if self.random.repeatable { 0 } else { entropy() };
        self.random.state = self.random.next() ^ fresh;
    }
}
