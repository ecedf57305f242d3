`timescale 1ns / 1ps
`default_nettype none

// top_k: the K best classes of each inference, from a stream of half-precision scores.
//
//     s_axis -> ranker -> gather into one word -> result
//
// The scores come in class order, two a beat, and TLAST ends the inference. Each inference gives
// one result, best class first. Of two classes with the same score, the lower comes first.
module top_k #(
    // Classes in a result: `top` in dialsort.yaml
    parameter integer K = 5
) (
    input  wire            aclk,
    input  wire            aresetn,

    input  wire [31:0]     s_axis_tdata,
    input  wire [3:0]      s_axis_tkeep,      // 4'b0011 on the last beat of an odd number
    input  wire            s_axis_tvalid,
    output wire            s_axis_tready,
    input  wire            s_axis_tlast,

    output reg  [K*16-1:0] result_class,      // rank r is [r*16 +: 16], and rank 0 is the best
    output reg  [K*16-1:0] result_score,
    output reg  [K-1:0]    result_present,    // low for the ranks that no score filled
    output reg             result_had_nan,    // a score was a NaN, and was not ranked
    output reg             result_truncated,  // the classes past the 65,536th were not ranked
    output reg             result_valid,
    input  wire            result_ready
);

    wire [31:0] ranked_tdata;  // {class, score}
    wire [3:0]  ranked_tkeep;
    wire        ranked_tvalid;
    wire        ranked_tready = !result_valid;
    wire        ranked_tlast;
    wire [1:0]  ranked_tuser;

    ranker core (
        .aclk          (aclk),
        .aresetn       (aresetn),
        .s_axis_tdata  (s_axis_tdata),
        .s_axis_tkeep  (s_axis_tkeep),
        .s_axis_tvalid (s_axis_tvalid),
        .s_axis_tready (s_axis_tready),
        .s_axis_tlast  (s_axis_tlast),
        .m_axis_tdata  (ranked_tdata),
        .m_axis_tkeep  (ranked_tkeep),
        .m_axis_tvalid (ranked_tvalid),
        .m_axis_tready (ranked_tready),
        .m_axis_tlast  (ranked_tlast),
        .m_axis_tuser  (ranked_tuser)
    );

    wire take    = ranked_tvalid && ranked_tready;
    wire dropped = ranked_tuser[0];
    wire more    = ranked_tuser[1];

    reg [K-1:0] rank_reg;  // one-hot: the rank of the next beat
    reg         skip_reg;  // this run is the tail of an inference that was too long

    integer rank;

    always @(posedge aclk) begin
        for (rank = 0; rank < K; rank = rank + 1) begin
            if (take && !skip_reg && rank_reg[rank]) begin
                result_score[rank*16 +: 16] <= ranked_tdata[15:0];
                result_class[rank*16 +: 16] <= ranked_tdata[31:16];
                result_present[rank]        <= &ranked_tkeep;
            end
        end

        if (take) rank_reg <= ranked_tlast ? 1 : rank_reg << 1;

        if (take && ranked_tlast) begin
            result_valid     <= !skip_reg;
            result_had_nan   <= dropped;
            result_truncated <= more;
            skip_reg         <= more;
        end

        if (!aresetn || (result_valid && result_ready)) begin
            result_valid   <= 1'b0;
            result_present <= {K{1'b0}};
        end

        if (!aresetn) begin
            rank_reg <= 1;
            skip_reg <= 1'b0;
        end
    end

endmodule

`default_nettype wire
