//! An adaptive binary arithmetic coder, for photos and outlines.
//!
//! A format is written as one walk over its data, which gives each bit to a [`Channel`] and goes on
//! with the bit that it gets back. Packing returns the same bit, and unpacking the one that it reads,
//! so the two cannot disagree. Stored links depend on every detail here.

/// Takes a bit with its odds, and gives the bit to go on with.
pub(super) type Channel<'a> = dyn FnMut(Odds, bool) -> bool + 'a;

/// For each count of bits, the odds that a magnitude has more. None has over 20.
pub(super) type MagnitudeOdds = [Odds; 20];

pub(super) const UNLEARNT: MagnitudeOdds = [Odds::EVEN; 20];

/// How often a bit has been 0 and 1, in halves, starting from a half each.
#[derive(Clone, Copy)]
pub(super) struct Odds([u32; 2]);

impl Odds {
    pub(super) const EVEN: Self = Self([1, 1]);

    /// Counts are halved at this sum, so that they follow the data.
    const MEMORY: u32 = 2048;

    fn count(&mut self, bit: bool) {
        self.0[usize::from(bit)] += 2;
        if self.0[0] + self.0[1] > Self::MEMORY {
            self.0 = self.0.map(|count| count.div_ceil(2));
        }
    }
}

/// The next four bytes, as a big-endian number, lie from `low` to `high`.
struct Interval {
    low: u32,
    high: u32,
}

impl Interval {
    const WHOLE: Self = Self {
        low: 0,
        high: u32::MAX,
    };

    /// The greatest number that means a 0.
    fn split(&self, Odds([zeros, ones]): Odds) -> u32 {
        let share = (zeros << 16) / (zeros + ones);
        self.low + ((u64::from(self.high - self.low) * u64::from(share)) >> 16) as u32
    }

    /// Keeps the side of `split` that means `bit`, and hands over each byte that this settles.
    fn narrow(&mut self, split: u32, bit: bool, mut settle: impl FnMut(u8)) {
        match bit {
            true => self.low = split + 1,
            false => self.high = split,
        }
        while (self.low ^ self.high) >> 24 == 0 {
            settle((self.low >> 24) as u8);
            (self.low, self.high) = (self.low << 8, self.high << 8 | 0xff);
        }
    }
}

pub(super) fn pack<T>(walk: impl FnOnce(&mut Channel) -> T) -> Vec<u8> {
    let (mut interval, mut bytes) = (Interval::WHOLE, Vec::new());
    walk(&mut |odds, bit| {
        interval.narrow(interval.split(odds), bit, |byte| bytes.push(byte));
        bit
    });
    // With the zeros that are read past the end, this lies in the interval.
    bytes.push((interval.high >> 24) as u8);
    bytes
}

/// Any bytes give some bits, and as many as are asked for.
pub(super) fn unpack<T>(bytes: &[u8], walk: impl FnOnce(&mut Channel) -> T) -> T {
    let mut bytes = bytes.iter();
    let mut shifted = |number: u32| number << 8 | u32::from(*bytes.next().unwrap_or(&0));
    let (mut interval, mut number) = (Interval::WHOLE, (0..4).fold(0, |sum, _| shifted(sum)));
    walk(&mut |odds, _| {
        let split = interval.split(odds);
        let bit = number > split;
        interval.narrow(split, bit, |_| number = shifted(number));
        bit
    })
}

/// Codes a bit, and learns from it.
pub(super) fn bit(given: bool, odds: &mut Odds, channel: &mut Channel) -> bool {
    let bit = channel(*odds, given);
    odds.count(bit);
    bit
}

/// Codes the count of a number's bits, in unary, and then those below its highest, with even odds.
pub(super) fn magnitude(given: u32, odds: &mut MagnitudeOdds, channel: &mut Channel) -> u32 {
    let mut bits = 0;
    while bits < odds.len() && bit(given >> bits != 0, &mut odds[bits], channel) {
        bits += 1;
    }
    if bits == 0 {
        return 0;
    }
    (0..bits - 1).rev().fold(1, |higher, place| {
        2 * higher + u32::from(channel(Odds::EVEN, given >> place & 1 == 1))
    })
}
