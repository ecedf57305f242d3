// Pipelined tree that adds its inputs, or ORs them. A tag travels beside the data.
//
// Latency: a cycle a level, and at least 1. A level adds two values or ORs four.
module <{name}>_tree #(
    // Values to combine
    parameter INPUTS   = 16,
    // Bits of each input and of the result; the caller knows that a sum fits
    parameter WIDTH    = 32,
    // 1 adds, 0 ORs
    parameter ADD      = 1,
    // Bits of the tag
    parameter TAG_BITS = 1
) (
    input  wire                    clk,

    input  wire [INPUTS*WIDTH-1:0] in_data,
    input  wire [TAG_BITS-1:0]     in_tag,

    output wire [WIDTH-1:0]        out_data,
    output wire [TAG_BITS-1:0]     out_tag
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (INPUTS < 1) begin : bad_inputs
            INPUTS_must_be_at_least_1 stop ();
        end else if (TAG_BITS < 1) begin : bad_tag_bits
            TAG_BITS_must_be_at_least_1 stop ();
        end
    endgenerate

    localparam RADIX_BITS = ADD != 0 ? 1 : 2;
    localparam RADIX      = 1 << RADIX_BITS;
    localparam LEVELS     = INPUTS > 1 ? ($clog2(INPUTS) + RADIX_BITS - 1) / RADIX_BITS : 1;

    // Values left after `levels` levels
    function integer values(input integer levels);
        values = ((INPUTS - 1) >> (levels * RADIX_BITS)) + 1;
    endfunction

    genvar l, n;
    generate
        for (l = 0; l <= LEVELS; l = l + 1) begin : level
            wire [values(l)*WIDTH-1:0] data;

            if (l == 0) begin : leaves
                assign data = in_data;
            end else begin : nodes
                for (n = 0; n < values(l); n = n + 1) begin : node
                    localparam REST     = values(l - 1) - n*RADIX;
                    localparam CHILDREN = REST < RADIX ? REST : RADIX;

                    wire [CHILDREN*WIDTH-1:0] children =
                        level[l-1].data[n*RADIX*WIDTH +: CHILDREN*WIDTH];

                    reg [WIDTH-1:0] value_reg, value_next;
                    integer c;

                    always @* begin
                        value_next = children[WIDTH-1:0];
                        for (c = 1; c < CHILDREN; c = c + 1) begin
                            if (ADD != 0) value_next = value_next + children[c*WIDTH +: WIDTH];
                            else          value_next = value_next | children[c*WIDTH +: WIDTH];
                        end
                    end

                    always @(posedge clk) value_reg <= value_next;

                    assign data[n*WIDTH +: WIDTH] = value_reg;
                end
            end
        end
    endgenerate

    assign out_data = level[LEVELS].data;

    <{name}>_delay #(
        .WIDTH  (TAG_BITS),
        .CYCLES (LEVELS)
    ) tag_delay (
        .clk      (clk),
        .in_data  (in_tag),
        .out_data (out_tag)
    );

endmodule
