// dialsort_capped_counters beside ideal_counters, with any operation in every cycle.
module capped_counters #(
    parameter BITS = 3
) (
    input  wire       clk,
    input  wire [1:0] in_addr,
    input  wire       in_add,
    input  wire       in_clear,

    output wire       bad_count,
    // The lemma: a counter that is known is in the RAM 4 cycles later
    output wire       bad_word,
    output wire       see_full
);

    wire [BITS-1:0] count, wanted;

    dialsort_capped_counters #(.DEPTH(4), .COUNT_BITS(BITS)) dut (.out_count(count), .out_filled(), .*);
    ideal_counters #(.DEPTH(4), .COUNT_BITS(BITS)) ideal (.out_count(wanted), .out_filled(), .*);

    (* hierconn *) wire              \ideal.is_sound ;
    (* hierconn *) wire [3:0]        \ideal.is_known ;
    (* hierconn *) wire [4*BITS-1:0] \ideal.counts , \dut.counts.plain.ram.contents ;

    wire              was_sound;
    wire [3:0]        were_known, wrong;
    wire [4*BITS-1:0] were;

    past #(1, 5) sound (clk, \ideal.is_sound , was_sound);
    past #(4 + 4*BITS, 4) earlier (clk, {\ideal.is_known , \ideal.counts }, {were_known, were});

    for (genvar i = 0; i < 4; i = i + 1) begin : word
        assign wrong[i] = were_known[i] && \dut.counts.plain.ram.contents [i*BITS +: BITS] != were[i*BITS +: BITS];
    end

    assign bad_count = was_sound && count != wanted;
    assign bad_word  = |wrong;
    assign see_full  = was_sound && &count;

endmodule
