// Issuer: drives an AXI4 address channel with the bursts that cover one buffer.
//
// Memory is cut into aligned blocks of 2^BURST_BITS beats, and a burst is the buffer's part of
// one block. A block is at most 4 KB, so no burst crosses a 4 KB boundary.
//
// Latency: 1 cycle. Takes a burst every 4 cycles, which leaves time to carry across 64 bits.
module <{name}>_kernel_issuer #(
    // A beat has 2^BYTE_BITS bytes
    parameter BYTE_BITS  = 5,
    // A burst has at most 2^BURST_BITS beats
    parameter BURST_BITS = 5,
    // At most 2^OPEN_BITS bursts are outstanding
    parameter OPEN_BITS  = 4
) (
    input  wire                  clk,
    input  wire                  rst,
    // Holds m_valid low. Rises no later than rst, and does not fall before it.
    input  wire                  mute,

    // Starts a buffer. The address counts in beats.
    input  wire                  load,
    input  wire [63:BYTE_BITS]   base,

    // A burst, as the place of its last beat in its block
    input  wire                  in_valid,
    output wire                  in_ready,
    input  wire [BURST_BITS-1:0] in_end,

    // A burst has had its last response; none is outstanding
    input  wire                  retire,
    output wire                  idle,

    output wire [63:0]           m_addr,
    output wire [7:0]            m_len,
    output reg                   m_valid,
    input  wire                  m_ready
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (BURST_BITS > 8 || BURST_BITS + BYTE_BITS > 12) begin : bad_burst_bits
            BURST_BITS_must_keep_a_burst_within_256_beats_and_4_KB stop ();
        end
    endgenerate

    localparam LOW_BITS = 32 - BURST_BITS - BYTE_BITS;

    reg [31:0]           high_reg;
    reg [LOW_BITS-1:0]   low_reg;
    reg [BURST_BITS-1:0] first_reg;  // the place of the burst's first beat in its block
    reg [BURST_BITS-1:0] len_reg;
    reg [OPEN_BITS:0]    open_reg;   // bursts taken and not retired
    reg                  free_reg;   // the address is that of the next burst
    reg                  step_s1, step_s2, carry_s2;

    wire take = in_valid && in_ready;

    assign in_ready = free_reg && !open_reg[OPEN_BITS];
    assign idle     = ~|open_reg;
    assign m_addr   = {high_reg, low_reg, first_reg, {BYTE_BITS{1'b0}}};
    assign m_len    = {{(8-BURST_BITS){1'b0}}, len_reg};

    always @(posedge clk) begin
        if (free_reg) len_reg <= in_end - first_reg;
        m_valid <= take || (m_valid && !m_ready);

        step_s1  <= m_valid && m_ready;
        step_s2  <= step_s1;
        carry_s2 <= step_s1 && &low_reg;
        if (step_s1) begin
            first_reg <= {BURST_BITS{1'b0}};
            low_reg   <= low_reg + 1'b1;
        end
        if (carry_s2) high_reg <= high_reg + 1'b1;
        if (load) begin
            high_reg  <= base[63:32];
            low_reg   <= base[31 -: LOW_BITS];
            first_reg <= base[BYTE_BITS +: BURST_BITS];
        end

        free_reg <= step_s2 || (free_reg && !take);

        // Adds 1 or -1.
        if (take != retire) open_reg <= open_reg + {{OPEN_BITS{retire}}, 1'b1};

        if (rst) begin
            open_reg <= {(OPEN_BITS+1){1'b0}};
            free_reg <= 1'b1;
            step_s1  <= 1'b0;
            step_s2  <= 1'b0;
        end
        if (mute) m_valid <= 1'b0;
    end

endmodule
