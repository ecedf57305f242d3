// Gate: the input's handshake. It says where each run ends, and keeps the run's flags until the
// reader has sent them.
//
// A run that has ended holds a buffer until it has been read. s_tready falls after the last beat of
// the run that takes the last buffer. So the list is free for every run that comes in, and nothing
// behind the feeder has to wait.
//
// Latency: 2 cycles from a beat to out_beat, as for its bins.
module <{name}>_gate #(
    // Runs that may have ended and not been read: 1 or 2
    parameter BUFFERS   = 1,
    // Bits that number the beats of a run; 0 if no frame is too long for one
    parameter BEAT_BITS = 12,
    // The last beat that a run may have, counted from 0
    parameter [63:0] LAST_BEAT = 64'd4095
) (
    input  wire       clk,
    input  wire       rst,
    // Holds s_tready low, from the first cycle of reset
    input  wire       mute,

    input  wire       s_tvalid,
    output reg        s_tready,
    input  wire       s_tlast,
    output wire       accept,

    // The lanes move on in this cycle; they will in the next
    input  wire       advance,
    input  wire       advance_next,
    // The lanes' bins are those of a beat; it is the last of its run
    output reg        out_beat,
    output reg        out_last,
    // From the lanes, a cycle after the bins
    input  wire       in_dropped,

    // {more, dropped} of the oldest run that holds a buffer; that run has been read
    output wire [1:0] out_user,
    input  wire       freed
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (BUFFERS < 1 || BUFFERS > 2) begin : bad_buffers
            BUFFERS_must_be_1_or_2 stop ();
        end else if (BEAT_BITS > 0 && (LAST_BEAT == 0 || {1'b0, LAST_BEAT} >> BEAT_BITS != 0)) begin : bad_last_beat
            LAST_BEAT_must_be_above_0_and_fit_BEAT_BITS stop ();
        end
    endgenerate

    // ---- Where a run ends ----

    wire full;  // the run has room for one more beat, and no other

    assign accept = s_tvalid && s_tready;

    wire ends = accept && (s_tlast || full);

    generate
        if (BEAT_BITS == 0) begin : never_cut
            assign full = 1'b0;
        end else begin : cut
            localparam [63:0] BEFORE_LAST = LAST_BEAT - 64'd1;

            reg [BEAT_BITS-1:0] beats_reg;
            reg                 full_reg;

            always @(posedge clk) begin
                if (accept) begin
                    beats_reg <= beats_reg + 1'b1;
                    full_reg  <= beats_reg == BEFORE_LAST[BEAT_BITS-1:0];
                end
                if (ends || rst) begin
                    beats_reg <= {BEAT_BITS{1'b0}};
                    full_reg  <= 1'b0;
                end
            end

            assign full = full_reg;
        end
    endgenerate

    // ---- Buffers ----

    // At least one buffer is held; both are
    reg  one_reg, two_reg;
    wire one_next = ends || two_reg || (one_reg && !freed);
    wire two_next = BUFFERS == 2 && !freed && (two_reg || (one_reg && ends));

    always @(posedge clk) begin
        one_reg  <= one_next;
        two_reg  <= two_next;
        s_tready <= advance_next && !(BUFFERS == 2 ? two_next : one_next);

        if (rst) begin
            one_reg <= 1'b0;
            two_reg <= 1'b0;
        end
        if (mute) s_tready <= 1'b0;
    end

    // ---- Flags ----

    reg       beat_s1, last_s1, last_s3, more_s1, more_s2, more_s3;
    reg       dropped_reg;        // by this run so far
    reg [1:0] even_reg, odd_reg;  // the flags of runs in turn; one buffer needs only the first
    reg       write_odd_reg, read_odd_reg;

    wire dropped = dropped_reg || in_dropped;

    always @(posedge clk) begin
        if (advance) begin
            beat_s1     <= accept;
            last_s1     <= ends;
            more_s1     <= full && !s_tlast;

            last_s3     <= out_last;
            more_s3     <= more_s2;
            dropped_reg <= dropped && !last_s3;
        end
        if (advance && last_s3) begin
            if (write_odd_reg) odd_reg  <= {more_s3, dropped};
            else               even_reg <= {more_s3, dropped};
            write_odd_reg <= BUFFERS == 2 && !write_odd_reg;
        end
        if (freed) read_odd_reg <= BUFFERS == 2 && !read_odd_reg;

        if (rst) begin
            dropped_reg   <= 1'b0;
            write_odd_reg <= 1'b0;
            read_odd_reg  <= 1'b0;
        end
    end

    // Kept apart from the stages on each side. Yosys up to 0.67 joins three registers in a row into
    // one of AMD's shift registers, and loses their enable.
    (* keep *) always @(posedge clk) begin
        if (advance) begin
            out_beat <= beat_s1;
            out_last <= last_s1;
            more_s2  <= more_s1;
        end
    end

    assign out_user = read_odd_reg ? odd_reg : even_reg;

endmodule
