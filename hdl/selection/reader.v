// Reader: gives the items of a finished list, best first. A list with none gives one item that is
// not kept.
//
// With one buffer it reads the list itself. With two it first copies the list, which is then free
// for the next run. A run that ends while the copy is being read waits in the list.
//
// Latency: 2 cycles from in_done, and a cycle for each level of a multiplexer of PLACES items.
module <{name}>_reader #(
    // 1, or 2 to read from a copy
    parameter BUFFERS    = 1,
    // Items in a full list
    parameter PLACES     = 10,
    // Bits that number them, at least 1
    parameter PLACE_BITS = 4,
    // Bits of an item
    parameter WIDTH      = 32
) (
    input  wire                    clk,
    input  wire                    rst,

    // As the list gives them
    input  wire                    in_done,
    input  wire                    in_empty,
    input  wire [PLACE_BITS-1:0]   in_end,
    input  wire [PLACES*WIDTH-1:0] in_items,

    // The flags of the run that is being read; that run needs its buffer no longer
    input  wire [1:0]              in_user,
    output reg                     freed,

    // The item on offer is taken, and the next moves up. It may be high with no item on offer.
    input  wire                    out_ready,
    output wire                    out_valid,
    output wire [WIDTH-1:0]        out_item,
    // These are low with out_valid
    output wire                    out_keep,
    output wire                    out_last,
    output wire [1:0]              out_user
);

    reg                  waiting_reg;  // a finished list waits for the one before it to be read
    reg                  start_reg, reading_reg;
    reg [PLACE_BITS-1:0] place_reg;

    wire                    empty;
    wire [PLACE_BITS-1:0]   last_place;
    wire [PLACES*WIDTH-1:0] items;

    generate
        if (BUFFERS == 1) begin : in_place
            assign empty      = in_empty;
            assign last_place = in_end;
            assign items      = in_items;
        end else begin : copied
            reg                    empty_reg;
            reg [PLACE_BITS-1:0]   end_reg;
            reg [PLACES*WIDTH-1:0] items_reg;

            always @(posedge clk) begin
                if (start_reg) begin
                    empty_reg <= in_empty;
                    end_reg   <= in_end;
                    items_reg <= in_items;
                end
            end

            assign empty      = empty_reg;
            assign last_place = end_reg;
            assign items      = items_reg;
        end
    endgenerate

    wire finished = in_done || waiting_reg;
    wire busy     = start_reg || reading_reg;
    wire last     = reading_reg && (empty || place_reg == last_place);

    always @(posedge clk) begin
        start_reg   <= finished && !busy;
        waiting_reg <= finished && busy && BUFFERS != 1;
        reading_reg <= busy && !(last && out_ready);
        freed       <= last && out_ready;

        if (out_ready)    place_reg <= place_reg + 1'b1;
        if (!reading_reg) place_reg <= {PLACE_BITS{1'b0}};

        if (rst) begin
            start_reg   <= 1'b0;
            waiting_reg <= 1'b0;
            reading_reg <= 1'b0;
        end
    end

    <{name}>_mux #(
        .INPUTS      (PLACES),
        .SELECT_BITS (PLACE_BITS),
        .WIDTH       (WIDTH),
        .TAG_BITS    (5)
    ) mux (
        .clk       (clk),
        .advance   (out_ready),
        .in_data   (items),
        .in_select (place_reg),
        .in_tag    ({reading_reg, reading_reg && !empty, last, last ? in_user : 2'b00}),
        .out_data  (out_item),
        .out_tag   ({out_valid, out_keep, out_last, out_user})
    );

endmodule
