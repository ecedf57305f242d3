// A RAM that is deeper than one URAM. It behaves as <{name}>_ram, with LAG more cycles to a read.
//
// A cascade of URAMs needs a pipeline register for each, and synthesis adds none. So this is split
// into pieces of one URAM, each with its output register. A tree of registers takes the requests to
// the pieces, and a tree of multiplexers brings a word back. No register drives or hears more than
// four. Narrow words share a URAM's 72 bits as fields, each with a write enable.
//
// Latency: 1 + LAG cycles. Reads and writes reach the pieces alike, so they keep their order.
module <{name}>_deep_ram #(
    // Bits in a word
    parameter WIDTH = 32,
    // Words, more than 4,096
    parameter DEPTH = 65536,
    // The levels of both trees, and the output register; it follows from WIDTH and DEPTH
    parameter LAG   = 4
) (
    input  wire                     clk,

    input  wire                     write,
    input  wire [$clog2(DEPTH)-1:0] write_addr,
    input  wire [WIDTH-1:0]         write_data,

    input  wire [$clog2(DEPTH)-1:0] read_addr,
    output wire [WIDTH-1:0]         read_data
);

    // An address is {page, one of 4,096 words}. A page is one field of one piece.
    localparam ADDR_BITS  = $clog2(DEPTH);
    localparam PAGE_BITS  = ADDR_BITS - 12;
    localparam PAGES      = (DEPTH + 4095) / 4096;
    localparam FIT_BITS   = WIDTH <= 9 ? 3 : WIDTH <= 18 ? 2 : WIDTH <= 36 ? 1 : 0;
    localparam FIELD_BITS = FIT_BITS < PAGE_BITS ? FIT_BITS : PAGE_BITS;
    localparam FIELDS     = 1 << FIELD_BITS;
    localparam PITCH      = FIELDS > 1 ? 72 / FIELDS : WIDTH;
    localparam PIECES     = (PAGES + FIELDS - 1) / FIELDS;
    localparam DOWN       = PIECES > 4 ? ($clog2(PIECES) - 1) / 2 : 0;
    localparam UP         = (PAGE_BITS + 1) / 2;

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (DEPTH <= 4096) begin : bad_depth
            DEPTH_must_be_more_than_4096 stop ();
        end else if (LAG != DOWN + 1 + UP) begin : bad_lag
            LAG_must_count_the_levels_of_both_trees stop ();
        end
    endgenerate

    localparam REQUEST_BITS = 1 + 2*ADDR_BITS + WIDTH;

    genvar l, n, c;
    generate
        for (l = 0; l <= DOWN; l = l + 1) begin : down
            for (n = 0; n <= (PIECES - 1) >> 2*(DOWN + 1 - l); n = n + 1) begin : node
                wire [REQUEST_BITS-1:0] request;

                if (l == 0) begin : root
                    assign request = {write, write_addr, write_data, read_addr};
                end else begin : copy
                    (* keep = "true", preserve *) reg [REQUEST_BITS-1:0] request_reg;
                    (* keep *) always @(posedge clk) request_reg <= down[l-1].node[n/4].request;

                    assign request = request_reg;
                end
            end
        end

        for (n = 0; n < PIECES; n = n + 1) begin : piece
            wire                 writing;
            wire [PAGE_BITS-1:0] write_page, read_page;
            wire [11:0]          write_word, read_word;
            wire [WIDTH-1:0]     data;

            assign {writing, write_page, write_word, data, read_page, read_word} = down[DOWN].node[n/4].request;

            (* ram_style = "ultra", no_rw_check *)
            reg [FIELDS*PITCH-1:0] words [0:4095];
            reg [FIELDS*PITCH-1:0] word_s1;
            reg [PAGE_BITS-1:0]    page_s1;
            // verilator lint_off UNUSEDSIGNAL
            reg [FIELDS*PITCH-1:0] word_s2;  // the padding of each field is never read
            reg [PAGE_BITS-1:0]    page_s2;  // read only in the piece of every fourth page
            // verilator lint_on UNUSEDSIGNAL

            always @(posedge clk) begin : access
                integer f;

                for (f = 0; f < FIELDS; f = f + 1) begin
                    if (writing && {{(32-PAGE_BITS){1'b0}}, write_page} == n*FIELDS + f)
                        words[write_word][f*PITCH +: PITCH] <= {{(PITCH-WIDTH){1'b0}}, data};
                end
                word_s1 <= words[read_word];
`ifndef SYNTHESIS
                // synthesis translate_off
                if (writing && {write_page, write_word} == {read_page, read_word}) word_s1 <= {FIELDS*PITCH{1'bx}};
                // synthesis translate_on
`endif
                word_s2 <= word_s1;
                page_s1 <= read_page;
                page_s2 <= page_s1;
            end
        end

        for (l = 0; l <= UP; l = l + 1) begin : up
            for (n = 0; n <= (PAGES - 1) >> 2*l; n = n + 1) begin : node
                // A candidate, and the page that is being read, less the bits that have been used
                wire [WIDTH-1:0]     word;
                // verilator lint_off UNUSEDSIGNAL
                wire [PAGE_BITS+1:0] page;  // a node above takes it from its first child alone
                // verilator lint_on UNUSEDSIGNAL

                if (l == 0) begin : leaf
                    assign page = {2'b00, piece[n / FIELDS].page_s2};
                    assign word = piece[n / FIELDS].word_s2[n % FIELDS * PITCH +: WIDTH];
                end else begin : choose
                    localparam LAST = (PAGES - 1) >> 2*(l - 1);

                    wire [WIDTH-1:0]     child [0:3];
                    reg  [PAGE_BITS+1:0] page_reg;
                    reg  [WIDTH-1:0]     word_reg;

                    for (c = 0; c < 4; c = c + 1) begin : link
                        localparam FROM = 4*n + c < LAST ? 4*n + c : LAST;

                        assign child[c] = up[l-1].node[FROM].word;
                    end

                    always @(posedge clk) begin
                        page_reg <= up[l-1].node[4*n].page >> 2;
                        word_reg <= child[up[l-1].node[4*n].page[1:0]];
                    end

                    assign page = page_reg;
                    assign word = word_reg;
                end
            end
        end
    endgenerate

    assign read_data = up[UP].node[0].word;

endmodule
