import { text } from "node:stream/consumers";
import { beforeAll, expect, inject, test } from "vitest";
import { exportLinkSchema, type ExportLink } from "#shared/api/exports.ts";
import { handleExportMessage } from "../../functions/exports/job.ts";
import {
  exportFiles,
  jobs,
  lifetimes,
  sweepExports,
  type ExportJob,
} from "../../functions/exports/records.ts";
import { privacyOf } from "../../functions/exports/requests.ts";
import { collect } from "../../functions/runtime/concurrency.ts";
import { derivedId, randomId } from "../../functions/runtime/ids.ts";
import { loadWorkbook } from "../../functions/workbooks/load.ts";
import { numberedLines, workbookWith, type WorkbookResource } from "../support/api.ts";
import { download, unzip } from "../support/exports.ts";
import { generatedCsv, generatedRow } from "../support/million.ts";
import { useStorageOf } from "../support/upload-storage.ts";
import { until } from "../support/uploader.ts";

const cartable = inject("cartable");
useStorageOf(cartable);

const ROWS = 21_000;
let large: Awaited<ReturnType<typeof workbookWith>>;
beforeAll(async () => {
  large = await workbookWith(cartable, [await text(generatedCsv(ROWS))]);
});

/** Asks for an export that must be long work, and gives the path to poll below the workbook. */
async function begin(query: string, { sheet } = large): Promise<string> {
  const { status, headers, json } = await sheet.send("GET", `/export?redirect=false&${query}`);
  expect({ status, json }).toEqual({ status: 202, json: { progress: expect.any(Number) } });
  return /\/exports\/.*/.exec(headers.get("location")!)![0];
}

const outcome = (workbook: WorkbookResource, path: string) =>
  until(async () => {
    const answer = await workbook.send<ExportLink>("GET", path);
    return answer.status !== 202 && answer;
  });

async function finishedText(workbook: WorkbookResource, path: string): Promise<string> {
  const { url } = exportLinkSchema.parse((await outcome(workbook, path)).json);
  return (await fetch(url)).text();
}

/** A job of which no worker has been told. */
async function plantJob(workbook: WorkbookResource, change: Partial<ExportJob> = {}) {
  const key = { partition: workbook.id, key: randomId() };
  const job: ExportJob = {
    request: { kind: "rows", sheet: "items", query: { format: "csv" } },
    audience: "members",
    privacy: "",
    version: await workbook.version(),
    starter: "test",
    state: "running",
    progress: 0,
    touched: Date.now(),
    attempts: 0,
  };
  await jobs.insert({ ...key, value: { ...job, ...change } });
  const run = () => handleExportMessage({ workbook: workbook.id, id: key.key });
  return { key, run, path: `/exports/${key.key}?redirect=false` };
}

const blobsOf = (workbook: WorkbookResource) => collect(exportFiles.list(`${workbook.id}/`));
const small = () => workbookWith(cartable, ["a", "1"]);

test("a large export is polled, then redirected to, and has every row in order", async () => {
  const response = await download(cartable, large.sheet, { format: "json", sort: "-id" });
  expect(response.redirected).toBe(true);
  expect(response.headers.get("content-disposition")).toContain('filename="items.json"');
  const expected = Array.from({ length: ROWS }, (_, index) => generatedRow(ROWS - index));
  expect(JSON.stringify(await response.json()) === JSON.stringify(expected)).toBe(true);
});

test("a large workbook is exported as XLSX", async () => {
  const response = await download(cartable, large.workbook, { format: "xlsx" });
  const parts = await unzip(Buffer.from(await response.arrayBuffer()));
  expect(parts["xl/worksheets/sheet1.xml"]!.match(/<row /g)).toHaveLength(ROWS + 1);
});

test("identical requests share one job, and a later one gets its file at once", async () => {
  const ask = () => large.sheet.send<ExportLink>("GET", "/export?format=csv&redirect=false");
  await Promise.all([ask(), ask(), ask(), ask()]);
  await download(cartable, large.sheet, { format: "csv" });
  const made = await collect(jobs.list({ partition: large.workbook.id }));
  expect(made.filter(({ value }) => JSON.stringify(value.request).includes('"csv"'))).toMatchObject(
    [{ value: { attempts: 1 } }],
  );

  const { status, headers, json } = await ask();
  expect([status, headers.get("cache-control")]).toEqual([200, "no-store"]);
  expect(await (await fetch(json.url)).text()).toMatch(/^id,name,kind,/);
});

