import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import { expect } from "vitest";
import { fromBuffer, type Entry, type ZipFile } from "yauzl";
import type { Resource } from "./api.ts";
import { until, type Target } from "./uploader.ts";

/** Asks for the export of a sheet or a workbook, and follows it to its file. */
export async function download(target: Target, from: Resource, query: object): Promise<Response> {
  const headers = { authorization: `Bearer ${target.adminKey}` };
  let url = `${target.url}/api${from.path}/export?${new URLSearchParams({ ...query })}`;
  const response = await until(async () => {
    const answer = await fetch(url, { headers });
    if (answer.status !== 202) return answer;
    url = answer.headers.get("location")!;
    await answer.text();
  });
  expect(response.status, response.ok ? "" : await response.text()).toBe(200);
  return response;
}

/** The text of each file in a zip archive, by path. */
export async function unzip(bytes: Buffer): Promise<Record<string, string>> {
  const zip = await promisify<Buffer, ZipFile>(fromBuffer)(bytes);
  const entries: Entry[] = [];
  await new Promise((resolve, reject) => {
    zip.on("entry", (entry: Entry) => entries.push(entry));
    zip.on("end", resolve).on("error", reject);
  });
  const open = promisify<Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip));
  const files = entries.map(async (entry) => [entry.fileName, await text(await open(entry))]);
  return Object.fromEntries(await Promise.all(files));
}
