// Checks the merge sorter against a stable radix sort, on frames of random, few, falling and
// equal keys. Prints "PASS", the records checked and the cycles that they took to come out.
module merge_sorter_tb #(
    parameter LANE_BITS    = 4,
    parameter FRAME_BITS   = 12,
    parameter KEY_BITS     = 10,
    parameter PAYLOAD_BITS = 0
);

    localparam LANES   = 1 << LANE_BITS;
    localparam FRAME   = 1 << FRAME_BITS;
    localparam RECORD  = KEY_BITS + PAYLOAD_BITS;
    localparam RECORDS = 4 * FRAME;

    reg [RECORD-1:0] given [0:RECORDS-1], expected [0:RECORDS-1];

    reg                     aclk = 0, rst = 1, in_valid = 0;
    reg  [LANES*RECORD-1:0] in_records, beat;
    wire                    out_valid;
    wire [LANES*RECORD-1:0] out_records;

    merge_sorter #(LANE_BITS, FRAME_BITS, KEY_BITS, PAYLOAD_BITS) sorter (
        aclk, rst, in_valid, in_records, out_valid, out_records);

    // Frames are sorted a bit at a time, lowest first, each pass keeping the order of the last.
    reg [RECORD-1:0]   spare [0:FRAME-1];
    reg [KEY_BITS-1:0] key;
    integer            n, first, place, side, filled;

    initial begin
        for (n = 0; n < RECORDS; n = n + 1) begin
            case (n / FRAME)
                0:       key = $random;
                1:       key = $random & 3;
                2:       key = ~(n / 3);
                default: key = 5;
            endcase
            given[n]    = {key, {PAYLOAD_BITS{1'b0}}} | ({$random, $random} & ~(~64'd0 << PAYLOAD_BITS));
            expected[n] = given[n];
        end
        for (first = 0; first < RECORDS; first = first + FRAME) begin
            for (place = PAYLOAD_BITS; place < RECORD; place = place + 1) begin
                filled = first;
                for (n = 0; n < FRAME; n = n + 1) spare[n] = expected[first + n];
                for (side = 0; side < 2; side = side + 1) begin
                    for (n = 0; n < FRAME; n = n + 1) begin
                        if (spare[n][place] == side) begin
                            expected[filled] = spare[n];
                            filled = filled + 1;
                        end
                    end
                end
            end
        end
    end

    integer sent = 0, checked = 0, cycles = 0, lane;

    always #5 aclk = !aclk;

    always @(posedge aclk) begin
        rst <= 0;
        if (!rst) begin
            for (lane = 0; lane < LANES; lane = lane + 1) begin
                beat[lane*RECORD +: RECORD] = given[(sent + lane) % RECORDS];
            end
            {in_valid, in_records} <= {1'b1, beat};
            sent = sent + LANES;
            if (sent > 4 * RECORDS + 1000 * LANES) $fatal(1, "FAIL: the output has stopped");

            if (out_valid || checked > 0) cycles = cycles + 1;
            for (lane = 0; lane < LANES && out_valid; lane = lane + 1) begin
                if (out_records[lane*RECORD +: RECORD] !== expected[checked]) begin
                    $fatal(1, "FAIL: record %0d", checked);
                end
                checked = checked + 1;
            end
            if (checked == RECORDS) begin
                $display("PASS %0d %0d", checked, cycles);
                $finish;
            end
        end
    end

endmodule
