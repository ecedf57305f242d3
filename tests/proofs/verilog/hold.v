// A whole core with `--axi-lite --lanes 1 --universe 4`, whose counts have been narrowed to BITS. The source
// and the bus's master do anything, at any pace. Any one frame is watched, and any one of its bins.
//
// Whenever that frame's result is the one that is held, every read must give that frame's own count, keys,
// flags and number. Any frame may be the watched one, so all that is read in a hold is of one frame, whole.
module hold #(
    parameter BITS = 2
) (
    input  wire        clk,
    input  wire        s_axis_tvalid,
    input  wire        s_axis_tlast,
    input  wire        s_axis_tkeep,
    // Keys from 4 are out of range
    input  wire [2:0]  key,
    input  wire        watch,

    input  wire [11:0] s_axi_control_awaddr, s_axi_control_araddr,
    input  wire [31:0] s_axi_control_wdata,
    input  wire [3:0]  s_axi_control_wstrb,
    input  wire        s_axi_control_awvalid, s_axi_control_wvalid, s_axi_control_bready,
    input  wire        s_axi_control_arvalid, s_axi_control_rready,

    // A number is proved in two steps: from the input to the frame's sweep or ledger, and from there to the bus
    output wire        bad_sweep,
    output wire        bad_count,
    output wire        bad_ledger,
    output wire        bad_keys,
    output wire        bad_flags,
    output wire        bad_frame,
    // A count is read from a held result while two later frames have ended
    output wire        see_overtaken
);

    localparam [BITS-1:0] LARGEST = -1;
    localparam FRAME = 12'h010, KEYS = 12'h020, FLAGS = 12'h024, WORDS = 12'h100;

    wire aresetn;
    past #(1, 1) reset (clk, 1'b1, aresetn);

    wire        s_axis_tready, interrupt;
    wire        s_axi_control_awready, s_axi_control_wready, s_axi_control_bvalid;
    wire        s_axi_control_arready, s_axi_control_rvalid;
    wire [1:0]  s_axi_control_bresp, s_axi_control_rresp;
    wire [31:0] s_axi_control_rdata;

    dialsort dut (.aclk(clk), .s_axis_tdata({5'd0, key}), .*);

    // `held` is the bit that the status shows. The others say only which frame a hold has got.
    (* hierconn *) wire \dut.held , \dut.swapped , \dut.take ;

    // ---- The watched frame ----

    localparam BEFORE = 0, COMING = 1, ENDED = 2, NEWEST = 3, FRONT = 4, GONE = 5;

    reg [1:0]      bin;  // any, for good
    reg [2:0]      phase = BEFORE;
    reg            open = 1'b0, dropped = 1'b0;
    reg [1:0]      number = 1, later = 0;
    reg [BITS-1:0] count = 0, keys = 0;

    wire taken   = aresetn && s_axis_tvalid && s_axis_tready;
    wire watched = phase == COMING || (phase == BEFORE && !open && watch);
    wire counted = taken && watched && s_axis_tkeep && !key[2];

    // A key is added as late as the lanes give it to the counters, which keeps the invariant small.
    wire       adds, waits;
    wire [1:0] added;
    past #(3, 2) lanes (clk, {counted, key[1:0]}, {adds, added});
    past #(1, 1) first (clk, counted, waits);

    always @(posedge clk) begin
        bin <= bin;
        if (taken) open <= !s_axis_tlast;
        if (taken && s_axis_tlast && phase == BEFORE && !watched) number <= number + 1'b1;
        if (taken && s_axis_tlast && phase == FRONT && later < 2) later <= later + 1'b1;
        if (taken && watched && s_axis_tkeep && key[2]) dropped <= 1'b1;
        if (counted && keys != LARGEST) keys <= keys + 1'b1;
        if (adds && added == bin && count != LARGEST) count <= count + 1'b1;

        case (phase)
            ENDED:   if (\dut.swapped ) phase <= NEWEST;
            NEWEST:  if (\dut.take ) phase <= FRONT; else if (\dut.swapped ) phase <= GONE;
            FRONT:   if (\dut.take ) phase <= GONE;
            default: if (taken && watched) phase <= s_axis_tlast ? ENDED : COMING;
        endcase
    end

    // ---- What its sweep gives for the bin ----

    (* hierconn *) wire            \dut.count_valid ;
    (* hierconn *) wire [BITS-1:0] \dut.count ;

    reg [2:0]      visited = 0;
    reg [BITS-1:0] swept = 0;

    wire sweeping = phase == NEWEST && \dut.count_valid ;

    always @(posedge clk) begin
        if (sweeping) visited <= visited + 1'b1;
        if (sweeping && visited == bin) swept <= \dut.count ;
    end

    assign bad_sweep = (sweeping && visited == bin && \dut.count != count) || (phase == FRONT && visited != 4) ||
        (sweeping && (adds || waits));

    // ---- What its ledger has when the result is taken ----

    (* hierconn *) wire [BITS-1:0] \dut.result_of[0].ledger.back_keys ;

    reg [BITS-1:0] booked = 0;

    wire            booking   = phase == NEWEST && \dut.take ;
    wire [BITS-1:0] back_keys = \dut.result_of[0].ledger.back_keys ;

    always @(posedge clk) if (booking) booked <= back_keys;

    assign bad_ledger = booking && back_keys != keys;

    // ---- A read that lies wholly within a hold of it ----

    reg  [11:0] address = 0;
    reg         within_hold = 1'b0;

    wire holding = aresetn && \dut.held && phase == FRONT;

    always @(posedge clk) begin
        within_hold <= holding && (within_hold || (s_axi_control_arvalid && s_axi_control_arready));
        if (s_axi_control_arvalid && s_axi_control_arready) address <= s_axi_control_araddr & ~12'd3;
    end

    wire        answered = within_hold && s_axi_control_rvalid;
    wire [31:0] data     = s_axi_control_rdata;
    wire        of_bin   = answered && address == WORDS + {bin, 2'b00};

    assign bad_count = of_bin && data != swept;
    assign bad_keys  = answered && address == KEYS && data[BITS-1:0] != booked;
    assign bad_frame = answered && address == FRAME && data[1:0] != number;
    // `full` may also be for another bin, or for the keys.
    assign bad_flags = answered && address == FLAGS &&
        (data[0] != dropped || (swept == LARGEST && !data[1]));

    assign see_overtaken = of_bin && data != 0 && later == 2;

endmodule
