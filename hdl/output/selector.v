// Selector: gives the bin at each percentile of a run, exactly.
//
// Of n sorted keys, percentile p is the one with rank = ceil(n * p / 100) - 1 before it, or the
// first. That is the first key whose running total is above the rank.
//
// The rank is floor(n * f), where f is the largest fraction of STEPS bits below p / 100. n * f is
// less than 1/10,000 below n * p / 100, which is a whole number of 10,000ths, so nothing is lost.
// One adder multiplies, a bit of f a cycle.
//
// Latency: STEPS + 3 cycles for each percentile, and one for each key present.
module <{name}>_selector #(
    // The number of percentiles, at most 16
    parameter integer PERCENTILES = 1,
    // Each in hundredths, ascending from the low end: 14'd9990 is 99.9%
    parameter [14*PERCENTILES-1:0] HUNDREDTHS = 14'd5000,
    // Bits of a bin
    parameter BIN_BITS   = 10,
    // Bits of a total, at most 32
    parameter COUNT_BITS = 32
) (
    input  wire                  clk,
    input  wire                  rst,

    // The number of keys in the run
    input  wire                  run_valid,
    output wire                  run_ready,
    input  wire [COUNT_BITS-1:0] run_total,

    input  wire                  in_valid,
    output wire                  in_ready,
    input  wire [BIN_BITS-1:0]   in_bin,
    input  wire [COUNT_BITS-1:0] in_total,
    input  wire                  in_last,
    input  wire                  in_empty,
    input  wire [1:0]            in_user,

    // To <{name}>_sender, which is loaded only while it has no beat on offer
    input  wire                  out_busy,
    output wire                  out_load_bin,
    output wire [BIN_BITS-1:0]   out_bin,
    output wire                  out_load_number,
    output wire [COUNT_BITS-1:0] out_number,
    output wire                  out_valid,
    output wire                  out_last,
    output wire                  out_empty,
    output wire [1:0]            out_user
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (PERCENTILES < 1 || PERCENTILES > 16) begin : bad_percentiles
            PERCENTILES_must_be_from_1_to_16 stop ();
        end else if (COUNT_BITS > 32) begin : bad_count_bits
            COUNT_BITS_must_be_at_most_32 stop ();
        end
    endgenerate

    localparam integer STEPS      = COUNT_BITS + 14;
    localparam integer FINAL      = PERCENTILES - 1;
    localparam         WHICH_BITS = PERCENTILES > 1 ? $clog2(PERCENTILES) : 1;

    // The fractions, 64 bits apart
    function [(64<<WHICH_BITS)-1:0] fractions(input [14*PERCENTILES-1:0] list);
        reg [63:0] scaled;
        integer    n;
        begin
            fractions = {(64<<WHICH_BITS){1'b0}};
            for (n = 0; n < PERCENTILES; n = n + 1) begin
                scaled = {50'd0, list[14*n +: 14]} << STEPS;
                if (scaled != 64'd0) fractions[64*n +: 64] = (scaled - 64'd1) / 64'd10000;
            end
        end
    endfunction

    localparam [(64<<WHICH_BITS)-1:0] FRACTIONS = fractions(HUNDREDTHS);

    // For each percentile, a run is RANKING and then HUNTING for the bin above that rank. After the
    // last it is DRAINING, to reach its flags, while its last beat waits in the sender.
    localparam [2:0] RANKING = 3'b001, HUNTING = 3'b010, DRAINING = 3'b100;

    reg [2:0]            state_reg;  // one-hot
    reg [WHICH_BITS-1:0] which_reg;  // the percentile

    wire ranking  = |(state_reg & RANKING);
    wire hunting  = |(state_reg & HUNTING);
    wire draining = |(state_reg & DRAINING);

    // ---- The rank ----

    reg [5:0]            step_reg;
    reg                  shift_s1, add_s1;
    reg [COUNT_BITS-1:0] rank_reg;

    wire [COUNT_BITS-1:0] addend = run_total & {COUNT_BITS{add_s1}};
    wire [COUNT_BITS-1:0] half_sum;
    wire                  unused_fraction;

    assign {half_sum, unused_fraction} = {1'b0, rank_reg} + {1'b0, addend};

    wire stepping = ranking && run_valid;
    wire ranked   = step_reg == STEPS[5:0] + 6'd1;

    always @(posedge clk) begin
        step_reg <= stepping ? step_reg + 1'b1 : 6'd0;
        shift_s1 <= stepping && step_reg < STEPS[5:0];
        add_s1   <= FRACTIONS[{which_reg, step_reg}];

        if (shift_s1) rank_reg <= half_sum;
        if (ranking && step_reg == 6'd0) rank_reg <= {COUNT_BITS{1'b0}};
    end

    // ---- The pair in hand, and whether its total is above the rank ----

    reg                  held_reg, above_reg, last_reg, empty_reg;
    reg [BIN_BITS-1:0]   bin_reg;
    reg [COUNT_BITS-1:0] total_reg;
    reg [1:0]            user_reg;

    wire reached = above_reg || empty_reg;
    wire found   = hunting && held_reg && reached && !out_busy;
    wire is_last = which_reg == FINAL[WHICH_BITS-1:0] || empty_reg;

    assign in_ready  = !held_reg || draining || (hunting && !reached);
    assign run_ready = draining && held_reg && last_reg;

    wire [COUNT_BITS-1:0] total_next = in_ready ? in_total : total_reg;

    always @(posedge clk) begin
        if (in_ready) begin
            held_reg  <= in_valid;
            bin_reg   <= in_bin;
            last_reg  <= in_last;
            empty_reg <= in_empty;
            user_reg  <= in_user;
        end
        total_reg <= total_next;
        above_reg <= total_next > rank_reg;

        if (ranked)    state_reg <= HUNTING;
        if (found)     state_reg <= is_last ? DRAINING : RANKING;
        if (run_ready) state_reg <= RANKING;

        if (found) which_reg <= is_last ? {WHICH_BITS{1'b0}} : which_reg + 1'b1;

        if (rst) begin
            held_reg  <= 1'b0;
            state_reg <= RANKING;
            which_reg <= {WHICH_BITS{1'b0}};
        end
    end

    // ---- The beat ----

    assign out_load_bin    = found;
    assign out_bin         = bin_reg;
    assign out_load_number = found;
    assign out_number      = run_total;
    assign out_valid       = (found && !is_last) || run_ready;
    assign out_last        = run_ready;
    assign out_empty       = empty_reg;
    assign out_user        = run_ready ? user_reg : 2'b00;

endmodule
