// A model of a colour camera that looks at a still scene, and runs the firmware against the core's RTL.
// The camera never waits. It judges the loop by its own pixels, and not by what the core counted.

#include <algorithm>
#include <cmath>
#include <vector>

#include "processor.h"

namespace {

constexpr int WIDTH = 640, HEIGHT = 360, LINE_CYCLES = 700, FRAME_LINES = 375;

// What a point of the scene gives off, where 1 is white: a sky over a field, and a red ball.
double light(int x, int y, int colour) {
    const double sky[] = {0.45, 0.6, 0.85}, field[] = {0.2, 0.4, 0.12}, ball[] = {0.8, 0.15, 0.1};
    const double from_ball = std::hypot(x - 0.55 * WIDTH, y - 0.55 * HEIGHT) / (0.15 * HEIGHT);
    if (from_ball < 1) return ball[colour] * (1 - 0.5 * from_ball * from_ball);
    if (y < 0.45 * HEIGHT + 12 * std::sin(x / 40.0)) return sky[colour] * (0.8 + 0.4 * y / HEIGHT);
    return field[colour] * (1 + 0.25 * std::sin(x / 7.0) * std::sin(y / 3.0));
}

struct Camera {
    uint32_t exposure = 0, next_exposure = 0;
    std::vector<uint8_t> pixels = std::vector<uint8_t>(3 * WIDTH * HEIGHT);
    int column = 0, line = 0, pictures = 0;
    // Of the middle of the newest picture
    double luma = 0;

    void expose() {
        exposure = next_exposure;
        luma = 0;
        for (int at = 0; at < WIDTH * HEIGHT; at++) {
            const int x = at % WIDTH, y = at / WIDTH;
            uint8_t* const pixel = &pixels[3 * at];
            for (int colour = 0; colour < 3; colour++) {
                pixel[colour] = uint8_t(std::min(255.0, light(x, y, colour) * 255 * exposure / 1024));
            }
            const bool metered = x >= WIDTH / 4 && x < 3 * WIDTH / 4 && y >= HEIGHT / 4 && y < 3 * HEIGHT / 4;
            if (metered) luma += (0.299 * pixel[0] + 0.587 * pixel[1] + 0.114 * pixel[2]) * 4 / WIDTH / HEIGHT;
        }
        std::printf("picture %2d: exposure %5u, luma %5.1f\n", ++pictures, exposure, luma);
        if (pictures == 1) save("before.ppm");
    }

    void drive(Vcore& core) {
        if (column == 0 && line == 0) expose();
        core.s_axis_tvalid = column < WIDTH && line < HEIGHT;
        if (core.s_axis_tvalid) {
            const uint8_t* const pixel = &pixels[3 * (line * WIDTH + column)];
            core.s_axis_tdata = pixel[0] << 16 | pixel[1] << 8 | pixel[2];
            core.s_axis_tuser = column == 0 && line == 0;
            core.s_axis_tlast = column == WIDTH - 1;
        }
        column = (column + 1) % LINE_CYCLES;
        if (column == 0) line = (line + 1) % FRAME_LINES;
    }

    void save(const char* path) const {
        std::FILE* const file = std::fopen(path, "wb");
        if (!file) fail("cannot write a picture");
        std::fprintf(file, "P6\n%d %d\n255\n", WIDTH, HEIGHT);
        std::fwrite(pixels.data(), 1, pixels.size(), file);
        std::fclose(file);
    }
};

Camera camera;
Processor* processor;

}  // namespace

// On a board, the driver's own two macros reach the core's address.
#define HISTOGRAM_READ(core, offset) ((void)(core), processor->read(offset))
#define HISTOGRAM_WRITE(core, offset, value) ((void)(core), processor->write(offset, value))
#include "exposure.c"

uint32_t camera_exposure(void) { return camera.next_exposure; }
void camera_set_exposure(uint32_t exposure) { camera.next_exposure = exposure; }

int main(int argc, char** argv) {
    camera.next_exposure = argc == 2 ? std::strtoul(argv[1], nullptr, 10) : 0;
    if (camera.next_exposure < 1 || camera.next_exposure > MOST_EXPOSURE) fail("give an exposure from 1 to 65535");
    Processor board([](Vcore& core) { camera.drive(core); });
    processor = &board;

    exposure_start(nullptr, WIDTH, HEIGHT);
    int steps = 0;
    for (int steady = 0; steady < 2; steps++) {
        const int outcome = exposure_step(nullptr);
        if (outcome < 0) fail("no picture came");
        if (steps > 12) fail("the exposure does not settle");
        steady = outcome ? steady + 1 : 0;
    }
    camera.save("after.ppm");
    if (std::abs(camera.luma - TARGET) > TOLERANCE + 1) fail("it settled on the wrong exposure");
    std::printf("PASS: settled on a luma of %.1f after %d corrections\n", camera.luma, steps - 2);
}
