//! Tells a list such as `3,1,4` from numbers with commas inside, such as `1,024` and `12,0`.
//!
//! A run is words joined by bare commas. One run that cannot be a single number shows that commas
//! separate keys in this file. Without one, the file has two readings and is refused.

use super::{number, real};

/// Four groups of three digits hold any 32-bit key.
const MAX_GROUPS: usize = 4;

#[derive(Default)]
pub struct Commas {
    /// The user said that commas separate keys.
    trusted: bool,
    /// The keys are floats, so `1,5` may be one.
    floats: bool,
    /// A run could not be one number.
    seen_list: bool,
    /// Files that separate with semicolons do so because their comma is the decimal mark.
    seen_semicolon: bool,
    runs: u64,
    /// The current run, if it has a comma, and its line.
    run: (u64, Vec<u8>),
    /// The first run that had a comma, and its line.
    first: Option<(u64, Vec<u8>)>,
}

impl Commas {
    pub fn new(trusted: bool, floats: bool) -> Self {
        Self { trusted, floats, ..Self::default() }
    }

    /// Notes a word. `joined` says that a comma stands right before it; `next` is the byte after.
    #[inline]
    pub fn word(&mut self, word: &[u8], joined: bool, next: u8, line: u64) {
        self.seen_semicolon |= next == b';';
        if self.trusted || self.seen_list {
            return;
        }
        if joined && !self.run.1.is_empty() {
            self.run.1.push(b',');
            self.run.1.extend(word);
            if self.run.1.split(|&byte| byte == b',').count() > MAX_GROUPS {
                self.end_run();
            }
            return;
        }
        if !self.run.1.is_empty() {
            self.end_run();
        }
        self.runs += 1;
        if next == b',' {
            self.run.0 = line;
            self.run.1.extend(word);
        }
    }

    /// At the end of the file: the line and the text of a run that has two readings.
    pub fn ambiguity(&mut self) -> Option<(u64, &[u8])> {
        self.end_run();
        let (line, run) = self.first.as_ref()?;
        // A file of just `100,200,300` is a list, for nobody sorts one key; but no list has `024`.
        let padded = run.split(|&byte| byte == b',').any(|word| matches!(word, [b'0', _, ..]));
        let two_readings = !self.seen_list && (self.runs > 1 || padded || self.is_fraction(run));
        (two_readings || self.seen_semicolon).then_some((*line, run))
    }

    fn is_fraction(&self, run: &[u8]) -> bool {
        self.floats
            && str::from_utf8(run).is_ok_and(|run| real::has_decimal_comma(number::bare(run)))
    }

    fn end_run(&mut self) {
        if self.run.1.contains(&b',') {
            self.seen_list |= !could_be_one_number(&self.run.1) && !self.is_fraction(&self.run.1);
            self.first.get_or_insert_with(|| self.run.clone());
        }
        self.run.1.clear();
    }
}

fn could_be_one_number(run: &[u8]) -> bool {
    // The sign and the decimals of `-1,024.00` say nothing about its commas.
    let run = run.strip_prefix(b"-").unwrap_or(run);
    let run = match run.iter().rposition(|&byte| byte == b'.' || byte == b',') {
        Some(at) if run[at] == b'.' => &run[..at],
        _ => run,
    };
    let groups: Vec<&[u8]> = run.split(|&byte| byte == b',').collect();
    let thousands = matches!(groups[0], [b'1'..=b'9'] | [b'1'..=b'9', _] | [b'1'..=b'9', _, _])
        && groups.len() <= MAX_GROUPS
        && groups[1..].iter().all(|group| group.len() == 3);
    let zero_decimals = groups.len() == 2 && groups[1].iter().all(|&byte| byte == b'0');
    (thousands || zero_decimals) && groups.concat().iter().all(u8::is_ascii_digit)
}
