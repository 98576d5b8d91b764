import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { Cartable } from "#client/index.ts";
import { listRegistered } from "../../functions/bases/registry.ts";
import { WorkbookResource, type Resource } from "../support/api.ts";
import { awkwardColumns, sheetOf } from "../support/awkward-sheet.ts";
import { startCartable } from "../support/cartable.ts";
import { unzip } from "../support/exports.ts";
import { addFormula, define, type } from "../support/formulas.ts";
import { useStorageOf } from "../support/upload-storage.ts";
import { zipOf } from "../unit/importers/support.ts";
import { tableXml, workbookOf } from "../unit/importers/workbook.ts";

const here = inject("cartable");
const there = await startCartable();
useStorageOf(there);
afterAll(() => there.stop());

const source = new Cartable({ url: here.url, key: here.adminKey });
const target = new Cartable({ url: there.url, key: there.adminKey });
const MANIFEST = "cartable-backup.json";

const csv = (name: string, ...lines: string[]) => new File([lines.join("\n")], `${name}.csv`);
const picture = Buffer.concat([
  Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
  Buffer.alloc(5_000, 0xfe),
]);
const orders = (...changed: string[]) =>
  csv(
    "orders",
    "no,customer,price,lat,lon",
    ...changed,
    ...Array.from(
      { length: 40 },
      (_, at) => `o${at},${at % 2 ? "Ada" : "Bo"},${at},5${at % 9}.5,4.5`,
    ),
    "odd,Ada,ask us,,",
  );

let original: WorkbookResource;
let archive: Buffer;

beforeAll(async () => {
  const awkward = await sheetOf(here, awkwardColumns);
  original = new WorkbookResource(here, awkward.path.split("/")[2]!);
  const book = source.workbook(original.id);
  await book.upload(csv("customers", "name,secret", "Ada,x", "Bo,y"));
  await book.upload(orders("a,Ada,100,1,1", "b,Bo,200,2,2"), {
    mode: "merge",
    key: "no",
    choices: { columns: { price: { type: "integer" } } },
  });
  await book.upload(new File([picture], "logo.png"));

  const sheet = book.sheet("orders");
  await sheet.updateRow(1, { price: 111 });
  await sheet.deleteRow(5);
  await sheet.deleteRow((await sheet.insertRow({ no: "the last" }))._id);
  await sheet.updateColumn("no", { name: "Order", unique: true, required: true });
  await addFormula(original.sheet("orders"), "Double", "=[@price]*2");
  await sheet.addColumn({ name: "Gone", type: "integer", default: 7 });
  await type(original.sheet("orders"), "K2", "=SUM(orders[price])+customers!A9");
  await define(original, "Prices", "=orders!$C$2:$C$9", { comment: "The first" });
  await define(original, "Lost", "=SUM(orders[gone])");
  await sheet.deleteColumn("gone");

  await book.upload(csv("scratch", "a", "1"));
  await define(original, "Orphan", "=scratch!$A$2");
  await book.sheet("scratch").delete();

  const doubled = [1, 2, 3].map((n) => [n, { xml: `><f>A${n + 1}*2</f><v>${n * 2}</v>` }]);
  const excel = await workbookOf({ Twice: { rows: [["once", "twice"], ...doubled] } });
  await book.upload(new File([new Uint8Array(excel)], "twice.xlsx"));

  await book.links.create({
    from: { sheet: "orders", column: "customer" },
    to: { sheet: "customers", column: "name" },
  });
  await original.ok("POST", "/views", {
    name: "Dear",
    kind: "grid",
    definition: { sheet: "orders", filter: "price gt 9" },
  });
  await original.ok("POST", "/views", {
    name: "Ours",
    kind: "grid",
    private: true,
    definition: { sheet: "customers" },
  });
  await book.sheet("customers").updateColumn("secret", { private: true });
  await book.sheet("awkward").update({ private: true });
  await original.ok("PATCH", "/files/logo.png", { private: true });
  await book.update({
    description: "All of it",
    publisher: "Us",
    licence: "CC0-1.0",
    frontPage: "dear",
    public: true,
  });
  await source.keys.create({ name: "Reader", role: "viewer", workbook: original.id });
  archive = Buffer.from(await (await book.backup()).bytes());
});

async function restore(bytes: Buffer, into = target, site = there) {
  const { workbook } = await into.restore(new File([new Uint8Array(bytes)], "test.cartable"));
  return new WorkbookResource(site, workbook!);
}

