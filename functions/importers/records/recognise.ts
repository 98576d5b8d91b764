import { Problem } from "#shared/problem.ts";
import { identifyFile } from "../file-kinds.ts";
import { JsonParser, type Path } from "./json/parser.ts";
import { startOf } from "./text-file.ts";
import type { Value } from "./value.ts";

const JSON_NAME = /\.(json|ndjson|jsonl|ldjson|geojson[ls]?)$/i;
// eslint-disable-next-line no-control-regex -- a JSON text sequence starts with a record separator
const JSON_START = /^\x1e?\s*[[{]/;

/** Shows `see` each value in the start of a file. Says whether that start is well-formed. */
export function peekAtJson(head: Uint8Array, see: (path: Path, value?: Value) => void): boolean {
  const parser = new JsonParser({
    builds(path) {
      see(path);
      return false;
    },
    found: see,
  });
  try {
    parser.push(startOf(head));
    return true;
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return error.code !== "malformed-json";
  }
}

export function isJson(head: Uint8Array, filename: string): boolean {
  const start = startOf(head);
  if (!JSON_START.test(start)) return JSON_NAME.test(filename) && !start.startsWith("<");
  // Broken JSON is still JSON, and deserves to be told where it is broken.
  const seemsJson = JSON_NAME.test(filename) || identifyFile(head, "") !== undefined;
  return seemsJson || peekAtJson(head, () => undefined);
}

const XML_PROLOG = /\s*(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>[]*(?:\[.*?\]\s*)?>)/sy;

/** The name of the root element, without its prefix. */
export function xmlRootOf(head: Uint8Array): string | undefined {
  const start = startOf(head);
  let end = (XML_PROLOG.lastIndex = 0);
  while (XML_PROLOG.test(start)) end = XML_PROLOG.lastIndex;
  return /^\s*<(?:[^\s<>:/]+:)?([^\s<>/!?]+)/.exec(start.slice(end))?.[1];
}

export function isXml(head: Uint8Array, filename: string): boolean {
  const start = startOf(head);
  if (!start.startsWith("<")) return /\.xml$/i.test(filename);
  const isWebTable = /^<table[\s>]/i.test(start) && /<t[dh][\s>]/i.test(start);
  return !isWebTable && identifyFile(head, filename) !== undefined;
}
