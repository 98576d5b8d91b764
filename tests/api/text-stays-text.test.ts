import { readdirSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { SaxesParser } from "saxes";
import { beforeAll, expect, inject, test } from "vitest";
import { oneOf, withSearch } from "#shared/filters/write.ts";
import { paths } from "../../infra/local/paths.ts";
import { Resource, WorkbookResource, type SheetResource } from "../support/api.ts";
import { launch, temporaryFolder } from "../support/commands.ts";
import { download, unzip } from "../support/exports.ts";
import { marked, markedUpWorkbook, texts } from "../support/marked-up-workbook.ts";
import { fetchReport } from "../support/report-workbook.ts";
import { cellsOfFile } from "../support/xlsx-cells.ts";

const cartable = inject("cartable");
const api = new Resource(cartable);
const cells = [texts.cell, texts.lines, "plain"];

let made: Awaited<ReturnType<typeof markedUpWorkbook>>;
let workbook: WorkbookResource;
let sheet: SheetResource;
beforeAll(async () => {
  made = await markedUpWorkbook((method, path, body) => api.ok(method, path, body));
  workbook = new WorkbookResource(cartable, made.id);
  sheet = workbook.sheet(made.sheet);
});

const stringsIn = (json: unknown): unknown[] =>
  typeof json === "object" && json !== null ? Object.values(json).flatMap(stringsIn) : [json];

/** The texts and attributes of XML that is well-formed, and in which no text became an element. */
function textsOfXml(xml: string, attribute?: string): string[] {
  const found: string[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    expect(name).not.toBe("loose");
    found.push(...(attribute ? [attributes[attribute] ?? ""] : Object.values(attributes)));
  });
  if (!attribute) parser.on("text", (text) => found.push(text));
  parser.write(xml).close();
  return found;
}

async function xmlParts(response: Response): Promise<string[]> {
  expect(response.status).toBe(200);
  const parts = await unzip(Buffer.from(await response.arrayBuffer()));
  return Object.entries(parts).flatMap(([path, xml]) =>
    /\.(xml|rels|f\w+|struct)$/.test(path) ? xml : [],
  );
}

test("every name and cell comes back as it was given", async () => {
  const { id, path } = made;
  const expected = {
    [path]: [texts.workbook, texts.description, texts.publisher, texts.licence, texts.sheet],
    [sheet.path]: [texts.sheet, texts.column],
    [`${sheet.path}/rows`]: cells,
    [`${sheet.path}/aggregate?group=${made.column}`]: cells,
    [`${sheet.path}/tiles.json`]: [texts.sheet],
    [`${path}/views`]: [marked("chart"), marked("report")],
    [`${path}/names`]: [texts.comment],
    [`${path}/invitations`]: [texts.note],
    [`/keys?workbook=${id}`]: [texts.key],
    [`/uploads/${made.upload.id}`]: [texts.file, texts.field],
    [`/odata/${id}/${made.sheet}`]: cells,
    [`/ogc/${id}`]: [texts.workbook, texts.description],
    [`/ogc/${id}/collections`]: [texts.sheet],
    [`/ogc/${id}/collections/${made.sheet}/items`]: cells,
  };
  for (const [address, wanted] of Object.entries(expected)) {
    expect
      .soft(stringsIn(await api.ok("GET", address)), address)
      .toEqual(expect.arrayContaining(wanted));
  }
  const metadata = await fetch(`${cartable.url}/api/odata/${id}/$metadata`);
  expect(textsOfXml(await metadata.text())).toContain(texts.column);
});

test("a map's attribution, which other programs show as HTML, holds no markup", async () => {
  const { attribution } = await sheet.get<{ attribution: string }>("/tiles.json");
  expect(textsOfXml(`<p>${attribution}</p>`).join("")).toContain(texts.publisher);
});

test("a filter that is made from a cell finds that cell alone", async () => {
  for (const [index, cell] of cells.entries()) {
    const filter = oneOf({ id: made.column, type: "text" }, [cell]);
    expect(await sheet.ids({ filter })).toEqual([index + 1]);
    expect(await sheet.ids({ filter: withSearch({ q: cell }) })).toEqual([index + 1]);
    const { value } = await api.get(`/odata/${made.id}/${made.sheet}`, { $filter: filter });
    expect(value).toMatchObject([{ _id: index + 1 }]);
  }
});