/** All that the API shows of a workbook, less what belongs to its place and its history. */
async function contentOf(workbook: WorkbookResource) {
  const about = await workbook.get<any>();
  const content: any = { about: { ...about, id: "", public: false, updated: "" } };
  for (const part of ["names?values=true&", "views", "links"])
    content[part] = await workbook.get(`/${part}`);
  content.files = (await workbook.get<any>("/files")).files.map((file) => ({ ...file, id: "" }));
  for (const { id } of about.sheets) {
    const sheet = workbook.sheet(id);
    const { lastImport, ...refresh } = await sheet.get<any>("/refresh");
    const cells = await sheet.get("/cells", { range: "A1:L50" });
    content[id] = [
      await sheet.get(),
      await sheet.page({ pageSize: 100 }),
      cells,
      refresh,
      lastImport?.filename,
    ];
  }
  const counting = ["version", "_rev"];
  return JSON.parse(
    JSON.stringify(content, (name, value) => (counting.includes(name) ? undefined : value)),
  );
}

test("a backup restored into an empty site gives the same rows, names, views and files, privately", async () => {
  expect(await target.workbooks.list()).toEqual([]);
  const copy = await restore(archive);
  const content = await contentOf(copy);
  expect(content).toEqual(await contentOf(original));
  expect(content.orders[1]).toMatchObject({
    total: 42,
    flagged: [{ column: "price" }, { column: "double" }],
  });
  expect(content.orders[1].rows[0]).toMatchObject({ _id: 1, price: 111, double: 222 });
  expect(content.twice[0].columns[1]).toMatchObject({ formula: "=A2*2" });
  expect(content.files).toMatchObject([{ mediaType: "image/png", private: true }]);
  expect(
    Buffer.from(await (await target.workbook(copy.id).files.download("logo.png")).bytes()),
  ).toEqual(picture);

  expect(await copy.get()).toMatchObject({ public: false, version: 1 });
  expect(await copy.as({}).refused("GET")).toMatchObject({ status: 404 });
  expect(await target.keys.list(copy.id)).toEqual([]);
});

test("a restored workbook goes on as the original would: no id is used again, and a merge keeps edits", async () => {
  const copy = await restore(archive);
  const book = target.workbook(copy.id);
  expect(await book.sheet("orders").insertRow({ no: "new" })).toMatchObject({ _id: 45 });

  await book.sheet("orders").addColumn({ name: "Newer", type: "integer", default: 7 });
  await book.upload(csv("other", "a", "1"));
  for (const name of ["Lost", "Orphan"])
    expect(await book.evaluate(`=ISERROR(${name})`)).toMatchObject({ value: true });

  await book.upload(orders("a,Ada,100,1,1", "b,Bo,222,2,2"));
  expect(await book.sheet("orders").row(1)).toMatchObject({ price: 111 });
  expect(await book.sheet("orders").row(2)).toMatchObject({ price: 222 });
});

test("a copy on the same site shares nothing with its original, and can be backed up in turn", async () => {
  const copy = await restore(archive, source, here);
  const [first, second] = await Promise.all(
    [original, copy].map(({ id }) => source.workbook(id).files.list()),
  );
  expect(second![0]!.id).not.toBe(first![0]!.id);
  const again = await restore(Buffer.from(await (await source.workbook(copy.id).backup()).bytes()));
  expect(await contentOf(again)).toEqual(await contentOf(original));
});

test("cells that Excel hid beside a table are still kept from the public after a restore", async () => {
  const rows = [
    ["name", "price"],
    ["Pen", 5, null, "open", "aside"],
    ["Ink", 7],
  ];
  const before = '<cols><col min="5" max="5" hidden="1"/></cols>';
  const tables = [tableXml("Goods", "A1:B3", ["name", "price"])];
  const excel = await workbookOf({ Goods: { rows, before, tables } });
  const { workbook } = await source.upload(new File([new Uint8Array(excel)], "goods.xlsx"));
  const backup = await source.workbook(workbook!).backup();
  const copy = await restore(Buffer.from(await backup.bytes()));
  await copy.ok("PATCH", "", { public: true });

  const cellsFor = async (caller: Resource) =>
    JSON.stringify(await caller.get("/sheets/goods/cells", { range: "D2:E2" }));
  expect(await cellsFor(copy)).toMatch(/open.*aside/);
  expect(await cellsFor(copy.as({}))).toMatch(/open(?!.*aside)/);
});

