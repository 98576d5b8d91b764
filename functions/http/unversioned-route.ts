import { openWorkbook, requireAccess } from "../access/rules.ts";
import type { Snapshot } from "../workbooks/load.ts";
import { readInput } from "./input.ts";
import type { Reply, Route, RouteContext, RouteDescription } from "./route.ts";

/**
 * A route of one workbook whose state lies outside the log, such as a job's progress. It has the
 * workbook's access rule, but makes no version and has no ETag, so nothing caches its answer.
 */
export function unversionedRoute<
  const Path extends `/workbooks/{workbook}${string}`,
  Query = undefined,
  Body = undefined,
>(
  description: RouteDescription<Path, Query, Body>,
  handle: (context: RouteContext<Path, Query, Body> & { snapshot: Snapshot }) => Promise<Reply>,
): Route {
  const { method, access } = description;
  return {
    ...description,
    async run(matched) {
      const { caller, parameters } = matched;
      // A read of a private workbook is a 404, whatever role the route needs.
      const opening = method === "GET" ? "anyone" : access;
      const snapshot = await openWorkbook(caller, parameters.workbook!, opening);
      requireAccess(caller, access);
      return handle({ ...(await readInput(description, matched)), snapshot });
    },
  };
}
