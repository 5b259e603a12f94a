import { strToU8, zipSync } from "fflate";
import { expect, it } from "vitest";
import { workbookCsv } from "../../../src/engine/classroom/grading/workbook.ts";

it("reads times of day, midnight among them, dates and moments", () => {
  const cells = [0, 0.5, 46_027, 46_027.25].map((days) => `<c s="0"><v>${days}</v></c>`);
  const content = zipSync({
    "xl/workbook.xml": strToU8('<sheet name="Times" r:id="one"/>'),
    "xl/_rels/workbook.xml.rels": strToU8('<Relationship Id="one" Target="one.xml"/>'),
    "xl/styles.xml": strToU8('<cellXfs><xf numFmtId="22"/></cellXfs>'),
    "xl/one.xml": strToU8(`<row>${cells.join("")}</row>`),
  });
  expect(workbookCsv({ name: "times.xlsx", content })).toBe("\uFEFF00:00:00,12:00:00,2026-01-05,2026-01-05 06:00:00\n");
});
