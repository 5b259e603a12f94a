// What the help says of each command before it lists any flag. The commands are in the order of the top-level help.

/** The part of a command's help that is chosen by hand. */
export interface Guide {
  /** The heading that the command is listed under. */
  readonly group: string;
  /** What it does, short enough for one line of that list. */
  readonly summary: string;
  /** The words after `diestack`, and what they do. */
  readonly examples: Readonly<Record<string, string>>;
  /** The flags that `--help` shows, with spaces between them. `--help-all` shows the rest too. */
  readonly flags: string;
}

const START = "Getting started:";
const PLACE = "Placing and routing:";
const COMPARE = "Checking and comparing:";
const HEAT = "Heat:";
const TIME = "Timing and retiming:";
const TEACH = "Teaching:";

/** The guide of every command, by its name. */
export const GUIDES = {
  serve: {
    group: START,
    summary: "Open the app, as diestack does with no command",
    examples: {
      "serve cpu.blif": "Open the app with a circuit in it.",
      "serve --port 8080 --no-open": "Only print the app's address.",
    },
    flags: "--port --no-open",
  },
  sample: {
    group: START,
    summary: "Generate a circuit, library, graph or case to try",
    examples: {
      sample: "List the samples.",
      "sample processor --size 8 --out cpu.blif": "Write a small processor.",
      "sample biquad --out biquad.json": "Write the graph of a filter, for dsp or yield.",
    },
    flags: "--size --out --json",
  },
  stats: {
    group: START,
    summary: "Count a netlist's cells and find its clock period",
    examples: {
      "stats cpu.blif": "Count the cells of a netlist.",
      "stats cpu.v alu.v --top cpu": "Read a design from several files.",
    },
    flags: "--top --library --json",
  },
  convert: {
    group: START,
    summary: "Write a netlist as flat BLIF or Verilog",
    examples: {
      "convert cpu.v alu.v --out cpu.blif": "Synthesise once, for other commands to read.",
      "convert sample:mac --out mac.v": "Write a sample as Verilog.",
    },
    flags: "--out --top --library --map --json",
  },
  place: {
    group: PLACE,
    summary: "Place a netlist on the slots of a stack of dies",
    examples: {
      "place sample:crc --grid 4x4x2": "Place a sample on two dies.",
      "place cpu.blif --method thermal --out cool.run.json": "Place for heat, and keep the run.",
      "place mac.v cells.lib --cells cells.csv": "Place a mapped netlist at its true scale.",
    },
    flags: "--grid --method --effort --seed --out --cells --svg --json",
  },
  rows: {
    group: PLACE,
    summary: "Place real cells on the rows of one or two dies",
    examples: {
      "rows sample:rows:100 --effort fast": "Place a generated case.",
      "rows case.txt --result result.txt": "Place a contest case, and write its result for score.",
      "rows mac.v cells.lib --dies 2": "Take a netlist onto rows, and find its heat.",
    },
    flags: "--effort --seed --dies --result --out --svg --json",
  },
  route: {
    group: PLACE,
    summary: "Route a placement, and report wire, delay and heat",
    examples: {
      "route cool.run.json --out routed.run.json": "Route a saved run.",
      "route sample:crc --grid 4x4x2 --relocate lp": "Place, route, and move vias towards the heat.",
    },
    flags: "--grid --router --relocate --out --trees --json",
  },
  flow: {
    group: PLACE,
    summary: "Place, retime, refine and route in one go",
    examples: {
      "flow sample:fir --grid 4x4x2": "Take a sample through every step.",
      "flow cpu.blif --blif retimed.blif --report report.html": "Keep the retimed circuit and a report.",
    },
    flags: "--grid --effort --seed --out --blif --verilog --report --json",
  },
  partition: {
    group: PLACE,
    summary: "Cut a netlist or hypergraph into balanced parts",
    examples: {
      "partition circuit.hgr --out circuit.part": "Cut a hypergraph in two.",
      "partition sample:crc --parts 4 --cells parts.csv": "Cut a netlist in four.",
    },
    flags: "--parts --imbalance --effort --seed --out --cells --json",
  },
  score: {
    group: COMPARE,
    summary: "Check and measure another tool's placement",
    examples: {
      "score cpu.blif mine.csv --out mine.run.json": "Score a placement on slots, and keep it for compare.",
      "score case.txt result.txt": "Check a contest result against its case.",
      "score mine.run.json": "Score a saved run.",
    },
    flags: "--grid --name --out --svg --json",
  },
  compare: {
    group: COMPARE,
    summary: "Compare two to four run files",
    examples: {
      "compare wire.run.json cool.run.json": "Print how each metric changed.",
      "compare wire.run.json cool.run.json --report report.html": "Write a report with the heat maps.",
    },
    flags: "--report --svg --difference-svg --metrics --json",
  },
  sweep: {
    group: COMPARE,
    summary: "Place once for each value of an option",
    examples: {
      "sweep sample:crc --vary dies=1,2,4": "See what more dies bring.",
      "sweep cpu.blif --vary method=wire,thermal --vary seed=1..3 --out sweep.csv": "Try two methods on three seeds.",
    },
    flags: "--vary --grid --effort --out --svg --pareto --json",
  },
  rerun: {
    group: COMPARE,
    summary: "Place a saved run again",
    examples: {
      "rerun cool.run.json": "Check that a run can be repeated.",
      "rerun cool.run.json --history history.csv": "See how it converged.",
    },
    flags: "--method --out --cells --history --json",
  },
  thermal: {
    group: HEAT,
    summary: "Solve a stack for its temperatures",
    examples: {
      "thermal cool.run.json --total-power-w 35": "Solve a run at another power.",
      "thermal stack.lcf stack.ptrace stack.config": "Solve a HotSpot model. Its folder will do too.",
      "thermal cool.run.json --transient step.csv": "Follow the temperatures through time.",
    },
    flags: "--preset --total-power-w --transient --hotspot --temperature-unit --json",
  },
  "compare-stacks": {
    group: HEAT,
    summary: "Compare the temperatures of runs or stacks",
    examples: {
      "compare-stacks wire.run.json cool.run.json --total-power-w 60": "Compare two runs at another power.",
      "compare-stacks cool.run.json chip/ --svg both.svg": "Draw a run beside a HotSpot model.",
    },
    flags: "--preset --total-power-w --svg --difference-svg --temperature-unit --json",
  },
  timing: {
    group: TIME,
    summary: "Report the critical path, cycle and slacks",
    examples: {
      "timing sample:fir --slacks slacks.csv": "Find the critical path, and write every slack.",
      "timing mac.v cells.lib --delays library": "Time a mapped netlist by its library.",
    },
    flags: "--delays --slacks --graph --json",
  },
  retime: {
    group: TIME,
    summary: "Move registers for a shorter period, or fewer",
    examples: {
      "retime cpu.blif --out faster.blif": "Retime for the shortest period.",
      "retime sample:fir --method min-area --period 12": "Meet a period with the fewest registers.",
      "retime mac.v cells.lib --delays library --out faster.v": "Retime a mapped netlist by its library.",
    },
    flags: "--method --period --delays --out --json",
  },
  yield: {
    group: TIME,
    summary: "Report how the period varies from chip to chip",
    examples: {
      "yield biquad.json --period 12": "Find the share of chips that meet a period.",
      "yield biquad.json --gate-variation 0.2": "Let the gates vary more.",
    },
    flags: "--period --confidence --gate-variation --delays --json",
  },
  explain: {
    group: TEACH,
    summary: "Tell a retiming algorithm step by step",
    examples: {
      "explain sample:correlator:3 --algorithm matrices": "Fill in the matrices W and D.",
      "explain ring.dot --algorithm search": "Search for the shortest period of your own graph.",
    },
    flags: "--algorithm --period --hold --json",
  },
  pipeline: {
    group: TEACH,
    summary: "Give a pipeline's latency and throughput",
    examples: {
      "pipeline adder.dot --choices": "List the best pipeline for each number of stages.",
      "pipeline adder.dot --stages 3 --out three.dot": "Write the best one with three stages.",
    },
    flags: "--stages --contour --choices --setup --clock-to-q --out --json",
  },
  dsp: {
    group: TEACH,
    summary: "List loop bounds, pipeline a cutset, or unfold",
    examples: {
      "dsp biquad.json": "List a filter's loops and its iteration bound.",
      "dsp biquad.json --unfold 2 --out twice.json": "Unfold it to take two samples in each cycle.",
    },
    flags: "--cutset --cutset-delays --unfold --out --json",
  },
  exercise: {
    group: TEACH,
    summary: "Set exercises, assignments and worksheets",
    examples: {
      "exercise --count 5 --worksheet sheet.html": "Generate five exercises, with an answer key.",
      "exercise ring.dot --list-tasks": "See which tasks suit your own graph.",
      "exercise ring.dot --task path --out homework.json": "Set one of them as an assignment.",
    },
    flags: "--kind --difficulty --count --task --worksheet --out --address",
  },
  grade: {
    group: TEACH,
    summary: "Mark the links that students handed in",
    examples: {
      "grade links.txt": "Mark every link in a text.",
      "grade class.csv --assignment homework.json --out marks.csv": "Add the marks to a class list.",
    },
    flags: "--assignment --out --json",
  },
} satisfies Record<string, Guide>;

/** The name of a command. */
export type CommandName = keyof typeof GUIDES;
