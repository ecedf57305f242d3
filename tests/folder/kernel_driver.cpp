// Runs the C driver of a kernel that numbers 16-bit keys. XRT's stand-in is its bus and its memory.
#include <cassert>

#include <xrt/xrt_kernel.h>

xrt::device device(0);
xrt::ip bus(device, {}, "");
#define DIALSORT_READ(kernel, offset) bus.read_register(offset)
#define DIALSORT_WRITE(kernel, offset, value) bus.write_register(offset, value)

#include "use.h"

int main() {
    xrt::bo table(device, 64, 0), scratch(device, 64, 0);
    const uint64_t a = table.address(), b = scratch.address();
    const uint16_t keys[] = {500, 7, 3, 500, 7};
    std::memcpy(table.map<void*>(), keys, sizeof keys);
    table.sync(XCL_BO_SYNC_BO_TO_DEVICE);

    assert(dialsort_start(nullptr, a, a, b, 65537) == DIALSORT_TOO_LONG);
    assert(dialsort_start(nullptr, a, a, b + 4, 5) == DIALSORT_MISALIGNED);
    assert(dialsort_start(nullptr, a, a, a + 16, 5) == DIALSORT_OVERLAP);
    assert(dialsort_start(nullptr, a + 8, b, a, 5) == DIALSORT_OVERLAP);
    assert(dialsort_start(nullptr, a, a + 8, b, 5) == DIALSORT_OVERLAP);

    // Buffers may touch.
    dialsort_enable_interrupt(nullptr, 1);
    assert(dialsort_start(nullptr, a, a + 8, a + 24, 4) == 0);
    dialsort_result result;
    assert(dialsort_start(nullptr, a, a, b, 5) == DIALSORT_BUSY && !dialsort_finished(nullptr, &result));
    while (!bus.read_register(DIALSORT_REG_IP_ISR)) continue;
    assert(dialsort_finished(nullptr, &result) && result.written == 4);
    assert(!bus.read_register(DIALSORT_REG_IP_ISR));

    table.sync(XCL_BO_SYNC_BO_TO_DEVICE);
    uint32_t kept;
    assert(sort_in_place(nullptr, a, b, 5, &kept) == 0);
    table.sync(XCL_BO_SYNC_BO_FROM_DEVICE);
    const uint16_t* words = table.map<uint16_t*>();
    for (uint32_t n = 0; n < kept; n++) std::cout << words[2 * n] << ':' << words[2 * n + 1] << ' ';
    std::cout << '\n';
}
