//! Random numbers: the SplitMix64 generator.

use crate::host::Environment;

pub(crate) struct Random {
    state: u64,
    /// The user fixed the seed, so that `RANDOMIZE` too must repeat.
    repeatable: bool,
}

impl Random {
    /// Seeded by `BASIC_SEED`, which may be any text, if that is set.
    pub(crate) fn new(environment: &dyn Environment) -> Self {
        let text = environment.variable("BASIC_SEED").filter(|text| !text.is_empty());
        let hash = |hash: u64, &byte: &u8| hash.wrapping_mul(257).wrapping_add(byte.into());
        let seed = text.map(|text| text.iter().fold(0, hash));
        Self { state: seed.unwrap_or_else(|| environment.entropy()), repeatable: seed.is_some() }
    }

    pub(crate) fn seed(&mut self, seed: u64) {
        self.state = seed;
    }

    /// Starts a sequence that differs from run to run, unless the user has fixed the seed.
    pub(crate) fn randomize(&mut self, environment: &dyn Environment) {
        let fresh = if self.repeatable { 0 } else { environment.entropy() };
        self.state = self.next() ^ fresh;
    }

    #[inline]
    pub(crate) fn next(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }
}
