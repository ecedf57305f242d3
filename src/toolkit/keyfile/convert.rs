//! The commands that messages advise for a file that is not read.
//!
//! `tests/commands/keyfile/advice.rs` runs each of them as it is printed, and checks the values.

use std::path::Path;

/// A shell command that makes the file `OUT` of the file `IN`.
#[derive(Clone, Copy, Debug)]
pub struct Conversion {
    command: &'static str,
    output: Output,
}

#[derive(Clone, Copy, Debug)]
enum Output {
    /// Has this extension.
    Named(&'static str),
    /// Has the name of the input without this extension, since what is left may say its format.
    Unpacked(&'static str),
}

impl Conversion {
    pub const BZIP2: Self = Self::unpacking("bzip2 -dc IN > OUT", "bz2");
    pub const XZ: Self = Self::unpacking("xz -dc IN > OUT", "xz");
    pub const ZSTD: Self = Self::unpacking("zstd -dc IN > OUT", "zst");
    pub const FLAC: Self = Self::to("wav", "flac -d IN -o OUT");
    /// Not for Ogg or AIFF, since this program scales samples that are floats to its full range.
    pub const COMPRESSED_WAV: Self = Self::to("wav", "sndfile-convert -pcm16 IN OUT");
    /// A binary image would lose the addresses, and gain a zero for each one between them.
    pub const S_RECORDS: Self = Self::to("hex", "objcopy -I srec -O ihex IN OUT");
    pub const SQLITE: Self = Self::to("csv", "sqlite3 -csv -header IN 'SELECT * FROM NAME' > OUT");
    pub const PICTURE: Self = Self::to(
        "pgm",
        "python3 -c 'import sys, PIL.Image; \
         PIL.Image.open(sys.argv[1]).convert(\"L\").save(sys.argv[2])' IN OUT",
    );
    /// Its samples may be signed, wide or floats, which a picture would not keep.
    pub const TIFF: Self = Self::to(
        "npy",
        "python3 -c 'import sys, numpy, tifffile; \
         numpy.save(sys.argv[2], tifffile.imread(sys.argv[1]))' IN OUT",
    );

    const fn to(extension: &'static str, command: &'static str) -> Self {
        Self { command, output: Output::Named(extension) }
    }

    const fn unpacking(command: &'static str, extension: &'static str) -> Self {
        Self { command, output: Output::Unpacked(extension) }
    }

    /// The end of a message. `file` is `None` if another program could not open the input by name.
    pub(super) fn advice(self, file: Option<&Path>) -> String {
        let name = file.and_then(Path::to_str);
        let input = name.unwrap_or("FILE");
        let (quoted, output) = (word(input), word(&self.output.name(Path::new(input))));
        let words = self.command.split(' ').map(|word| match word {
            "IN" => &quoted,
            "OUT" => &output,
            _ => word,
        });
        let unnamed = if name.is_none() { ", once it is saved as a plain FILE" } else { "" };
        format!(" with `{}`{unnamed}", words.collect::<Vec<_>>().join(" "))
    }
}

impl Output {
    /// A name in the current folder that no file has, so that the command replaces nothing.
    fn name(self, input: &Path) -> String {
        let whole = input.file_name().unwrap_or_default().to_string_lossy();
        let (stem, extension) = whole.rsplit_once('.').unwrap_or((&whole, ""));
        let (stem, extension) = match self {
            Self::Named(new) => (stem, new),
            Self::Unpacked(own) if extension.eq_ignore_ascii_case(own) => {
                stem.rsplit_once('.').unwrap_or((stem, ""))
            }
            Self::Unpacked(_) => (stem, extension),
        };
        let dot = if extension.is_empty() { "" } else { "." };
        let mut names = (1..=u64::MAX).map(|copy| match copy {
            1 => format!("{stem}{dot}{extension}"),
            _ => format!("{stem}-{copy}{dot}{extension}"),
        });
        let free = names.find(|name| Path::new(name).symlink_metadata().is_err());
        free.expect("a folder holds fewer than 2^64 files")
    }
}

/// `path` as one word of a shell, which no program takes for an option or a list of them.
fn word(path: &str) -> String {
    let path = if path.starts_with(['-', '@']) { format!("./{path}") } else { path.into() };
    shlex::try_quote(&path).map_or_else(|_| path.clone(), Into::into)
}
