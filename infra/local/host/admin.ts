import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { FunctionInfo } from "../instance/messages.ts";
import { sendProblem } from "../problem.ts";
import type { InstancePool } from "./instance-pool.ts";
import { timerInvocation } from "./timer-trigger.ts";

export const adminPath = "/admin/functions/";

/**
 * `POST /admin/functions/{name}` runs a timer function now. The real host answers before the run;
 * this one answers after it, so that a caller can look at what it did.
 */
export async function runTimerOnRequest(
  request: IncomingMessage,
  response: ServerResponse,
  host: { adminKey: string; functions: FunctionInfo[]; pool: InstancePool },
): Promise<void> {
  const key = String(request.headers["x-functions-key"] ?? "");
  if (!timingSafeEqual(digest(key), digest(host.adminKey))) {
    sendProblem(response, 401, "unauthorized", "Send the admin key in x-functions-key.");
    return;
  }

  const timers = host.functions.filter(({ trigger }) => trigger.type === "timerTrigger");
  const wanted = request.url!.slice(adminPath.length).toLowerCase();
  const timer = timers.find(({ name }) => name.toLowerCase() === wanted);
  if (request.method !== "POST" || !timer) {
    const names = timers.map(({ name }) => name).join(", ");
    sendProblem(response, 404, "not-found", `POST to the name of a timer function: ${names}.`);
    return;
  }

  const instance = await host.pool.nextWhenReady();
  const outcome = await instance?.invoke(timerInvocation(timer.name));
  if (outcome === "succeeded") response.writeHead(202).end();
  else sendProblem(response, 500, "function-failed", "The function failed. See the terminal.");
}

function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}
