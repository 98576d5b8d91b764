import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { problemOf, times } from "../support.ts";
import { formatOf, importTable, importTables } from "./support.ts";

const xml = (text: string) => importTable("data.xml", text, { chunk: 7 });

describe("records", () => {
  test("attributes, elements and nested elements become typed columns", async () => {
    const table = await xml(`
      <?xml version="1.0"?>
      <shop xmlns="urn:shop">
        <book id="007"><id>1</id><price unit="EUR">4.5</price><by><name>A &amp; B</name></by></book>
        <book id="008"><id>2</id><price>6</price><by><name><![CDATA[<C>]]></name></by></book>
      </shop>`);
    expect(table).toMatchObject({
      names: ["@id", "id", "price", "price.unit", "by.name"],
      rows: [
        ["007", 1, 4.5, "EUR", "A & B"],
        ["008", 2, 6, null, "<C>"],
      ],
      warnings: [],
    });
  });

  test("an element that repeats anywhere is a linked table everywhere", async () => {
    const tables = await importTables(
      "a.xml",
      `<company>
        <department name="Law"><position title="Clerk"><employee name="Cy"/></position></department>
        <department name="Sales">
          <position title="Lead"><employee name="Ann"/><employee name="Bo"/></position>
          <position title="Open"/>
        </department>
      </company>`,
    );
    expect(tables).toMatchObject([
      {
        rows: [
          ["Law", 1],
          ["Sales", 2],
        ],
      },
      {
        name: "position",
        rows: [
          ["Clerk", 1, 1],
          ["Lead", 2, 2],
          ["Open", 3, 2],
        ],
        parent: { table: 0 },
      },
      {
        name: "employee",
        rows: [
          ["Cy", 1],
          ["Ann", 2],
          ["Bo", 2],
        ],
        parent: { table: 1 },
      },
    ]);
  });

  test("a list of one record is still a list", async () => {
    const text = '<orders><order no="1"><line sku="a"/><line sku="b"/></order></orders>';
    expect(await importTables("a.xml", text)).toMatchObject([{ rows: [[1, 1]] }, { name: "line" }]);
  });

  test("a feed gives its entries first, and names what is outside them", async () => {
    const table = await xml(`<feed><title>News</title><link href="a"/><link href="b"/>
      <entry><tag>x</tag><tag>y</tag><text>Be <b>bold</b>.</text></entry><entry><tag>z</tag></entry></feed>`);
    expect(table).toMatchObject({
      name: "entry",
      rows: [
        ['["x","y"]', "Be <b>bold</b>."],
        ['["z"]', null],
      ],
    });
    expect(table.report.skippedLines).toMatchObject([{ text: "feed.title: News" }]);
  });

  test.each([
    ["<note><to>Ann</to><from>Bo</from></note>", ["to", "from"], [["Ann", "Bo"]]],
    ["<names><name>Ann</name><name>Bo</name></names>", ["name"], [["Ann"], ["Bo"]]],
    [
      '<texts><t name="a">x</t><t name="b">y</t></texts>',
      ["t", "name"],
      [
        ["x", "a"],
        ["y", "b"],
      ],
    ],
    [
      '<a><b __proto__="x"><constructor>y</constructor></b><b/></a>',
      ["__proto__", "constructor"],
      [
        ["x", "y"],
        [null, null],
      ],
    ],
  ])("%s is read", async (text, names, rows) => {
    expect(await xml(text)).toMatchObject({ names, rows });
  });
});

describe("named cells", () => {
  test("become columns of those names, with their text as it is", async () => {
    const row = (text: string) =>
      `<row><cell name="Note, long">${text}</cell><cell name="Empty"/></row>`;
    expect(await xml(`<rows>${row(" a\nb ")}${row("c&#13;")}</rows>`)).toMatchObject({
      names: ["Note, long", "Empty"],
      rows: [
        [" a\nb ", null],
        ["c\r", null],
      ],
    });
  });

  test.each([
    '<rows><row><cell name="n">1</cell></row></rows>',
    '<dump><t><r><field name="n">1</field></r></t></dump>',
    '<items><item><property name="n" value="1"/></item></items>',
  ])("%s has one cell", async (text) => {
    expect(await xml(text)).toMatchObject({ names: ["n"], rows: [[1]] });
  });

  test("may have any tag, where their names recur", async () => {
    const row = '<r><v name="a">1</v><v name="b">2</v></r>';
    expect(await xml(`<x>${row}${row}</x>`)).toMatchObject({
      names: ["a", "b"],
      rows: [
        [1, 2],
        [1, 2],
      ],
    });
  });
});

describe("encodings", () => {
  const declared = '<?xml version="1.0" encoding="ISO-8859-2"?><a><b>Łódź</b></a>';
  test.each(["ISO-8859-2", "utf-8", "utf-16"])(
    "a file that is in fact %s is read",
    async (encoding) => {
      expect(
        (await importTable("a.xml", iconv.encode(declared, encoding), { chunk: 1 })).rows,
      ).toEqual([["Łódź"]]);
    },
  );
});

describe("bad input", () => {
  const withEntities = (declarations: string, body: string) =>
    `<!DOCTYPE a [${declarations}]>\n<a><b>${body}</b></a>`;

  test("a short entity is put in its place", async () => {
    const text = withEntities('<!ENTITY c "&#169;"><!ENTITY firm "&c; A &amp; B">', "&firm;");
    expect((await xml(text)).rows).toEqual([["© A & B"]]);
  });

  const laughs = times(8, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join("");
  test.each([
    ["is external", withEntities('<!ENTITY e SYSTEM "notes.txt">', "&e;"), "never read"],
    ["multiplies", withEntities(`<!ENTITY e0 "ha">${laughs}`, "&e8;"), "longer than 4,096"],
    ["is circular", withEntities('<!ENTITY e "&e;">', "&e;"), "nested too deeply"],
    [
      "is used without end",
      withEntities(`<!ENTITY e "${"x".repeat(4_000)}">`, "&e;".repeat(1_000)),
      "so often",
    ],
  ])("an entity that %s is refused", async (_, text, cause) => {
    const problem = await problemOf(xml(text));
    expect(problem).toMatchObject({ code: "xml-entity", extra: { line: 2 } });
    expect(problem.detail).toContain(cause);
  });

  test.each([
    ["<a>\n<b>1</c>\n</a>", "malformed-xml", /line 2, column 8: this closing tag does not match/],
    ["\n<a>\n<b>1</b><b>", "malformed-xml", /line 3.*ends before <b> is closed/],
    ["<a><b>&nbsp;</b></a>", "malformed-xml", /entity is not declared/],
    ["<a>".repeat(65), "nested-too-deeply", /64 levels/],
    ["<rows></rows>", "empty-file", /no records/],
    ["<Workbook><Worksheet/></Workbook>", "unsupported-format", /save it as XLSX/],
  ])("%j is refused", async (text, code, detail) => {
    expect(await problemOf(xml(text))).toMatchObject({
      code,
      detail: expect.stringMatching(detail),
    });
  });
});

test.each([
  ["<table><row><a>1</a></row></table>", "xml"],
  ["<DATE>,<OPEN>\n20240301,5", "csv"],
])("%j is read as %s", (text, format) => {
  expect(formatOf("download", text)).toBe(format);
});
