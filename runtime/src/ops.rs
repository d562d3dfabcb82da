//! The operators of the IR that Rust has no sign for. `bascc.h` has the same ones for C.

/// The low 16 bits, as a signed number.
#[inline]
pub fn wrap16(value: i64) -> i64 {
    (value as i16).into()
}

/// Divides integers whose magnitudes are below 2^31.
#[inline]
pub fn div32(dividend: i64, divisor: i64) -> i64 {
    (dividend as i32).wrapping_div(divisor as i32).into()
}

/// The remainder of [`div32`].
#[inline]
pub fn rem32(dividend: i64, divisor: i64) -> i64 {
    (dividend as i32).wrapping_rem(divisor as i32).into()
}

#[inline]
pub fn length(text: &[u8]) -> i64 {
    text.len() as i64
}

/// Rounds towards zero. What does not fit, and NaN, gives `i64::MIN`.
#[inline]
pub fn trunc_to_int(value: f64) -> i64 {
    if value < 9_223_372_036_854_775_808.0 { value as i64 } else { i64::MIN }
}

/// Adding this to a magnitude below [`SHIFTABLE`] rounds it to a whole number, which is then the low
/// bits of the sum. That is quicker than `as`, which has to saturate.
const SHIFT: f64 = 6_755_399_441_055_744.0;
const SHIFTABLE: f64 = SHIFT / 3.0;

/// Rounds down. What does not fit, and NaN, gives `i64::MIN`.
#[inline]
pub fn floor_to_int(value: f64) -> i64 {
    match as_small_int(value) {
        Some(whole) => whole,
        None => trunc_to_int(floor(value)),
    }
}

#[inline]
fn as_small_int(value: f64) -> Option<i64> {
    let shifted = value + SHIFT;
    let exact = shifted - SHIFT == value && value.abs() < SHIFTABLE;
    exact.then(|| shifted.to_bits() as i64 - SHIFT.to_bits() as i64)
}

/// Rounds to the nearest, and halves away from zero. What does not fit, and NaN, gives `i64::MIN`.
#[inline]
pub fn round_to_int(value: f64) -> i64 {
    // The largest number below a half: with a half, that number itself would round up.
    as_small_int(value)
        .unwrap_or_else(|| trunc_to_int(value + 0.499_999_999_999_999_94_f64.copysign(value)))
}

/// Tells the Rust compiler that the path which calls it is seldom taken.
#[cold]
#[inline]
pub fn cold() {}

/// `f64::floor` without a call into the C library.
#[inline]
pub fn floor(value: f64) -> f64 {
    if value > 0.0 && value < SHIFTABLE {
        let nearest = (value + SHIFT) - SHIFT;
        return nearest - f64::from(u8::from(nearest > value));
    }
    let whole = trunc(value);
    if whole > value { whole - 1.0 } else { whole }
}

/// `f64::trunc` without a call into the C library.
#[inline]
pub fn trunc(value: f64) -> f64 {
    // From 2^52 on every value is whole.
    if value.abs() < 4_503_599_627_370_496.0 {
        (value as i64 as f64).copysign(value)
    } else {
        value
    }
}

/// `dividend % divisor`, which for whole numbers is quicker by way of integers.
#[inline]
pub fn remainder(dividend: f64, divisor: f64) -> f64 {
    let (a, b) = (dividend as i64, divisor as i64);
    match a as f64 == dividend && b as f64 == divisor && (1..1 << 62).contains(&a) && b > 0 {
        true => (a % b) as f64,
        false => dividend % divisor,
    }
}

/// Up to `length` bytes from the offset `start`. A negative operand counts as zero.
#[inline]
pub fn slice(text: &[u8], start: i64, length: i64) -> &[u8] {
    let rest = &text[start.clamp(0, text.len() as i64) as usize..];
    &rest[..length.clamp(0, rest.len() as i64) as usize]
}

/// The byte at `offset`, or -1 outside the string.
#[inline]
pub fn byte(text: &[u8], offset: i64) -> i64 {
    match text.get(offset as usize) {
        Some(&byte) => byte.into(),
        None => {
            cold();
            -1
        }
    }
}

/// The byte at an `offset` that is known to lie inside the string.
#[inline]
pub fn byte_inside(text: &[u8], offset: i64) -> i64 {
    text[offset as usize].into()
}

/// The string of one byte, the lowest of `code`.
#[inline]
pub fn character(code: i64) -> &'static [u8] {
    static BYTES: [u8; 256] = {
        let mut bytes = [0; 256];
        let mut code = 0;
        while code < 256 {
            bytes[code] = code as u8;
            code += 1;
        }
        bytes
    };
    std::slice::from_ref(&BYTES[usize::from(code as u8)])
}

/// The offset of the first `needle` in `text`, or -1.
pub fn find(text: &[u8], needle: &[u8]) -> i64 {
    let Some((&first, tail)) = needle.split_first() else {
        return 0;
    };
    let mut start = 0;
    while let Some(offset) = position(&text[start..], first) {
        start += offset + 1;
        if tail.is_empty() || text[start..].starts_with(tail) {
            return start as i64 - 1;
        }
    }
    -1
}

/// Looks for `wanted` eight bytes at a time.
fn position(text: &[u8], wanted: u8) -> Option<usize> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let (words, rest) = text.as_chunks::<8>();
    for (index, &word) in words.iter().enumerate() {
        let differences = u64::from_le_bytes(word) ^ (ONES * u64::from(wanted));
        let zeros = differences.wrapping_sub(ONES) & !differences & (ONES << 7);
        if zeros != 0 {
            return Some(index * 8 + zeros.trailing_zeros() as usize / 8);
        }
    }
    let offset = rest.iter().position(|&byte| byte == wanted)?;
    Some(words.len() * 8 + offset)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_agrees_with_the_library() {
        for value in [
            0.0,
            -0.0,
            0.5,
            2.5,
            3.5,
            7.0,
            -0.5,
            1.0,
            -1.0,
            -2.5,
            1e15 + 0.5,
            -1e300,
            f64::INFINITY,
        ] {
            assert_eq!(floor(value).to_bits(), value.floor().to_bits(), "{value}");
            assert_eq!(trunc(value).to_bits(), value.trunc().to_bits(), "{value}");
        }
    }

    #[test]
    fn what_does_not_fit_an_integer_is_the_lowest() {
        for value in [f64::NAN, 1e19, -1e19, f64::NEG_INFINITY] {
            assert_eq!([trunc_to_int(value), floor_to_int(value)], [i64::MIN; 2]);
        }
        assert_eq!([trunc_to_int(-1.5), floor_to_int(-1.5)], [-1, -2]);
        assert_eq!([0.499_999_999_999_999_94, 0.5, -2.5].map(round_to_int), [0, 1, -3]);
    }

    #[test]
    fn slices_stay_inside_the_string() {
        assert_eq!(slice(b"BASIC", -3, 2), b"BA");
        assert_eq!(slice(b"BASIC", 3, i64::MAX), b"IC");
        assert_eq!(slice(b"BASIC", 9, 1), b"");
        assert_eq!(slice(b"BASIC", 1, -1), b"");
    }

    #[test]
    fn finds_the_first_match_in_any_word() {
        let text = b"ABABABABABABABABABCABC";
        assert_eq!(find(text, b"ABC"), 16);
        assert_eq!(find(text, b"B"), 1);
        assert_eq!(find(text, b"CABCA"), -1);
        assert_eq!(find(b"", b""), 0);
    }
}
