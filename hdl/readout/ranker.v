// Ranker: turns the running totals of a sweep into the key at each percentile.
//
// The selector stops at each percentile to work out the next rank, so the totals wait in a queue. Full
// counters can leave every total below a rank. The last bin then takes it, as it does with no keys.
//
// Latency: the queue's, the selector's, and 2 cycles.
module <{name}>_ranker #(
    // The number of percentiles, at most 16
    parameter integer PERCENTILES = 1,
    // Each in hundredths, ascending from the low end
    parameter [14*PERCENTILES-1:0] HUNDREDTHS = 14'd5000,
    // Bits of a bin
    parameter BIN_BITS   = 10,
    // Bits that hold every key
    parameter VALUE_BITS = 10,
    // Bits of a word: VALUE_BITS, or more for a key with a sign, which is extended
    parameter WORD_BITS  = 10,
    // 1 if keys are IEEE floats
    parameter FLOAT      = 0,
    // The key of bin 0
    parameter [VALUE_BITS-1:0] FIRST_KEY = 0,
    // Totals that can come after in_room falls
    parameter IN_FLIGHT  = 10
) (
    input  wire                 clk,
    input  wire                 rst,

    // The frame's keys, from its first total to its last word
    input  wire [31:0]          in_keys,
    output wire                 in_room,
    input  wire                 in_valid,
    input  wire                 in_last,
    input  wire [31:0]          in_total,

    output reg                  out_valid,
    output reg                  out_last,
    output reg  [WORD_BITS-1:0] out_key
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (WORD_BITS < VALUE_BITS) begin : bad_word_bits
            WORD_BITS_must_be_at_least_VALUE_BITS stop ();
        end
    endgenerate

    wire        queued_valid, queued_ready, queued_last;
    wire [31:0] queued_total;

    <{name}>_fifo #(
        .WIDTH     (33),
        .IN_FLIGHT (IN_FLIGHT)
    ) totals (
        .clk       (clk),
        .rst       (rst),
        .in_room   (in_room),
        .in_valid  (in_valid),
        .in_data   ({in_last, in_total | {32{in_last}}}),
        .out_valid (queued_valid),
        .out_ready (queued_ready),
        .out_data  ({queued_last, queued_total})
    );

    reg  [BIN_BITS-1:0] bin_reg;  // of the total at the head of the queue
    reg                 on_reg;
    wire                found, word_valid, word_last, done;
    wire [BIN_BITS-1:0] found_bin;

    // What only a stream's sender needs
    wire        unused_load, unused_empty;
    wire [31:0] unused_number;
    wire [1:0]  unused_user;

    <{name}>_selector #(
        .PERCENTILES (PERCENTILES),
        .HUNDREDTHS  (HUNDREDTHS),
        .BIN_BITS    (BIN_BITS),
        .COUNT_BITS  (32)
    ) selector (
        .clk             (clk),
        .rst             (rst),
        .run_valid       (on_reg),
        .run_ready       (done),
        .run_total       (in_keys),
        .in_valid        (queued_valid),
        .in_ready        (queued_ready),
        .in_bin          (bin_reg),
        .in_total        (queued_total),
        .in_last         (queued_last),
        .in_empty        (1'b0),
        .in_user         (2'b00),
        .out_busy        (1'b0),
        .out_load_bin    (found),
        .out_bin         (found_bin),
        .out_load_number (unused_load),
        .out_number      (unused_number),
        .out_valid       (word_valid),
        .out_last        (word_last),
        .out_empty       (unused_empty),
        .out_user        (unused_user)
    );

    reg  [BIN_BITS-1:0]   bin_s1;
    reg                   valid_s1, last_s1;
    wire [VALUE_BITS-1:0] key_s1;

    <{name}>_decoder #(
        .BIN_BITS   (BIN_BITS),
        .VALUE_BITS (VALUE_BITS),
        .FLOAT      (FLOAT),
        .DESCENDING (0),
        .FIRST_KEY  (FIRST_KEY)
    ) decoder (
        .bin (bin_s1),
        .key (key_s1)
    );

    always @(posedge clk) begin
        on_reg <= !(done || rst) && (on_reg || in_valid);
        if (queued_valid && queued_ready) bin_reg <= bin_reg + 1'b1;
        if (!on_reg)                      bin_reg <= {BIN_BITS{1'b0}};

        // The last percentile's word is sent only when the sweep ends.
        if (found) bin_s1 <= found_bin;
        valid_s1  <= word_valid;
        last_s1   <= word_last;

        out_valid <= valid_s1;
        out_last  <= last_s1;
        out_key   <= {{(WORD_BITS-VALUE_BITS){key_s1[VALUE_BITS-1]}}, key_s1};
    end

endmodule
