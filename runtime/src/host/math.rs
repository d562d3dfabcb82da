//! The system's transcendental functions.
//!
//! Each hides its arguments from the optimiser, so that no compiler works it out with a library of
//! its own and gets a different last bit.
//!
//! On Windows they come from its own C library. Those that MinGW would link are off by far more than
//! a bit: the sine of pi in its fifth digit, and a whole power in its last two.

#![cfg_attr(windows, allow(unsafe_code, reason = "these are calls into a system library"))]

use std::hint::black_box;

macro_rules! functions {
    ($float:ident: $($name:ident = $method:ident($($parameter:ident),+) or $symbol:literal),+) => {$(
        #[inline]
        pub(crate) fn $name($($parameter: $float),+) -> $float {
            #[cfg(windows)]
            {
                type Function = extern "C" fn($($parameter: $float),+) -> $float;
                static FOUND: std::sync::LazyLock<Option<Function>> = std::sync::LazyLock::new(|| {
                    let address = super::system::Library::open(c"ucrtbase.dll")?.symbol($symbol)?;
                    // SAFETY: this is the function's type in C, and it takes any numbers.
                    Some(unsafe { std::mem::transmute::<std::ptr::NonNull<_>, Function>(address) })
                });
                if let Some(function) = *FOUND {
                    return function($($parameter),+);
                }
            }
            $float::$method($(black_box($parameter)),+)
        }
    )+};
}

functions!(f32: sin_f32 = sin(x) or c"sinf", cos_f32 = cos(x) or c"cosf");
functions!(f32: tan_f32 = tan(x) or c"tanf", atan_f32 = atan(x) or c"atanf");
functions!(f32: exp_f32 = exp(x) or c"expf", ln_f32 = ln(x) or c"logf");
functions!(f32: pow_f32 = powf(x, y) or c"powf");
functions!(f64: sin_f64 = sin(x) or c"sin", cos_f64 = cos(x) or c"cos");
functions!(f64: tan_f64 = tan(x) or c"tan", atan_f64 = atan(x) or c"atan");
functions!(f64: exp_f64 = exp(x) or c"exp", ln_f64 = ln(x) or c"log");
functions!(f64: log10_f64 = log10(x) or c"log10", log2_f64 = log2(x) or c"log2");
functions!(f64: pow_f64 = powf(x, y) or c"pow");
