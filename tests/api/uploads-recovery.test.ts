import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { afterAll, describe, expect, test } from "vitest";
import type { Workbook } from "#shared/api/workbooks.ts";
import { account } from "../../functions/storage/account.ts";
import { handleImportMessage, MAX_ATTEMPTS } from "../../functions/uploads/import-job.ts";
import { lifetimes } from "../../functions/uploads/lifetimes.ts";
import { queueImport } from "../../functions/uploads/messages.ts";
import { readUpload, updateUpload } from "../../functions/uploads/records.ts";
import { startCartable } from "../support/cartable.ts";
import { generatedCsv, generatedRow } from "../support/million.ts";
import {
  commitPlanted,
  holdsBytes,
  plantUpload,
  sha256,
  storedSha256,
  useStorageOf,
} from "../support/upload-storage.ts";
import { expectProblem, until, Uploader } from "../support/uploader.ts";

const MAX_BYTES = 30_000_000;

// These tests kill instances, so they have a Cartable of their own.
const cartable = await startCartable({
  instances: 2,
  env: { CARTABLE_MAX_UPLOAD_BYTES: String(MAX_BYTES), CARTABLE_IMPORT_CLAIM_SECONDS: "4" },
});
afterAll(() => cartable.stop());
const api = new Uploader(cartable);
useStorageOf(cartable);

const csv = "city,people\nOslo,700000\nLeeds,800000\n";
const LONG_IMPORT_ROWS = 100_000;

const record = async (id: string) => (await readUpload(id))!;
const whenWritingRows = (id: string) => until(async () => (await record(id)).format);
const versionOf = async (workbook: string | null) =>
  (await api.read<Workbook>(`/workbooks/${workbook}`)).version;
const deadWorker = () => ({
  state: "importing" as const,
  claim: "dead",
  touched: Date.now() - lifetimes.claim - 1,
});

test("a file over the site's limit is refused, whether or not it declares its size", async () => {
  const file = Buffer.alloc(MAX_BYTES + 1, "a");
  for (const body of [file, Readable.from([file])]) {
    const problem = await expectProblem(await api.postFile(body, {}), 413, "upload-too-large");
    expect(problem.detail).toContain("30,000,000");
  }
});

describe("a killed instance", () => {
  test("costs an upload no byte", async () => {
    const file = await buffer(generatedCsv(60_000));
    const victims = cartable.pids().slice(0, 1);
    const id = await api.withTusClient(file, {
      chunkSize: 500_000,
      retryDelays: [0, 500, 1_000, 3_000, 10_000],
      onProgress(sent) {
        if (sent > file.length / 2 && victims.length > 0) process.kill(victims.pop()!, "SIGKILL");
      },
    });
    expect(victims).toEqual([]);
    expect(await storedSha256(id)).toBe(sha256(file));
    expect((await api.rows(await api.imported(id))).total).toBe(60_000);
  });

  test("has its import taken over, and every row arrives once", async () => {
    const id = await api.start(generatedCsv(LONG_IMPORT_ROWS));
    await whenWritingRows(id);
    for (const pid of cartable.pids()) process.kill(pid, "SIGKILL");

    // The API may answer 502 until an instance is back, so this waits on storage.
    await until(async () => ["done", "failed"].includes((await record(id)).state));
    const status = await api.imported(id);
    expect((await record(id)).attempts).toBeGreaterThan(1);
    expect(await api.rows(status, `pageSize=1&page=${LONG_IMPORT_ROWS}`)).toMatchObject({
      total: LONG_IMPORT_ROWS,
      rows: [generatedRow(LONG_IMPORT_ROWS)],
    });
  });

  test("that had switched the sheets in is not repeated", async () => {
    const done = await api.imported(await api.start(csv));
    const version = await versionOf(done.workbook);
    await updateUpload(await record(done.id), () => ({ state: "queued", sheets: [] }));
    await queueImport(done.id);

    expect(await api.imported(done.id)).toEqual(done);
    expect(await versionOf(done.workbook)).toBe(version);
  });
});

describe("messages", () => {
  const eventFor = (id: string) => ({
    eventType: "Microsoft.Storage.BlobCreated",
    subject: `/blobServices/default/containers/uploads/blobs/${id}`,
  });

  test("the blob's event alone starts an import", async () => {
    const { id } = await plantUpload(csv);
    await commitPlanted(id);
    await until(async () => (await record(id)).state === "done");
    expect((await api.rows(await api.status(id))).total).toBe(2);
  });

  test("repeated events import once, at the same moment or long after", async () => {
    const { id } = await plantUpload(csv);
    await Promise.all(Array.from({ length: 6 }, () => handleImportMessage(eventFor(id))));
    const { workbook } = await api.imported(id);
    const version = await versionOf(workbook);

    await handleImportMessage(eventFor(id));
    expect((await record(id)).attempts).toBe(1);
    expect(await versionOf(workbook)).toBe(version);
  });

  test("an import with a live worker is left alone", async () => {
    const upload = await plantUpload(csv, { state: "importing", claim: "alive" });
    await handleImportMessage(eventFor(upload.id));
    expect(await record(upload.id)).toEqual(upload);
  });
});

describe("an import that cannot finish", () => {
  test("is tried again if the fault is not the file's", async () => {
    // Until its blob is committed, reading it fails.
    const { id } = await plantUpload(csv, { state: "queued" });
    await expect(handleImportMessage({ upload: id })).rejects.toThrow();
    expect(await api.status(id)).toMatchObject({ state: "queued", error: null });

    await commitPlanted(id);
    await api.imported(id);
  });

  test("fails with a reason once its message is poisoned", async () => {
    const lastFault = "Storage was not answering.";
    const { id } = await plantUpload(csv, { state: "queued", lastFault });
    const poisonQueue = account().queues.getQueueClient("imports-poison");
    await poisonQueue.createIfNotExists();
    await poisonQueue.sendMessage(JSON.stringify({ upload: id }));

    const { error } = await api.outcome(id);
    expect(error?.code).toBe("import-failed");
    expect(error?.detail).toContain(lastFault);
  });

  test("fails with a reason once it has outlived too many workers", async () => {
    const { id } = await plantUpload(csv, { ...deadWorker(), attempts: MAX_ATTEMPTS });
    await queueImport(id);
    expect(await api.outcome(id)).toMatchObject({ error: { code: "import-crashed" } });
  });

  test("because it is cancelled leaves no workbook and no bytes", async () => {
    const id = await api.start(generatedCsv(LONG_IMPORT_ROWS));
    await whenWritingRows(id);
    expect((await api.tus("DELETE", `/uploads/${id}`)).status).toBe(204);

    await until(async () => !(await holdsBytes(id)));
    const { state, workbook } = await record(id);
    expect(state).toBe("cancelled");
    expect((await api.request("GET", `/workbooks/${workbook}`)).status).toBe(404);
  });
});
