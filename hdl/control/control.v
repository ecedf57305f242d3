// Control: clears the memories after reset, cuts the input into runs, and hands each finished
// run's buffer from the lanes to the scanner.
//
// A run ends at TLAST, or after RUN_BEATS beats, when one more could wrap a counter. The input
// then pauses until the run's last key is written. Buffers change hands only in that pause, with
// no scan under way, so `filling` is constant for as long as any pipeline uses it.
//
// Outside this module, aresetn reaches only the registers of the output handshakes, which must fall
// at once. The rest of the core is held by `clearing`, for long enough that its pipelines drain, so
// they need no reset of their own.
module <{name}>_control #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS   = 2,
    // Most beats in a run
    parameter [31:0] RUN_BEATS = 32'd268435455,
    // Bits of an address of the histogram
    parameter ADDR_BITS = 10,
    // Cycles to wipe for: enough for every address, and for the longest pipeline to drain
    parameter integer WIPE_CYCLES   = 1024,
    // Cycles from a beat, or a wipe, to its last write<% if storage == "banked" %>; or to `busy` showing it<% endif %>
    parameter integer SETTLE_CYCLES = 10
) (
    input  wire                 clk,
    input  wire                 aresetn,

    input  wire                 s_tvalid,
    output reg                  s_tready,
    input  wire                 s_tlast,

    // The lanes left a key out
    input  wire                 dropped,
<% if storage == "banked" %>
    // The histogram can take more beats; it still has some queued
    input  wire                 room,
    input  wire                 busy,
<% endif %>

    // From reset until the core is ready
    output reg                  clearing,
    // Zeroes an address in every buffer
    output reg                  wipe,
    output wire [ADDR_BITS-1:0] wipe_addr,

    // Bit b: buffer b belongs to the lanes. Any other belongs to the scanner.
    output reg  [BUFFERS-1:0]   filling,

    // scan_user is the run's {more, dropped}, from scan_start to scan_end
    output reg                  scan_start,
    output reg  [1:0]           scan_user,
    input  wire                 scan_end
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (BUFFERS < 1 || BUFFERS > 2) begin : bad_buffers
            BUFFERS_must_be_1_or_2 stop ();
        end else if (RUN_BEATS < 1) begin : bad_run_beats
            RUN_BEATS_must_be_at_least_1 stop ();
        end else if ($clog2(WIPE_CYCLES) < ADDR_BITS) begin : bad_wipe_cycles
            WIPE_CYCLES_must_cover_every_address stop ();
        end else if (SETTLE_CYCLES < 2) begin : bad_settle_cycles
            SETTLE_CYCLES_must_be_at_least_2 stop ();
        end
    endgenerate

    localparam WIPE_BITS   = $clog2(WIPE_CYCLES);
    localparam SETTLE_BITS = $clog2(SETTLE_CYCLES);
    localparam BEAT_BITS   = RUN_BEATS > 2 ? $clog2(RUN_BEATS) : 1;

    localparam integer WIPE_LAST   = WIPE_CYCLES - 1;
    localparam integer SETTLE_LAST = SETTLE_CYCLES - 2;
    localparam [31:0]  BEAT_LAST   = RUN_BEATS - 32'd2;
    localparam integer FIRST       = 1;

    reg [WIPE_BITS-1:0]   wipe_reg;
    reg [SETTLE_BITS-1:0] quiet_reg;     // cycles since anything was on its way to memory
    reg                   settled_reg;   // nothing is now
    reg [BEAT_BITS-1:0]   beats_reg;     // beats of this run so far
    reg                   limit_reg;     // the next beat is the last that fits
    reg                   open_reg;      // a run is coming in
    reg                   pending_reg;   // a finished run waits for the scanner
    reg                   scanning_reg;
    reg                   more_reg, dropped_reg;

    wire accept  = s_tvalid && s_tready;
    wire run_end = accept && (s_tlast || limit_reg);
    wire idle    = settled_reg && !open_reg && !scanning_reg;

    // With one buffer, the lanes go without until the scan ends.
    wire open_next = idle ? !pending_reg || BUFFERS == 2 : open_reg && !run_end;

    assign wipe_addr = wipe_reg[ADDR_BITS-1:0];

    always @(posedge clk) begin
        if (wipe) wipe_reg <= wipe_reg + 1'b1;
        if (wipe_reg == WIPE_LAST[WIPE_BITS-1:0]) wipe <= 1'b0;

        quiet_reg <= quiet_reg + 1'b1;
        if (quiet_reg == SETTLE_LAST[SETTLE_BITS-1:0]) settled_reg <= 1'b1;
        if (open_reg || wipe<% if storage == "banked" %> || busy<% endif %> || !aresetn) begin
            quiet_reg   <= {SETTLE_BITS{1'b0}};
            settled_reg <= 1'b0;
        end

        if (!open_reg) begin
            beats_reg <= {BEAT_BITS{1'b0}};
            limit_reg <= RUN_BEATS == 1;
        end else if (accept) begin
            beats_reg <= beats_reg + 1'b1;
            limit_reg <= beats_reg == BEAT_LAST[BEAT_BITS-1:0];
            more_reg  <= !s_tlast;
        end

        open_reg <= open_next;
        s_tready <= open_next<% if storage == "banked" %> && room<% endif %>;

        if (run_end)  pending_reg  <= 1'b1;
        if (dropped)  dropped_reg  <= 1'b1;
        if (scan_end) scanning_reg <= 1'b0;

        scan_start <= idle && pending_reg;
        if (idle) begin
            clearing     <= 1'b0;
            pending_reg  <= 1'b0;
            scanning_reg <= pending_reg;
            scan_user    <= {more_reg, dropped_reg};
            dropped_reg  <= 1'b0;
            filling      <= pending_reg ? ~filling : FIRST[BUFFERS-1:0];
        end

        if (!aresetn) begin
            clearing     <= 1'b1;
            wipe         <= 1'b1;
            wipe_reg     <= {WIPE_BITS{1'b0}};
            open_reg     <= 1'b0;
            s_tready     <= 1'b0;
            filling      <= {BUFFERS{1'b0}};
            pending_reg  <= 1'b0;
            scanning_reg <= 1'b0;
        end
    end

endmodule
