use std::cmp::Ordering;

/// A number of any size, compared exactly. It is `0.digits` times ten to the `magnitude`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Decimal {
    sign: i8,
    magnitude: i64,
    /// With no zero at either end.
    digits: String,
}

impl Decimal {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
        let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = number.split_once('.').unwrap_or((number, "0"));
        if ![whole, fraction]
            .iter()
            .all(|part| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit()))
        {
            return None;
        }
        let all = [whole, fraction].concat();
        let significant = all.trim_start_matches('0');
        let magnitude = significant.len() as i64 - fraction.len() as i64
            + i64::from(exponent.parse::<i32>().ok()?);
        Some(match significant.trim_end_matches('0') {
            "" => Self {
                sign: 0,
                magnitude: 0,
                digits: String::new(),
            },
            digits => Self {
                sign,
                magnitude,
                digits: digits.into(),
            },
        })
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        let size = (self.magnitude, &self.digits).cmp(&(other.magnitude, &other.digits));
        self.sign
            .cmp(&other.sign)
            .then(if self.sign < 0 { size.reverse() } else { size })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_compare_by_value_and_beyond_what_a_float_can_tell() {
        let rising = [
            &["-100", "-1e2"][..],
            &["-99.99"],
            &["0", "-0.00", "0e9"],
            &["0.005", "5E-3"],
            &["100", "100.00", "0100"],
            &["100.00000000000000000001"],
            &["9007199254740992"],
            &["9007199254740993"],
        ];
        let all = || {
            rising.iter().enumerate().flat_map(|(rank, same)| {
                same.iter()
                    .map(move |text| (rank, Decimal::parse(text).unwrap()))
            })
        };
        for ((rank, number), (other_rank, other)) in
            all().flat_map(|one| all().map(move |other| (one.clone(), other)))
        {
            assert_eq!(
                number.compare(&other),
                rank.cmp(&other_rank),
                "{number:?} and {other:?}"
            );
        }
        assert!(
            ["", "1,000", "1.", ".5", "1e", "NaN", " 1"]
                .iter()
                .all(|text| Decimal::parse(text).is_none())
        );
    }
}
