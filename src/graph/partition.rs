//! From very many pairs to sorted lists, on all cores and within the cache.
//!
//! Writing each arc straight to its tail's list would miss the cache every time. So the arcs are first dealt
//! into a few hundred buckets of consecutive tails, and each bucket is then sorted by itself. In a bucket an
//! arc is packed into one `u32`: the low bits of its tail, followed by the bits of its head. A packed arc is
//! no larger than a head, so all of this happens in the array that the heads end up in.
//!
//! With heads of 4 bits and buckets of 4 tails, the arc 6 → 3 goes to bucket 1 as 0b10_0011.

use rayon::prelude::*;

/// About how many arcs a bucket should have.
const BUCKET_ARCS: usize = 1 << 15;
/// The bits that one pass of the radix sort looks at.
const DIGIT: u32 = 11;

/// Where each vertex's list starts, and all heads: ascending, with no repeat and no loop.
pub(super) fn sorted_lists(
    directed: bool,
    vertex_count: usize,
    pairs: &[(u32, u32)],
) -> (Vec<u32>, Vec<u32>) {
    let head_bits = vertex_count.max(2).next_power_of_two().ilog2();
    let arc_count = pairs.len() * if directed { 1 } else { 2 };
    let tail_bits =
        (vertex_count / arc_count.div_ceil(BUCKET_ARCS).max(1)).max(1).ilog2().min(32 - head_bits);
    let packing = Packing { directed, head_bits, tail_bits, buckets: vertex_count.div_ceil(1 << tail_bits) };

    let mut heads = vec![0; arc_count];
    let sizes = packing.deal(pairs, &mut heads);
    let mut starts = vec![0; vertex_count + 1];
    let buckets = cut(&mut heads, sizes.iter().copied()).into_par_iter().with_max_len(4);
    let kept: Vec<usize> = (buckets.zip(starts[1..].par_chunks_mut(1 << tail_bits)).enumerate())
        .map_init(Vec::new, |scratch, (bucket, (arcs, degrees))| {
            radix_sort(arcs, head_bits + tail_bits, scratch);
            packing.unpack(bucket, arcs, degrees)
        })
        .collect();

    let (mut from, mut to) = (0, 0);
    for (size, kept) in sizes.into_iter().zip(kept) {
        if from != to {
            heads.copy_within(from..from + kept, to);
        }
        (from, to) = (from + size, to + kept);
    }
    heads.truncate(to);
    heads.shrink_to_fit();
    (1..starts.len()).for_each(|v| starts[v] += starts[v - 1]);
    (starts, heads)
}

/// How an arc is split into the number of its bucket and a packed `u32`.
#[derive(Clone, Copy)]
struct Packing {
    directed: bool,
    head_bits: u32,
    tail_bits: u32,
    buckets: usize,
}

impl Packing {
    /// Fills `arcs` bucket by bucket, and returns the size of each.
    fn deal(self, pairs: &[(u32, u32)], arcs: &mut [u32]) -> Vec<usize> {
        let shares = pairs.par_chunks(pairs.len().div_ceil(rayon::current_num_threads().min(16)).max(1));
        let count = |share| {
            let mut counts = vec![0; self.buckets];
            self.pack(share, |bucket, _| counts[bucket] += 1);
            counts
        };
        let counts: Vec<Vec<usize>> = shares.clone().map(count).collect();
        let in_bucket = |bucket: usize| counts.iter().map(move |counts| counts[bucket]);
        // Each thread's share of the pairs gets a piece of every bucket to itself, so writing needs no lock.
        let mut room: Vec<Vec<_>> = counts.iter().map(|_| Vec::with_capacity(self.buckets)).collect();
        for (position, piece) in cut(arcs, (0..self.buckets).flat_map(in_bucket)).into_iter().enumerate() {
            room[position % counts.len()].push(piece.iter_mut());
        }
        shares.zip(room).for_each(|(share, mut room)| {
            self.pack(share, |bucket, arc| *room[bucket].next().expect("it was counted") = arc);
        });
        (0..self.buckets).map(|bucket| in_bucket(bucket).sum()).collect()
    }

    /// Calls `put` with the bucket and the packed form of each arc that the `pairs` make.
    #[inline(always)]
    fn pack(self, pairs: &[(u32, u32)], mut put: impl FnMut(usize, u32)) {
        let low = (1 << self.tail_bits) - 1;
        let mut put =
            |tail: u32, head| put((tail >> self.tail_bits) as usize, (tail & low) << self.head_bits | head);
        for &(u, v) in pairs {
            put(u, v);
            if !self.directed {
                put(v, u);
            }
        }
    }

    /// Overwrites the start of one bucket's sorted `arcs` with their heads, less loops and repeats, and fills
    /// in the `degrees` of its tails. Returns how many heads are kept.
    fn unpack(self, bucket: usize, arcs: &mut [u32], degrees: &mut [u32]) -> usize {
        let (first_tail, mut kept) = ((bucket as u32) << self.tail_bits, 0);
        let mut position = 0;
        while let Some(&first) = arcs.get(position) {
            let (low, start, mut previous) = (first >> self.head_bits, kept, u32::MAX);
            while let Some(&arc) = arcs.get(position).filter(|&&arc| arc >> self.head_bits == low) {
                let head = arc ^ low << self.head_bits;
                arcs[kept] = head;
                kept += usize::from((head != previous) & (head != first_tail + low));
                (position, previous) = (position + 1, head);
            }
            degrees[low as usize] = (kept - start) as u32;
        }
        kept
    }
}

/// Splits `items` into consecutive slices of these `lengths`.
fn cut(mut items: &mut [u32], lengths: impl Iterator<Item = usize>) -> Vec<&mut [u32]> {
    lengths.map(|length| items.split_off_mut(..length).expect("the lengths add up")).collect()
}

/// Sorts `keys`, in which only the lowest `bits` bits may be set. The radix sort makes three passes.
fn radix_sort(keys: &mut [u32], bits: u32, scratch: &mut Vec<u32>) {
    if keys.len() < 1 << DIGIT {
        return keys.sort_unstable();
    }
    let width = bits.div_ceil(3);
    let digit =
        |key: u32, pass: usize| (key >> (pass as u32 * width) & ((1 << width) - 1)) as usize % (1 << DIGIT);
    let mut next = [[0u32; 1 << DIGIT]; 3];
    keys.iter().for_each(|&key| (0..3).for_each(|pass| next[pass][digit(key, pass)] += 1));
    scratch.clear();
    scratch.extend_from_slice(keys);
    let (mut from, mut to) = (&mut scratch[..], keys);
    for (pass, next) in next.iter_mut().enumerate() {
        next[..1 << width].iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        for &key in &*from {
            let slot = &mut next[digit(key, pass)];
            to[*slot as usize] = key;
            *slot += 1;
        }
        std::mem::swap(&mut from, &mut to);
    }
}
