//! The record of what was written to a folder, which tells our files from a person's.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path};

use sha2::{Digest, Sha256};

use crate::toolkit::files::File;

/// The manifest's name in the folder. `sha256sum -c` reads it too.
pub const MANIFEST: &str = ".dialsort.sha256";

/// The hashes that each path may have. A path has two only while the folder is being updated.
#[derive(Clone, Default)]
pub struct Manifest(BTreeMap<String, BTreeSet<String>>);

impl Manifest {
    pub fn of(files: &[File]) -> Self {
        let mut manifest = Self::default();
        manifest.add(files);
        manifest
    }

    /// Anyone can edit a manifest, so damaged lines and paths that leave the folder are dropped.
    /// That errs on the safe side: a file that is not listed counts as a person's.
    pub fn parse(text: &str) -> Self {
        let mut manifest = Self::default();
        for (hash, path) in text.lines().filter_map(|line| line.split_once("  ")) {
            let inside = Path::new(path).components().all(|c| matches!(c, Component::Normal(_)));
            let plain = path.split('/').all(|part| !matches!(part, "" | "."));
            if inside && plain && path != MANIFEST {
                manifest.0.entry(path.into()).or_default().insert(hash.into());
            }
        }
        manifest
    }

    pub fn add(&mut self, files: &[File]) {
        for file in files {
            self.0.entry(file.path.clone()).or_default().insert(hash(file.text.as_bytes()));
        }
    }

    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    /// Whether `bytes` is what was written to `path`. Git on Windows turns LF into CRLF on
    /// checkout, which is nobody's edit.
    pub fn vouches_for(&self, path: &str, bytes: &[u8]) -> bool {
        let Some(hashes) = self.0.get(path) else { return false };
        str::from_utf8(bytes)
            .is_ok_and(|text| hashes.contains(&hash(text.replace("\r\n", "\n").as_bytes())))
    }

    pub fn to_file(&self) -> File {
        let lines = self
            .0
            .iter()
            .flat_map(|(path, hashes)| hashes.iter().map(move |hash| format!("{hash}  {path}\n")));
        File { path: MANIFEST.into(), text: lines.collect() }
    }
}

/// The folders on the way to `path`, outermost first: `a` and `a/b` for `a/b/c`.
pub fn folders_of(path: &str) -> impl DoubleEndedIterator<Item = &str> {
    path.match_indices('/').map(|(at, _)| &path[..at])
}

fn hash(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}
