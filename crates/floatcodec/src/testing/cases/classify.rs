//! From an input to a case: its expected result, its classes and how simple it is.

use super::Case;
use super::grid::Grid;
use super::point::Point;
use crate::layer::{Printed, Result};
use crate::testing::class::{Class, Classes};
use crate::testing::conversion::Conversion;
use crate::testing::{groups, values};
use crate::{AnyFloat, Codec, Finite, Radix, Status, Value};

pub(super) struct Classifier<'a> {
    conversion: &'a Conversion,
    /// The conversion of one value.
    single: Conversion,
    /// Gives the loss for which `single` refuses a number.
    lenient: Conversion,
    target: Grid,
}

impl<'a> Classifier<'a> {
    pub fn new(conversion: &'a Conversion) -> Result<Self> {
        let single = conversion.unpacked();
        Ok(Self {
            conversion,
            lenient: single.lenient()?,
            target: Grid::of_target(&single)?,
            single,
        })
    }

    pub fn case(&self, input: Vec<u8>) -> Case {
        let (mut classes, mut total_size) = (Classes::default(), 0u32);
        for bytes in groups::split(&self.conversion.source, &input) {
            let value = values::read(&self.single.reader, &bytes);
            classes = classes.union(self.classes(value, &bytes));
            total_size = total_size
                .saturating_add(size(value.map_or(Value::Invalid, AnyFloat::value), &bytes));
        }
        // `Normal` applies only where no other class does.
        let classes = classes.with(classes.most_particular());
        Case { result: self.conversion.convert(&input), input, classes, size: total_size }
    }

    fn classes(&self, value: Option<AnyFloat>, input: &[u8]) -> Classes {
        let none = Classes::default();
        match value.map(|value| (value, value.value())) {
            Some((value, Value::Finite(x))) => {
                let classes =
                    self.of_input(x, input).into_iter().chain(self.of_result(value, input));
                classes.flatten().fold(none, Classes::with)
            }
            Some((_, Value::Infinity { .. })) => none.with(Class::Infinity),
            Some((_, Value::Invalid)) | None => none.with(Class::Invalid),
            Some(_) => none.with(Class::NonNumber),
        }
    }

    fn of_input(&self, x: Finite, input: &[u8]) -> [Option<Class>; 2] {
        let source = self.single.source.without_scale();
        let is_unnormalised = !is_usual_form(&source, input);
        let is_subnormal = !is_unnormalised && values::is_subnormal(&source, input);
        [
            is_unnormalised.then_some(Class::Unnormalised),
            x.is_zero().then_some(Class::Zero).or(is_subnormal.then_some(Class::Subnormal)),
        ]
    }

    fn of_result(&self, value: AnyFloat, input: &[u8]) -> [Option<Class>; 2] {
        let Some((bytes, status)) =
            self.single.convert(input).or_else(|| self.lenient.convert(input))
        else {
            // Even a lenient target refuses what it can neither hold nor round.
            return [Some(Class::Inexact), None];
        };
        let is_tie = || self.stands_for(value).is_some_and(|point| self.target.is_tie(point));
        match status {
            Status::Exact => [
                values::is_subnormal(&self.single.target, &bytes).then_some(Class::Subnormal),
                None,
            ],
            Status::Rounded => [Some(if is_tie() { Class::Tie } else { Class::Inexact }), None],
            Status::Underflowed => [Some(Class::Underflow), is_tie().then_some(Class::Tie)],
            Status::Overflowed => [Some(Class::Overflow), None],
            _ => [Some(Class::NonNumber), None],
        }
    }

    /// The number that is rounded into the target. On its way into a decimal format, a binary value
    /// stands for the digits that it prints with.
    fn stands_for(&self, value: AnyFloat) -> Option<Point> {
        let is_binary = |value: AnyFloat| {
            values::finite(value.value()).is_some_and(|x| x.radix() == Radix::Binary)
        };
        match self.lenient.printer().print(value).ok()? {
            Printed::Shortest(value) if self.single.target.is_decimal() && is_binary(value) => {
                shortest_digits(value)
            }
            Printed::Shortest(value) => values::finite(value.value()).map(Point::from),
            Printed::Exact(value) => values::finite(value).map(Point::from),
            Printed::Text(_) => None,
        }
    }
}

/// Whether an encoder writes the value of `input` with those bytes. IBM's minus zero counts as
/// written, since only its sign bit is unusual.
fn is_usual_form(codec: &Codec, input: &[u8]) -> bool {
    let (Some(value), mut usual) = (values::read(codec, input), vec![0; codec.max_len()]) else {
        return false;
    };
    let Ok(report) = codec.encode(value, &mut usual) else { return false };
    let changed_bits: u32 = usual.iter().zip(input).map(|(a, b)| (a ^ b).count_ones()).sum();
    let is_minus_zero =
        values::finite(value.value()).is_some_and(|x| x.is_zero() && x.is_sign_negative());
    report.bytes_written() == input.len() && changed_bits <= is_minus_zero.into()
}

fn shortest_digits(value: AnyFloat) -> Option<Point> {
    let text = format!("{value:e}");
    let (mantissa, exponent) = text.split_once('e')?;
    let digits = mantissa.replace(['-', '.'], "");
    let exponent = exponent.parse::<i64>().ok()? + 1 - digits.len() as i64;
    Some(Point::decimal(digits.parse().ok()?, exponent).with_sign(text.starts_with('-')))
}

/// A number is simple if it has few digits, is near 1 and is positive. Anything else is simple if it
/// has few bits set.
fn size(value: Value, input: &[u8]) -> u32 {
    let Some(x) = values::finite(value).filter(|x| !x.is_zero()) else {
        return input.iter().map(|byte| byte.count_ones()).sum();
    };
    let point = Point::from(x.trimmed());
    let distance = u32::try_from(point.log2().unsigned_abs()).unwrap_or(u32::MAX);
    distance.saturating_add(point.bits() + u32::from(point.negative))
}
