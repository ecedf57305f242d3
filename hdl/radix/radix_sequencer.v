// Sequencer: takes a run through its passes, and says which buffer each reads and writes.
//
// One pass counts every digit. Then each digit, lowest first, has its counts made into offsets,
// and takes a pass unless every key shares it. The passes write the destination and the scratch
// buffer in turn, and the first is chosen so that the last writes the destination. In place, the
// first must write the scratch buffer, so an odd number of them is followed by a copy: a pass in
// which every digit is 0.
//
// After a bus error the pass ends, and no other starts. The counters are still emptied.
//
// Latency: 4 cycles from `loaded` to read_launch.
module <{name}>_radix_sequencer #(
    // Digits of a key
    parameter DIGITS    = 4,
    // 1 if the source has keys alone, so that it is never the result as it stands
    parameter ARGSORT   = 0,
    // A beat has 2^BYTE_BITS bytes
    parameter BYTE_BITS = 6
) (
    input  wire                clk,
    input  wire                rst,
    input  wire                mute,

    // start samples the arguments. launch comes 2 cycles later, if the run may go ahead.
    input  wire                start,
    input  wire [63:BYTE_BITS] source,
    input  wire [63:BYTE_BITS] destination,
    input  wire [63:BYTE_BITS] scratch,
    input  wire [31:0]         key_count,
    input  wire                launch,
    input  wire                read_failed,
    input  wire                write_failed,
    output reg                 done,
    // Both are 0 until a good run is done
    output reg  [31:0]         written,
    output reg  [31:0]         dropped,

    // Each digit's counter: its TREADY, and the TVALID and TLAST of its pairs
    input  wire [DIGITS-1:0]   counter_ready,
    input  wire [DIGITS-1:0]   pair_valid,
    input  wire [DIGITS-1:0]   pair_last,
    output wire                counting,

    // The digit in hand, one-hot, or none for a copy. load is high as it changes.
    output reg  [DIGITS-1:0]   digit,
    output reg                 load,
    input  wire                loaded,
    input  wire [31:0]         total,

    // What a pass reads. These settle 3 cycles or more before read_start.
    output reg  [63:BYTE_BITS] read_base,
    output reg  [31:0]         read_count,
    output reg                 from_source,
    output reg                 read_start,
    output reg                 read_launch,

    // What it writes. `halt` holds the way to memory in reset between passes.
    output reg  [63:BYTE_BITS] write_base,
    output reg  [31:0]         write_slots,
    output reg                 halt,
    input  wire                stored
);

    localparam [2:0] IDLE   = 3'd0;
    localparam [2:0] WAIT   = 3'd1;  // for the counters, which clear their bins after a reset
    localparam [2:0] COUNT  = 3'd2;
    localparam [2:0] LOAD   = 3'd3;
    localparam [2:0] DECIDE = 3'd4;
    localparam [2:0] PASS   = 3'd5;
    localparam [2:0] NEXT   = 3'd6;

    localparam [DIGITS-1:0] LOWEST = 1;

    reg [2:0]          state_reg;
    reg [63:BYTE_BITS] destination_reg, scratch_reg;
    reg                in_place_reg;
    reg [DIGITS-1:0]   varies_reg;      // keys differ in this digit
    reg                to_scratch_reg;  // the next pass writes there
    reg [31:0]         kept_reg;        // records in range
    reg                as_given_reg;    // with no pass, the destination holds the result
    reg                read_s1;

    // A counter that has one pair, or none, raises TLAST with its first beat.
    wire [DIGITS-1:0] varies = ~pair_last;

    // Its top bit says that the digit in hand is the last.
    wire [DIGITS:0] digit_next = {digit, 1'b0};

    wire failed  = read_failed || write_failed;
    wire copying = ~|digit;
    wire wanted  = !failed && (copying || |(digit & varies_reg));
    wire placed  = from_source ? as_given_reg : to_scratch_reg;
    wire ending  = (copying || digit_next[DIGITS]) && (placed || failed);

    assign counting = state_reg == COUNT;

    always @(posedge clk) begin
        done        <= 1'b0;
        load        <= 1'b0;
        read_start  <= 1'b0;
        read_s1     <= read_start;
        read_launch <= read_s1;

        case (state_reg)
            IDLE: if (launch) state_reg <= WAIT;
            WAIT: if (&counter_ready) begin
                state_reg  <= COUNT;
                read_start <= 1'b1;
            end
            COUNT: if (&pair_valid) begin
                state_reg      <= LOAD;
                varies_reg     <= varies;
                to_scratch_reg <= in_place_reg || (|varies && ~^varies);
                digit          <= LOWEST;
                load           <= 1'b1;
            end
            LOAD: if (loaded) state_reg <= DECIDE;
            DECIDE: begin
                state_reg  <= wanted ? PASS : NEXT;
                read_start <= wanted;
                halt       <= !wanted;
            end
            PASS: if (stored) begin
                state_reg      <= NEXT;
                halt           <= 1'b1;
                to_scratch_reg <= !to_scratch_reg;
            end
            NEXT: begin
                state_reg <= ending ? IDLE : LOAD;
                digit     <= digit_next[DIGITS-1:0];
                load      <= !ending;
                done      <= ending;
            end
            default: state_reg <= IDLE;
        endcase

        if (rst) begin
            state_reg   <= IDLE;
            digit       <= {DIGITS{1'b0}};
            done        <= 1'b0;
            load        <= 1'b0;
            read_start  <= 1'b0;
            read_s1     <= 1'b0;
            read_launch <= 1'b0;
        end
        if (mute) halt <= 1'b1;
    end

    // ---- Buffers and counts ----

    always @(posedge clk) begin
        write_base   <= to_scratch_reg ? scratch_reg : destination_reg;
        in_place_reg <= read_base == destination_reg;
        as_given_reg <= ~|kept_reg || (ARGSORT == 0 && in_place_reg && kept_reg == write_slots);

        if (loaded && digit[0]) kept_reg <= total;

        if (stored && !halt) begin
            read_base   <= write_base;
            read_count  <= kept_reg;
            from_source <= 1'b0;
        end
        if (start) begin
            read_base       <= source;
            read_count      <= key_count;
            from_source     <= 1'b1;
            destination_reg <= destination;
            scratch_reg     <= scratch;
            write_slots     <= key_count;
        end

        if (done && !failed) begin
            written <= kept_reg;
            dropped <= write_slots - kept_reg;
        end
        if (start || rst) begin
            written <= 32'd0;
            dropped <= 32'd0;
        end
    end

endmodule
