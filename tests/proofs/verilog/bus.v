// The AXI4-Lite slave of a whole core with `--axi-lite --lanes 1 --universe 4`. The master uses any address
// at any pace, and the source does anything, even never to pause. Reset may come at any moment.
module bus #(
    // The datasheet's most cycles: from the end of reset to the slave being ready, and from an address to RVALID
    parameter WAKE_CYCLES = 20,
    parameter READ_CYCLES = 5
) (
    input  wire        clk,
    input  wire        reset,
    input  wire        s_axis_tvalid,
    input  wire        s_axis_tlast,
    input  wire        s_axis_tkeep,
    input  wire [7:0]  s_axis_tdata,

    input  wire [11:0] s_axi_control_awaddr, s_axi_control_araddr,
    input  wire [31:0] s_axi_control_wdata,
    input  wire [3:0]  s_axi_control_wstrb,
    input  wire        s_axi_control_awvalid, s_axi_control_wvalid, s_axi_control_bready,
    input  wire        s_axi_control_arvalid, s_axi_control_rready,

    // The slave has kept the master waiting for longer than that
    output wire        bad_read_hangs,
    output wire        bad_write_hangs,
    // An answer that nothing asked for, or that changes before it is taken
    output wire        bad_answer,
    // A read takes as long as it may
    output wire        see_slowest_read
);

    wire powered;
    past #(1, 1) power (clk, 1'b1, powered);

    wire aresetn = powered && !reset;

    wire        s_axis_tready, interrupt;
    wire        s_axi_control_awready, s_axi_control_wready, s_axi_control_bvalid;
    wire        s_axi_control_arready, s_axi_control_rvalid;
    wire [1:0]  s_axi_control_bresp, s_axi_control_rresp;
    wire [31:0] s_axi_control_rdata;

    dialsort dut (.aclk(clk), .*);

    // What the slave has taken and not answered, and the cycles for which each half of it has owed a move
    reg        reading = 1'b0, has_address = 1'b0, has_data = 1'b0;
    reg [5:0]  awake = 0, read_wait = 0;
    reg [2:0]  write_wait = 0;
    reg        r_refused = 1'b0, b_refused = 1'b0;
    reg [31:0] refused_data = 0;

    wire ar = s_axi_control_arvalid && s_axi_control_arready;
    wire aw = s_axi_control_awvalid && s_axi_control_awready;
    wire w  = s_axi_control_wvalid && s_axi_control_wready;
    wire r  = s_axi_control_rvalid && s_axi_control_rready;
    wire b  = s_axi_control_bvalid && s_axi_control_bready;

    wire woken      = awake == WAKE_CYCLES;
    wire owes_read  = reading ? !s_axi_control_rvalid : woken && !s_axi_control_arready;
    wire owes_write = has_address && has_data ? !s_axi_control_bvalid :
        woken && ((!has_address && !s_axi_control_awready) || (!has_data && !s_axi_control_wready));

    // The slave takes the next write's halves while it still offers an answer.
    reg  next_address = 1'b0, next_data = 1'b0;

    always @(posedge clk) begin
        if (!woken) awake <= awake + 1'b1;
        read_wait    <= owes_read ? read_wait + 1'b1 : 6'd0;
        write_wait   <= owes_write ? write_wait + 1'b1 : 3'd0;
        reading      <= ar || (reading && !r);
        has_address  <= b ? next_address || aw : has_address || aw;
        has_data     <= b ? next_data || w : has_data || w;
        next_address <= !b && (next_address || (has_address && aw));
        next_data    <= !b && (next_data || (has_data && w));
        r_refused    <= s_axi_control_rvalid && !s_axi_control_rready;
        b_refused    <= s_axi_control_bvalid && !s_axi_control_bready;
        refused_data <= s_axi_control_rdata;

        if (!aresetn) begin
            {awake, read_wait, write_wait, reading, r_refused, b_refused} <= 0;
            {has_address, has_data, next_address, next_data}             <= 0;
        end
    end

    assign bad_read_hangs  = read_wait >= READ_CYCLES;
    assign bad_write_hangs = write_wait > 2;
    assign bad_answer      = powered && (
        (s_axi_control_rvalid && (!reading || s_axi_control_rresp != 0)) ||
        (s_axi_control_bvalid && (!has_address || !has_data || s_axi_control_bresp != 0)) ||
        (r_refused && (!s_axi_control_rvalid || s_axi_control_rdata != refused_data)) ||
        (b_refused && !s_axi_control_bvalid));

    assign see_slowest_read = read_wait == READ_CYCLES - 1;

endmodule
