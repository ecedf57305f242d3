// The data path of a router: a delay while its switches are worked out, and then a reverse
// butterfly. Each stage is two levels of it: a lane chooses among the four that differ from it in
// two bits of their number, lowest bits first. That is one six-input LUT a bit.
//
// Every pass has the same one, so it keeps its hierarchy and is synthesized once.
//
// Latency: WAIT_CYCLES, and a cycle a stage.
(* keep_hierarchy = "yes" *)
module <{name}>_switches #(
    // There are 2^LANE_BITS lanes
    parameter LANE_BITS   = 4,
    // Bits of an item
    parameter WIDTH       = 24,
    // Cycles from the items to the first stage's choices
    parameter WAIT_CYCLES = 4,
    // Stages; derived, so leave it alone
    parameter STAGES      = (LANE_BITS + 1) / 2
) (
    input  wire                              clk,
    input  wire [(WIDTH<<LANE_BITS)-1:0]     in_items,
    // For each stage, in its own cycle, and each lane: the two bits in which its source differs
    input  wire [((2*STAGES)<<LANE_BITS)-1:0] in_choices,
    output wire [(WIDTH<<LANE_BITS)-1:0]     out_items
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (WAIT_CYCLES < 2) begin : bad_wait_cycles
            WAIT_CYCLES_must_be_at_least_2 stop ();
        end else if (STAGES != (LANE_BITS + 1) / 2) begin : bad_stages
            STAGES_must_keep_its_default stop ();
        end
    endgenerate

    localparam LANES = 1 << LANE_BITS;
    localparam BEAT  = WIDTH * LANES;

    // Kept as flip-flops: as shift registers, these would take a LUT a bit.
    (* keep = "true", preserve *) reg [WAIT_CYCLES*BEAT-1:0] waiting_reg;

    always @(posedge clk) waiting_reg <= {waiting_reg[(WAIT_CYCLES-1)*BEAT-1:0], in_items};

    genvar s, i;
    generate
        for (s = 0; s <= STAGES; s = s + 1) begin : stage
            wire [BEAT-1:0] items;

            if (s == 0) begin : entry
                assign items = waiting_reg[(WAIT_CYCLES-1)*BEAT +: BEAT];
            end else begin : choose
                // With an odd number of levels, the last stage has no upper bit.
                localparam LOW  = 1 << 2*(s - 1);
                localparam HIGH = 2*LOW % LANES;

                wire [BEAT-1:0] prior = stage[s-1].items;

                for (i = 0; i < LANES; i = i + 1) begin : lane
                    wire [1:0]       choice = in_choices[2*((s-1)*LANES + i) +: 2];
                    reg  [WIDTH-1:0] item_reg;

                    always @(posedge clk) begin
                        item_reg <= choice[1] ?
                            (choice[0] ? prior[(i ^ HIGH ^ LOW)*WIDTH +: WIDTH] : prior[(i ^ HIGH)*WIDTH +: WIDTH]) :
                            (choice[0] ? prior[(i ^ LOW)*WIDTH +: WIDTH]        : prior[i*WIDTH +: WIDTH]);
                    end

                    assign items[i*WIDTH +: WIDTH] = item_reg;
                end
            end
        end
    endgenerate

    assign out_items = stage[STAGES].items;

endmodule
