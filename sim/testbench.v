// Self-checking testbench of <{name}>. It needs nothing but the RTL and a simulator.
//
// The vectors are played three times: cut short by a reset, at full rate, and with random idles
// and back-pressure. Empty lanes carry X. The last line printed starts with PASS or FAIL, and a
// failure ends in $fatal. The expected beats come from dialsort's software sorter.
module <{name}>_tb;

    localparam IN_BYTES  = <{vectors.in_bytes}>;
    localparam OUT_BYTES = <{vectors.out_bytes}>;
    localparam IN_BEATS  = <{vectors.inputs | length}>;
    localparam OUT_BEATS = <{vectors.outputs | length}>;
    // Longer than the core may ever keep both streams waiting
    localparam PATIENCE  = <{vectors.patience}>;

    localparam CUT_SHORT = 0, FULL_RATE = 1, STALLING = 2;

    reg [9*IN_BYTES+1:0]  inputs   [0:IN_BEATS-1];   // {tuser, tlast, tkeep, tdata}
    reg [9*OUT_BYTES+2:0] expected [0:OUT_BEATS-1];  // {tuser, tlast, tkeep, tdata}
<% if output == "cumulative" %>
    // The beats after each of those that differ only by a key that rises, or if negative, falls
    integer               follow   [0:OUT_BEATS-1];
    integer               offset;
<% endif %>

    reg aclk, aresetn;

    initial begin
        aclk = 1'b0;
        forever #5 aclk = !aclk;
    end

    reg  [8*IN_BYTES-1:0]  s_axis_tdata;
<% if framing == "tlast" %>
    reg  [IN_BYTES-1:0]    s_axis_tkeep;
<% endif %>
    reg                    s_axis_tvalid;
    wire                   s_axis_tready;
<% if framing != "fixed" %>
    reg                    s_axis_tlast;
<% endif %>
<% if framing == "video" %>
    reg                    s_axis_tuser;
<% endif %>
    wire [8*OUT_BYTES-1:0] m_axis_tdata;
    wire [OUT_BYTES-1:0]   m_axis_tkeep;
    wire                   m_axis_tvalid;
    reg                    m_axis_tready;
    wire                   m_axis_tlast;
    wire [1:0]             m_axis_tuser;

<% if queries %>
    // Every run is drained as soon as it is held.
    wire [63:0] s_axis_query_tdata   = 64'd0;
    wire [2:0]  s_axis_query_tuser   = 3'd3;
    wire        s_axis_query_tvalid  = aresetn;
    wire        m_axis_answer_tready = 1'b1;
    // verilator lint_off UNUSEDSIGNAL
    wire        s_axis_query_tready;
    wire [31:0] m_axis_answer_tdata;
    wire [2:0]  m_axis_answer_tuser;
    wire        m_axis_answer_tvalid;
    // verilator lint_on UNUSEDSIGNAL

<% endif %>
<% if vectors.shortened %>
    // The frames are shorter than the design's, so that this is quick.
    <{name}> #(.FRAME_<% if framing == "video" %>LINES<% else %>BEATS<% endif %>(<{vectors.shortened}>)) core (
<% else %>
    <{name}> core (
<% endif %>
<% for port in ports %>
        .<{port.name}>(<{port.name}>)<% if not loop.last %>,<% endif %>
<% endfor %>
    );

    integer    round, sent, received, waited, i;
    reg [15:0] noise;

    initial begin
        {aresetn, s_axis_tvalid, m_axis_tready} = 3'b000;
        {sent, received, waited}                = 96'd0;
        round                                   = CUT_SHORT;
        noise                                   = 16'hace1;
<% if output == "cumulative" %>
        offset                                  = 0;
<% endif %>
    end

    wire idle  = round == STALLING && noise[0] && noise[5];
    wire stall = round == STALLING && noise[9];

    // The output beat, with all that the contract leaves open set to zero
    wire [9*OUT_BYTES+2:0] actual;

    assign actual[9*OUT_BYTES+2:8*OUT_BYTES] =
        {m_axis_tuser & {2{m_axis_tlast}}, m_axis_tlast, m_axis_tkeep};

