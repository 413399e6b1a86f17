//! Writes a file whole or not at all: under a temporary name beside it, then renamed.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use tempfile::NamedTempFile;

/// What shells report for a command ended by Ctrl-C.
const INTERRUPTED_STATUS: i32 = 130;

/// As many as Linux follows.
const MAX_SYMLINKS: usize = 40;

/// The real place of the file that `path` names, once it is known that it can be written.
pub(super) fn writable(path: &Path) -> io::Result<PathBuf> {
    let target = behind_symlinks(path)?;
    match fs::metadata(&target) {
        Ok(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Ok(found) if found.permissions().readonly() => {
            return Err(io::Error::other("the file is read-only"));
        }
        // Renaming would get round the file's own permissions.
        Ok(_) => drop(OpenOptions::new().write(true).open(&target)?),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => {}
        Err(cause) => return Err(cause),
    }
    temporary_beside(&target)?;
    Ok(target)
}

/// Unlike `canonicalize`, this also follows a link to a file that does not exist yet.
fn behind_symlinks(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_SYMLINKS {
        let ends_in_separator = path.to_string_lossy().ends_with(std::path::is_separator);
        let (Some(folder), Some(name), false) =
            (path.parent(), path.file_name(), ends_in_separator)
        else {
            return Err(io::ErrorKind::IsADirectory.into());
        };
        let folder = folder.canonicalize()?;
        match fs::read_link(&path) {
            Ok(next) => path = folder.join(next),
            Err(_) => return Ok(folder.join(name)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn temporary_beside(target: &Path) -> io::Result<NamedTempFile> {
    let folder = target.parent().unwrap_or(target);
    // Opened by hand, it gets the permissions of any new file rather than private ones.
    (tempfile::Builder::new()
        .prefix(".brownian-tree-")
        .suffix(".part"))
    .make_in(folder, |path| File::create_new(path))
}

pub(super) struct StagedFile {
    temporary: NamedTempFile,
    target: PathBuf,
}

impl StagedFile {
    pub(super) fn beside(target: &Path) -> io::Result<Self> {
        let mut temporaries = removed_on_interrupt();
        let temporary = temporary_beside(target)?;
        temporaries.push(temporary.path().to_owned());
        if let Ok(existing) = fs::metadata(target) {
            // Some file systems have no permissions to keep.
            let _ = temporary.as_file().set_permissions(existing.permissions());
        }
        Ok(StagedFile {
            temporary,
            target: target.to_owned(),
        })
    }

    pub(super) fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.temporary.as_file_mut().write_all(bytes)
    }

    pub(super) fn commit(self) -> io::Result<()> {
        // A full disk may show only now, and a crash must not leave an empty file in the old one's place.
        self.temporary.as_file().sync_all()?;
        self.temporary.persist(&self.target)?;
        Ok(())
    }
}

/// The temporary files to remove if the process is told to end.
fn removed_on_interrupt() -> MutexGuard<'static, Vec<PathBuf>> {
    static TEMPORARIES: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    static HANDLER: Once = Once::new();
    let lock = || TEMPORARIES.lock().unwrap_or_else(PoisonError::into_inner);
    HANDLER.call_once(|| {
        // This fails, rightly, where `nohup` or the shell has asked that a signal be ignored.
        let _ = ctrlc::try_set_handler(move || {
            let temporaries = lock();
            for path in temporaries.iter() {
                let _ = fs::remove_file(path);
            }
            std::process::exit(INTERRUPTED_STATUS);
        });
    });
    lock()
}
