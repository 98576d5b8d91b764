import { readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../errors.ts";

export interface QueueSettings {
  base64: boolean;
  batchSize: number;
  newBatchThreshold: number;
  maxDequeueCount: number;
  maxPollingIntervalMs: number;
  /** `visibilityTimeout`: how long a message waits after a failed try. */
  retryDelayMs: number;
}

export interface HostSettings {
  routePrefix: string;
  functionTimeoutMs: number;
  maxRequestBytes: number;
  /** The app's CORS list. `*` stands for every origin. */
  allowedOrigins: string[];
  queues: QueueSettings;
}

export function readHostSettings(appFolder: string, env: NodeJS.ProcessEnv): HostSettings {
  return parseHostSettings(JSON.parse(readFileSync(join(appFolder, "host.json"), "utf8")), env);
}

/** As on Azure, a variable such as `AzureFunctionsJobHost__functionTimeout` overrides the file. */
export function parseHostSettings(hostJson: unknown, env: NodeJS.ProcessEnv): HostSettings {
  const setting = (path: string, fallback: string | number): string => {
    const keys = path.split(".");
    const inFile = keys.reduce(
      (parent, key) => (parent as Record<string, unknown> | undefined)?.[key],
      hostJson,
    ) as string | number | undefined;
    return env[["AzureFunctionsJobHost", ...keys].join("__")] ?? String(inFile ?? fallback);
  };
  const queues = (key: string, fallback: string | number) =>
    setting(`extensions.queues.${key}`, fallback);

  const functionTimeout = setting("functionTimeout", "00:30:00");
  const batchSize = count(queues("batchSize", 16));
  return {
    routePrefix: setting("extensions.http.routePrefix", "api"),
    functionTimeoutMs: functionTimeout === "-1" ? Infinity : milliseconds(functionTimeout),
    maxRequestBytes: count(env.FUNCTIONS_REQUEST_BODY_SIZE_LIMIT ?? "210000000"),
    allowedOrigins: origins(env.CARTABLE_ALLOWED_ORIGINS?.trim() || "*"),
    queues: {
      base64: queues("messageEncoding", "base64").toLowerCase() === "base64",
      batchSize,
      newBatchThreshold: count(queues("newBatchThreshold", Math.floor(batchSize / 2))),
      maxDequeueCount: count(queues("maxDequeueCount", 5)),
      maxPollingIntervalMs: milliseconds(queues("maxPollingInterval", "00:01:00")),
      retryDelayMs: milliseconds(queues("visibilityTimeout", "00:00:00")),
    },
  };
}

function origins(list: string): string[] {
  return list.split(",").map((entry) => {
    const text = entry.trim().toLowerCase().replace(/\/$/, "");
    const isOrigin = !text.includes("*") && URL.canParse(text) && new URL(text).origin === text;
    if (text === "*" || isOrigin) return text;
    throw new UserError(
      `CARTABLE_ALLOWED_ORIGINS has "${entry.trim()}". List origins such as https://example.com, ` +
        "with commas between them, or give * for all.",
    );
  });
}

function count(text: string): number {
  if (!/^\d+$/.test(text))
    throw new UserError(`The host setting "${text}" must be a whole number.`);
  return Number(text);
}

function milliseconds(timeSpan: string): number {
  const match = /^(?:(\d+)\.)?(\d+):(\d\d):(\d\d(?:\.\d+)?)$/.exec(timeSpan);
  if (!match) throw new UserError(`The host setting "${timeSpan}" must be a time, as in 00:00:30.`);
  const [, days = 0, hours, minutes, seconds] = match;
  const wholeMinutes = (Number(days) * 24 + Number(hours)) * 60 + Number(minutes);
  return (wholeMinutes * 60 + Number(seconds)) * 1_000;
}
