//! Pseudo-terminals whose output is read to its very end.

use std::fs::File;
use std::io::{self, Read};
use std::process::Command;

use rexpect::process::PtyProcess;
use rexpect::reader::Options;
use rexpect::session::{PtySession, StreamSession};

const TIME_LIMIT_MS: u64 = 20_000;

/// What the processes on a pseudo-terminal write. It ends when they have all hung up.
struct Output<R>(R);

impl<R: Read> Read for Output<R> {
    /// A hang-up is an error, which Linux may report while the last bytes are still on their way. The
    /// next read waits for those.
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Ok(self.0.read(buffer).or_else(|_| self.0.read(buffer)).unwrap_or(0))
    }
}

/// Runs `command` on a new pseudo-terminal, and gives its process, its keyboard and its output. Once
/// the process is dropped, it has `kill_timeout_ms` to end.
pub fn open(command: Command, kill_timeout_ms: u64) -> (PtyProcess, File, impl Read + Send) {
    let mut process = PtyProcess::new(command).unwrap();
    process.set_kill_timeout(Some(kill_timeout_ms));
    let [keyboard, line] = [(); 2].map(|()| process.get_file_handle().unwrap());
    (process, keyboard, Output(line))
}

/// The same, for a test that waits for the very bytes.
pub fn spawn(command: Command) -> PtySession {
    let (process, keyboard, output) = open(command, TIME_LIMIT_MS);
    let options = Options { timeout_ms: Some(TIME_LIMIT_MS), ..Options::default() };
    PtySession { process, stream: StreamSession::new(output, keyboard, options) }
}

#[test]
fn bytes_that_follow_an_early_hang_up_are_read() {
    /// Each byte is the result of one read, and `!` is a hang-up.
    struct Line(std::str::Bytes<'static>);

    impl Read for Line {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let byte = self.0.next().filter(|&byte| byte != b'!');
            buffer[0] = byte.ok_or(rustix::io::Errno::IO)?;
            Ok(1)
        }
    }

    assert_eq!(io::read_to_string(Output(Line("ab!cd".bytes()))).unwrap(), "abcd");
}
