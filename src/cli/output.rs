//! Where results go, checked before anything is grown.

use std::collections::HashMap;
use std::fmt::Display;
use std::fs::OpenOptions;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::arguments::{Arguments, formats_of};
use super::report::{Failure, shown, warn};
use super::staged::{self, StagedFile};
use crate::export::formats::{Family, VIDEO};
use crate::export::options::OptionKey;
use crate::export::{Format, OPTIONS, Options};
use crate::{Key, Settings};

pub(super) struct Output {
    pub(super) format: &'static Format,
    /// For messages.
    pub(super) name: String,
    place: Place,
}

#[derive(PartialEq)]
enum Place {
    Stdout,
    /// A pipe or a device, which cannot be replaced.
    Stream(PathBuf),
    File(PathBuf),
}

impl Output {
    /// Every output asked for, each known to be writable.
    pub(super) fn plan(
        arguments: &Arguments,
        default: &str,
        settings: &Settings,
        options: &Options,
    ) -> Result<Vec<Self>, Failure> {
        let default = Format::named(default).expect("a default is in the table");
        let mut paths = arguments.outputs();
        if paths.is_empty() {
            paths.push(Path::new("-"));
        }
        let mut outputs: Vec<Output> = Vec::new();
        for path in paths {
            let output = Output::new(path, arguments.format(), default)?;
            output
                .format
                .check(settings, options)
                .map_err(Failure::refused)?;
            if outputs.iter().any(|earlier| earlier.place == output.place) {
                return Err(Failure::refused(format!(
                    "{} is given twice as an output",
                    output.name
                )));
            }
            outputs.push(output);
        }
        check_heights(&outputs, options)?;
        warn_of_unused_flags(arguments, settings, &outputs);
        Ok(outputs)
    }

    fn new(
        path: &Path,
        asked: Option<&'static Format>,
        default: &'static Format,
    ) -> Result<Self, Failure> {
        if path == Path::new("-") {
            let output = Output {
                format: asked.unwrap_or(default),
                name: "standard output".to_owned(),
                place: Place::Stdout,
            };
            if output.is_terminal() && output.format.is_binary {
                return Err(Failure::refused(
                    "a terminal cannot show this format; name a file with -o",
                ));
            }
            return Ok(output);
        }
        let name = shown(path);
        let is_stream = path
            .metadata()
            .is_ok_and(|found| !found.is_file() && !found.is_dir());
        let format = format_of(path, asked.or(is_stream.then_some(default)))?;
        let place = if is_stream {
            Place::Stream(path.to_owned())
        } else {
            Place::File(staged::writable(path).map_err(|cause| cannot_write(&name, cause))?)
        };
        Ok(Output {
            format,
            name,
            place,
        })
    }

    pub(super) fn is_terminal(&self) -> bool {
        self.place == Place::Stdout && io::stdout().is_terminal()
    }

    /// The plain file that it would change, if there is one.
    pub(super) fn existing_file(&self) -> Option<Handle> {
        let is_plain = |out: &Handle| out.as_file().metadata().is_ok_and(|found| found.is_file());
        match &self.place {
            Place::Stdout => Handle::stdout().ok().filter(is_plain),
            Place::Stream(_) => None,
            Place::File(path) => file_at(path),
        }
    }

    /// Whether it is a file whose own extension means its format.
    pub(super) fn is_named_for_its_format(&self) -> bool {
        let is_named =
            |path| format_of(path, None).is_ok_and(|named| named.name == self.format.name);
        matches!(&self.place, Place::File(path) if is_named(path))
    }

    pub(super) fn open(&self) -> Result<Sink<'_>, Failure> {
        let writer = match &self.place {
            Place::Stdout => Ok(Writer::Direct(Box::new(io::stdout()))),
            Place::Stream(path) => OpenOptions::new()
                .write(true)
                .open(path)
                .map(|file| Writer::Direct(Box::new(file))),
            Place::File(path) => StagedFile::beside(path).map(Writer::Staged),
        };
        Ok(Sink {
            output: self,
            writer: writer.map_err(|cause| self.failed(cause))?,
        })
    }

    pub(super) fn failed(&self, cause: impl Display) -> Failure {
        cannot_write(&self.name, cause)
    }

    fn failed_writing(&self, cause: io::Error) -> Failure {
        match cause.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => self.failed(cause),
        }
    }
}

