// One lane's counters, previews and bitmap, against a model of any one bin.
//
// The model knows nothing of the bin until its row has been cleared. The counter and the preview
// are never cleared, and start with anything in them.
module previewed #(
    // The lemmas name both
    parameter BUFFERS = 2
) (
    input  wire               clk,
    input  wire [BUFFERS-1:0] any_filling,
    input  wire               any_add,
    input  wire [1:0]         add_bin,
    input  wire [1:0]         any_step,
    input  wire [BUFFERS-1:0] any_clear,
    input  wire [1:0]         any_buffers,
    input  wire               row_addr,
    input  wire [1:0]         fetch_bin,
    input  wire               row_slot,
    input  wire               fetch_slot,

    // A row shows the wrong preview for the bin, or is saved with the wrong bit for it
    output wire [BUFFERS-1:0] bad_row,
    // A fetch does not give the count that the bin was last filled with, or zero if its slot says
    // that it is empty
    output wire [BUFFERS-1:0] bad_fetch,
    output wire [BUFFERS-1:0] bad_lemma,
    // A count too large for its preview is fetched
    output wire               see_heavy
);

    localparam COUNT_BITS = 5, PREVIEW_BITS = 2;

    (* anyconst *) reg [1:0] bin;

    wire [BUFFERS-1:0] filling, taking, readable, clear, full;

    turns #(BUFFERS, 7) shape (.clk, .any_filling, .any_clear, .filling, .taking, .readable, .clear);

    // A run is cut before a counter can wrap, and no lane adds zero.
    wire       add_valid    = any_add && |taking && !(add_bin == bin && |(full & taking));
    wire [1:0] add_step     = any_step == 0 ? 2'd1 : any_step;
    wire       row_buffer   = BUFFERS == 2 && any_buffers[0];
    wire       fetch_buffer = BUFFERS == 2 && any_buffers[1];

    wire [2*PREVIEW_BITS-1:0] row_previews;
    wire [COUNT_BITS-1:0]     fetch_count;

    dialsort_previewed #(
        .BUFFERS(BUFFERS), .BINS(4), .COLUMN_BITS(1), .DEPTH(2), .COUNT_BITS(COUNT_BITS),
        .STEP_BITS(2), .PREVIEW_BITS(PREVIEW_BITS), .SLOT_BITS(1)
    ) dut (.row_clear(clear), .*);

    function [PREVIEW_BITS-1:0] preview(input [COUNT_BITS-1:0] count);
        preview = count > 3 ? 3 : count;
    endfunction

    (* hierconn *) wire [4*BUFFERS*PREVIEW_BITS-1:0] \dut.previews.contents ;
    (* hierconn *) wire [3:0]                        \dut.bitmap.buffers.buffer[0].plain.ram.contents ;
    (* hierconn *) wire [3:0]                        \dut.bitmap.buffers.buffer[1].plain.ram.contents ;
    (* hierconn *) wire [4*COUNT_BITS-1:0]           \dut.counters.buffers.buffer[0].plain.ram.contents ;
    (* hierconn *) wire [4*COUNT_BITS-1:0]           \dut.counters.buffers.buffer[1].plain.ram.contents ;

    wire [7:0] bitmaps =
        {\dut.bitmap.buffers.buffer[1].plain.ram.contents , \dut.bitmap.buffers.buffer[0].plain.ram.contents };
    wire [8*COUNT_BITS-1:0] counters =
        {\dut.counters.buffers.buffer[1].plain.ram.contents , \dut.counters.buffers.buffer[0].plain.ram.contents };

    wire [BUFFERS-1:0] heavy;
    assign see_heavy = |heavy;

    // The slots are a plain RAM. The splitter never fetches from the one that is being saved to.
    (* hierconn *) wire [3:0] \dut.slots.contents ;

    wire       saving_slot, saved_slot, asked_slot, was_vacant, collided;
    wire [3:0] slots = \dut.slots.contents ;

    past #(2, 1) slot_regs (clk, {row_slot, fetch_slot}, {saving_slot, asked_slot});
    past #(1, 1) saving    (clk, saving_slot, saved_slot);
    past #(2, 3) telling   (clk, {slots[{asked_slot, bin[0]}], asked_slot == saving_slot}, {was_vacant, collided});

    genvar b;
    for (b = 0; b < BUFFERS; b = b + 1) begin : buffer
        reg [COUNT_BITS-1:0] count;           // kept through a clear, as the hardware keeps it
        reg                  known    = 1'b0;
        reg                  occupied = 1'b0;
        reg                  counted  = 1'b0;
        reg [2:0]            clears   = 0;

        wire added   = taking[b] && add_valid && add_bin == bin;
        wire cleared = clear[b] && row_addr == bin[1];
        wire read    = known && readable[b] && row_buffer == b && row_addr == bin[1] && ~|clears;
        wire fetch   = counted && readable[b] && fetch_buffer == b && fetch_bin == bin;

        assign full[b] = occupied && count > 28;

        always @(posedge clk) begin
            if (added && known) {counted, occupied, count} <= {2'b11, (occupied ? count : 5'd0) + add_step};
            if (cleared) {known, occupied} <= 2'b10;
            clears <= {clears, cleared};
        end

        wire                  row_due, fetch_due, bit_due, counter_due, preview_due, row_bit, bit_then;
        wire [COUNT_BITS-1:0] row_count, fetched, in_counter, in_preview;

        past #(2 + COUNT_BITS, 4) rows     (clk, {read, occupied, count}, {row_due, row_bit, row_count});
        past #(1 + COUNT_BITS, 4) fetches  (clk, {fetch, count}, {fetch_due, fetched});
        past #(2, 3)              marks    (clk, {known, occupied}, {bit_due, bit_then});
        past #(1 + COUNT_BITS, 6) sums     (clk, {counted, count}, {counter_due, in_counter});
        past #(1 + COUNT_BITS, 7) previews (clk, {counted, count}, {preview_due, in_preview});

        assign bad_row[b] = row_due && (slots[{saved_slot, bin[0]}] == row_bit ||
            row_previews[bin[0]*PREVIEW_BITS +: PREVIEW_BITS] != (row_bit ? preview(row_count) : 0));
        assign bad_fetch[b] = fetch_due && !collided && fetch_count != (was_vacant ? 0 : fetched);
        assign heavy[b]     = fetch_due && !collided && fetch_count > 3;

        wire [2:0] word = (bin[1]*BUFFERS + b)*2 + bin[0];

        assign bad_lemma[b] = (occupied && !counted) || (counted && !known) ||
            (bit_due && bitmaps[4*b + bin] != bit_then) ||
            (counter_due && counters[(4*b + bin)*COUNT_BITS +: COUNT_BITS] != in_counter) ||
            (preview_due && \dut.previews.contents [word*PREVIEW_BITS +: PREVIEW_BITS] != preview(in_preview));
    end

endmodule
