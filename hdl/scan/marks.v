// The occupancy map of a core with one lane and few bins: a bit for each bin, in words of 8.
//
// One mark a cycle needs no pipeline, since each bit has a write enable of its own. A buffer is
// either marked or scanned, so its RAM has a single address. A scan reads and clears every word,
// and gives the address of each set bit, lowest first.
//
// Latency: 1 cycle from out_room. A word takes a cycle for each set bit, and one if it has none.
module <{name}>_marks #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS   = 2,
    // Bins in each buffer, more than 8
    parameter DEPTH     = 1024,
    // Bits of a bin; derived, so leave it alone
    parameter ADDR_BITS = $clog2(DEPTH)
) (
    input  wire                 clk,
    input  wire                 rst,

    // Zeroes a word in every buffer
    input  wire                 wipe,
    input  wire [ADDR_BITS-4:0] wipe_addr,

    // Bit b: buffer b takes the mark of the next cycle
    input  wire [BUFFERS-1:0]   filling,
    input  wire                 mark_valid,
    input  wire [ADDR_BITS-1:0] mark_addr,

    input  wire                 start_valid,
    output wire                 start_ready,

    // out_end closes the scan, in a cycle of its own
    input  wire                 out_room,
    output reg                  out_valid,
    output reg                  out_end,
    output reg  [ADDR_BITS-1:0] out_addr
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (DEPTH <= 8) begin : bad_depth
            DEPTH_must_be_more_than_8 stop ();
        end else if (ADDR_BITS != $clog2(DEPTH)) begin : bad_addr_bits
            ADDR_BITS_must_keep_its_default stop ();
        end
    endgenerate

    localparam WORD_BITS = ADDR_BITS - 3;

    reg                 done_reg;  // the current word is finished; if not, rest_reg has its bits
    reg [7:0]           rest_reg;
    reg                 buffer_reg, read_valid_reg, read_end_reg;
    reg [WORD_BITS-1:0] read_addr_reg;
    reg [BUFFERS-1:0]   filling_reg;

    wire                 advance = out_room && done_reg;
    wire                 sweep_valid, sweep_end;
    wire [WORD_BITS-1:0] sweep_addr;
    wire [8*BUFFERS-1:0] read_words;

    <{name}>_sweep #(
        .DEPTH     ((DEPTH + 7) / 8),
        .ADDR_BITS (WORD_BITS)
    ) sweep (
        .clk         (clk),
        .rst         (rst),
        .start_valid (start_valid),
        .start_ready (start_ready),
        .out_room    (advance),
        .out_valid   (sweep_valid),
        .out_end     (sweep_end),
        .out_addr    (sweep_addr)
    );

    genvar b;
    generate
        for (b = 0; b < BUFFERS; b = b + 1) begin : buffer
            wire                 marking  = filling_reg[b] && !wipe;
            wire                 clearing = wipe || (sweep_valid && buffer_reg == b);
            wire [WORD_BITS-1:0] addr     = wipe ? wipe_addr : marking ? mark_addr[3 +: WORD_BITS] : sweep_addr;

            // Kept, so that each bit's write enable is one LUT
            (* keep = "true" *) wire sets;

            assign sets = marking && mark_valid;

            <{name}>_mark_ram #(
                .ADDR_BITS (WORD_BITS)
            ) ram (
                .clk         (clk),
                .addr        (addr),
                .write_word  (clearing),
                .write_bit   (sets),
                .write_index (mark_addr[2:0]),
                .write_data  (marking),
                .read        (advance),
                .read_data   (read_words[8*b +: 8])
            );
        end
    endgenerate

    // Kept, or synthesis copies this choice into each of the encoders below
    (* keep = "true" *) wire [7:0] word;

    // A scan's last word is taken in the cycle of sweep_end, so buffer_reg is still that word's.
    assign word = !done_reg       ? rest_reg :
                  !read_valid_reg ? 8'd0 :
                  buffer_reg      ? read_words[8*(BUFFERS-1) +: 8] : read_words[7:0];

    wire [7:0] below  = {|word[6:0], |word[5:0], |word[4:0], |word[3:0], |word[2:0], |word[1:0], word[0], 1'b0};
    wire [7:0] lowest = word & ~below;

    always @(posedge clk) begin
        filling_reg <= filling;
        if (advance) begin
            read_valid_reg <= sweep_valid;
            read_end_reg   <= sweep_end;
            read_addr_reg  <= sweep_addr;
        end
        if (out_room) begin
            done_reg <= ~|(word & below);
            rest_reg <= word & below;
        end
        if (sweep_end) buffer_reg <= BUFFERS == 2 && !buffer_reg;

        out_valid     <= out_room && |word;
        out_end       <= advance && read_end_reg;
        out_addr[2:0] <= {|(lowest & 8'hf0), |(lowest & 8'hcc), |(lowest & 8'haa)};
        if (done_reg) out_addr[3 +: WORD_BITS] <= read_addr_reg;

        if (rst) begin
            done_reg       <= 1'b1;
            buffer_reg     <= 1'b0;
            read_valid_reg <= 1'b0;
            read_end_reg   <= 1'b0;
        end
    end

endmodule
