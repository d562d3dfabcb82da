//! Arrays whose size is set at run time. `bascc.h` has the same two operations for C.

use crate::error::{Error, Result};

/// The most elements in one array; see [`MAX_TEXT`](crate::text::MAX_TEXT) for the reason.
pub const MAX_ELEMENTS: i64 = 1 << 28;

/// Replaces the elements with `length` zeros.
pub fn allocate<T: Default>(array: &mut Vec<T>, length: i64) -> Result {
    *array = Vec::new();
    grow(array, length)
}

/// Adds zeros until there are at least `length` elements.
pub fn grow<T: Default>(array: &mut Vec<T>, length: i64) -> Result {
    if !(0..=MAX_ELEMENTS).contains(&length) {
        return Err(Error::out_of_memory());
    }
    let length = array.len().max(length as usize);
    let reserved = array.try_reserve_exact(length - array.len());
    reserved.map_err(|_| Error::out_of_memory())?;
    array.resize_with(length, T::default);
    Ok(())
}
