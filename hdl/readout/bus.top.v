    // ---- The bus, and its registers ----

    wire                    bus_read_starts, bus_read_waits, bus_read;
    wire [3:0]              bus_write;
    wire [ADDRESS_BITS-1:0] bus_write_addr, bus_read_addr;
    wire [31:0]             bus_write_data, bus_read_data;

    <{name}>_axi_lite #(
        .ADDR_BITS   (ADDRESS_BITS),
        .READ_CYCLES (1)  // the register map's
    ) slave (
        .clk         (aclk),
        .mute        (mute),
<% for signal in signals %>
        .s_<{signal.padded}> (s_axi_control_<{signal.name}>),
<% endfor %>
        .write       (bus_write),
        .write_addr  (bus_write_addr),
        .write_data  (bus_write_data),
        .read_starts (bus_read_starts),
        .read_waits  (bus_read_waits),
        .read        (bus_read),
        .read_addr   (bus_read_addr),
        .read_data   (bus_read_data)
    );

    <{name}>_register_map #(
<% if video %>
        .FRAME_LINES (FRAME_LINES),
<% endif %>
        .WORD_BITS   (WORD_BITS)
    ) register_map (
        .clk              (aclk),
        .rst              (clearing),
        .write            (bus_write),
        .write_addr       (bus_write_addr),
        .write_data       (bus_write_data),
        .read_starts      (bus_read_starts),
        .read_waits       (bus_read_waits),
        .read             (bus_read),
        .read_addr        (bus_read_addr),
        .read_data        (bus_read_data),
<% for port in register_ports %>
        .<{port.padded}> (<{port.name}>),
<% endfor %>
        .readable         (<% if framed %>held<% else %>readable<% endif %>),
        .ask              (ask),
        .ask_index        (ask_index),
        .answer           (answer),
        .answer_words     (answer_words)
    );
