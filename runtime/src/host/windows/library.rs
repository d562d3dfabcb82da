//! Libraries that are loaded while the program runs, and what SDL needs to know of this system.

use std::ffi::{CStr, c_void};
use std::ptr::NonNull;

use super::api::{GetProcAddress, Handle, LoadLibraryA};

/// Windows looks beside the executable first.
pub(in crate::host) const SDL_NAMES: &[&str] = &["SDL2.dll"];

/// It is never unloaded.
pub(in crate::host) struct Library(Handle);

impl Library {
    pub fn has_loader() -> bool {
        true
    }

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

pub(in crate::host) fn may_have_display() -> bool {
    true
}
