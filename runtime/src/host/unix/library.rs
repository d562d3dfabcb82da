//! Loading a shared library while the program runs, and what SDL needs to know of this system.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::{self, NonNull};

use super::IS_LINUX;

const IS_APPLE: bool = cfg!(target_vendor = "apple");

pub(crate) const SDL_NAMES: &[&str] = match IS_APPLE {
    true => &["libSDL2-2.0.0.dylib"],
    false => &["libSDL2-2.0.so.0", "libSDL2.so"],
};

const RTLD_NOW: c_int = 2;
const RTLD_DEFAULT: *mut c_void = ptr::without_provenance_mut(if IS_LINUX { 0 } else { !1 });

unsafe extern "C" {
    fn dlsym(library: *mut c_void, name: *const c_char) -> Option<NonNull<c_void>>;
}

/// It is never unloaded.
pub(crate) struct Library(*mut c_void);

impl Library {
    /// A static executable has none.
    pub(crate) fn has_loader() -> bool {
        Self(RTLD_DEFAULT).symbol(c"dlopen").is_some()
    }

    pub(crate) fn open(name: &CStr) -> Option<Self> {
        type Open = unsafe extern "C" fn(*const c_char, c_int) -> Option<NonNull<c_void>>;
        // Linked by name, `dlopen` would draw a warning from each static link.
        let open = Self(RTLD_DEFAULT).symbol(c"dlopen")?;
        // SAFETY: that is the type of `dlopen`, and `name` is a C string.
        let library =
            unsafe { std::mem::transmute::<NonNull<c_void>, Open>(open)(name.as_ptr(), RTLD_NOW) };
        library.map(|library| Self(library.as_ptr()))
    }

    pub(crate) fn symbol(&self, name: &CStr) -> Option<NonNull<c_void>> {
        // SAFETY: the library is loaded, and `name` is a C string.
        unsafe { dlsym(self.0, name.as_ptr()) }
    }
}

/// Without one, SDL's search would complain on standard error. macOS gives windows to the main thread
/// alone, which is the program's.
pub(crate) fn may_have_display() -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    !IS_APPLE && ["DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER"].into_iter().any(is_set)
}
