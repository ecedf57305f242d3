// Scanner: gives the occupied addresses of the histogram in ascending order, and no others.
//
// Level 0 of the occupancy map has a bit for each address, and each level above has a bit for
// each word of the one below. A counter sweeps the few words of the top level. Each set bit names
// a word to read at the next level down, and the levels work at once, as a pipeline. A scan thus
// takes a cycle for each occupied address and for each empty top word, whatever the depth.
// The map is left clear.
module <{name}>_scanner #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS    = 2,
    // Addresses marked in a cycle
    parameter PORTS      = 16,
    // Addresses in each buffer
    parameter DEPTH      = 1024,
    // Levels of the map; LEVELS * INDEX_BITS is less than ADDR_BITS
    parameter LEVELS     = 1,
    // A word of the map has 2^INDEX_BITS bits
    parameter INDEX_BITS = 4,
    // Levels with more words than this go in block RAM
    parameter LUT_WORDS  = 256,
    // Most cycles from a walker seeing room to the word that it names arriving in the next walker
    parameter IN_FLIGHT  = 8,
    // Bits of an address; derived, so leave it alone
    parameter ADDR_BITS  = $clog2(DEPTH)
) (
    input  wire                       clk,
    input  wire                       rst,

    // Bit b: buffer b takes the marks. The other is scanned.
    input  wire [BUFFERS-1:0]         filling,

    // Zeroes an address of the map, and through out_clear of the histogram
    input  wire                       wipe,
    input  wire [ADDR_BITS-1:0]       wipe_addr,

    input  wire [PORTS-1:0]           mark_valid,
    input  wire [PORTS*ADDR_BITS-1:0] mark_addr,

    // Starts a scan, once the last one has ended
    input  wire                       start,

    // An output follows out_room by 3 cycles. out_end closes the scan, in a cycle of its own.
    input  wire                       out_room,
    output reg                        out_valid,
    output reg                        out_end,
    output reg                        out_clear,
    output reg  [ADDR_BITS-1:0]       out_addr
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (LEVELS * INDEX_BITS >= ADDR_BITS) begin : bad_levels
            LEVELS_must_leave_words_to_sweep stop ();
        end else if (ADDR_BITS != $clog2(DEPTH)) begin : bad_addr_bits
            ADDR_BITS_must_keep_its_default stop ();
        end
    endgenerate

    genvar l, p;
    generate
        for (l = 0; l <= LEVELS; l = l + 1) begin : level
            localparam BITS = ADDR_BITS - l*INDEX_BITS;
            localparam integer LAST = (DEPTH - 1) >> (l*INDEX_BITS);

            // The occupied addresses, less their low l * INDEX_BITS bits, ascending
            wire            room, valid, ended;
            wire [BITS-1:0] addr;

            if (l == LEVELS) begin : sweep
                reg            running_reg, closing_reg;
                reg [BITS-1:0] addr_reg;

                always @(posedge clk) begin
                    if (room) begin
                        running_reg <= running_reg && addr_reg != LAST[BITS-1:0];
                        closing_reg <= running_reg && addr_reg == LAST[BITS-1:0];
                        addr_reg    <= addr_reg + 1'b1;
                    end
                    if (!running_reg) addr_reg <= {BITS{1'b0}};
                    if (start) running_reg <= 1'b1;

                    if (rst) begin
                        running_reg <= 1'b0;
                        closing_reg <= 1'b0;
                    end
                end

                assign valid = room && running_reg;
                assign ended = room && closing_reg;
                assign addr  = addr_reg;
            end else begin : map
                localparam WORD_BITS = BITS - INDEX_BITS;
                localparam WORDS     = (LAST >> INDEX_BITS) + 1;

                wire [PORTS*BITS-1:0] mark;
                for (p = 0; p < PORTS; p = p + 1) begin : port
                    assign mark[p*BITS +: BITS] = mark_addr[p*ADDR_BITS + l*INDEX_BITS +: BITS];
                end

                wire                       word_room, word_valid, word_end;
                wire [WORD_BITS-1:0]       word_addr;
                wire [(1<<INDEX_BITS)-1:0] word;

                <{name}>_occupancy #(
                    .BUFFERS    (BUFFERS),
                    .PORTS      (PORTS),
                    .DEPTH      (WORDS),
                    .INDEX_BITS (INDEX_BITS),
                    .STYLE      (WORDS > LUT_WORDS ? "block" : "distributed")
                ) occupancy (
                    .clk        (clk),
                    .filling    (filling),
                    .wipe       (wipe),
                    .wipe_addr  (wipe_addr[WORD_BITS-1:0]),
                    .mark_valid (mark_valid),
                    .mark       (mark),
                    .in_valid   (level[l+1].valid),
                    .in_end     (level[l+1].ended),
                    .in_addr    (level[l+1].addr),
                    .out_valid  (word_valid),
                    .out_end    (word_end),
                    .out_addr   (word_addr),
                    .out_word   (word)
                );

                <{name}>_walker #(
                    .INDEX_BITS (INDEX_BITS),
                    .TAG_BITS   (WORD_BITS),
                    .IN_FLIGHT  (IN_FLIGHT)
                ) walker (
                    .clk       (clk),
                    .rst       (rst),
                    .in_room   (word_room),
                    .in_valid  (word_valid),
                    .in_end    (word_end),
                    .in_tag    (word_addr),
                    .in_word   (word),
                    .out_room  (room),
                    .out_valid (valid),
                    .out_end   (ended),
                    .out_tag   (addr[INDEX_BITS +: WORD_BITS]),
                    .out_index (addr[INDEX_BITS-1:0])
                );
            end

            if (l == 0) begin : to_histogram
                assign room = out_room;
            end else begin : to_level_below
                assign room = level[l-1].map.word_room;
            end
        end
    endgenerate

    always @(posedge clk) begin
        out_valid <= level[0].valid;
        out_end   <= level[0].ended;
        out_clear <= wipe || level[0].valid;
        out_addr  <= wipe ? wipe_addr : level[0].addr;
    end

endmodule
