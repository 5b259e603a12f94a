import { readFileSync } from "node:fs";
import { csvFormatRows, csvParse, dsvFormat } from "d3-dsv";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { generateExercise } from "../../../src/engine/classroom/exercises.ts";
import { writeHandInLink, writeLessonLink } from "../../../src/engine/classroom/files/classroom-links.ts";
import { openLesson } from "../../../src/engine/classroom/files/lesson-json.ts";
import { readAssignment } from "../../../src/engine/classroom/grading/assignment.ts";
import { gradeClass, gradeLinks } from "../../../src/engine/classroom/grading/grades.ts";
import { variantFor } from "../../../src/engine/classroom/student/variants.ts";
import { InputError } from "../../../src/engine/diagnostics.ts";

// A ring of delays 2, 3 and 4 with both registers on one edge: its period is 9, and 5 after one move.
const FILE = {
  format: "diestack-lesson",
  version: 2,
  title: "Ring",
  graphs: {
    ring: {
      graph: {
        format: "diestack-graph",
        version: 1,
        vertices: [2, 3, 4].map((delay, at) => ({ id: "abc"[at], delay })),
        edges: [0, 0, 2].map((registers, at) => ({ from: "abc"[at], to: "bca"[at], registers })),
      },
    },
  },
  screens: [
    { graph: "ring", text: "What is the period?", task: { kind: "number", answer: "period" } },
    { graph: "ring", text: "Retime it.", task: { kind: "retime", period: 5 } },
  ],
};
const SET = openLesson(FILE);
const move = (direction, vertex = 2) => ({ vertices: [vertex], direction });
const RIGHT = [{ numbers: [9] }, { moves: [move("backward")] }];
const edited = (from, to) => openLesson(JSON.parse(JSON.stringify(FILE).replace(from, to)));
const link = (student, answers = RIGHT, lesson = SET) =>
  `https://example.org/app/${writeHandInLink({ student, lesson, answers })}`;
const grade = (content, options) => gradeClass({ name: "class.csv", content }, options);
const marks = ({ grades }) => grades.map(({ solved, flags }) => [solved, ...flags].join(" "));
const wrap = (text, width, end) => text.match(new RegExp(`.{1,${width}}`, "g")).join(end);
const ADA = link("Ada");

