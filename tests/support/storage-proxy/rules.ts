import { BlobClient } from "@azure/storage-blob";
import { blobAddress, BlobRules } from "./blob-rules.ts";
import { refusal, type StorageAnswer, type StorageRequest } from "./exchange.ts";
import { tableFaults } from "./table-rules.ts";

/** For this long, the name of a deleted table or container cannot be used again. */
const DELETING_MS = 40_000;

/** The table or container that a request creates or deletes. */
function resourceOf({ service, url, body }: StorageRequest): string | undefined {
  if (url.searchParams.get("restype") === "container" && !url.searchParams.has("comp")) {
    return url.pathname;
  }
  if (service !== "Table" || !url.pathname.includes("/Tables")) return undefined;
  return /(?:Tables\('|"TableName":")(\w+)/.exec(decodeURI(url.pathname) + body.toString())?.[1];
}

/** Refuses what real Azure refuses and Azurite does not. */
export class AzureRules {
  /** Each request that could never work on Azure. A test run must end with none. */
  readonly broken: string[] = [];
  readonly #blobs = new BlobRules();
  readonly #deleted = new Map<string, number>();

  async refusalOf(request: StorageRequest, azurite: string): Promise<StorageAnswer | undefined> {
    const { service, method, url, headers } = request;
    const [fault] = this.#faults(request);
    if (fault) {
      this.broken.push(`${method} ${url.pathname.slice(0, 200)}: ${fault}`);
      return refusal(service, 400, "InvalidInput", fault);
    }

    const resource = resourceOf(request);
    if (resource && method === "DELETE") this.#deleted.set(resource, Date.now());
    const isDeleting = resource && Date.now() - (this.#deleted.get(resource) ?? 0) < DELETING_MS;
    if (isDeleting && (method === "POST" || method === "PUT")) {
      const code = service === "Table" ? "TableBeingDeleted" : "ContainerBeingDeleted";
      return refusal(service, 409, code, "It is being deleted.");
    }

    if (service === "Blob" && method === "PUT" && headers["if-match"] === "*") {
      const { container, blob } = blobAddress(url);
      if (!(await new BlobClient(azurite, container, blob).exists())) {
        return refusal(service, 412, "ConditionNotMet", "There is no blob to match.");
      }
    }
    return undefined;
  }

  #faults(request: StorageRequest): Iterable<string> {
    if (request.service === "Blob") return this.#blobs.faults(request);
    return request.service === "Table" ? tableFaults(request) : [];
  }
}
