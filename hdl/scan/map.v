// Occupancy map: gives the occupied addresses of the histogram in ascending order, and no others.
//
// Level 0 has a bit for each address, and each level above has a bit for each word of the one
// below. A counter sweeps the few words of the top level. Each set bit names a word to read at the
// next level down, and the levels work at once, as a pipeline. A scan thus takes a cycle for each
// occupied address and for each empty top word, whatever the depth. The map is left clear.
//
// Scans take the buffers in turn, and one may start while the last is still on its way out.
//
// Latency: 1 cycle, and IN_FLIGHT + 2 for each level; or 2 from out_room.
module <{name}>_map #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS    = 2,
    // Addresses in each buffer
    parameter DEPTH      = 1024,
    // Addresses marked in a cycle
    parameter PORTS      = 16,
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
    input  wire                            clk,
    input  wire                            rst,

    // Zeroes a word of each level, in every buffer
    input  wire                            wipe,
    input  wire [ADDR_BITS-INDEX_BITS-1:0] wipe_addr,

    // Bit b: buffer b takes the marks of the next cycle
    input  wire [BUFFERS-1:0]              filling,
    input  wire [PORTS-1:0]                mark_valid,
    input  wire [PORTS*ADDR_BITS-1:0]      mark_addr,

    input  wire                            start_valid,
    output wire                            start_ready,

    // out_end closes the scan, in a cycle of its own
    input  wire                            out_room,
    output wire                            out_valid,
    output wire                            out_end,
    output wire [ADDR_BITS-1:0]            out_addr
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

            if (l == LEVELS) begin : top
                <{name}>_sweep #(
                    .DEPTH     (LAST + 1),
                    .ADDR_BITS (BITS)
                ) sweep (
                    .clk         (clk),
                    .rst         (rst),
                    .start_valid (start_valid),
                    .start_ready (start_ready),
                    .out_room    (room),
                    .out_valid   (valid),
                    .out_end     (ended),
                    .out_addr    (addr)
                );
            end else begin : mapped
                localparam WORD_BITS = BITS - INDEX_BITS;
                localparam WORDS     = (LAST >> INDEX_BITS) + 1;

                wire [PORTS*BITS-1:0] mark;
                for (p = 0; p < PORTS; p = p + 1) begin : port
                    assign mark[p*BITS +: BITS] = mark_addr[p*ADDR_BITS + l*INDEX_BITS +: BITS];
                end

                wire                       word_room, word_valid, word_end;
                wire [WORD_BITS-1:0]       word_addr;
                wire [(1<<INDEX_BITS)-1:0] word;

                // The buffer of the scan that is asking this level for words
                reg buffer_reg;
                always @(posedge clk) buffer_reg <= BUFFERS == 2 && !rst && buffer_reg != level[l+1].ended;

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
                    .in_buffer  (buffer_reg),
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
                assign room = level[l-1].mapped.word_room;
            end
        end
    endgenerate

    assign out_valid = level[0].valid;
    assign out_end   = level[0].ended;
    assign out_addr  = level[0].addr;

endmodule
