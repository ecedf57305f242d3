// Run: decides whether a start may go ahead, and keeps what went wrong.
//
// Each start gets one finish. A run that is refused, or has no keys, finishes with no launch.
//
// Latency: 2 cycles from start to launch.
module <{name}>_kernel_run #(
    // The most keys that come out of the core as one sorted run
    parameter [31:0] MAX_KEYS  = 32'd4294967280,
    // A beat has 2^BYTE_BITS bytes
    parameter        BYTE_BITS = 5,
    // 1 if writes start before all is read, so that an error of each kind can come in one cycle
    parameter        OVERLAPS  = 0
) (
    input  wire                 clk,
    input  wire                 rst,

    input  wire                 start,
    input  wire [BYTE_BITS-1:0] source,
    input  wire [BYTE_BITS-1:0] destination,
    input  wire [31:0]          key_count,
    output reg                  launch,
    output reg                  finish,

    input  wire                 bad_read,
    input  wire                 bad_write,
    input  wire                 stored,

    // From the cycle after the cause until the next start
    output reg                  too_long,
    output reg                  misaligned,
    output reg                  read_error,
    output reg                  write_error,
    output reg  [31:0]          bus_errors,
    // Nothing of this run may be written
    output wire                 discard
);

    reg start_s1, empty_s1;

    wire refused = too_long || misaligned;

    assign discard = refused || read_error;

    always @(posedge clk) begin
        start_s1 <= start;
        empty_s1 <= key_count == 32'd0;
        launch   <= start_s1 && !(refused || empty_s1);
        finish   <= start_s1 ? refused || empty_s1 : stored;

        if (start) begin
            // The extra bit keeps this a comparison when MAX_KEYS is all ones.
            too_long   <= {1'b0, key_count} > {1'b0, MAX_KEYS};
            misaligned <= |{source, destination};
        end

        if (bad_read)              read_error  <= 1'b1;
        if (bad_write)             write_error <= 1'b1;
        if (bad_read || bad_write) bus_errors  <= bus_errors + (OVERLAPS != 0 && bad_read && bad_write ? 32'd2 : 32'd1);
        if (start || rst) begin
            read_error  <= 1'b0;
            write_error <= 1'b0;
            bus_errors  <= 32'd0;
        end

        if (rst) begin
            start_s1   <= 1'b0;
            launch     <= 1'b0;
            finish     <= 1'b0;
            too_long   <= 1'b0;
            misaligned <= 1'b0;
        end
    end

endmodule
