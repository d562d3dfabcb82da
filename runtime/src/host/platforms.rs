//! The platforms that the runtime compiles for.
//!
//! It declares the system's functions, constants and structures itself. Those differ between systems,
//! and on Linux between processors, so elsewhere a program would build and then misbehave. To add a
//! platform, compare each of them with its headers first.

#[cfg(not(any(
    all(
        target_os = "linux",
        any(target_env = "gnu", target_env = "musl"),
        any(target_arch = "x86_64", target_arch = "aarch64", target_arch = "riscv64"),
        target_pointer_width = "64",
    ),
    all(target_os = "linux", target_env = "gnu", any(target_arch = "x86", target_arch = "arm")),
    all(
        any(
            target_os = "macos",
            target_os = "freebsd",
            target_os = "netbsd",
            target_os = "openbsd"
        ),
        any(target_arch = "x86_64", target_arch = "aarch64"),
    ),
    all(windows, target_arch = "x86_64"),
)))]
compile_error!(
    "bascc's runtime does not know this platform's system constants; \
     docs/distribution.md lists the platforms that it knows"
);
