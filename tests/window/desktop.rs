//! A display of its own for a test: Xvfb with the window manager evilwm, worked by xdotool and read by xwd.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use rustix::process::Signal;
use tempfile::NamedTempFile;

use crate::support::{Sandbox, signal, wait_until};
use crate::terminal::User;

/// A process that ends when this is dropped.
struct Service(Child);

impl Drop for Service {
    fn drop(&mut self) {
        signal(&self.0, Signal::TERM);
        let _ = self.0.wait();
    }
}

pub struct Desktop {
    _manager: Service,
    _server: Service,
    display: String,
}

impl Desktop {
    pub fn new() -> Self {
        let mut server = Command::new("Xvfb");
        server.args("-displayfd 1 -screen 0 1024x768x24 -nolisten tcp -noreset".split(' '));
        // It complains of each display that is taken.
        server.stderr(Stdio::null());
        let mut server = Service(server.stdout(Stdio::piped()).spawn().expect("Xvfb"));
        let number = BufReader::new(server.0.stdout.take().unwrap()).lines().next();
        let display = format!(":{}", number.expect("a display from Xvfb").unwrap());
        let manager =
            Command::new("evilwm").args(["--fn", "fixed"]).env("DISPLAY", &display).spawn();
        let desktop =
            Self { _manager: Service(manager.expect("evilwm")), _server: server, display };
        // Only a window manager knows of desktops.
        wait_until(|| desktop.output_of("xdotool get_num_desktops").is_some());
        desktop
    }

    /// Starts `command` on a terminal of this desktop, which has no sound.
    pub fn start(&self, sandbox: &Sandbox, command: &str) -> User {
        let variables =
            format!("DISPLAY={} SDL_VIDEODRIVER=x11 SDL_AUDIODRIVER=dummy", self.display);
        crate::start(sandbox, &variables, command)
    }

    /// Waits for a window with `text` in its title, and gives it the keyboard.
    pub fn window(&self, text: &str) -> Window<'_> {
        let search = format!("xdotool search --onlyvisible --name '{text}'");
        let mut id = String::new();
        wait_until(|| {
            id = String::from_utf8(self.output_of(&search).unwrap_or_default()).unwrap();
            !id.is_empty()
        });
        Window { desktop: self, id: id.trim().into() }
    }

    /// How many windows appear during `action`, however briefly.
    pub fn counts_windows(&self, action: impl FnOnce()) -> usize {
        let log = NamedTempFile::new().unwrap();
        let mut watcher = Command::new("xev");
        watcher.args("-root -event substructure -event property".split(' '));
        watcher.env("DISPLAY", &self.display).stdout(log.reopen().unwrap());
        let _watcher = Service(watcher.spawn().expect("xev"));
        let events = || fs::read_to_string(&log).unwrap();
        // Events come in order, so with such a mark the log has all earlier ones.
        let mark = |name: &str| {
            wait_until(|| {
                self.output_of(&format!("xprop -root -f {name} 8s -set {name} 1")).expect("xprop");
                events().contains(name)
            });
        };
        mark("BEFORE_ACTION");
        action();
        mark("AFTER_ACTION");
        events().matches("MapNotify").count()
    }

    /// `None` if `command` fails.
    fn output_of(&self, command: &str) -> Option<Vec<u8>> {
        let output =
            Command::new("sh").args(["-c", command]).env("DISPLAY", &self.display).output();
        output.ok().filter(|output| output.status.success()).map(|output| output.stdout)
    }
}

pub struct Window<'a> {
    desktop: &'a Desktop,
    id: String,
}

impl Window<'_> {
    /// The `keys` have the names that xdotool gives them, with blanks between them.
    pub fn gets(&self, keys: &str) -> &Self {
        self.xdotool(&format!("mousemove --window {0} 9 9 windowfocus --sync {0}", self.id));
        self.xdotool(&format!("key {keys}"))
    }

    pub fn is_resized(&self, width: usize, height: usize) -> &Self {
        self.xdotool(&format!("windowmove {0} 1 1 windowsize {0} {width} {height}", self.id))
    }

    /// As by its close button.
    pub fn is_closed(&self) {
        self.gets("ctrl+alt+Escape");
    }

    /// Waits until a screenshot `is_right`.
    #[track_caller]
    pub fn shows(&self, is_right: impl Fn(&Screenshot) -> bool) -> &Self {
        let dump = || self.desktop.output_of(&format!("xwd -silent -nobdrs -id {}", self.id));
        wait_until(|| dump().is_some_and(|dump| is_right(&Screenshot(dump))));
        self
    }

    fn xdotool(&self, words: &str) -> &Self {
        self.desktop.output_of(&format!("xdotool {words}")).expect(words);
        self
    }
}

/// A file of xwd: a header of big-endian fields, a table of colours, and rows of 32-bit pixels.
pub struct Screenshot(Vec<u8>);

impl Screenshot {
    pub fn size(&self) -> (usize, usize) {
        (self.field(4), self.field(5))
    }

    /// As 0xRRGGBB.
    pub fn color(&self, x: usize, y: usize) -> u32 {
        let (header_length, row_length, colors) = (self.field(0), self.field(12), self.field(19));
        let pixel = &self.0[header_length + 12 * colors + y * row_length + 4 * x..];
        u32::from_le_bytes([pixel[0], pixel[1], pixel[2], 0])
    }

    fn field(&self, index: usize) -> usize {
        u32::from_be_bytes(self.0.as_chunks().0[index]) as usize
    }
}
