import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { PDFDocument } from "pdf-lib";
import { beforeAll, expect, inject, test } from "vitest";
import { exportLinkSchema } from "#shared/api/exports.ts";
import { exportFiles, jobs } from "../../functions/exports/records.ts";
import { collect } from "../../functions/runtime/concurrency.ts";
import { numberedLines, Resource, type WorkbookResource } from "../support/api.ts";
import { fetchReport, reportOf, shop, xpsText } from "../support/report-workbook.ts";
import { useStorageOf } from "../support/upload-storage.ts";
import { until, Uploader } from "../support/uploader.ts";

const cartable = inject("cartable");
useStorageOf(cartable);

let workbook: WorkbookResource;
beforeAll(async () => {
  workbook = await shop(cartable);
  await workbook.import("many", numberedLines("n", 5_001, String));
});

const get = (path: string, isVisitor = false) =>
  fetchReport(cartable, workbook, path, { isVisitor });
const post = (query: string, body: object, isVisitor = false) =>
  fetchReport(cartable, workbook, `/reports?${query}`, { body, isVisitor });
const warningsOf = ({ headers }: Response) =>
  JSON.parse(decodeURIComponent(headers.get("x-report-warnings")!));

test("an export as PDF or XPS has the rows of its query", async () => {
  const path = "/sheets/orders/export?filter=customer eq 1&sort=-no&select=no&format=";
  expect(await xpsText(await get(`${path}xps`))).toMatch(
    /3 of 4 rows no 104 103 101 .*Page 1 of 1/,
  );

  const pdf = await get(`${path}pdf`);
  expect(Object.fromEntries(pdf.headers)).toMatchObject({
    "content-type": "application/pdf",
    "content-disposition": expect.stringContaining('filename="orders.pdf"'),
    "x-report-pages": "1",
    "access-control-expose-headers": expect.stringContaining("X-Report-Warnings"),
  });
  expect(await pdf.text()).toMatch(/^%PDF-/);
  const again = await workbook.send("GET", `${path}pdf`, undefined, {
    "if-none-match": pdf.headers.get("etag")!,
  });
  expect(again.status).toBe(304);
});

const chart = { sheet: "orders", x: "customer", title: "By customer" };
test.each([
  ["grid", { sheet: "customers" }, "Loop B"],
  ["tree", { sheet: "customers", nestBy: "boss" }, "Loop B"],
  ["chart", chart, "By customer"],
  ["map", { layers: [{ kind: "countries", sheet: "customers", country: "name" }] }, "Saved map"],
  ["dashboard", { panels: [{ id: "a", kind: "chart", definition: chart }] }, "By customer"],
])("a saved %s is rendered", async (kind, definition, words) => {
  const { id } = await workbook.ok("POST", "/views", { name: `Saved ${kind}`, kind, definition });
  const response = await get(`/views/${id as string}/render?format=xps`);
  expect(response.headers.get("x-report-pages")).toBe("1");
  expect(await xpsText(response)).toContain(words);
});

test("a saved report takes its parameters from the query, and today's data", async () => {
  const table = { kind: "dataTable", sheet: "orders", filter: "no ge @least", columns: ["no"] };
  const parameters = [{ name: "least", type: "integer", default: 104 }];
  const definition = { ...reportOf(table), parameters };
  const saved = await workbook.ok("POST", "/views", { name: "Late", kind: "report", definition });
  expect(saved).toMatchObject({ definition, missing: [] });

  const path = "/views/late/render?format=xps";
  expect(await xpsText(await get(`${path}&param.least=103`))).toBe("no 103 104");
  await workbook.sheet("orders").ok("POST", "/rows", { no: 105 });
  expect(await xpsText(await get(path))).toBe("no 104 105");
  const refused = await workbook.refused("GET", `${path}&param.least=soon`);
  expect(refused).toMatchObject({ status: 400, path: "param.least" });
});

test.each([
  [reportOf({ kind: "text", text: 1 }), "invalid-body", "sections.0.content.0.text"],
  [
    reportOf({ kind: "dataTable", sheet: "nope" }),
    "unknown-reference",
    "sections.0.content.0.sheet",
  ],
  [
    reportOf({
      kind: "band",
      content: [{ kind: "dataTable", sheet: "orders", columns: ["no", "x"] }],
    }),
    "unknown-reference",
    "sections.0.content.0.content.0.columns.1",
  ],
  [{ ...reportOf(), security: { userPassword: "pw" } }, "not-possible-in-xps", "security"],
])("the definition %j is a 422 with its path", async (definition, code, path) => {
  const problem = await workbook.refused("POST", "/reports?format=xps", definition);
  expect(problem).toMatchObject({ status: 422, code, path });
});

test("a report past the page limit is refused at once, and still has a preview", async () => {
  const section = { repeat: { sheet: "many" }, content: [{ kind: "text", text: "No. ${item.n}" }] };
  const problem = await workbook.refused("POST", "/reports", { sections: [section] });
  expect(problem).toMatchObject({ status: 422, code: "too-many-pages" });

  const preview = await post("format=xps&preview=2", { sections: [section] });
  expect(preview.headers.get("x-report-pages")).toBe("2");
  expect(await xpsText(preview)).toBe("No. 1 No. 2");
});

test("a preview that ends early says that it has left out rows", async () => {
  const line = { kind: "text", text: "${=[@n]+1}", style: { size: 4 }, spaceAfter: 0 };
  const repeat = { kind: "repeat", sheet: "many", content: [line] };
  const cut = await post("preview=20", { sections: [{ content: [repeat] }] });
  expect(Number(cut.headers.get("x-report-pages"))).toBeLessThan(20);
  expect(warningsOf(cut)).toMatchObject([{ code: "preview-shortened" }]);

  const few = { ...repeat, filter: "n le 10" };
  const whole = await post("preview=20", { sections: [{ content: [few] }] });
  expect([whole.status, whole.headers.get("x-report-warnings")]).toEqual([200, null]);
});

