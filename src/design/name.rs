//! The rules for `--name`.

use super::DesignError;

pub fn check(_name: &str) -> Result<(), DesignError> {
    Ok(())
}
