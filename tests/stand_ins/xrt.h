// Stands in for XRT under the generated host program. The card is the kernel in Verilator, with a
// memory that answers each request after LATENCY cycles and takes write data only after its
// address. Each run prints the cycles of its two phases to stderr.
//
// With STAND_IN_FAULT=read every read fails; with STAND_IN_FAULT=flip the result is corrupted.
#pragma once

#include <cstdlib>
#include <cstring>
#include <deque>
#include <iostream>
#include <stdexcept>
#include <string>
#include <vector>

#include "Vkernel.h"
#include "kernel.h"
#include "master.h"  // MASTER(signal) is a port of the kernel's memory master

enum { XCL_BO_SYNC_BO_TO_DEVICE, XCL_BO_SYNC_BO_FROM_DEVICE, ERT_CMD_STATE_COMPLETED };

namespace xrt {

using namespace dialsort_kernel;

constexpr std::uint64_t LATENCY = 100;
constexpr std::uint64_t PATIENCE = 2000000;

inline std::vector<char> memory;

inline bool fault(const std::string& kind) {
    const char* asked = std::getenv("STAND_IN_FAULT");
    return asked && asked == kind;
}

inline char* beat_at(std::uint64_t address) {
    if (address + BUS_BYTES > memory.size()) throw std::out_of_range("access past the buffers");
    return &memory[address];
}

struct device {
    explicit device(unsigned) {}
    int load_xclbin(const std::string&) { return 0; }
};

struct bo {
    std::vector<char> mapped;
    std::uint64_t address;

    bo(device&, std::size_t size, int) : mapped(size), address((memory.size() | 4095) + 1) {
        if (size == 0) throw std::invalid_argument("XRT has no empty buffers");
        memory.resize(address + size);
    }
    template <typename Pointer>
    Pointer map() { return reinterpret_cast<Pointer>(mapped.data()); }
    void sync(int direction) {
        if (direction == XCL_BO_SYNC_BO_TO_DEVICE) {
            std::memcpy(&memory[address], mapped.data(), mapped.size());
        } else {
            std::memcpy(mapped.data(), &memory[address], mapped.size());
            mapped[0] ^= fault("flip");
        }
    }
};

class kernel {
  public:
    enum class cu_access_mode { exclusive };

    kernel(device&, int, const std::string&, cu_access_mode) {
        rtl.MASTER(arready) = rtl.MASTER(awready) = 1;
        rtl.s_axi_control_bready = rtl.s_axi_control_rready = 1;
        rtl.s_axi_control_wstrb = 0xf;
        rtl.ap_rst_n = 0;
        tick();
        rtl.ap_rst_n = 1;
        tick();
    }

    int group_id(int) { return 0; }

    std::uint32_t read_register(std::uint32_t offset) {
        while (!rtl.s_axi_control_arready) tick();
        rtl.s_axi_control_araddr = offset;
        rtl.s_axi_control_arvalid = 1;
        tick();
        rtl.s_axi_control_arvalid = 0;
        while (!rtl.s_axi_control_rvalid) tick();
        return rtl.s_axi_control_rdata;
    }

    struct run {
        int wait() { return ERT_CMD_STATE_COMPLETED; }
    };

    run operator()(bo& source, bo& destination, std::uint32_t key_count) {
        write_register(SOURCE, source.address);
        write_register(DESTINATION, destination.address);
        write_register(KEY_COUNT, key_count);
        const std::uint64_t started = last_read = now;
        write_register(CTRL, AP_START.mask);
        while (!(read_register(CTRL) & AP_DONE.mask)) {}
        std::cerr << "cycles: " << last_read - started << ' ' << now - last_read << '\n';
        return {};
    }

  private:
    struct Burst {
        std::uint64_t address, beats, due;
    };

    Vkernel rtl;
    std::deque<Burst> reads, writes;
    std::deque<std::uint64_t> answers;
    std::uint64_t now = 0, last_read = 0;

    void write_register(std::uint32_t offset, std::uint32_t value) {
        while (!rtl.s_axi_control_awready || !rtl.s_axi_control_wready) tick();
        rtl.s_axi_control_awaddr = offset;
        rtl.s_axi_control_wdata = value;
        rtl.s_axi_control_awvalid = rtl.s_axi_control_wvalid = 1;
        tick();
        rtl.s_axi_control_awvalid = rtl.s_axi_control_wvalid = 0;
    }

    // The kernel's outputs are registers, so each is known before the inputs are chosen.
    void tick() {
        if (++now > PATIENCE) throw std::runtime_error("the kernel hangs");
        if (rtl.ap_rst_n) {
            serve_reads();
            serve_writes();
        }
        rtl.ap_clk = 0;
        rtl.eval();
        rtl.ap_clk = 1;
        rtl.eval();
    }

    void serve_reads() {
        rtl.MASTER(rvalid) = !reads.empty() && reads.front().due <= now;
        if (rtl.MASTER(rvalid)) {
            Burst& burst = reads.front();
            std::memcpy(static_cast<void*>(&rtl.MASTER(rdata)), beat_at(burst.address), BUS_BYTES);
            rtl.MASTER(rresp) = fault("read") ? 2 : 0;
            rtl.MASTER(rlast) = burst.beats == 1;
            if (rtl.MASTER(rready)) {
                last_read = now;
                burst.address += BUS_BYTES;
                if (--burst.beats == 0) reads.pop_front();
            }
        }
        if (rtl.MASTER(arvalid))
            reads.push_back({rtl.MASTER(araddr), rtl.MASTER(arlen) + 1u, now + LATENCY});
    }

    void serve_writes() {
        rtl.MASTER(bvalid) = !answers.empty() && answers.front() <= now;
        if (rtl.MASTER(bvalid) && rtl.MASTER(bready)) answers.pop_front();
        rtl.MASTER(wready) = !writes.empty();
        if (rtl.MASTER(wready) && rtl.MASTER(wvalid)) {
            Burst& burst = writes.front();
            const char* data = reinterpret_cast<const char*>(&rtl.MASTER(wdata));
            for (unsigned i = 0; i < BUS_BYTES; i++)
                if (rtl.MASTER(wstrb) >> i & 1) beat_at(burst.address)[i] = data[i];
            burst.address += BUS_BYTES;
            if (--burst.beats == 0) {
                writes.pop_front();
                answers.push_back(now + LATENCY);
            }
        }
        if (rtl.MASTER(awvalid))
            writes.push_back({rtl.MASTER(awaddr), rtl.MASTER(awlen) + 1u, now});
    }
};

}  // namespace xrt
