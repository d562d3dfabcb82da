//! The system and processor that an executable is for.

use std::fmt;
use std::str::FromStr;

/// One of Rust's target triples, such as `aarch64-unknown-linux-gnu`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Target(&'static str);

impl Target {
    /// That of bascc itself, and of the runtime library inside it.
    pub const HOST: Self = Self(env!("BASCC_TARGET"));
    const WINDOWS: Self = Self("x86_64-pc-windows-gnu");

    pub fn triple(self) -> &'static str {
        self.0
    }

    /// Whether the executables are for this machine.
    pub fn is_native(self) -> bool {
        self == Self::default()
    }

    pub fn is_windows(self) -> bool {
        self.answers_to("windows")
    }

    pub fn is_linux(self) -> bool {
        self.answers_to("linux")
    }

    pub fn is_apple(self) -> bool {
        self.answers_to("apple")
    }

    /// Whether `name` is the triple, a part of it, or its family: `unix` is all but Windows.
    pub fn answers_to(self, name: &str) -> bool {
        match name {
            "unix" => !self.is_windows(),
            _ => name == self.0 || self.0.split('-').any(|part| part == name),
        }
    }

    /// The file name of an executable that is called `stem`.
    pub fn executable_name(self, stem: &str) -> String {
        if self.is_windows() { format!("{stem}.exe") } else { stem.into() }
    }

    /// The processor, without the extensions that Rust names.
    pub(super) fn processor(self) -> &'static str {
        match self.0.split('-').next().unwrap_or_default() {
            "armv7" => "arm",
            "riscv64gc" => "riscv64",
            processor => processor,
        }
    }

    /// The system and, if the triple names one, its C library: `linux-gnu`, or `freebsd`.
    pub(super) fn system(self) -> &'static str {
        self.0.splitn(3, '-').last().unwrap_or_default()
    }

    /// What stands before `-gcc` in the name of a cross compiler.
    pub(super) fn gnu_name(self) -> String {
        match (self.is_windows(), self.is_linux()) {
            (true, _) => format!("{}-w64-mingw32", self.processor()),
            (_, true) => format!("{}-{}", self.processor(), self.system()),
            _ => self.0.into(),
        }
    }

    pub(super) fn zig_name(self) -> String {
        let processor = if self.processor() == "i686" { "x86" } else { self.processor() };
        format!("{processor}-{}", if self.is_apple() { "macos" } else { self.system() })
    }

    /// The command that usually runs its executables on another Linux.
    pub fn usual_runner(self) -> Option<String> {
        let processor = if self.processor() == "i686" { "i386" } else { self.processor() };
        let emulator = format!("qemu-{processor} -L /usr/{}", self.gnu_name());
        self.is_windows().then(|| "wine".into()).or(self.is_linux().then_some(emulator))
    }

    /// What the runtime library needs from the system.
    pub(super) fn system_libraries(self) -> &'static [&'static str] {
        match (self.is_windows(), self.is_linux()) {
            (true, _) => &["-lkernel32", "-lntdll", "-luserenv", "-lws2_32", "-ldbghelp"],
            // Before 2.34, glibc has these apart. The BSDs have no libdl.
            (_, true) => &["-lm", "-lpthread", "-ldl"],
            _ => &["-lm", "-lpthread"],
        }
    }
}

impl Default for Target {
    /// Generated C needs gcc or clang, so a bascc from Microsoft's toolchain builds as for MinGW.
    fn default() -> Self {
        if cfg!(windows) { Self::WINDOWS } else { Self::HOST }
    }
}

impl FromStr for Target {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || "_.".contains(c);
        let is_part = |part: &str| !part.is_empty() && part.chars().all(is_plain);
        if name.eq_ignore_ascii_case("windows") {
            Ok(Self::WINDOWS)
        } else if name.split('-').count() < 3 || !name.split('-').all(is_part) {
            Err("expected `windows`, or a triple such as `aarch64-unknown-linux-gnu`")
        } else if name.contains("-windows") && name != Self::WINDOWS.0 {
            Err("bascc's one target for Windows is `x86_64-pc-windows-gnu`, or `windows` for short")
        } else {
            Ok(Self(name.to_owned().leak()))
        }
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_toolchain_has_its_own_name_for_a_target() {
        for (name, gnu, zig) in [
            ("windows", "x86_64-w64-mingw32", "x86_64-windows-gnu"),
            ("aarch64-unknown-linux-gnu", "aarch64-linux-gnu", "aarch64-linux-gnu"),
            ("armv7-unknown-linux-gnueabihf", "arm-linux-gnueabihf", "arm-linux-gnueabihf"),
            ("i686-unknown-linux-gnu", "i686-linux-gnu", "x86-linux-gnu"),
            ("aarch64-apple-darwin", "aarch64-apple-darwin", "aarch64-macos"),
        ] {
            let target: Target = name.parse().unwrap();
            assert_eq!([target.gnu_name(), target.zig_name()], [gnu, zig]);
        }
    }

    #[test]
    fn only_linux_links_libdl() {
        let links_libdl = |name| Target(name).system_libraries().contains(&"-ldl");
        let names = ["x86_64-unknown-linux-gnu", "x86_64-unknown-openbsd", "x86_64-unknown-netbsd"];
        assert_eq!(names.map(links_libdl), [true, false, false]);
    }
}
