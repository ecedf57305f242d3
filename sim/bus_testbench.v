// Self-checking testbench of <{name}>. It needs nothing but the RTL and a simulator.
//
// It is both the source and the processor. The task `play`, at the end, runs twice: at full rate, and after
// a reset with random idles and stalls. What the core has no right to look at is X. The last line
// printed starts with PASS or FAIL, and a failure ends in $fatal. The expected words come from dialsort's software.
module <{name}>_tb;

    localparam IN_BYTES  = <{vectors.in_bytes}>;
    localparam ADDR_BITS = <{vectors.address_bits}>;
    // Longer than the core may ever keep a task waiting
    localparam PATIENCE  = <{vectors.patience}>;

<% for port in ports %>
<% if port.name == "interrupt" %>
    wire irq;
<% else %>
    <% if port.input %>reg <% else %>wire<% endif %> <% if port.bits > 1 %>[<{port.bits - 1}>:0] <% endif %><{port.name}>;
<% endif %>
<% endfor %>

<% if vectors.shortened %>
    // The frames are shorter than the design's, so that this is quick.
    <{name}> #(.FRAME_BEATS(<{vectors.shortened}>)) core (
<% else %>
    <{name}> core (
<% endif %>
<% for port in ports %>
        .<{port.name}>(<% if port.name == "interrupt" %>irq<% else %><{port.name}><% endif %>)<% if not loop.last %>,<% endif %>
<% endfor %>
    );

    initial begin
        aclk = 1'b0;
        forever #5 aclk = !aclk;
    end

    // The tasks act at falling edges. Each output of the core is a register, so it is then what the next
    // rising edge will see.
    integer    waited, checked, i;
    reg        stalling;
    reg [15:0] noise;
    reg [31:0] word;

    task tick;
        begin
            @(negedge aclk);
            noise  = {noise[14:0], noise[15] ^ noise[13] ^ noise[12] ^ noise[10]};
            waited = waited + 1;
            if (waited > PATIENCE || ^{s_axis_tready, s_axi_control_awready, s_axi_control_wready, s_axi_control_bvalid,
                                       s_axi_control_arready, s_axi_control_rvalid, irq} === 1'bx) begin
                $display("FAIL: a handshake is unknown or stuck after %0d checks", checked);
                $fatal;
            end
        end
    endtask

    task dawdle;
        while (stalling && noise[0]) tick;
    endtask

    // The framing may have no use for the first three.
    // verilator lint_off UNUSEDSIGNAL
    task send(input tuser, input tlast, input [IN_BYTES-1:0] tkeep, input [8*IN_BYTES-1:0] tdata);
    // verilator lint_on UNUSEDSIGNAL
        begin
            waited = 0;
            dawdle;
            for (i = 0; i < IN_BYTES; i = i + 1) s_axis_tdata[8*i +: 8] = tkeep[i] ? tdata[8*i +: 8] : 8'bx;
            s_axis_tvalid = 1'b1;
<% if framing == "tlast" %>
            s_axis_tkeep  = tkeep;
<% elif framing == "video" %>
            s_axis_tuser  = tuser;
<% endif %>
<% if framing == "tlast" or framing == "video" %>
            s_axis_tlast  = tlast;
<% endif %>
            while (!s_axis_tready) tick;
            tick;
            s_axis_tvalid = 1'b0;
            s_axis_tdata  = {IN_BYTES{8'bx}};
<% if framing == "tlast" %>
            s_axis_tkeep  = {IN_BYTES{1'bx}};
<% elif framing == "video" %>
            s_axis_tuser  = 1'bx;
<% endif %>
<% if framing == "tlast" or framing == "video" %>
            s_axis_tlast  = 1'bx;
<% endif %>
        end
    endtask

    task answered(input [1:0] response);
        if (response !== 2'b00) begin
            $display("FAIL: an access was not answered with OKAY");
            $fatal;
        end
    endtask

    task write(input [ADDR_BITS-1:0] address, input [31:0] value);
        begin
            waited = 0;
            {s_axi_control_awvalid, s_axi_control_awaddr} = {1'b1, address};
            while (!s_axi_control_awready) tick;
            tick;
            {s_axi_control_awvalid, s_axi_control_awaddr} = {1'b0, {ADDR_BITS{1'bx}}};
            dawdle;
            {s_axi_control_wvalid, s_axi_control_wstrb, s_axi_control_wdata} = {1'b1, 4'hf, value};
            while (!s_axi_control_wready) tick;
            tick;
            {s_axi_control_wvalid, s_axi_control_wstrb, s_axi_control_wdata} = {1'b0, 36'bx};
            while (!s_axi_control_bvalid) tick;
            dawdle;
            answered(s_axi_control_bresp);
            s_axi_control_bready = 1'b1;
            tick;
            s_axi_control_bready = 1'b0;
        end
    endtask

    // Into `word`
    task read(input [ADDR_BITS-1:0] address);
        begin
            {s_axi_control_arvalid, s_axi_control_araddr} = {1'b1, address};
            while (!s_axi_control_arready) tick;
            tick;
            {s_axi_control_arvalid, s_axi_control_araddr} = {1'b0, {ADDR_BITS{1'bx}}};
            while (!s_axi_control_rvalid) tick;
            dawdle;
            answered(s_axi_control_rresp);
            word                 = s_axi_control_rdata;
            s_axi_control_rready = 1'b1;
            tick;
            s_axi_control_rready = 1'b0;
        end
    endtask

    task check(input [ADDR_BITS-1:0] address, input [31:0] value);
        begin
            waited = 0;
            read(address);
            if (word !== value) begin
                $display("FAIL: address %h has %0d, not %0d", address, word, value);
                $fatal;
            end
            checked = checked + 1;
        end
    endtask

    task poll(input [ADDR_BITS-1:0] address, input [31:0] value);
        begin
            waited = 0;
            read(address);
            while (word !== value) read(address);
        end
    endtask

<% if framing != "none" %>
    task await_interrupt;
        while (!irq) tick;
    endtask

<% endif %>
    integer round;

    initial begin
        {s_axis_tvalid, s_axi_control_awvalid, s_axi_control_wvalid, s_axi_control_arvalid} = 4'b0000;
        {s_axi_control_bready, s_axi_control_rready}                                        = 2'b00;
        {waited, checked, noise}                                                            = {64'd0, 16'hace1};
        for (round = 0; round < 2; round = round + 1) begin
            stalling = round == 1;
            aresetn  = 1'b0;
            @(posedge aclk) tick;
            aresetn  = 1'b1;
            play;
        end
        $display("PASS: %0d words read as they should", checked);
        $finish;
    end

    task play;
        begin
<% for step in vectors.steps %>
<% if step %>
            <{step}>
<% else %>

<% endif %>
<% endfor %>
        end
    endtask

endmodule