test("a table that only its wrapping takes past the page limit is refused without a job", async () => {
  const words = "so many words ".repeat(20);
  await workbook.import(
    "wordy",
    numberedLines("n,a,b,c,d,e", 5_001, (n) => `${n},${words},${words},2,3,4`),
  );
  const table = { kind: "dataTable", sheet: "wordy" };
  const onCards = { sections: [{ paper: { width: 300, height: 150 }, content: [table] }] };
  const problem = await workbook.refused("POST", "/reports", onCards);
  expect(problem).toMatchObject({ status: 422, code: "too-many-pages" });

  const columns = Array.from({ length: 1_000 }, () => "n");
  const tooWide = await workbook.refused("POST", "/reports", reportOf({ ...table, columns }));
  expect(tooWide).toMatchObject({ status: 422, code: "report-too-large" });
});

test("a field that cannot be read is refused when its report is saved", async () => {
  const definition = reportOf({ kind: "list", items: ["\\${", "${today"] });
  const view = { name: "Broken", kind: "report", definition };
  expect(await workbook.refused("POST", "/views", view)).toMatchObject({
    code: "malformed-field",
    path: "definition.sections.0.content.0.items.1",
  });
  const chart = reportOf({ kind: "chart", definition: { sheet: "orders", x: "no", title: "${" } });
  expect(await workbook.refused("POST", "/views", { ...view, definition: chart })).toMatchObject({
    path: "definition.sections.0.content.0.definition.title",
  });
  const search = reportOf({ kind: "dataTable", sheet: "orders", q: "${" });
  await workbook.ok("POST", "/views", { ...view, name: "Search", definition: search });
});

test("a font among the workbook's files is embedded in place of the built-in one", async () => {
  const uploader = new Uploader(cartable);
  const path = "@expo-google-fonts/noto-sans/900Black/NotoSans_900Black.ttf";
  const font = await readFile(createRequire(import.meta.url).resolve(path));
  const upload = { filename: "house.ttf", workbook: workbook.id };
  await uploader.imported(await uploader.start(font, upload));
  const answer = await post("", {
    ...reportOf({ kind: "text", text: "Annual report" }),
    fonts: [{ family: "House", source: "house.ttf" }],
    style: { font: "House" },
  });
  const { context } = await PDFDocument.load(await answer.arrayBuffer());
  const objects = context.enumerateIndirectObjects().map(([, object]) => object.toString());
  expect(objects.join().match(/(?<=FontName \/\w{6}\+)\S+/g)).toEqual(["NotoSans-Black"]);
});

test("a large report is long work, with its warnings, and its password is not kept", async () => {
  const strange = { kind: "text", text: "\u{10a00}" };
  const missing = [{ code: "missing-characters", detail: expect.stringContaining("10A00") }];
  expect(warningsOf(await post("", reportOf(strange)))).toEqual(missing);

  const sections = [{ repeat: { sheet: "many", limit: 120 }, content: [strange] }];
  const definition = { sections, security: { userPassword: "open sesame" } };
  const begun = await workbook.send("POST", "/reports?redirect=false", definition);
  expect(begun).toMatchObject({ status: 202, json: { progress: 0 } });
  const finished = await post("redirect=false", definition);
  expect(warningsOf(finished)).toEqual(missing);
  const { url, ...facts } = exportLinkSchema.parse(await finished.json());
  expect(facts).toEqual({ pages: 120, warnings: missing });
  expect(await (await fetch(url)).text()).toContain("/Encrypt");

  expect(JSON.stringify(await collect(jobs.list({ partition: workbook.id })))).not.toContain(
    "sesame",
  );
  await until(async () => (await collect(exportFiles.list(`${workbook.id}/`))).length === 1);
});

test("a password can be saved only in a private view", async () => {
  const definition = { ...reportOf(), security: { ownerPassword: "pw" } };
  const view = { name: "Locked", kind: "report", definition };
  const refusal = { status: 422, code: "password-in-public-view" };
  expect(await workbook.refused("POST", "/views", view)).toMatchObject(refusal);
  await workbook.ok("POST", "/views", { ...view, private: true });
  expect(await workbook.refused("PATCH", "/views/locked", { private: false })).toMatchObject(
    refusal,
  );
});

test("a report holds only what its caller may read", async () => {
  const table = reportOf({ kind: "dataTable", sheet: "orders" });
  expect((await post("", table, true)).status).toBe(404);
  await workbook.ok("PATCH", "", { public: true });
  await workbook.sheet("orders").ok("PATCH", "/columns/amount", { private: true });

  expect(await xpsText(await post("format=xps", table))).toContain("20.25");
  for (const definition of [
    table,
    reportOf({ kind: "region", region: "orders!A1:E4" }),
    reportOf({ kind: "text", text: "${=orders!D3} ${=orders!A3}" }),
  ]) {
    const text = await xpsText(await post("format=xps", definition, true));
    expect([text.includes("102"), text.includes("20.25")]).toEqual([true, false]);
  }
  expect(await xpsText(await get("/sheets/orders/export?format=xps", true))).not.toContain("20.25");
  const peeking = reportOf({ kind: "dataTable", sheet: "orders", filter: "amount gt 20" });
  expect((await post("", peeking, true)).status).toBe(422);
});

test("the definition's schema is published", async () => {
  const schema = await new Resource(cartable).as({}).get("/reports/schema.json");
  expect(schema).toMatchObject({ $schema: expect.stringContaining("json-schema.org") });
  expect(JSON.stringify(schema)).toMatch(/"sections".*"dataTable"|"dataTable".*"sections"/);
});
