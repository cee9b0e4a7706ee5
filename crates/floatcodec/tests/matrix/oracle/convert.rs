//! The rules of conversion.

use std::sync::{LazyLock, OnceLock};

use super::{
    Datum, Definition, Family, Fault, Grid, Marker, Mode, Nan, Number, Outcome, Payload, Precision,
    Request, Status,
};

/// A value, with what the rules need to know of where it came from.
pub struct Source {
    pub datum: Datum,
    /// The numbers of a binary source, among which its shortest digits must single it out.
    binary_grid: Option<Grid>,
    payload: Option<Payload>,
    is_text: bool,
    shortest: OnceLock<Number>,
}

impl From<Datum> for Source {
    /// A value that stands for itself, as a text does.
    fn from(datum: Datum) -> Self {
        Self { datum, binary_grid: None, payload: None, is_text: true, shortest: OnceLock::new() }
    }
}

impl Source {
    /// The decimal that a finite source stands for, at the exponent that `Keep` would keep.
    pub fn decimal(&self, exact_value: bool) -> Number {
        let number = self.datum.number();
        let bare = match self.binary_grid {
            None => return number.clone(),
            Some(_) if exact_value => &number.to_bare_decimal(),
            Some(grid) => self.shortest.get_or_init(|| grid.shortest(number)),
        };
        // Plain notation spells out a whole number's zeros. No format could keep more than 40.
        bare.round_at(10, bare.exponent - bare.exponent.clamp(0, 40), Mode::TowardZero)
    }
}

impl Definition {
    pub fn read(&self, bytes: &[u8]) -> Source {
        let datum = self.layout.read(bytes);
        let binary_grid = match &datum {
            Datum::Number(number) if self.family.is_binary() => Some(self.digit_grid(number)),
            _ => None,
        };
        Source { binary_grid, payload: self.specials.nan, is_text: false, ..datum.into() }
    }

    /// A format of up to 16 bits, or a gain-ranged one, uses the digits of f32. The exceptions are
    /// where it reaches beyond the range of f32, or is finer than the subnormal numbers of f32.
    fn digit_grid(&self, number: &Number) -> Grid {
        static F32: LazyLock<Grid> = LazyLock::new(|| Definition::named("f32").unwrap().grid);
        let finest_unit = Number::new(false, 1u8, self.grid.radix, self.grid.lowest);
        let is_gain_ranged = self.grid.only.is_some();
        let borrows = (matches!(self.width, Some(..=2)) || is_gain_ranged)
            && F32.reads_as(number, number)
            && (F32.reads_as(&finest_unit, &finest_unit)
                || number.cmp_magnitude(&F32.least_normal(false)).is_ge());
        if borrows { *F32 } else { self.grid }
    }

    /// What converting `source` into this format should give.
    pub fn convert(&self, source: &Source, request: Request) -> Outcome {
        request.precision.map_or(Ok(()), |precision| self.accept(precision))?;
        let (datum, status) = self.settle(source, request)?;
        if request.strict && status != Status::Exact {
            return Err(Fault::Strict(status));
        }
        Ok((self.layout.write(&datum), status))
    }

    fn accept(&self, precision: Precision) -> Result<(), Fault> {
        let exponents = self.grid.lowest..=self.grid.highest;
        match (self.family, precision) {
            (Family::Compact | Family::IeeeDecimal, Precision::Digits(1..)) => Ok(()),
            (Family::Binary | Family::Knx | Family::Compact, _)
            | (Family::Linear11, Precision::Keep)
            | (_, Precision::Digits(_)) => Err(Fault::NoSuchPrecision),
            (_, Precision::Fixed(at)) if !exponents.contains(&at.into()) => {
                Err(Fault::NoSuchExponent)
            }
            _ => Ok(()),
        }
    }

    fn settle(&self, source: &Source, request: Request) -> Result<(Datum, Status), Fault> {
        match source.datum {
            Datum::Number(ref number) if self.family.is_binary() => {
                self.settle_number(number, request.precision.unwrap_or(Precision::Finest), request)
            }
            Datum::Number(_) => {
                let decimal = source.decimal(request.exact_value);
                let finest = match self.family {
                    Family::Medfloat => source.binary_grid.is_some(),
                    family => matches!(family, Family::Knx | Family::Fp2),
                };
                let default = if finest { Precision::Finest } else { Precision::Keep };
                self.settle_number(&decimal, request.precision.unwrap_or(default), request)
            }
            Datum::Infinity { .. } if self.specials.infinity => {
                Ok((source.datum.clone(), Status::Exact))
            }
            Datum::Infinity { negative } if request.saturate || self.specials.overflow_is_nan => {
                self.overflow(negative, Mode::NearestEven, request)
            }
            Datum::Infinity { .. } => Err(Fault::NoInfinity),
            Datum::Nan(nan) if self.specials.nan.is_some() => Ok(self.settle_nan(nan, source)),
            Datum::Marker(marker) if self.specials.markers.contains(&marker) => {
                Ok((source.datum.clone(), Status::Exact))
            }
            // The reserved operand prints as `NaN`, so that text names it.
            Datum::Nan(Nan { signalling: false, .. })
                if source.is_text && self.specials.markers.contains(&Marker::ReservedOperand) =>
            {
                Ok((Datum::Marker(Marker::ReservedOperand), Status::Exact))
            }
            Datum::Nan(_) | Datum::Marker(_) => {
                let datum = match (self.specials.plain_non_number(), request.substitute) {
                    (Some(plain), _) => plain,
                    (None, Some(substitute)) => {
                        let source = Self::named("f64").unwrap().read(&substitute.to_be_bytes());
                        self.settle(
                            &source,
                            Request { saturate: request.saturate, ..Request::default() },
                        )?
                        .0
                    }
                    (None, None) => return Err(Fault::NoNonNumber),
                };
                Ok((datum, Status::ChangedKind))
            }
        }
    }

