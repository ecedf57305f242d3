//! What `gen` writes, as text and in other people's tools.

mod datasheet;
mod drivers;
#[cfg(unix)]
mod examples;
#[cfg(unix)]
mod flows;
mod generator;
mod portability;
#[cfg(unix)]
mod routing;
mod rtl;
mod style;
mod synthesis;
mod vendors;
