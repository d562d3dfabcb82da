//! `bascc export` into a folder that was exported to before, and what goes with the source.

use crate::support::{HELLO, Sandbox, repository};

const EXPORT: &str = "bascc export a.bas -o out";

#[test]
fn a_second_export_stops_at_an_edit() {
    for (backend, file) in [("c", "Makefile"), ("c", "a.c"), ("rust", "runtime/src/lib.rs")] {
        let sandbox = Sandbox::with("a.bas", HELLO);
        let export = format!("{EXPORT} --backend {backend}");
        sandbox.shell(&format!("{export} && echo MINE >>out/{file}")).succeeds();
        sandbox.write("a.bas", "10 PRINT 'GOODBYE'\n");
        sandbox.shell(&export).exits(2).says(&format!("`out/{file}` has been edited"));
        assert!(sandbox.read(&format!("out/{file}")).ends_with("MINE\n"));
        sandbox.shell("grep -r GOODBYE out").exits(1);

        sandbox.shell(&format!("rm out/{file} && {export} && grep -r GOODBYE out")).succeeds();
    }
}

#[test]
fn an_export_without_a_record_is_kept_aside() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    sandbox.shell(&format!("{EXPORT} && rm out/.bascc-export && echo MINE >>out/a.c")).succeeds();
    sandbox.shell(EXPORT).succeeds().says("kept in `out/previous.bak`");
    sandbox.shell(EXPORT).succeeds();
    assert_eq!(sandbox.read("out/previous.bak/a.c"), sandbox.read("out/a.c") + "MINE\n");
}

#[test]
fn a_static_export_names_no_loader() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    let cargo = "env -u RUSTFLAGS cargo build --quiet --offline --target-dir target";
    for (backend, build, executable) in
        [("c", "LDFLAGS=-s make -s", "./a"), ("rust", cargo, "target/debug/a")]
    {
        let export = format!("bascc export a.bas --static --backend {backend} -o {backend}");
        let line = format!("{export} && cd {backend} && {build} && {executable}");
        let ran = sandbox.shell(&format!("{line} && readelf -l {executable}"));
        let ran = ran.succeeds().shows("HELLO\n");
        assert!(!ran.stdout.contains("INTERP"), "{ran}");
    }
    sandbox.shell("bascc export a.bas --backend rust -o rust").succeeds();
    assert!(!sandbox.path("rust/.cargo").exists());
}

#[test]
fn an_export_holds_the_licence_notices() {
    let license = std::fs::read_to_string(repository().join("LICENSE")).unwrap();
    for backend in ["c", "rust"] {
        let sandbox = Sandbox::with("a.bas", HELLO);
        sandbox.shell(&format!("{EXPORT} --backend {backend}")).succeeds();
        let notices = sandbox.read("out/NOTICES.txt");
        assert!(notices.contains(&license) && notices.contains("The Rust Project Developers"));
    }
}

#[test]
fn a_release_gathers_the_licences_of_linked_crates() {
    let sandbox = Sandbox::new();
    let mut script = sandbox.command(repository().join("scripts/licenses.sh"));
    let output = script.arg("found").env("CARGO_NET_OFFLINE", "true").output().unwrap();
    // The crates come first, and a Rust that is not from rustup may lack its own notices.
    let messages = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() || messages.contains("this Rust lacks"), "{messages}");
    let ran = sandbox.shell("cd found && cat libmimalloc-sys-*/c_src/mimalloc/*/LICENSE && ls */*");
    let ran = ran.succeeds().shows("Microsoft Corporation").shows("LICENSE-WHATWG");
    assert!(!ran.stdout.contains("insta-"), "{ran}");
}
