import type { Importer } from "../importer.ts";
import { lazyImporter } from "./lazy-importer.ts";
import { isJson, isXml, peekAtJson } from "./recognise.ts";

function isNdjson(head: Uint8Array, filename: string): boolean {
  if (!isJson(head, filename)) return false;
  let topValues = 0;
  peekAtJson(head, (path) => (topValues += Number(path.length === 1)));
  return topValues > 1 || /\.(ndjson|jsonl|ldjson)$/i.test(filename);
}

const loadJson = async () => (await import("./json/importer.ts")).inspectJson;

export const recordImporters: readonly Importer[] = [
  lazyImporter("ndjson", isNdjson, loadJson),
  lazyImporter("json", isJson, loadJson),
  lazyImporter("xml", isXml, async () => (await import("./xml/importer.ts")).inspectXml),
];
