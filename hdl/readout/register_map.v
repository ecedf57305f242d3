// Register map: what software sees. The datasheet, the IP's address map and the drivers come from the same table.
//
// The addresses are in blocks of one size. The first has the registers, and each of the next has one field's
// words. Any other address reads as zero and takes no write. So does a word while `readable` is low.
//
// Latency: a register changes 2 cycles after `write`. read_data follows read_starts by 2, and for a word
// by as many more as from `ask` to `answer`.
module <{name}>_register_map #(
<% if video %>
    // The lines of a picture after reset, from 1 to 65,536
    parameter integer FRAME_LINES = 1080,
<% endif %>
    // Bits of a word
    parameter WORD_BITS = 32
) (
    input  wire clk,
    input  wire rst,

    // From <{name}>_axi_lite, which keeps an address and its data until it has answered
<% for port in bus_ports %>
    <{port.declaration}>,
<% endfor %>

    // The registers. A flag or a number that each field has is a vector, with field 0 at its low end.
<% for port in register_ports %>
    <{port.declaration}>,
<% endfor %>

    // Every field answers each `ask` once, and all in one cycle
<% for port in word_ports %>
    <{port.declaration}>,
<% endfor %>
    input  wire [<{fields}>*WORD_BITS-1:0] answer_words
);

<% if video %>
    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (FRAME_LINES < 1 || FRAME_LINES > 65536) begin : bad_frame_lines
            FRAME_LINES_must_be_from_1_to_65536 stop ();
        end
    endgenerate

<% endif %>
    localparam FIELDS     = <{fields}>;
    localparam ADDR_BITS  = <{blocks.address_bits}>;
    localparam BLOCK_BITS = <{blocks.block_bits}>;

    localparam [BLOCK_BITS-2:0] WORDS = <{blocks.words}>;

    // The registers are in the first 128 bytes.
<% for register in registers %>
    localparam [6:0] <{register.padded}> = 7'h<{register.digits}>;
<% endfor %>

    // ---- Writes ----

<% if video %>
    reg [1:0] write_s1;  // a bit for each byte

    wire unused = &{write[3:2], write_data[31:16]};
<% else %>
    reg [0:0] write_s1;  // a bit for each byte

    wire unused = &{write[3:1], write_data[31:1]};
<% endif %>

    always @(posedge clk) begin
        write_s1 <= write_addr[ADDR_BITS-1:7] == 0 ? write[<{video | bit}>:0] : 0;

<% for register in registers %>
<% if register.access == "command" %>
        <{register.name}> <= write_s1[0] && write_addr[6:0] == <{register.constant}> && write_data[0];
<% elif register.access == "setting" and register.bits == 1 %>
        if (write_s1[0] && write_addr[6:0] == <{register.constant}>) <{register.name}> <= write_data[0];
<% elif register.access == "setting" %>
        if (write_s1[0] && write_addr[6:0] == <{register.constant}>) <{register.name}>[7:0]  <= write_data[7:0];
        if (write_s1[1] && write_addr[6:0] == <{register.constant}>) <{register.name}>[15:8] <= write_data[15:8];
<% endif %>
<% endfor %>

        if (rst) begin
<% for register in registers %>
<% if register.access == "setting" %>
            <{register.padded | lower}> <= <% if register.name == "lines" %>FRAME_LINES[15:0]<% else %><{register.bits}>'d<{register.reset}><% endif %>;
<% endif %>
<% endfor %>
        end
    end

    // ---- Reads ----

    wire [ADDR_BITS-BLOCK_BITS-1:0] block = read_addr[ADDR_BITS-1:BLOCK_BITS];
    wire [FIELDS-1:0]               field;

    // Words that fill their block need no comparator.
    wire [BLOCK_BITS-2:0] excess = {1'b0, read_addr[BLOCK_BITS-1:2]} - WORDS;

    wire is_word        = readable && (WORDS[BLOCK_BITS-2] || |(excess >> (BLOCK_BITS - 2)));
    wire past_registers = |read_addr[ADDR_BITS-1:7];

    genvar f;
    generate
        for (f = 0; f < FIELDS; f = f + 1) begin : decode
            localparam integer BLOCK = f + 1;

            assign field[f] = is_word && block == BLOCK[ADDR_BITS-BLOCK_BITS-1:0];
        end
    endgenerate

    reg              asked_reg;    // read_addr is new
    reg [FIELDS-1:0] field_s1;     // one-hot: the read is of a word of this field
    reg [31:0]       register_s1;

    assign ask_index  = read_addr[<{blocks.index_bits + 1}>:2];
    assign read_waits = |field_s1 && !(&answer);

    always @(posedge clk) begin
        asked_reg <= read_starts;
        ask       <= asked_reg && |field;
<% if not framed %>
        latch     <= asked_reg && !past_registers && read_addr[6:0] == CYCLES_LOW;
<% endif %>

        if (asked_reg)   field_s1 <= field;
        if (read || rst) field_s1 <= {FIELDS{1'b0}};

        case (read_addr[6:0])
<% for register in registers %>
<% if register.access != "command" %>
            <{register.padded}> : register_s1 <= <{register.value}>;
<% endif %>
<% endfor %>
            <{default}> : register_s1 <= 32'd0;
        endcase
        if (past_registers) register_s1 <= 32'd0;
    end

    reg [WORD_BITS-1:0] word;
    integer             g;

    always @* begin
        word = {WORD_BITS{1'b0}};
        for (g = 0; g < FIELDS; g = g + 1) word = word | (answer_words[g*WORD_BITS +: WORD_BITS] & {WORD_BITS{field_s1[g]}});
    end

    assign read_data = register_s1 | {{(32-WORD_BITS){1'b0}}, word};

endmodule
