import type { RefreshMode } from "#shared/api/refresh.ts";
import { countOf, formatBytes } from "../values/format-quantity.ts";
import type { UploadFailure } from "./failures.ts";

const listOf = (extensions: string[]) => extensions.map((one) => `.${one}`).join(", ");

function timeLeft(seconds: number): string {
  if (seconds < 59.5) return `${Math.max(Math.round(seconds), 1)} s left`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes} min left`;
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min left`;
}

const sources = {
  browser: "Refused by the browser",
  server: "Refused by the server",
  network: "No answer from the server",
};

const changes = {
  replace: (sheet: string, rows: string) => `This will replace ${sheet} and its ${rows}.`,
  append: (sheet: string, rows: string) => `This will add to ${sheet} and its ${rows}.`,
  merge: (sheet: string, rows: string) => `This will merge into ${sheet} and its ${rows}.`,
};

/** Every word that the uploader shows or speaks. Sizes reach a label already formatted. */
export const defaultLabels = {
  title: "Drop files here",
  hint:
    "CSV, TSV, XLSX, JSON, NDJSON, XML, GeoJSON, zipped Shapefile, KML, KMZ, GPX or ITF, " +
    "also zipped or gzipped. You can paste a file too.",
  choose: "Choose a file",
  drop: "Drop to upload",
  sizeLimit: (size: string) => `Up to ${size} each`,
  countLimit: (count: number) => `${countOf(count, "file")} at a time`,
  extensionLimit: (extensions: string[]) => `Only ${listOf(extensions)}`,

  size: formatBytes,
  percent: (fraction: number) => fraction.toLocaleString(undefined, { style: "percent" }),
  sent: (sent: string, size: string) => `${sent} of ${size}`,
  speed: (size: string) => `${size}/s`,
  timeLeft,
  total: (done: number, count: number) =>
    `${done.toLocaleString()} of ${countOf(count, "file")} done`,

  checking: "Checking",
  ready: "Ready",
  queued: "Waiting to upload",
  sending: "Uploading",
  paused: "Paused",
  interrupted: "Interrupted",
  importing: "Importing",
  waiting: "Waiting for approval",
  done: "Done",
  failed: "Not added",
  cancelled: "Cancelled",
  interruptedHint: "Choose or drop the same file again, and it carries on from here.",
  keptAs: (name: string) => `Kept as ${name}.`,
  change: (mode: RefreshMode, sheet: string, rowCount: number) =>
    changes[mode](sheet, countOf(rowCount, "row")),

  start: "Start",
  pause: "Pause",
  resume: "Resume",
  retry: "Try again",
  chooseAgain: "Choose it again",
  chooseAnother: "Choose another file",
  approve: "Approve",
  open: "Open",
  cancel: "Cancel",
  dismiss: "Dismiss",
  startAll: "Start all",
  pauseAll: "Pause all",
  cancelAll: "Cancel all",
  clear: "Clear the list",

  list: "Uploads",
  actionOn: (action: string, name: string) => `${action}: ${name}`,
  progressOf: (name: string) => `Progress of ${name}`,
  totalProgress: "Progress of all files",

  tooLarge: (size: string, limit: string) =>
    `It holds ${size}, and the limit is ${limit}. Split or compress it.`,
  wrongExtension: (extensions: string[]) =>
    extensions.length > 0
      ? `Its name must end in one of ${listOf(extensions)}.`
      : "No kind of file is taken here.",
  tooMany: (limit: number) =>
    `The limit is ${countOf(limit, "file")} at a time. Add it separately.`,
  unreadable: "It cannot be read. It may be a folder, or have changed since it was chosen.",
  invalidField: (name: string) =>
    `The field “${name}” cannot be sent. Its name must be ASCII, without spaces or commas.`,
  failureSource: (by: UploadFailure["by"]) => sources[by],
  failureDetail: ({ detail }: UploadFailure) => detail,
};

export type UploadLabels = typeof defaultLabels;

export const withDefaults = (labels?: Partial<UploadLabels>): UploadLabels => ({
  ...defaultLabels,
  ...labels,
});
