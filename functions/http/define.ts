import type { Role } from "#shared/api/access.ts";
import type { Audience } from "../access/audience.ts";
import type { Identity } from "../access/callers.ts";
import type { SiteAccess, WorkbookAccess } from "../access/rules.ts";
import type { StoredUpload } from "../uploads/records.ts";
import { commit, type Plan } from "../workbooks/commit.ts";
import type { WorkbookState } from "../workbooks/state.ts";
import { isFresh, NOT_MODIFIED, workbookTag } from "./caching.ts";
import { readInput } from "./input.ts";
import type { Matched, Reply, Route, RouteContext, RouteDescription } from "./route.ts";

export type WorkbookPath = `${string}/{workbook}${string}`;
type Answer = Reply | Promise<Reply>;

export interface WorkbookContext {
  /**
   * The newest state, as the caller may see it. A write that loses a race is planned again on the
   * state that won.
   */
  workbook: WorkbookState;
  role: Role | null;
  /** Whatever is kept of an answer, or made later by a job, must be kept apart by this. */
  audience: Audience;
  /** The oldest version that history still reaches. */
  oldestVersion: number;
}

export function workbookContext({ workbook }: Matched): WorkbookContext {
  const { state, head, role, audience } = workbook!;
  return { workbook: state, role, audience, oldestVersion: head.horizon.version };
}

/** A route that belongs to no one workbook. */
export function siteRoute<const Path extends string, Query = undefined, Body = undefined>(
  description: RouteDescription<Path, Query, Body, SiteAccess>,
  handle: (context: RouteContext<Path, Query, Body>) => Answer,
): Route {
  return { ...description, run: async (matched) => handle(await readInput(description, matched)) };
}

/** A route of one upload. Its rule names a role in the upload's workbook. */
export function uploadRoute<const Path extends `/uploads/{upload}${string}`, Body = undefined>(
  description: RouteDescription<Path, undefined, Body, Role>,
  handle: (context: RouteContext<Path, undefined, Body> & { upload: StoredUpload }) => Answer,
): Route {
  return {
    ...description,
    run: async (matched) =>
      handle({ ...(await readInput(description, matched)), upload: matched.upload! }),
  };
}

/** A read of one workbook. Its answer depends only on the version, the role and the clock. */
export function readRoute<const Path extends WorkbookPath, Query = undefined>(
  description: Omit<RouteDescription<Path, Query, undefined, WorkbookAccess>, "method">,
  handle: (context: RouteContext<Path, Query, undefined> & WorkbookContext) => Answer,
): Route {
  const route = { ...description, method: "GET" as const };
  return {
    ...route,
    otherStatuses: { ...NOT_MODIFIED, ...route.otherStatuses },
    async run(matched) {
      const context = workbookContext(matched);
      const etag = workbookTag(context);
      if (isFresh(matched.request, etag)) return { headers: { etag }, status: 304 };

      const reply = await handle({ ...(await readInput(route, matched)), ...context });
      return { ...reply, headers: { etag, ...reply.headers } };
    },
  };
}

/** A read that is posted, because its question is a body. It makes no version. */
export function queryRoute<const Path extends WorkbookPath, Body>(
  description: Omit<RouteDescription<Path, undefined, Body, WorkbookAccess>, "method">,
  handle: (context: RouteContext<Path, undefined, Body> & WorkbookContext) => Answer,
): Route {
  const route = { ...description, method: "POST" as const };
  return {
    ...route,
    run: async (matched) =>
      handle({ ...(await readInput(route, matched)), ...workbookContext(matched) }),
  };
}

/** A change to one workbook. `plan` decides what to log and what to answer, and writes nothing. */
export function writeRoute<const Path extends WorkbookPath, Query = undefined, Body = undefined>(
  description: RouteDescription<Path, Query, Body, "editor" | "owner">,
  plan: (
    context: RouteContext<Path, Query, Body> & WorkbookContext & { caller: Identity },
  ) => Plan<Reply> | Promise<Plan<Reply>>,
): Route {
  const headers = { "Idempotency-Key": "Makes a repeat of this write take effect once." };
  return {
    ...description,
    headers: { ...headers, ...description.headers },
    async run(matched) {
      const context = { ...(await readInput(description, matched)), ...workbookContext(matched) };
      const caller = matched.caller!;
      return commit(matched.workbook!, {
        by: caller.name,
        idempotency: context.idempotency,
        plan: (workbook) => plan({ ...context, caller, workbook }),
      });
    },
  };
}
