// Stands in for XRT 2.13 under the generated host program. The card is the kernel in Verilator. Each
// master has a memory of its own, which answers each request after LATENCY cycles and takes write
// data only after its address. Each run prints the cycles of its two phases to stderr.
//
// STAND_IN_FAULT chooses a fault: `read`, every read of the last master fails; `flip`, the result
// is corrupted; `busy`, the kernel is not idle; `small`, each memory has 1 MB.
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
#include "masters.h"  // MASTERS(X) is X(name) for each of the kernel's masters

enum { XCL_BO_SYNC_BO_TO_DEVICE, XCL_BO_SYNC_BO_FROM_DEVICE };

namespace xrt {

using namespace dialsort_kernel;

constexpr std::uint64_t LATENCY = 100;
constexpr std::uint64_t PATIENCE = 2000000;

inline bool fault(const std::string& kind) {
    const char* asked = std::getenv("STAND_IN_FAULT");
    return asked && asked == kind;
}

struct Memory {
    struct Burst {
        std::uint64_t address, beats, due;
    };

    std::vector<char> bytes;
    std::deque<Burst> reads, writes;
    std::deque<std::uint64_t> answers;

    std::uint64_t base() const;
    char* at(std::uint64_t address) {
        if (address < base() || address - base() + BUS_BYTES > bytes.size())
            throw std::out_of_range("access outside the master's buffers");
        return &bytes[address - base()];
    }
};

#define ONE_MORE(master) +1
inline Memory memories[0 MASTERS(ONE_MORE)];

inline std::uint64_t Memory::base() const { return std::uint64_t(this - memories + 1) << 36; }

struct uuid {};

struct device {
    // The host allows for a clock as slow as Verilator's only in emulation.
    explicit device(unsigned) { setenv("XCL_EMULATION_MODE", "hw_emu", 1); }
    uuid load_xclbin(const std::string&) { return {}; }
};

class bo {
  public:
    bo(device&, std::size_t size, int group)
        : mapped(size), memory(&memories[group]), offset(memory->bytes.size()) {
        if (size == 0) throw std::invalid_argument("XRT has no empty buffers");
        memory->bytes.resize(offset + (size + 4095) / 4096 * 4096);
        if (fault("small") && memory->bytes.size() > 1 << 20) throw std::bad_alloc();
    }
    std::uint64_t address() const { return memory->base() + offset; }
    template <typename Pointer>
    Pointer map() { return reinterpret_cast<Pointer>(mapped.data()); }
    void sync(int direction) {
        if (direction == XCL_BO_SYNC_BO_TO_DEVICE) {
            std::memcpy(&memory->bytes[offset], mapped.data(), mapped.size());
        } else {
            std::memcpy(mapped.data(), &memory->bytes[offset], mapped.size());
            mapped[0] ^= fault("flip");
        }
    }

  private:
    std::vector<char> mapped;
    Memory* memory;
    std::size_t offset;
};

struct kernel {
    static inline int open = 0;

    kernel(device&, const uuid&, const std::string&) { ++open; }
    ~kernel() { --open; }

    // Each channel has three arguments, of which the last is no buffer. A fourth of one channel is
    // its scratch buffer.
    int group_id(int argument) const {
        if (argument % 3 == 2) throw std::invalid_argument("the argument has no memory");
        return argument / 3 % std::size(memories);
    }
};

// A master's ports, by reference
#define PORTS(X, m)                                                                             \
    X(m, araddr) X(m, arlen) X(m, arvalid) X(m, arready) X(m, rdata) X(m, rresp) X(m, rlast)    \
    X(m, rvalid) X(m, rready) X(m, awaddr) X(m, awlen) X(m, awvalid) X(m, awready) X(m, wdata)  \
    X(m, wstrb) X(m, wvalid) X(m, wready) X(m, bvalid) X(m, bready)
#define DECLARE(m, signal) decltype((std::declval<Vkernel&>().m##_##signal)) signal;
#define CONNECT(m, signal) rtl.m##_##signal,
#define SERVE(m)                                  \
    {                                             \
        struct {                                  \
            PORTS(DECLARE, m)                     \
        } master{PORTS(CONNECT, m)};              \
        serve_reads(master, *memory);             \
        serve_writes(master, *memory++);          \
    }

class ip {
  public:
    ip(device&, const uuid&, const std::string&) {
        if (kernel::open) throw std::runtime_error("xrt::ip must be the kernel's only user");
        rtl.s_axi_control_bready = rtl.s_axi_control_rready = 1;
        rtl.s_axi_control_wstrb = 0xf;
        rtl.ap_rst_n = 0;
        tick();
        rtl.ap_rst_n = 1;
        tick();
    }

