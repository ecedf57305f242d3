//! Writes output so that nothing is lost: whole or not at all, and never over a person's work.

mod manifest;
mod output_file;
mod plan;
mod transaction;

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use serde::Serialize;

pub use manifest::MANIFEST;
pub use output_file::OutputFile;

use crate::toolkit::files::File;
use plan::Plan;
use transaction::Transaction;

/// Why nothing was written.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(
        "nothing written: {dir} holds files that dialsort did not write, or that were edited:\n  \
         {}\nmove them, choose another --out, or add --force to replace them",
        .paths.join("\n  ")
    )]
    NotOurs { dir: PathBuf, paths: Vec<String> },
    #[error("{0} already exists; choose another name, or add --force to replace it")]
    Exists(PathBuf),
    #[error("{path} is in the way: it is not a {wanted}; move it, or write somewhere else")]
    InTheWay { path: PathBuf, wanted: &'static str },
    #[error("cannot {action} {path}: {source}")]
    Io { action: &'static str, path: PathBuf, source: io::Error },
}

/// What may happen to files that a person wrote or edited.
#[derive(Default)]
pub struct Rules<'a> {
    /// Replace them.
    pub force: bool,
    /// Leave these as they are, and carry on.
    pub spare_if_edited: &'a [&'a str],
}

/// What `write` did besides writing. Paths are relative to the folder.
#[derive(Debug, Default, Serialize)]
pub struct Changes {
    /// Earlier output that is no longer needed.
    pub removed: Vec<String>,
    /// Earlier output that is no longer needed, and stays because it was edited.
    pub orphaned: Vec<String>,
    /// Files left alone under `Rules::spare_if_edited`.
    pub spared: Vec<String>,
}

/// Makes `dir` hold `files`, in place of what an earlier call put there.
pub fn write(dir: &Path, files: &[File], rules: &Rules) -> Result<Changes, Error> {
    let dir = &follow_links(dir);
    if !dir.exists() {
        return create(dir, files).map(|()| Changes::default());
    }
    if !dir.is_dir() {
        return Err(Error::InTheWay { path: dir.into(), wanted: "folder" });
    }
    // Two runs at once would mix their files. Not every file system can lock, so this may fail.
    let _lock = fs::File::open(dir).and_then(|handle| handle.lock().map(|()| handle));
    let plan = Plan::new(dir, files, rules)?;
    update(dir, &plan)?;
    Ok(plan.changes)
}

/// A new folder appears with one rename.
fn create(dir: &Path, files: &[File]) -> Result<(), Error> {
    let manifest = manifest::Manifest::of(files).to_file();
    let mut transaction = Transaction::begin(parent(dir))?;
    let staged = transaction.scratch("new");
    for file in files.iter().chain([&manifest]) {
        stage(&staged.join(&file.path), file, dir)?;
    }
    transaction.rename(&staged, dir)?;
    transaction.commit();
    Ok(())
}

/// An existing folder is changed file by file. Swapping it whole would strand every shell that
/// stands in it, and would have to move the user's files.
fn update(dir: &Path, plan: &Plan) -> Result<(), Error> {
    if plan.steps.is_empty() {
        return Ok(());
    }
    let mut transaction = Transaction::begin(dir)?;
    for (index, step) in plan.steps.iter().enumerate() {
        if let plan::Step::Put(file) = step {
            stage(&transaction.scratch(index), file, dir)?;
        }
    }
    for (index, step) in plan.steps.iter().enumerate() {
        match step {
            plan::Step::Put(file) => {
                transaction.replace(&transaction.scratch(index), &dir.join(&file.path))?;
            }
            plan::Step::Remove(path) => transaction.remove(&dir.join(path))?,
        }
    }
    transaction.commit();
    for path in &plan.changes.removed {
        for folder in manifest::folders_of(path).rev() {
            // Fails, as it should, unless the folder is now empty.
            let _ = fs::remove_dir(dir.join(folder));
        }
    }
    Ok(())
}

/// Writes `file` at `staged`. An error names the place in `dir` that the user knows.
fn stage(staged: &Path, file: &File, dir: &Path) -> Result<(), Error> {
    fs::create_dir_all(parent(staged))
        .and_then(|()| fs::write(staged, &file.text))
        .map_err(cannot("write", &dir.join(&file.path)))
}

/// Where `path` leads, even if nothing is there yet. Renaming onto a link would replace the link.
fn follow_links(path: &Path) -> PathBuf {
    const MAX_LINKS: usize = 40;
    // Collecting drops a trailing slash, which would hide a link.
    let mut path: PathBuf = path.components().collect();
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path = parent(&path).join(target);
    }
    path
}

fn parent(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn cannot(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |source| Error::Io { action, path: path.into(), source }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn files(pairs: &[(&str, &str)]) -> Vec<File> {
        pairs.iter().map(|&(path, text)| File { path: path.into(), text: text.into() }).collect()
    }

    #[test]
    fn a_failure_half_way_puts_everything_back() {
        let temp = tempfile::tempdir().unwrap();
        let dir = temp.path();
        write(dir, &files(&[("a", "old"), ("stale", "old")]), &Rules::default()).unwrap();
        let manifest = fs::read(dir.join(MANIFEST)).unwrap();

        let next = files(&[("a", "new"), ("fresh/b", "new"), ("blocked/c", "new")]);
        let plan = Plan::new(dir, &next, &Rules::default()).unwrap();
        fs::write(dir.join("blocked"), "arrived after the check").unwrap();
        update(dir, &plan).unwrap_err();

        let mut names: Vec<_> = dir.read_dir().unwrap().map(|e| e.unwrap().file_name()).collect();
        names.sort();
        assert_eq!(names, [MANIFEST, "a", "blocked", "stale"]);
        assert_eq!(fs::read_to_string(dir.join("a")).unwrap(), "old");
        assert_eq!(fs::read(dir.join(MANIFEST)).unwrap(), manifest);
    }

    #[test]
    fn a_run_killed_after_any_step_is_repaired_by_the_next() {
        for steps_done in 1..=4 {
            let temp = tempfile::tempdir().unwrap();
            let dir = temp.path();
            write(dir, &files(&[("a", "1"), ("b", "1")]), &Rules::default()).unwrap();
            let second = files(&[("a", "2"), ("c", "2")]);
            let mut plan = Plan::new(dir, &second, &Rules::default()).unwrap();
            plan.steps.truncate(steps_done);
            update(dir, &plan).unwrap();

            write(dir, &files(&[("a", "3")]), &Rules::default()).unwrap();
            assert_eq!(fs::read_to_string(dir.join("a")).unwrap(), "3");
            assert!(!dir.join("b").exists() && !dir.join("c").exists());
        }
    }
}
