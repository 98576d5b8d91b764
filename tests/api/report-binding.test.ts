import { beforeAll, expect, inject, test } from "vitest";
import { reportDefinitionSchema } from "#shared/api/reports/definition.ts";
import { summaryMeasures } from "#shared/grid-limits.ts";
import { bindReport, type Occasion } from "../../functions/reports/binding/bind.ts";
import { totalOf } from "../../functions/reports/binding/totals.ts";
import { Work } from "../../functions/reports/binding/work.ts";
import { loadWorkbook } from "../../functions/workbooks/load.ts";
import { numberedLines, type WorkbookResource } from "../support/api.ts";
import { reportOf, shop } from "../support/report-workbook.ts";
import { useStorageOf } from "../support/upload-storage.ts";
import { Uploader } from "../support/uploader.ts";

const cartable = inject("cartable");
useStorageOf(cartable);

const DOT =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

let workbook: WorkbookResource;
beforeAll(async () => {
  workbook = await shop(cartable);
  const uploader = new Uploader(cartable);
  const options = { filename: "dot.png", workbook: workbook.id };
  await uploader.imported(await uploader.start(Buffer.from(DOT, "base64"), options));
  await workbook.ok("POST", "/names", { name: "Rate", formula: "=0.25" });
  await workbook.ok("POST", "/names", { name: "Block", formula: "=orders!$C$1:$D$3" });
});

async function bind(definition: object, occasion: Partial<Occasion> = {}, work = new Work("full")) {
  const { state } = (await loadWorkbook(workbook.id))!;
  const when = { time: Date.parse("2024-03-15T12:00Z"), parameters: {}, ...occasion };
  return bindReport(state, reportDefinitionSchema.parse(definition), when, work);
}

/** A line for each text, table row and tree node, in order. */
function linesOf(value: unknown, indent = ""): string[] {
  if (Array.isArray(value)) return value.flatMap((each) => linesOf(each, indent));
  const { text, rows, label, folded, children, nodes, content, kind } = value as Record<
    string,
    never
  >;
  const plain = (cell: unknown): string =>
    Array.isArray(cell)
      ? cell.map(plain).join("")
      : ((cell as { text?: string }).text ?? (cell as string));
  if (kind === "table") {
    return (rows as { cells?: unknown[] }[]).map((row) =>
      (row.cells ?? (row as unknown[])).map(plain).join("|"),
    );
  }
  if (label !== undefined) {
    const line = `${indent}${label as string}${folded ? ` +${folded as number}` : ""}`;
    return [line, ...linesOf(children ?? [], `${indent}-`)];
  }
  return text === undefined ? linesOf(nodes ?? content ?? []) : [plain(text)];
}

const lines = async (...given: Parameters<typeof bind>) =>
  linesOf((await bind(...given)).document.sections);

const text = (text: string) => ({ kind: "text", text });
const orders = { kind: "dataTable", sheet: "orders" };
const amounts = ["no", { column: "amount", total: "sum" }];

test("a table shows cells as the grid does, in the report's culture or a column's format", async () => {
  const columns = ["day", "amount", { column: "amount", format: "0.0" }];
  const table = { ...orders, sort: "-amount", limit: 2, columns };
  expect(await lines(reportOf(table))).toEqual([
    "Jan 31, 2024|1,200.5|1200.5",
    "Feb 01, 2024|20.25|20.3",
  ]);
  expect((await lines(reportOf(table), { culture: "de-DE" }))[0]).toBe(
    "31. Jan. 2024|1.200,5|1200,5",
  );
});

test("a cell that does not fit its column is printed as typed, and left out of its total", async () => {
  await workbook.import(
    "mixed",
    numberedLines("n", 200, (id) => (id === 1 ? "about 5" : "2")),
  );
  const columns = [{ column: "n", format: "0.0", total: "sum" }];
  const printed = await lines(reportOf({ kind: "dataTable", sheet: "mixed", columns }));
  expect([printed[0], printed[1], printed.at(-1)]).toEqual(["about 5", "2.0", "Total: 398.0"]);
});

test("groups have subtotals, and follow the direction of the sort", async () => {
  const groupBy = [{ column: "day", period: "month" }];
  const table = { ...orders, filter: "amount ne null", sort: "-day", groupBy, columns: amounts };
  expect(await lines(reportOf(table))).toEqual([
    "February 2024 (2)",
    "103|3",
    "102|20.25",
    "Total February 2024|23.25",
    "January 2024 (1)",
    "101|1,200.5",
    "Total January 2024|1,200.5",
    "Total|1,223.75",
  ]);
});

test.each(summaryMeasures)("a table's %s is that of an aggregate", async (measure) => {
  const sheet = workbook.sheet("orders");
  for (const filter of ["no gt 0", "no gt 101", "no eq 104"]) {
    const query = { filter, measure: `${measure}(amount)` };
    const { groups } = await sheet.get<{ groups: { values: unknown[] }[] }>("/aggregate", query);
    const cells = (await sheet.cells("amount", { filter })).map((cell) => cell ?? null);
    expect(totalOf(measure, [...cells, "flagged"], "number")).toBe(groups[0]!.values[0]);
  }
});

