// The C++ peers of `make bench`, behind a C interface.

// Without this, Highway 1.0's headers refuse -march=native on a CPU with the later parts of AVX-512.
#define HWY_WANT_AVX3_DL

#include <hwy/contrib/sort/vqsort.h>
#include <hwy/targets.h>

#include <algorithm>
#include <cstdint>
#include <ips4o.hpp>

namespace {

template <class Key>
void sort(int peer, Key* keys, size_t count) {
    // vqsort is held to AVX2. Highway numbers its better targets lower.
    static const hwy::Sorter vqsort = (hwy::DisableTargets(HWY_AVX2 - 1), hwy::Sorter());
    switch (peer) {
    case 0: return std::sort(keys, keys + count);
    case 1: return ips4o::sort(keys, keys + count);
    default: return vqsort(keys, count, hwy::SortAscending());
    }
}

}  // namespace

extern "C" void sort_u32(int peer, uint32_t* keys, size_t count) { sort(peer, keys, count); }
extern "C" void sort_i32(int peer, int32_t* keys, size_t count) { sort(peer, keys, count); }
extern "C" void sort_i64(int peer, int64_t* keys, size_t count) { sort(peer, keys, count); }
extern "C" void sort_f64(int peer, double* keys, size_t count) { sort(peer, keys, count); }
