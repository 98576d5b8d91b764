// The limits of Table Storage that Azurite lets through.
import type { StorageRequest } from "./exchange.ts";

const OWN_PROPERTIES = 252;
const ENTITY_BYTES = 1024 * 1024;
const COMPARISONS = 15;
const PAGE_SIZE = 1_000;
const SYSTEM_PROPERTIES = ["PartitionKey", "RowKey", "Timestamp"];

const isPastInt32 = (value: number) => Number.isInteger(value) && (value | 0) !== value;

/** As Azure counts: text is UTF-16, and each property costs its name and eight bytes. */
function propertyBytes(name: string, value: unknown, type: unknown): number {
  const text = String(value);
  const size = type === "Edm.Binary" ? Buffer.byteLength(text, "base64") : text.length * 2;
  return 8 + name.length * 2 + (typeof value === "string" ? size + 4 : 8);
}

function* entityFaults(entity: Record<string, unknown>): Generator<string> {
  const names = Object.keys(entity).filter((name) => !name.includes("odata."));
  const own = names.filter((name) => !SYSTEM_PROPERTIES.includes(name));
  if (own.length > OWN_PROPERTIES) yield `An entity has ${own.length} properties.`;

  let bytes = 4;
  for (const name of names) {
    const [value, type] = [entity[name], entity[`${name}@odata.type`]];
    bytes += propertyBytes(name, value, type);
    if (!/^[\p{L}_][\p{L}\p{N}_]{0,254}$/u.test(name)) yield "A property's name is no identifier.";
    if (!type && typeof value === "number" && isPastInt32(value)) {
      yield `${name} is an untyped integer past Int32.`;
    }
    if (type === "Edm.DateTime" && String(value) < "1601") yield `${name} is a date before 1601.`;
  }
  if (bytes > ENTITY_BYTES) yield `An entity has ${bytes} bytes.`;
}

function* queryFaults(query: URLSearchParams): Generator<string> {
  const filter = (query.get("$filter") ?? "").replace(/'[^']*'/g, "''");
  const comparisons = filter.match(/ (eq|ne|gt|ge|lt|le) /g)?.length ?? 0;
  if (comparisons > COMPARISONS) yield `A filter has ${comparisons} comparisons.`;
  if (
    filter
      .match(/(?<= )-?\d+(?![\w.])/g)
      ?.map(Number)
      .some(isPastInt32)
  ) {
    yield "A filter has an integer past Int32 with no L.";
  }
  if (Number(query.get("$top")) > PAGE_SIZE) yield `A page of ${query.get("$top")} is asked for.`;
}

export function* tableFaults({ method, url, body }: StorageRequest): Generator<string> {
  yield* queryFaults(url.searchParams);
  // A batch has each entity on a line of its own, as has a single write.
  const text = body.toString();
  for (const line of text.split("\r\n")) {
    if (line.startsWith("{")) yield* entityFaults(JSON.parse(line));
  }
  if (["PATCH", "MERGE"].includes(method) || /\r\n(PATCH|MERGE) http/.test(text)) {
    yield "A merge can grow an entity past its limits unseen. Replace it instead.";
  }
}
