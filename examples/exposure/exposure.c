/* Auto-exposure: the firmware. It is plain C99, and knows the hardware only by the driver and by
 * the camera's two functions. */
#include "histogram_driver.h"

/* The board supplies these. An exposure takes effect at the camera's next picture. */
uint32_t camera_exposure(void);
void camera_set_exposure(uint32_t exposure);

enum { RED, GREEN, BLUE };

/* The mean luma that is wanted, of 255, and how near to it is near enough */
#define TARGET 110u
#define TOLERANCE 3u
/* At most one pixel in so many may be clipped in any colour */
#define CLIPPED 25u
#define MOST_EXPOSURE 65535u

/* Meters the middle of the picture: half of its width and half of its height. */
void exposure_start(volatile uint32_t *core, uint32_t width, uint32_t height) {
    histogram_set_lines(core, height);
    histogram_set_window(core, width / 4, height / 4, width / 2, height / 2);
}

/* Holds a result of a picture that starts after now. Returns 0 if the camera has stopped. */
static int hold_a_new_picture(volatile uint32_t *core, struct histogram_result *result) {
    /* The one after those that have ended may be under way. */
    const uint32_t under_way = histogram_frames(core) + 1;

    for (;;) {
        if (!histogram_wait(core, 10000000) || !histogram_hold(core, result)) return 0;
        /* A picture that was cut short has `dropped`. */
        if ((int32_t)(result->frame - under_way) > 0 && !result->flags[GREEN]) return 1;
        histogram_release(core);
    }
}

/* Measures one picture and corrects the exposure. Returns 1 if it needed no change, 0 if it did, and
 * -1 if no picture came. */
int exposure_step(volatile uint32_t *core) {
    /* BT.601's weights of red, green and blue, in 256ths */
    static const uint32_t weights[3] = {77, 150, 29};
    struct histogram_result result;
    uint32_t bins[HISTOGRAM_WORDS], colour, level, clipped = 0, luma, exposure = camera_exposure();
    uint64_t sum = 0, wanted;

    if (!hold_a_new_picture(core, &result)) return -1;
    for (colour = RED; colour <= BLUE; colour++) {
        histogram_read_bins(core, colour, 0, HISTOGRAM_WORDS, bins);
        for (level = 0; level < HISTOGRAM_WORDS; level++) sum += (uint64_t)weights[colour] * level * bins[level];
        if (bins[255] > clipped) clipped = bins[255];
    }
    histogram_release(core);

    luma = (uint32_t)((sum / result.keys[GREEN] + 128) / 256);
    if (clipped > result.keys[GREEN] / CLIPPED) {
        /* A mean says nothing of how far beyond white those are. */
        wanted = exposure / 2;
    } else if (luma + TOLERANCE >= TARGET && luma <= TARGET + TOLERANCE) {
        return 1;
    } else {
        /* The sensor is linear. A dark picture's mean is coarse, so a step is at most four times. */
        wanted = luma < TARGET / 4 ? (uint64_t)exposure * 4 : (uint64_t)exposure * TARGET / luma;
    }
    camera_set_exposure(wanted < 1 ? 1 : wanted > MOST_EXPOSURE ? MOST_EXPOSURE : (uint32_t)wanted);
    return 0;
}