test("only an owner can ask for a backup, or fetch one that an owner asked for", async () => {
  const { key } = await source.keys.create({
    name: "Editor",
    role: "editor",
    workbook: original.id,
  });
  await original.ok("PATCH", "", { description: "All of it." });
  const { status, headers } = await original.send("GET", "/backup");
  expect(status).toBe(202);
  const job = `/exports/${headers.get("location")!.split("/").at(-1)}`;
  const editor = original.as({ authorization: `Bearer ${key}` });
  expect([
    (await editor.send("GET", "/backup")).status,
    (await editor.send("GET", job)).status,
  ]).toEqual([403, 403]);
  expect([
    (await original.as({}).send("GET", "/backup")).status,
    (await original.as({}).send("GET", job)).status,
  ]).toEqual([401, 404]);
});

async function altered(change: (manifest: any, entries: Record<string, string | Buffer>) => void) {
  const entries: Record<string, string | Buffer> = {
    ...(await unzip(archive)),
    "files/1": picture,
  };
  const manifest = JSON.parse(entries[MANIFEST] as string);
  change(manifest, entries);
  return zipOf({ ...entries, [MANIFEST]: JSON.stringify(manifest) });
}

const ROWS = "sheets/3/rows.ndjson";
const inRows = (from: string | RegExp, to: string) => () =>
  altered((_, entries) => (entries[ROWS] = (entries[ROWS] as string).replace(from, to)));

function withBitFlipped() {
  const bytes = Buffer.from(archive);
  bytes[bytes.indexOf(picture) + 100]! ^= 1;
  return bytes;
}

test.each([
  [
    "of a newer format",
    "newer-backup",
    /format 2.*Upgrade/,
    () => altered((manifest) => (manifest.format = 2)),
  ],
  ["that is cut short", "damaged-backup", /cut short/, () => archive.subarray(0, -40)],
  ["with a flipped bit in its last file", "damaged-backup", /checksums/, withBitFlipped],
  ["that is a CSV file", "damaged-backup", /no Cartable backup/, () => Buffer.from("a,b\n1,2")],
  [
    "without one of its files",
    "damaged-backup",
    /files\/1 is missing/,
    () => altered((_, entries) => delete entries["files/1"]),
  ],
  ["with a row missing", "damaged-backup", /should hold 42 rows/, inRows(/.*\n/, "")],
  ["with a repeated _id", "damaged-backup", /line 2 .* _id/, inRows("[2,", "[1,")],
  ["with a cell of the wrong type", "damaged-backup", /line 1 .* not fit/, inRows(",111,", ",{},")],
  [
    "with a broken formula",
    "damaged-backup",
    /names\.0\.formula/,
    () => altered((manifest) => (manifest.names[0].formula.tree = { type: "call" })),
  ],
  [
    "with a link to nothing",
    "damaged-backup",
    /a link/,
    () => altered((manifest) => (manifest.links[0].to.column = 99)),
  ],
])("a backup %s is refused, and leaves nothing behind", async (_, code, detail, make) => {
  const stored = async () => [await target.workbooks.list(), await listRegistered()];
  const before = await stored();
  await expect(restore(await make())).rejects.toMatchObject({
    code,
    detail: expect.stringMatching(detail),
  });
  expect(await stored()).toEqual(before);
});

test("a backup cannot publish itself, or name what another workbook has stored", async () => {
  const victim = await target.upload(csv("victim", "a", "theirs"));
  const base = (await listRegistered()).find(
    ({ workbook, kind }) => workbook === victim.workbook && kind === "base",
  )!;
  const copy = await restore(
    await altered((manifest) => {
      Object.assign(manifest.properties, { public: true, id: victim.workbook });
      Object.assign(manifest.files[0], { id: victim.id, mediaType: "text/html" });
      for (const sheet of manifest.sheets) {
        sheet.base = { id: base.id, rowCount: 1 };
        if (sheet.origin) Object.assign(sheet.origin, { base: sheet.base, upload: victim.id });
      }
    }),
  );
  expect(await copy.get()).toMatchObject({ id: copy.id, public: false });
  expect(await copy.sheet("customers").cells("name")).toEqual(["Ada", "Bo"]);
  expect(await copy.get("/files")).toMatchObject({ files: [{ mediaType: "image/png" }] });
  const shown = JSON.stringify([
    await copy.get("/files"),
    await copy.sheet("orders").get("/refresh"),
  ]);
  expect(shown).not.toContain(victim.id);
});

test("a backup is known under any name, and never goes into a workbook that exists", async () => {
  const renamed = new File([new Uint8Array(archive)], "renamed.zip");
  await expect(source.workbook(original.id).upload(renamed)).rejects.toMatchObject({
    code: "backup-needs-new-workbook",
  });
});
