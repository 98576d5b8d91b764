// Azure may end a page early, even before its first item. Azurite never does.
import type { StorageAnswer, StorageRequest } from "./exchange.ts";

/** The proxy's own token, for a listing that has yet to begin. */
const START = "start";

export function isListing({ service, method, url }: StorageRequest): boolean {
  if (method !== "GET") return false;
  return service === "Table"
    ? url.pathname.endsWith("()")
    : url.searchParams.get("comp") === "list";
}

export function emptyPage({ service, url: { searchParams } }: StorageRequest): StorageAnswer {
  if (service === "Table") {
    const headers = {
      "content-type": "application/json",
      "x-ms-continuation-nextpartitionkey": searchParams.get("NextPartitionKey") ?? START,
      "x-ms-continuation-nextrowkey": searchParams.get("NextRowKey") ?? START,
    };
    return { status: 200, headers, body: Buffer.from('{"value":[]}') };
  }
  // A marker is signed, so it must be one that Azurite takes: a name that sorts before all of ours.
  const marker = (searchParams.get("marker") ?? "!").replace(
    /[&<]/g,
    (c) => `&#${c.charCodeAt(0)};`,
  );
  const text = `<EnumerationResults><Blobs/><NextMarker>${marker}</NextMarker></EnumerationResults>`;
  return { status: 200, headers: { "content-type": "application/xml" }, body: Buffer.from(text) };
}

/** A table's query is not signed, so the proxy can take its own token out again. */
export function dropOwnToken({ url }: StorageRequest): void {
  if (url.searchParams.get("NextPartitionKey") !== START) return;
  url.search = url.search.replace(/&?Next(Partition|Row)Key=\w+/g, "");
}

export function shortenPage({ url }: StorageRequest): void {
  url.search = `${url.search.replace(/&?(\$|%24)top=\d+/, "")}&$top=2`;
}
