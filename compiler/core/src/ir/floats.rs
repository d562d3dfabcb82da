//! What a dialect promises about its floats, beyond IEEE's rules.

#[derive(Clone, Copy, Debug)]
pub struct Floats {
    /// No array and no variable with a name ever holds a single of greater magnitude, or NaN.
    /// Infinity promises nothing.
    pub largest_single: f32,
    pub largest_double: f64,
    /// Otherwise nothing that the program does tells -0 from 0, and a pass may put either for the other.
    pub zero_has_sign: bool,
}

impl Floats {
    pub const IEEE: Self =
        Self { largest_single: f32::INFINITY, largest_double: f64::INFINITY, zero_has_sign: true };
}
