// Tabulator: gives every possible bin in turn, with its running total.
//
// Only the bins that are occupied come in. Any other has the total of the one before it, which
// stays in the sender.
//
// Latency: none. Gives a beat every cycle.
module <{name}>_tabulator #(
    // The highest bin
    parameter [31:0] LAST_BIN = 32'd1023,
    // Bits of a bin
    parameter BIN_BITS   = 10,
    // Bits of a total
    parameter COUNT_BITS = 32
) (
    input  wire                  clk,
    input  wire                  rst,

    input  wire                  in_valid,
    output wire                  in_ready,
    input  wire [BIN_BITS-1:0]   in_bin,
    input  wire [COUNT_BITS-1:0] in_total,
    input  wire                  in_last,
    input  wire                  in_empty,
    input  wire [1:0]            in_user,

    // To <{name}>_sender
    output wire                  out_load_bin,
    output wire [BIN_BITS-1:0]   out_bin,
    output wire                  out_load_number,
    output wire [COUNT_BITS-1:0] out_number,
    output wire                  out_valid,
    input  wire                  out_ready,
    output wire                  out_last,
    output wire                  out_empty,
    output wire [1:0]            out_user
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (LAST_BIN == 0 || LAST_BIN >> BIN_BITS != 0) begin : bad_last_bin
            LAST_BIN_must_be_above_0_and_fit_BIN_BITS stop ();
        end
    endgenerate

    localparam [31:0] BEFORE_LAST = LAST_BIN - 32'd1;

    reg [BIN_BITS-1:0] bin_reg;      // of the next beat
    reg                first_reg;    // that is the run's first
    reg                final_reg;    // that is the run's last
    reg                drained_reg;  // the run's last occupied bin has come, with these flags:
    reg [1:0]          user_reg;

    wire absent = in_bin != bin_reg || drained_reg;
    wire send   = out_valid && out_ready;

    assign in_ready = out_ready && !drained_reg && (!absent || in_empty);

    assign out_load_bin    = send;
    assign out_bin         = bin_reg;
    assign out_load_number = send && (first_reg || !absent);
    assign out_number      = absent ? {COUNT_BITS{1'b0}} : in_total;
    assign out_valid       = in_valid || drained_reg;
    assign out_empty       = in_empty && !drained_reg;
    assign out_last        = final_reg || out_empty;
    assign out_user        = !out_last ? 2'b00 : drained_reg ? user_reg : in_user;

    always @(posedge clk) begin
        if (send) begin
            bin_reg   <= bin_reg + 1'b1;
            first_reg <= 1'b0;
            final_reg <= bin_reg == BEFORE_LAST[BIN_BITS-1:0];
            if (!absent) begin
                drained_reg <= in_last;
                user_reg    <= in_user;
            end
        end

        if ((send && out_last) || rst) begin
            bin_reg     <= {BIN_BITS{1'b0}};
            first_reg   <= 1'b1;
            final_reg   <= 1'b0;
            drained_reg <= 1'b0;
        end
    end

endmodule
