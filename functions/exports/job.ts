import { z } from "zod";
import type { ReportFacts } from "#shared/api/reports/requests.ts";
import { Problem } from "#shared/problem.ts";
import { stateFor } from "../access/audience.ts";
import { randomId } from "../runtime/ids.ts";
import { loadVersion, loadWorkbook } from "../workbooks/load.ts";
import { writeBlob } from "../storage/blob-writer.ts";
import { kindOf, type ExportRequest } from "./kinds.ts";
import { ageOf, exportFiles, jobs, updateJob, type ExportJob, type JobRecord } from "./records.ts";

const messageSchema = z.object({ workbook: z.string(), id: z.string() });

const MAX_ATTEMPTS = 3;
const PROGRESS_EVERY_MS = 1_000;

const GIVEN_UP = {
  status: 500,
  code: "export-failed",
  detail: "The export failed each time it was tried. Ask again, or for fewer rows or columns.",
};

/** Another worker has taken the job over, or its workbook has gone. */
class Abandoned extends Error {}

/** One worker's try at a job. The newest worker owns the job: an older one stops at its next save. */
class Attempt {
  constructor(private record: JobRecord) {}

  async save(change: Partial<ExportJob>): Promise<void> {
    const saved = await updateJob(this.record, change);
    if (!saved) throw new Abandoned();
    this.record = saved;
  }

  async write(blob: string): Promise<ReportFacts | undefined> {
    const { partition: id, value: job } = this.record;
    const newest = (await loadWorkbook(id))?.state;
    if (!newest) throw new Abandoned();
    const whole = newest.version === job.version ? newest : await loadVersion(id, job.version);
    const body: unknown = job.bodyBlob && (await exportFiles.readJson(job.bodyBlob));
    const request = { ...job.request, body } as ExportRequest;

    const file = await kindOf(request).make(
      stateFor(whole, job.audience),
      request,
      async (progress) => {
        if (ageOf(this.record.value) >= PROGRESS_EVERY_MS) await this.save({ progress });
      },
    );
    await writeBlob(exportFiles, blob, file.bytes);
    return file.facts;
  }
}

/** An unexpected failure is thrown, so that the queue brings the message back. */
export async function handleExportMessage(message: unknown): Promise<void> {
  const { workbook, id } = messageSchema.parse(message);
  const found = await jobs.get({ partition: workbook, key: id });
  if (found?.value.state !== "running") return;

  const { attempts, blob: earlierBlob, bodyBlob } = found.value;
  const blob = `${workbook}/${id}/${randomId()}`;
  const isSpent = attempts >= MAX_ATTEMPTS;
  const claimed = await updateJob(
    found,
    isSpent ? { state: "failed", problem: GIVEN_UP } : { attempts: attempts + 1, blob },
  );
  if (!claimed) throw new Error(`The export ${id} changed while it was being claimed.`);
  if (earlierBlob) await exportFiles.discard(earlierBlob);
  if (!isSpent) await finish(new Attempt(claimed), blob);
  // An abandoned job may have a newer worker, which needs it.
  if (bodyBlob && (await jobs.get(found))?.value.state !== "running")
    await exportFiles.delete(bodyBlob);
}

async function finish(attempt: Attempt, blob: string): Promise<void> {
  try {
    const facts = await attempt.write(blob);
    await attempt.save({ state: "done", progress: 1, facts });
  } catch (error) {
    // The blob stays: a save that failed may still have landed, and a retry discards it if not.
    if (!(error instanceof Problem || error instanceof Abandoned)) throw error;
    await exportFiles.discard(blob);
    if (error instanceof Abandoned) return;
    const { status, code, detail, extra } = error;
    await attempt.save({ state: "failed", problem: { status, code, detail, extra } });
  }
}
