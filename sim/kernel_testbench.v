<% set m = kernel.masters[0].name %>
// Self-checking testbench of <{name}>_kernel. It needs nothing but the RTL and a simulator.
//
// It is both the host and the memory. It sorts no records, then some at full rate, and then others in
// place with random stalls. The buffers lie across a 4 GB boundary. Memory that holds no record is X,
// and a write outside the destination and the scratch buffer fails. The last line printed starts with
// PASS or FAIL, and a failure ends in $fatal. The order of the keys comes from dialsort's software.
module <{name}>_tb;

    localparam BUS_BYTES    = <{kernel.bus_bytes}>;
    localparam KEY_BYTES    = <{key_bytes}>;
    localparam SOURCE_BYTES = <{kernel.radix.source_bytes}>;
    localparam RECORD_BYTES = <{kernel.item_bytes}>;
    localparam ADDR_BITS    = <{kernel.control_bits}>;
    localparam RECORDS      = <{records}>;
    // Longer than the kernel may ever leave both buses idle
    localparam PATIENCE     = <{patience}>;

    // The first KEPT keys are in their order, and the others are out of range.
    localparam KEYS = <{keys | length}>;
    localparam KEPT = <{kept}>;
    localparam [8*KEY_BYTES*KEYS-1:0] KEY_LIST = {
<% for key in keys %>
        <{key}><% if not loop.last %>,<% endif %>
<% endfor %>
    };

    // The memory, and where each buffer starts in it
    localparam [63:0] BASE    = 64'h0000_0005_0000_0000 - 3*BUS_BYTES;
    localparam        ROOM    = (RECORDS*RECORD_BYTES / BUS_BYTES + 2) * BUS_BYTES;
    localparam        TABLE   = 0;
    localparam        SCRATCH = ROOM;
    localparam        OTHER   = 2*ROOM;

<% for register in kernel.registers %>
    localparam [ADDR_BITS-1:0] REG_<{register.constant}> = 'h<{register.digits}>;
<% endfor %>

<% for port in ports %>
<% if port.name == "interrupt" %>
    wire irq;
<% else %>
    <% if port.input %>reg <% else %>wire<% endif %> <% if port.bits > 1 %>[<{port.bits - 1}>:0] <% endif %><{port.name}>;
