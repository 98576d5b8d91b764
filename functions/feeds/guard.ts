// A feed's address is fetched from inside the owner's network, where it could reach what the
// internet cannot.
import { isIP } from "node:net";
import { Problem } from "#shared/problem.ts";
import { isPublicAddress } from "./addresses.ts";
import type { Network } from "./network.ts";

/** Without the brackets of an IPv6 address. */
export const hostOf = (url: URL): string => url.hostname.replace(/^\[|\]$/g, "");

export const portOf = (url: URL): number =>
  Number(url.port || (url.protocol === "https:" ? 443 : 80));

/** `allowedHosts` has hosts, each with or without a port, between commas or spaces. */
function isAllowed(url: URL, allowedHosts: string): boolean {
  const spellings = [hostOf(url), url.hostname, `${url.hostname}:${portOf(url)}`];
  const listed = allowedHosts.toLowerCase().split(/[\s,]+/);
  return spellings.some((spelling) => listed.includes(spelling));
}

function checkAddresses(url: URL, addresses: readonly string[], allowedHosts: string): void {
  if (addresses.every(isPublicAddress) || isAllowed(url, allowedHosts)) return;
  throw new Problem(
    422,
    "feed-address-refused",
    `${url.hostname} is not on the public internet. ` +
      "To follow it all the same, add it to the setting CARTABLE_FEED_ALLOW_HOSTS.",
  );
}

/** Refuses what can be told without DNS. `URL` has made spellings such as `0x7f.1` plain. */
export function checkUrl(url: URL, allowedHosts: string): void {
  if (isIP(hostOf(url))) checkAddresses(url, [hostOf(url)], allowedHosts);
}

/** Connect only to these: a second look-up of the name could give others. */
export async function permittedAddresses(
  url: URL,
  allowedHosts: string,
  network: Network,
): Promise<string[]> {
  const host = hostOf(url);
  const addresses = isIP(host) ? [host] : await network.resolve(host);
  checkAddresses(url, addresses, allowedHosts);
  return addresses;
}
