// Counters in RAM that stop at their largest value. Each cycle reads one, and may add 1 to it or clear it.
//
//     stage 1  read    2  RAM output    3  add    4  write    5  out_count
//
// Deep RAM puts LAG more cycles between stages 1 and 2. A read misses the additions ahead of it
// that are not yet written. Those to its own address are counted, and added with its own. The one
// that is being written in the very cycle of the read spoils the read, so its sum is forwarded.
//
// A clear is not forwarded: its counter must be left alone for the next 3 + LAG cycles.
//
// Latency: 5 + LAG cycles to out_count, and one more to out_filled.
module <{name}>_capped_counters #(
    // Counters
    parameter DEPTH      = 1024,
    // Bits of a counter
    parameter COUNT_BITS = 32,
    // Cycles that deep RAM adds to a read, or 0 for a plain RAM
    parameter LAG        = 0,
    // The kind of RAM
    parameter STYLE      = "block"
) (
    input  wire                     clk,

    input  wire [$clog2(DEPTH)-1:0] in_addr,
    input  wire                     in_add,
    input  wire                     in_clear,

    // The counter, after the addition and before the clear
    output reg  [COUNT_BITS-1:0]    out_count,
    // An addition has left its counter full
    output reg                      out_filled
);

    localparam ADDR_BITS = $clog2(DEPTH);
    // Cycles from a read to its write
    localparam SPAN      = 3 + LAG;
    localparam STEP_BITS = $clog2(SPAN + 1);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (STEP_BITS > COUNT_BITS) begin : bad_count_bits
            COUNT_BITS_must_hold_the_additions_in_flight stop ();
        end
    endgenerate

    // Entry d is the operation that was read d cycles ago, so entry SPAN is being written.
    reg [(SPAN+1)*ADDR_BITS-1:0] addr_reg;
    reg [SPAN:0]                 add_reg, clear_reg;

    always @(posedge clk) begin
        addr_reg  <= {addr_reg[SPAN*ADDR_BITS-1:0], in_addr};
        add_reg   <= {add_reg[SPAN-1:0], in_add};
        clear_reg <= {clear_reg[SPAN-1:0], in_clear};
    end

    // ---- What the read misses ----

    localparam PAIRS = (ADDR_BITS + 1) / 2;

    wire [SPAN:0] same;  // bit d: entry d adds to the counter that is being read

    assign same[0] = add_reg[0];

    genvar d, p;
    generate
        for (d = 1; d <= SPAN; d = d + 1) begin : ahead
            wire [2*PAIRS-1:0] differs = {{(ADDR_BITS % 2){1'b0}}, addr_reg[d*ADDR_BITS +: ADDR_BITS] ^ addr_reg[ADDR_BITS-1:0]};

            // Kept, so that each pair of bits is one LUT. Yosys would otherwise spend twice as many to save a level.
            (* keep *) wire [PAIRS-1:0] alike;

            for (p = 0; p < PAIRS; p = p + 1) begin : pair
                assign alike[p] = differs[2*p +: 2] == 2'b00;
            end

            assign same[d] = add_reg[d] && &alike;
        end
    endgenerate

    reg [SPAN:0]        same_reg;
    reg [STEP_BITS-1:0] missed, missed_reg;
    reg                 spoiled_reg;
    integer             m;

    always @* begin
        missed = {STEP_BITS{1'b0}};
        for (m = 0; m < SPAN; m = m + 1) missed = missed + {{(STEP_BITS-1){1'b0}}, same_reg[m]};
    end

    always @(posedge clk) begin
        same_reg    <= same;
        missed_reg  <= missed;
        spoiled_reg <= same_reg[SPAN];
    end

    wire [STEP_BITS-1:0]  step_s3;
    wire                  spoiled_s3;
    wire [COUNT_BITS-1:0] forward_s3;

    <{name}>_delay #(
        .WIDTH  (STEP_BITS + 1),
        .CYCLES (LAG)
    ) step_delay (
        .clk      (clk),
        .in_data  ({spoiled_reg, missed_reg}),
        .out_data ({spoiled_s3, step_s3})
    );

    <{name}>_delay #(
        .WIDTH  (COUNT_BITS),
        .CYCLES (1 + LAG)
    ) forward_delay (
        .clk      (clk),
        .in_data  (out_count),
        .out_data (forward_s3)
    );

    // ---- The counter ----

    wire [COUNT_BITS-1:0] stored_s2;
    reg  [COUNT_BITS-1:0] stored_s3;
    reg  [COUNT_BITS:0]   sum_s4;
    reg                   write_s4, added_s5;

    wire                  over_s4 = sum_s4[COUNT_BITS];
    wire [COUNT_BITS-1:0] base_s3 = spoiled_s3 ? forward_s3 : stored_s3;
    wire [COUNT_BITS-1:0] word_s4 = (sum_s4[COUNT_BITS-1:0] | {COUNT_BITS{over_s4}}) & ~{COUNT_BITS{clear_reg[SPAN]}};

    always @(posedge clk) begin
        // A block RAM's output is slow, so it goes straight to a register that can sit beside it.
        stored_s3  <= stored_s2;

        sum_s4     <= {1'b0, base_s3} + {{(COUNT_BITS+1-STEP_BITS){1'b0}}, step_s3};
        write_s4   <= add_reg[SPAN-1] || clear_reg[SPAN-1];

        out_count  <= over_s4 ? {COUNT_BITS{1'b1}} : sum_s4[COUNT_BITS-1:0];
        added_s5   <= add_reg[SPAN];

        out_filled <= added_s5 && &out_count;
    end

    <{name}>_any_ram #(
        .WIDTH (COUNT_BITS),
        .DEPTH (DEPTH),
        .LAG   (LAG),
        .STYLE (STYLE)
    ) counts (
        .clk        (clk),
        .write      (write_s4),
        .write_addr (addr_reg[SPAN*ADDR_BITS +: ADDR_BITS]),
        .write_data (word_s4),
        .read_addr  (addr_reg[ADDR_BITS-1:0]),
        .read_data  (stored_s2)
    );

endmodule
