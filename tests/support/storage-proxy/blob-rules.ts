// Where Blob Storage is stricter than Azurite, or answers otherwise.
import { withBody, type StorageAnswer, type StorageRequest } from "./exchange.ts";

const NAME_LENGTH = 1_024;
const METADATA_BYTES = 8 * 1024;
const COMMITTED_BLOCKS = 50_000;
const STAGED_BLOCKS = 100_000;

export function blobAddress({ pathname }: URL): { container: string; blob: string } {
  // Azurite has the account first in the path.
  const [container = "", ...rest] = pathname.split("/").slice(2);
  return { container, blob: decodeURIComponent(rest.join("/")) };
}

export class BlobRules {
  readonly #staged = new Map<string, Set<string>>();

  *faults({ method, url, headers, body }: StorageRequest): Generator<string> {
    const { blob } = blobAddress(url);
    if (blob.length > NAME_LENGTH) yield `A blob's name has ${blob.length} characters.`;

    const metadata = Object.entries(headers).filter(([name]) => name.startsWith("x-ms-meta-"));
    const bytes = metadata.flat().join("").replaceAll("x-ms-meta-", "").length;
    if (bytes > METADATA_BYTES) yield `Metadata has ${bytes} bytes.`;
    if (method !== "PUT") return;

    const operation = url.searchParams.get("comp");
    if (operation === "block") {
      const staged = this.#staged.get(url.pathname) ?? new Set();
      this.#staged.set(url.pathname, staged.add(url.searchParams.get("blockid")!));
      if (staged.size > STAGED_BLOCKS) yield `A blob has ${staged.size} staged blocks.`;
      if (body.length === 0) yield "A block is empty.";
    } else if (operation === "blocklist") {
      this.#staged.delete(url.pathname);
      const count = body.toString().match(/<(Latest|Committed|Uncommitted)>/g)?.length ?? 0;
      if (count > COMMITTED_BLOCKS) yield `A commit has ${count} blocks.`;
    }
  }
}

/** Azure lists staged blocks by id. Azurite's order of arrival would hide a missing sort. */
export function withBlocksSorted({ method, url }: StorageRequest, answer: StorageAnswer) {
  if (method !== "GET" || url.searchParams.get("comp") !== "blocklist") return answer;
  const sorted = (blocks: string) =>
    blocks
      .split(/(?=<Block>)/)
      .sort()
      .join("");
  const text = answer.body.toString();
  return withBody(answer, text.replace(/(?<=<UncommittedBlocks>).*(?=<\/Unc)/s, sorted));
}
