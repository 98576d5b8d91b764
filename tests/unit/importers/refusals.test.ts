import { describe, expect, test } from "vitest";
import { limits } from "#shared/limits.ts";
import { delimitedImporter } from "../../../functions/importers/delimited/importer.ts";
import { checkSheetSize } from "../../../functions/importers/too-large.ts";
import { importFile, problemOf, quoted, times } from "./support.ts";

const bytes = (text: string) => Buffer.from(text, "latin1");

describe("a file that is not delimited text", () => {
  test.each(["", "\ufeff", "\n \r\n", ",,\n,,\n"])("%j is refused as empty", async (content) => {
    expect(await problemOf(importFile(content))).toMatchObject({ status: 422, code: "empty-file" });
  });

  test.each([
    ["a PNG picture", bytes("\x89PNG\r\n\x1a\n\0\0\0\rIHDR")],
    ["a JPEG picture", bytes("\xff\xd8\xff\xe0\0\x10JFIF")],
    ["an SVG picture", '<?xml version="1.0"?>\n<svg xmlns="x"/>'],
    ["a PDF document", "%PDF-1.7\n1 0 obj"],
    ["binary data", Buffer.from(times(2000, (at) => (at * 37) % 256))],
    ["binary data", Buffer.alloc(500)],
  ])("%s renamed to .csv is called by its name", async (description, content) => {
    const problem = await problemOf(importFile(content));
    expect(problem.code).toBe("not-a-table");
    expect(problem.detail).toContain(description);
  });

  test.each([
    ["old or encrypted Excel", bytes("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")],
    ["an archive other than zip", bytes("7z\xbc\xaf\x27\x1c")],
    ["HTML", "<html><table><tr><td>1</td></tr></table></html>"],
  ])("%s is refused with a way on", async (description, content) => {
    const problem = await problemOf(importFile(content));
    expect(problem.code).toBe("unsupported-format");
    expect(problem.detail).toContain(description);
    expect(problem.detail).toContain("CSV");
  });

  test.each(["BMI,age", "ID3,x", "[id],[name]", "<DATE>,<OPEN>", "PK,FK", "{a},{b}"])(
    "the header %s is not taken for another format",
    async (header) => {
      expect((await importFile(`${header}\n1,2\n`)).names).toEqual(header.split(","));
    },
  );
});

describe("an unclosed quote", () => {
  test.each([
    ["at the end of the file", 'a,b\n1,2\n3,"oops\n5,6\n', 3],
    ["in the first row", 'a,b\n1,"oops\n5,6\n', 2],
    ["in the header", 'a,"b\n1,2\n', 1],
    ["in a single column", 'a\nx\n"oops\ny\n', 3],
    ["before a quoted cell", 'a,b\n1,"oops\n2,"fine"\n', 2],
    ["before a quoted cell of its line", 'a,b,c\n1,2,3\n"oops,"fine",3\n', 3],
    ["in a file with every cell quoted", '"a","b"\n"1","oops\n"2","fine"\n', 2],
    ["after line ends in quotes", 'a,b\r\n"x\r\ny\rz",2\r\n\r\n"p\nq","oops\r\n', 7],
  ])("%s fails with its line", async (_, content, line) => {
    const problem = await problemOf(importFile(content));
    expect(problem).toMatchObject({ status: 422, code: "unclosed-quote", extra: { line } });
    expect(problem.detail).toContain(`line ${line}`);
  });
});

describe("limits", () => {
  /** Inspects a file that never ends, so only a refusal can stop it. */
  function inspectEndless(start: string, repeated: string) {
    const chunk = Buffer.from(repeated.repeat(Math.ceil(2 ** 16 / repeated.length)));
    async function* stream() {
      yield Buffer.from(start);
      for (;;) yield chunk;
    }
    return problemOf(delimitedImporter.inspect({ name: "data.csv", size: Infinity, stream }));
  }

  test.each([
    ["unclosed-quote", 'a,b\n1,2\n3,"oops\n', "5,6\n"],
    ["unclosed-quote", 'Title\na,"b\n', "5,6\n"],
    ["cell-too-large", "a,b\n1,2\n3,", "x"],
    ["too-many-columns", "a,b\n1,2\n", "x,"],
    ["too-many-rows", "a\n", "1\n"],
  ])("%s stops the reading of an endless file", async (code, start, repeated) => {
    expect((await inspectEndless(start, repeated)).code).toBe(code);
  });

  test("cells are limited as well as rows", () => {
    expect(() => checkSheetSize(100_000, 1_000)).not.toThrow();
    expect(() => checkSheetSize(100_001, 1_000)).toThrow("100,000,000 cells");
  });

  test("a sheet has up to 1,000 columns, not counting empty ones at the end", async () => {
    const file = (width: number, tail = "") =>
      `${times(width, (at) => `c${at}`).join()}${tail}\n${times(width, String).join()}${tail}\n`;
    expect((await importFile(file(1000, ",".repeat(5000)))).names).toHaveLength(1000);
    expect((await problemOf(importFile(file(1001)))).code).toBe("too-many-columns");
  });

  test("a cell of text is measured in bytes", async () => {
    const full = "é".repeat(limits.textCellBytes / 2);
    expect((await importFile(`a,b\n1,${full}\n`)).rows[0]![1]).toBe(full);
    const problem = await problemOf(importFile(`a,b\n1,${full}x\n`));
    expect(problem).toMatchObject({ code: "cell-too-large", extra: { line: 2 } });
  });

  test("only a geometry may be larger than that", async () => {
    const line = { type: "LineString", coordinates: times(100_000, () => [10.125, 50.125]) };
    const sheet = await importFile(`id,shape\n1,${quoted(JSON.stringify(line))}\n`);
    expect(sheet.rows[0]![1]).toEqual(line);

    const other = quoted(JSON.stringify({ ...line, type: "Other" }));
    expect((await problemOf(importFile(`id,shape\n1,${other}\n`))).code).toBe("cell-too-large");
  });

  test("the report of a wide, messy sheet stays small, and says what it left out", async () => {
    const header = times(1000, (at) => `${"見出し".repeat(60)}${at}`);
    const row = (cell: string) => times(1000, () => cell).join();
    const lines = [header.join(), ...times(12, () => row("01/02/03")), row("?".repeat(20))];
    const { report, warnings } = await importFile(lines.join("\n"));
    expect(Buffer.byteLength(JSON.stringify(report))).toBeLessThan(150_000);
    expect(warnings).toEqual(expect.arrayContaining(["flagged-cells", "report-shortened"]));
  });
});
