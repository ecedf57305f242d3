// Control registers, with Vitis's ap_ctrl_hs protocol.
//
<% for register in registers %>
//     0x<{register.digits}>  <{register.name}><% if register.fields %>: <% for field in register.fields %><{field.name}><% if not loop.last %>, <% endif %><% endfor %><% endif %>
<% endfor %>
//
// Every other address reads other_word, and ignores writes. A run is ready for the next start only
// once it is done, so ap_ready is ap_done.
//
// Latency: 1 cycle from a write to `start`, and none to read_data.
module <{name}>_kernel_control #(
    // Bits of a byte address on the control bus
    parameter ADDR_BITS = 12
) (
    input  wire                 clk,
    input  wire                 rst_n,
    // The reset is registered for its many loads. Only the handshakes cannot wait that cycle, and
    // `mute` holds them low.
    output reg                  rst,
    output wire                 mute,

    // From <{name}>_axi_lite
    input  wire [3:0]           write,
    input  wire [ADDR_BITS-1:0] write_addr,
    input  wire [31:0]          write_data,
    input  wire                 read,
    input  wire [ADDR_BITS-1:0] read_addr,
    output reg  [31:0]          read_data,
    // The word at read_addr among the other channels' arguments, or else 0
    input  wire [31:0]          other_word,

    output reg                  interrupt,

    // The arguments count in the cycle of start alone, so a host may change them during a run.
    output reg                  start,
    output reg  [63:0]          source,
    output reg  [63:0]          destination,
    output reg  [31:0]          key_count,
<% if scratch %>
    output reg  [63:0]          scratch,
<% endif %>

    input  wire                 finish,
    input  wire                 too_long,
    input  wire                 misaligned,
    input  wire                 read_error,
    input  wire                 write_error,
    input  wire [31:0]          written,
    input  wire [31:0]          dropped,
    input  wire [31:0]          bus_errors
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (ADDR_BITS < 6) begin : bad_addr_bits
            ADDR_BITS_must_be_at_least_6 stop ();
        end
    endgenerate

<% for register in own_registers %>
    localparam [ADDR_BITS-1:0] <{register.constant}> = 'h<{register.digits}>;
<% endfor %>
    // From a 64-bit register to its upper half
    localparam [ADDR_BITS-1:0] HIGH        = 'h04;

    // Bits of CTRL and of STATUS
<% for register in own_registers %>
<% for field in register.fields %>
    localparam <{field.constant}> = <{field.bit}>;
<% endfor %>
<% endfor %>

    always @(posedge clk) rst <= !rst_n;

    assign mute = rst || !rst_n;

    // ---- Writes ----

    reg       busy_reg, done_reg, enable_reg;
    reg [1:0] sources_reg, pending_reg;  // of the interrupt: {ap_ready, ap_done}

    // All of the control bits are in byte 0.
    wire write_bits = write[0];
    wire starting   = write_bits && write_addr == CTRL && write_data[AP_START] && !busy_reg;
    wire reported   = read && read_addr == CTRL;

    wire [1:0] toggled = {2{write_bits && write_addr == IP_ISR}} & write_data[1:0];

    always @(posedge clk) begin : writes
        integer b;

        start    <= starting;
        busy_reg <= starting || (busy_reg && !finish);
        done_reg <= finish || (done_reg && !reported && !starting);

        if (write_bits && write_addr == GIER)   enable_reg  <= write_data[0];
        if (write_bits && write_addr == IP_IER) sources_reg <= write_data[1:0];
        pending_reg <= (pending_reg ^ toggled) | (sources_reg & {2{finish}});
        interrupt   <= enable_reg && |pending_reg && !mute;

        for (b = 0; b < 4; b = b + 1) begin
            if (write[b]) begin
                case (write_addr)
                    SOURCE:             source[8*b +: 8]           <= write_data[8*b +: 8];
                    SOURCE + HIGH:      source[32 + 8*b +: 8]      <= write_data[8*b +: 8];
                    DESTINATION:        destination[8*b +: 8]      <= write_data[8*b +: 8];
                    DESTINATION + HIGH: destination[32 + 8*b +: 8] <= write_data[8*b +: 8];
                    KEY_COUNT:          key_count[8*b +: 8]        <= write_data[8*b +: 8];
<% if scratch %>
                    SCRATCH:            scratch[8*b +: 8]          <= write_data[8*b +: 8];
                    SCRATCH + HIGH:     scratch[32 + 8*b +: 8]     <= write_data[8*b +: 8];
<% endif %>
                    default: ;
                endcase
            end
        end

        if (rst) begin
            start       <= 1'b0;
            busy_reg    <= 1'b0;
            done_reg    <= 1'b0;
            enable_reg  <= 1'b0;
            sources_reg <= 2'b00;
            pending_reg <= 2'b00;
            source      <= 64'd0;
            destination <= 64'd0;
            key_count   <= 32'd0;
<% if scratch %>
            scratch     <= 64'd0;
<% endif %>
        end
    end

    // ---- Reads ----

    always @* begin
        read_data = 32'd0;
        case (read_addr)
            CTRL: begin
                read_data[AP_START] = busy_reg;
                read_data[AP_DONE]  = done_reg;
                read_data[AP_IDLE]  = !busy_reg;
                read_data[AP_READY] = done_reg;
            end
            STATUS: begin
                read_data[TOO_LONG]    = too_long;
                read_data[MISALIGNED]  = misaligned;
                read_data[READ_ERROR]  = read_error;
                read_data[WRITE_ERROR] = write_error;
            end
            GIER:               read_data[0]   = enable_reg;
            IP_IER:             read_data[1:0] = sources_reg;
            IP_ISR:             read_data[1:0] = pending_reg;
            SOURCE:             read_data      = source[31:0];
            SOURCE + HIGH:      read_data      = source[63:32];
            DESTINATION:        read_data      = destination[31:0];
            DESTINATION + HIGH: read_data      = destination[63:32];
            KEY_COUNT:          read_data      = key_count;
<% if scratch %>
            SCRATCH:            read_data      = scratch[31:0];
            SCRATCH + HIGH:     read_data      = scratch[63:32];
<% endif %>
            WRITTEN:            read_data      = written;
            DROPPED:            read_data      = dropped;
            BUS_ERRORS:         read_data      = bus_errors;
            default:            read_data      = other_word;
        endcase
    end

endmodule