test("a formula reads a cell as text, from a sheet of any name", async () => {
  const formula = `='${texts.sheet.replaceAll("'", "''")}'!A2`;
  expect(await workbook.ok("POST", "/evaluate", { formula })).toMatchObject({ value: texts.cell });
  const name = await workbook.ok("POST", "/names", { name: "First", formula });
  expect(await workbook.ok("POST", "/evaluate", { formula: name.formula })).toMatchObject({
    value: texts.cell,
  });
});

const readers = {
  // The apostrophe keeps a spreadsheet from running what starts with "=".
  csv: (text) =>
    Papa.parse<string[]>(text)
      .data.flat()
      .flatMap((cell) => cell.split(/^'(?==)/).slice(1)),
  json: (text) => stringsIn(JSON.parse(text)),
  ndjson: (text) =>
    text
      .trim()
      .split("\n")
      .flatMap((line) => stringsIn(JSON.parse(line))),
  geojson: (text) => stringsIn(JSON.parse(text)),
  xml: textsOfXml,
};

test.each(Object.entries(readers))(
  "%s holds the cells, under a harmless name",
  async (format, read) => {
    const response = await download(cartable, sheet, { format });
    expect(read(await response.text())).toEqual(expect.arrayContaining([texts.cell, texts.lines]));
    expect(response.headers.get("content-disposition")).toMatch(
      /^attachment; filename="[^"\\/]+"(; filename\*=UTF-8''[\w%.!~-]+)?$/,
    );
  },
);

test("a workbook for Excel holds the cells as text, and no formula", async () => {
  const response = await download(cartable, workbook, { format: "xlsx" });
  const inFile = [
    ...(await cellsOfFile(Buffer.from(await response.clone().arrayBuffer()))).values(),
  ];
  expect(inFile.filter(({ hasFormula }) => hasFormula)).toEqual([]);
  expect(inFile.map(({ value }) => value)).toEqual(
    expect.arrayContaining([texts.column, texts.cell]),
  );
  expect((await xmlParts(response)).flatMap((xml) => textsOfXml(xml))).toContain(texts.comment);
});

const squeezed = (text: string) => text.replace(/\s/g, "");

test.each([
  ["grid", [marked("grid"), texts.column, texts.cell]],
  ["tree", [marked("tree"), texts.cell]],
  ["chart", [marked("chart"), texts.title]],
  ["map", [marked("map")]],
  ["dashboard", [marked("dashboard"), texts.title, texts.cell]],
  ["report", [texts.report, texts.cell, texts.lines]],
])("a printed %s shows its texts, and fills in no field of theirs", async (kind, wanted) => {
  const address = `/views/${made.views[kind]}/render?format=xps`;
  const parts = await xmlParts(await fetchReport(cartable, workbook, address));
  const printed = squeezed(parts.flatMap((xml) => textsOfXml(xml, "UnicodeString")).join(""));
  for (const text of wanted) expect.soft(printed).toContain(squeezed(text));
});

test("the command prints the cells, and saves an export inside the working folder", async () => {
  const run = async (...args: string[]) => {
    const env = { CARTABLE_URL: cartable.url, CARTABLE_KEY: cartable.adminKey };
    const program = [join(paths.cli, "cartable.js"), ...args];
    const { code, stdout, stderr } = await launch(process.execPath, program, { cwd, env }).finished;
    expect(code, stderr).toBe(0);
    return stdout;
  };
  const cwd = temporaryFolder();
  const [printed] = await Promise.all([
    run("query", made.id, made.sheet, "--format", "csv"),
    run("export", made.id, made.sheet, "--format", "json"),
  ]);
  expect(readers.csv(printed)).toEqual([texts.cell, texts.lines]);
  expect(readdirSync(cwd)).toEqual([expect.stringMatching(/^[^<>"\\]+\.json$/)]);
});
