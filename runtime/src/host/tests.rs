//! Holds the host in memory to the behaviour of the real one.

use std::io::{ErrorKind, SeekFrom};

use super::{Access, FileSystem, Files, Host, memory};

fn contents(files: &dyn FileSystem, name: &[u8]) -> Vec<u8> {
    let mut bytes = vec![0; 64];
    let count = files.open(name, Access::READ).unwrap().read(&mut bytes).unwrap();
    bytes[..count].to_vec()
}

/// Uses files in `folder`, which must not exist.
fn exercise(files: &dyn FileSystem, folder: &[u8]) {
    let [a, b, lost] = [&b"/a"[..], b"/b", b"/no/c"].map(|name| [folder, name].concat());
    let failure = |name, access| files.open(name, access).err().map(|error| error.kind());
    files.create_folder(folder).unwrap();
    assert_eq!(files.create_folder(folder).unwrap_err().kind(), ErrorKind::AlreadyExists);
    assert_eq!(failure(&a, Access::READ), Some(ErrorKind::NotFound));
    assert_eq!(failure(&lost, Access::REPLACE), Some(ErrorKind::NotFound));
    assert_eq!(failure(folder, Access::UPDATE), Some(ErrorKind::IsADirectory));

    let file = files.open(&a, Access::UPDATE).unwrap();
    file.seek(SeekFrom::Start(2)).unwrap();
    let mut buffer = file.new_buffer();
    buffer.push(b"one");
    file.write_out(&mut buffer, false).unwrap();
    file.set_length(4).unwrap();
    files.open(&a, Access::APPEND).unwrap().write_all(b"ly").unwrap();
    assert_eq!((contents(files, &a), file.length().unwrap()), (b"\0\0only".to_vec(), 6));
    assert!(files.open(&a, Access::READ).unwrap().write_all(b"x").is_err());
    drop((buffer, file));

    files.copy(&a, &a).unwrap();
    files.copy(&a, &b).unwrap();
    files.open(&a, Access::REPLACE).unwrap();
    assert_eq!([contents(files, &a).len(), contents(files, &b).len()], [0, 6]);
    files.rename(&b, &a).unwrap();
    assert_eq!(files.list(folder).unwrap(), [b"a"]);
    assert_eq!([&a[..], &b, folder].map(|name| files.is_file(name)), [true, false, false]);
    assert_eq!([&a[..], &b, folder].map(|name| files.is_folder(name)), [false, false, true]);
    assert_eq!([&a[..], &b, folder].map(|name| files.exists(name)), [true, false, true]);
    let roundabout = [folder, b"/./a"].concat();
    assert_eq!(files.real_path(&roundabout).unwrap(), files.real_path(&a).unwrap());
    assert_eq!(files.real_path(&b).unwrap_err().kind(), ErrorKind::NotFound);
    assert!(files.remove_folder(folder).is_err());
    files.remove(&a).unwrap();
    assert!(files.remove(&a).is_err() && files.remove(folder).is_err());
    files.remove_folder(folder).unwrap();
}

#[test]
fn both_hosts_treat_files_alike() {
    exercise(Host::in_memory().file_system(), b"work");

    let unique = format!("bascc-host-{:x}", Host::System.environment().entropy());
    let folder = std::env::temp_dir().join(unique);
    exercise(Host::System.file_system(), folder.as_os_str().as_encoded_bytes());
}

#[test]
fn names_in_memory_are_relative_to_the_current_folder() {
    let machine = memory::Machine::default();
    machine.create_folder(b"inner").unwrap();
    machine.change_folder(b"inner").unwrap();
    machine.open(b"./a", Access::REPLACE).unwrap();
    assert!(machine.is_file(b"/inner/a") && machine.is_file(b"../inner//a"));
    assert_eq!(machine.change_folder(b"a").unwrap_err().kind(), ErrorKind::NotADirectory);
}
