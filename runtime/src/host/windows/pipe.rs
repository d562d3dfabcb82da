//! Pipes, which Windows has no way to wait for.

use std::io;
use std::ptr;
use std::time::Duration;

use super::api::{Handle, PeekNamedPipe, SetNamedPipeHandleState};
use super::{clock, file, interrupt};

const PIPE_WAIT: u32 = 0;
const PIPE_NOWAIT: u32 = 1;
/// A pipe that may not wait takes all of a write or nothing, so writes must be small.
const PIECE: usize = 512;

pub(super) fn wait_for_input(pipe: Handle, limit: Duration) -> io::Result<bool> {
    clock::poll(limit, || {
        let mut available = 0;
        // SAFETY: no bytes are asked for.
        let is_open =
            unsafe { PeekNamedPipe(pipe, ptr::null_mut(), 0, None, &mut available, None) };
        Ok(is_open == 0 || available > 0)
    })
}

/// Writes `bytes` until a write fails or none is possible for `limit`, and gives how many went.
pub(super) fn write_until_stalled(pipe: Handle, bytes: &[u8], limit: Duration) -> usize {
    SetNamedPipeHandleState(pipe, &PIPE_NOWAIT, None, None);
    let mut rest = bytes;
    while !rest.is_empty() {
        let mut outcome = Ok(0);
        interrupt::comes_about(limit, || {
            outcome = file::write_plainly(pipe, &rest[..rest.len().min(PIECE)]);
            !matches!(outcome, Ok(0))
        });
        let Ok(count @ 1..) = outcome else { break };
        rest = &rest[count..];
    }
    SetNamedPipeHandleState(pipe, &PIPE_WAIT, None, None);
    bytes.len() - rest.len()
}
