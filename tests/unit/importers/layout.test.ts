import { describe, expect, test } from "vitest";
import { importFile, times } from "./support.ts";

const TABLE = "name,count,day\nAnn,1,2024-03-01\nBo,2,2024-03-02\n";
const ROWS = [
  ["Ann", 1, "2024-03-01"],
  ["Bo", 2, "2024-03-02"],
];

describe("what surrounds a table is left out and reported", () => {
  test.each([
    ["a title", `Sales\n${TABLE}`, [1]],
    ["titles padded with commas", `Sales,,\nin euros,,\n,,\n${TABLE}`, [1, 2]],
    ["a title with a comma", `Sales, by name\n${TABLE}`, [1]],
    ["labelled notes", `Report:,Sales\nMade:,2024-04-01\n\n${TABLE}`, [1, 2]],
    ["padded labelled notes", `Report:,Sales,\n,,\n${TABLE}`, [1]],
    ["comments", `# a, b, c, d\n# more\n${TABLE}# end\n`, [1, 2, 6]],
    ["many notes", `${"A note\n".repeat(40)}${TABLE}`, times(40, (at) => at + 1)],
    ["notes below", `${TABLE},,\nFigures are rounded,,\nSource: a survey,,\n`, [5, 6]],
    ["a source right below", `${TABLE}Source: a survey\n`, [4]],
    ["a ruled line", TABLE.replace("\n", "\n----,-----,---\n"), [2]],
    ["a repeated header", TABLE.replace("Bo", "\ufeffname,count,day\nBo"), [3]],
    ["a row of units", TABLE.replace("\n", "\n,kg,-\n"), [2]],
    ["a row of units that are all dashes", TABLE.replace("\n", "\n-,-,-\n"), [2]],
    ["empty rows", `\n\n${TABLE.replace("Bo", ",,\n  \nBo")}\n\n`, []],
    ["empty columns", TABLE.replace(/^(?=.)/gm, ",").replace(/\n/g, ",,\n"), []],
  ])("%s", async (_, content, lines) => {
    const { names, rows, report } = await importFile(content);
    expect(names).toEqual(["name", "count", "day"]);
    expect(rows).toEqual(ROWS);
    expect(report.skippedLines.map(({ line }) => line)).toEqual(lines);
  });

  test.each(["Prices\n\nprice\n1.5\n2\n", "# made today\nprice\n1.5\n2\n"])(
    "also around the single column of %j",
    async (content) => {
      expect(await importFile(content)).toMatchObject({ names: ["price"], rows: [[1.5], [2]] });
    },
  );

  test("a title over a table of text", async () => {
    expect((await importFile("People,\nname,town\nAnn,Oslo\n")).names).toEqual(["name", "town"]);
  });
});

describe("no data is lost", () => {
  test("to a row with one cell in the middle or at the end", async () => {
    const { rows } = await importFile("a,b\nx,1\n\nNorth,\ny,2\nSouth,\n");
    expect(rows.map((row) => row[0])).toEqual(["x", "North", "y", "South"]);
  });

  test("to ragged rows", async () => {
    const { names, rows, warnings } = await importFile("a,b\n1,2\n3\n4,5,6,7\n8,9\n");
    expect(names).toEqual(["a", "b", "Column 3", "Column 4"]);
    expect(rows.map((row) => row.join())).toEqual(["1,2,,", "3,,,", "4,5,6,7", "8,9,,"]);
    expect(warnings).toEqual(["long-rows", "short-rows"]);
  });

  test("to a first row whose values are all written as text", async () => {
    const { rows } = await importFile("site,lead,zinc\nA,<0.5,<1\nB,1,2\nC,3,4\n");
    expect(rows[0]).toEqual(["A", "<0.5", "<1"]);
  });

  test("to a long row far down", async () => {
    const { rows } = await importFile(`a,b\n${"1,2\n".repeat(90_000)}3,4,late\n`);
    expect([rows[0], rows.at(-1)]).toEqual([
      [1, 2, null],
      [3, 4, "late"],
    ]);
  });

  test("to a first cell that starts with #", async () => {
    const { names, rows } = await importFile("# of items,colour\n#1 pick,#fff\n");
    expect([names, ...rows].flat()).toEqual(["# of items", "colour", "#1 pick", "#fff"]);
  });

  test("to a row of totals, which leaves the types alone", async () => {
    const { rows, types, warnings } = await importFile("year,sales\n2023,1\n2024,2\nTotal,3\n");
    expect(rows.at(-1)).toEqual(["Total", 3]);
    expect(types).toEqual(["integer", "integer"]);
    expect(warnings).toContain("total-row");
  });
});

describe("the header", () => {
  test.each([
    ["years", "Country,2023,2024\nPeru,2000,2100\n", "Country|2023|2024"],
    ["one year", "Country,2024\nPeru,5\nChile,7\n", "Country|2024"],
    ["dates", "Town,2024-03-01,2024-03-02\nOslo,1,2\n", "Town|2024-03-01|2024-03-02"],
    ["numbers after a name", "id,1,2,3,4,5,6\n7,5,3,2,1,8,9\n8,1,1,2,3,4,4\n", "id|1|2|3|4|5|6"],
    ["an empty corner", ",value\n0,5\n1,6\n", "Column 1|value"],
    ["an empty corner over text", ",town\nAnn,Oslo\nBo,Lima\n", "Column 1|town"],
    ["gaps over text", "name,,\nAnn,1,x\nBo,2,y\n", "name|Column 2|Column 3"],
    ["repeated names", "a,a,\n1,2,3\n", "a|a|Column 3"],
    ["a line end", '"unit\nprice",b\n1,2\n', "unit\nprice|b"],
    ["two rows", "Town,Sales,\n,Q1,Q2\nOslo,1,2\nLima,3,4\n", "Town|Sales Q1|Sales Q2"],
  ])("may have %s", async (_, content, names) => {
    expect((await importFile(content)).names.join("|")).toBe(names);
  });

  test.each(["Ann,1,2024-03-01\nBo,2,2024-03-02\n", "Ann,,2024-03-01\nBo,2,2024-03-02\n"])(
    "may be missing, as in %j",
    async (content) => {
      const { names, rows, warnings } = await importFile(content);
      expect(names).toEqual(["Column 1", "Column 2", "Column 3"]);
      expect(rows.map((row) => row[0])).toEqual(["Ann", "Bo"]);
      expect(warnings).toEqual(["no-header"]);
    },
  );

  test("is doubted where its text recurs below", async () => {
    expect((await importFile("Ann,Oslo\nBo,Lima\nCy,Oslo\n")).warnings).toEqual(["header-guessed"]);
  });

  test.each(["a,b\n", "a,b", "a;b\r\n\r\n"])(
    "alone, as in %j, gives an empty sheet",
    async (text) => {
      expect(await importFile(text)).toMatchObject({ names: ["a", "b"], rows: [] });
    },
  );

  test("may stand over a single column", async () => {
    const sheet = await importFile("name\nAnn\nLee, Bo\nname\n");
    expect(sheet.rows).toEqual([["Ann"], ["Lee, Bo"], ["name"]]);
  });
});

test("short rows after an empty one are data, not notes", async () => {
  const { rows } = await importFile(`${TABLE},,\nCy,,\nDi,,\n`);
  expect(rows).toEqual([...ROWS, ["Cy", null, null], ["Di", null, null]]);
});

test("a title that could be a header with empty names is warned of", async () => {
  const { report } = await importFile("name,,\nAl,Paris,FR\nBo,Rome,IT\nCy,Oslo,NO\n");
  expect(report.warnings).toMatchObject([{ code: "header-guessed" }]);
});
