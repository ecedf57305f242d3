// <{name}>_kernel: a Vitis RTL kernel that sorts a buffer of keys in memory.
//
//     <{vitis.master}> -> reader -> <{name}> -> <% if output == "counts" %>gather -> <% endif %>writer -> <{vitis.master}>
//
// In:  key_count keys of <{key_bits}> bits at `source`; at most <{vitis.max_keys}>.
<% if output == "keys" %>
// Out: those from <{key_min}> to <{key_max}>, ascending, at `destination`.
<% else %>
// Out: a 32-bit key and its 32-bit count for each key present, ascending, at `destination`.
<% endif %>
//
// Both addresses are multiples of <{vitis.bus_bytes}>. Nothing is written until all is read, so the buffers
// may overlap; after a read error nothing is written at all. The registers are in
// <{name}>_kernel_control.
//
// ap_rst_n is synchronous, and must reset the memory's side of <{vitis.master}> too. Every output is a
// constant or comes from a register.
module <{name}>_kernel (
<% for port in kernel_ports %>
<% if port.first and not loop.first %>

<% endif %>
<% if port.name == "interrupt" %>
    // verilator lint_off SYMRSVDWORD
    <{port.declaration}>,  // Vitis fixes the name
    // verilator lint_on SYMRSVDWORD
<% else %>
    <{port.declaration}><% if not loop.last %>,<% endif %>
<% endif %>
<% endfor %>
);

    localparam LANES      = <{lanes}>;  // --lanes
    localparam KEY_BITS   = <{key_bits}>;  // --key-bits
    // What is written: <% if output == "keys" %>keys<% else %>pairs<% endif %> in a beat, and the bytes of one
    localparam ITEMS      = <{vitis.bus_bytes // vitis.item_bytes}>;
    localparam ITEM_BYTES = <{vitis.item_bytes}>;

    localparam BUS_BITS   = LANES * KEY_BITS;
    localparam BYTE_BITS  = $clog2(BUS_BITS / 8);
    // Most beats in a burst, and bursts outstanding each way
    localparam BURST_BITS = $clog2(<{vitis.burst_beats}>);
    localparam OPEN_BITS  = $clog2(<{vitis.outstanding}>);

    // The reset is registered for its many loads. Only the handshakes cannot wait that cycle.
    reg  rst;
    wire mute = rst || !ap_rst_n;

    always @(posedge ap_clk) rst <= !ap_rst_n;

    // Full-width INCR bursts with one ID; modifiable and bufferable, so that they may be resized
    assign {<{vitis.master}>_arid,    <{vitis.master}>_awid}    = 2'b00;
    assign {<{vitis.master}>_arsize,  <{vitis.master}>_awsize}  = {2{BYTE_BITS[2:0]}};
    assign {<{vitis.master}>_arburst, <{vitis.master}>_awburst} = {2{2'b01}};
    assign {<{vitis.master}>_arcache, <{vitis.master}>_awcache} = {2{4'b0011}};
    assign {<{vitis.master}>_arprot,  <{vitis.master}>_awprot}  = {2{3'b000}};

    assign <{vitis.master}>_bready   = 1'b1;
    assign s_axi_control_bresp = 2'b00;
    assign s_axi_control_rresp = 2'b00;

    // ---- Control ----

    wire        start, launch, stored, finish, discard, bad_read, bad_write;
    wire        too_long, misaligned, read_error, write_error;
    wire [63:0] source, destination;
    wire [31:0] key_count, written, dropped, bus_errors;

    <{name}>_kernel_control #(
        .ADDR_BITS (<{vitis.control_bits}>)  // the 4 KB that Vitis gives a kernel
    ) control (
        .clk         (ap_clk),
        .rst         (rst),
        .mute        (mute),
        .s_awaddr    (s_axi_control_awaddr),
        .s_awvalid   (s_axi_control_awvalid),
        .s_awready   (s_axi_control_awready),
        .s_wdata     (s_axi_control_wdata),
        .s_wstrb     (s_axi_control_wstrb),
        .s_wvalid    (s_axi_control_wvalid),
        .s_wready    (s_axi_control_wready),
        .s_bvalid    (s_axi_control_bvalid),
        .s_bready    (s_axi_control_bready),
        .s_araddr    (s_axi_control_araddr),
        .s_arvalid   (s_axi_control_arvalid),
        .s_arready   (s_axi_control_arready),
        .s_rdata     (s_axi_control_rdata),
        .s_rvalid    (s_axi_control_rvalid),
        .s_rready    (s_axi_control_rready),
        .interrupt   (interrupt),
        .start       (start),
        .source      (source),
        .destination (destination),
        .key_count   (key_count),
        .finish      (finish),
        .too_long    (too_long),
        .misaligned  (misaligned),
        .read_error  (read_error),
        .write_error (write_error),
        .written     (written),
        .dropped     (dropped),
        .bus_errors  (bus_errors)
    );

    <{name}>_kernel_run #(
        .MAX_KEYS  (32'd<{vitis.max_keys}>),  // the core's longest run, in keys
        .BYTE_BITS (BYTE_BITS)
    ) run (
        .clk         (ap_clk),
        .rst         (rst),
        .start       (start),
        .source      (source[BYTE_BITS-1:0]),
        .destination (destination[BYTE_BITS-1:0]),
        .key_count   (key_count),
        .launch      (launch),
        .finish      (finish),
        .bad_read    (bad_read),
        .bad_write   (bad_write),
        .stored      (stored),
        .too_long    (too_long),
        .misaligned  (misaligned),
        .read_error  (read_error),
        .write_error (write_error),
        .bus_errors  (bus_errors),
        .discard     (discard)
    );

    // ---- Memory to the core ----

    wire [BUS_BITS-1:0]   in_data;
    wire [BUS_BITS/8-1:0] in_keep;
    wire                  in_last, in_valid, in_ready;

    <{name}>_kernel_reader #(
        .LANES      (LANES),
        .KEY_BITS   (KEY_BITS),
        .BYTE_BITS  (BYTE_BITS),
        .BURST_BITS (BURST_BITS),
        .OPEN_BITS  (OPEN_BITS)
    ) reader (
        .clk       (ap_clk),
        .rst       (rst),
        .mute      (mute),
        .start     (start),
        .base      (source[63:BYTE_BITS]),
        .key_count (key_count),
        .launch    (launch),
        .error     (bad_read),
        .m_araddr  (<{vitis.master}>_araddr),
        .m_arlen   (<{vitis.master}>_arlen),
        .m_arvalid (<{vitis.master}>_arvalid),
        .m_arready (<{vitis.master}>_arready),
        .m_rdata   (<{vitis.master}>_rdata),
        .m_rresp   (<{vitis.master}>_rresp),
        .m_rlast   (<{vitis.master}>_rlast),
        .m_rvalid  (<{vitis.master}>_rvalid),
        .m_rready  (<{vitis.master}>_rready),
        .out_data  (in_data),
        .out_keep  (in_keep),
        .out_last  (in_last),
        .out_valid (in_valid),
        .out_ready (in_ready)
    );

<% if output == "keys" %>
    wire [BUS_BITS-1:0]   out_data;
    wire [BUS_BITS/8-1:0] out_keep;
    wire [1:0]            out_user;
    wire                  out_last, out_valid, out_ready;
<% else %>
    wire [63:0] out_data;
    wire [7:0]  out_keep;
    wire [1:0]  out_user;
    wire        out_last, out_valid, out_ready;
<% endif %>

    <{name}> core (
        .aclk          (ap_clk),
        .aresetn       (!rst),
        .s_axis_tdata  (in_data),
        .s_axis_tkeep  (in_keep),
        .s_axis_tvalid (in_valid),
        .s_axis_tready (in_ready),
        .s_axis_tlast  (in_last),
        .m_axis_tdata  (out_data),
        .m_axis_tkeep  (out_keep),
        .m_axis_tvalid (out_valid),
        .m_axis_tready (out_ready),
        .m_axis_tlast  (out_last),
        .m_axis_tuser  (out_user)
    );

    // There is one ID, a frame is never long enough for `more`, and the tally counts the dropped.
    wire unused = &{<{vitis.master}>_bid, <{vitis.master}>_rid, out_user};

    // ---- The core to memory ----

    wire             out_taken = out_valid && out_ready;
    wire [ITEMS-1:0] beat_kept;
<% if output == "keys" %>

    genvar i;
    generate
        for (i = 0; i < ITEMS; i = i + 1) begin : lane
            assign beat_kept[i] = &out_keep[i*ITEM_BYTES +: ITEM_BYTES];
        end
    endgenerate

    <{name}>_kernel_tally #(
        .LANES (LANES)
    ) tally (
<% else %>

    wire [BUS_BITS-1:0] beat_data;
    wire                beat_valid, beat_last;

    <{name}>_kernel_gather #(
        .PAIRS (ITEMS)
    ) gather (
        .clk       (ap_clk),
        .rst       (rst),
        .in_valid  (out_taken),
        .in_data   (out_data),
        .in_kept   (&out_keep),
        .in_last   (out_last),
        .out_valid (beat_valid),
        .out_data  (beat_data),
        .out_kept  (beat_kept),
        .out_last  (beat_last)
    );

    <{name}>_kernel_tally tally (
<% endif %>
        .clk       (ap_clk),
        .rst       (rst),
        .start     (start),
        .key_count (key_count),
        .discard   (discard),
        .in_valid  (out_taken),
<% if output == "keys" %>
        .in_kept   (beat_kept),
<% else %>
        .in_kept   (&out_keep),
        .in_count  (out_data[63:32]),
<% endif %>
        .written   (written),
        .dropped   (dropped)
    );

    <{name}>_kernel_writer #(
        .ITEMS      (ITEMS),
        .ITEM_BYTES (ITEM_BYTES),
        .IN_FLIGHT  (<% if output == "keys" %>0),  // the core sends only while it sees room<% else %>1),  // the gather stage<% endif %>
        .BYTE_BITS  (BYTE_BITS),
        .BURST_BITS (BURST_BITS),
        .OPEN_BITS  (OPEN_BITS)
    ) writer (
        .clk       (ap_clk),
        .rst       (rst),
        .mute      (mute),
        .start     (start),
        .base      (destination[63:BYTE_BITS]),
        .discard   (discard),
        .error     (bad_write),
        .done      (stored),
        .in_room   (out_ready),
<% if output == "keys" %>
        .in_valid  (out_taken),
        .in_data   (out_data),
        .in_last   (out_last),
<% else %>
        .in_valid  (beat_valid),
        .in_data   (beat_data),
        .in_last   (beat_last),
<% endif %>
        .in_kept   (beat_kept),
        .m_awaddr  (<{vitis.master}>_awaddr),
        .m_awlen   (<{vitis.master}>_awlen),
        .m_awvalid (<{vitis.master}>_awvalid),
        .m_awready (<{vitis.master}>_awready),
        .m_wdata   (<{vitis.master}>_wdata),
        .m_wstrb   (<{vitis.master}>_wstrb),
        .m_wlast   (<{vitis.master}>_wlast),
        .m_wvalid  (<{vitis.master}>_wvalid),
        .m_wready  (<{vitis.master}>_wready),
        .m_bresp   (<{vitis.master}>_bresp),
        .m_bvalid  (<{vitis.master}>_bvalid)
    );

endmodule
