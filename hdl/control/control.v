// Control: clears the memories after reset, cuts the input into runs, and lends each buffer first
// to the lanes and then to the scanner. The buffers take strict turns.
//
// A run ends at TLAST, or after RUN_BEATS beats, when one more could wrap a counter. If the other
// buffer is free, the next run starts in the very next cycle: `filling` goes down the pipeline beside
// the beats, so each is counted in its own buffer. With STALLS, the input first pauses until the
// histogram's queues are empty, since an addition in them does not know its buffer.
//
// Outside this module, aresetn reaches only the registers of the output handshakes, which must fall
// at once. The rest of the core is held by `clearing`, for long enough that its pipelines drain, so
// they need no reset of their own.
//
// Latency: a scan may start SETTLE_CYCLES after its run's last beat, or with STALLS, after `busy` falls.
module <{name}>_control #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS = 2,
    // 1 if the histogram queues its additions, and so can hold up the input
    parameter STALLS = 0,
    // Most beats in a run
    parameter [31:0] RUN_BEATS = 32'd268435455,
    // Bits of an address of the histogram
    parameter ADDR_BITS = 10,
    // Cycles to wipe for: enough for every address, and for the longest pipeline to drain
    parameter integer WIPE_CYCLES = 1024,
    // Cycles from the last wipe to its write
    parameter RECOVER_CYCLES = 6,
    // Cycles from a beat to the histogram, at least 2
    parameter FRONT_CYCLES = 6,
    // Cycles from a beat to the first in which a scan may start. With STALLS, from a beat to `busy`
    // showing it, which also cover the write after `busy` falls.
    parameter integer SETTLE_CYCLES = 11
) (
    input  wire                 clk,
    input  wire                 aresetn,

    input  wire                 s_tvalid,
    output reg                  s_tready,
    input  wire                 s_tlast,
    // A beat is taken in this cycle
    output wire                 accept,

    // The lanes left out a key of the beat of 3 cycles ago
    input  wire                 dropped,
    // The beat of 2 cycles ago, which is leaving the lanes, ended its run
    output wire                 ended,
    // With STALLS: the histogram can take more beats; it still has some queued
    input  wire                 room,
    input  wire                 busy,

    // From reset until the core is ready
    output reg                  clearing,
    // Holds the output handshakes low: high with `clearing`, and from the first cycle of reset
    output wire                 mute,
    // Zeroes an address in every buffer
    output reg                  wipe,
    output wire [ADDR_BITS-1:0] wipe_addr,

    // Bit b: buffer b takes the additions that reach the histogram in the next cycle
    output reg  [BUFFERS-1:0]   filling,

    // A finished run waits for its scan
    output wire                 run_valid,
    input  wire                 run_ready,
    // The {more, dropped} of the run in scan_buffer
    input  wire                 scan_buffer,
    output wire [1:0]           scan_user,
    // The oldest scan has asked for its last address
    input  wire                 scan_done
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (BUFFERS < 1 || BUFFERS > 2) begin : bad_buffers
            BUFFERS_must_be_1_or_2 stop ();
        end else if (FRONT_CYCLES < 2) begin : bad_front_cycles
            FRONT_CYCLES_must_be_at_least_2 stop ();
        end else if ($clog2(WIPE_CYCLES) < ADDR_BITS || WIPE_CYCLES < SETTLE_CYCLES) begin : bad_wipe_cycles
            WIPE_CYCLES_must_cover_every_address_and_pipeline stop ();
        end else if (SETTLE_CYCLES < 4) begin : bad_settle_cycles
            SETTLE_CYCLES_must_be_at_least_4 stop ();
        end
    endgenerate

    localparam WIPE_BITS = $clog2(WIPE_CYCLES);

    localparam integer WIPE_LAST = WIPE_CYCLES - 1;
    localparam integer FIRST     = 1;
    localparam integer ALL       = BUFFERS;
    localparam         TWO       = BUFFERS == 2;

    // ---- Reset ----

    reg [WIPE_BITS-1:0] wipe_reg;
    wire                recovering;

    assign wipe_addr = wipe_reg[ADDR_BITS-1:0];
    assign mute      = clearing || !aresetn;

    <{name}>_delay #(
        .WIDTH  (1),
        .CYCLES (RECOVER_CYCLES - 2)
    ) recover_delay (
        .clk      (clk),
        .in_data  (wipe),
        .out_data (recovering)
    );

    always @(posedge clk) begin
        if (wipe) wipe_reg <= wipe_reg + 1'b1;
        if (wipe_reg == WIPE_LAST[WIPE_BITS-1:0]) wipe <= 1'b0;
        clearing <= wipe || recovering;

        if (!aresetn) begin
            clearing <= 1'b1;
            wipe     <= 1'b1;
            wipe_reg <= {WIPE_BITS{1'b0}};
        end
    end

    // ---- Runs ----

    wire last;
    wire run_end = accept && last;

    assign accept = s_tvalid && s_tready;

    <{name}>_cutter #(
        .BEATS (RUN_BEATS)
    ) cutter (
        .clk      (clk),
        .rst      (clearing),
        .in_valid (accept),
        .in_last  (s_tlast),
        .out_last (last)
    );

    // ---- Flags: a run's are known 3 cycles after it ends, and are kept with its buffer ----

    reg [3:1] ended_reg, more_reg;
    reg       dropped_reg, flag_buffer_reg;
    reg [1:0] first_user_reg, last_user_reg;

    assign scan_user = scan_buffer ? last_user_reg : first_user_reg;
    assign ended     = ended_reg[2];

    always @(posedge clk) begin
        ended_reg   <= {ended_reg[2:1], run_end};
        more_reg    <= {more_reg[2:1], !s_tlast};
        dropped_reg <= (dropped_reg || dropped) && !ended_reg[3] && !clearing;

        if (ended_reg[3]) begin
            if (flag_buffer_reg) last_user_reg  <= {more_reg[3], dropped_reg || dropped};
            else                 first_user_reg <= {more_reg[3], dropped_reg || dropped};
            flag_buffer_reg <= TWO && !flag_buffer_reg;
        end
        if (clearing) flag_buffer_reg <= 1'b0;
    end

    // ---- Buffers ----

    reg [1:0] free_reg;     // buffers that the lanes may fill, counting the one that they are filling
    reg [1:0] waiting_reg;  // finished runs whose scan has not started
    reg       buffer_reg;   // the buffer that is filling, or is next to
    reg       freed_reg;    // the cycle that this adds lets the scan's last clear land first

    wire [1:0]         free = free_reg + {1'b0, freed_reg};
    wire [BUFFERS-1:0] mine = FIRST[BUFFERS-1:0] << buffer_reg;

    assign run_valid = |waiting_reg;

    wire               settled;  // a finished run's last addition is as good as written
    wire               turn;     // the other buffer is the next to fill
    wire               ready_next;
    wire [BUFFERS-1:0] filling_next;

    generate
        if (STALLS != 0) begin : pausing
            localparam         SETTLE_BITS = $clog2(SETTLE_CYCLES);
            localparam integer SETTLE_LAST = SETTLE_CYCLES - 2;

            reg                   draining_reg;  // a finished run may still have additions queued
            reg [SETTLE_BITS-1:0] quiet_reg;     // cycles since it was seen to
            reg                   settled_reg;

            always @(posedge clk) begin
                quiet_reg    <= draining_reg && !busy ? quiet_reg + 1'b1 : {SETTLE_BITS{1'b0}};
                settled_reg  <= draining_reg && !busy && quiet_reg == SETTLE_LAST[SETTLE_BITS-1:0];
                draining_reg <= !clearing && (run_end || (draining_reg && !settled));
            end

            assign settled      = settled_reg;
            assign turn         = settled;
            assign ready_next   = |free && room && !run_end && (!draining_reg || settled);
            assign filling_next = draining_reg || |free_reg ? mine : {BUFFERS{1'b0}};
        end else begin : flowing
            wire unused = &{room, busy};

            // waiting_reg and the scanner's start take the other two cycles.
            <{name}>_delay #(
                .WIDTH  (1),
                .CYCLES (SETTLE_CYCLES - 2)
            ) settle_delay (
                .clk      (clk),
                .in_data  (run_end),
                .out_data (settled)
            );

            // `filling`, and the histogram's own copy of it, take the other two.
            <{name}>_delay #(
                .WIDTH  (BUFFERS),
                .CYCLES (FRONT_CYCLES - 2)
            ) filling_delay (
                .clk      (clk),
                .in_data  (s_tready ? mine : {BUFFERS{1'b0}}),
                .out_data (filling_next)
            );

            assign turn       = run_end;
            assign ready_next = run_end ? free[1] : |free;
        end
    endgenerate

    always @(posedge clk) begin
        freed_reg   <= scan_done;
        free_reg    <= free - {1'b0, run_end};
        waiting_reg <= waiting_reg + {1'b0, settled} - {1'b0, run_valid && run_ready};
        filling     <= filling_next;
        s_tready    <= ready_next;
        if (turn) buffer_reg <= TWO && !buffer_reg;

        if (mute) begin
            free_reg    <= ALL[1:0];
            waiting_reg <= 2'd0;
            filling     <= {BUFFERS{1'b0}};
            s_tready    <= 1'b0;
            buffer_reg  <= 1'b0;
        end
    end

endmodule
