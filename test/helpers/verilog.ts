/** Counts from 5 while enabled. Its reset is synchronous, and works even while it is disabled. */
export const VERILOG_COUNTER = `module counter #(parameter WIDTH = 4) (
  input clock, reset, enable,
  output reg [WIDTH-1:0] count = 5
);
  always @(posedge clock)
    if (reset) count <= 0;
    else if (enable) count <= count + 1;
endmodule
`;

/** The counter with a syntax error on line 6. */
export const BROKEN_COUNTER = VERILOG_COUNTER.replace("count <= 0;", "count <= ;");
