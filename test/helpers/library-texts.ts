export const GENLIB = `# A few cells
GATE zero 0 O=CONST0;
GATE one  0 O = CONST1 ;
GATE "inv:combinational" 1 O=!a; PIN * INV 1 999 0.9 0.3 0.7 0.3
GATE nand2 2 O=!(a*b);
  PIN a INV 1 999 1.0 0.2 1.1 0.2  # the slow pin is next
  PIN b INV 1 999 1.4 0.2 1.2 0.2
GATE half 7 S=a^b; PIN * UNKNOWN 1 999 2 0 2 0
GATE half 7 C=a b; PIN * NONINV 1 999 1 0 1 0
LATCH toggle 9 Q=T*!STATE+!T*STATE;
  PIN T UNKNOWN 1 999 5 0 5 0
  SEQ Q STATE FALLING_EDGE
  CONTROL CK 1 999 2.5 0.1 3 0.1
  CONSTRAINT * 0.2 0.1
`;

export const LIBERTY = `/* A few cells */
library (tiny) {
  time_unit : "1ns" ;
  capacitive_load_unit (1, pf);
  vih : 0.7 * VDD
  lu_table_template (slew_load) {
    variable_1 : input_net_transition;
    variable_2 : total_output_net_capacitance;
    index_1 ("0.1, 1");
    index_2 ("0, 10");
  }
  lu_table_template (load_slew) {
    variable_1 : total_output_net_capacitance;
    variable_2 : input_net_transition;
  }
  type (pair) { bit_from : 1; bit_to : 0; }
  cell ("NAND2") {
    area : 3.5 /* square microns */ ;
    pg_pin (VDD) { pg_type : primary_power; }
    pin (A, B) { direction : input; capacitance : 1; }
    pin (Y) {
      direction : "output";
      function : "(A B)'";
      timing () {
        related_pin : "A";
        cell_rise (slew_load) { values ("1, 2", \\
                                        "50, 60"); }
        cell_fall (load_slew) {
          index_1 ("2, 6"); index_2 ("0.1, 1");
          values ("2, 70", "4, 80");
        }
      }
      internal_power () { rise_power (scalar) { values ("99"); } }
    }
  }
  cell (DFFE) { // enabled, with a clear
    area : 9;
    ff (IQ, IQN) { clocked_on : "!CK"; next_state : "E&D | !E&!IQN"; clear : "!RN"; }
    pin (CK, D, E, RN) { direction : input; }
    pin (QN) { direction : output; function : IQN; }
    pin (Q) {
      direction : output; function : "IQ";
      timing () { timing_type : falling_edge; intrinsic_rise : 2; rise_resistance : 0.5; intrinsic_fall : 3; }
      timing () { timing_type : clear; cell_fall (scalar) { values ("9"); } }
    }
  }
  cell (LAT) {
    latch (S, SN) { enable : G; data_in : D; }
    pin (D, G) { direction : input; }
    pin (QN) { direction : output; function : "!S"; }
  }
  cell (TRI) {
    pin (A, EN) { direction : input; }
    pin (Z) { direction : output; function : "A"; three_state : "!EN"; }
  }
  cell (RAM) {
    bus (ADDR) { bus_type : pair; pin (ADDR[1:0]) { direction : input; } }
    pin (HIDDEN) { direction : internal; }
    pin (Q) { direction : output; function : "HIDDEN"; }
  }
}
`;
