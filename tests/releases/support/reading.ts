// Reads all that a site holds, through the API alone.
import { createHash } from "node:crypto";
import type { Target } from "../../support/uploader.ts";

/** Answers by path. The site's address is taken out, since its port changes. */
export type Answers = Record<string, unknown>;

/** Long texts and files are known by their hash, which keeps the record small. */
const hashOf = (bytes: string | Uint8Array) => createHash("sha256").update(bytes).digest("hex");
const shortened = (_key: string, value: unknown) =>
  typeof value === "string" && value.length > 1_000 ? hashOf(value) : value;

export async function read({ url }: Target, token: string | undefined, path: string): Promise<any> {
  const headers: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {};
  const response = await fetch(`${url}/api${path}`, { headers });
  const bytes = Buffer.from(await response.arrayBuffer());
  if (!response.ok) return { refused: response.status };
  if (!response.headers.get("content-type")?.includes("json")) return { sha256: hashOf(bytes) };
  return JSON.parse(bytes.toString().replaceAll(url, ""), shortened);
}

const WORKBOOK_PARTS = [
  "names",
  "links",
  "views",
  "history",
  "members",
  "invitations",
  "schedules",
  "drop-box",
];
const SHEET_PARTS = [
  "",
  "/rows?pageSize=1000",
  "/cells?range=A1:H12",
  "/refresh",
  "/feed",
  "/rows/2/history",
];

export async function readSite(target: Target, token: string | undefined): Promise<Answers> {
  const answers: Answers = {};
  async function note(path: string) {
    const answer = await read(target, token, path);
    if (answer.refused !== 404) answers[path] = answer;
    return answer;
  }

  for (const path of ["/me", "/keys", "/site", "/site/logo"]) await note(path);
  for (const { id, sheets } of (await note("/workbooks")).workbooks) {
    const workbook = `/workbooks/${id}`;
    for (const part of WORKBOOK_PARTS) await note(`${workbook}/${part}`);
    for (const file of (await note(`${workbook}/files`)).files)
      await note(`${workbook}/files/${file.id}`);

    for (const sheet of sheets.map(({ id }: any) => `${workbook}/sheets/${id}`)) {
      for (const part of SHEET_PARTS) await note(sheet + part);
      // These two go through the stored sort orders and the spatial index.
      const { columns, bbox } = answers[sheet] as any;
      const [first] = columns;
      if (first) await note(`${sheet}/rows?sort=-${first.id}&select=${first.id}`);
      if (bbox) await note(`${sheet}/rows?bbox=0,0,5,5&select=${first.id}`);
    }
  }
  return answers;
}

/** Brings a version back, and gives each sheet's rows without the revisions, which a restore raises. */
export async function rowsAtVersion(target: Target, workbook: string, version: number) {
  const path = `/workbooks/${workbook}`;
  const response = await fetch(`${target.url}/api${path}/restore`, {
    method: "POST",
    headers: { authorization: `Bearer ${target.adminKey}` },
    body: JSON.stringify({ version }),
  });
  if (!response.ok) throw new Error(`Version ${version}: ${await response.text()}`);
  return rowsOf(target, workbook);
}

export async function rowsOf(target: Target, workbook: string): Promise<Record<string, string>> {
  const get = (path: string) => read(target, target.adminKey, `/workbooks/${workbook}${path}`);
  const hashes: Record<string, string> = {};
  for (const { id } of (await get("")).sheets) {
    const { rows } = await get(`/sheets/${id}/rows?pageSize=1000`);
    hashes[id] = hashOf(JSON.stringify(rows.map(({ _rev, ...cells }: any) => cells)));
  }
  return hashes;
}
