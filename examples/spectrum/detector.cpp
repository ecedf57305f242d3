// A model of a gamma-ray detector in front of the core's RTL, as a library for simulate.py.
// Its events never wait, and it keeps its own count of each channel.

#include <random>
#include <vector>

#include "processor.h"

namespace {

constexpr int CHANNELS = 16384;

// The engine gives the same numbers everywhere, which the standard's distributions do not.
std::mt19937 engine(137);
double uniform() { return engine() / 4294967296.0; }
double bell() { return uniform() + uniform() + uniform() + uniform() - 2; }

// Caesium-137 at 20 channels a keV: the line at 662, the Compton shelf up to 477, and barium's X-ray at 32.
int channel() {
    const double kind = uniform();
    const double kev = kind < 0.3 ? 662 : kind < 0.36 ? 32 : 477 * uniform();
    const int channel = int(20 * (kev + bell() * (4 + kev / 25)));
    return channel < 0 ? 0 : channel;
}

std::vector<uint32_t> truth(CHANNELS);
bool shutter_open = false;
int busy = 0;

// Bursts of an event a clock, with the one idle cycle in 16 that the core needs.
void drive(Vcore& core) {
    core.s_axis_tvalid = shutter_open && busy < 15 && uniform() < 0.95;
    busy = core.s_axis_tvalid ? busy + 1 : 0;
    if (core.s_axis_tvalid) truth[core.s_axis_tdata = channel()]++;
}

Processor& processor() {
    static Processor own(drive);
    return own;
}

}  // namespace

extern "C" {
uint32_t bus_read(uint32_t offset) { return processor().read(offset); }
void bus_write(uint32_t offset, uint32_t value) { processor().write(offset, value); }
void set_shutter(int open) { shutter_open = open; }
uint32_t true_count(uint32_t channel) { return truth.at(channel); }
}
