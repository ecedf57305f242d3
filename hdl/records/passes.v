// Passes: sorts each run by its bins, a bit at a time from the lowest, and never compares two.
//
// A pass keeps the order of the items whose bit is 0, and puts the others after them in reverse.
// That is what lets a whole row move every cycle. Reversing the second half of a sorted list is
// also how a Gray code is made, so the passes split on the bits of each bin's Gray code, and the
// bins end in ascending order.
//
// Items of an odd bin are reversed an odd number of times. With STABLE, one more pass comes first
// and reverses just those, so that equal bins leave in the order in which they came.
//
// A filler stands for an empty lane, and has the highest bin. That first pass leaves it among the
// even bins, so it ends after every record of its own. The last store skips the rows of fillers.
//
// Passes go in pairs, an exchange and then a scatter, which share a store. A pair needs a count
// from the scatter before it, so the first pass is a scatter alone, as is the second if that is
// what leaves an even number.
//
// Latency: each store holds a run until all of it has come.
module <{name}>_passes #(
    // There are 2^LANE_BITS lanes
    parameter LANE_BITS  = 4,
    // Bits of an item, whose low bits are its bin
    parameter WIDTH      = 24,
    // Bits of a bin
    parameter BIN_BITS   = 8,
    // 1 if equal bins must keep their order
    parameter STABLE     = 1,
    // Each store has 2^ROW_BITS rows
    parameter ROW_BITS   = 9,
    // Bits of what travels beside a run
    parameter TAG_BITS   = 15,
    // The top bits of that, which number the last row that will have a record
    parameter TRIM_BITS  = 8,
    // The kind of RAM
    parameter STYLE      = "block",
    // Cycles that deep RAM adds to a read, or 0 for a plain RAM
    parameter LAG        = 0,
    // Most runs that can arrive at a store after its room falls
    parameter IN_FLIGHT  = 12
) (
    input  wire                          clk,
    // Reaches each store a cycle after the one before it
    input  wire                          rst,

    // To and from the store before. A run's rows come without a break.
    output wire [ROW_BITS:0]             in_freed,
    output wire                          in_room,
    input  wire                          in_valid,
    input  wire                          in_first,
    input  wire                          in_last,
    input  wire [ROW_BITS:0]             in_end,
    input  wire [TAG_BITS-1:0]           in_tag,
    // The lanes that have fillers. All low without STABLE.
    input  wire [(1<<LANE_BITS)-1:0]     in_fillers,
    input  wire [(WIDTH<<LANE_BITS)-1:0] in_items,

    input  wire                          out_room,
    output wire                          out_valid,
    output wire                          out_last,
    output wire [TAG_BITS-1:0]           out_tag,
    output wire [(WIDTH<<LANE_BITS)-1:0] out_items
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (BIN_BITS < 2 || BIN_BITS > WIDTH) begin : bad_bin_bits
            BIN_BITS_must_be_from_2_to_WIDTH stop ();
        end else if (STABLE != 0 && STABLE != 1) begin : bad_stable
            STABLE_must_be_0_or_1 stop ();
        end
    endgenerate

    localparam LANES      = 1 << LANE_BITS;
    localparam BEAT       = LANES * WIDTH;
    localparam PLACE_BITS = ROW_BITS + LANE_BITS;
    localparam PASSES     = BIN_BITS + STABLE;
    localparam ALONE      = 2 - PASSES % 2;
    localparam STORES     = (PASSES + ALONE) / 2;

    // A store gives up its rows so early that it reads the last a cycle before the first write of
    // the next run can come: 5 cycles through the store before it, a router's, and any exchange's.
    localparam ROUTER_CYCLES   = 2*((LANE_BITS + 1) / 2) + 2;
    localparam SCATTER_CYCLES  = 5 + ROUTER_CYCLES + LAG;
    localparam EXCHANGE_CYCLES = ROUTER_CYCLES + 3;

    // The pass that writes store `index`, counting both from 0
    function integer scattered(input integer index);
        scattered = index < ALONE ? index : 2*index - ALONE + 1;
    endfunction

    // Bit i: lane i of `items` is low in `pass`. Gray bit g is bin bit g XOR bin bit g + 1.
    function [LANES-1:0] low(input [BEAT-1:0] items, input integer pass);
        reg [BIN_BITS+1:0] bin, pair;
        integer i;
        begin
            low  = {LANES{1'b0}};
            pair = {{BIN_BITS{1'b0}}, 2'b11} << (pass + 1 - STABLE);
            for (i = 0; i < LANES; i = i + 1) begin
                bin    = {1'b0, items[i*WIDTH +: BIN_BITS], 1'b0};
                low[i] = ~^(bin & pair);
            end
        end
    endfunction

    genvar n;
    generate
        for (n = 0; n <= STORES; n = n + 1) begin : after
            // The rows that leave the nth store, and what the store that takes them says back
            wire                  valid, first, last, room;
            wire [ROW_BITS:0]     run_end, freed;
            wire [PLACE_BITS-1:0] split;
            wire [TAG_BITS-1:0]   tag;
            wire [BEAT-1:0]       items;
            wire                  reset;

            if (n == 0) begin : entry
                assign valid    = in_valid;
                assign first    = in_first;
                assign last     = in_last;
                assign run_end  = in_end;
                assign split    = {PLACE_BITS{1'b0}};
                assign tag      = in_tag;
                assign items    = in_items;
                assign reset    = rst;
                assign in_room  = room;
                assign in_freed = freed;
            end else begin : pass
                localparam PASS = scattered(n - 1);

                // Reset follows the rows from store to store, so that no net spans them all.
                reg reset_reg;

                always @(posedge clk) reset_reg <= after[n-1].reset;

                assign reset = reset_reg;

                wire                  row_valid, row_first, row_last, row_back;
                wire [ROW_BITS:0]     row_end;
                wire [PLACE_BITS-1:0] row_split;
                wire [TAG_BITS-1:0]   row_tag;
                wire [BEAT-1:0]       row_items;

                if (n <= ALONE) begin : alone
                    assign row_valid = after[n-1].valid;
                    assign row_first = after[n-1].first;
                    assign row_last  = after[n-1].last;
                    assign row_back  = 1'b0;
                    assign row_end   = after[n-1].run_end;
                    assign row_split = after[n-1].split;
                    assign row_tag   = after[n-1].tag;
                    assign row_items = after[n-1].items;
                end else begin : paired
                    // Quartus takes no hierarchical name as a function's argument.
                    wire [BEAT-1:0] stored_items = after[n-1].items;

                    <{name}>_exchange #(
                        .LANE_BITS (LANE_BITS),
                        .WIDTH     (WIDTH),
                        .TAG_BITS  (2 + ROW_BITS + PLACE_BITS + TAG_BITS)
                    ) exchange (
                        .clk       (clk),
                        .rst       (reset),
                        .in_valid  (after[n-1].valid),
                        .in_first  (after[n-1].first),
                        .in_tag    ({after[n-1].last, after[n-1].run_end, after[n-1].split, after[n-1].tag}),
                        .in_low    (low(stored_items, PASS - 1)),
                        .in_items  (stored_items),
                        .out_valid (row_valid),
                        .out_first (row_first),
                        .out_back  (row_back),
                        .out_tag   ({row_last, row_end, row_split, row_tag}),
                        .out_items (row_items)
                    );
                end

                wire                      write, written;
                wire [LANES*ROW_BITS-1:0] write_rows;
                wire [BEAT-1:0]           write_items;
                wire [ROW_BITS:0]         written_end;
                wire [PLACE_BITS-1:0]     written_split;
                wire [TAG_BITS-1:0]       written_tag;

                <{name}>_scatter #(
                    .LANE_BITS (LANE_BITS),
                    .WIDTH     (WIDTH),
                    .ROW_BITS  (ROW_BITS),
                    .TAG_BITS  (TAG_BITS)
                ) scatter (
                    .clk         (clk),
                    .rst         (reset),
                    .in_valid    (row_valid),
                    .in_first    (row_first),
                    .in_last     (row_last),
                    .in_back     (row_back),
                    .in_end      (row_end),
                    .in_split    (row_split),
                    .in_tag      (row_tag),
                    .in_low      (low(row_items, PASS) | (n == 1 ? in_fillers : {LANES{1'b0}})),
                    .in_next_low (low(row_items, scattered(n))),
                    .in_items    (row_items),
                    .write       (write),
                    .write_rows  (write_rows),
                    .write_items (write_items),
                    .out_valid   (written),
                    .out_end     (written_end),
                    .out_split   (written_split),
                    .out_tag     (written_tag)
                );

                wire              store_room;
                wire [ROW_BITS:0] store_freed;

                <{name}>_store #(
                    .BANKS      (LANES),
                    .WIDTH      (WIDTH),
                    .ROW_BITS   (ROW_BITS),
                    .TAG_BITS   (TAG_BITS + PLACE_BITS),
                    .TRIM_BITS  (n == STORES ? TRIM_BITS : 0),
                    .STYLE      (STYLE),
                    .LAG        (LAG),
                    .EARLY_ROWS (n <= ALONE ? SCATTER_CYCLES : SCATTER_CYCLES + EXCHANGE_CYCLES),
                    .IN_FLIGHT  (IN_FLIGHT)
                ) store (
                    .clk         (clk),
                    .rst         (reset),
                    .write       ({LANES{write}}),
                    .write_rows  (write_rows),
                    .write_items (write_items),
                    .in_room     (store_room),
                    .in_valid    (written),
                    .in_end      (written_end),
                    .in_tag      ({written_tag, written_split}),
                    .freed       (store_freed),
                    .next_freed  (freed),
                    .next_room   (room),
                    .out_room    (n < STORES || out_room),
                    .out_valid   (valid),
                    .out_first   (first),
                    .out_last    (last),
                    .out_end     (run_end),
                    .out_tag     ({tag, split}),
                    .out_items   (items)
                );
            end

            if (n < STORES) begin : to_the_next
                assign room  = after[n+1].pass.store_room;
                assign freed = after[n+1].pass.store_freed;
            end else begin : to_the_output
                // No store follows. Whatever this one holds would fit one like itself.
                assign room  = 1'b1;
                assign freed = after[n].pass.store_freed;

                assign out_valid = valid;
                assign out_last  = last;
                assign out_tag   = tag;
                assign out_items = items;

                wire unused = &{first, run_end, split};
            end
        end
    endgenerate

endmodule
