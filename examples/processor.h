// A Verilated core with `--axi-lite`, and the bus of a processor that runs its driver.
// Simulated time passes only during an access, or in `run`. The source goes on meanwhile.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <functional>

#include "Vcore.h"

[[noreturn]] inline void fail(const char* why) {
    std::printf("FAIL: %s\n", why);
    std::exit(1);
}

class Processor {
public:
    // `source` drives s_axis for one cycle. It has no TREADY, so a beat that is refused is a failure.
    explicit Processor(std::function<void(Vcore&)> source) {
        core.aresetn = 0;
        core.s_axis_tvalid = 0;
        core.s_axi_control_awvalid = core.s_axi_control_wvalid = core.s_axi_control_arvalid = 0;
        core.s_axi_control_bready = core.s_axi_control_rready = 1;
        core.s_axi_control_wstrb = 0xf;
        run(1);
        core.aresetn = 1;
        while (!core.s_axis_tready) run(1);
        drive = source;
    }

    void run(uint64_t cycles) {
        for (; cycles > 0; cycles--) {
            if (drive) drive(core);
            if (core.s_axis_tvalid && !core.s_axis_tready) fail("the core refused a beat");
            core.aclk = 0;
            core.eval();
            core.aclk = 1;
            core.eval();
        }
    }

    uint32_t read(uint32_t offset) {
        core.s_axi_control_araddr = offset;
        offer(core.s_axi_control_arvalid, core.s_axi_control_arready);
        await(core.s_axi_control_rvalid);
        const uint32_t value = core.s_axi_control_rdata;
        run(1);
        return value;
    }

    void write(uint32_t offset, uint32_t value) {
        core.s_axi_control_awaddr = offset;
        core.s_axi_control_wdata = value;
        offer(core.s_axi_control_awvalid, core.s_axi_control_awready);
        offer(core.s_axi_control_wvalid, core.s_axi_control_wready);
        await(core.s_axi_control_bvalid);
        run(1);
    }

private:
    // Every output of the core is a register, so what it shows now is what the next edge will see.
    void await(const uint8_t& signal) {
        for (int waited = 0; !signal; waited++) {
            if (waited > 1000) fail("the bus hangs");
            run(1);
        }
    }

    void offer(uint8_t& valid, const uint8_t& ready) {
        valid = 1;
        await(ready);
        run(1);
        valid = 0;
    }

    Vcore core;
    std::function<void(Vcore&)> drive;
};
