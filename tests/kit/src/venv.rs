//! The tools that `make test-all` installs into `.venv`.

use std::path::{Path, PathBuf};

use dialsort::toolkit::tool::Tool;

/// Where the venv keeps `program`, which must be there.
pub fn path(program: &str) -> PathBuf {
    let venv = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap().join(".venv");
    let path = venv.join("bin").join(program);
    // scripts/need writes this file last.
    let whole = venv.join("installed").exists();
    assert!(whole && path.exists(), "{} is not installed; run make test-all", path.display());
    path
}

pub fn tool(program: &str) -> Tool {
    Tool::new(path(program).to_str().unwrap(), "python3-venv")
}
