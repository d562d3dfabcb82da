//! Taking a line of input apart.

/// Splits a typed whole number into whether it is negative and its digits.
pub(crate) fn sign_and_digits(text: &[u8]) -> Option<(bool, &[u8])> {
    let (negative, digits) = match text.trim_ascii() {
        [sign @ (b'+' | b'-'), digits @ ..] => (*sign == b'-', digits.trim_ascii_start()),
        digits => (false, digits),
    };
    (!digits.is_empty() && digits.iter().all(u8::is_ascii_digit)).then_some((negative, digits))
}
