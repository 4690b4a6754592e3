//! A zlib stream (RFC 1950, 1951) for predicted floats.
//!
//! Such bytes are runs of zeros among noise, so a search for repeated strings finds nothing else. This encoder
//! codes the runs, and fits one Huffman code to the rest. General encoders take several times as long to do as well.

use std::ops::Range;

const SYMBOLS: usize = 286;
const END_OF_BLOCK: usize = 256;
/// Four codes of this length, and the 7 bits left from the last four, fit in 64.
const LONGEST_CODE: u32 = 14;
const LONGEST_MATCH: usize = 258;

/// A Huffman code's bits in the order of writing, and their number.
type Code = (u64, u32);

pub(super) fn compress(bytes: &[u8]) -> Vec<u8> {
    let pieces = split(bytes);
    let codes = canonical_codes(&code_lengths(&count_symbols(bytes, &pieces)));
    let mut bits = Bits { bytes: vec![0; bytes.len() * LONGEST_CODE as usize / 8 + 256], ..Bits::default() };

    bits.put((0x0178, 16)); // zlib's header
    bits.put((0b101, 3)); // the last block, with its own codes
    bits.put((SYMBOLS as u64 - 257, 5));
    bits.put((1, 5)); // two distance codes
    bits.put((15, 4)); // 19 code-length codes: none for the three that repeat, and 4 bits for each length
    (0..19).for_each(|index| bits.put((if index < 3 { 0 } else { 4 }, 3)));
    for length in codes.iter().map(|code| code.1).chain([1, 1]) {
        bits.put((reversed(length, 4), 4));
    }

    for Piece { literals, repeats } in pieces {
        let (fours, rest) = bytes[literals].as_chunks::<4>();
        for four in fours {
            let [a, b, c, d] = four.map(|byte| codes[usize::from(byte)]);
            bits.put(joined(joined(a, b), joined(c, d)));
        }
        rest.iter().for_each(|&byte| bits.put(codes[usize::from(byte)]));
        for (symbol, extra) in matches(repeats) {
            // The single 0 bit is a distance of 1.
            bits.put(joined(joined(codes[symbol], extra), (0, 1)));
        }
    }
    bits.put(codes[END_OF_BLOCK]);

    let mut stream = bits.finish();
    stream.extend(simd_adler32::adler32(&bytes).to_be_bytes());
    stream
}

/// Bytes coded one by one, and then a number of repeats of the last.
struct Piece {
    literals: Range<usize>,
    repeats: usize,
}

/// Finds the runs of zeros that cover an aligned eight bytes.
fn split(bytes: &[u8]) -> Vec<Piece> {
    let words = bytes.as_chunks::<8>().0;
    let (mut pieces, mut done, mut word) = (Vec::new(), 0, 0);
    while let Some(skipped) = words[word..].iter().position(|word| *word == [0; 8]) {
        let first = word + skipped;
        word = first + words[first..].iter().take_while(|word| **word == [0; 8]).count();
        let start = 8 * first - bytes[done..8 * first].iter().rev().take_while(|&&byte| byte == 0).count();
        let end = 8 * word + bytes[8 * word..].iter().take_while(|&&byte| byte == 0).count();
        pieces.push(Piece { literals: done..start + 1, repeats: end - start - 1 });
        done = end;
    }
    pieces.push(Piece { literals: done..bytes.len(), repeats: 0 });
    pieces
}

/// The length symbols and their extra bits (RFC 1951, 3.2.5) for a run of none, or of 3 or more.
fn matches(mut repeats: usize) -> impl Iterator<Item = (usize, Code)> {
    std::iter::from_fn(move || {
        let length = match repeats.checked_sub(LONGEST_MATCH) {
            None => repeats,
            Some(1 | 2) => repeats - 3,
            Some(_) => LONGEST_MATCH,
        };
        repeats -= length;
        let excess = length.checked_sub(3)?;
        if length == LONGEST_MATCH {
            return Some((285, (0, 0)));
        }
        let extra_bits = (excess | 4).ilog2() - 2;
        let symbol = 257 + 4 * extra_bits as usize + (excess >> extra_bits);
        Some((symbol, (excess as u64 & ((1 << extra_bits) - 1), extra_bits)))
    })
}

fn count_symbols(bytes: &[u8], pieces: &[Piece]) -> [u32; SYMBOLS] {
    // Four tallies, so that equal neighbours do not wait on one counter.
    let mut tallies = [[0; SYMBOLS]; 4];
    for piece in pieces {
        let (fours, rest) = bytes[piece.literals.clone()].as_chunks::<4>();
        for four in fours {
            tallies.iter_mut().zip(four).for_each(|(tally, &byte)| tally[usize::from(byte)] += 1);
        }
        rest.iter().for_each(|&byte| tallies[0][usize::from(byte)] += 1);
        matches(piece.repeats).for_each(|(symbol, _)| tallies[0][symbol] += 1);
    }
    // A code needs two symbols, even for no input.
    tallies[0][0] += 1;
    tallies[0][END_OF_BLOCK] = 1;
    std::array::from_fn(|symbol| tallies.iter().map(|tally| tally[symbol]).sum())
}

