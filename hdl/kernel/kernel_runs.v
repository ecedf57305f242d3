// Run: decides whether a start may go ahead on every channel, and keeps what went wrong on any.
//
// Each start gets one finish. A run that is refused, or has no keys, finishes with no launch.
//
// Latency: the adder tree's and 2 cycles, from start to launch.
module <{name}>_kernel_run #(
    // Channels that read, at least 2
    parameter        CHANNELS  = 4,
    // Channels that write
    parameter        WRITERS   = 4,
    // The most keys that a channel's core counts as one run
    parameter [31:0] MAX_KEYS  = 32'd4294967280,
    // A beat has 2^BYTE_BITS bytes
    parameter        BYTE_BITS = 5
) (
    input  wire                                      clk,
    input  wire                                      rst,

    input  wire                                      start,
    // The low bits of every address that the run uses
    input  wire [(CHANNELS+WRITERS)*BYTE_BITS-1:0]   offsets,
    input  wire [32*CHANNELS-1:0]                    key_counts,
    // `total` is the run's keys in the cycle of `counted`
    output wire                                      counted,
    output wire [31:0]                               total,
    output reg                                       launch,
    output reg                                       finish,

    input  wire [CHANNELS-1:0]                       bad_read,
    input  wire [WRITERS-1:0]                        bad_write,
    input  wire [WRITERS-1:0]                        stored,

    // From soon after the cause until the next start
    output reg                                       too_long,
    output reg                                       misaligned,
    output reg                                       read_error,
    output reg                                       write_error,
    output reg  [31:0]                               bus_errors,
    // Nothing of this run may be written
    output reg                                       discard
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (CHANNELS < 2 || WRITERS < 1 || WRITERS > CHANNELS) begin : bad_channels
            CHANNELS_must_be_at_least_2_and_WRITERS stop ();
        end
    endgenerate

    localparam CYCLES = $clog2(CHANNELS);

    // ---- The start ----

    wire [CYCLES-1:0] carries;

    <{name}>_tree #(
        .INPUTS   (CHANNELS),
        .IN_BITS  (32),
        .OUT_BITS (32 + CYCLES),
        .ADD      (1)
    ) key_sum (
        .clk      (clk),
        .in_data  (key_counts),
        .out_data ({carries, total})
    );

    reg [CYCLES:0]     started_reg;  // bit n: the start was n + 1 cycles ago
    reg [CHANNELS-1:0] over_reg;
    reg                skewed_reg, empty_reg;

    assign counted = started_reg[CYCLES-1];

    wire idle = too_long || misaligned || empty_reg;

    // ---- Errors, and the end. Nothing is written until all is read, so a channel has one kind. ----

    reg  [CHANNELS-1:0] errors_s1;
    wire [CYCLES:0]     errors;
    reg  [WRITERS-1:0]  stored_reg;
    reg  [CYCLES:0]     ended_reg;  // lets the last error be counted first

    <{name}>_tree #(
        .INPUTS   (CHANNELS),
        .IN_BITS  (1),
        .OUT_BITS (CYCLES + 1),
        .ADD      (1)
    ) error_sum (
        .clk      (clk),
        .in_data  (errors_s1),
        .out_data (errors)
    );

    // The tree has no reset, so what it gives counts only from a launch.
    reg running_reg;

    always @(posedge clk) begin : decide
        integer c;

        started_reg <= {started_reg[CYCLES-1:0], start};
        if (start) begin
            // The extra bit keeps this a comparison when MAX_KEYS is all ones.
            for (c = 0; c < CHANNELS; c = c + 1) over_reg[c] <= {1'b0, key_counts[32*c +: 32]} > {1'b0, MAX_KEYS};
            skewed_reg <= |offsets;
        end
        if (counted) begin
            too_long   <= |{over_reg, carries};
            misaligned <= skewed_reg;
            empty_reg  <= ~|total;
        end

        launch      <= started_reg[CYCLES] && !idle;
        finish      <= started_reg[CYCLES] ? idle : ended_reg[CYCLES];
        running_reg <= launch || (running_reg && !finish);
        discard     <= too_long || misaligned || read_error;

        errors_s1  <= bad_read | {{(CHANNELS-WRITERS){1'b0}}, bad_write};
        stored_reg <= &stored_reg ? {WRITERS{1'b0}} : stored_reg | stored;
        ended_reg  <= {ended_reg[CYCLES-1:0], &stored_reg};

        if (|bad_read)   read_error  <= 1'b1;
        if (|bad_write)  write_error <= 1'b1;
        if (running_reg) bus_errors  <= bus_errors + {{(31-CYCLES){1'b0}}, errors};
        if (start || rst) begin
            too_long    <= 1'b0;
            misaligned  <= 1'b0;
            read_error  <= 1'b0;
            write_error <= 1'b0;
            discard     <= 1'b0;
            bus_errors  <= 32'd0;
        end

        if (rst) begin
            started_reg <= {(CYCLES+1){1'b0}};
            ended_reg   <= {(CYCLES+1){1'b0}};
            launch      <= 1'b0;
            finish      <= 1'b0;
            running_reg <= 1'b0;
            stored_reg  <= {WRITERS{1'b0}};
        end
    end

endmodule
