<% if kernel.radix %>
// <{name}>_kernel: sorts a buffer of records in memory, as a Vitis RTL kernel or a block of a design.
<% else %>
// <{name}>_kernel: a Vitis RTL kernel that sorts a buffer of keys in memory.
<% endif %>
//
<% for line in header %>
//<% if line %> <{line}><% endif %>
<% endfor %>
//
<% if kernel.radix %>
// Addresses are multiples of <{kernel.bus_bytes}>. The registers are in <{name}>_kernel_control.
<% else %>
// Addresses are multiples of <{kernel.bus_bytes}>. Nothing is written until all is read, so the buffers
// may overlap; after a read error nothing is written at all. The registers are in
// <{name}>_kernel_control.
<% endif %>
//
// ap_rst_n is synchronous, and must reset the memory's side of each master too. Every output is a
// constant or comes from a register.
//
// Latency: the memory's, the core's and the memory's again, besides a cycle for each beat in and out.
<% if kernel.radix %>
// That is for each pass, in which reads and writes overlap.
<% endif %>
module <{name}>_kernel (
<% for port in ports %>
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
<% if kernel.radix %>
    localparam SLOT_BITS  = KEY_BITS + <{payload_bits}>;  // --payload-bits

    localparam BUS_BITS   = LANES * SLOT_BITS;
<% else %>
    // What is written: the keys or pairs in a beat, and the bytes of one
    localparam ITEMS      = <{kernel.bus_bytes // kernel.item_bytes}>;
    localparam ITEM_BYTES = <{kernel.item_bytes}>;

    localparam BUS_BITS   = LANES * KEY_BITS;
<% endif %>
    localparam BYTE_BITS  = $clog2(BUS_BITS / 8);
    // Most beats in a burst, and bursts outstanding each way
    localparam BURST_BITS = $clog2(<{kernel.burst_beats}>);
    localparam OPEN_BITS  = $clog2(<{kernel.outstanding}>);

    localparam CONTROL_BITS = <{kernel.control_bits}>;  // the 4 KB that Vitis gives a kernel

    // Full-width INCR bursts with one ID; modifiable and bufferable, so that they may be resized
    localparam       ID    = 1'b0;
    localparam [2:0] SIZE  = BYTE_BITS[2:0];
    localparam [1:0] BURST = 2'b01;
    localparam [3:0] CACHE = 4'b0011;
    localparam [2:0] PROT  = 3'b000;

<% for master in kernel.masters %>
<% for way in ["ar", "aw"] %>
    assign <{master.name}>_<{way}>id    = ID;
    assign <{master.name}>_<{way}>size  = SIZE;
    assign <{master.name}>_<{way}>burst = BURST;
    assign <{master.name}>_<{way}>cache = CACHE;
    assign <{master.name}>_<{way}>prot  = PROT;
<% endfor %>
    assign <{master.name}>_bready  = 1'b1;

    wire unused_<{master.name}>_ids = &{<{master.name}>_rid, <{master.name}>_bid};

<% endfor %>
    // ---- Control ----

    wire                    rst, mute, bus_read, unused_start;
    wire [3:0]              bus_write;
    wire [CONTROL_BITS-1:0] bus_write_addr, bus_read_addr;
    wire [31:0]             bus_write_data, bus_read_data, other_word;

    <{name}>_axi_lite #(
        .ADDR_BITS   (CONTROL_BITS),
        .READ_CYCLES (<{read_cycles}>)  // for other_word, if there are other channels
    ) slave (
        .clk         (ap_clk),
        .mute        (mute),
        .s_awaddr    (s_axi_control_awaddr),
        .s_awvalid   (s_axi_control_awvalid),
        .s_awready   (s_axi_control_awready),
        .s_wdata     (s_axi_control_wdata),
        .s_wstrb     (s_axi_control_wstrb),
        .s_wvalid    (s_axi_control_wvalid),
        .s_wready    (s_axi_control_wready),
        .s_bresp     (s_axi_control_bresp),
        .s_bvalid    (s_axi_control_bvalid),
        .s_bready    (s_axi_control_bready),
        .s_araddr    (s_axi_control_araddr),
        .s_arvalid   (s_axi_control_arvalid),
        .s_arready   (s_axi_control_arready),
        .s_rdata     (s_axi_control_rdata),
        .s_rresp     (s_axi_control_rresp),
        .s_rvalid    (s_axi_control_rvalid),
        .s_rready    (s_axi_control_rready),
        .write       (bus_write),
        .write_addr  (bus_write_addr),
        .write_data  (bus_write_data),
        .read_starts (unused_start),
        .read_waits  (1'b0),
        .read        (bus_read),
        .read_addr   (bus_read_addr),
        .read_data   (bus_read_data)
    );

    wire        start, launch, finish, discard;
    wire        too_long, misaligned, read_error, write_error;
    wire [63:0] source, destination<% if kernel.radix %>, scratch<% endif %>;
    wire [31:0] key_count, written, dropped, bus_errors;

    <{name}>_kernel_control #(
        .ADDR_BITS (CONTROL_BITS)
    ) control (
        .clk         (ap_clk),
        .rst_n       (ap_rst_n),
        .rst         (rst),
        .mute        (mute),
        .write       (bus_write),
        .write_addr  (bus_write_addr),
        .write_data  (bus_write_data),
        .read        (bus_read),
        .read_addr   (bus_read_addr),
        .read_data   (bus_read_data),
        .other_word  (other_word),
        .interrupt   (interrupt),
        .start       (start),
        .source      (source),
        .destination (destination),
        .key_count   (key_count),
<% if kernel.radix %>
        .scratch     (scratch),
<% endif %>
        .finish      (finish),
        .too_long    (too_long),
        .misaligned  (misaligned),
        .read_error  (read_error),
        .write_error (write_error),
        .written     (written),
        .dropped     (dropped),
        .bus_errors  (bus_errors)
    );

<% for section in sections %>
<{section}>
<% endfor %>
endmodule
