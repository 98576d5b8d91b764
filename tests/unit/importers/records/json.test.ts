import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { problemOf, times } from "../support.ts";
import { formatOf, importTable, importTables, type Options } from "./support.ts";

const json = (value: unknown, options?: Options) =>
  importTable("data.json", JSON.stringify(value), options);
const jsonTables = (value: unknown) => importTables("data.json", JSON.stringify(value));

describe("where the records are", () => {
  const records = '{"city":"Köln","people":1},{"city":"東京","people":2}';
  test.each([
    ["an array", `[${records}]`],
    ["an array after a byte-order mark", `\ufeff[${records}]`],
    ["an array under keys", `{"answer":{"items":[${records}]}}`],
    ["a record a line", `${records.replace("},", "}\r\n\r\n")}\r\n`],
    ["pages of records", `[[${records.replace("},", "}],[")}]]`],
    ["rows under a header", '[["city","people"],["Köln",1],["東京",2]]'],
    ["rows beside their names", '{"columns":["city","people"],"data":[["Köln",1],["東京",2]]}'],
    ["a row a line", '["city","people"]\n["Köln",1]\n["東京",2]'],
    ["a list for each column", '{"city":["Köln","東京"],"people":[1,2]}'],
    ["pandas' columns", '{"city":{"0":"Köln","1":"東京"},"people":{"0":1,"1":2}}'],
  ])("%s gives the same table, under any name", async (_, text) => {
    const tables = await importTables("download", text, { chunk: 3 });
    expect(tables).toMatchObject([
      {
        name: undefined,
        names: ["city", "people"],
        rows: [
          ["Köln", 1],
          ["東京", 2],
        ],
        warnings: [],
      },
    ]);
  });

  test("what stands beside the records is named in the report", async () => {
    const table = await json({ next: "page-2", results: [{ a: 1 }] });
    expect(table.warnings).toEqual(["outside-records"]);
    expect(table.report.skippedLines).toMatchObject([{ line: 1, text: "next: page-2" }]);
  });

  test("several lists become several tables", async () => {
    const tables = await jsonTables({ nodes: [{ n: 1 }], links: [{ from: 1 }, { from: 2 }] });
    expect(tables).toMatchObject([
      { name: "nodes", rows: [[1]] },
      { name: "links", rows: [[1], [2]] },
    ]);
  });

  test("one object is one row", async () => {
    expect(await json({ name: "Ann", home: { city: "Oslo" } })).toMatchObject({
      names: ["name", "home.city"],
      rows: [["Ann", "Oslo"]],
    });
  });

  test("one object with an id keeps its own values above its list", async () => {
    const tables = await jsonTables({ id: 7, lines: [{ sku: "a" }] });
    expect(tables).toMatchObject([{ rows: [[7, 1]] }, { name: "lines", rows: [["a", 1]] }]);
  });

  test("records that are keyed by name keep their keys", async () => {
    expect(await json({ ann: { age: 3 }, bo: { age: 4 } })).toMatchObject({
      names: ["key", "age"],
      rows: [
        ["ann", 3],
        ["bo", 4],
      ],
    });
  });

  test("rows of data get no header, and the owner can overrule a guessed one", async () => {
    expect(
      (
        await json([
          ["a", 1],
          ["b", 2],
        ])
      ).names,
    ).toEqual(["Column 1", "Column 2"]);
    const words = [
      ["a", "b"],
      ["c", "d"],
    ];
    expect(await json(words)).toMatchObject({ rows: [["c", "d"]], warnings: ["header-guessed"] });
    expect((await json(words, { choices: { headerLine: 0 } })).rows).toEqual(words);
  });

  test.each([
    ["a.txt", '{"a":1}\n{"a":2}', "ndjson"],
    ["a.csv", '[{"a":1}]', "json"],
    ["a.csv", "[id],[name]\n1,a", "csv"],
    ["a.json", '[{"id":1,"area":{"type":"Feature","geometry":null}}]', "json"],
  ])("%s that holds %j is read as %s", (name, text, format) => {
    expect(formatOf(name, text)).toBe(format);
  });
});

