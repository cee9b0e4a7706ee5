//! From an input to a case: its expected result, its classes and how simple it is.

use super::Case;
use super::grid::Grid;
use super::point::Point;
use crate::layer::{Printed, Result};
use crate::testing::class::{Class, Classes};
use crate::testing::conversion::Conversion;
use crate::testing::values;
use crate::{AnyFloat, Finite, Radix, Status, Value};

pub(super) struct Classifier<'a> {
    conversion: &'a Conversion,
    /// Gives the loss for which `conversion` refuses a number.
    lenient: Conversion,
    target: Grid,
}

impl<'a> Classifier<'a> {
    pub fn new(conversion: &'a Conversion) -> Result<Self> {
        Ok(Self {
            conversion,
            lenient: conversion.lenient()?,
            target: Grid::of_target(conversion)?,
        })
    }

    pub fn case(&self, input: Vec<u8>) -> Case {
        let result = self.conversion.convert(&input);
        let value = values::read(&self.conversion.reader, &input);
        let only = |class| Classes::default().with(class);
        let classes = match value.map(|value| (value, value.value())) {
            Some((value, Value::Finite(x))) => {
                let classes = self.of_input(value, x, &input).into_iter();
                let result = result.clone().or_else(|| self.lenient.convert(&input));
                let classes = classes.chain(self.of_result(value, x, result)).flatten();
                let classes = classes.fold(Classes::default(), Classes::with);
                classes.with(classes.most_particular())
            }
            Some((_, Value::Infinity { .. })) => only(Class::Infinity),
            Some((_, Value::Invalid)) | None => only(Class::Invalid),
            Some(_) => only(Class::NonNumber),
        };
        let size = size(value.map_or(Value::Invalid, AnyFloat::value), &input);
        Case { input, result, classes, size }
    }

    fn of_input(&self, value: AnyFloat, x: Finite, input: &[u8]) -> [Option<Class>; 2] {
        let is_unnormalised = !self.is_usual_form(value, x, input);
        let is_subnormal = !is_unnormalised && values::is_subnormal(&self.conversion.source, input);
        [
            is_unnormalised.then_some(Class::Unnormalised),
            x.is_zero().then_some(Class::Zero).or(is_subnormal.then_some(Class::Subnormal)),
        ]
    }

    /// Whether an encoder writes the value with these bytes. IBM's minus zero counts as written,
    /// since only its sign bit is unusual.
    fn is_usual_form(&self, value: AnyFloat, x: Finite, input: &[u8]) -> bool {
        let source = &self.conversion.source;
        let mut usual = vec![0; source.max_len()];
        let Ok(report) = source.encode(value, &mut usual) else { return false };
        let changed_bits: u32 = usual.iter().zip(input).map(|(a, b)| (a ^ b).count_ones()).sum();
        let is_minus_zero = x.is_zero() && x.is_sign_negative();
        report.bytes_written() == input.len() && changed_bits <= is_minus_zero.into()
    }

    fn of_result(
        &self,
        value: AnyFloat,
        x: Finite,
        result: Option<(Vec<u8>, Status)>,
    ) -> [Option<Class>; 2] {
        let Some((bytes, status)) = result else {
            // Even a lenient target refuses what it can neither hold nor round.
            return [(!x.is_zero()).then_some(Class::Inexact), None];
        };
        let is_tie = || self.stands_for(value).is_some_and(|point| self.target.is_tie(point));
        match status {
            Status::Exact => [
                values::is_subnormal(&self.conversion.target, &bytes).then_some(Class::Subnormal),
                None,
            ],
            Status::Rounded => [Some(if is_tie() { Class::Tie } else { Class::Inexact }), None],
            Status::Underflowed if x.is_zero() => [None, None],
            Status::Underflowed => [Some(Class::Underflow), is_tie().then_some(Class::Tie)],
            Status::Overflowed => [Some(Class::Overflow), None],
            _ => [Some(Class::NonNumber), None],
        }
    }

    /// The number that is rounded into the target. On its way into a decimal format, a binary value
    /// stands for the digits that it prints with.
    fn stands_for(&self, value: AnyFloat) -> Option<Point> {
        match self.lenient.printer().print(value).ok()? {
            Printed::Shortest(value) if self.target.radix() == Radix::Decimal => {
                shortest_digits(value)
            }
            Printed::Shortest(value) => values::finite(value.value()).map(Point::from),
            Printed::Exact(value) => values::finite(value).map(Point::from),
            Printed::Text(_) => None,
        }
    }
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
