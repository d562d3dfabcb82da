//! The part of the Windows API that `std` does not wrap, under Microsoft's names.

use std::ffi::{c_char, c_void};
use std::io;
use std::os::windows::io::AsRawHandle;

/// `HANDLE`
pub(super) type Handle = isize;
/// `BOOL`
pub(super) type Bool = i32;

pub(super) const INVALID_HANDLE_VALUE: Handle = -1;
pub(super) const STD_INPUT_HANDLE: i32 = -10;
pub(super) const STD_OUTPUT_HANDLE: i32 = -11;
pub(super) const STD_ERROR_HANDLE: i32 = -12;
pub(super) const FILE_TYPE_DISK: u32 = 1;
pub(super) const FILE_TYPE_PIPE: u32 = 3;

pub(super) const ERROR_ACCESS_DENIED: i32 = 5;
pub(super) const ERROR_SHARING_VIOLATION: i32 = 32;
pub(super) const ERROR_LOCK_VIOLATION: i32 = 33;
pub(super) const ERROR_SEEK_ON_DEVICE: i32 = 132;
pub(super) const ERROR_DIRECTORY: i32 = 267;
pub(super) const ERROR_DIRECTORY_NOT_SUPPORTED: i32 = 336;
pub(super) const ERROR_OPERATION_ABORTED: i32 = 995;

/// `COORD`
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub(super) struct Coord {
    pub x: i16,
    pub y: i16,
}

/// `CONSOLE_SCREEN_BUFFER_INFO`. The window is the part of the buffer that is shown.
#[repr(C)]
#[derive(Default)]
pub(super) struct ScreenInfo {
    pub size: Coord,
    pub cursor: Coord,
    pub attribute: u16,
    pub window_first: Coord,
    pub window_last: Coord,
    largest_window: Coord,
}

/// `CONSOLE_CURSOR_INFO`
#[repr(C)]
#[derive(Default)]
pub(super) struct CursorInfo {
    pub percent_filled: u32,
    pub is_visible: Bool,
}

/// `INPUT_RECORD`, with the fields that it has for a key.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub(super) struct InputRecord {
    pub kind: u16,
    pub is_down: Bool,
    pub repeat_count: u16,
    pub virtual_key: u16,
    pub scan_code: u16,
    pub character: u16,
    pub modifiers: u32,
}

/// `BY_HANDLE_FILE_INFORMATION`
#[repr(C)]
#[derive(Default)]
pub(super) struct FileInfo {
    attributes_and_times: [u32; 7],
    pub volume: u32,
    size_and_links: [u32; 3],
    pub index: [u32; 2],
}

/// `OVERLAPPED`
#[repr(C)]
#[derive(Default)]
pub(super) struct Overlapped {
    pub internal: [usize; 2],
    pub offset: u64,
    pub event: Handle,
}

/// `SYSTEMTIME`
#[repr(C)]
#[derive(Default)]
pub(super) struct SystemTime {
    pub year: u16,
    pub month: u16,
    day_of_week: u16,
    pub day: u16,
    pub hour: u16,
    pub minute: u16,
    pub second: u16,
    millisecond: u16,
}

/// `CONTEXT` on x86-64
#[repr(C, align(16))]
pub(super) struct Context {
    pub home: [u64; 6],
    pub flags: u32,
    pub registers: [u32; 295],
}

