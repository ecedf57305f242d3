// Pipelined multiplexer: gives the input that in_select names, beside a tag that came with it.
//
// Its registers are kept apart, since Yosys up to 0.67 joins three in a row into one of AMD's
// shift registers, and loses their enable.
//
// Latency: a cycle a level, and at least 1. A level chooses among four values.
module <{name}>_mux #(
    // Values to choose from
    parameter INPUTS      = 16,
    // Bits that number them, at least 1
    parameter SELECT_BITS = 4,
    // Bits of each
    parameter WIDTH       = 16,
    // Bits of the tag
    parameter TAG_BITS    = 1
) (
    input  wire                    clk,
    // Every register holds while this is low
    input  wire                    advance,

    input  wire [INPUTS*WIDTH-1:0] in_data,
    input  wire [SELECT_BITS-1:0]  in_select,
    input  wire [TAG_BITS-1:0]     in_tag,

    output wire [WIDTH-1:0]        out_data,
    output wire [TAG_BITS-1:0]     out_tag
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if ((1 << SELECT_BITS) < INPUTS) begin : bad_select_bits
            SELECT_BITS_must_number_INPUTS stop ();
        end
    endgenerate

    localparam LEVELS = (SELECT_BITS + 1) / 2;

    // Values left after `levels` levels
    function integer values(input integer levels);
        values = ((INPUTS - 1) >> (2*levels)) + 1;
    endfunction

    genvar l, n;
    generate
        for (l = 0; l < LEVELS; l = l + 1) begin : level
            localparam BITS = SELECT_BITS - 2*l;  // of the select that no earlier level has used

            wire [values(l)*WIDTH-1:0]   data;
            wire [BITS-1:0]              select;
            wire [TAG_BITS-1:0]          tag;
            wire [values(l+1)*WIDTH-1:0] chosen;
            reg  [TAG_BITS-1:0]          tag_reg;

            if (l == 0) begin : first
                assign data   = in_data;
                assign select = in_select;
                assign tag    = in_tag;
            end else begin : later
                reg [BITS-1:0] select_reg;

                (* keep *) always @(posedge clk) if (advance) select_reg <= level[l-1].select[2 +: BITS];

                assign data   = level[l-1].chosen;
                assign select = select_reg;
                assign tag    = level[l-1].tag_reg;
            end

            (* keep *) always @(posedge clk) if (advance) tag_reg <= tag;

            wire odd   = select[0];
            wire upper = select[BITS > 1 ? 1 : 0];

            for (n = 0; n < values(l + 1); n = n + 1) begin : node
                // The last node may have fewer than four children. One that is there stands in for
                // one that is not, which leaves synthesis nothing to build.
                localparam CHILDREN = values(l) - 4*n;
                localparam A = 4*n;
                localparam B = CHILDREN > 1 ? A + 1 : A;
                localparam C = CHILDREN > 2 ? A + 2 : A;
                localparam D = CHILDREN > 3 ? A + 3 : CHILDREN > 2 ? C : B;

                wire [WIDTH-1:0] low  = odd ? data[B*WIDTH +: WIDTH] : data[A*WIDTH +: WIDTH];
                wire [WIDTH-1:0] high = odd ? data[D*WIDTH +: WIDTH] : data[C*WIDTH +: WIDTH];
                reg  [WIDTH-1:0] value_reg;

                (* keep *) always @(posedge clk) if (advance) value_reg <= upper ? high : low;

                assign chosen[n*WIDTH +: WIDTH] = value_reg;
            end
        end
    endgenerate

    assign out_data = level[LEVELS-1].chosen;
    assign out_tag  = level[LEVELS-1].tag_reg;

endmodule
