//! Random values that lean towards the awkward ones.

use fastrand::Rng;

pub fn pick<'a, T>(rng: &mut Rng, items: &'a [T]) -> &'a T {
    &items[rng.usize(..items.len())]
}

/// Characters of `alphabet`, and now and then any byte or a run of one.
pub fn text(rng: &mut Rng, alphabet: &[u8]) -> Vec<u8> {
    let mut text = Vec::new();
    for _ in 0..rng.usize(..16) {
        let byte = if rng.u8(..20) == 0 { rng.u8(..) } else { *pick(rng, alphabet) };
        let longest_run = match rng.u8(..100) {
            0 => 1500,
            1..6 => 300,
            6..25 => 5,
            _ => 1,
        };
        text.resize(text.len() + rng.usize(1..=longest_run), byte);
    }
    text
}

/// Up to `most` of the `pieces` that bars separate, and now and then a stray byte.
pub fn jumble(rng: &mut Rng, pieces: &str, most: usize) -> Vec<u8> {
    let pieces: Vec<_> = pieces.split('|').collect();
    let mut bytes = Vec::new();
    for _ in 0..rng.usize(..=most) {
        match rng.u8(..) {
            0..4 => bytes.push(rng.u8(..)),
            4 => bytes.extend(pick(rng, &pieces).repeat(100).bytes()),
            _ => bytes.extend(pick(rng, &pieces).bytes()),
        }
    }
    bytes
}

/// An integer of any number of bits.
pub fn integer(rng: &mut Rng) -> i64 {
    if rng.u8(..4) == 0 { i64::MIN } else { rng.i64(..) >> rng.u8(..64) }
}

pub fn real(rng: &mut Rng) -> f64 {
    const EDGES: [f64; 8] =
        [0.0, 0.5, 9.9999, 9_999_999.5, 5e-324, f64::MAX, f64::INFINITY, f64::NAN];
    let magnitude = match rng.u8(..4) {
        0 => *pick(rng, &EDGES),
        1 => f64::from_bits(rng.u64(..)),
        // Many of these lie exactly between two decimal fractions.
        2 => f64::from(rng.u32(..1 << 20)) / f64::from(1 << rng.u8(..20)),
        _ => rng.f64() * 10f64.powi(rng.i32(-12..20)),
    };
    if rng.bool() { -magnitude } else { magnitude }
}
