// A row of flip-flop counters, each of which can be added to in every cycle.
//
// A lane reaches a counter where its row hit crosses its column. After the CRN, at most one lane
// has any bin, so ORing the lanes selects that one.
//
// Latency: 2 cycles for an addition, 3 for a read.
module <{name}>_register_row #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS     = 2,
    // Keys in a beat
    parameter LANES       = 16,
    // The row has 2^COLUMN_BITS counters in each buffer
    parameter COLUMN_BITS = 4,
    // Bits of a counter
    parameter COUNT_BITS  = 32,
    // Bits of a lane's count
    parameter STEP_BITS   = 5,
    // The number of columns; derived, so leave it alone
    parameter COLUMNS     = 1 << COLUMN_BITS
) (
    input  wire                               clk,

    // Bit b: buffer b takes the additions. The other answers the reads.
    input  wire [BUFFERS-1:0]                 filling,

    // For each lane: whether its bin is in this row; its count in its column and zero elsewhere
    input  wire [LANES-1:0]                   add_hit,
    input  wire [LANES*COLUMNS*STEP_BITS-1:0] add_steps,

    // read_count is zero unless read_hit was high. read_clear zeroes the counter once it is read.
    input  wire                               read_hit,
    input  wire                               read_clear,
    input  wire [COLUMN_BITS-1:0]             read_column,
    output reg  [COUNT_BITS-1:0]              read_count
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (BUFFERS < 1 || BUFFERS > 2) begin : bad_buffers
            BUFFERS_must_be_1_or_2 stop ();
        end else if (STEP_BITS > COUNT_BITS) begin : bad_step_bits
            STEP_BITS_must_be_at_most_COUNT_BITS stop ();
        end else if (COLUMNS != 1 << COLUMN_BITS) begin : bad_columns
            COLUMNS_must_keep_its_default stop ();
        end
    endgenerate

    localparam ROW_BITS = COLUMNS * STEP_BITS;
    localparam LAST     = BUFFERS - 1;

    // Copies for this row alone, to keep the fan-out local
    (* keep = "true" *) reg [BUFFERS-1:0]     filling_reg;
    (* keep = "true" *) reg [COLUMN_BITS-1:0] column_s1;
    (* keep *) always @(posedge clk) begin
        filling_reg <= filling;
        column_s1   <= read_column;
    end

    reg [ROW_BITS-1:0]            steps_s1, steps_next;
    reg                           hit_s1, hit_s2, clear_s1;
    wire [BUFFERS*COUNT_BITS-1:0] counts_s2;

    always @* begin : select
        integer i;
        steps_next = {ROW_BITS{1'b0}};
        for (i = 0; i < LANES; i = i + 1) begin
            steps_next = steps_next | (add_hit[i] ? add_steps[i*ROW_BITS +: ROW_BITS] : {ROW_BITS{1'b0}});
        end
    end

    always @(posedge clk) begin
        steps_s1   <= steps_next;
        hit_s1     <= read_hit;
        clear_s1   <= read_hit && read_clear;
        hit_s2     <= hit_s1;
        read_count <= !hit_s2        ? {COUNT_BITS{1'b0}} :
                      filling_reg[0] ? counts_s2[LAST*COUNT_BITS +: COUNT_BITS] :
                                       counts_s2[0 +: COUNT_BITS];
    end

    genvar b, c;
    generate
        for (b = 0; b < BUFFERS; b = b + 1) begin : buffer
            wire [COUNT_BITS-1:0] counts [0:COLUMNS-1];
            reg  [COUNT_BITS-1:0] count_s2;

            for (c = 0; c < COLUMNS; c = c + 1) begin : column
                reg [COUNT_BITS-1:0] count_reg;

                always @(posedge clk) begin
                    if (filling_reg[b]) begin
                        count_reg <= count_reg +
                            {{(COUNT_BITS-STEP_BITS){1'b0}}, steps_s1[c*STEP_BITS +: STEP_BITS]};
                    end
                    if (!filling_reg[b] && clear_s1 && column_s1 == c) count_reg <= {COUNT_BITS{1'b0}};
                end

                assign counts[c] = count_reg;
            end

            always @(posedge clk) count_s2 <= counts[column_s1];

            assign counts_s2[b*COUNT_BITS +: COUNT_BITS] = count_s2;
        end
    endgenerate

endmodule
