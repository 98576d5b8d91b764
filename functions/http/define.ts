import type { Caller } from "#shared/api/common.ts";
import { openWorkbook, requireAccess } from "../access/rules.ts";
import { clockOf } from "../formulas/inputs.ts";
import { commit, type Plan } from "../workbooks/commit.ts";
import type { WorkbookState } from "../workbooks/state.ts";
import { isFresh, versionTag } from "./caching.ts";
import { readInput } from "./input.ts";
import type { Reply, Route, RouteContext, RouteDescription } from "./route.ts";

type WorkbookPath = `/workbooks/{workbook}${string}`;
type Answer = Reply | Promise<Reply>;

interface WorkbookContext {
  /** The newest state. A write that loses a race is planned again on the state that won. */
  workbook: WorkbookState;
  /** The oldest version that history still reaches. */
  oldestVersion: number;
}

/** A route that belongs to no one workbook. */
export function siteRoute<const Path extends string, Query = undefined, Body = undefined>(
  description: RouteDescription<Path, Query, Body>,
  handle: (context: RouteContext<Path, Query, Body>) => Answer,
): Route {
  return {
    ...description,
    async run(matched) {
      requireAccess(matched.caller, description.access);
      return handle(await readInput(description, matched));
    },
  };
}

/** A read of one workbook. Its answer depends only on the version and, through formulas, the clock. */
export function readRoute<const Path extends WorkbookPath, Query = undefined>(
  description: Omit<RouteDescription<Path, Query, undefined>, "method">,
  handle: (context: RouteContext<Path, Query, undefined> & WorkbookContext) => Answer,
): Route {
  const route = { ...description, method: "GET" as const };
  return {
    ...route,
    async run(matched) {
      const { caller, parameters, request } = matched;
      // Whatever role a read needs, a private workbook first looks like a missing one.
      const { state: workbook, head } = await openWorkbook(caller, parameters.workbook!, "anyone");
      requireAccess(caller, route.access);
      const etag = versionTag(workbook.version, clockOf(workbook));
      if (isFresh(request, etag)) return { headers: { etag }, status: 304 };

      const context = await readInput(route, matched);
      const reply = await handle({ ...context, workbook, oldestVersion: head.horizon.version });
      return { ...reply, headers: { etag, ...reply.headers } };
    },
  };
}

/** A read that is posted, because its question is a body. It makes no version. */
export function queryRoute<const Path extends WorkbookPath, Body>(
  description: Omit<RouteDescription<Path, undefined, Body>, "method">,
  handle: (context: RouteContext<Path, undefined, Body> & { workbook: WorkbookState }) => Answer,
): Route {
  const route = { ...description, method: "POST" as const };
  return {
    ...route,
    async run(matched) {
      const { state } = await openWorkbook(
        matched.caller,
        matched.parameters.workbook!,
        route.access,
      );
      return handle({ ...(await readInput(route, matched)), workbook: state });
    },
  };
}

/** A change to one workbook. `plan` decides what to log and what to answer, and writes nothing. */
export function writeRoute<const Path extends WorkbookPath, Query = undefined, Body = undefined>(
  description: RouteDescription<Path, Query, Body> & { access: "editor" | "owner" },
  plan: (
    context: RouteContext<Path, Query, Body> & WorkbookContext & { caller: Caller },
  ) => Plan<Reply> | Promise<Plan<Reply>>,
): Route {
  const headers = { "Idempotency-Key": "Makes a repeat of this write take effect once." };
  return {
    ...description,
    headers: { ...headers, ...description.headers },
    async run(matched) {
      const { parameters } = matched;
      const snapshot = await openWorkbook(matched.caller, parameters.workbook!, description.access);
      const context = await readInput(description, matched);
      const caller = matched.caller!;
      const oldestVersion = snapshot.head.horizon.version;
      return commit(snapshot, {
        by: caller.name,
        idempotency: context.idempotency,
        plan: (workbook) => plan({ ...context, caller, workbook, oldestVersion }),
      });
    },
  };
}
