// Simple dual-port RAM with a registered read. Every memory of the core is one of these.
//
// What a read returns while its address is being written is undefined, as it is in block RAM
// and URAM. Simulation returns X then, so that any logic that used the value would fail a test.
// The contents start undefined too.
//
// Latency: 1 cycle.
module <{name}>_ram #(
    // Bits in a word
    parameter WIDTH = 32,
    // Words, at least 2
    parameter DEPTH = 1024,
    // "distributed", "block" or "ultra"
    // verilator lint_off UNUSEDPARAM
    parameter STYLE = "block"  // only an attribute reads it, and only on AMD's parts
    // verilator lint_on UNUSEDPARAM
) (
    input  wire                     clk,

    input  wire                     write,
    input  wire [$clog2(DEPTH)-1:0] write_addr,
    input  wire [WIDTH-1:0]         write_data,

    // read_data holds its value while read is low
    input  wire                     read,
    input  wire [$clog2(DEPTH)-1:0] read_addr,
    output reg  [WIDTH-1:0]         read_data
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (DEPTH < 2) begin : bad_depth
            DEPTH_must_be_at_least_2 stop ();
        end
    endgenerate

<% if amd %>
    (* ram_style = STYLE, no_rw_check *)
<% else %>
    // The tool chooses the kind of RAM. These tell Yosys, Quartus and Synplify to add no bypass.
    (* no_rw_check, ramstyle = "no_rw_check", syn_ramstyle = "no_rw_check" *)
<% endif %>
    reg [WIDTH-1:0] words [0:DEPTH-1];

    always @(posedge clk) begin
        if (write) words[write_addr] <= write_data;
    end

    always @(posedge clk) begin
        if (read) read_data <= words[read_addr];
`ifndef SYNTHESIS
        // synthesis translate_off
        // A row of records can be wider than the 8,192 bits at which Verilator suspects a mistake.
        // verilator lint_off WIDTHCONCAT
        if (read && write && read_addr == write_addr) read_data <= {WIDTH{1'bx}};
        // verilator lint_on WIDTHCONCAT
        // synthesis translate_on
`endif
    end

endmodule
