// Records what this version promises: `npx tsx tests/releases/record.ts`. See docs/contributing.md.
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Cartable as Client } from "../../client/index.ts";
import { queuedWorkDone } from "../bench/subject.ts";
import { Resource } from "../support/api.ts";
import { startCartable, type Cartable } from "../support/cartable.ts";
import { startProvider } from "../support/provider.ts";
import { packStorage } from "./support/archive.ts";
import { read, readSite, rowsAtVersion, rowsOf } from "./support/reading.ts";
import { releaseFile, releases } from "./support/releases.ts";
import { tellStory } from "./support/story.ts";
import { publicNames } from "./support/surface.ts";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
if (releases.includes(version)) {
  throw new Error(`${version} is recorded, and a record never changes. Raise the version first.`);
}

/** A line for each member down to `depth`, so that the file can be searched and compared. */
function inLines(value: unknown, depth: number): string {
  if (depth === 0 || typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[\n${value.map((item) => JSON.stringify(item)).join(",\n")}\n]`;
  const members = Object.entries(value).map(
    ([name, member]) => `${JSON.stringify(name)}: ${inLines(member, depth - 1)}`,
  );
  return `{\n${members.join(",\n")}\n}`;
}

async function write(cartable: Cartable, provider: Awaited<ReturnType<typeof startProvider>>) {
  const feed = createServer((_request, response) => response.end("currency,rate\nSEK,11"));
  await once(feed.listen(0, "127.0.0.1"), "listening");
  const feedUrl = `http://127.0.0.1:${(feed.address() as AddressInfo).port}/rates.csv`;
  const told = await tellStory(cartable, provider, feedUrl).finally(() => feed.close());
  const backup = await new Client({ url: cartable.url, key: cartable.adminKey })
    .workbook(told.workbook)
    .backup();
  await queuedWorkDone(cartable);
  return { ...told, backup: await backup.bytes() };
}

const data = mkdtempSync(join(tmpdir(), "cartable-"));
const provider = await startProvider();
const writer = await startCartable({
  data,
  env: { ...provider.env, CARTABLE_FEED_ALLOW_HOSTS: "127.0.0.1" },
});
const { workbook, key, backup } = await write(writer, provider).finally(() =>
  Promise.all([writer.stop(), provider.stop()]),
);

mkdirSync(releaseFile(version, ""));
packStorage(data, releaseFile(version, "storage.json.br"));
writeFileSync(releaseFile(version, "backup.cartable"), backup);

const reader = await startCartable({ data });
const answers = {
  admin: await readSite(reader, reader.adminKey),
  key: await readSite(reader, key),
  visitor: await readSite(reader, undefined),
};
const rows = await rowsOf(reader, workbook);
const versions = [];
const newest = (await read(reader, reader.adminKey, `/workbooks/${workbook}`)).version;
for (let at = 1; at <= newest; at++) versions.push(await rowsAtVersion(reader, workbook, at));
const openApi = { ...(await new Resource(reader).get("/openapi.json")), servers: [] };
await reader.stop();
rmSync(data, { recursive: true });

writeFileSync(
  releaseFile(version, "expected.json"),
  inLines({ workbook, key, rows, versions, answers }, 3),
);
writeFileSync(releaseFile(version, "openapi.json"), inLines(openApi, 3));
writeFileSync(releaseFile(version, "names.json"), inLines(await publicNames(), 1));
console.log(`Recorded in ${releaseFile(version, "")}`);
