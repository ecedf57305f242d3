// The argument registers of a channel after the first, on the control slave's internal bus.
//
// Latency: 1 cycle to `word`, which is zero unless read_addr is one of these registers.
module <{name}>_kernel_arguments #(
    // Bits of a byte address on the control bus
    parameter ADDR_BITS = 12,
    // The address of `source`, a multiple of 32. `destination` is at 8 more, and `key_count` at 16.
    parameter integer BASE = 'h40
) (
    input  wire                 clk,
    input  wire                 rst_n,

    // A bit for each byte
    input  wire [3:0]           write,
    input  wire [ADDR_BITS-1:0] write_addr,
    input  wire [31:0]          write_data,
    input  wire [ADDR_BITS-1:0] read_addr,
    output reg  [31:0]          word,

    output wire [63:0]          source,
    output wire [63:0]          destination,
    output wire [31:0]          key_count
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (BASE % 32 != 0 || BASE >> ADDR_BITS != 0) begin : bad_base
            BASE_must_be_an_address_and_a_multiple_of_32 stop ();
        end
    endgenerate

    // A copy of the reset for these registers alone, so that no net grows with the channels
    (* keep = "true", preserve *) reg rst;
    (* keep *) always @(posedge clk) rst <= !rst_n;

    reg  [5*32-1:0] words_reg;
    wire [8*32-1:0] padded = {96'd0, words_reg};
    wire            unused = &{write_addr[1:0], read_addr[1:0]};

    assign {key_count, destination, source} = words_reg;

    always @(posedge clk) begin : access
        integer w, b;

        for (w = 0; w < 5; w = w + 1) begin
            for (b = 0; b < 4; b = b + 1) begin
                if (write[b] && write_addr[ADDR_BITS-1:2] == {BASE[ADDR_BITS-1:5], w[2:0]})
                    words_reg[32*w + 8*b +: 8] <= write_data[8*b +: 8];
            end
        end
        if (rst) words_reg <= 160'd0;

        word <= read_addr[ADDR_BITS-1:5] != BASE[ADDR_BITS-1:5] ? 32'd0 : padded[32*read_addr[4:2] +: 32];
    end

endmodule