// Windows checks each handle, so a function is `safe` if its pointers are references to all that it
// touches. A handle that has been closed may name another object, but never memory.
#[link(name = "kernel32")]
unsafe extern "system" {
    pub(super) safe fn SetLastError(code: u32);
    pub(super) safe fn GetStdHandle(which: i32) -> Handle;
    pub(super) safe fn GetLocalTime(time: &mut SystemTime);
    pub(super) safe fn WaitForSingleObject(object: Handle, milliseconds: u32) -> u32;
    pub(super) fn LoadLibraryA(name: *const c_char) -> Handle;
    pub(super) fn GetProcAddress(module: Handle, name: *const c_char) -> *mut c_void;
    pub(super) fn VirtualAlloc(address: usize, size: usize, kind: u32, protection: u32) -> usize;
    pub(super) fn VirtualFree(address: usize, size: usize, kind: u32) -> Bool;

    pub(super) safe fn GetFileType(file: Handle) -> u32;
    pub(super) safe fn GetFileInformationByHandle(file: Handle, info: &mut FileInfo) -> Bool;
    pub(super) safe fn ReOpenFile(file: Handle, access: u32, sharing: u32, flags: u32) -> Handle;
    pub(super) fn WriteFile(
        file: Handle,
        bytes: *const u8,
        length: u32,
        written: &mut u32,
        overlapped: Option<&mut Overlapped>,
    ) -> Bool;
    pub(super) fn LockFileEx(
        file: Handle,
        flags: u32,
        reserved: u32,
        length_low: u32,
        length_high: u32,
        start: &mut Overlapped,
    ) -> Bool;
    pub(super) safe fn UnlockFile(
        file: Handle,
        start_low: u32,
        start_high: u32,
        length_low: u32,
        length_high: u32,
    ) -> Bool;
    pub(super) fn GetDiskFreeSpaceExW(
        folder: *const u16,
        available: &mut u64,
        total: Option<&mut u64>,
        free: Option<&mut u64>,
    ) -> Bool;
    pub(super) fn PeekNamedPipe(
        pipe: Handle,
        bytes: *mut u8,
        capacity: u32,
        read: Option<&mut u32>,
        available: &mut u32,
        left_in_message: Option<&mut u32>,
    ) -> Bool;
    pub(super) safe fn SetNamedPipeHandleState(
        pipe: Handle,
        mode: &u32,
        collection_count: Option<&u32>,
        collection_time: Option<&u32>,
    ) -> Bool;

    pub(super) safe fn GetConsoleMode(console: Handle, mode: &mut u32) -> Bool;
    pub(super) safe fn SetConsoleMode(console: Handle, mode: u32) -> Bool;
    pub(super) fn ReadConsoleW(
        console: Handle,
        text: *mut u16,
        capacity: u32,
        read: &mut u32,
        control: *const c_void,
    ) -> Bool;
    pub(super) fn ReadConsoleInputW(
        console: Handle,
        records: *mut InputRecord,
        capacity: u32,
        read: &mut u32,
    ) -> Bool;
    pub(super) fn WriteConsoleW(
        console: Handle,
        text: *const u16,
        length: u32,
        written: &mut u32,
        reserved: *const c_void,
    ) -> Bool;
    pub(super) safe fn GetConsoleScreenBufferInfo(console: Handle, info: &mut ScreenInfo) -> Bool;
    pub(super) safe fn GetConsoleCursorInfo(console: Handle, info: &mut CursorInfo) -> Bool;
    pub(super) safe fn SetConsoleCursorInfo(console: Handle, info: &CursorInfo) -> Bool;
    pub(super) safe fn SetConsoleCursorPosition(console: Handle, place: Coord) -> Bool;
    pub(super) safe fn SetConsoleTextAttribute(console: Handle, attribute: u16) -> Bool;
    pub(super) safe fn FillConsoleOutputCharacterW(
        console: Handle,
        character: u16,
        count: u32,
        start: Coord,
        filled: &mut u32,
    ) -> Bool;
    pub(super) safe fn FillConsoleOutputAttribute(
        console: Handle,
        attribute: u16,
        count: u32,
        start: Coord,
        filled: &mut u32,
    ) -> Bool;
    pub(super) safe fn SetConsoleCtrlHandler(
        handler: extern "system" fn(u32) -> Bool,
        add: Bool,
    ) -> Bool;

    pub(super) safe fn GetCurrentProcess() -> Handle;
    pub(super) safe fn TerminateProcess(process: Handle, status: u32) -> Bool;
    pub(super) safe fn GetCurrentThreadId() -> u32;
    pub(super) safe fn OpenThread(access: u32, inherit: Bool, id: u32) -> Handle;
    pub(super) safe fn SuspendThread(thread: Handle) -> u32;
    pub(super) safe fn GetThreadContext(thread: Handle, context: &mut Context) -> Bool;
    pub(super) safe fn CancelSynchronousIo(thread: Handle) -> Bool;
}

/// The outcome of a call that gives zero for a failure.
pub(super) fn check(has_succeeded: Bool) -> io::Result<()> {
    if has_succeeded == 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}

pub(super) fn handle_of(file: &impl AsRawHandle) -> Handle {
    file.as_raw_handle() as Handle
}

/// `None` if `handle` is not a console's.
pub(super) fn console_mode(handle: Handle) -> Option<u32> {
    let mut mode = 0;
    (GetConsoleMode(handle, &mut mode) != 0).then_some(mode)
}

pub(super) fn screen_info(console: Handle) -> Option<ScreenInfo> {
    let mut info = ScreenInfo::default();
    (GetConsoleScreenBufferInfo(console, &mut info) != 0).then_some(info)
}
