// Video framer: turns the pictures of an AXI4-Stream video input into frames that end in TLAST.
//
// A picture runs from a beat with TUSER to its LINES-th TLAST. Beats outside one are ignored. If
// TUSER comes early, the picture before it has already sent its last beat. So each beat is held
// until the next arrives, and is then known to be the last or not.
//
// Both sides share `ready`: a beat is taken only in a cycle in which the held one can leave.
//
// Latency: 1 cycle for a picture's last beat.
module <{name}>_video #(
    // Bits of a beat
    parameter WIDTH = 16,
    // Lines in a picture
    parameter integer LINES = 1080
) (
    input  wire             clk,
    input  wire             rst,
    input  wire             ready,

    input  wire             s_tvalid,
    input  wire [WIDTH-1:0] s_tdata,
    input  wire             s_tuser,
    input  wire             s_tlast,

    output wire             out_valid,
    output reg  [WIDTH-1:0] out_data,
    output wire             out_last,
    // The picture ends short of its lines
    output wire             out_short
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (LINES < 1) begin : bad_lines
            LINES_must_be_at_least_1 stop ();
        end
    endgenerate

    localparam BITS = LINES > 2 ? $clog2(LINES) : 1;
    localparam integer ONE = 1, BEFORE_FINAL = LINES - 2;

    reg            open_reg;    // a beat is held, and its picture goes on
    reg            closed_reg;  // the held beat is its picture's last
    reg [BITS-1:0] lines_reg;   // the lines that have ended
    reg            final_reg;   // this line is the last

    wire in_picture = s_tvalid && (s_tuser || open_reg);
    wire ends       = s_tlast && (s_tuser ? LINES == 1 : final_reg);

    assign out_valid = closed_reg || (open_reg && s_tvalid);
    assign out_short = open_reg && s_tuser;
    assign out_last  = closed_reg || out_short;

    always @(posedge clk) begin
        if (ready) closed_reg <= in_picture && ends;
        if (ready && s_tvalid) begin
            open_reg <= in_picture && !ends;
            out_data <= s_tdata;
            if (s_tuser) begin
                lines_reg <= s_tlast ? ONE[BITS-1:0] : {BITS{1'b0}};
                final_reg <= s_tlast ? LINES == 2 : LINES == 1;
            end else if (s_tlast) begin
                lines_reg <= lines_reg + 1'b1;
                final_reg <= lines_reg == BEFORE_FINAL[BITS-1:0];
            end
        end

        if (rst) begin
            open_reg   <= 1'b0;
            closed_reg <= 1'b0;
        end
    end

endmodule
