//! Libraries that are loaded while the program runs.

use std::ffi::{CStr, c_void};
use std::ptr::NonNull;

use super::api::{GetProcAddress, Handle, LoadLibraryA};

/// It is never unloaded.
pub(in crate::host) struct Library(Handle);

impl Library {
    pub fn open(name: &CStr) -> Option<Self> {
        // SAFETY: the name ends in a zero.
        let module = unsafe { LoadLibraryA(name.as_ptr()) };
        (module != 0).then_some(Self(module))
    }

    pub fn symbol(&self, name: &CStr) -> Option<NonNull<c_void>> {
        // SAFETY: the module is loaded, and the name ends in a zero.
        NonNull::new(unsafe { GetProcAddress(self.0, name.as_ptr()) })
    }
}
