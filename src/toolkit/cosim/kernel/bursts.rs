//! What a kernel has asked of its memory.

use serde::Serialize;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Bursts {
    pub reads: u64,
    pub read_beats: u64,
    /// The reads of a buffer's first beat, each of which starts a pass.
    #[serde(skip)]
    pub buffers_read: u64,
    /// Entry n counts the writes of n + 1 beats.
    pub writes_by_length: Vec<u64>,
    pub written_bytes: u64,
    #[serde(skip)]
    pub answers: u64,
    /// The most reads, or writes, that were outstanding at once.
    #[serde(skip)]
    pub most_open: usize,
}

impl Bursts {
    pub(super) fn note_read(&mut self, starts_buffer: bool) {
        self.reads += 1;
        self.buffers_read += u64::from(starts_buffer);
    }

    pub(super) fn note_write(&mut self, beats: u64) {
        let lengths = &mut self.writes_by_length;
        lengths.resize(lengths.len().max(beats as usize), 0);
        lengths[beats as usize - 1] += 1;
    }

    pub fn writes(&self) -> u64 {
        self.writes_by_length.iter().sum()
    }

    pub fn write_beats(&self) -> u64 {
        (1..).zip(&self.writes_by_length).map(|(beats, count)| beats * count).sum()
    }

    /// The length in beats that this share of the writes do not pass.
    pub fn write_length_at(&self, share: f64) -> u64 {
        let (wanted, mut seen) = (share * self.writes() as f64, 0);
        let reaches = |count: &u64| {
            seen += count;
            seen as f64 >= wanted
        };
        self.writes_by_length.iter().position(reaches).map_or(0, |index| index as u64 + 1)
    }
}
