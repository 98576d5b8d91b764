import { listRegistered } from "../bases/registry.ts";
import { sweepExports } from "../exports/records.ts";
import { sweepFeeds } from "../feeds/schedule.ts";
import { sweepSchedules } from "../reports/schedules/job.ts";
import { collect, mapLimited } from "../runtime/concurrency.ts";
import { logError } from "../runtime/invocation.ts";
import { dataBlobs } from "../storage/blobs.ts";
import { sweepUploads } from "../uploads/sweep.ts";
import { listCatalogue, type Listed } from "../workbooks/catalogue.ts";
import { headKey, heads, WORKBOOK_BLOBS, workbookBlobPrefix } from "../workbooks/head.ts";
import { free, purge } from "./purge.ts";
import { requestCompaction } from "./requests.ts";
import { applyRetention, GRACE_MS, isOlder, isSettled, type Holdings } from "./retention.ts";
import { emptyPoisonQueues, freeStrayBlobs } from "./strays.ts";

const WORKBOOKS_AT_ONCE = 4;

async function cleanWorkbook(
  { id, created }: Listed,
  holdings: Holdings,
  now: Date,
): Promise<void> {
  const record = await heads.get(headKey(id));
  if (!record || record.value.deleted) {
    // An import that failed before its first commit may be on its second try.
    const isInUse = !record && holdings.registered.some((held) => !isSettled(held, now));
    if (!isInUse && isOlder(record?.value.deleted ?? created, GRACE_MS, now)) await purge(id);
    return;
  }
  await applyRetention(id, record.value, holdings, now);
  const { checkpointDue = 0, checkpoint } = record.value;
  if (checkpointDue > (checkpoint?.version ?? 0)) await requestCompaction(id);
}

async function cleanWorkbooks(now: Date): Promise<void> {
  const [registered, blobs] = await Promise.all([
    listRegistered(),
    collect(dataBlobs.list(WORKBOOK_BLOBS)),
  ]);
  const listed = await listCatalogue();
  await mapLimited(listed, WORKBOOKS_AT_ONCE, async (workbook) => {
    const holdings = {
      registered: registered.filter((registration) => registration.workbook === workbook.id),
      blobs: blobs.filter(({ name }) => name.startsWith(workbookBlobPrefix(workbook.id))),
    };
    await cleanWorkbook(workbook, holdings, now).catch((error: unknown) =>
      logError("workbook-not-cleaned", error),
    );
  });

  // Left by an import that died before it could create its workbook.
  const ids = new Set(listed.map(({ id }) => id));
  for (const registration of registered) {
    if (!ids.has(registration.workbook) && isSettled(registration, now)) await free(registration);
  }
}

/** The hourly timer. It works from stored state alone, so a missed run is made up by the next. */
export async function cleanUp(now: Date): Promise<void> {
  await sweepUploads(now).catch((error: unknown) => logError("uploads-not-swept", error));
  await sweepExports(now).catch((error: unknown) => logError("exports-not-swept", error));
  await sweepFeeds(now).catch((error: unknown) => logError("feeds-not-swept", error));
  await sweepSchedules(now).catch((error: unknown) => logError("schedules-not-swept", error));
  await emptyPoisonQueues().catch((error: unknown) => logError("poison-not-emptied", error));
  await cleanWorkbooks(now);
  await freeStrayBlobs();
}
