//! Refuses an output that would destroy a file which the run reads.

use std::path::Path;

use same_file::Handle;

use super::arguments::Arguments;
use super::input::Input;
use super::job::Job;
use super::output::{Output, file_at};
use super::pictures;
use super::report::{Failure, shown};
use crate::Settings;

pub(super) fn check(
    arguments: &Arguments,
    input: &Input,
    job: &Job,
    output: &Output,
) -> Result<(), Failure> {
    let Some(written) = output.existing_file() else {
        return Ok(());
    };
    let refused = |what: String| {
        let name = &output.name;
        Failure::refused(format!(
            "{name} would replace {what}; write to another file"
        ))
    };
    for key in pictures::KEYS {
        let path = pictures::file(&arguments.overrides(), key);
        if let Some(path) = path.filter(|path| file_at(path).as_ref() == Some(&written)) {
            return Err(refused(format!("the picture of --{key} {}", shown(path))));
        }
    }
    let read = arguments
        .input()
        .and_then(|path| match path == Path::new("-") {
            true => Handle::stdin().ok(),
            false => file_at(path),
        });
    if read != Some(written) {
        return Ok(());
    }
    if !(input.is_regrowable && output.format.has_link && output.is_named_for_its_format()) {
        return Err(refused("the file that the link is read from".to_owned()));
    }
    let loses_photo = |before: Settings| {
        before.has_own_photo()
            && !output
                .format
                .shows_as_much(&before, &job.settings, &job.options)
    };
    match Settings::from_link(&input.link).is_ok_and(loses_photo) {
        true => Err(refused(
            "a picture that holds more of its photo than the new one would".to_owned(),
        )),
        false => Ok(()),
    }
}