describe("the assignment", () => {
  const easier = link("Cy", [{ numbers: [9] }], edited('"period":5', '"period":99'));
  const other = openLesson(generateExercise());
  const elsewhere = link("Di", [other.problems[0].solution], other);

  it("judges an altered copy against the true one, and gives another exercise nothing", () => {
    const report = grade([easier, elsewhere].join("\n"), { assignment: SET });
    expect(marks(report)).toEqual(["1 altered", "0 another-exercise"]);
    expect(report.grades[0].remark).toContain("question 2's target period is 99, not 5");
    expect(report.basis).toContain("Check that this is what was set");
  });

  it.each([
    ['"delay":4', '"delay":1', "the delay of c is 1, not 4"],
    ['"registers":2', '"registers":3', "the register count of c → a is 3, not 2"],
    ['"Ring"', '"Mine"', 'the title is "Mine", not "Ring"'],
    [/\{"graph":"ring","text":"What.*?\}\},/, "", "the number of questions is 1, not 2"],
  ])("names the change of %s", (from, to, words) => {
    expect(grade(link("Cy", [], edited(from, to)), { assignment: SET }).grades[0].remark).toContain(words);
  });

  it("follows a screen that has moved", () => {
    const shorter = openLesson({ ...FILE, screens: FILE.screens.slice(1) });
    expect(grade(link("Cy", RIGHT.slice(1), shorter), { assignment: SET }).grades[0]).toMatchObject({
      solved: 1,
      screens: 2,
    });
  });

  it("is the most common one if none is given, and in a tie the harder", () => {
    const report = grade([easier, elsewhere, ADA, link("Bo")].join("\n"));
    expect(marks(report)).toEqual(["1 altered", "0 another-exercise", "2", "2"]);
    expect(report.basis).toMatch(/^No assignment was given.*"Ring".*2 of 4 hand-ins/);
    expect(grade([easier, link("Bo", [{ numbers: [9] }])].join("\n")).assignment.id).toBe(SET.id);
  });

  it("leaves a mixed list its own marks", () => {
    expect(gradeLinks([ADA, elsewhere].join("\n"), "list").map(({ solved }) => solved)).toEqual([2, 1]);
  });

  it("is found among those that were set, even if everyone altered it", () => {
    expect(grade(easier, { candidates: [other, SET] }).assignment).toEqual({ id: SET.id, title: "Ring", given: true });
    expect(grade(ADA, { candidates: [other] }).assignment.given).toBe(false);
  });

  it("is read from its link or file, and not from a hand-in", () => {
    const read = (content) => readAssignment({ name: "set", content });
    expect([read(writeLessonLink(SET)).id, read(JSON.stringify(FILE)).id]).toEqual([SET.id, SET.id]);
    expect(() => read(ADA)).toThrow("a student's hand-in");
  });
});

describe("copying", () => {
  it("flags one link twice, and shared detours, but not the obvious solution", () => {
    const detour = [RIGHT[0], { moves: [move("forward", 0), move("backward", 0), move("backward")] }];
    const report = grade([ADA, ADA, link("Bo"), link("Cy", detour), link("Di", detour)].join("\n"));
    expect(marks(report)).toEqual(["2 same-link", "2 same-link", "2", "2 same-work", "2 same-work"]);
    expect(report.grades[3].remark).toContain("Di (line 5)");
  });

  it("judges each student's own variant, and flags one made for someone else", () => {
    const lesson = openLesson({ ...FILE, rules: { variants: true } });
    const solved = (name) =>
      link(
        name,
        variantFor(lesson, name).problems.map(({ solution }) => solution),
        lesson,
      );
    const rows = [
      ["First name", "Surname", "Number", "Link"],
      ["Zoë", "Park", "11", solved("park, zoe")],
      ["Bo", "Li", "12", solved("0012")],
      ["Cy", "Fox", "13", solved("Di Ash")],
      ["Ed", "Orr", "14", solved("")],
    ];
    expect(marks(grade(csvFormatRows(rows)))).toEqual(["2", "2", "2 wrong-variant", "2 wrong-variant"]);
  });
});

describe("a link that has travelled", () => {
  const proofpoint = ADA.replace(/[-:#=]/g, (sign) => `-${sign.charCodeAt(0).toString(16).toUpperCase()}`);
  const safeLink = (address) => `https://filter.example/?url=${encodeURIComponent(address)}&data=05%7C01&reserved=0`;
  const FORMS = {
    html: `<p><a href="${ADA}">${ADA}</a></p>`,
    "html with a shortened text": `<a href="${ADA}">${ADA.slice(0, 70)}…</a>`,
    "html with breaks and entities": wrap(ADA, 50, "<wbr>").replace("=", "&#61;"),
    wrapped: `${wrap(ADA, 72, "\r\n")}\r\nThanks\r\nAda`,
    "wrapped inside its head": wrap(ADA, 30, "\n"),
    "wrapped and quoted": wrap(ADA, 60, "\n> "),
    "wrapped with spaces": wrap(ADA, 64, " "),
    "quoted-printable": wrap(ADA.replace("=", "=3D"), 75, "=\r\n"),
    "twice, as mail spells an HTML link": wrap(`${ADA} <${ADA}>`, 76, "\n"),
    "percent-encoded": encodeURIComponent(ADA),
    "Safe Links, twice and wrapped": wrap(safeLink(safeLink(ADA)), 26, "\n"),
    "Proofpoint 2": `https://filter.example/v2/url?u=${proofpoint.replaceAll("_", "-5F").replaceAll("/", "_")}&d=Dw`,
    "Proofpoint 3": `https://filter.example/v3/__${ADA.replace("#", "*")}__;Iw!!abc$`,
    Markdown: `[mine](${ADA.replaceAll("_", "\\_")}).`,
  };

  it.each(Object.entries(FORMS))("counts once: %s", (_, form) => {
    expect(marks(grade(`${form}\n\n${link("Bo")}`))).toEqual(["2", "2"]);
    expect(
      marks(
        grade(
          csvFormatRows([
            ["Name", "Link"],
            ["Ada", form],
            ["Bo", ""],
          ]),
        ),
      ),
    ).toEqual(["2", "0 no-link"]);
  });

  it("is joined again where it broke a table's row", () => {
    const report = grade(`Name,Link,Group\nAda,${wrap(ADA, 70, "\n")},red\nBo,,blue\n`);
    expect(csvParse(report.csv).map(({ Link, Group, solved }) => [Link, Group, solved])).toEqual([
      [ADA, "red", "2"],
      ["", "blue", "0"],
    ]);
  });
});

describe("a class list", () => {
  const question = `Solve https://example.org/${writeLessonLink(SET)}`;
  const EXPORTS = {
    Moodle: [
      ["Surname", "First name", "Email address", "Grade/10.00", "Question 1", "Response 1"],
      ["Byron", "Ada", "ada@example.edu", "-", question, `<p>${ADA}</p>`],
      ["Li", "Bo", "bo@example.edu", "-1,5", question, "-"],
      ["Overall average", "", "", "", question, ""],
    ],
    Canvas: [
      ["Student", "ID", "SIS User ID", "Section", "Homework (17)"],
      ["    Points Possible", "", "", "", "2.00"],
      ["Byron, Ada", "0071", '="007"', "A", ADA],
      ["Li, Bo", "0072", "+44 20 7946 0000", "A", ""],
    ],
    Forms: [
      ["Timestamp", "Email", "Name", `${question}\nand paste your link`],
      ["2026/01/05 9:00:00", "ada@example.edu", "Ada", `Here it is:\n${ADA}`],
      ["2026/01/05 9:05:00", "bo@example.edu", "Bo", 'I could not "finish"; sorry'],
    ],
    "a title and blank rows": [["Week 3"], [""], ["Name", "Link"], ["Ada", ADA], ["", ""], ["Zoë", ""], ["Total", ""]],
  };

  it.each(Object.entries(EXPORTS))("keeps every cell, whatever the delimiter: %s", (_, rows) => {
    for (const delimiter of [",", ";", "\t"]) {
      const format = dsvFormat(delimiter);
      const report = grade(format.formatRows(rows));
      expect(marks(report)).toEqual(["2", "0 no-link"]);
      expect(format.parseRows(report.csv).map((row, at) => row.slice(0, rows[at].length))).toEqual(rows);
    }
  });

  it("reads UTF-16, keeps line ends, and names its columns apart", () => {
    const { csv } = grade(Buffer.from(`\uFEFFStudent\tsolved\tLink\r\nZoë\tyes\t${ADA}\r\n`, "utf16le"));
    expect(csv.split("\r\n")[0]).toBe(
      "\uFEFFStudent\tsolved\tLink\tline\tstudent (Diestack)\ttitle\texercise\tsolved (Diestack)\tscreens\tmoves\tremark\tflags",
    );
    expect(csv).toContain("\r\nZoë\tyes\t");
  });

  it("keeps formulas from running, and a stray quote from swallowing rows", () => {
    const rows = csvParse(grade(`Name,Note,Link\n=1+1,"oops,\n@Bo,-2+cmd|x,${link("=A1")}\n`).csv);
    expect(rows.map(({ Name, Note, student }) => [Name, Note, student])).toEqual([
      ["'=1+1", '"oops', ""],
      ["'@Bo", "'-2+cmd|x", "'=A1"],
    ]);
  });

  it("keeps the first student of a list with no header", () => {
    expect(marks(grade(`Bo,12,\nAda,11,${ADA}\n`))).toEqual(["0 no-link", "2"]);
  });

  it("counts the best of a row's links, and says why it cannot grade others", () => {
    const rows = [`Ada,${ADA} ${link("Ada", [])}`, `Bo,${ADA.slice(0, 99)}`, "Cy,https://filter.example/s/abc"];
    expect(marks(grade(["Name,Link", ...rows].join("\n")))).toEqual([
      "2 several-links",
      "0 unreadable",
      "0 unreadable",
    ]);
  });

  const workbook = readFileSync("test/fixtures/class-list.xlsx");

  it("reads a workbook's first sheet, with its dates, zeros and gaps", () => {
    const rows = csvParse(grade(workbook).csv.slice(1));
    expect(rows.map((row) => [row["Start time"], row.Name, row.Number, row.Note, row.solved])).toEqual([
      ["2026-01-05 09:30:00", "Zoë <&> Park", "0071", "", "2"],
      ["2026-01-06", "Bo Li", "0072", "two\nlines", "0"],
    ]);
    expect(() => grade(workbook.subarray(0, 900))).toThrow("the workbook cannot be read");
  });

  it("passes over a sheet of notes before the list", () => {
    const parts = unzipSync(workbook);
    const longer = (path: string, before: string, added: string) => ({
      [path]: strToU8(strFromU8(parts[path]).replace(before, added + before)),
    });
    const withNotes = zipSync({
      ...parts,
      ...longer("xl/workbook.xml", "<sheet ", '<sheet name="Notes" r:id="notes"/>'),
      ...longer("xl/_rels/workbook.xml.rels", "<Relationship ", '<Relationship Id="notes" Target="notes.xml"/>'),
      "xl/notes.xml": strToU8('<row><c t="inlineStr"><is><t>Week 3</t></is></c></row>'),
    });
    expect(grade(withNotes).csv).toBe(grade(workbook).csv);
  });

  it("gives marks or a diagnostic for a damaged workbook", () => {
    const parts = unzipSync(workbook);
    const put = fc.constantFrom("", '"', "<", ">", "-", ".5", "99999999", "&#999999;", "ZZZZ");
    const names = fc.constantFrom(...Object.keys(parts).filter((name) => /sheet1|Strings|styles|workbook/.test(name)));
    fc.assert(
      fc.property(names, fc.nat(), fc.nat(9), put, (name, place, cut, text) => {
        const xml = strFromU8(parts[name]);
        const at = place % xml.length;
        try {
          const damaged = strToU8(xml.slice(0, at) + text + xml.slice(at + cut));
          return grade(zipSync({ ...parts, [name]: damaged }, { level: 0 })).grades.length > 0;
        } catch (error) {
          return error instanceof InputError;
        }
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  const frozen = readFileSync("test/fixtures/class-list.csv", "utf8");

  it("gives the frozen list its marks, and the class's mistakes", () => {
    const report = grade(frozen);
    expect(marks(report)).toEqual(["2", "1", "0", "1 altered", "0 no-link"]);
    expect(report.grades[1].remark).toBe("Question 1: It is more than 4.");
    expect(report.screens).toMatchObject([
      { solved: 2, wrong: 2, untried: 0, mistakes: [{ mistake: "Answered 4, where 9 is right.", students: 2 }] },
      { solved: 2, wrong: 1, untried: 1, mistakes: [{ mistake: expect.stringContaining("period is 7"), students: 1 }] },
    ]);
  });

  it("gives marks or a diagnostic when damaged", () => {
    const put = fc.constantFrom("", '"', ",", "\n", "\r", "#", "%", ";", "&#0;", "=");
    fc.assert(
      fc.property(fc.nat(frozen.length), fc.nat(300), put, (at, cut, text) => {
        try {
          return grade(frozen.slice(0, at) + text + frozen.slice(at + cut)).grades.length >= 2;
        } catch (error) {
          return error instanceof InputError;
        }
      }),
      { seed: 1, numRuns: 30 },
    );
  });
});
