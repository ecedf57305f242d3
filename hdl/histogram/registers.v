// Register histogram: a flip-flop counter for each bin, so it never stalls. It relies on the CRN.
//
// A bin is {tile, row, column}. Each tile of up to 16 rows takes its own copy of the lanes and
// decodes them once for all of its rows, so no signal has to reach every counter in a cycle.
// A read comes back through a tree that ORs the rows.
//
// Latency: an addition is written after 4 cycles; a read takes 4, and those of the OR tree.
module <{name}>_registers #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS    = 2,
    // Keys in a beat
    parameter LANES      = 16,
    // Bins in each buffer, at least 3
    parameter DEPTH      = 1024,
    // Bits of a counter
    parameter COUNT_BITS = 32,
    // Bits of a lane's count
    parameter STEP_BITS  = 5,
    // Bits of a bin; derived, so leave it alone
    parameter BIN_BITS   = $clog2(DEPTH)
) (
    input  wire                       clk,

    // Bit b: buffer b takes the additions. The other answers the reads.
    input  wire [BUFFERS-1:0]         filling,

    // No two valid lanes have the same bin
    input  wire [LANES-1:0]           add_valid,
    input  wire [LANES*BIN_BITS-1:0]  add_bin,
    input  wire [LANES*STEP_BITS-1:0] add_count,

    // read_clear zeroes the bin once it is read; read_end is passed on in its turn
    input  wire                       read_valid,
    input  wire                       read_end,
    input  wire                       read_clear,
    input  wire [BIN_BITS-1:0]        read_addr,

    output wire                       out_valid,
    output wire                       out_end,
    output wire [BIN_BITS-1:0]        out_bin,
    output wire [COUNT_BITS-1:0]      out_count
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (DEPTH < 3) begin : bad_depth
            DEPTH_must_be_at_least_3 stop ();
        end else if (BIN_BITS != $clog2(DEPTH)) begin : bad_bin_bits
            BIN_BITS_must_keep_its_default stop ();
        end
    endgenerate

    localparam COLUMN_BITS = BIN_BITS > 4 ? 4 : BIN_BITS - 1;
    localparam COLUMNS     = 1 << COLUMN_BITS;
    localparam ROW_BITS    = BIN_BITS - COLUMN_BITS;
    localparam ROWS        = (DEPTH + COLUMNS - 1) / COLUMNS;
    localparam TILE_ROWS   = 16;

    wire [ROWS*COUNT_BITS-1:0] counts;
    wire [BIN_BITS+1:0]        tag;

    genvar first, i, r;
    generate
        for (first = 0; first < ROWS; first = first + TILE_ROWS) begin : tile
            (* keep = "true" *) reg [BUFFERS-1:0]         filling_reg;
            (* keep = "true" *) reg [LANES-1:0]           valid_s1;
            (* keep = "true" *) reg [LANES*BIN_BITS-1:0]  bin_s1;
            (* keep = "true" *) reg [LANES*STEP_BITS-1:0] count_s1;
            (* keep = "true" *) reg [BIN_BITS-1:0]        read_addr_s1;
            (* keep = "true" *) reg                       read_clear_s1;

            (* keep *) always @(posedge clk) begin
                filling_reg   <= filling;
                valid_s1      <= add_valid;
                bin_s1        <= add_bin;
                count_s1      <= add_count;
                read_addr_s1  <= read_addr;
                read_clear_s1 <= read_clear;
            end

            wire [LANES*COLUMNS*STEP_BITS-1:0] steps;

            for (i = 0; i < LANES; i = i + 1) begin : lane
                reg [COLUMNS*STEP_BITS-1:0] steps_s2;
                integer c;

                always @(posedge clk) begin
                    for (c = 0; c < COLUMNS; c = c + 1) begin
                        steps_s2[c*STEP_BITS +: STEP_BITS] <=
                            bin_s1[i*BIN_BITS +: COLUMN_BITS] != c[COLUMN_BITS-1:0] ?
                                {STEP_BITS{1'b0}} : count_s1[i*STEP_BITS +: STEP_BITS];
                    end
                end

                assign steps[i*COLUMNS*STEP_BITS +: COLUMNS*STEP_BITS] = steps_s2;
            end

            for (r = first; r < first + TILE_ROWS && r < ROWS; r = r + 1) begin : row
                localparam [ROW_BITS-1:0] ROW = r;

                reg [LANES-1:0] hit_s2;
                integer n;

                always @(posedge clk) begin
                    for (n = 0; n < LANES; n = n + 1) begin
                        hit_s2[n] <= valid_s1[n] && bin_s1[n*BIN_BITS + COLUMN_BITS +: ROW_BITS] == ROW;
                    end
                end

                <{name}>_register_row #(
                    .BUFFERS     (BUFFERS),
                    .LANES       (LANES),
                    .COLUMN_BITS (COLUMN_BITS),
                    .COUNT_BITS  (COUNT_BITS),
                    .STEP_BITS   (STEP_BITS)
                ) counters (
                    .clk         (clk),
                    .filling     (filling_reg),
                    .add_hit     (hit_s2),
                    .add_steps   (steps),
                    .read_hit    (read_addr_s1[COLUMN_BITS +: ROW_BITS] == ROW),
                    .read_clear  (read_clear_s1),
                    .read_column (read_addr_s1[COLUMN_BITS-1:0]),
                    .read_count  (counts[r*COUNT_BITS +: COUNT_BITS])
                );
            end
        end
    endgenerate

    <{name}>_delay #(
        .WIDTH  (BIN_BITS + 2),
        .CYCLES (4)
    ) tag_delay (
        .clk      (clk),
        .in_data  ({read_valid, read_end, read_addr}),
        .out_data (tag)
    );

    <{name}>_tree #(
        .INPUTS   (ROWS),
        .WIDTH    (COUNT_BITS),
        .ADD      (0),
        .TAG_BITS (BIN_BITS + 2)
    ) select (
        .clk      (clk),
        .in_data  (counts),
        .in_tag   (tag),
        .out_data (out_count),
        .out_tag  ({out_valid, out_end, out_bin})
    );

endmodule
