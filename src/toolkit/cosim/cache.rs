//! Built files, kept under a hash of everything that went into them.

use std::fs::{self, File};
use std::path::{self, Path, PathBuf};

use sha2::{Digest, Sha256};

use super::Error;
use crate::toolkit::tool::variable;

pub struct Cache {
    dir: PathBuf,
}

impl Cache {
    /// `$DIALSORT_CACHE`, or else `dialsort` in the user's cache folder.
    pub fn open() -> Result<Self, Error> {
        let dir = variable("DIALSORT_CACHE")
            .map(PathBuf::from)
            .or_else(|| Some(Path::new(&variable("XDG_CACHE_HOME")?).join("dialsort")))
            .or_else(|| Some(std::env::home_dir()?.join(".cache/dialsort")))
            .ok_or(Error::NoCache)?;
        fs::create_dir_all(&dir).map_err(Error::cache(&dir))?;
        Ok(Self { dir: path::absolute(&dir).map_err(Error::cache(&dir))? })
    }

    /// The file that `inputs` determine. If it is not there yet, `make` must create `name` in the
    /// empty folder that it is given.
    ///
    /// Only a finished file is moved into place, and callers that want the same one take turns.
    pub fn get(
        &self,
        name: &str,
        inputs: &[&str],
        make: impl FnOnce(&Path) -> Result<(), Error>,
    ) -> Result<PathBuf, Error> {
        let entry = self.dir.join(digest(inputs));
        let file = entry.join(name);
        if file.is_file() {
            return Ok(file);
        }
        fs::create_dir_all(&entry).map_err(Error::cache(&entry))?;
        let lock = File::create(entry.join("lock")).map_err(Error::cache(&entry))?;
        lock.lock().map_err(Error::cache(&entry))?;
        if file.is_file() {
            return Ok(file);
        }

        // The compiler of a killed build may outlive it, so its folder is removed but not reused.
        let builds = entry.join("builds");
        let _ = fs::remove_dir_all(&builds);
        fs::create_dir_all(&builds).map_err(Error::cache(&builds))?;
        let work = tempfile::tempdir_in(&builds).map_err(Error::cache(&builds))?;
        make(work.path())?;
        let made = work.path().join(name);
        File::open(&made).and_then(|made| made.sync_all()).map_err(Error::cache(&made))?;
        fs::rename(&made, &file).map_err(Error::cache(&file))?;
        Ok(file)
    }
}

fn digest(inputs: &[&str]) -> String {
    let mut hash = Sha256::new();
    for input in inputs {
        hash.update((input.len() as u64).to_le_bytes());
        hash.update(input);
    }
    hash.finalize()[..12].iter().map(|byte| format!("{byte:02x}")).collect()
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU32, Ordering};
    use std::{thread, time::Duration};

    use super::*;

    #[test]
    fn a_failed_build_leaves_nothing_and_racing_builds_run_once() {
        let dir = tempfile::tempdir().unwrap();
        let cache = Cache { dir: dir.path().into() };
        let failed = cache.get("file", &["a"], |work| {
            fs::write(work.join("file"), "half").unwrap();
            Err(Error::NoCache)
        });
        assert!(failed.is_err());

        let builds = AtomicU32::new(0);
        let make = |work: &Path| {
            builds.fetch_add(1, Ordering::Relaxed);
            thread::sleep(Duration::from_millis(50));
            fs::write(work.join("file"), "whole").map_err(Error::cache(work))
        };
        let read = || fs::read_to_string(cache.get("file", &["a"], make).unwrap()).unwrap();
        thread::scope(|scope| {
            for _ in 0..4 {
                scope.spawn(|| assert_eq!(read(), "whole"));
            }
        });
        assert_eq!(builds.into_inner(), 1);
    }

    #[test]
    fn moving_text_between_inputs_changes_the_digest() {
        assert_ne!(digest(&["ab", "c"]), digest(&["a", "bc"]));
    }
}