<% endif %>
<% endfor %>

    <{name}>_kernel kernel (
<% for port in ports %>
        .<{port.name}>(<% if port.name == "interrupt" %>irq<% else %><{port.name}><% endif %>)<% if not loop.last %>,<% endif %>
<% endfor %>
    );

    initial begin
        ap_clk = 1'b0;
        forever #5 ap_clk = !ap_clk;
    end

    // A memory needs none of these, and the control slave always answers OKAY.
    wire unused = &{<{m}>_arid, <{m}>_arcache, <{m}>_arprot, <{m}>_awid, <{m}>_awcache,
                    <{m}>_awprot, s_axi_control_bresp, s_axi_control_rresp};

    reg [7:0]  memory [0:3*ROOM-1];
    integer    chosen [0:RECORDS-1];  // each record's key, by its place in the list
    integer    waited, checked, count;
    integer    read_at, read_left, write_at, write_left, answers;
    reg        stalling;
    reg [15:0] noise;

    task require(input holds, input [8*48-1:0] otherwise);
        if (holds !== 1'b1) begin
            $display("FAIL: %0s, after %0d records", otherwise, checked);
            $fatal;
        end
    endtask

    // ---- The memory. It takes one burst at a time each way. ----

    task accept(input [63:0] address, input [7:0] len, input [2:0] size, input [1:0] kind,
                output integer at, output integer left);
        reg [63:0] offset;
        begin
            offset = address - BASE;
            at     = offset[31:0];
            left   = {24'd0, len} + 1;
            require(offset < 3*ROOM && at % BUS_BYTES == 0 && (1 << size) == BUS_BYTES && kind == 2'b01
                    && {20'd0, address[11:0]} + left*BUS_BYTES <= 4096, "a burst is not allowed");
        end
    endtask

    function may_write(input integer at);
        may_write = at < OTHER && at % ROOM < count*RECORD_BYTES;
    endfunction

    // Sets the memory's side of the master for the next rising edge, and makes that edge's transfers.
    task serve;
        integer i;
        begin
            <{m}>_rvalid = read_left > 0 && !(stalling && noise[0]);
            <{m}>_rlast  = read_left == 1;
            if (<{m}>_rvalid) begin
                for (i = 0; i < BUS_BYTES; i = i + 1) <{m}>_rdata[8*i +: 8] = memory[read_at + i];
                read_at   = read_at + BUS_BYTES;
                read_left = read_left - 1;
                waited    = 0;
            end
            <{m}>_arready = read_left == 0 && !(stalling && noise[3]);
            if (<{m}>_arready && <{m}>_arvalid) begin
                accept(<{m}>_araddr, <{m}>_arlen, <{m}>_arsize, <{m}>_arburst, read_at, read_left);
            end

            <{m}>_bvalid = answers > 0 && !(stalling && noise[6]);
            if (<{m}>_bvalid) answers = answers - 1;

            <{m}>_wready = write_left > 0 && !(stalling && noise[9]);
            if (<{m}>_wready && <{m}>_wvalid) begin
                for (i = 0; i < BUS_BYTES; i = i + 1) begin
                    require(!<{m}>_wstrb[i] || may_write(write_at + i), "a write is outside the buffers");
                    if (<{m}>_wstrb[i]) memory[write_at + i] = <{m}>_wdata[8*i +: 8];
                end
                require(<{m}>_wlast == (write_left == 1), "WLAST is not on the last beat");
                if (<{m}>_wlast) answers = answers + 1;
                write_at   = write_at + BUS_BYTES;
                write_left = write_left - 1;
                waited     = 0;
            end
            <{m}>_awready = write_left == 0 && !(stalling && noise[12]);
            if (<{m}>_awready && <{m}>_awvalid) begin
                accept(<{m}>_awaddr, <{m}>_awlen, <{m}>_awsize, <{m}>_awburst, write_at, write_left);
            end
        end
    endtask

    // The memory and the host act at falling edges. Each output of the kernel is a register, so it is then
    // what the next rising edge will see.
    initial begin
        {<{m}>_rvalid, <{m}>_rid, <{m}>_rresp} = 4'b0000;
        {<{m}>_bvalid, <{m}>_bid, <{m}>_bresp} = 4'b0000;
        {waited, read_left, write_left, answers, noise}       = {128'd0, 16'hace1};
        @(posedge ap_clk);
        forever begin
            @(negedge ap_clk);
            noise  = {noise[14:0], noise[15] ^ noise[13] ^ noise[12] ^ noise[10]};
            waited = s_axi_control_bvalid ? 0 : waited + 1;
            require(waited <= PATIENCE && <{m}>_rready && <{m}>_bready
                    && ^{<{m}>_arvalid, <{m}>_awvalid, <{m}>_wvalid, irq} !== 1'bx,
                    "a handshake is unknown or stuck");
            serve;
        end
    end

    // ---- The host ----

    task tick;
        @(negedge ap_clk);
    endtask

    task write(input [ADDR_BITS-1:0] address, input [31:0] value);
        begin
            {s_axi_control_awvalid, s_axi_control_awaddr} = {1'b1, address};
            while (!s_axi_control_awready) tick;
            tick;
            {s_axi_control_awvalid, s_axi_control_wvalid, s_axi_control_wdata} = {2'b01, value};
            while (!s_axi_control_wready) tick;
            tick;
            s_axi_control_wvalid = 1'b0;
            while (!s_axi_control_bvalid) tick;
            tick;
        end
    endtask

    task point(input [ADDR_BITS-1:0] address, input [31:0] buffer);
        reg [63:0] value;
        begin
            value = BASE + {32'd0, buffer};
            write(address, value[31:0]);
            write(address + 4, value[63:32]);
        end
    endtask

    task check(input [ADDR_BITS-1:0] address, input [31:0] value);
        begin
            {s_axi_control_arvalid, s_axi_control_araddr} = {1'b1, address};
            while (!s_axi_control_arready) tick;
            tick;
            s_axi_control_arvalid = 1'b0;
            while (!s_axi_control_rvalid) tick;
            require(s_axi_control_rdata === value, "a register reports the run wrongly");
            tick;
        end
    endtask

    // Byte i of record n
    function [7:0] byte_of(input integer n, input integer i);
        reg [31:0] payload;
        begin
<% if radix.argsort %>
            payload = i < KEY_BYTES + 4 ? n : 0;
<% else %>
            payload = (RECORD_BYTES*n + i) * 32'h9e37_79b9;
<% endif %>
            if (i < KEY_BYTES) byte_of = KEY_LIST[8*(KEY_BYTES*(KEYS - 1 - chosen[n]) + i) +: 8];
            else               byte_of = payload[8*((i - KEY_BYTES) % 4) +: 8];
        end
    endfunction

    // Sorts `records` from the buffer `source` into TABLE.
    task sort(input integer records, input integer source);
        integer i, n, key, kept;
        begin
            count = records;
            for (i = 0; i < 3*ROOM; i = i + 1) memory[i] = 8'bx;
            for (n = 0; n < count; n = n + 1) begin
                chosen[n] = ((n + count) * (n + 7) * 32'h9e37_79b9 >> 16) % KEYS;
                for (i = 0; i < SOURCE_BYTES; i = i + 1) memory[source + SOURCE_BYTES*n + i] = byte_of(n, i);
            end

            point(REG_SOURCE, source);
            point(REG_DESTINATION, TABLE);
            point(REG_SCRATCH, SCRATCH);
            write(REG_KEY_COUNT, count);
            write(REG_CTRL, 1);
            while (!irq) tick;
            require(read_left + write_left + answers == 0, "the run ended before the memory did");
            write(REG_IP_ISR, 1);

            kept = 0;
            for (key = 0; key < KEPT; key = key + 1) begin
                for (n = 0; n < count; n = n + 1) begin
                    if (chosen[n] == key) begin
                        for (i = 0; i < RECORD_BYTES; i = i + 1) begin
                            require(memory[TABLE + RECORD_BYTES*kept + i] === byte_of(n, i), "a record is wrong");
                        end
                        kept    = kept + 1;
                        checked = checked + 1;
                    end
                end
            end
            check(REG_STATUS, 0);
            check(REG_WRITTEN, kept);
            check(REG_DROPPED, count - kept);
            check(REG_BUS_ERRORS, 0);
        end
    endtask

    integer round;

    initial begin
        {s_axi_control_awvalid, s_axi_control_wvalid, s_axi_control_arvalid} = 3'b000;
        {s_axi_control_bready, s_axi_control_rready, s_axi_control_wstrb}    = 6'b11_1111;
        {checked, stalling}                                                  = 33'd0;
        ap_rst_n = 1'b0;
        @(posedge ap_clk) tick;
        ap_rst_n = 1'b1;
        write(REG_GIER, 1);
        write(REG_IP_IER, 1);

        for (round = 0; round < 3; round = round + 1) begin
            stalling = round == 2;
            sort(round == 0 ? 0 : RECORDS + 1 - round, stalling ? TABLE : OTHER);
        end
        $display("PASS: %0d records are where they should be", checked);
        $finish;
    end

endmodule