test("last month is counted from the day of the report", async () => {
  const parameters = [{ name: "period", type: "period", default: "last month" }];
  const table = { ...orders, filter: "day in @period", columns: ["no"] };
  const report = { ...reportOf(text("${param.period}, on ${today | d.m.}"), table), parameters };
  expect(await lines(report)).toEqual(["February 2024, on 15.3.", "102", "103"]);
  expect(await lines(report, { parameters: { period: "2024-01" } })).toContain("101");
});

test("a parameter is a value: neither a filter nor a field can be smuggled in", async () => {
  const table = { kind: "dataTable", sheet: "customers", filter: "name eq @who", columns: ["id"] };
  const parameters = [{ name: "who", type: "text" }];
  const asking = (who: string) =>
    lines({ ...reportOf(text("${param.who}"), table), parameters }, { parameters: { who } });
  expect(await asking("O'Birch")).toEqual(["O'Birch", "2"]);
  expect(await asking("${param.who}")).toEqual(["${param.who}", "3"]);
  expect(await asking("x' or name ne 'x")).toEqual(["x' or name ne 'x", "No rows"]);
});

test("a repeated section has its row's fields, formulas and linked details", async () => {
  const repeat = { sheet: "customers", as: "buyer", limit: 3 };
  const each = text("${buyer.name} ${item.no}: ${=[@amount]*Rate | 0.00}");
  const content = [
    { ...orders, link: "customer", columns: amounts, emptyText: "None for ${item.name}" },
    { kind: "repeat", sheet: "orders", link: "customer", limit: 1, content: [each] },
  ];
  const { document } = await bind({ sections: [{ repeat, content }] });
  expect(document.sections.map((section) => linesOf(section))).toEqual([
    ["101|1,200.5", "103|3", "104|", "Total|1,203.5", "Alder 101: 300.13"],
    ["102|20.25", "Total|20.25", "O'Birch 102: 5.06"],
    ["None for ${param.who}"],
  ]);
});

test("details are found by one search, however many masters there are", async () => {
  await workbook.import("heads", numberedLines("id", 300, String));
  await workbook.import(
    "lines",
    numberedLines("head", 600, (id) => String((id % 300) + 1)),
  );
  const link = { from: { sheet: "lines", column: "head" }, to: { sheet: "heads", column: "id" } };
  await workbook.ok("POST", "/links", link);

  let scanned = 0;
  const work = new Work("full");
  work.spend = (cost, amount = 1) => void (scanned += cost === "scanned" ? amount : 0);
  const content = [{ kind: "dataTable", sheet: "lines", link: "head" }];
  expect(await lines(reportOf({ kind: "repeat", sheet: "heads", content }), {}, work)).toHaveLength(
    600,
  );
  expect(scanned).toBe(900);

  const within = (inner: object) => ({ kind: "repeat", sheet: "heads", content: [inner] });
  const endless = reportOf(within(within(within({ kind: "rule" }))));
  const nearlySpent = new Work("full");
  nearlySpent.spend("elements", 499_000);
  await expect(bind(endless, {}, nearlySpent)).rejects.toMatchObject({ code: "report-too-large" });
  expect((await bind(endless, {}, new Work("preview", 1))).document.sections).toHaveLength(1);
});

test("fields and regions show cells and names", async () => {
  const report = reportOf(text("${=orders!D3} ${=Rate | 0%} ${=1/0}"), {
    kind: "region",
    region: "Block",
  });
  const { document, warnings } = await bind(report);
  expect(linesOf(document.sections)).toEqual([
    "20.25 25% #DIV/0!",
    "day|amount",
    "Jan 31, 2024|1,200.5",
    "Feb 01, 2024|20.25",
  ]);
  expect(warnings.list).toMatchObject([{ code: "formula-error" }]);
});

test("a tree shows each row once, loops included, and fetches no picture", async () => {
  const tree = { kind: "dataTree", sheet: "customers", nestBy: "boss", picture: "photo" };
  const { document, warnings } = await bind(reportOf(tree));
  expect(linesOf(document.sections)).toEqual([
    "Alder",
    "-O'Birch",
    "--${param.who}",
    "Loop A",
    "-Loop B",
  ]);
  expect([...document.pictures.keys()]).toEqual(["dot.png"]);
  expect(warnings.list).toMatchObject([{ code: "picture-left-out" }]);
});

