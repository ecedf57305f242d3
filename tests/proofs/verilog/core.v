// A whole core with unsigned 8-bit slots and `--output keys`, against the contract of its ports.
//
// Every register and RAM word starts with any value, and reset lasts one cycle. A later or longer
// reset is one more such start. The keys, TKEEP and the sink are always free.
module core #(
    parameter LANES        = 2,
    parameter UNIVERSE     = 4,
    parameter BUFFERS      = 2,
    parameter RUN_BEATS    = 127,
    // Cycles from the end of reset to s_tready
    parameter RESET_CYCLES = 20,
    // Most cycles without a beat on offer while a finished run is inside
    parameter PATIENCE     = 40,
    // If 0, the source is free too, and may even break AXI4-Stream. Otherwise it sends two frames
    // of this many beats as soon as it can, which lets a bounded proof go deeper.
    parameter FRAME_BEATS  = 0
) (
    input  wire               clk,
    input  wire [LANES*8-1:0] s_tdata,
    input  wire [LANES-1:0]   s_tkeep,
    input  wire               any_tvalid,
    input  wire               any_tlast,
    input  wire               m_tready,

    // TVALID is high after reset, or a beat changed or was withdrawn before it was taken
    output wire               bad_handshake,
    // Control did not end a run at TLAST, or at the last beat that a counter can hold
    output wire               bad_run_length,
    // The control module's count of beats is not this one's
    output wire               bad_run_lemma,

    // A key is below the one before it in its run, or outside the universe
    output wire               bad_order,
    // A beat is not full and not the last, has a gap, or is empty in a run that has keys
    output wire               bad_packing,
    // A run gave the watched key more or less often than it took it, or came from nowhere
    output wire               bad_count,
    output wire               bad_flags,
    // A buffer went to the lanes with a counter or a bit of its occupancy map not zero
    output wire               bad_leftover,
    // The sink waited too long, or the input did not open RESET_CYCLES after reset
    output wire               bad_stall,

    output wire               see_long_run,
    output wire               see_back_pressure,
    output wire               see_second_run,
    output wire               see_empty_run,
    output wire               see_dropped,
    output wire               see_buffer_reused
);

    reg       aresetn = 1'b0;
    reg [7:0] cycle   = 0;  // stops at its largest value

    always @(posedge clk) begin
        aresetn <= 1'b1;
        if (~&cycle) cycle <= cycle + 1'b1;
    end

    wire               s_tvalid, s_tready, s_tlast, m_tvalid, m_tlast;
    wire [LANES*8-1:0] m_tdata;
    wire [LANES-1:0]   m_tkeep;
    wire [1:0]         m_tuser;

    dialsort dut (
        .aclk          (clk),
        .aresetn       (aresetn),
        .s_axis_tdata  (s_tdata),
        .s_axis_tkeep  (s_tkeep),
        .s_axis_tvalid (s_tvalid),
        .s_axis_tready (s_tready),
        .s_axis_tlast  (s_tlast),
        .m_axis_tdata  (m_tdata),
        .m_axis_tkeep  (m_tkeep),
        .m_axis_tvalid (m_tvalid),
        .m_axis_tready (m_tready),
        .m_axis_tlast  (m_tlast),
        .m_axis_tuser  (m_tuser)
    );

    wire offered  = aresetn && m_tvalid;
    wire beat_in  = aresetn && s_tvalid && s_tready;
    wire beat_out = offered && m_tready;

    // ---- Handshakes ----

    localparam BEAT_BITS = LANES*9 + 3;

    wire [BEAT_BITS-1:0] beat = {m_tdata, m_tkeep, m_tlast, m_tuser};
    wire [BEAT_BITS-1:0] last_beat;
    wire                 was_reset, was_held;

    past #(BEAT_BITS + 2, 1) last_cycle (
        clk, {beat, !aresetn, offered && !m_tready}, {last_beat, was_reset, was_held});

    assign bad_handshake = (was_reset && (m_tvalid || s_tready)) ||
                           (was_held && (!m_tvalid || beat != last_beat));

    // ---- Runs ----

    reg  [7:0] beats = 0;
    wire       end_in  = beat_in && (s_tlast || beats == RUN_BEATS - 1);
    wire       end_out = beat_out && m_tlast;

    always @(posedge clk) begin
        if (beat_in) beats <= end_in ? 8'd0 : beats + 1'b1;
    end

    (* hierconn *) wire                         \dut.control.clearing , \dut.control.run_end ;
    (* hierconn *) wire                         \dut.control.cutter.limit_reg , \dut.control.wipe , \dut.control.recovering ;
    (* hierconn *) wire [3:0]                   \dut.control.recover_delay.stages.stages_reg ;
    (* hierconn *) wire [$clog2(RUN_BEATS)-1:0] \dut.control.cutter.beats_reg ;

    assign bad_run_length = aresetn && \dut.control.run_end != end_in;
    assign bad_run_lemma  = !aresetn ? beats != 0 : \dut.control.clearing ? beats != 0 || s_tready :
        beats >= RUN_BEATS || \dut.control.cutter.beats_reg != beats ||
        \dut.control.cutter.limit_reg != (beats == RUN_BEATS - 1) || \dut.control.wipe || \dut.control.recovering ||
        \dut.control.recover_delay.stages.stages_reg != 0;

    // ---- Order and packing ----

    reg [7:0] floor   = 0;     // the last key out in this run
    reg       started = 1'b0;  // this run has given a beat
    reg [7:0] previous;
    reg       disorder;

    always @* begin : order
        integer i;
        previous = floor;
        disorder = 1'b0;
        for (i = 0; i < LANES; i = i + 1) begin
            if (m_tkeep[i]) begin
                if (m_tdata[i*8 +: 8] < previous || m_tdata[i*8 +: 8] >= UNIVERSE) disorder = 1'b1;
                previous = m_tdata[i*8 +: 8];
            end
        end
    end

    always @(posedge clk) begin
        if (beat_out) begin
            floor   <= m_tlast ? 8'd0 : previous;
            started <= !m_tlast;
        end
    end

    wire gap = |((m_tkeep >> 1) & ~m_tkeep);

    assign bad_order   = offered && disorder;
    assign bad_packing = offered && (m_tlast ? gap || (started && ~|m_tkeep) : ~&m_tkeep);

    // ---- Any one key, in any one run ----

    (* anyconst *) reg [$clog2(UNIVERSE)-1:0] key;
    (* anyconst *) reg [3:0]                  run;

    // Four bits tell apart more runs than a bounded proof has time for.
    reg [3:0] runs_in = 0, runs_out = 0;
    reg [7:0] keys_in = 0, keys_out = 0;
    reg [1:0] flags   = 0;
    reg [7:0] keys_in_next, keys_out_next;
    reg       outside;

    always @* begin : count
        integer i;
        keys_in_next  = keys_in;
        keys_out_next = keys_out;
        outside       = 1'b0;
        for (i = 0; i < LANES; i = i + 1) begin
            keys_in_next  = keys_in_next + (s_tkeep[i] && s_tdata[i*8 +: 8] == key && key < UNIVERSE);
            keys_out_next = keys_out_next + (m_tkeep[i] && m_tdata[i*8 +: 8] == key);
            if (s_tkeep[i] && s_tdata[i*8 +: 8] >= UNIVERSE) outside = 1'b1;
        end
    end

    always @(posedge clk) begin
        if (end_in)  runs_in  <= runs_in + 1'b1;
        if (end_out) runs_out <= runs_out + 1'b1;
        if (beat_in && runs_in == run) begin
            keys_in <= keys_in_next;
            flags   <= {!s_tlast, flags[0] || outside};
        end
        if (beat_out && runs_out == run) keys_out <= keys_out_next;
    end

    assign s_tvalid = FRAME_BEATS == 0 ? any_tvalid : runs_in < 2;
    assign s_tlast  = FRAME_BEATS == 0 ? any_tlast : beats == FRAME_BEATS - 1;

    wire owed    = runs_in != runs_out;
    wire closing = offered && m_tlast && runs_out == run;

    assign bad_count = (offered && !owed) || (closing && keys_out_next != keys_in);
    assign bad_flags = closing && m_tuser != flags;

    // ---- Buffers ----

    // Declares `occupied`, whose bit b is the OR of all that buffer b stores.
    `include "occupied.vh"

    (* hierconn *) wire [BUFFERS-1:0] \dut.filling ;

    reg  [BUFFERS-1:0] was_filling = {BUFFERS{1'b1}};
    reg  [BUFFERS-1:0] used        = 0;
    wire [BUFFERS-1:0] handed;

    // The first addition reads its word two cycles after `filling` rises.
    past #(BUFFERS, 2) handing (clk, aresetn ? \dut.filling & ~was_filling : {BUFFERS{1'b0}}, handed);

    always @(posedge clk) begin
        was_filling <= \dut.filling ;
        if (aresetn) used <= used | (\dut.filling & occupied);
    end

    assign bad_leftover = |(handed & occupied);

    // ---- Progress ----

    reg [7:0] waited = 0;

    always @(posedge clk) waited <= !owed || offered ? 8'd0 : waited + 1'b1;

    assign bad_stall = waited > PATIENCE ||
        (aresetn && cycle <= RESET_CYCLES + 1 && s_tready != (cycle == RESET_CYCLES + 1));

    // ---- Traffic that the depth must allow ----

    reg gave_keys = 1'b0;  // the last run out had some

    always @(posedge clk) if (end_out) gave_keys <= |m_tkeep;

    assign see_long_run      = end_out && closing && started && keys_out_next > LANES;
    assign see_back_pressure = end_out && started && was_held;
    assign see_second_run    = end_out && gave_keys && |m_tkeep;
    assign see_empty_run     = end_out && ~|m_tkeep;
    assign see_dropped       = end_out && m_tuser[0] && |m_tkeep;
    assign see_buffer_reused = |(handed & used);

endmodule
