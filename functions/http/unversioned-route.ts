import type { WorkbookAccess } from "../access/rules.ts";
import type { Snapshot } from "../workbooks/load.ts";
import { workbookContext, type WorkbookContext, type WorkbookPath } from "./define.ts";
import { readInput } from "./input.ts";
import type { Reply, Route, RouteContext, RouteDescription } from "./route.ts";

/**
 * A route of one workbook whose state lies outside the log, such as a job's progress. It has the
 * workbook's access rule, but makes no version and has no ETag, so nothing caches its answer.
 * The snapshot's state is the context's `workbook`: what the caller may see.
 */
export function unversionedRoute<
  const Path extends WorkbookPath,
  Query = undefined,
  Body = undefined,
>(
  description: RouteDescription<Path, Query, Body, WorkbookAccess>,
  handle: (
    context: RouteContext<Path, Query, Body> & WorkbookContext & { snapshot: Snapshot },
  ) => Promise<Reply>,
): Route {
  return {
    ...description,
    async run(matched) {
      const input = await readInput(description, matched);
      return handle({ ...input, ...workbookContext(matched), snapshot: matched.workbook! });
    },
  };
}
