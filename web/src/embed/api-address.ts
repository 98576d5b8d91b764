import type { Attributes } from "./types.ts";

// Not written in the call, or the bundler would take the path for a file of its own.
const SCRIPT_ADDRESS = import.meta.url;

/** The API of the script's own site. /embed.js sets it. */
export const deployment = { cartableApi: "" };

export function apiAddressOf({ api }: Attributes): string {
  // What is no address fails at the first request, where the element can say so.
  if (api && !URL.canParse(api, document.baseURI)) return api;
  const { origin, pathname } = api
    ? new URL(api, document.baseURI)
    : new URL(deployment.cartableApi, SCRIPT_ADDRESS);
  return origin + (pathname.replace(/\/+$/, "") || "/api");
}
