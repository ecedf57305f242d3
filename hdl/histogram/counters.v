// Counters in RAM that take one addition every cycle, to any address.
//
//     stage 1  read    2  RAM output    3  select    4  add    5  write
//
// A read misses the four additions ahead of it, which are not yet written. The nearest three are
// made good on the narrow side: their steps join this one's if their addresses match. The fourth
// is being written in the very cycle of the read, which spoils the read, so its sum is forwarded.
// The wide adder has a stage to itself, and never feeds itself in the next cycle.
//
// A caller starts each run from zero in one of two ways: by scan_clear, or by add_first and scan_skip.
// It ties the other low.
//
// Latency: an addition is written after 5 cycles; scan_count follows scan_addr by 4.
module <{name}>_counters #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS    = 2,
    // Counters in each buffer
    parameter DEPTH      = 1024,
    // Bits of a counter
    parameter COUNT_BITS = 32,
    // Bits of add_step, at most COUNT_BITS
    parameter STEP_BITS  = 5,
    // Cycles that the RAM adds to a read. A design with deep RAM has other counters.
    parameter LAG        = 0,
    // The kind of RAM
    parameter STYLE      = "block"
) (
    input  wire                     clk,

    // Bit b: buffer b takes the additions of the next cycle
    input  wire [BUFFERS-1:0]       filling,

    input  wire                     add_valid,
    input  wire [$clog2(DEPTH)-1:0] add_addr,
    input  wire [STEP_BITS-1:0]     add_step,
    // 3 cycles after an addition: it is the run's first to its counter, whose old value is ignored
    input  wire                     add_first,
    // 5 cycles after an addition: the counter's new value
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
        end else if (LAG != 0) begin : bad_lag
            LAG_must_be_0 stop ();
        end
    endgenerate

    localparam ADDR_BITS = $clog2(DEPTH);
    // Bits of four steps together. The true sum always fits a counter.
    localparam SUM_BITS  = STEP_BITS + 2 < COUNT_BITS ? STEP_BITS + 2 : COUNT_BITS;
    localparam LAST      = BUFFERS - 1;

    // Copies for this RAM alone, to keep the fan-out local. Bit s of the last two is for stage s.
    (* keep = "true", preserve *) reg [BUFFERS-1:0] scanned_reg;
    (* keep = "true", preserve *) reg [3:1]         add_buffer_reg, scan_buffer_reg;
    (* keep *) always @(posedge clk) begin
        scanned_reg     <= ~filling;
        add_buffer_reg  <= {add_buffer_reg[2:1], scanned_reg[0]};
        scan_buffer_reg <= {scan_buffer_reg[2:1], scan_buffer};
    end

    reg                           valid_s1, valid_s2, valid_s3, valid_s4;
    reg  [ADDR_BITS-1:0]          addr_s1, addr_s2, addr_s3, addr_s4;
    reg  [SUM_BITS-1:0]           step_s1, step_s2, step_s3, step_s4;
    reg  [4:1]                    same_s1;  // bit d: the addition d cycles ahead has this address
    reg  [SUM_BITS-1:0]           near_s2, far_s2, steps_s3, steps_s4;
    reg                           spoiled_s2, spoiled_s3;
    wire [BUFFERS*COUNT_BITS-1:0] stored_s2;
    reg  [BUFFERS*COUNT_BITS-1:0] stored_s3;
    reg  [COUNT_BITS-1:0]         forward_s3, base_s4, sum_s5;
    // Kept as flip-flops: as a shift register, the forwarding path would take a LUT a bit.
    (* keep = "true", preserve *) reg [COUNT_BITS-1:0] sum_s6;

    wire [COUNT_BITS-1:0] first_s3 = stored_s3[0 +: COUNT_BITS];
    wire [COUNT_BITS-1:0] last_s3  = stored_s3[LAST*COUNT_BITS +: COUNT_BITS];
    wire [COUNT_BITS-1:0] sum_next = base_s4 + {{(COUNT_BITS-SUM_BITS){1'b0}}, steps_s4};

    // The RAM's word is also left over if the first addition is one of the three that the read misses.
    reg [3:1] same_s2;
    reg       first_s4, first_s5, stale_s3;

    always @(posedge clk) begin
        same_s2  <= same_s1[3:1];
        stale_s3 <= |(same_s2 & {first_s5, first_s4, add_first});
        first_s4 <= add_first;
        first_s5 <= first_s4;
    end

    assign add_sum = sum_s5;

    always @(posedge clk) begin
        valid_s1   <= add_valid;
        addr_s1    <= add_addr;
        step_s1    <= {{(SUM_BITS-STEP_BITS){1'b0}}, add_step};
        same_s1[1] <= valid_s1 && addr_s1 == add_addr;
        same_s1[2] <= valid_s2 && addr_s2 == add_addr;
        same_s1[3] <= valid_s3 && addr_s3 == add_addr;
        same_s1[4] <= valid_s4 && addr_s4 == add_addr;

        valid_s2   <= valid_s1;
        addr_s2    <= addr_s1;
        step_s2    <= step_s1;
        near_s2    <= step_s1 + (step_s2 & {SUM_BITS{same_s1[1]}});
        far_s2     <= (step_s3 & {SUM_BITS{same_s1[2]}}) + (step_s4 & {SUM_BITS{same_s1[3]}});
        spoiled_s2 <= same_s1[4];

        // A block RAM's output is slow, so it goes straight to a register that can sit beside it.
        valid_s3   <= valid_s2;
        addr_s3    <= addr_s2;
        step_s3    <= step_s2;
        steps_s3   <= near_s2 + far_s2;
        spoiled_s3 <= spoiled_s2;
        stored_s3  <= stored_s2;
        forward_s3 <= sum_s6;

        valid_s4   <= valid_s3;
        addr_s4    <= addr_s3;
        step_s4    <= step_s3;
        steps_s4   <= steps_s3;
        base_s4    <= spoiled_s3 ? forward_s3 : add_buffer_reg[3] ? last_s3 : first_s3;
        scan_count <= scan_buffer_reg[3] ? last_s3 : first_s3;
        if (add_first || stale_s3) base_s4 <= {COUNT_BITS{1'b0}};
        if (scan_skip) scan_count <= {COUNT_BITS{1'b0}};

        sum_s5     <= sum_next;

        // Nothing is forwarded from one run into the next.
        if (filling != ~scanned_reg) begin
            valid_s1 <= 1'b0;
            valid_s2 <= 1'b0;
            valid_s3 <= 1'b0;
            valid_s4 <= 1'b0;
        end
    end

    // Yosys spares these flip-flops only if their block is kept too.
    (* keep *) always @(posedge clk) sum_s6 <= sum_s5;

    <{name}>_buffers #(
        .BUFFERS     (BUFFERS),
        .WIDTH       (COUNT_BITS),
        .DEPTH       (DEPTH),
        .WRITE_AFTER (4),
        .STYLE       (STYLE)
    ) buffers (
        .clk        (clk),
        .scanned    (scanned_reg),
        .fill_valid (add_valid),
        .fill_addr  (add_addr),
        .write_data (sum_next),
        .scan_clear (scan_clear),
        .scan_addr  (scan_addr),
        .read_data  (stored_s2)
    );

endmodule
