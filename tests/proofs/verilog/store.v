// The counters, or the bitmap, against a model of any one address that is updated at once.
//
// The model knows nothing of a word until it has been cleared.
module store #(
    // 1 for the bitmap, whose operand is a bit's index; 0 for the counters, where it is a step
    parameter BITMAP       = 0,
    parameter BUFFERS      = 2,
    parameter ADDR_BITS    = 2,
    parameter WIDTH        = 8,
    parameter OPERAND_BITS = 2
) (
    input  wire                    clk,
    input  wire [BUFFERS-1:0]      any_filling,
    input  wire                    any_update,
    input  wire [ADDR_BITS-1:0]    update_addr,
    input  wire [OPERAND_BITS-1:0] operand,
    input  wire [BUFFERS-1:0]      any_clear,
    input  wire                    any_buffer,
    input  wire [ADDR_BITS-1:0]    scan_addr,

    // The RAM's word is not the model's, once the write is due
    output wire [BUFFERS-1:0]      bad_stored,
    output wire [BUFFERS-1:0]      bad_scan,
    // A scan reads a word after updates to it in five cycles running
    output wire                    see_burst,
    // One address is updated in one buffer, and in the next cycle in the other
    output wire                    see_switch
);

    localparam DEPTH = 1 << ADDR_BITS;
    // Cycles from an address to its write, and to its scanned word
    localparam WRITE = BITMAP ? 3 : 5;
    localparam READ  = BITMAP ? 2 : 4;

    wire [BUFFERS-1:0] filling, taking, readable, clear;
    wire               update      = any_update && |taking;
    wire               scan_buffer = BUFFERS == 2 && any_buffer;

    turns #(BUFFERS, WRITE) shape (.clk, .any_filling, .any_clear, .filling, .taking, .readable, .clear);

    wire [BUFFERS*WIDTH-1:0] scanned;

    if (BITMAP) begin : dut
        dialsort_bitmap #(.BUFFERS(BUFFERS), .DEPTH(DEPTH), .INDEX_BITS(OPERAND_BITS)) it (
            .clk, .filling, .mark_valid(update), .mark_addr(update_addr), .mark_index(operand),
            .scan_clear(clear), .scan_addr, .scan_words(scanned));
    end else begin : dut
        wire [WIDTH-1:0] scan_count;
        assign scanned = {BUFFERS{scan_count}};

        dialsort_counters #(.BUFFERS(BUFFERS), .DEPTH(DEPTH), .COUNT_BITS(WIDTH), .STEP_BITS(OPERAND_BITS)) it (
            .clk, .filling, .add_valid(update), .add_addr(update_addr), .add_step(operand),
            .add_first(1'b0), .scan_skip(1'b0), .scan_clear(clear), .scan_buffer, .scan_addr, .scan_count);
    end

    (* anyconst *) reg [ADDR_BITS-1:0] addr;

    wire [BUFFERS-1:0] bursts, updated, just_updated;
    assign see_burst  = |bursts;
    assign see_switch = updated[0] && just_updated[BUFFERS-1];

    genvar b;
    for (b = 0; b < BUFFERS; b = b + 1) begin : \dut.it.buffers.buffer
        (* hierconn *) wire [DEPTH*WIDTH-1:0] \plain.ram.contents ;

        reg [WIDTH-1:0] word;
        reg             known   = 1'b0;
        reg [WRITE-2:0] clears  = 0;
        reg [4:0]       updates = 0;
        reg             burst   = 1'b0;

        wire cleared = clear[b] && scan_addr == addr;
        // The scanner never reads an address that it has just cleared.
        wire read = known && readable[b] && scan_buffer == b && scan_addr == addr && ~|clears;

        assign updated[b]      = taking[b] && update && update_addr == addr;
        assign just_updated[b] = updates[0];

        always @(posedge clk) begin
            if (updated[b]) word <= BITMAP ? word | 1'b1 << operand : word + operand;
            if (cleared) {known, word} <= {1'b1, {WIDTH{1'b0}}};
            clears  <= {clears, cleared};
            updates <= {updates, updated[b]};
            if (known && &updates) burst <= 1'b1;
        end

        wire             write_due, read_due;
        wire [WIDTH-1:0] write_word, read_word;

        past #(1 + WIDTH, WRITE) writing (clk, {known, word}, {write_due, write_word});
        past #(1 + WIDTH, READ)  reading (clk, {read, word}, {read_due, read_word});

        assign bad_stored[b] = write_due && \plain.ram.contents [addr*WIDTH +: WIDTH] != write_word;
        assign bad_scan[b]   = read_due && scanned[b*WIDTH +: WIDTH] != read_word;
        assign bursts[b]     = burst && read_due && read_word != 0;
    end

endmodule
