import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { blobPath } from "./blob-proxy.ts";
import { UserError } from "./errors.ts";
import { tableCapacityBytes } from "./storage/storage-process.ts";

/** The environment of a function process: the user's own, pointed at the local storage. */
export function appSettings(
  userEnv: NodeJS.ProcessEnv,
  local: { url: string; adminKey: string; connectionString: string },
): NodeJS.ProcessEnv {
  // A shell that is set up for a real storage account must not lead a local run into it.
  const inherited = Object.entries(userEnv).filter(
    ([name, value]) =>
      !/^AzureWebJobsStorage/i.test(name) && !(name.startsWith("CARTABLE_") && value === ""),
  );
  return {
    CARTABLE_API_URL: local.url,
    CARTABLE_SITE_URL: userEnv.CARTABLE_API_URL || local.url,
    CARTABLE_LOG_REQUESTS: "false",
    CARTABLE_BLOB_URL: (userEnv.CARTABLE_API_URL?.replace(/\/+$/, "") || local.url) + blobPath,
    CARTABLE_TABLE_CAPACITY_BYTES: String(tableCapacityBytes),
    ...Object.fromEntries(inherited),
    ...(userEnv.CARTABLE_HOOKS && { CARTABLE_HOOKS: hooksPath(userEnv.CARTABLE_HOOKS) }),
    AzureWebJobsStorage: local.connectionString,
    CARTABLE_ADMIN_KEY: local.adminKey,
    // The Flex Consumption plan knows no other time zone.
    TZ: "UTC",
    NO_PROXY: proxyExemptions(userEnv),
  };
}

/** Without this, the storage SDKs would send Azurite's traffic to a proxy named in HTTP_PROXY. */
export function proxyExemptions(env: NodeJS.ProcessEnv): string {
  const hosts = (env.NO_PROXY ?? env.no_proxy ?? "").split(",").filter(Boolean);
  return [...new Set([...hosts, "127.0.0.1"])].join(",");
}

function hooksPath(setting: string): string {
  const path = resolve(setting);
  if (!existsSync(path)) {
    throw new UserError(`CARTABLE_HOOKS names ${path}, which does not exist. Correct or unset it.`);
  }
  return path;
}
