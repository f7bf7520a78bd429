//! The system's allocator, with one system call more: large blocks ask Linux for huge pages.
//!
//! Otherwise a third of the time on a large input goes to faults, one for each 4 KiB that is first touched.

use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;

use rustix::mm::{Advice, madvise};

const HUGE_PAGE_BYTES: usize = 2 << 20;

/// A smaller block may hold no whole huge page.
const LEAST_BYTES: usize = 2 * HUGE_PAGE_BYTES;

/// The program's allocator.
pub struct HugePages;

impl HugePages {
    /// Gets the first small blocks onto huge pages too. Once glibc has freed a large block, it takes
    /// the next from its heap and keeps it there, advice and all. With another allocator this does nothing.
    pub fn prepare_heap() {
        drop(black_box(Vec::<u8>::with_capacity(8 << 20)));
        let mut block = black_box(Vec::<u8>::with_capacity(7 << 20));
        // What lies before the first huge page is given up. It is never touched, so it takes no memory.
        block.shrink_to(block.as_ptr().addr().wrapping_neg() % HUGE_PAGE_BYTES);
        std::mem::forget(black_box(block));
    }
}

#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if size >= LEAST_BYTES && !block.is_null() {
        // Advice for a part of a mapping would split it, and it could then no longer grow in place.
        let before = block.addr() % rustix::param::page_size();
        // SAFETY: the block lies in these pages, and this advice changes no memory. It may be refused.
        let _ = unsafe { madvise(block.wrapping_sub(before).cast(), before + size, Advice::LinuxHugepage) };
    }
    block
}

// SAFETY: every call goes to `System` as it is, and its result comes back as it is.
#[expect(clippy::undocumented_unsafe_blocks, reason = "each has the reason above")]
unsafe impl GlobalAlloc for HugePages {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        advised(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
