//! Runs programs in a folder that is removed afterwards.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use brownian_tree::{Growth, Settings, Tree};
use serde_json::Value;

pub const COMMAND: &str = env!("CARGO_BIN_EXE_brownian-tree");

pub fn grow(link: &str) -> Tree {
    let mut growth = Growth::new(&Settings::from_link(link).unwrap());
    growth.finish();
    growth.into_tree()
}

pub fn text(bytes: &[u8]) -> String {
    String::from_utf8(bytes.to_vec()).unwrap()
}

/// Programs that a system may lack, by the name that tests which use them must carry.
const READERS: [(&str, &[&str]); 3] = [
    ("ffmpeg", &["ffmpeg", "ffprobe"]),
    ("librsvg", &["rsvg-convert"]),
    (
        "netpbm",
        &["pamfile", "pamtable", "pngtopam", "pnmto", "giftopnm"],
    ),
];

#[track_caller]
fn check_test_names_its_readers(line: &str) {
    let thread = std::thread::current();
    let test = thread.name().unwrap();
    for (reader, programs) in READERS {
        let is_used = programs.iter().any(|program| line.contains(program));
        assert!(
            !is_used || test.contains(reader),
            "put {reader} in the name of {test}"
        );
    }
}

pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Folder(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    /// Everything in it, hidden files too, in order.
    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(COMMAND);
        command.current_dir(self.0.path()).args(arguments);
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Output {
        self.command(arguments).output().unwrap()
    }

    /// The output of one program that must succeed, with no shell. `tree` is the command.
    #[track_caller]
    pub fn exec(&self, line: &str) -> Vec<u8> {
        check_test_names_its_readers(line);
        let words = shlex::split(line).unwrap();
        let program = if words[0] == "tree" {
            COMMAND
        } else {
            &words[0]
        };
        let mut command = Command::new(program);
        succeeded(
            command
                .current_dir(self.0.path())
                .args(&words[1..])
                .output()
                .unwrap(),
        )
    }

    /// Runs a shell script in which `tree` is the command.
    pub fn shell(&self, script: &str) -> Output {
        check_test_names_its_readers(script);
        let script = format!("set -e -o pipefail; tree() {{ \"$0\" \"$@\"; }}; {script}");
        Command::new("bash")
            .current_dir(self.0.path())
            .args(["-c", &script, COMMAND])
            .output()
            .unwrap()
    }

    /// The output of a script that must succeed.
    #[track_caller]
    pub fn sh(&self, script: &str) -> Vec<u8> {
        succeeded(self.shell(script))
    }

    #[track_caller]
    pub fn summary(&self, arguments: &[&str]) -> Value {
        serde_json::from_slice(&succeeded(
            self.run(&[arguments, &["--format", "json"]].concat()),
        ))
        .unwrap()
    }
}

#[track_caller]
pub fn succeeded(output: Output) -> Vec<u8> {
    assert!(
        output.status.success(),
        "{}: {}",
        output.status,
        text(&output.stderr)
    );
    output.stdout
}

/// Checks that a run ended with `status`, printed nothing, and gave a message with all these words.
#[track_caller]
pub fn assert_fails(output: Output, status: i32, words: &[&str]) {
    let message = text(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{message}");
    assert!(output.stdout.is_empty());
    for word in words {
        assert!(message.contains(word), "{word:?} is not in {message:?}");
    }
}
