import type { NewLink } from "#shared/api/links.ts";
import { Problem } from "#shared/problem.ts";
import type { ApiClient } from "#client/client.ts";
import { addLink } from "#client/links.ts";

/** A link that exists is passed over, so that a second try can finish what the first began. */
export async function acceptLinks(api: ApiClient, workbook: string, links: readonly NewLink[]) {
  for (const link of links) {
    await addLink(api, workbook, link).catch((error: unknown) => {
      if (!(error instanceof Problem && error.code === "link-exists")) throw error;
    });
  }
}
