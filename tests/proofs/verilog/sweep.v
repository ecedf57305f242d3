// The sweep against a count of the cycles of room that it has had since it started.
module sweep #(
    parameter DEPTH = 5
) (
    input  wire clk,
    input  wire start_valid,
    input  wire out_room,

    output wire bad_output,
    output wire bad_lemma,
    // A sweep starts in the cycle in which the last one ends
    output wire see_back_to_back
);

    reg       started = 1'b0, active = 1'b0;
    reg [6:0] given   = 0;

    wire       start_ready, out_valid, out_end;
    wire [5:0] out_addr;

    dialsort_sweep #(.DEPTH(DEPTH), .ADDR_BITS(6)) dut (.rst(!started), .*);

    wire valid = active && out_room && given < DEPTH;
    wire ended = active && out_room && given == DEPTH;
    wire ready = !active || ended;

    always @(posedge clk) begin
        started <= 1'b1;
        if (valid) given <= given + 1'b1;
        if (ready) {active, given} <= {started && start_valid, 7'd0};
    end

    (* hierconn *) wire \dut.running_reg , \dut.closing_reg ;

    assign bad_output = started && ({start_ready, out_valid, out_end} != {ready, valid, ended} ||
        (valid && out_addr != given));
    assign bad_lemma = given > DEPTH || (!active && given != 0) || (!started ? active :
        \dut.running_reg != (active && given < DEPTH) || \dut.closing_reg != (active && given == DEPTH) ||
        (!\dut.closing_reg && out_addr != given));
    assign see_back_to_back = ended && start_valid;

endmodule