<% if output == "cumulative" %>
    wire [9*OUT_BYTES+2:0] wanted = {expected[received][9*OUT_BYTES+2:32], expected[received][31:0] + offset};
<% else %>
    wire [9*OUT_BYTES+2:0] wanted = expected[received];
<% endif %>

    genvar b;
    generate
        for (b = 0; b < OUT_BYTES; b = b + 1) begin : mask
            assign actual[8*b +: 8] = m_axis_tdata[8*b +: 8] & {8{m_axis_tkeep[b]}};
        end
    endgenerate

    always @(posedge aclk) begin
        noise   <= {noise[14:0], noise[15] ^ noise[13] ^ noise[12] ^ noise[10]};
        aresetn <= 1'b1;
        waited  <= waited + 1;

        if (!s_axis_tvalid || s_axis_tready) begin
            s_axis_tvalid <= 1'b0;
            s_axis_tdata  <= {IN_BYTES{8'bx}};
<% if framing == "tlast" %>
            s_axis_tkeep  <= {IN_BYTES{1'bx}};
<% endif %>
<% if framing != "fixed" %>
            s_axis_tlast  <= 1'bx;
<% endif %>
<% if framing == "video" %>
            s_axis_tuser  <= 1'bx;
<% endif %>
            if (aresetn && sent < IN_BEATS && !idle) begin
                for (i = 0; i < IN_BYTES; i = i + 1)
                    if (inputs[sent][8*IN_BYTES + i]) s_axis_tdata[8*i +: 8] <= inputs[sent][8*i +: 8];
                s_axis_tvalid <= 1'b1;
<% if framing == "tlast" %>
                s_axis_tkeep  <= inputs[sent][8*IN_BYTES +: IN_BYTES];
<% endif %>
<% if framing != "fixed" %>
                s_axis_tlast  <= inputs[sent][9*IN_BYTES];
<% endif %>
<% if framing == "video" %>
                s_axis_tuser  <= inputs[sent][9*IN_BYTES + 1];
<% endif %>
                sent          <= sent + 1;
                waited        <= 0;
            end
        end

        m_axis_tready <= !stall;
        if (aresetn && m_axis_tvalid && m_axis_tready) begin
            if (actual !== wanted) begin
                $display("expected %h", wanted);
                $display("actual   %h", actual);
                $display("FAIL: output beat %0d of round %0d", received, round);
                $fatal;
            end
<% if output == "cumulative" %>
            offset   <= offset == follow[received] ? 0 : follow[received] > 0 ? offset + 1 : offset - 1;
            if (offset == follow[received]) received <= received + 1;
<% else %>
            received <= received + 1;
<% endif %>
            waited   <= 0;
        end

        if (aresetn && (^{s_axis_tready, m_axis_tvalid} === 1'bx || waited > PATIENCE)) begin
            $display("FAIL: a handshake is unknown or stuck after %0d output beats", received);
            $fatal;
        end

        if (aresetn && ^{m_axis_tkeep, m_axis_tlast, m_axis_tuser<% if queries %>, m_axis_answer_tuser<% endif %>} === 1'bx) begin
            $display("FAIL: TKEEP, TLAST or TUSER is unknown after reset");
            $fatal;
        end

        if (round == CUT_SHORT && received == OUT_BEATS / 2) begin
            aresetn       <= 1'b0;
            s_axis_tvalid <= 1'b0;
            round         <= FULL_RATE;
            sent          <= 0;
            received      <= 0;
<% if output == "cumulative" %>
            offset        <= 0;
<% endif %>
        end else if (received == OUT_BEATS) begin
            if (round == STALLING) begin
                $display("PASS: %0d beats in, %0d beats out, twice", IN_BEATS, OUT_BEATS);
                $finish;
            end
            round    <= STALLING;
            sent     <= 0;
            received <= 0;
        end
    end

    initial begin
<% for beat in vectors.inputs %>
        inputs[<{loop.index0}>] = <{beat}>;
<% endfor %>

<% for beat in vectors.outputs %>
        expected[<{loop.index0}>] = <{beat}>;<% if output == "cumulative" %>  follow[<{loop.index0}>] = <{vectors.follow[loop.index0]}>;<% endif %>
<% endfor %>
    end

endmodule
