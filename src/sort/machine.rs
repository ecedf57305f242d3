//! What the processor offers: vector widths, prefetches, huge pages and threads.
//!
//! A kernel is written once, as plain loops over fixed-size blocks, and is compiled for each width.

/// An instruction set that this processor has. Only this module can make one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vectors(Width);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Width {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Vectors {
    /// Every set that this processor has, the widest first.
    pub fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let wide = {
            use std::arch::is_x86_feature_detected as has;
            let avx2 = has!("avx2") && has!("bmi2");
            let avx512 = avx2 && has!("avx512f") && has!("avx512bw") && has!("avx512vl");
            [avx512.then_some(Width::Avx512), avx2.then_some(Width::Avx2)]
        };
        #[cfg(not(target_arch = "x86_64"))]
        let wide = [None];
        wide.into_iter().flatten().chain([Width::Portable]).map(Self)
    }

    pub fn widest() -> Self {
        Self::available().next().unwrap_or(Self(Width::Portable))
    }

    #[cfg(feature = "cli")]
    pub fn name(self) -> String {
        format!("{:?}", self.0).to_lowercase()
    }

    /// Runs `kernel` compiled for this set. It, and all that it calls, must be `#[inline(always)]`.
    #[inline(always)]
    pub fn run<R>(self, kernel: impl FnOnce() -> R) -> R {
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2,bmi2")]
        fn avx2<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2,bmi2,avx512f,avx512bw,avx512vl")]
        fn avx512<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        match self.0 {
            Width::Portable => kernel(),
            // SAFETY: `available` found these features before it made `self`.
            #[cfg(target_arch = "x86_64")]
            Width::Avx2 => unsafe { avx2(kernel) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Width::Avx512 => unsafe { avx512(kernel) },
        }
    }
}

/// Asks for the cache line of `key`, which need not exist.
#[inline(always)]
pub fn prefetch<T>(key: *const T) {
    // SAFETY: every x86-64 processor has SSE, and a prefetch never faults.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(key.cast());
    }
    let _ = key;
}

/// Asks that the second-level cache hold the `N` values from `start + at`, which need not exist.
/// Larger values are left alone, for a bucket of them would not fit.
#[inline(always)]
pub fn fetch_for_later<T, const N: usize>(start: *const T, at: usize) {
    let lines = if size_of::<T>() <= 64 { (N * size_of::<T>()).div_ceil(64) } else { 0 };
    for line in (0..lines).map(|line| start.wrapping_add(at).wrapping_byte_add(64 * line)) {
        // SAFETY: as in `prefetch`.
        #[cfg(target_arch = "x86_64")]
        unsafe {
            use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
            _mm_prefetch::<_MM_HINT_T1>(line.cast());
        }
        let _ = line;
    }
}

/// Asks for the keys a page past `keys`. The processor's own prefetcher stops at each page's end.
#[inline(always)]
pub fn read_ahead<T>(keys: &[T]) {
    prefetch(keys.as_ptr().wrapping_byte_add(4096));
}

/// `len` copies of `value`, in a [`large_room`].
pub fn large_scratch<T: Copy>(value: T, len: usize) -> Vec<T> {
    let mut scratch = large_room(len);
    scratch.resize(len, value);
    scratch
}

/// Room for `len` values, in huge pages if the system grants them. With small ones, page faults
/// and address translation take longer than the pass that the memory is for.
pub fn large_room<T>(len: usize) -> Vec<T> {
    let mut scratch = Vec::<T>::with_capacity(len);
    #[cfg(target_os = "linux")]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let start = scratch.as_mut_ptr().cast::<u8>();
        let skip = start.align_offset(HUGE_PAGE);
        let bytes = (len * size_of::<T>()).saturating_sub(skip) / HUGE_PAGE * HUGE_PAGE;
        if bytes > 0 {
            // SAFETY: the advice changes no contents, and covers only memory that `scratch` owns.
            // If it is refused, the pages are ordinary ones.
            unsafe { libc::madvise(start.wrapping_add(skip).cast(), bytes, libc::MADV_HUGEPAGE) };
        }
    }
    scratch
}

/// With fewer keys for each thread, waking it costs more than it saves.
pub const KEYS_PER_THREAD: usize = 1 << 19;

/// The means that one sort may use.
#[derive(Clone, Copy, Debug)]
pub struct Machine {
    pub vectors: Vectors,
    pub threads: usize,
    /// The most keys for one set of 32-bit counters. Only tests ask for fewer than those can count.
    pub most_tallied: usize,
}

impl Machine {
    /// `work` applied to each of `items`, on the thread pool if there is more than one thread.
    pub fn map<I: Send, R: Send>(
        self,
        items: impl Iterator<Item = I>,
        work: impl Fn(I) -> R + Sync,
    ) -> Vec<R> {
        if self.threads == 1 {
            return items.map(work).collect();
        }
        let mut jobs: Vec<_> = items.map(|item| (Some(item), None)).collect();
        let work = &work;
        let job = |(item, result): &'_ mut (Option<I>, Option<R>)| *result = item.take().map(work);
        on_pool(jobs.iter_mut().map(|slot| Box::new(move || job(slot)) as Job).collect());
        jobs.into_iter().filter_map(|(_, result)| result).collect()
    }

    /// These means, with no more threads than so many `keys` are worth.
    pub fn for_keys(self, keys: usize) -> Self {
        Self { threads: self.threads.min(keys / KEYS_PER_THREAD).max(1), ..self }
    }

    /// The keys for each thread.
    pub fn share(self, keys: usize) -> usize {
        keys.div_ceil(self.threads).max(1)
    }
}

type Job<'a> = Box<dyn FnOnce() + Send + 'a>;

/// Not generic, so that the pool's code is compiled once and not for every key type.
///
/// The calling thread takes one job. If it slept, the threads that it woke would often start on one
/// core, and a job is over before the system moves them apart.
fn on_pool(mut jobs: Vec<Job>) {
    let Some(own) = jobs.pop() else { return };
    rayon_core::in_place_scope(|scope| {
        jobs.into_iter().for_each(|job| scope.spawn(|_| job()));
        own();
    });
}
