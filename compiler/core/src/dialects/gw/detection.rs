//! What GW-BASIC does where dialects differ. It gets the programs that no other dialect can take.

use crate::dialect::detection::{Apostrophe, Detection};
use crate::dialect::meaning::common::*;
use crate::dialect::meaning::{Meanings, Place};
use crate::syntax::line::is_mostly_unnumbered;

pub(super) const DETECTION: Detection = Detection {
    is_fallback: true,
    can_defer_errors: true,
    meanings: MEANINGS,
    apostrophe: Apostrophe::Comment,
    is_unlikely: is_mostly_unnumbered,
    ..Detection::PLAIN
};

const MEANINGS: Meanings = &[
    KEEPS_FRACTION,
    KEEPS_PRODUCT,
    TRUE_IS_MINUS_ONE,
    ROUNDS,
    CINT_ROUNDS,
    MOD_BINDS_LOOSELY,
    MOD_ROUNDS,
    HEXADECIMAL_IS_SIGNED,
    STR_HAS_BLANK,
    RND_SEEDS,
    RND_REPEATS,
    RND_ONE_IS_FRACTION,
    RND_IS_FRACTION,
    SKIPS_LOOP,
    FIXES_LIMIT,
    DEFINT_BY_LETTER,
    ERRORS_OF_MICROSOFT,
    SKIPS_AFTER_THEN,
    COLON_ENDS_DATA,
    (Place::ExponentInData, "the `D` starts an exponent"),
    DATA_TAKES_SUFFIX,
    DATA_TAKES_RADIX,
    DATA_IS_TRIMMED,
    INPUT_TAKES_COMMAS,
    INPUT_TAKES_FRACTIONS,
    FILES_NEVER_WRAP,
    (Place::Device, "it reaches the printer, the screen or the keyboard"),
    (Place::NumberAsBytes, "an integer has 2 bytes, and a float is in Microsoft's format"),
    SEPARATE_ARRAYS,
    WHOLE_NAMES,
];
