//! Writing files.

use std::fs;

use dsamin::output::{OutputFormat, write, write_atomically};
use dsamin::{Error, ErrorKind};

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.txt");
    fs::write(&path, "old").unwrap();
    let result = write_atomically(&path, |out| {
        out.write_all(&[b'x'; 100_000])?;
        Err(Error::new(ErrorKind::Io, "the disk is full"))
    });
    assert!(result.unwrap_err().to_string().ends_with("out.txt: the disk is full"));
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
#[cfg(unix)]
fn links_permissions_and_devices_stay() {
    use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    symlink("file", &link).unwrap();
    write_atomically(&link, |out| Ok(out.write_all(b"first")?)).unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    write_atomically(&link, |out| Ok(out.write_all(b"new")?)).unwrap();
    assert_eq!(fs::read_to_string(&file).unwrap(), "new");
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
    assert!(link.is_symlink());
    write_atomically("/dev/null", |out| Ok(out.write_all(b"gone")?)).unwrap();
    assert!(fs::metadata("/dev/null").unwrap().file_type().is_char_device());
}

#[test]
fn a_closed_pipe_is_told_from_other_failures() {
    let (reader, mut writer) = std::io::pipe().unwrap();
    drop(reader);
    // More than a pipe holds, in case a child of another test has the reading end for a moment.
    let automaton = crate::read((0..20_000).map(|i| format!("{i} {} a\n", i + 1)).collect::<String>());
    for format in [OutputFormat::Text, OutputFormat::Json, OutputFormat::Att, OutputFormat::Jflap, OutputFormat::Mata] {
        assert_eq!(write(&automaton, format, &mut writer).unwrap_err().kind(), ErrorKind::ClosedPipe);
    }
}

#[test]
fn the_extension_picks_the_format() {
    let formats = ["a.JFF", "b.tex", "c.gv", "d.dsa", "e.png", "json"].map(OutputFormat::from_extension);
    let expected = [OutputFormat::Jflap, OutputFormat::Tikz, OutputFormat::Dot, OutputFormat::Text].map(Some);
    assert_eq!(formats, [&expected[..], &[None, None]].concat()[..]);
}
