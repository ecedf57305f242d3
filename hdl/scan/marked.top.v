    // The addresses that are added to in a cycle
<% if banked %>
    wire [COLUMNS-1:0]           mark_valid;
    wire [COLUMNS*ADDR_BITS-1:0] mark_addr;
<% elif spans %>
    wire [LANES-1:0]           mark_valid = add_valid;
    wire [LANES*ADDR_BITS-1:0] mark_addr;

    genvar i;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            assign mark_addr[i*ADDR_BITS +: ADDR_BITS] = add_bin[i*BIN_BITS + COLUMN_BITS +: ADDR_BITS];
        end
    endgenerate
<% else %>
    wire [LANES-1:0]           mark_valid = add_valid;
    wire [LANES*ADDR_BITS-1:0] mark_addr  = add_bin;
<% endif %>
