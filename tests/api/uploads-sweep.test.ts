import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { randomId } from "../../functions/runtime/ids.ts";
import { originals } from "../../functions/storage/staged-blobs.ts";
import { Table } from "../../functions/storage/tables.ts";
import { purge } from "../../functions/upkeep/purge.ts";
import { announceUpload } from "../../functions/uploads/create.ts";
import { lifetimes } from "../../functions/uploads/lifetimes.ts";
import * as messages from "../../functions/uploads/messages.ts";
import { readUpload, updateUpload } from "../../functions/uploads/records.ts";
import { reports } from "../../functions/uploads/reports.ts";
import { sweepUploads } from "../../functions/uploads/sweep.ts";
import { WorkbookResource } from "../support/api.ts";
import { startCartable } from "../support/cartable.ts";
import { holdsBytes, inbox, plantUpload, useStorageOf } from "../support/upload-storage.ts";
import { expectProblem, until, Uploader } from "../support/uploader.ts";

// A sweep at a future time would expire other tests' uploads, so this Cartable is not shared.
// Claims are long here, so that it is the sweep that rescues an upload, and not a claim's watch.
const cartable = await startCartable({ env: { CARTABLE_IMPORT_CLAIM_SECONDS: "600" } });
afterAll(() => cartable.stop());
const api = new Uploader(cartable);
useStorageOf(cartable);

const HOUR = 3_600_000;
const csv = "city,people\nOslo,700000\nLeeds,800000\n";

const sweepAfter = (ms: number) => sweepUploads(new Date(Date.now() + ms));

/** Reads the record, since asking for the status would itself finish an upload. */
const whenImported = (id: string) => until(async () => (await readUpload(id))?.state === "done");

async function expectErased(id: string): Promise<void> {
  await expectProblem(await api.request("GET", `/uploads/${id}`), 404, "upload-not-found");
  expect(await holdsBytes(id)).toBe(false);
  expect(await reports.read(id)).toBeUndefined();
}

test("an upload whose instance died before the commit is finished", async () => {
  const { id } = await plantUpload(csv);
  await sweepAfter(2 * HOUR);
  await whenImported(id);
  expect((await api.rows(await api.status(id))).total).toBe(2);
});

test.each(["queued", "importing"] as const)(
  "an upload that is stuck as %s, with its messages lost, is queued again",
  async (state) => {
    const { id } = await api.outcome(await api.start("", { filename: "empty.csv" }));
    const stuck = (await readUpload(id))!;
    vi.setSystemTime(Date.now() - HOUR);
    await updateUpload(stuck, () => ({ state, error: null }));
    vi.useRealTimers();
    await announceUpload(id);

    await sweepAfter(2 * HOUR);
    expect(await api.outcome(id)).toMatchObject({ error: { code: "empty-file" } });
  },
);

test("an import that was committed and never recorded is done by the end of the sweep", async () => {
  const { id, version } = await api.imported(await api.start(csv));
  const done = (await readUpload(id))!;
  vi.setSystemTime(Date.now() - HOUR);
  await updateUpload(done, () => ({ state: "queued", version: undefined }));
  vi.useRealTimers();
  await announceUpload(id);

  // A worker would be too late where the same clean-up deletes the commit's receipt.
  const queued = vi.spyOn(messages, "queueImport").mockResolvedValue();
  onTestFinished(() => queued.mockRestore());
  await sweepAfter(2 * HOUR);
  expect(await readUpload(id)).toMatchObject({ state: "done", version });
});

test("an abandoned upload can be resumed until it expires, and is then erased", async () => {
  const id = await api.create(10);
  await api.patch(id, 0, "12345");
  await sweepAfter(lifetimes.unfinished - HOUR);
  expect(await api.offset(id)).toBe(5);

  await sweepAfter(lifetimes.unfinished + HOUR);
  await expectErased(id);
});

test("blocks whose request died before it made a record are freed", async () => {
  const id = randomId();
  await announceUpload(id);
  await originals.stage(id, "block", Buffer.from(csv));
  await sweepAfter(0);
  expect(await holdsBytes(id)).toBe(true);

  await sweepAfter(2 * HOUR);
  expect(await holdsBytes(id)).toBe(false);
});

test("failed and cancelled uploads tell their fate for a while, and are then erased", async () => {
  const failed = (await api.outcome(await api.start('a,b\n"1,2\n'))).id;
  const cancelled = await api.create(10);
  await api.tus("DELETE", `/uploads/${cancelled}`);

  await sweepAfter(lifetimes.ended - HOUR);
  expect(await api.status(failed)).toMatchObject({ state: "failed" });
  expect(await api.status(cancelled)).toMatchObject({ state: "cancelled" });

  await sweepAfter(lifetimes.ended + HOUR);
  await expectErased(failed);
  await expectErased(cancelled);
});

test("an import that nobody approves is cancelled, and its bytes are freed", async () => {
  const { id } = await api.waiting(await api.start(csv, { preview: "true" }));
  await sweepAfter(lifetimes.waiting - HOUR);
  expect(await api.status(id)).toMatchObject({ state: "waiting" });

  await sweepAfter(lifetimes.waiting + HOUR);
  const error = { code: "approval-expired" };
  expect(await api.status(id)).toMatchObject({ state: "cancelled", error });
  expect(await holdsBytes(id)).toBe(false);
});

test("an imported upload outlasts any sweep, and goes with its workbook", async () => {
  const kept = await api.imported(await api.start(csv));
  const doomed = await api.imported(await api.start(csv));
  await sweepAfter(100 * lifetimes.ended);
  await purge(doomed.workbook!);

  await expectErased(doomed.id);
  expect(await api.status(kept.id)).toEqual(kept);
  expect(await holdsBytes(kept.id)).toBe(true);
});

test("imported uploads cost a sweep no read", async () => {
  await api.imported(await api.start(csv));
  const later = 200 * lifetimes.ended;
  await sweepAfter(later);

  const reads = vi.spyOn(Table.prototype, "get");
  onTestFinished(() => reads.mockRestore());
  await sweepAfter(later + HOUR);
  expect(reads).not.toHaveBeenCalled();
});

test("a blob of the inbox whose event was lost is imported", async () => {
  const workbook = await WorkbookResource.create(cartable);
  const name = `${workbook.id}/cities.csv`;
  // An append blob stands in for a lost event: its creation is reported, and its content is not.
  const blob = inbox().getAppendBlobClient(name);
  await blob.create();
  await blob.appendBlock(csv, csv.length);

  await sweepAfter(0);
  await until(async () => (await workbook.send("GET", "/sheets/cities")).status === 200);
  expect(await workbook.sheet("cities").cells("city")).toEqual(["Oslo", "Leeds"]);
});
