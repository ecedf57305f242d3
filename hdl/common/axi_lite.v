// AXI4-Lite slave: turns each transfer into one cycle of `write` or `read`, for registers of 32 bits.
//
// AW and W may come in either order. Every transfer is answered with OKAY, whatever its address.
// Only read_waits can delay an answer.
//
// Latency: 2 cycles to B, and 2 + READ_CYCLES to R.
module <{name}>_axi_lite #(
    // Bits of a byte address
    parameter ADDR_BITS   = 12,
    // Cycles from read_addr to read_data
    parameter READ_CYCLES = 0
) (
    input  wire                 clk,
    // Holds the handshakes low, and forgets any transfer that is under way
    input  wire                 mute,

    input  wire [ADDR_BITS-1:0] s_awaddr,
    input  wire                 s_awvalid,
    output reg                  s_awready,
    input  wire [31:0]          s_wdata,
    input  wire [3:0]           s_wstrb,
    input  wire                 s_wvalid,
    output reg                  s_wready,
    output wire [1:0]           s_bresp,
    output reg                  s_bvalid,
    input  wire                 s_bready,
    input  wire [ADDR_BITS-1:0] s_araddr,
    input  wire                 s_arvalid,
    output reg                  s_arready,
    output reg  [31:0]          s_rdata,
    output wire [1:0]           s_rresp,
    output reg                  s_rvalid,
    input  wire                 s_rready,

    // `write` has a bit for each byte. Both addresses are multiples of 4.
    output wire [3:0]           write,
    output reg  [ADDR_BITS-1:0] write_addr,
    output reg  [31:0]          write_data,

    // read_addr is new in the cycle after read_starts. It is steady until `read`, when read_data is taken.
    // read_waits puts that off for a cycle.
    output wire                 read_starts,
    input  wire                 read_waits,
    output wire                 read,
    output reg  [ADDR_BITS-1:0] read_addr,
    input  wire [31:0]          read_data
);

    localparam [1:0]           OKAY = 2'b00;
    localparam [ADDR_BITS-1:0] WORD = {{(ADDR_BITS-2){1'b1}}, 2'b00};

    assign s_bresp = OKAY;
    assign s_rresp = OKAY;

    // ---- Writes ----

    reg       have_addr_reg, have_data_reg;
    reg [3:0] strobe_reg;

    wire writing = have_addr_reg && have_data_reg && !s_bvalid;

    assign write = {4{writing}} & strobe_reg;

    always @(posedge clk) begin
        if (s_awready) write_addr <= s_awaddr & WORD;
        if (s_wready) begin
            write_data <= s_wdata;
            strobe_reg <= s_wstrb;
        end

        have_addr_reg <= s_awready ? s_awvalid : have_addr_reg && !writing;
        have_data_reg <= s_wready ? s_wvalid : have_data_reg && !writing;
        s_awready     <= s_awready ? !s_awvalid : !have_addr_reg;
        s_wready      <= s_wready ? !s_wvalid : !have_data_reg;
        s_bvalid      <= writing || (s_bvalid && !s_bready);

        if (mute) begin
            have_addr_reg <= 1'b0;
            have_data_reg <= 1'b0;
            s_awready     <= 1'b0;
            s_wready      <= 1'b0;
            s_bvalid      <= 1'b0;
        end
    end

    // ---- Reads ----

    reg  [READ_CYCLES:0]   asked_reg;
    wire [READ_CYCLES+1:0] asked = {asked_reg, read_starts};  // bit n: an address was taken n cycles ago

    assign read_starts = s_arready && s_arvalid;
    assign read        = asked[READ_CYCLES+1] && !read_waits;

    always @(posedge clk) begin
        if (s_arready) read_addr <= s_araddr & WORD;
        if (read)      s_rdata   <= read_data;

        if (!(asked[READ_CYCLES+1] && read_waits)) asked_reg <= asked[READ_CYCLES:0];

        s_arready <= s_arready ? !s_arvalid : ~|asked_reg && !s_rvalid;
        s_rvalid  <= read || (s_rvalid && !s_rready);

        if (mute) begin
            asked_reg <= {(READ_CYCLES+1){1'b0}};
            s_arready <= 1'b0;
            s_rvalid  <= 1'b0;
        end
    end

endmodule
