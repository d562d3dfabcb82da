//! Helpers of Bas's routines, by table. Its parsers and formatters have fuzzers in `tests/fuzz`.

use crate::kit::digits::fixed;

#[test]
fn fixed_point_digits_keep_the_sign_of_any_number() {
    for (value, expected) in [
        (-1.125, "-1.12"),
        (-0.001, "-0.00"),
        (-0.0, "-0.00"),
        (f64::NEG_INFINITY, "-inf"),
        (-f64::NAN, "nan"),
    ] {
        let mut digits = Vec::new();
        fixed(&mut digits, value, 2);
        assert_eq!(digits, expected.as_bytes(), "{value}");
    }
}
