import { createHash } from "node:crypto";
import type { Site } from "#shared/api/identity.ts";
import { collect } from "../runtime/concurrency.ts";
import { lastKeyWith, Table } from "../storage/tables.ts";

export interface Logo {
  mediaType: string;
  bytes: Uint8Array;
}

const DEFAULTS: Site = { name: "Cartable", logo: null };

// Each member has a record of its own, so that two changes never overwrite each other.
const members = new Table<Partial<Site>>("catalogue");
const pictures = new Table<{ mediaType: string; digest: string } | null>("catalogue");
const partition = "site";
const MEMBER = "member.";
const PICTURE = { partition, key: "picture" };

const memberRecord = <Name extends keyof Site>(name: Name, value: Site[Name]) => ({
  partition,
  key: MEMBER + name,
  value: { [name]: value },
});

export async function readSite(): Promise<Site> {
  const records = await collect(members.list({ partition, from: MEMBER, to: lastKeyWith(MEMBER) }));
  return records.reduce((site, { value }) => ({ ...site, ...value }), DEFAULTS);
}

export async function saveName(name: string): Promise<void> {
  await members.put(memberRecord("name", name));
}

export async function readLogo(): Promise<(Logo & { digest: string }) | undefined> {
  const record = await pictures.get(PICTURE);
  return record?.value && record.bytes ? { ...record.value, bytes: record.bytes } : undefined;
}

export async function saveLogo({ mediaType, bytes }: Logo): Promise<void> {
  const digest = createHash("sha256").update(bytes).digest("hex").slice(0, 16);
  await members.transact([
    { put: memberRecord("logo", digest) },
    { put: { ...PICTURE, value: { mediaType, digest }, bytes } },
  ]);
}

export async function removeLogo(): Promise<void> {
  await members.transact([
    { put: memberRecord("logo", null) },
    { put: { ...PICTURE, value: null } },
  ]);
}