    fn settle_nan(&self, nan: Nan, source: &Source) -> (Datum, Status) {
        let to = self.specials.nan.unwrap();
        let (payload, whole) = match (source.payload, to) {
            (Some(Payload::Bits(from)), Payload::Bits(to)) => {
                let aligned = nan.payload << (128 - from);
                (aligned >> (128 - to), aligned << to == 0)
            }
            (_, Payload::Bits(to)) if nan.payload < 1 << to => (nan.payload, true),
            (_, Payload::Below(bound)) if nan.payload < bound => (nan.payload, true),
            _ => (0, nan.payload == 0),
        };
        let negative = nan.negative && to != Payload::Absent;
        let signalling = nan.signalling && self.specials.signalling;
        // Without a payload it would be infinity. A text never said that it had none.
        let needs_payload = signalling && payload == 0 && matches!(to, Payload::Bits(_));
        let kept = whole && signalling == nan.signalling && (source.is_text || !needs_payload);
        let payload = if needs_payload { 1 } else { payload };
        let status = if kept { Status::Exact } else { Status::ChangedKind };
        (Datum::Nan(Nan { negative, signalling, payload }), status)
    }

    fn settle_number(
        &self,
        number: &Number,
        precision: Precision,
        request: Request,
    ) -> Result<(Datum, Status), Fault> {
        let grid = &self.grid;
        let medfloat = self.family == Family::Medfloat;
        let mode =
            request.mode.unwrap_or(if medfloat { Mode::NearestAway } else { Mode::NearestEven });
        let cut = match precision {
            Precision::Digits(digits) if !number.is_zero() => {
                &self.cut_to_digits(number, digits, mode)
            }
            _ => number,
        };
        let fixed = request.fixed_exponent();
        let last = fixed.unwrap_or(grid.highest);
        let first = match precision {
            Precision::Fixed(_) => last,
            Precision::Keep | Precision::Digits(_) => cut.exponent.clamp(grid.lowest, last),
            Precision::Finest
                if number.is_zero() && grid.radix == 10 && self.family != Family::Fp2 =>
            {
                0
            }
            Precision::Finest => grid.lowest,
        };
        let rounded = match self.family {
            Family::Compact => self.fit_compact(number, cut, request)?,
            _ => grid.round_between(cut, first, last, mode),
        };

        let Some(mut rounded) = rounded else {
            // Zero is out of range only in a format that lacks it, and then it is below the range.
            return self.overflow(number.negative || number.is_zero(), mode, request);
        };
        if self.family == Family::Linear11 && fixed.is_none() && rounded.is_zero() {
            rounded.exponent = 0;
        }
        let status = if rounded.same_value(number) {
            Status::Exact
        } else if fixed.is_none()
            && number.cmp_magnitude(&grid.least_normal(number.negative)).is_lt()
        {
            Status::Underflowed
        } else {
            Status::Rounded
        };
        if medfloat && fixed.is_none() && rounded.is_zero() && !number.is_zero() {
            return Ok((Datum::Marker(Marker::NRes), status));
        }
        Ok((Datum::Number(rounded), status))
    }

    fn overflow(
        &self,
        negative: bool,
        mode: Mode,
        request: Request,
    ) -> Result<(Datum, Status), Fault> {
        let fixed = request.fixed_exponent();
        let largest = Datum::Number(self.grid.limit(negative, fixed.unwrap_or(self.grid.highest)));
        let datum = match mode {
            _ if request.saturate => largest,
            _ if self.family == Family::Medfloat => Datum::Marker(Marker::NRes),
            _ if self.specials.overflow_is_nan => Datum::Nan(Nan { negative, ..Nan::default() }),
            _ if fixed.is_some() || !self.specials.infinity => return Err(Fault::Overflow),
            Mode::NearestEven | Mode::NearestAway => Datum::Infinity { negative },
            _ if mode == Mode::outward(negative) => Datum::Infinity { negative },
            _ => largest,
        };
        Ok((datum, Status::Overflowed))
    }

    /// Applies `Digits`, unless the format's own grid is coarser and would then round again.
    fn cut_to_digits(&self, number: &Number, digits: u32, mode: Mode) -> Number {
        let exponent = number.decade() + 1 - i64::from(digits);
        let format_is_coarser = self.family != Family::Compact
            && (exponent < self.grid.lowest || digits > self.grid.most_units.ilog10() + 1);
        if exponent <= number.exponent || format_is_coarser {
            return number.clone();
        }
        let cut = number.round_at(10, exponent, mode);
        // A carry, as from 9.99 to 10.0, moves the last significant digit up a place.
        cut.round_at(10, cut.decade() + 1 - i64::from(digits), mode)
    }
}
