//! Writing SEG-Y files, from the standard's offsets and with none of the library's code.

/// The order of the bytes in a field.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Order {
    Big,
    Little,
    SwappedPairs,
}

pub const ORDERS: [Order; 3] = [Order::Big, Order::Little, Order::SwappedPairs];

impl Order {
    pub fn bytes(self, number: i64, width: usize) -> Vec<u8> {
        let mut bytes = number.to_be_bytes()[8 - width..].to_vec();
        match self {
            Self::Big => {}
            Self::Little => bytes.reverse(),
            Self::SwappedPairs => bytes.chunks_exact_mut(2).for_each(|pair| pair.swap(0, 1)),
        }
        bytes
    }

    pub fn put(self, header: &mut [u8], at: usize, width: usize, number: i64) {
        header[at..at + width].copy_from_slice(&self.bytes(number, width));
    }
}

/// A trace: the samples that it has, the count in its header, and its extra headers.
#[derive(Clone, Copy)]
pub struct Trace {
    pub samples: usize,
    pub claim: usize,
    pub extra: usize,
}

#[derive(Clone)]
pub struct File {
    pub order: Order,
    pub label: Vec<u8>,
    /// The offset, width and value of each field of the binary header. The last one wins.
    pub fields: Vec<(usize, usize, i64)>,
    pub before_traces: Vec<u8>,
    pub traces: Vec<Trace>,
    pub trailers: Vec<u8>,
    pub is_silent: bool,
}

impl File {
    /// A file of revision 0 with `f32` traces of these lengths. Its binary header has the first.
    pub fn new(order: Order, lengths: &[usize]) -> Self {
        let traces = lengths.iter().map(|&samples| Trace { samples, claim: samples, extra: 0 });
        Self {
            order,
            label: vec![],
            fields: vec![(3220, 2, lengths[0] as i64), (3224, 2, 5)],
            before_traces: vec![],
            traces: traces.collect(),
            trailers: vec![],
            is_silent: false,
        }
    }

    pub fn second_revision(order: Order, lengths: &[usize]) -> Self {
        Self::new(order, lengths).with(3500, 1, 2).with(3296, 4, 0x0102_0304)
    }

    pub fn with(mut self, at: usize, width: usize, number: i64) -> Self {
        self.fields.push((at, width, number));
        self
    }

    pub fn changed(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self
    }

    pub fn each_trace(mut self, change: impl Fn(usize, &mut Trace)) -> Self {
        self.traces.iter_mut().enumerate().for_each(|(index, trace)| change(index, trace));
        self
    }

    pub fn values(&self) -> Vec<f32> {
        let count = self.traces.iter().map(|trace| trace.samples).sum();
        let wave =
            |index: usize| if self.is_silent { 0.0 } else { (index as f32 / 7.0).sin() * 900.0 };
        (0..count).map(wave).collect()
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut header = [block("C 1 A SURVEY", b' '), vec![0; 400]].concat();
        for &(at, width, number) in &self.fields {
            self.order.put(&mut header, at, width, number);
        }
        [&self.label[..], &header, &self.before_traces, &self.trace_bytes(), &self.trailers]
            .concat()
    }

    /// The traces alone, which are a Seismic Unix file.
    pub fn trace_bytes(&self) -> Vec<u8> {
        let (order, mut values, mut bytes) = (self.order, self.values().into_iter(), vec![]);
        for (trace, number) in self.traces.iter().zip(1..) {
            let mut headers = vec![0; 240 * (1 + trace.extra)];
            order.put(&mut headers, 0, 4, number);
            order.put(&mut headers, 114, 2, trace.claim as i64);
            order.put(&mut headers, 116, 2, 4000);
            if trace.extra > 0 {
                order.put(&mut headers, 240 + 136, 4, trace.claim as i64);
                order.put(&mut headers, 240 + 156, 2, trace.extra as i64);
                headers[472..480].copy_from_slice(b"SEG00001");
            }
            bytes.extend(headers);
            for value in values.by_ref().take(trace.samples) {
                bytes.extend(order.bytes(value.to_bits().into(), 4));
            }
        }
        bytes
    }
}

/// A text header or a trailer.
pub fn block(text: impl AsRef<[u8]>, padding: u8) -> Vec<u8> {
    let mut block = text.as_ref().to_vec();
    block.resize(3200, padding);
    block
}