test("a tree and a grid are printed as far as they are open", async () => {
  const levels = [{ sheet: "orders", link: "customer", label: "no" }];
  const tree = { sheet: "customers", nestBy: "boss", expanded: [1], levels };
  const grid = {
    sheet: "orders",
    groupBy: [{ column: "customer" }],
    expanded: [[2]],
    columnOrder: ["day", "no", "amount"],
    columns: [
      { id: "day", hidden: true },
      { id: "amount", summary: "max" },
    ],
  };
  const view = (kind: string, definition: object) => ({ kind: "view", view: { kind, definition } });
  expect(await lines(reportOf(view("tree", tree), view("grid", grid)))).toEqual([
    ...["Alder", "-O'Birch +2", "-no 101", "-no 103", "-no 104", "Loop A +1"],
    ...["1 (3)|Max 1,200.5|", "2 (1)", "102|20.25|2", "Total 2|Max 20.25|", "Total|Max 1,200.5|"],
  ]);
});

test("a dashboard keeps its arrangement, and its panels follow the selection", async () => {
  const count = { kind: "figure", width: 4, definition: { sheet: "orders" } };
  const panels = [
    { id: "a", kind: "text", width: 8, height: 4, definition: { markdown: "**Hi** <b> ${x}" } },
    { id: "b", ...count, title: "Chosen" },
    { id: "c", ...count, title: "All", independent: true },
  ];
  const view = { kind: "dashboard", definition: { panels } };
  const scopes = [{ sheet: "orders", filter: "customer eq 2" }];
  const { document } = await bind(reportOf({ kind: "view", view, scopes, selection: ["O'Birch"] }));
  expect(linesOf(document.sections).join()).toBe("O'Birch,Hi <b> ${x},Chosen,1,Count,All,4,Count");
  expect(document.sections[0]!.content).toMatchObject([
    { content: [{}, { kind: "row", widths: [8, 4] }] },
  ]);
});

test("a fragment sees the row and the parameters around it, and a cycle is refused", async () => {
  const parameters = [{ name: "word", type: "text", default: "Dear" }];
  const definition = { ...reportOf(text("${param.word} ${item.name}")), parameters };
  await workbook.ok("POST", "/views", { name: "hello", kind: "report", definition });
  const include = (view: string) => ({ kind: "include", view });
  const repeat = { kind: "repeat", sheet: "customers", limit: 1, content: [include("hello")] };
  expect(await lines(reportOf(repeat))).toEqual(["Dear Alder"]);

  for (const [name, other] of [
    ["ping", "pong"],
    ["pong", "ping"],
  ]) {
    await workbook.ok("POST", "/views", {
      name,
      kind: "report",
      definition: reportOf(include(other!)),
    });
  }
  await expect(bind(reportOf(include("ping")))).rejects.toMatchObject({
    code: "include-cycle",
    detail: expect.stringContaining("ping > pong > ping"),
  });
});

test("a link from a cell leads only to the web or to mail", async () => {
  const content = ["${item.name}", "https://shop.example/${item.name}"].map((link) => ({
    ...text("x"),
    link,
  }));
  const repeat = { sheet: "customers", filter: "id eq 4" };
  const { document, warnings } = await bind({ sections: [{ repeat, content }] });
  expect(document.sections[0]!.content).toMatchObject([
    { link: undefined },
    { link: "https://shop.example/Loop%20A" },
  ]);
  expect(warnings.list).toMatchObject([{ code: "link-left-out" }]);
});

test.each([
  [text("${item.name}"), "unknown-field", "text"],
  [text("${param.nope}"), "unknown-field", "text"],
  [text("${=orders!A1:B2}"), "not-one-value", "text"],
  [text("${today"), "malformed-field", "text"],
  [
    { kind: "picture", source: "https://pictures.example/dot.png" },
    "address-not-allowed",
    "source",
  ],
  [{ kind: "picture", source: "../dot.jpg" }, "file-not-found", "source"],
  [{ kind: "region", region: "Rate" }, "not-a-region", "region"],
  [{ kind: "view", view: "nope" }, "view-not-found", "view"],
  [{ ...orders, link: "customer" }, "link-not-found", "link"],
  [{ ...orders, filter: "amount gt 'x'" }, "filter-type-mismatch", "filter"],
  [{ ...orders, columns: [{ column: "day", total: "sum" }] }, "invalid-total", "columns.0.total"],
])("%j is refused with its path", async (element, code, member) => {
  const extra = { path: `sections.0.content.0.${member}` };
  await expect(bind(reportOf(element))).rejects.toMatchObject({ status: 422, code, extra });
});

test("a table has the grid's links and pictures, and its columns take a width and a style", async () => {
  const photo = { column: "photo", width: "30mm", style: { italic: true } };
  const table = { kind: "dataTable", sheet: "customers", columns: [photo], limit: 3 };
  const { document } = await bind(reportOf(table));
  const address = "https://pictures.example/a.png";
  expect(document.sections[0]!.content[0]).toMatchObject({
    columns: [{ width: "30mm", style: { italic: true } }],
    rows: [
      [{ content: [{ kind: "picture", source: "dot.png" }, { text: "dot.png" }] }],
      [{ text: address, link: address }],
      [""],
    ],
  });
  expect([...document.pictures.keys()]).toEqual(["dot.png"]);
});

test("a page number written as a field is told how to be written", async () => {
  await expect(bind(reportOf(text("${page}")))).rejects.toThrow("Write {page} with no $");
});
