// What dialsort_capped_counters is proved to do, with no RAM and no hazard. A counter is known from a
// clear on, unless it is added to within 3 cycles of one. A count that is not known is any value.
module ideal_counters #(
    parameter DEPTH      = 4,
    parameter COUNT_BITS = 2,
    parameter LAG        = 0,
    parameter STYLE      = ""
) (
    input  wire                     clk,
    input  wire [$clog2(DEPTH)-1:0] in_addr,
    input  wire                     in_add,
    input  wire                     in_clear,
    output wire [COUNT_BITS-1:0]    out_count,
    output wire                     out_filled
);

    reg [DEPTH*COUNT_BITS-1:0] counts;
    reg [DEPTH-1:0]            known = 0;
    // The counters that were cleared 1, 2 and 3 cycles ago
    reg [DEPTH-1:0]            cleared_1 = 0, cleared_2 = 0, cleared_3 = 0;
    reg [5*COUNT_BITS-1:0]     results;

    // For a property to join: a `hierconn` wire would take the register's initial value away.
    wire [DEPTH-1:0]      is_known = known;
    wire [DEPTH-1:0]      chosen   = 1 << in_addr;
    wire                  too_soon = |(chosen & (cleared_1 | cleared_2 | cleared_3));
    wire                  is_sound = known[in_addr] && !too_soon;
    wire [COUNT_BITS-1:0] old      = counts[in_addr*COUNT_BITS +: COUNT_BITS];
    wire [COUNT_BITS-1:0] count    = old + (in_add && !(&old));

    always @(posedge clk) begin : step
        integer i;
        for (i = 0; i < DEPTH; i = i + 1) begin
            if (chosen[i]) counts[i*COUNT_BITS +: COUNT_BITS] <= in_clear ? 0 : count;
            if (chosen[i]) known[i] <= in_clear || (known[i] && !(in_add && too_soon));
        end
        {cleared_3, cleared_2, cleared_1} <= {cleared_2, cleared_1, in_clear ? chosen : {DEPTH{1'b0}}};
        results <= {results, is_sound ? count : {COUNT_BITS{1'bx}}};
    end

    assign out_count  = results[4*COUNT_BITS +: COUNT_BITS];
    assign out_filled = 1'bx;

endmodule
