`timescale 1ns / 1ps
`default_nettype none

// Sends inferences through `top_k`, with pauses on both sides. The expected ranking comes from
// comparing the scores as real numbers, which shares nothing with the core's method.
module top_k_tb;

    localparam integer K          = 5;      // `top` in dialsort.yaml
    localparam integer MAX_FRAME  = 65536;  // what `payload-bits` can number
    localparam integer INFERENCES = 7;
    localparam integer STRIDE     = MAX_FRAME + 16;

    reg aclk = 1'b0;
    reg aresetn = 1'b0;

    always #5 aclk = !aclk;
    initial #20 aresetn = 1'b1;

    reg  [31:0]     s_data;
    reg  [3:0]      s_keep;
    reg             s_valid = 1'b0;
    wire            s_ready;
    reg             s_last;
    wire [K*16-1:0] classes;
    wire [K*16-1:0] best_scores;
    wire [K-1:0]    present;
    wire            had_nan, truncated;
    wire            valid;
    reg             ready = 1'b0;

    top_k #(
        .K (K)
    ) dut (
        .aclk             (aclk),
        .aresetn          (aresetn),
        .s_axis_tdata     (s_data),
        .s_axis_tkeep     (s_keep),
        .s_axis_tvalid    (s_valid),
        .s_axis_tready    (s_ready),
        .s_axis_tlast     (s_last),
        .result_class     (classes),
        .result_score     (best_scores),
        .result_present   (present),
        .result_had_nan   (had_nan),
        .result_truncated (truncated),
        .result_valid     (valid),
        .result_ready     (ready)
    );

    function is_nan(input [15:0] half);
        is_nan = &half[14:10] && |half[9:0];
    endfunction

    // Infinity comes out as 65536, which is above every finite score.
    function real value(input [15:0] half);
        begin
            value = half[14:10] == 0 ? 2.0 * half[9:0] : (1024.0 + half[9:0]) * 2.0 ** half[14:10];
            value = (half[15] ? -value : value) / 2.0 ** 25;
        end
    endfunction

    reg [15:0] scores [0:INFERENCES*STRIDE-1];
    integer    length [0:INFERENCES-1];
    integer    seed = 1;

    task invent(input integer n, input integer count, input [15:0] fixed, input [15:0] varying);
        integer i;
        begin
            length[n] = count;
            for (i = 0; i < count; i = i + 1)
                scores[n*STRIDE + i] = fixed | varying & $random(seed);
        end
    endtask

    initial begin : source
        integer n, i;

        invent(0, 1000,           16'h4000, 16'h87ff);  // logits of both signs
        invent(1, 21,             16'h8000, 16'h3fff);  // all negative, and an odd number
        invent(2, 40,             16'h3c00, 16'h0003);  // many ties
        invent(3, 3,              16'h0000, 16'h83ff);  // fewer than K, and subnormal
        invent(4, 4,              16'h7e00, 16'h81ff);  // nothing but NaNs
        invent(5, MAX_FRAME + 10, 16'h0000, 16'hbfff);  // too many classes
        invent(6, 10,             16'h4000, 16'h87ff);
        scores[5*STRIDE + MAX_FRAME] = 16'h7bff;        // the best, but too late
        scores[6*STRIDE + 2] = 16'h7c01;                // NaN
        scores[6*STRIDE + 5] = 16'h7c00;                // infinity

        wait (aresetn);
        @(posedge aclk);
        for (n = 0; n < INFERENCES; n = n + 1) begin
            for (i = 0; i < length[n]; i = i + 2) begin
                while ({$random(seed)} % 4 == 0) @(posedge aclk);
                s_data  <= {scores[n*STRIDE + i + 1], scores[n*STRIDE + i]};
                s_keep  <= i + 1 < length[n] ? 4'b1111 : 4'b0011;
                s_last  <= i + 2 >= length[n];
                s_valid <= 1'b1;
                if (i + 1 == length[n]) s_data[31:16] <= 16'h7bff;  // must be ignored
                @(posedge aclk);
                while (!s_ready) @(posedge aclk);
                s_valid <= 1'b0;
            end
        end
    end

    integer errors = 0;
    reg     ranked [0:MAX_FRAME-1];

    task check(input integer n);
        integer rank, i, best;
        reg     nans;
        begin
            nans = 1'b0;
            for (i = 0; i < length[n] && i < MAX_FRAME; i = i + 1) begin
                ranked[i] = 1'b0;
                nans      = nans || is_nan(scores[n*STRIDE + i]);
            end
            $write("inference %0d:", n);
            for (rank = 0; rank < K; rank = rank + 1) begin
                best = -1;
                for (i = 0; i < length[n] && i < MAX_FRAME; i = i + 1) begin
                    if (!ranked[i] && !is_nan(scores[n*STRIDE + i])) begin
                        if (best < 0) best = i;
                        if (value(scores[n*STRIDE + i]) > value(scores[n*STRIDE + best])) best = i;
                    end
                end

                if (present[rank]) $write(" %0d", classes[rank*16 +: 16]);
                if (present[rank] !== (best >= 0)) errors = errors + 1;
                if (best >= 0) begin
                    ranked[best] = 1'b1;
                    if (classes[rank*16 +: 16] !== best) errors = errors + 1;
                    if (best_scores[rank*16 +: 16] !== scores[n*STRIDE + best]) errors = errors + 1;
                end
            end
            if (had_nan !== nans) errors = errors + 1;
            if (truncated !== (length[n] > MAX_FRAME)) errors = errors + 1;
            if (truncated) $write(" truncated");
            $write("\n");
        end
    endtask

    initial begin : sink
        integer n;

        wait (aresetn);
        for (n = 0; n < INFERENCES && errors == 0; n = n + 1) begin
            while (!valid) @(posedge aclk);
            // Long enough for the next result to queue up behind this one.
            repeat (300) @(posedge aclk);
            ready <= 1'b1;
            @(posedge aclk);
            check(n);
            ready <= 1'b0;
            @(posedge aclk);
        end
        if (errors == 0) $display("PASS: %0d inferences", INFERENCES);
        else $display("FAIL: inference %0d is wrong", n - 1);
        $finish;
    end

    initial begin
        repeat (10000 + MAX_FRAME) @(posedge aclk);
        $display("FAIL: a result is missing");
        $finish;
    end

endmodule

`default_nettype wire