/// Huffman's lengths. Rare symbols count as commoner until no code is too long.
fn code_lengths(counts: &[u32; SYMBOLS]) -> [u32; SYMBOLS] {
    let mut symbols: Vec<_> = (0..SYMBOLS).filter(|&symbol| counts[symbol] > 0).collect();
    symbols.sort_by_key(|&symbol| counts[symbol]);
    let (leaves, mut floor) = (symbols.len(), 4);
    loop {
        // Leaves and joined nodes each come in order of weight, so the lightest is at the head of one queue.
        let mut weights: Vec<_> = symbols.iter().map(|&symbol| counts[symbol].max(floor)).collect();
        let (mut parents, mut leaf, mut node) = (vec![0; 2 * leaves - 1], 0, leaves);
        for parent in leaves..2 * leaves - 1 {
            let mut weight = 0;
            for _ in 0..2 {
                let take_leaf = leaf < leaves && (node == parent || weights[leaf] <= weights[node]);
                let head = if take_leaf { &mut leaf } else { &mut node };
                (parents[*head], weight) = (parent, weight + weights[*head]);
                *head += 1;
            }
            weights.push(weight);
        }
        let mut depths = vec![0; parents.len()];
        (0..parents.len() - 1).rev().for_each(|node| depths[node] = depths[parents[node]] + 1);
        if depths.iter().all(|&depth| depth <= LONGEST_CODE) {
            let mut lengths = [0; SYMBOLS];
            symbols.iter().zip(depths).for_each(|(&symbol, depth)| lengths[symbol] = depth);
            return lengths;
        }
        floor *= 2;
    }
}

/// RFC 1951, 3.2.2.
fn canonical_codes(lengths: &[u32; SYMBOLS]) -> [Code; SYMBOLS] {
    let mut next = [0; LONGEST_CODE as usize + 2];
    lengths.iter().filter(|&&length| length > 0).for_each(|&length| next[length as usize + 1] += 1);
    (1..next.len()).for_each(|length| next[length] = (next[length - 1] + next[length]) << 1);
    lengths.map(|length| {
        let code = &mut next[length as usize];
        *code += 1;
        (reversed(*code - 1, length), length)
    })
}

fn reversed(code: u32, length: u32) -> u64 {
    u64::from(code.reverse_bits()) >> (32 - length)
}

fn joined(first: Code, second: Code) -> Code {
    (first.0 | second.0 << first.1, first.1 + second.1)
}

/// Writes bits, least significant first, into a buffer with eight bytes to spare.
#[derive(Default)]
struct Bits {
    bytes: Vec<u8>,
    written: usize,
    waiting: Code,
}

impl Bits {
    #[inline]
    fn put(&mut self, code: Code) {
        let (bits, count) = joined(self.waiting, code);
        self.bytes[self.written..self.written + 8].copy_from_slice(&bits.to_le_bytes());
        self.written += count as usize / 8;
        self.waiting = (bits >> (count & 56), count % 8);
    }

    fn finish(mut self) -> Vec<u8> {
        self.put((0, 7));
        self.bytes.truncate(self.written);
        self.bytes
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    fn inflated(bytes: &[u8]) -> Vec<u8> {
        tiff_reader::filters::decompress(8, &super::compress(bytes), 0, None, bytes.len()).unwrap()
    }

    #[test]
    fn runs_of_every_length_come_back() {
        for length in 0..800 {
            let bytes = [vec![7; length % 9], vec![0; length], vec![9; length % 2]].concat();
            assert_eq!(inflated(&bytes), bytes, "{length}");
        }
    }

    #[test]
    fn counts_that_would_need_long_codes_come_back() {
        let bytes: Vec<u8> = (1..=20).flat_map(|byte| vec![byte; 1.7_f64.powi(byte.into()) as usize]).collect();
        assert_eq!(inflated(&bytes), bytes);
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 64, rng_seed: RngSeed::Fixed(1951), failure_persistence: None, ..ProptestConfig::default()
        })]

        #[test]
        fn any_bytes_come_back(parts in prop::collection::vec((any::<Vec<u8>>(), 0..600_usize), 0..20)) {
            let bytes: Vec<u8> = parts.into_iter().flat_map(|(noise, zeros)| [noise, vec![0; zeros]].concat()).collect();
            prop_assert_eq!(inflated(&bytes), bytes);
        }
    }
}
