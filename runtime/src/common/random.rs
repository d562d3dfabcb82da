//! Random numbers.

use crate::runtime::Runtime;

routines! {
    acts random_below(bound: Int) -> Int;
    acts random_f32() -> F32;
    acts random_f64() -> F64;
    acts random_seed(seed: Int);
    acts randomize();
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
        self.random.seed(seed as u64);
    }

    pub fn randomize(&mut self) {
        self.random.randomize(self.host.environment());
    }
}