test("few rows of many bytes are long work too, and a refusal reaches the poller", async () => {
  const cell = (id: number) => `${id},${"x".repeat(1_000_000)}${id === 30 ? "\u0001" : ""}`;
  const long = await workbookWith(cartable, numberedLines("n,text", 30, cell));
  const { status, json } = await outcome(long.workbook, await begin("format=xml", long));
  expect([status, json]).toMatchObject([422, { code: "character-not-in-xml", row: 30 }]);
  expect(await blobsOf(long.workbook)).toEqual([]);
});

test("a job writes the version that was asked for, once", async () => {
  const { workbook, sheet } = await small();
  const { run, path } = await plantJob(workbook);
  await sheet.ok("PATCH", "/rows/1", { a: 2 });
  await run();
  await run();
  expect(await finishedText(workbook, path)).toBe("a\r\n1\r\n");
  expect(await blobsOf(workbook)).toHaveLength(1);
});

test("each poll checks again that the caller may read the sheet", async () => {
  const { workbook, sheet } = await small();
  const { run, path } = await plantJob(workbook, { audience: "public", privacy: derivedId([]) });
  await workbook.ok("PATCH", "", { public: true });
  const waiting = await workbook.as({}).send("GET", path);
  expect([waiting.status, waiting.headers.get("cache-control")]).toEqual([202, "no-store"]);
  await run();
  expect(await workbook.as({}).ok("GET", path)).toHaveProperty("url");
  await workbook.ok("PATCH", "", { public: false });
  expect(await workbook.as({}).refused("GET", path)).toMatchObject({ code: "workbook-not-found" });
  expect(await large.workbook.refused("GET", path)).toMatchObject({ code: "export-not-found" });
  await sheet.ok("DELETE");
  expect(await workbook.refused("GET", path)).toMatchObject({ code: "sheet-not-found" });
});

test("the public gets neither a member's export nor one of what has since become private", async () => {
  const { workbook, sheet } = await workbookWith(cartable, ["a,b,secret", "1,2,3"]);
  await workbook.ok("PATCH", "", { public: true });
  await sheet.ok("PATCH", "/columns/secret", { private: true });
  const privacy = privacyOf((await loadWorkbook(workbook.id))!.state);
  const members = await plantJob(workbook, { privacy });
  const publics = await plantJob(workbook, { privacy, audience: "public" });
  await Promise.all([members.run(), publics.run()]);

  const [visitor, gone] = [workbook.as({}), { code: "export-not-found" }];
  expect(await finishedText(workbook, members.path)).toBe("a,b,secret\r\n1,2,3\r\n");
  expect(await finishedText(workbook, publics.path)).toBe("a,b\r\n1,2\r\n");
  expect(await visitor.refused("GET", members.path)).toMatchObject(gone);
  expect(await visitor.ok("GET", publics.path)).toHaveProperty("url");
  await sheet.ok("PATCH", "/columns/b", { private: true });
  expect(await visitor.refused("GET", publics.path)).toMatchObject(gone);
});

test("a poll revives a job whose worker died, and its blocks are freed", async () => {
  const { workbook } = await small();
  const blob = `${workbook.id}/dead`;
  await exportFiles.stage(blob, "0", Buffer.from("a"));
  const touched = Date.now() - lifetimes.silence - 1;
  const { path } = await plantJob(workbook, { touched, attempts: 1, blob });
  expect(await finishedText(workbook, path)).toBe("a\r\n1\r\n");
  expect(await exportFiles.blocks(blob)).toEqual([]);
});

test("a job that keeps killing its worker is given up", async () => {
  const { workbook } = await small();
  const { run, path } = await plantJob(workbook, { attempts: 3 });
  await run();
  expect(await workbook.refused("GET", path)).toMatchObject({ status: 500, code: "export-failed" });
});

test("a workbook runs only so many exports at once", async () => {
  const planted = await Promise.all(Array.from({ length: 10 }, () => plantJob(large.workbook)));
  const problem = await large.sheet.refused("GET", "/export?format=ndjson");
  expect(problem).toMatchObject({ status: 429, code: "too-many-exports" });
  await Promise.all(planted.map(({ key }) => jobs.delete(key)));
});

test("the clean-up frees an export once it is old, and not before", async () => {
  const { workbook } = await small();
  const [old, recent] = [await plantJob(workbook), await plantJob(workbook)];
  await Promise.all([old.run(), recent.run()]);
  const record = (await jobs.get(old.key))!;
  const touched = Date.now() - lifetimes.freed - 1;
  await jobs.put({ ...record, value: { ...record.value, touched } });
  expect(await workbook.refused("GET", old.path)).toMatchObject({ code: "export-not-found" });

  await sweepExports(new Date());
  expect(await jobs.get(old.key)).toBeUndefined();
  expect(await blobsOf(workbook)).toHaveLength(1);
  expect(await finishedText(workbook, recent.path)).toBe("a\r\n1\r\n");
});
