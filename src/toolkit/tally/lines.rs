//! Writes a tally as lines of text.

use std::io::{self, Write};

use super::Tally;

const BLOCK_BYTES: usize = 1 << 16;

/// One key a line. Each distinct key is given to `format` once, and its bytes are repeated.
pub fn write_keys(
    tally: &Tally,
    format: impl Fn(i64, &mut Vec<u8>) -> io::Result<()>,
    out: &mut impl Write,
) -> io::Result<()> {
    let (mut line, mut block) = (Vec::new(), Vec::new());
    for (key, count) in tally.counts() {
        line.clear();
        format(key, &mut line)?;
        line.push(b'\n');
        let lines_per_block = (BLOCK_BYTES / line.len()) as u64;
        let (blocks, rest) = (count / lines_per_block, count % lines_per_block);
        block.clear();
        block.extend(&line);
        let length = line.len() * count.min(lines_per_block) as usize;
        while block.len() < length {
            block.extend_from_within(..block.len().min(length - block.len()));
        }
        (0..blocks).try_for_each(|_| out.write_all(&block))?;
        out.write_all(&block[..line.len() * rest as usize])?;
    }
    Ok(())
}

/// One `key count` a line, for each key present.
pub fn write_counts(tally: &Tally, out: &mut impl Write) -> io::Result<()> {
    tally.counts().try_for_each(|(key, count)| writeln!(out, "{key} {count}"))
}
