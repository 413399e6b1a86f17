//! Numbers as people write them: `20,000`, `20k`, `2e4`, `0,25`, `25%`.
//!
//! Arithmetic is on whole billionths. That makes a value's text and its bits correspond one to one.

use super::error::Problem;
use super::text::{is_blank, is_invisible};

const PLACES: i32 = 9;
const ONE: i64 = 10_i64.pow(PLACES as u32);

const AMBIGUOUS: Problem = Problem::Because(
    "is ambiguous: its separator could mark thousands or decimals, so write it another way",
);

/// The zero of each script's digits: ASCII, Arabic, Persian, Devanagari, Bengali, Thai, full width.
const ZEROS: [u32; 7] = [0x30, 0x660, 0x6f0, 0x966, 0x9e6, 0xe50, 0xff10];

pub(crate) fn whole(text: &str, min: u32, max: u32) -> Result<u32, Problem> {
    let written = Written::read(text).ok_or(Problem::NotAllowed)?;
    let billionths = match written.readings() {
        // `20,000` is how English writes a count; `20.000` is German, or a float that was printed.
        (Some(_), Some(grouped)) if written.digits.contains(',') && written.power == 0 => grouped,
        (Some(_), Some(_)) => return Err(AMBIGUOUS),
        (as_decimal, grouped) => as_decimal.or(grouped).ok_or(Problem::NotAllowed)?,
    };
    u32::try_from(billionths / ONE)
        .ok()
        .filter(|value| billionths % ONE == 0 && (min..=max).contains(value))
        .ok_or(Problem::NotAllowed)
}

pub(crate) fn decimal(text: &str, min: f64, max: f64) -> Result<f64, Problem> {
    let written = Written::read(text).ok_or(Problem::NotAllowed)?;
    let in_range = |reading: Option<i64>| {
        reading
            .map(|billionths| billionths as f64 / ONE as f64)
            .filter(|value| (min..=max).contains(value))
    };
    match written.readings() {
        // A lone point is a decimal point, as in canonical links.
        (Some(value), _) if !written.digits.contains(',') => in_range(Some(value)),
        (as_decimal, grouped) => match (in_range(as_decimal), in_range(grouped)) {
            (Some(_), Some(_)) => return Err(AMBIGUOUS),
            (as_decimal, grouped) => as_decimal.or(grouped),
        },
    }
    .ok_or(Problem::NotAllowed)
}

/// The shortest text of `value`, rounded to nine places.
pub(crate) fn print(value: f64) -> String {
    let billionths = libm::round(value * ONE as f64) as i64;
    let sign = if billionths < 0 { "-" } else { "" };
    let (units, fraction) = ((billionths / ONE).abs(), (billionths % ONE).abs());
    let text = format!("{sign}{units}.{fraction:09}");
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// A number taken apart: ASCII digits with their separators, times a power of ten.
struct Written {
    negative: bool,
    digits: String,
    power: i32,
}

impl Written {
    fn read(text: &str) -> Option<Self> {
        let plain: String = text
            .trim_matches(is_blank)
            .chars()
            .filter(|&c| !is_invisible(c) && c != '_')
            .map(plain_character)
            .collect();
        let negative = plain.starts_with('-');
        let unsigned = plain.strip_prefix(['-', '+']).unwrap_or(&plain);
        let end = unsigned
            .find(|c| !matches!(c, '0'..='9' | '.' | ',' | ' '))
            .unwrap_or(unsigned.len());
        let (digits, suffix) = unsigned.split_at(end);
        let power = match suffix {
            "" | "°" => 0,
            "%" => -2,
            "k" => 3,
            "m" => 6,
            // The plus of `2e+4` reaches us as a space when it came in a query.
            _ => i32::from(suffix.strip_prefix('e')?.trim().parse::<i16>().ok()?),
        };
        let digits = digits.trim_end().to_owned();
        Some(Written {
            negative,
            digits,
            power,
        })
    }

    /// The value in billionths if the last point or comma marks decimals, and if it marks thousands.
    fn readings(&self) -> (Option<i64>, Option<i64>) {
        let as_decimal = self.digits.rfind(['.', ',']).and_then(|at| {
            let (units, fraction) = (&self.digits[..at], &self.digits[at + 1..]);
            let mark_is_unique = !units.contains(&self.digits[at..=at]);
            self.value(units, fraction).filter(|_| mark_is_unique)
        });
        (as_decimal, self.value(&self.digits, ""))
    }

    fn value(&self, units: &str, fraction: &str) -> Option<i64> {
        let digits = ungrouped(units)? + fraction;
        if digits.is_empty() || !digits.bytes().all(|b| b.is_ascii_digit()) {
            return None;
        }
        // The digits left of the ninth decimal place, padded with zeros; the next one rounds.
        let kept = (digits.len() - fraction.len()) as i32 + self.power + PLACES;
        let digit = |at: i32| {
            let byte = usize::try_from(at)
                .ok()
                .and_then(|at| digits.as_bytes().get(at));
            byte.map_or(0, |byte| i64::from(byte - b'0'))
        };
        let size = (0..kept)
            .try_fold(0_i64, |sum, at| sum.checked_mul(10)?.checked_add(digit(at)))?
            .checked_add(i64::from(digit(kept) >= 5))?;
        Some(if self.negative { -size } else { size })
    }
}

fn plain_character(c: char) -> char {
    let digit = ZEROS
        .iter()
        .find_map(|zero| char::from_digit(u32::from(c).wrapping_sub(*zero), 10));
    digit.unwrap_or(match c {
        '\u{2212}' | '\u{2013}' => '-',
        '\u{66b}' | '\u{ff0e}' => '.',
        '\u{ff0c}' => ',',
        '\u{66a}' | '\u{ff05}' => '%',
        '\'' | '\u{2019}' | '\u{66c}' => ' ',
        _ if c.is_whitespace() => ' ',
        _ => c.to_ascii_lowercase(),
    })
}

/// The digits without thousands separators, if these stand where they do in the West or in India.
fn ungrouped(text: &str) -> Option<String> {
    let Some(mark) = text.chars().find(|c| !c.is_ascii_digit()) else {
        return Some(text.to_owned());
    };
    let groups: Vec<&str> = text.split(mark).collect();
    let [first, middle @ .., last] = groups.as_slice() else {
        return None;
    };
    let well_placed = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && middle.iter().all(|group| matches!(group.len(), 2 | 3))
        && last.len() == 3;
    well_placed.then(|| groups.concat())
}
