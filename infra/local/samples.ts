import { existsSync, readdirSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Link } from "#shared/api/links.ts";
import type { ColumnPatch } from "#shared/api/sheets.ts";
import type { UploadStatus } from "#shared/api/uploads.ts";
import type { NewView } from "#shared/api/views.ts";
import type { Workbook } from "#shared/api/workbooks.ts";

/** A folder's `sample.json`, which samples/README.md describes. */
interface Sample {
  folder: string;
  name: string;
  description: string;
  files: string[];
  columns?: Record<string, Record<string, ColumnPatch>>;
  links?: Omit<Link, "id">[];
  views?: NewView[];
  frontPage?: string;
}

type CallApi = <T>(method: string, path: string, body?: object) => Promise<T>;

const importPatienceMs = 120_000;

export function readSamples(samplesFolder: string): Sample[] {
  return readdirSync(samplesFolder)
    .sort()
    .map((name) => join(samplesFolder, name))
    .filter((folder) => existsSync(join(folder, "sample.json")))
    .map((folder) => ({
      ...(JSON.parse(readFileSync(join(folder, "sample.json"), "utf8")) as Sample),
      folder,
    }));
}

/**
 * Publishes every sample. It can be run again after being cut off: publishing is each sample's
 * last step, so an unpublished one is a leftover.
 */
export async function seedSamples(folder: string, url: string, adminKey: string): Promise<void> {
  const call = apiCaller(url, adminKey);
  const { workbooks } = await call<{ workbooks: Workbook[] }>("GET", "/workbooks");

  // Backwards, because the site lists the newest workbook first.
  for (const sample of readSamples(folder).reverse()) {
    const earlier = workbooks.find(
      ({ name, description }) => name === sample.name && description === sample.description,
    );
    if (earlier?.public) continue;
    if (earlier) await call("DELETE", `/workbooks/${earlier.id}`);
    await publishSample(sample, url, adminKey);
  }
}

/** Gives the new workbook's id. */
export async function publishSample(sample: Sample, url: string, adminKey: string) {
  const call = apiCaller(url, adminKey);
  const { folder, name, description, columns = {}, links = [], views = [], frontPage } = sample;
  const { id } = await call<Workbook>("POST", "/workbooks", { name, description });
  const workbook = `/workbooks/${id}`;

  for (const file of sample.files) await importFile(call, id, join(folder, file));
  await Promise.all(picturesIn(folder).map((picture) => importFile(call, id, picture)));
  for (const [sheet, patches] of Object.entries(columns)) {
    for (const [column, patch] of Object.entries(patches)) {
      await call("PATCH", `${workbook}/sheets/${sheet}/columns/${column}`, patch);
    }
  }
  for (const link of links) await call("POST", `${workbook}/links`, link);
  for (const view of views) await call("POST", `${workbook}/views`, view);
  await call("PATCH", workbook, { public: true, frontPage });
  return id;
}

function picturesIn(folder: string): string[] {
  const pictures = join(folder, "pictures");
  return existsSync(pictures) ? readdirSync(pictures).map((name) => join(pictures, name)) : [];
}

async function importFile(call: CallApi, workbook: string, path: string) {
  const filename = basename(path);
  const query = new URLSearchParams({ filename, workbook }).toString();
  let status = await call<UploadStatus>("POST", `/files?${query}`, await readFile(path));
  const deadline = Date.now() + importPatienceMs;
  while (["uploading", "queued", "importing"].includes(status.state) && Date.now() < deadline) {
    await sleep(50);
    status = await call<UploadStatus>("GET", `/uploads/${status.id}`);
  }
  if (status.state !== "done") {
    throw new Error(`${filename} is ${status.state}. ${status.error?.detail ?? ""}`.trim());
  }
}

function apiCaller(url: string, adminKey: string): CallApi {
  return async <T>(method: string, path: string, body?: object) => {
    const isFile = body instanceof Buffer;
    const response = await fetch(`${url}/api${path}`, {
      method,
      headers: {
        authorization: `Bearer ${adminKey}`,
        "content-type": isFile ? "application/octet-stream" : "application/json",
      },
      body: isFile ? body : JSON.stringify(body),
    });
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} /api${path} gave ${response.status}: ${text}`);
    return (text ? JSON.parse(text) : undefined) as T;
  };
}
