//! A stack deep enough for a program's subroutines.

use std::sync::OnceLock;
use std::thread::{self, Thread};

use super::system::MAIN_STACK;

/// `std` gives a thread that spawns another a handle, and keeps only a pointer into the middle of it.
/// Without this second one, valgrind reports that as a possible leak in the user's program.
static SPAWNER: OnceLock<Thread> = OnceLock::new();

/// Runs `action` with `size` bytes of stack, which cost memory only as far as they are used.
///
/// Sizes are generous estimates, so when the system refuses one, smaller ones are tried. `None`
/// means that it refused even a sixteenth.
// Where `size` is a small constant, inlining keeps the code for threads out of the executable.
#[inline]
pub fn with_stack<T: Send>(size: usize, action: impl FnOnce() -> T + Send) -> Option<T> {
    if size <= MAIN_STACK { Some(action()) } else { on_new_thread(size, action) }
}

#[inline(never)]
fn on_new_thread<T: Send>(size: usize, action: impl FnOnce() -> T + Send) -> Option<T> {
    SPAWNER.get_or_init(thread::current);
    let mut action = Some(action);
    (0..=4).find_map(|halvings| {
        thread::scope(|scope| {
            let builder = thread::Builder::new().stack_size(size >> halvings);
            let thread = builder.spawn_scoped(scope, || action.take().map(|action| action()));
            thread.ok()?.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    })
}
