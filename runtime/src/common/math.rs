//! Transcendental functions.
//!
//! They are routines and not operators, so that every back end takes them from one library.

use crate::host::math;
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
    ($float:ident: $($name:ident($($parameter:ident),+)),+) => {
        impl Runtime {
            $(pub fn $name(&self, $($parameter: $float),+) -> $float {
                math::$name($($parameter),+)
            })+
        }
    };
}

functions!(f32: sin_f32(x), cos_f32(x), tan_f32(x), atan_f32(x), exp_f32(x), ln_f32(x));
functions!(f64: sin_f64(x), cos_f64(x), tan_f64(x), atan_f64(x), exp_f64(x), ln_f64(x));
functions!(f32: pow_f32(x, y));
functions!(f64: pow_f64(x, y));
