// Pipelined tree that adds its inputs, or ORs them.
//
// Latency: a cycle a level, and at least 1. A level adds two values or ORs four.
module <{name}>_tree #(
    // Values to combine
    parameter INPUTS   = 16,
    // Bits of each
    parameter IN_BITS  = 32,
    // Bits of the result. A sum gains one a level up to this, which the caller knows is enough.
    parameter OUT_BITS = 32,
    // 1 adds, 0 ORs
    parameter ADD      = 1
) (
    input  wire                      clk,
    input  wire [INPUTS*IN_BITS-1:0] in_data,
    output wire [OUT_BITS-1:0]       out_data
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (OUT_BITS < IN_BITS) begin : bad_out_bits
            OUT_BITS_must_be_at_least_IN_BITS stop ();
        end
    endgenerate

    localparam RADIX_BITS = ADD != 0 ? 1 : 2;
    localparam RADIX      = 1 << RADIX_BITS;
    localparam LEVELS     = INPUTS > 1 ? ($clog2(INPUTS) + RADIX_BITS - 1) / RADIX_BITS : 1;

    // Values left after `levels` levels
    function integer values(input integer levels);
        values = ((INPUTS - 1) >> (levels * RADIX_BITS)) + 1;
    endfunction

    // Bits of each
    function integer bits(input integer levels);
        bits = IN_BITS + levels < OUT_BITS ? IN_BITS + levels : OUT_BITS;
    endfunction

    genvar l, n;
    generate
        for (l = 0; l <= LEVELS; l = l + 1) begin : level
            wire [values(l)*bits(l)-1:0] data;

            if (l == 0) begin : leaves
                assign data = in_data;
            end else begin : nodes
                localparam NARROW = bits(l - 1);
                localparam WIDE   = bits(l);

                for (n = 0; n < values(l); n = n + 1) begin : node
                    localparam REST     = values(l - 1) - n*RADIX;
                    localparam CHILDREN = REST < RADIX ? REST : RADIX;

                    wire [CHILDREN*NARROW-1:0] children =
                        level[l-1].data[n*RADIX*NARROW +: CHILDREN*NARROW];

                    reg [WIDE-1:0] value_reg, value_next, child;
                    integer c;

                    always @* begin
                        value_next = {WIDE{1'b0}};
                        for (c = 0; c < CHILDREN; c = c + 1) begin
                            child      = {{(WIDE-NARROW){1'b0}}, children[c*NARROW +: NARROW]};
                            value_next = ADD != 0 && c > 0 ? value_next + child : value_next | child;
                        end
                    end

                    always @(posedge clk) value_reg <= value_next;

                    assign data[n*WIDE +: WIDE] = value_reg;
                end
            end
        end
    endgenerate

    assign out_data = level[LEVELS].data;

endmodule
