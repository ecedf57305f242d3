// Butterfly network: carries each item to the port that the low bits of its address name,
// merging equal addresses on the way.
//
// Stage s pairs the ports that differ in bit s, routes on the lowest address bit and drops it.
// A step gains a bit at each stage, up to the width of a counter, which no true sum exceeds.
//
// Latency: 3 cycles a stage when nothing waits. The outputs cannot be stalled.
module <{name}>_butterfly #(
    // There are 2^STAGES ports
    parameter STAGES    = 4,
    // Bits of an address above those of its port
    parameter ROW_BITS  = 12,
    // Bits of a step coming in
    parameter IN_BITS   = 5,
    // Bits of a step going out
    parameter OUT_BITS  = 9,
    // Most cycles from the source seeing in_room to its items arriving
    parameter IN_FLIGHT = 8,
    // The number of ports; derived, so leave it alone
    parameter PORTS     = 1 << STAGES
) (
    input  wire                               clk,
    input  wire                               rst,

    output wire                               in_room,
    input  wire [PORTS-1:0]                   in_valid,
    input  wire [PORTS*(ROW_BITS+STAGES)-1:0] in_addr,
    input  wire [PORTS*IN_BITS-1:0]           in_step,

    output wire [PORTS-1:0]                   out_valid,
    output wire [PORTS*ROW_BITS-1:0]          out_row,
    output wire [PORTS*OUT_BITS-1:0]          out_step,

    // While any item is inside, this is high at least every third cycle
    output wire                               busy
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (OUT_BITS < IN_BITS) begin : bad_out_bits
            OUT_BITS_must_be_at_least_IN_BITS stop ();
        end else if (PORTS != 1 << STAGES) begin : bad_ports
            PORTS_must_keep_its_default stop ();
        end
    endgenerate

    // Bits of a step after `stages` stages
    function integer step_bits(input integer stages);
        step_bits = IN_BITS + stages < OUT_BITS ? IN_BITS + stages : OUT_BITS;
    endfunction

    wire [STAGES*PORTS-1:0] merger_busy;
    wire [PORTS-1:0]        entry_full;

    genvar s, p;
    generate
        for (s = 0; s <= STAGES; s = s + 1) begin : stage
            localparam ADDR_BITS = ROW_BITS + STAGES - s;

            for (p = 0; p < PORTS; p = p + 1) begin : port
                // The link that leaves port p after s stages
                wire                    valid;
                wire [ADDR_BITS-1:0]    addr;
                wire [step_bits(s)-1:0] step;

                if (s == 0) begin : entry
                    assign valid = in_valid[p];
                    assign addr  = in_addr[p*ADDR_BITS +: ADDR_BITS];
                    assign step  = in_step[p*IN_BITS +: IN_BITS];
                end else begin : routed
                    localparam BIT  = 1 << (s - 1);
                    localparam LOW  = p & ~BIT;
                    localparam HIGH = p | BIT;

                    wire [ADDR_BITS:0] low_addr  = stage[s-1].port[LOW].addr;
                    wire [ADDR_BITS:0] high_addr = stage[s-1].port[HIGH].addr;
                    wire [1:0]         offered   = {stage[s-1].port[HIGH].valid,
                                                    stage[s-1].port[LOW].valid};
                    wire [1:0]         route     = {high_addr[0], low_addr[0]};
                    wire [1:0]         queue_room;
                    wire               link_room;

                    // A link may send only if both of the queues that it feeds have room.
                    if (s < STAGES) begin : inner
                        localparam SIDE = (p >> s) & 1;

                        reg both_reg;
                        always @(posedge clk) begin
                            both_reg <= stage[s+1].port[p].routed.queue_room[SIDE] &&
                                        stage[s+1].port[p ^ (1 << s)].routed.queue_room[SIDE];
                        end
                        assign link_room = both_reg;
                    end else begin : outer
                        assign link_room = 1'b1;

                        assign out_valid[p]                     = valid;
                        assign out_row[p*ROW_BITS +: ROW_BITS]  = addr;
                        assign out_step[p*OUT_BITS +: OUT_BITS] = step;
                    end

                    if (s == 1) begin : first
                        assign entry_full[p] = !(&queue_room);
                    end

                    <{name}>_merger #(
                        .ADDR_BITS (ADDR_BITS),
                        .IN_BITS   (step_bits(s - 1)),
                        .OUT_BITS  (step_bits(s)),
                        .IN_FLIGHT (s == 1 ? IN_FLIGHT : 2)
                    ) merger (
                        .clk       (clk),
                        .rst       (rst),
                        .in_room   (queue_room),
                        .in_valid  (offered & (p == HIGH ? route : ~route)),
                        .in_addr   ({high_addr[ADDR_BITS:1], low_addr[ADDR_BITS:1]}),
                        .in_step   ({stage[s-1].port[HIGH].step, stage[s-1].port[LOW].step}),
                        .out_room  (link_room),
                        .out_valid (valid),
                        .out_addr  (addr),
                        .out_step  (step),
                        .busy      (merger_busy[(s-1)*PORTS + p])
                    );
                end
            end
        end
    endgenerate

    reg             room_reg;
    reg [STAGES-1:0] stage_busy_reg;
    reg             busy_reg;
    integer         i;

    always @(posedge clk) begin
        room_reg <= ~|entry_full;
        for (i = 0; i < STAGES; i = i + 1) stage_busy_reg[i] <= |merger_busy[i*PORTS +: PORTS];
        busy_reg <= |stage_busy_reg;
    end

    assign in_room = room_reg;
    assign busy    = busy_reg;

endmodule
