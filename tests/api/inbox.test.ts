import { Readable } from "node:stream";
import { expect, inject, test } from "vitest";
import type { UploadStatus } from "#shared/api/uploads.ts";
import { isTaken } from "../../functions/inbox/taken.ts";
import { derivedId } from "../../functions/runtime/ids.ts";
import { bareEtag } from "../../functions/storage/inbox-blobs.ts";
import { handleImportMessage } from "../../functions/uploads/import-job.ts";
import { ingest } from "../../functions/uploads/ingest.ts";
import { readUpload } from "../../functions/uploads/records.ts";
import { Resource, WorkbookResource, workbookWith } from "../support/api.ts";
import { inbox, picture, sha256, storedSha256, useStorageOf } from "../support/upload-storage.ts";
import { until, Uploader } from "../support/uploader.ts";

const cartable = inject("cartable");
const api = new Uploader(cartable);
useStorageOf(cartable);

const lines = ["code,size", "a,1", "b,2"];
const csvOf = (size: number) => `code,size\na,${size}\nb,${size}\n`;

/** Writes a blob as any Azure tool would. */
async function write(workbook: string, filename: string, body: string | Buffer) {
  const name = `${workbook}/${filename}`;
  const { response } = await inbox().uploadBlockBlob(name, body, Buffer.byteLength(body));
  const etag = bareEtag(response.etag!);
  const event = {
    eventType: "Microsoft.Storage.BlobCreated",
    eventTime: new Date().toISOString(),
    subject: `/blobServices/default/containers/inbox/blobs/${name}`,
    data: { eTag: etag },
  };
  return { name, etag, event, id: derivedId(["inbox", name, etag]) };
}

async function drop({ id }: WorkbookResource, filename: string, body: string | Buffer) {
  const blob = await write(id, filename, body);
  await until(() => isTaken(blob));
  return blob;
}

test("a blob replaces the sheet of its name, and is kept as the original", async () => {
  const { workbook, sheet } = await workbookWith(cartable, lines);
  const { id } = await drop(workbook, "2024/März 100%/items.csv", csvOf(5));
  expect(await api.imported(id)).toMatchObject({ origin: "inbox", sheets: ["items"] });
  expect(await sheet.cells("size")).toEqual([5, 5]);
  expect(await storedSha256(id)).toBe(sha256(csvOf(5)));
});

test("the sheet's remembered mode is used, and a repeated event imports once", async () => {
  const { workbook, sheet } = await workbookWith(cartable, lines);
  const options = { filename: "items.csv", workbook: workbook.id, mode: "append" };
  await api.imported(await api.start("code,size\nc,3\n", options));

  const { id, event } = await write(workbook.id, "items.csv", "code,size\nd,4\n");
  await Promise.all([handleImportMessage(event), handleImportMessage(event)]);
  await api.imported(id);
  await handleImportMessage(event);
  expect(await sheet.cells("size")).toEqual([1, 2, 3, 4]);
});

test("of versions written in a rush the last wins, in whatever order their events come", async () => {
  const { workbook, sheet } = await workbookWith(cartable, lines);
  const versions = [];
  for (const size of [10, 20, 30, 40]) {
    versions.push(await write(workbook.id, "items.csv", csvOf(size)));
  }
  for (const { event } of versions.toReversed()) await handleImportMessage(event);

  await api.imported(versions.at(-1)!.id);
  for (const { id } of versions) if (await readUpload(id)) await api.outcome(id);
  expect(await sheet.cells("size")).toEqual([40, 40]);
});

test("a file that is older than the sheet's data is refused", async () => {
  const asOf = new Date(Date.now() - 60_000).toISOString();
  const { workbook, sheet } = await workbookWith(cartable, lines);
  const options = { workbook: workbook.id, filename: "items.csv", asOf };
  const { id } = await ingest(Readable.from([Buffer.from(csvOf(5))]), options);
  expect(await api.outcome(id)).toMatchObject({ state: "failed", error: { code: "superseded" } });
  expect(await sheet.cells("size")).toEqual([1, 2]);
});

test("a blob that would remove a column waits for approval in the workbook's uploads", async () => {
  const { workbook, sheet } = await workbookWith(cartable, lines);
  const { id } = await drop(workbook, "items.csv", "code,colour\na,red\nb,blue\n");
  const status = await api.waiting(id);
  expect(status.report?.sheets[0]?.difference?.columns.removed).toEqual(["size"]);
  expect(await workbook.get<{ uploads: UploadStatus[] }>("/uploads")).toEqual({
    uploads: [status],
  });

  await new Resource(cartable).ok("POST", `/uploads/${id}/approve`);
  await api.imported(id);
  expect(await sheet.cells("colour")).toEqual(["red", "blue"]);
});

test("a waiting blob that has been overwritten can no longer be switched in", async () => {
  const { workbook, sheet } = await workbookWith(cartable, lines);
  const older = await drop(workbook, "items.csv", "code,colour\na,red\nb,blue\n");
  await api.waiting(older.id);
  await api.imported((await drop(workbook, "items.csv", csvOf(5))).id);

  await new Resource(cartable).ok("POST", `/uploads/${older.id}/approve`);
  expect(await api.outcome(older.id)).toMatchObject({ error: { code: "superseded" } });
  expect(await sheet.cells("size")).toEqual([5, 5]);
});

test("a blob that is no table becomes a file of the workbook", async () => {
  const workbook = await WorkbookResource.create(cartable);
  await api.imported((await drop(workbook, "logo.png", picture)).id);
  expect(await workbook.get("/files")).toMatchObject({ files: [{ name: "logo.png" }] });
});

test("a blob for no workbook is passed over, and not tried again", async () => {
  const blob = await write("nosuchbook", "items.csv", csvOf(5));
  await handleImportMessage(blob.event);
  expect(await isTaken(blob)).toBe(true);
  expect(await readUpload(blob.id)).toBeUndefined();
});
