//! `dialsort sort`.

use clap::Args;

use super::Failure;
use super::keys::KeyArgs;
use crate::toolkit::tally;

#[derive(Args)]
pub struct SortArgs {
    #[command(flatten)]
    keys: KeyArgs,
}

pub fn run(args: &SortArgs) -> Result<(), Failure> {
    args.keys.run(|tally, _, out| tally::write_keys(tally, out))
}