/// `--heights` is for every PNG, and nobody wants the same heightmap twice.
fn check_heights(outputs: &[Output], options: &Options) -> Result<(), Failure> {
    let mut pngs = outputs
        .iter()
        .filter(|output| output.format.family == Family::Raster);
    match (pngs.next(), pngs.next()) {
        (Some(first), Some(second)) if options.heights => {
            let (first, second) = (&first.name, &second.name);
            Err(Failure::refused(format!(
                "--heights would make both {first} and {second} heightmaps; to get a picture too, \
                 write {first} without it and then run: brownian-tree {first} -o {second} --heights"
            )))
        }
        _ => Ok(()),
    }
}

fn warn_of_unused_flags(arguments: &Arguments, settings: &Settings, outputs: &[Output]) {
    let written = || outputs.iter().map(|output| output.format);
    if let Some(asked) = arguments.format()
        && written().all(|format| format.name != asked.name)
    {
        warn(
            "--format has no effect, since a file's extension picks its format; add -o - to print it as well",
        );
    }
    let given = arguments.options();
    let defaults = OPTIONS.iter().map(|key| (key.name, key.default));
    let values: HashMap<_, _> = defaults.chain(given.iter().copied()).collect();
    let holds = |[name, value]: [&str; 2]| match Key::named(name) {
        Some(key) => key.value(settings) == value,
        None => values[name].trim().eq_ignore_ascii_case(value),
    };
    let is_given = |key: &&OptionKey| given.iter().any(|&(name, _)| name == key.name);
    for key in OPTIONS.iter().filter(is_given) {
        let scopes = written().filter_map(|format| key.scope(format.family));
        // `None` once one output has nothing against it.
        let obstacles: Option<Vec<_>> = scopes
            .filter(|scope| scope.when.is_none_or(holds))
            .map(|scope| scope.unless.filter(|&condition| holds(condition)))
            .collect();
        let flag = key.name;
        match obstacles.as_deref() {
            None => {}
            Some([[name, value], ..]) => {
                warn(format!("--{flag} has no effect with {name}={value}"))
            }
            Some([]) => {
                let formats = formats_of(key, false);
                warn(format!(
                    "--{flag} is for {formats}, and none is being written"
                ));
            }
        }
    }
}

fn cannot_write(name: &str, cause: impl Display) -> Failure {
    Failure::Failed(format!("cannot write {name}: {cause}"))
}

fn format_of(path: &Path, otherwise: Option<&'static Format>) -> Result<&'static Format, Failure> {
    let extension = path
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_ascii_lowercase();
    let is_other_for = |format: &Format| format.other_extensions.contains(&extension.as_str());
    let named = Format::writable().find(|format| format.name == extension || is_other_for(format));
    named.or(otherwise).ok_or_else(|| {
        let advice = if is_other_for(&VIDEO) {
            "the page makes video, and the command makes .gif".to_owned()
        } else {
            let names: Vec<_> = Format::writable().map(|format| format.name).collect();
            format!("end it in .{}, or give --format", names.join(", ."))
        };
        Failure::refused(format!(
            "{} names no format that can be written: {advice}",
            shown(path)
        ))
    })
}

/// An open output. Dropped before [`Sink::finish`], it leaves a file as it was.
pub(super) struct Sink<'a> {
    output: &'a Output,
    writer: Writer,
}

enum Writer {
    Direct(Box<dyn Write>),
    Staged(StagedFile),
}

impl Sink<'_> {
    pub(super) fn write(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        let written = match &mut self.writer {
            Writer::Direct(stream) => stream.write_all(bytes),
            Writer::Staged(file) => file.write_all(bytes),
        };
        written.map_err(|cause| self.output.failed_writing(cause))
    }

    pub(super) fn finish(self) -> Result<(), Failure> {
        let finished = match self.writer {
            Writer::Direct(mut stream) => stream.flush(),
            Writer::Staged(file) => file.commit(),
        };
        finished.map_err(|cause| self.output.failed_writing(cause))
    }
}

/// Opening a pipe would wait for its other end, and only a plain file can be lost.
pub(super) fn file_at(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok())?
}
