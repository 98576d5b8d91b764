import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { Scanner } from "../../../functions/importers/delimited/scanner.ts";
import { copyCells } from "../../../functions/importers/text-row.ts";
import { importFile } from "./support.ts";

describe("separators and line ends", () => {
  test.each([
    ["commas", "a,b\n1.5,x\n2,y\n"],
    ["semicolons with decimal commas", "a;b\n1,5;x\n2;y\n"],
    ["tabs", "a\tb\n1.5\tx\n2\ty"],
    ["pipes", "a|b\n1.5|x\n2|y\n"],
    ["a sep= line", "\ufeffsep=^\r\na^b\r\n1.5^x\r\n2^y\r\n"],
    ["mixed line ends", "a,b\r1.5,x\r\n2,y\n"],
    ["doubled line ends", "a,b\r\r\n1.5,x\r\r\n2,y\r\r\n"],
    ["every cell quoted", '"a";"b"\n"1,5";"x"\n"2";"y"\n'],
    ["spaces around cells", 'a , b\n 1.5, "x" \n2 ,y \n'],
    ["a separator at each line's end", "a,b,\n1.5,x,\n2,y,\n"],
    ["a DOS end-of-file mark", "a,b\r\n1.5,x\r\n2,y\r\n\x1a"],
  ])("a file with %s gives the same sheet", async (_, content) => {
    const { names, rows, warnings } = await importFile(content);
    expect({ names, rows: rows.join("/"), warnings }).toEqual({
      names: ["a", "b"],
      rows: "1.5,x/2,y",
      warnings: [],
    });
  });

  test.each([
    ["comma", "name,tags\nAnn,a;b;c\nBo,d;e;f\n"],
    ["comma", "name,path\nAnn,a|b\nBo,c\n"],
    ["semicolon", "Price, net;Count\n1,5;2\n2,5;3\n"],
    ["semicolon", "1,5;2,5\n3,5;4,5\n"],
    ["semicolon", "Sales, by region, 2024\na;b\n1;2\n"],
    ["tab", "name\tplace\nLee, Ann\tOslo, Norway\n"],
    ["none", "name\nLee, Ann\nBo\nCy\n"],
    ["none", "price\n1,5\n2,25\n"],
    ["none", "link\nexample.org/a\nexample.org/b;c\nexample.org/d\n"],
  ])("the separator is %s in %j", async (separator, content) => {
    expect((await importFile(content)).decisions.separator).toBe(separator);
  });

  test("two separators that fit alike give a warning", async () => {
    expect((await importFile("a;b|c\nd;e|f\n")).warnings).toContain("ambiguous-separator");
  });
});

describe("quotes", () => {
  test("keep separators, line ends, quotes and spaces", async () => {
    const { rows } = await importFile('a,b\n"x,y","1\r\n2"\n"say ""hi"""," z "\n');
    expect(rows.flat()).toEqual(["x,y", "1\r\n2", 'say "hi"', " z "]);
  });

  test("are plain text inside an unquoted cell", async () => {
    const { rows, warnings } = await importFile('a,b\n5" nail,x\n6" nail,y\n');
    expect(rows.flat()).toEqual(['5" nail', "x", '6" nail', "y"]);
    expect(warnings).toEqual([]);
  });

  test.each([
    ['"Big" Joe', '"Big" Joe'],
    ['"the "big" one"', 'the "big" one'],
    ['"a 5" nail"', 'a 5" nail'],
  ])("that are not doubled in %s are kept, with a warning", async (written, cell) => {
    const { rows, warnings } = await importFile(`a,b\nx,1\n${written},2\n`);
    expect(rows[1]).toEqual([cell, 2]);
    expect(warnings).toEqual(["stray-quotes"]);
  });

  test("may be escaped with backslashes", async () => {
    const { rows } = await importFile('a,b\n"say \\"hi\\", then go",1\n');
    expect(rows).toEqual([['say "hi", then go', 1]]);
  });

  test("still close after a backslash in an ordinary file", async () => {
    expect((await importFile('a,b\n"C:\\",1\n')).rows).toEqual([["C:\\", 1]]);
  });
});

describe("for any table", () => {
  const settings = { seed: 20240301, numRuns: 200 };
  const unit = fc.constantFrom(...'ab1 ,;\t|"\n\r\\é東', "🌍");
  const cell = fc.string({ unit, maxLength: 6 });
  const delimiter = fc.constantFrom(",", ";", "\t", "|");
  const newline = fc.constantFrom("\n", "\r\n", "\r");
  const chunks = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1 });

  function scan(text: string, separator: string, pieceLength: number): string[][] {
    const scanner = new Scanner({ separator, backslashEscapes: false });
    const rows: string[][] = [];
    const drain = () => {
      while (scanner.next()) rows.push(copyCells(scanner));
    };
    for (let at = 0; at < text.length; at += pieceLength) {
      scanner.push(text.slice(at, at + pieceLength));
      drain();
    }
    scanner.finish();
    drain();
    return rows;
  }

  test("the scanner agrees with Papa Parse", () => {
    // Papa Parse leaves tabs at the edge of a cell unquoted, where the scanner takes them for padding.
    const row = fc.array(cell).map((cells) => [...cells.map((c) => c.replace(/\t/g, "a\ta")), "z"]);
    const table = fc.array(row, { minLength: 1 });
    const pieceLength = fc.integer({ min: 1, max: 30 });
    fc.assert(
      fc.property(table, delimiter, newline, pieceLength, (rows, delimiter, newline, length) => {
        const text = Papa.unparse(rows, { delimiter, newline });
        expect(scan(text, delimiter, length)).toEqual(
          Papa.parse(text, { delimiter, newline }).data,
        );
      }),
      settings,
    );
  });

  test("any text gives the same sheet or the same refusal, however it is chunked", async () => {
    const outcome = (text: string, chunks?: number[]) =>
      importFile(text, { chunks }).catch((error: unknown) => {
        expect(error).toMatchObject({ status: 422 });
        return error;
      });
    await fc.assert(
      fc.asyncProperty(
        fc.string({ unit, maxLength: 80, size: "max" }),
        chunks,
        async (text, sizes) => {
          expect(await outcome(text, sizes)).toEqual(await outcome(text));
        },
      ),
      settings,
    );
  });

  test("what is written is read back", async () => {
    const instant = fc.date({
      min: new Date("0001-01-01"),
      max: new Date("9999-01-01"),
      noInvalidDate: true,
    });
    const row = fc.tuple(
      fc.maxSafeInteger(),
      fc.double({ noNaN: true, min: -1e15, max: 1e15 }).map((value) => value + 0),
      fc.option(fc.boolean()),
      instant.map((date) => date.toISOString().slice(0, 10)),
      instant.map((date) => date.toISOString()),
      fc.option(cell.map((text) => `x${text}x`)),
    );
    const fields = ["whole", "real", "flag", "day", "moment", "note"];
    // The first row settles that the point is the decimal mark.
    const first = [1, 0.5, true, "2024-03-01", "2024-03-01T09:30:00.000Z", "x"];
    await fc.assert(
      fc.asyncProperty(fc.array(row), delimiter, newline, async (more, delimiter, newline) => {
        const data = [first, ...more];
        const sheet = await importFile(Papa.unparse({ fields, data }, { delimiter, newline }));
        expect(sheet.names).toEqual(fields);
        expect(sheet.rows).toEqual(data);
      }),
      settings,
    );
  });
});
