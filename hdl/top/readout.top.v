    localparam COUNT_BITS = <{count_bits}>;  // --count-bits
    localparam BUFFERS    = <{buffers}>;  // --buffers
    localparam DEPTH      = <{depth}>;  // --universe, and at least 4
    localparam LAG        = <{lag}>;  // cycles that deep RAM adds to a read of a counter
    localparam STYLE      = "<{style}>";

    // What software reads: each field has a block of words
    localparam WORD_BITS    = <{word_bits}>;  // <{word_why}>
    localparam INDEX_BITS   = <{blocks.index_bits}>;  // bits of a word's number in its block
    localparam ADDRESS_BITS = <{blocks.address_bits}>;  // the blocks, after one for the registers; at least 4 KB
