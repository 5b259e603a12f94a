/** Two dies of 4 × 2 mm on a bond with a copper strip along its top edge. */
export const HOTSPOT: Readonly<Record<string, string>> = {
  "two.lcf": `# Layer 0: memory
0
Y
Y
1.75e6
0.01
0.00015
plans/memory.flp

1
Y
N
4e6
0.25
2.0e-05
bond.flp

# Layer 2: logic
2
Y
Y
1.75e6
0.008
0.0001
logic.flp
`,
  "memory.flp": "bank\t0.004\t0.002\t0\t0\n",
  "bond.flp": "glue\t0.004\t0.001\t0\t0\nstrip\t0.004\t0.001\t0\t0.001\t3e6\t0.0025\n",
  "logic.flp":
    "# in m\ncore\t0.001\t0.001\t0\t0.001\nio\t0.001\t0.001\t0\t0\ncache\t0.003\t0.002\t0.001\t0\ncore\tio\t1\n",
  "two.ptrace": "bank\tcore\tio\tcache\n1\t4\t1\t3\n3\t6\t1\t3\n",
  "two.config": "# cooling\n-ambient 318.15\n-r_convec 2.5\n-grid_rows 2\n-grid_cols 4\n-t_sink 0.0069\n",
};

export const asFiles = (texts: Readonly<Record<string, string>>) =>
  Object.entries(texts).map(([name, content]) => ({ name, content }));
