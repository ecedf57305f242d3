    // The list holds items of {payload, bin}. <% if argsort %>A position joins its bin only on the way in.<% else %>A payload comes through the lanes beside its key.<% endif %>
    localparam CARRIED_BITS  = <{carried_bits}>;  // of payload in a lane: <% if argsort %>none, with --argsort<% else %>--payload-bits<% endif %>
    localparam WIDTH         = CARRIED_BITS + BIN_BITS;
    localparam POSITION_BITS = <{position_bits}>;  // <% if argsort %>--payload-bits, and at most 64<% else %>no --argsort<% endif %>
    localparam ITEM_BITS     = POSITION_BITS + WIDTH;
    localparam LANE_BITS     = <{lane_bits}>;  // log2 LANES, and at least 1
    localparam PLACES        = <{places}>;  // <{option}>
    localparam PLACE_BITS    = <{place_bits}>;  // log2 PLACES, and at least 1
    localparam BUFFERS       = <{buffers}>;  // --buffers
