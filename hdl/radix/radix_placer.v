// Placer: gives each piece its place in the buffer, which is after the pieces of the same digit
// that came before it. That order is what makes a pass stable.
//
// A table holds the next place for each value of the digit. It comes from the counting pass, so it
// is wrong if the memory has changed since. A piece that would then pass the buffer's end goes to
// its start instead, and raises `stray`: nothing is ever written outside the buffer.
//
// Latency: 5 cycles. Takes a piece every 4, by when the table has the last one's end.
module <{name}>_radix_placer #(
    // Bits of a piece's length
    parameter LENGTH_BITS = 7,
    // Bits that go with a piece
    parameter TAG_BITS    = 9
) (
    input  wire                   clk,
    // Between passes, and for 8 cycles or more after a reset
    input  wire                   halt,
    // The records that the buffer has room for
    input  wire [31:0]            slots,
    output reg                    stray,

    // Fills the table, during `halt`
    input  wire                   load_valid,
    input  wire [7:0]             load_digit,
    input  wire [31:0]            load_place,

    // High in one cycle of 4 at most. Each piece comes the same number of cycles after it.
    output reg                    in_room,
    input  wire                   in_valid,
    input  wire                   in_end,
    input  wire [7:0]             in_digit,
    input  wire [LENGTH_BITS-1:0] in_length,
    input  wire [TAG_BITS-1:0]    in_tag,

    input  wire                   out_room,
    output reg                    out_valid,
    output wire                   out_end,
    output reg  [31:0]            out_place,
    output wire [LENGTH_BITS-1:0] out_length,
    output wire [TAG_BITS-1:0]    out_tag
);

    localparam SIGN = 33;  // of the room that is left

    reg  [1:0]             turn_reg;
    reg                    valid_s1, valid_s2, valid_s3, valid_s4;
    reg  [7:0]             digit_s1, digit_s2, digit_s3;
    reg  [LENGTH_BITS-1:0] length_s1, length_s2;
    wire [31:0]            place_s1;
    reg  [31:0]            place_s2, place_s3, place_s4;
    reg  [32:0]            end_s3;
    reg                    past_s4;

    wire [SIGN:0] left = {2'b00, slots} - {1'b0, end_s3};

    always @(posedge clk) begin
        turn_reg <= turn_reg + 1'b1;
        in_room  <= out_room && &turn_reg;

        valid_s1  <= in_valid;
        digit_s1  <= in_digit;
        length_s1 <= in_length;

        valid_s2  <= valid_s1;
        digit_s2  <= digit_s1;
        length_s2 <= length_s1;
        place_s2  <= place_s1;

        valid_s3 <= valid_s2;
        digit_s3 <= digit_s2;
        place_s3 <= place_s2;
        end_s3   <= {1'b0, place_s2} + {{(33-LENGTH_BITS){1'b0}}, length_s2};

        valid_s4 <= valid_s3;
        place_s4 <= place_s3;
        past_s4  <= |(left >> SIGN);

        out_valid <= valid_s4;
        out_place <= past_s4 ? 32'd0 : place_s4;
        stray     <= valid_s4 && past_s4;

        if (halt) begin
            turn_reg <= 2'd0;
            valid_s1 <= 1'b0;
            stray    <= 1'b0;
        end
    end

    <{name}>_ram #(
        .WIDTH (32),
        .DEPTH (256),
        .STYLE ("block")
    ) places (
        .clk        (clk),
        .write      (load_valid || valid_s3),
        .write_addr (halt ? load_digit : digit_s3),
        .write_data (halt ? load_place : end_s3[31:0]),
        .read       (in_valid),
        .read_addr  (in_digit),
        .read_data  (place_s1)
    );

    <{name}>_delay #(
        .WIDTH  (1 + LENGTH_BITS + TAG_BITS),
        .CYCLES (5)
    ) beside_the_table (
        .clk      (clk),
        .in_data  ({in_end, in_length, in_tag}),
        .out_data ({out_end, out_length, out_tag})
    );

endmodule
