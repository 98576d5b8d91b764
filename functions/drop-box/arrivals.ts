import type { Arrival } from "#shared/api/drop-box.ts";
import { mapLimited } from "../runtime/concurrency.ts";
import { cancelUpload } from "../uploads/cancel.ts";
import { eraseUpload } from "../uploads/forget.ts";
import { openUploads } from "../uploads/ledger.ts";
import { awaitsBytes, lifetimes } from "../uploads/lifetimes.ts";
import { readUpload, type StoredUpload } from "../uploads/records.ts";
import { statusOf } from "../uploads/status.ts";
import { deleteDropBox } from "./records.ts";
import { deleteTally, freePlace, readPlaces, type Place } from "./tally.ts";

const AT_ONCE = 8;

/** Frees a place whose instance died before it wrote the upload's record. */
async function holderOf(workbook: string, place: Place): Promise<StoredUpload | undefined> {
  const upload = await readUpload(place.upload);
  if (!upload && Date.now() > place.since + lifetimes.request) {
    await freePlace(workbook, place.upload);
  }
  return upload;
}

/** Those that hold a place, and those that arrived and could not be imported. */
async function readArrivals(workbook: string): Promise<StoredUpload[]> {
  // In this order, since a failure is listed before it gives up its place.
  const places = await readPlaces(workbook);
  const entries = await openUploads.of(workbook);
  const failures = entries.filter(
    ({ id, hasFailed }) => hasFailed && !places.some(({ upload }) => upload === id),
  );
  const failed = await mapLimited(failures, AT_ONCE, ({ id }) => readUpload(id));
  const holders = await mapLimited(places, AT_ONCE, (place) => holderOf(workbook, place));
  return [...failed.filter((upload) => upload?.arrived !== undefined), ...holders]
    .filter((upload) => upload !== undefined)
    .filter(({ state }) => state !== "done" && state !== "cancelled");
}

async function describeArrival(upload: StoredUpload): Promise<Arrival> {
  const expires = upload.state === "waiting" ? new Date(upload.waitsUntil!).toISOString() : null;
  return { ...(await statusOf(upload)), arrived: upload.arrived ?? null, expires };
}

export async function listArrivals(workbook: string): Promise<Arrival[]> {
  return mapLimited(await readArrivals(workbook), AT_ONCE, describeArrival);
}

/** What has arrived goes on waiting. What has not never can, so its place is freed. */
export async function closeDropBox(workbook: string): Promise<void> {
  await deleteDropBox(workbook);
  await mapLimited((await readArrivals(workbook)).filter(awaitsBytes), AT_ONCE, cancelUpload);
}

/** For a workbook that is deleted. The tally goes last, so a retry finds what is left. */
export async function forgetDropBox(workbook: string): Promise<void> {
  await deleteDropBox(workbook);
  await mapLimited(await readArrivals(workbook), AT_ONCE, ({ id }) => eraseUpload(id));
  await deleteTally(workbook);
}
