import type { HttpRequest } from "@azure/functions";
import type { Credentials } from "../access/callers.ts";
import { admit } from "../access/rules.ts";
import { settings } from "../settings.ts";
import { clientAddress } from "./client-address.ts";
import { RateLimiter } from "./rate-limit.ts";
import type { Reply, Route } from "./route.ts";

let heavyWork: RateLimiter | undefined;

function countHeavyWork({ headers }: HttpRequest): void {
  const { CARTABLE_HEAVY_PER_MINUTE: count, CARTABLE_FRONT_DOOR_ID } = settings();
  const unit = "heavy requests a minute without a role in the workbook";
  heavyWork ??= new RateLimiter({ count, periodMs: 60_000, unit });
  heavyWork.take(clientAddress(headers, CARTABLE_FRONT_DOOR_ID));
}

/** Runs a route, if its rule and the rate limit let this caller through. */
export function runRoute(
  route: Route,
  request: HttpRequest,
  parameters: Record<string, string>,
  credentials: Credentials,
): Promise<Reply> {
  const run = async () => {
    // A desktop program heeds only the status, and would refresh a report with the public's columns.
    if (credentials.isBasic && credentials.refusal) throw credentials.refusal;
    const admission = await admit(route, parameters, credentials);
    // Signing in grants nothing by itself, so it does not lift the limit either.
    const role = admission.workbook ? admission.workbook.role : credentials.caller?.role;
    if (route.heavy && !role) countHeavyWork(request);

    const caller = credentials.caller && { ...credentials.caller, role: role ?? null };
    return route.run({ request, parameters, caller, ...admission });
  };
  return route.around ? route.around(run) : run();
}
