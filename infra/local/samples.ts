import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { UploadStatus } from "#shared/api/uploads.ts";
import type { Workbook } from "#shared/api/workbooks.ts";

interface Sample {
  name: string;
  description: string;
  files: string[];
}

type CallApi = <T>(method: string, path: string, body?: object) => Promise<T>;

const importPatienceMs = 120_000;

/**
 * Publishes the workbooks that `folder/samples.json` lists, through the API as a user would.
 * It can be run again after being cut off: publishing is each sample's last step, so an
 * unpublished one is a leftover.
 */
export async function seedSamples(folder: string, url: string, adminKey: string): Promise<void> {
  const call = apiCaller(url, adminKey);
  const samples = JSON.parse(await readFile(join(folder, "samples.json"), "utf8")) as Sample[];
  const { workbooks } = await call<{ workbooks: Workbook[] }>("GET", "/workbooks");

  for (const { name, description, files } of samples) {
    const earlier = workbooks.find((it) => it.name === name && it.description === description);
    if (earlier?.public) continue;
    if (earlier) await call("DELETE", `/workbooks/${earlier.id}`);

    const { id } = await call<Workbook>("POST", "/workbooks", { name, description });
    for (const file of files) await importFile(call, id, file, await readFile(join(folder, file)));
    await call("PATCH", `/workbooks/${id}`, { public: true });
  }
}

async function importFile(call: CallApi, workbook: string, filename: string, content: Buffer) {
  const query = new URLSearchParams({ filename, workbook }).toString();
  let status = await call<UploadStatus>("POST", `/files?${query}`, content);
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
