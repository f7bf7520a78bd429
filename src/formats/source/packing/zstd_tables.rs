//! The finite-state codes in which zstd writes lengths and offsets.

const MOST_ACCURACY: u8 = 9;
const MOST_CODES: usize = 53;

#[derive(Clone, Copy)]
pub enum SequenceField {
    LiteralLength,
    Offset,
    MatchLength,
}

impl SequenceField {
    /// In the order in which a block gives their tables.
    pub const ALL: [Self; 3] = [Self::LiteralLength, Self::Offset, Self::MatchLength];
}

#[derive(Clone, Copy, Default)]
pub struct State {
    pub code: u8,
    /// The next state is `base` plus a number of `width` bits.
    base: u16,
    width: u8,
}

/// It has 2^`accuracy` states.
#[derive(Default)]
pub struct Table {
    accuracy: u8,
    states: Vec<State>,
}

impl Table {
    pub fn constant(code: u8) -> Self {
        Self { accuracy: 0, states: vec![State { code, ..State::default() }] }
    }

    pub fn predefined(kind: SequenceField) -> Option<Self> {
        // Each share, and how many codes in a row have it.
        let (accuracy, runs): (_, &[(i32, usize)]) = match kind {
            SequenceField::LiteralLength => {
                (6, &[(4, 1), (3, 1), (2, 11), (1, 3), (2, 9), (3, 1), (2, 1), (1, 5), (-1, 4)])
            }
            SequenceField::Offset => (5, &[(1, 6), (2, 3), (1, 15), (-1, 5)]),
            SequenceField::MatchLength => (6, &[(1, 1), (4, 1), (3, 1), (2, 6), (1, 37), (-1, 7)]),
        };
        let shares: Vec<i32> =
            runs.iter().flat_map(|&(share, count)| std::iter::repeat_n(share, count)).collect();
        Self::of_shares(accuracy, &shares)
    }

    /// The table that `block` starts with. It is left after that.
    pub fn read(block: &mut &[u8]) -> Option<Self> {
        let mut bits = Bits { bytes: block, position: 0 };
        let accuracy = Some(bits.forward(4) as u8 + 5).filter(|&accuracy| accuracy <= MOST_ACCURACY)?;
        let (mut left, mut shares) = (1usize << accuracy, Vec::new());
        while left > 0 && shares.len() < MOST_CODES {
            // A number up to `left + 1`, where the lowest take one bit less.
            let width = (left + 1).ilog2() as u8;
            let (low, short) = (bits.forward(width), (2 << width) - 2 - left);
            let number = if low >= short && bits.forward(1) == 1 { low + (1 << width) - short } else { low };
            shares.push(number as i32 - 1);
            left = left.checked_sub(number.abs_diff(1))?;
            let mut has_more_zeros = number == 1;
            while has_more_zeros {
                let zeros = bits.forward(2);
                shares.resize(shares.len() + zeros, 0);
                has_more_zeros = zeros == 3;
            }
        }
        block.split_off(..bits.position.div_ceil(8))?;
        Self::of_shares(accuracy, &shares).filter(|_| left == 0)
    }

    /// Each code gets its share of the states. A share of -1 is one state, at the end.
    fn of_shares(accuracy: u8, shares: &[i32]) -> Option<Self> {
        let size = 1 << accuracy;
        let codes = || (0..MOST_CODES as u8).zip(shares.iter().copied());
        let (mut states, mut end) = (vec![State::default(); size], size);
        for (code, _) in codes().filter(|&(_, share)| share < 0) {
            end -= 1;
            states[end].code = code;
        }
        let mut places =
            (0..size).map(|turn| turn * (size / 2 + size / 8 + 3) % size).filter(|&place| place < end);
        for (code, share) in codes() {
            for _ in 0..share {
                states[places.next()?].code = code;
            }
        }
        let mut turns: Vec<u32> = shares.iter().map(|share| share.unsigned_abs()).collect();
        for state in &mut states {
            let turn = &mut turns[usize::from(state.code)];
            state.width = accuracy.checked_sub(turn.checked_ilog2()? as u8)?;
            state.base = ((*turn << state.width) - size as u32) as u16;
            *turn += 1;
        }
        Some(Self { accuracy, states })
    }

    pub fn first(&self, bits: &mut Bits<'_>) -> Option<State> {
        self.states.get(bits.back(self.accuracy)?).copied()
    }

    #[inline]
    pub fn next(&self, state: State, bits: &mut Bits<'_>) -> Option<State> {
        self.states.get(usize::from(state.base) + bits.back(state.width)?).copied()
    }
}

/// Bits, the lowest of each byte first.
pub struct Bits<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl<'a> Bits<'a> {
    /// To be read backwards, from the last bit that is set.
    pub fn from_end(bytes: &'a [u8]) -> Option<Self> {
        let last = bytes.last()?.checked_ilog2()? as usize;
        Some(Self { bytes, position: 8 * (bytes.len() - 1) + last })
    }

    pub fn is_empty(&self) -> bool {
        self.position == 0
    }

    #[inline]
    pub fn back(&mut self, width: u8) -> Option<usize> {
        self.position = self.position.checked_sub(width.into()).filter(|_| width < 32)?;
        Some(if width == 0 { 0 } else { self.peek(width) })
    }

    fn forward(&mut self, width: u8) -> usize {
        let number = self.peek(width);
        self.position += usize::from(width);
        number
    }

    /// Zeros follow the end.
    fn peek(&self, width: u8) -> usize {
        let rest = self.bytes.get(self.position / 8..).unwrap_or_default();
        let padded = || std::array::from_fn(|index| rest.get(index).copied().unwrap_or(0));
        let word = u64::from_le_bytes(rest.first_chunk().copied().unwrap_or_else(padded));
        (word >> (self.position % 8) & ((1 << width) - 1)) as usize
    }
}
