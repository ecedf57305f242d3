//! The list of `--percentiles`.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_json::Value;

const MOST: usize = 16;

/// From 1 to 16 percentiles, ascending, each in hundredths.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Percentiles(pub Vec<u32>);

impl Percentiles {
    /// 100%.
    pub const WHOLE: u32 = 10_000;
}

fn hundredths(text: &str) -> Option<u32> {
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    let decimals = decimals.trim_end_matches('0');
    let digits = format!("{whole}{decimals:0<2}");
    let is_plain = text.bytes().any(|byte| byte.is_ascii_digit())
        && digits.bytes().all(|byte| byte.is_ascii_digit());
    digits
        .parse()
        .ok()
        .filter(|&value| is_plain && decimals.len() <= 2 && value <= Percentiles::WHOLE)
}

impl FromStr for Percentiles {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let one = |word: &str| {
            hundredths(word.trim()).ok_or_else(|| {
                format!("{word:?} is no percentile; give 0 to 100, with at most two decimals")
            })
        };
        let list: Vec<u32> = text.split(',').map(one).collect::<Result<_, _>>()?;
        match list.len() {
            count if count > MOST => {
                Err(format!("there are {count} percentiles; give at most {MOST}"))
            }
            _ if !list.is_sorted_by(|a, b| a < b) => {
                Err("the percentiles must be ascending, each given once".into())
            }
            _ => Ok(Self(list)),
        }
    }
}

impl fmt::Display for Percentiles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words: Vec<_> = self.0.iter().map(|&p| (f64::from(p) / 100.0).to_string()).collect();
        f.write_str(&words.join(","))
    }
}

impl Serialize for Percentiles {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Percentiles {
    /// `5,50,99.9` as for the flag, a YAML list, or one number.
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = Value::deserialize(deserializer)?.to_string();
        text.replace(['[', ']', '"'], "").parse().map_err(de::Error::custom)
    }
}
