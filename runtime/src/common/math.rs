//! Transcendental functions.
//!
//! They are routines and not operators, and hide their arguments from the optimiser, so that no C or
//! Rust compiler works them out with a library of its own and gets a different last bit.

use std::hint::black_box;

use crate::runtime::Runtime;

routines! {
    pure sin_f32(x: F32) -> F32;
    pure cos_f32(x: F32) -> F32;
    pure tan_f32(x: F32) -> F32;
    pure atan_f32(x: F32) -> F32;
    pure exp_f32(x: F32) -> F32;
    pure ln_f32(x: F32) -> F32;
    pure pow_f32(x: F32, y: F32) -> F32;
    pure sin_f64(x: F64) -> F64;
    pure cos_f64(x: F64) -> F64;
    pure tan_f64(x: F64) -> F64;
    pure atan_f64(x: F64) -> F64;
    pure exp_f64(x: F64) -> F64;
    pure ln_f64(x: F64) -> F64;
    pure pow_f64(x: F64, y: F64) -> F64;
}

macro_rules! functions {
    ($float:ident: $($name:ident = $method:ident($($parameter:ident),+)),+) => {
        impl Runtime {
            $(pub fn $name(&self, $($parameter: $float),+) -> $float {
                $float::$method($(black_box($parameter)),+)
            })+
        }
    };
}

functions!(f32: sin_f32 = sin(x), cos_f32 = cos(x), tan_f32 = tan(x), atan_f32 = atan(x));
functions!(f32: exp_f32 = exp(x), ln_f32 = ln(x), pow_f32 = powf(x, y));
functions!(f64: sin_f64 = sin(x), cos_f64 = cos(x), tan_f64 = tan(x), atan_f64 = atan(x));
functions!(f64: exp_f64 = exp(x), ln_f64 = ln(x), pow_f64 = powf(x, y));