    std::uint32_t read_register(std::uint32_t offset) const {
        if (fault("busy") && offset == CTRL) return AP_START.mask;
        while (!rtl.s_axi_control_arready) tick();
        rtl.s_axi_control_araddr = offset;
        rtl.s_axi_control_arvalid = 1;
        tick();
        rtl.s_axi_control_arvalid = 0;
        while (!rtl.s_axi_control_rvalid) tick();
        if (offset == CTRL && rtl.s_axi_control_rdata & AP_DONE.mask)
            std::cerr << "cycles: " << last_read - started << ' ' << now - last_read << '\n';
        return rtl.s_axi_control_rdata;
    }

    void write_register(std::uint32_t offset, std::uint32_t value) {
        if (offset == CTRL) started = last_read = now;
        while (!rtl.s_axi_control_awready || !rtl.s_axi_control_wready) tick();
        rtl.s_axi_control_awaddr = offset;
        rtl.s_axi_control_wdata = value;
        rtl.s_axi_control_awvalid = rtl.s_axi_control_wvalid = 1;
        tick();
        rtl.s_axi_control_awvalid = rtl.s_axi_control_wvalid = 0;
    }

  private:
    mutable Vkernel rtl;
    mutable std::uint64_t now = 0, started = 0, last_read = 0;

    // The kernel's outputs are registers, so each is known before the inputs are chosen.
    void tick() const {
        if (++now > PATIENCE) throw std::runtime_error("the kernel hangs");
        if (rtl.ap_rst_n) {
            Memory* memory = memories;
            MASTERS(SERVE)
        }
        rtl.ap_clk = 0;
        rtl.eval();
        rtl.ap_clk = 1;
        rtl.eval();
    }

    template <typename Master>
    void serve_reads(Master& master, Memory& memory) const {
        auto& reads = memory.reads;
        master.arready = 1;
        master.rvalid = !reads.empty() && reads.front().due <= now;
        if (master.rvalid) {
            auto& burst = reads.front();
            std::memcpy(static_cast<void*>(&master.rdata), memory.at(burst.address), BUS_BYTES);
            master.rresp = fault("read") && &memory + 1 == std::end(memories) ? 2 : 0;
            master.rlast = burst.beats == 1;
            if (master.rready) {
                last_read = now;
                burst.address += BUS_BYTES;
                if (--burst.beats == 0) reads.pop_front();
            }
        }
        if (master.arvalid) reads.push_back({master.araddr, master.arlen + 1u, now + LATENCY});
    }

    template <typename Master>
    void serve_writes(Master& master, Memory& memory) const {
        auto& writes = memory.writes;
        master.awready = 1;
        master.bvalid = !memory.answers.empty() && memory.answers.front() <= now;
        if (master.bvalid && master.bready) memory.answers.pop_front();
        master.wready = !writes.empty();
        if (master.wready && master.wvalid) {
            auto& burst = writes.front();
            const char* data = reinterpret_cast<const char*>(&master.wdata);
            for (unsigned i = 0; i < BUS_BYTES; i++)
                if (master.wstrb >> i & 1) memory.at(burst.address)[i] = data[i];
            burst.address += BUS_BYTES;
            if (--burst.beats == 0) {
                writes.pop_front();
                memory.answers.push_back(now + LATENCY);
            }
        }
        if (master.awvalid) writes.push_back({master.awaddr, master.awlen + 1u, now});
    }
};

}  // namespace xrt
