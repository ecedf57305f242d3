/* Reads the histograms of a whole picture, and then of a window, and prints them. It runs on the bare
 * processor. soc.py gives it the addresses of the SoC, the size of the picture and the window. */
#include "addresses.h"
#include "histogram_driver.h"

#define CSR(address) (*(volatile uint32_t *)(address))
#define CORE ((volatile uint32_t *)HISTOGRAM_BASE)

static void print(const char *text) {
    for (; *text; text++) {
        while (CSR(UART_TXFULL)) continue;
        CSR(UART_RXTX) = (uint32_t)*text;
    }
}

static void print_word(uint32_t word) {
    char text[10];
    int digit;

    for (digit = 0; digit < 8; digit++) text[digit] = "0123456789abcdef"[word >> (28 - 4 * digit) & 15];
    text[8] = ' ';
    text[9] = 0;
    print(text);
}

static void finish(const char *last_line) {
    print(last_line);
    while (!CSR(UART_TXEMPTY)) continue;
    for (;;) CSR(SIM_FINISH_FINISH) = 1;
}

/* Prints a line for each colour: the frame, its keys and its flags, and then the bins. */
static void report(void) {
    const uint32_t under_way = histogram_frames(CORE) + 1;
    struct histogram_result result;
    uint32_t bins[HISTOGRAM_WORDS], field, bin;

    do {
        histogram_release(CORE);
        if (!histogram_wait(CORE, 1000000)) finish("no picture came\n");
        if (!CSR(HISTOGRAM_EV_STATUS)) finish("the interrupt is low\n");
        if (!histogram_hold(CORE, &result)) finish("nothing was held\n");
    } while (result.frame <= under_way);

    /* The camera runs on, and printing is slow. */
    for (field = 0; field < HISTOGRAM_FIELDS; field++) {
        histogram_read_bins(CORE, field, 0, HISTOGRAM_WORDS, bins);
        print("result ");
        print_word(result.frame);
        print_word(result.keys[field]);
        print_word(result.flags[field]);
        for (bin = 0; bin < HISTOGRAM_WORDS; bin++) print_word(bins[bin]);
        print("\n");
    }
    histogram_release(CORE);
}

void run(void) {
    histogram_enable_interrupt(CORE, 1);
    histogram_set_lines(CORE, HEIGHT);
    report();
    histogram_set_window(CORE, WINDOW);
    report();
    finish("done\n");
}

/* The processor starts here, at the first address of the ROM, with no stack. */
#define TEXT(words) #words
#define START(stack) __asm__(".section .init, \"ax\"\n.globl _start\n_start: li sp, " TEXT(stack) "\nj run\n.text")
START(STACK_TOP);
