// Counters in deep RAM that take one addition every cycle, to any address.
//
// The RAM takes LAG more cycles than a block RAM, so a read misses the AHEAD = 4 + LAG additions
// before it. All but the farthest are made good on the narrow side: while the read is under way, a
// tree adds their steps to this one's if their addresses match. The farthest is being written in
// the very cycle of the read, which spoils the read, so its sum is forwarded.
//
// A caller starts each run from zero in one of two ways: by scan_clear, or by add_first and scan_skip.
// It ties the other low.
//
// Latency: an addition is written after 5 + LAG cycles; scan_count follows scan_addr by 4 + LAG.
module <{name}>_counters #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS    = 2,
    // Counters in each buffer
    parameter DEPTH      = 65536,
    // Bits of a counter
    parameter COUNT_BITS = 32,
    // Bits of add_step, at most COUNT_BITS
    parameter STEP_BITS  = 5,
    // Cycles that the RAM adds to a read; see <{name}>_deep_ram
    parameter LAG        = 4,
    // The kind of RAM
    parameter STYLE      = "ultra"
) (
    input  wire                     clk,

    // Bit b: buffer b takes the additions of the next cycle
    input  wire [BUFFERS-1:0]       filling,

    input  wire                     add_valid,
    input  wire [$clog2(DEPTH)-1:0] add_addr,
    input  wire [STEP_BITS-1:0]     add_step,
    // 3 cycles after an addition: it is the run's first to its counter, whose old value is ignored
    input  wire                     add_first,
    // 5 + LAG cycles after an addition: the counter's new value
    output wire [COUNT_BITS-1:0]    add_sum,

    // Bit b of scan_clear zeroes the counter in buffer b once it is read. scan_skip, 3 cycles after
    // scan_addr, gives zero in place of the counter.
    input  wire [BUFFERS-1:0]       scan_clear,
    input  wire                     scan_skip,
    input  wire                     scan_buffer,
    input  wire [$clog2(DEPTH)-1:0] scan_addr,
    output reg  [COUNT_BITS-1:0]    scan_count
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (STEP_BITS > COUNT_BITS) begin : bad_step_bits
            STEP_BITS_must_be_at_most_COUNT_BITS stop ();
        end
    endgenerate

    localparam ADDR_BITS   = $clog2(DEPTH);
    localparam AHEAD       = 4 + LAG;
    localparam TREE_CYCLES = $clog2(AHEAD);
    // Bits of AHEAD steps together. The true sum always fits a counter.
    localparam SUM_BITS    = STEP_BITS + TREE_CYCLES < COUNT_BITS ? STEP_BITS + TREE_CYCLES : COUNT_BITS;
    localparam LAST        = BUFFERS - 1;

    // A copy for this RAM alone, to keep the fan-out local
    (* keep = "true", preserve *) reg [BUFFERS-1:0] scanned_reg;
    (* keep *) always @(posedge clk) scanned_reg <= ~filling;

    // ---- The additions that a read misses. Field d of each of these is d cycles ahead. ----

    reg [AHEAD:1]             valid_reg, same_s1;
    reg [AHEAD*ADDR_BITS-1:0] addr_reg;  // from d = 1
    reg [AHEAD*STEP_BITS-1:0] step_s1, terms_s2;

    always @(posedge clk) begin : match
        integer d;

        valid_reg <= {valid_reg[AHEAD-1:1], add_valid};
        addr_reg  <= {addr_reg[(AHEAD-1)*ADDR_BITS-1:0], add_addr};
        step_s1   <= {step_s1[(AHEAD-1)*STEP_BITS-1:0], add_step};
        for (d = 1; d <= AHEAD; d = d + 1)
            same_s1[d] <= valid_reg[d] && addr_reg[(d-1)*ADDR_BITS +: ADDR_BITS] == add_addr;

        terms_s2 <= step_s1;
        for (d = 1; d < AHEAD; d = d + 1)
            if (!same_s1[d]) terms_s2[d*STEP_BITS +: STEP_BITS] <= {STEP_BITS{1'b0}};

        // Nothing is forwarded from one run into the next.
        if (filling != ~scanned_reg) valid_reg <= {AHEAD{1'b0}};
    end

    wire [SUM_BITS-1:0] early_steps, steps;

    <{name}>_tree #(
        .INPUTS   (AHEAD),
        .IN_BITS  (STEP_BITS),
        .OUT_BITS (SUM_BITS),
        .ADD      (1)
    ) step_sum (
        .clk      (clk),
        .in_data  (terms_s2),
        .out_data (early_steps)
    );

    <{name}>_delay #(
        .WIDTH  (SUM_BITS),
        .CYCLES (2 + LAG - TREE_CYCLES)
    ) step_delay (
        .clk      (clk),
        .in_data  (early_steps),
        .out_data (steps)
    );

    // ---- What the word meets as it leaves the RAM, 3 + LAG cycles after its address ----

    wire [BUFFERS*COUNT_BITS-1:0] words;
    reg  [BUFFERS*COUNT_BITS-1:0] stored_reg;
    reg  [COUNT_BITS-1:0]         base_reg, sum_reg;
    reg  [1:0]                    buffers_s1;
    wire [COUNT_BITS-1:0]         forwarded;
    wire                          spoiled, adding_last, scanning_last;

    <{name}>_delay #(
        .WIDTH  (3 + COUNT_BITS),
        .CYCLES (2 + LAG)
    ) choice_delay (
        .clk      (clk),
        .in_data  ({same_s1[AHEAD], buffers_s1, sum_reg}),
        .out_data ({spoiled, adding_last, scanning_last, forwarded})
    );

    // The RAM's word is also left over if the first addition is one of those that the read misses.
    reg  [AHEAD-1:1] same_s2, same_s3, first_reg;
    wire             stale, skip;

    always @(posedge clk) begin
        same_s2   <= same_s1[AHEAD-1:1];
        same_s3   <= same_s2;
        first_reg <= {first_reg[AHEAD-2:1], add_first};
    end

    <{name}>_delay #(
        .WIDTH  (2),
        .CYCLES (LAG)
    ) zero_delay (
        .clk      (clk),
        .in_data  ({add_first || |(same_s3 & first_reg), scan_skip}),
        .out_data ({stale, skip})
    );

    assign add_sum = sum_reg;

    wire [COUNT_BITS-1:0] first    = stored_reg[0 +: COUNT_BITS];
    wire [COUNT_BITS-1:0] last     = stored_reg[LAST*COUNT_BITS +: COUNT_BITS];
    wire [COUNT_BITS-1:0] sum_next = base_reg + {{(COUNT_BITS-SUM_BITS){1'b0}}, steps};

    always @(posedge clk) begin
        buffers_s1 <= {scanned_reg[0], scan_buffer};
        stored_reg <= words;
        base_reg   <= spoiled ? forwarded : adding_last ? last : first;
        scan_count <= scanning_last ? last : first;
        if (stale) base_reg <= {COUNT_BITS{1'b0}};
        if (skip) scan_count <= {COUNT_BITS{1'b0}};
        sum_reg    <= sum_next;
    end

    <{name}>_buffers #(
        .BUFFERS     (BUFFERS),
        .WIDTH       (COUNT_BITS),
        .DEPTH       (DEPTH),
        .WRITE_AFTER (4 + LAG),
        .LAG         (LAG),
        .STYLE       (STYLE)
    ) buffers (
        .clk        (clk),
        .scanned    (scanned_reg),
        .fill_valid (add_valid),
        .fill_addr  (add_addr),
        .write_data (sum_next),
        .scan_clear (scan_clear),
        .scan_addr  (scan_addr),
        .read_data  (words)
    );

endmodule
