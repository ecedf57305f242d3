//! Decides what happens to each file of an existing folder, before anything is touched.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::manifest::{MANIFEST, Manifest, folders_of};
use super::{Changes, Error, Rules, cannot};
use crate::toolkit::files::File;

pub enum Step {
    Put(File),
    Remove(String),
}

pub struct Plan {
    pub steps: Vec<Step>,
    pub changes: Changes,
}

impl Plan {
    pub fn new(dir: &Path, files: &[File], rules: &Rules) -> Result<Self, Error> {
        let recorded = match look(dir, MANIFEST)? {
            Found::File(bytes) => String::from_utf8_lossy(&bytes).into_owned(),
            Found::Obstacle(path, wanted) => return Err(Error::InTheWay { path, wanted }),
            Found::Nothing | Found::Link => String::new(),
        };
        let mut earlier = Manifest::parse(&recorded);
        let (mut steps, mut changes) = (Vec::new(), Changes::default());

        for path in earlier.paths().filter(|&path| files.iter().all(|file| file.path != path)) {
            match look(dir, path) {
                Ok(Found::File(bytes)) if earlier.vouches_for(path, &bytes) => {
                    steps.push(Step::Remove(path.into()));
                    changes.removed.push(path.into());
                }
                Ok(Found::File(_)) => changes.orphaned.push(path.into()),
                _ => {}
            }
        }

        let mut not_ours = Vec::new();
        for file in files {
            let ours = match look(dir, &file.path)? {
                // Leaving it keeps its time stamp, so `make` rebuilds nothing.
                Found::File(bytes) if bytes == file.text.as_bytes() => continue,
                Found::File(bytes) => earlier.vouches_for(&file.path, &bytes),
                Found::Nothing => true,
                Found::Link => false,
                Found::Obstacle(path, wanted) => return Err(Error::InTheWay { path, wanted }),
            };
            if !ours && rules.spare_if_edited.contains(&file.path.as_str()) {
                changes.spared.push(file.path.clone());
            } else if ours || rules.force {
                steps.push(Step::Put(file.clone()));
            } else {
                not_ours.push(file.path.clone());
            }
        }
        if !not_ours.is_empty() {
            return Err(Error::NotOurs { dir: dir.into(), paths: not_ours });
        }

        let manifest = Manifest::of(files).to_file();
        if !steps.is_empty() || manifest.text != recorded {
            // A killed process undoes nothing. Vouching for both generations first lets the next
            // run replace whatever mixture it finds.
            earlier.add(files);
            steps.insert(0, Step::Put(earlier.to_file()));
            steps.push(Step::Put(manifest));
        }
        Ok(Self { steps, changes })
    }
}

enum Found {
    Nothing,
    File(Vec<u8>),
    Link,
    /// Something that even `--force` leaves alone, and what should have been there.
    Obstacle(PathBuf, &'static str),
}

/// What is at `path` in `dir`. No link is followed, because a link can lead out of `dir`.
fn look(dir: &Path, path: &str) -> Result<Found, Error> {
    for folder in folders_of(path).map(|folder| dir.join(folder)) {
        if folder.symlink_metadata().is_ok_and(|metadata| !metadata.is_dir()) {
            return Ok(Found::Obstacle(folder, "plain folder"));
        }
    }
    let path = dir.join(path);
    match path.symlink_metadata() {
        Ok(metadata) if metadata.is_file() => {
            fs::read(&path).map(Found::File).map_err(cannot("read", &path))
        }
        Ok(metadata) if metadata.is_symlink() => Ok(Found::Link),
        Ok(_) => Ok(Found::Obstacle(path, "file")),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(Found::Nothing),
        Err(error) => Err(cannot("read", &path)(error)),
    }
}
