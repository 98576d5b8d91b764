import type { ScheduleRun, ScheduleSettings } from "#shared/api/reports/requests.ts";
import { Problem } from "#shared/problem.ts";
import { dayIn } from "#shared/reports/periods.ts";
import { quote } from "#shared/wording.ts";
import { stateFor } from "../../access/audience.ts";
import { hiding, partOf } from "../../access/privacy/parts.ts";
import { registerUpload } from "../../bases/registry.ts";
import { privacyOf } from "../../exports/requests.ts";
import { fileNamed } from "../../files/names.ts";
import { randomId } from "../../runtime/ids.ts";
import { originals } from "../../storage/staged-blobs.ts";
import { commit } from "../../workbooks/commit.ts";
import type { Snapshot } from "../../workbooks/load.ts";
import { requireView, type WorkbookState } from "../../workbooks/state.ts";
import { loadEngine, reportMediaTypes } from "../export.ts";
import { viewDefinition } from "../subjects.ts";
import type { ScheduleState } from "./records.ts";

/** A file that the public may read is rendered for the public. */
export function readersState(workbook: WorkbookState, view: string, settings: ScheduleSettings) {
  if (settings.private) return workbook;
  const seen = stateFor(workbook, "public");
  if (seen.views.some(({ id }) => id === view)) return seen;
  const detail = "private: The public cannot see this view, so its file must be private too.";
  throw new Problem(422, "view-not-public", detail, { path: "private" });
}

function fileName(title: string, { filename, format, timeZone }: ScheduleSettings, time: number) {
  const stem = filename?.replaceAll("{date}", dayIn(timeZone ?? "UTC", time)) ?? title;
  const name = stem.replace(/[\p{Cc}\p{Bidi_Control}/\\]/gu, "_");
  return name.toLowerCase().endsWith(`.${format}`) ? name : `${name}.${format}`;
}

/** Renders a view to a file of its workbook, in place of any of that name. */
export async function runSchedule(
  snapshot: Snapshot,
  { view, settings }: ScheduleState,
  time: number,
): Promise<Omit<ScheduleRun, "time" | "error">> {
  const { format, timeZone, parameters = {} } = settings;
  const seen = readersState(snapshot.state, view, settings);
  const { renderReport } = await loadEngine();
  const rendering = { format, time, timeZone, parameters, view };
  const { bytes, facts } = await renderReport(seen, viewDefinition(seen, view, {}), rendering);

  const file = {
    id: randomId(),
    name: fileName(requireView(seen, view).name, settings, time),
    size: bytes.length,
    mediaType: reportMediaTypes[format],
    time: new Date().toISOString(),
  };
  await registerUpload(seen.id, file.id);
  await originals.write(file.id, bytes);
  await commit(snapshot, {
    by: "schedule",
    plan(workbook) {
      if (!settings.private && privacyOf(workbook) !== privacyOf(snapshot.state)) {
        const detail = "What is private changed while the report was made. Run it again.";
        throw new Problem(409, "privacy-changed", detail);
      }
      const replaced = fileNamed(workbook.files, file.name);
      return {
        summary: `${replaced ? "Replaced" : "Added"} the report ${quote(file.name)}`,
        operations: [
          ...(settings.private ? hiding(workbook, [partOf.file(file.name)]) : []),
          { kind: "files", put: [file], remove: replaced ? [replaced.id] : [] },
        ],
        result: () => null,
      };
    },
  });
  return { file: file.name, ...facts };
}
