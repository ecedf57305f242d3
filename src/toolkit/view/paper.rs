//! A model of the paper's CRN, to set beside the waveform of the real one.

use super::Item;

/// One level: the items that are left go in consecutive pairs, and a pair of equal keys becomes
/// one item, on the lower of its lanes.
pub fn level(lanes: &[Option<Item>]) -> Vec<Option<Item>> {
    let mut next = lanes.to_vec();
    let items: Vec<_> = (0..).zip(lanes).filter_map(|(lane, &item)| Some((lane, item?))).collect();
    for &[(low, left), (high, right)] in items.as_chunks().0 {
        if left.key == right.key {
            next[low] = Some(Item { count: left.count + right.count, ..left });
            next[high] = None;
        }
    }
    next
}

#[cfg(test)]
mod tests {
    use super::*;

    fn counts_after_two_levels(keys: [i64; 4]) -> Vec<u32> {
        let lanes = keys.map(|key| Some(Item { key, count: 1 }));
        level(&level(&lanes)).iter().map(|item| item.map_or(0, |item| item.count)).collect()
    }

    #[test]
    fn only_keys_that_meet_in_a_pair_merge() {
        assert_eq!(counts_after_two_levels([7, 7, 7, 7]), [4, 0, 0, 0]);
        assert_eq!(counts_after_two_levels([7, 7, 7, 4]), [3, 0, 0, 1]);
        assert_eq!(counts_after_two_levels([7, 4, 7, 4]), [1, 1, 1, 1]);
        assert_eq!(counts_after_two_levels([1, 2, 2, 3]), [1, 1, 1, 1]);
    }
}