describe("values", () => {
  test("digits are kept: past 2^53, after a leading zero, and inside a list", async () => {
    const text = '[{"id":9007199254740993,"zip":"01234","ids":[9007199254740993]},{"id":1}]';
    expect((await importTable("a.json", text)).rows).toEqual([
      ["9007199254740993", "01234", "[9007199254740993]"],
      ["1", null, null],
    ]);
  });

  test("any key is only a header, in the file's order, and a repeated one loses nothing", async () => {
    const text = '[{"__proto__":{"polluted":1},"constructor":2,"2024":3,"":4,"a":5,"a":6}]';
    expect(await importTable("a.json", text)).toMatchObject({
      names: ["__proto__.polluted", "constructor", "2024", "Column 4", "a", "a (2)"],
      rows: [[1, 2, 3, 4, 5, 6]],
    });
    expect({}).not.toHaveProperty("polluted");
  });

  test("a key that first appears in the last of many records gets its column", async () => {
    const table = await json([
      ...times(30_000, (n) => ({ n, text: "x".repeat(70) })),
      { late: true },
    ]);
    expect(table.rows).toHaveLength(30_001);
    expect(table.rows.at(-1)).toEqual([null, null, true]);
  });

  test("dates, Python's NaN and geometries are read", async () => {
    const text =
      '[{"day":"2024-03-01","n":NaN,"at":{"type":"Point","coordinates":[1,2]}},{"n":1.5}]';
    const table = await importTable("a.json", text);
    expect(table).toMatchObject({ types: ["date", "number", "geometry"], geometry: { column: 2 } });
    expect(table.rows[0]).toEqual(["2024-03-01", null, { type: "Point", coordinates: [1, 2] }]);
  });

  test.each(["utf-16le", "windows-1252"])("%s is recognised", async (encoding) => {
    const table = await importTable("a.json", iconv.encode('[{"city":"Besançon"}]', encoding));
    expect(table.rows).toEqual([["Besançon"]]);
  });

  test("a chosen encoding and a chosen type are obeyed", async () => {
    const choices = { encoding: "windows-1251", columns: { n: { type: "text" as const } } };
    const table = await importTable("a.json", iconv.encode('[{"a":"я","n":1}]', "windows-1251"), {
      choices,
    });
    expect(table.rows).toEqual([["я", "1"]]);
  });
});

describe("nested lists", () => {
  test("become linked tables to any depth, parents first", async () => {
    const tables = await jsonTables([
      { name: "Sales", positions: [{ title: "Lead", staff: [{ who: "Ann" }, { who: "Bo" }] }] },
      { name: "Empty", positions: [] },
      { name: "Law", positions: { title: "Clerk", staff: [{ who: "Cy" }] } },
    ]);
    expect(tables).toMatchObject([
      {
        names: ["name", "Row key"],
        rows: [
          ["Sales", 1],
          ["Empty", 2],
          ["Law", 3],
        ],
        parent: undefined,
      },
      {
        name: "positions",
        rows: [
          ["Lead", 1, 1],
          ["Clerk", 2, 3],
        ],
        parent: { table: 0, column: 2, parentColumn: 1 },
      },
      {
        name: "staff",
        rows: [
          ["Ann", 1],
          ["Bo", 1],
          ["Cy", 2],
        ],
        parent: { table: 1, column: 1, parentColumn: 1 },
      },
    ]);
  });

  test("added columns and tables give way to the file's own names", async () => {
    const tables = await jsonTables([
      { "Row key": "x", a: { items: [{ n: 1 }] }, b: { items: [{ n: 2 }] } },
    ]);
    expect(tables[0]!.names).toEqual(["Row key", "Row key (2)"]);
    expect(tables.map(({ name }) => name)).toEqual([undefined, "items", "b.items"]);
  });

  test("an object with more keys than a sheet has columns stays one cell", async () => {
    const table = await json(times(1_100, (n) => ({ scores: { [`player${n}`]: n } })));
    expect(table.names).toEqual(["scores"]);
    expect(table.rows[0]).toEqual(['{"player0":0}']);
  });

  test("every value lands in exactly one cell, however irregular the records", async () => {
    const keys = fc.constantFrom("a", "b", "c");
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom("leaf", "leaf", null),
        fc.array(tie("tree"), { maxLength: 3 }),
        fc.dictionary(keys, tie("tree")),
      ),
    }));
    const leavesIn = (text: string) => text.match(/leaf_\d+/g)?.sort();
    const property = fc.asyncProperty(fc.array(fc.dictionary(keys, tree)), async (records) => {
      let count = 0;
      const text = JSON.stringify([{ first: "leaf" }, ...records]).replaceAll(
        "leaf",
        () => `leaf_${count++}`,
      );
      const tables = await importTables("a.json", text);
      expect(leavesIn(JSON.stringify(tables.map(({ rows }) => rows)))).toEqual(leavesIn(text));
    });
    await fc.assert(property, { seed: 5, numRuns: 150 });
  });
});

test.each([
  ["no records", "[]", "empty-file"],
  ["an answer with no records", '{"count":0,"results":[]}', "empty-file"],
  ["a broken last line", '{"a":1}\n{"a":', "malformed-json"],
  ["too many keys", JSON.stringify(times(1_001, (n) => ({ [`k${n}`]: n }))), "too-many-columns"],
  [
    "too many lists",
    JSON.stringify(times(101, (n) => ({ [`k${n}`]: [{ n }] }))),
    "too-many-sheets",
  ],
  ["too long a text", JSON.stringify([{ a: "x".repeat(2 ** 20 + 1) }]), "cell-too-large"],
  ["nesting without end", "[".repeat(100_000), "nested-too-deeply"],
])("a file with %s is refused", async (_, text, code) => {
  expect(await problemOf(importTables("a.json", text))).toMatchObject({ status: 422, code });
});
