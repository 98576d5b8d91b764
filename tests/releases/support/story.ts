// Uses every kind of stored record once. Add to it whatever a new feature stores.
import { expect } from "vitest";
import { WorkbookStorage } from "../../api/oracle/storage.ts";
import { numberedLines, Resource, WorkbookResource } from "../../support/api.ts";
import { eventually, type Cartable } from "../../support/cartable.ts";
import { addFormula, define, type, undoLast } from "../../support/formulas.ts";
import { join, makeKey } from "../../support/people.ts";
import type { Provider } from "../../support/provider.ts";
import { Uploader } from "../../support/uploader.ts";
import { formula, workbookOf } from "../../unit/importers/workbook.ts";

const PICTURE = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);

const stationLine = (id: number) =>
  [
    ...[`00${id}`, `Ström 東 ${id}`, id % 9, id % 7, id === 4 ? "dry" : id / 4],
    ...[id % 2 === 0, `2024-03-${10 + (id % 20)}`, `2024-03-01T09:${10 + (id % 50)}:00Z`],
  ].join();
const stations = (count: number) =>
  numberedLines("code,name,lat,lon,depth,open,day,seen", count, stationLine);

async function send(cartable: Cartable, file: string | Buffer, options: Record<string, string>) {
  const uploader = new Uploader(cartable);
  await uploader.imported(await uploader.start(file, options));
}

/** The first part ends in a checkpoint and a compacted base. The rest is left in the log. */
async function writeRows(cartable: Cartable, workbook: WorkbookResource) {
  const sheet = await workbook.import("stations", stations(120));
  const update = Array.from({ length: 110 }, (_, index) => ({ _id: index + 5, depth: -index }));
  await new WorkbookStorage(cartable.connectionString, workbook.id).expectNewBase(async () => {
    await sheet.ok("POST", "/changes", { update, delete: [3] });
  });
  await sheet.ok("PATCH", "/rows/2", { name: "Edited" });
  const merge = {
    filename: "more.csv",
    workbook: workbook.id,
    sheet: "stations",
    mode: "merge",
    key: "code",
  };
  await send(cartable, stations(122).join("\n"), merge);
  await workbook.import("areas", [
    "code,wkt",
    '001,"POLYGON ((0 0, 2 0, 2 2, 0 0))"',
    '002,"LINESTRING (179 1, -179 2)"',
  ]);

  const book = {
    Prices: {
      rows: [
        ["item", "net", "gross"],
        ["tea", 2, formula("B2*Tax", 0.4)],
        ["jam", 3, formula("B3*Tax", 0.6)],
      ],
    },
    Hidden: { state: "hidden", rows: [["secret"], [1]] },
  };
  const rates =
    '<sheetNames><sheetName val="R"/></sheetNames><sheetDataSet><sheetData sheetId="0"><row r="2"><cell r="B2"><v>0.2</v></cell></row></sheetData></sheetDataSet>';
  const file = await workbookOf(book, {
    names: ['<definedName name="Tax">[1]R!$B$2</definedName>'],
    links: [["Rates.xlsx", rates]],
  });
  await send(cartable, file, { filename: "Prices.xlsx", workbook: workbook.id });
  await send(cartable, PICTURE, { filename: "dot.png", workbook: workbook.id });
}

async function edit(workbook: WorkbookResource) {
  const sheet = workbook.sheet("stations");
  // Long enough that its entry and its receipt both go to blobs.
  await sheet.ok(
    "POST",
    "/rows",
    { code: "new", name: "long ".repeat(4_000) },
    { "idempotency-key": "one" },
  );
  await sheet.ok("DELETE", "/rows/7");
  await sheet.ok("POST", "/columns", {
    name: "Kind",
    default: "well",
    required: true,
    choices: ["well", "lake"],
  });
  await sheet.ok("PATCH", "/columns/open", { type: "text", name: "In use" });
  await sheet.ok("DELETE", "/columns/day");
  await undoLast(workbook);
  await addFormula(sheet, "Double", "=[@lat]*2");
  await type(workbook.sheet("prices"), "E2", "=SUM(B2:B3)");
  await define(workbook, "Depths", "=stations!$E$2:$E$9", { comment: "The first eight" });
  await workbook.ok("POST", "/links", {
    from: { sheet: "areas", column: "code" },
    to: { sheet: "stations", column: "code" },
  });
  await workbook.ok("POST", "/sheets", { name: "Gone", columns: [{ name: "a" }] });
  await workbook.ok("DELETE", "/sheets/gone");
}

async function saveViews(workbook: WorkbookResource) {
  const sheet = "stations";
  const definitions = {
    grid: { sheet, sort: "-depth", filter: "lat gt 1" },
    tree: { sheet, label: "name", levels: [{ sheet: "areas", link: "code" }] },
    map: { layers: [{ sheet }] },
    chart: { sheet, x: "day", series: [{ column: "depth" }] },
    dashboard: { panels: [{ id: "rows", kind: "grid", definition: { sheet } }] },
    report: { sections: [{ content: [{ kind: "dataTable", sheet }] }] },
  };
  for (const [kind, definition] of Object.entries(definitions)) {
    await workbook.ok("POST", "/views", { name: kind, kind, definition });
  }
  await workbook.ok("PUT", "/views/report/schedule", { afterRefresh: true });
}

/** The arrival is accepted, since one that waits would expire as the record grows old. */
async function useDropBox(cartable: Cartable, workbook: WorkbookResource) {
  const { dropBox } = await workbook.ok<any>("PUT", "/drop-box", {
    title: "Counts",
    extensions: ["csv"],
  });
  const site = new Resource(cartable);
  const address = `/drop-boxes/${dropBox.id}/files?filename=counts.csv`;
  const { id } = await site.as({}).ok<{ id: string }>("POST", address, "bird,count\nwren,2");
  await site.ok("POST", `/uploads/${id}/approve`);
  await new Uploader(cartable).imported(id);
}

/** Gives a key to the workbook, which must go on working. */
export async function tellStory(cartable: Cartable, provider: Provider, feedUrl: string) {
  const workbook = await WorkbookResource.create(cartable, "Wells");
  await writeRows(cartable, workbook);
  await workbook.import("rates", ["currency,rate", "SEK,10"]);
  await workbook.sheet("rates").ok("PUT", "/feed", { url: feedUrl, everyMinutes: 10_080 });
  await eventually(async () =>
    expect((await workbook.sheet("rates").get("/feed")).state).toBe("ok"),
  );
  await useDropBox(cartable, workbook);
  await edit(workbook);
  await saveViews(workbook);

  await workbook.sheet("stations").ok("PATCH", "/columns/seen", { private: true });
  const facts = { description: "Generated", publisher: "Nobody", licence: "CC0-1.0" };
  await workbook.ok("PATCH", "", { ...facts, public: true, frontPage: "dashboard" });
  await join(cartable, workbook, await provider.tokenOf("member"), "editor");
  await new Resource(cartable).ok("PATCH", "/site", { name: "Water" });
  const logo = await new Uploader(cartable).request(
    "PUT",
    "/site/logo",
    { "content-type": "image/png" },
    PICTURE,
  );
  expect(logo.ok).toBe(true);
  return { workbook: workbook.id, key: (await makeKey(cartable, "viewer", workbook.id)).key };
}
