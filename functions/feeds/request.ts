import { once } from "node:events";
import { request, type IncomingMessage } from "node:http";
import { isIP, type Socket } from "node:net";
import { unescape } from "node:querystring";
import { connect as connectTls } from "node:tls";
import { Problem } from "#shared/problem.ts";
import { hostOf, permittedAddresses, portOf } from "./guard.ts";
import type { Network } from "./network.ts";

const MAX_REDIRECTS = 5;
const MAX_ADDRESSES = 4;
const REDIRECTS = [301, 302, 303, 307, 308];

export interface RequestOptions {
  network: Network;
  allowedHosts: string;
  headers: Record<string, string>;
  signal: AbortSignal;
}

/** A fetch that did not work. Its words name a host at most, since a URL can hold a secret. */
export const fetchFailed = (code: string, detail: string): Problem =>
  new Problem(502, code, detail);

async function connect(url: URL, { network, allowedHosts }: RequestOptions): Promise<Socket> {
  const addresses = await permittedAddresses(url, allowedHosts, network);
  let failure: unknown;
  for (const address of addresses.slice(0, MAX_ADDRESSES)) {
    try {
      return await network.connect(address, portOf(url));
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}

/** The certificate must be for the URL's host, though the socket was opened by address. */
function secured(socket: Socket, url: URL): Socket {
  const host = hostOf(url);
  return connectTls({ socket, host, servername: isIP(host) ? undefined : host });
}

function credentialsOf({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {};
  const pair = Buffer.from(`${unescape(username)}:${unescape(password)}`);
  return { authorization: `Basic ${pair.toString("base64")}` };
}

async function getOnce(url: URL, options: RequestOptions): Promise<IncomingMessage> {
  const socket = await connect(url, options);
  const sent = request({
    createConnection: () => (url.protocol === "https:" ? secured(socket, url) : socket),
    path: url.pathname + url.search,
    headers: { ...options.headers, ...credentialsOf(url), host: url.host },
    signal: options.signal,
  });
  // Once there is a response, its body reports the same error to whoever reads it.
  sent.on("error", () => socket.destroy());
  const [response] = (await once(sent.end(), "response")) as [IncomingMessage];
  return response;
}

function redirectTarget(from: URL, location: string): URL {
  const target = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (target?.protocol !== "http:" && target?.protocol !== "https:") {
    const detail = `${from.host} redirects to something that is not an HTTP or HTTPS address.`;
    throw fetchFailed("feed-bad-redirect", detail);
  }
  // Credentials follow a redirect only within the origin that they were given for.
  if (target.origin === from.origin && !target.username) {
    target.username = from.username;
    target.password = from.password;
  }
  return target;
}

/** Follows redirects, checking each address on the way. The caller must close the response. */
export async function guardedGet(start: URL, options: RequestOptions) {
  let url = start;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await getOnce(url, options);
    const { location } = response.headers;
    if (!location || !REDIRECTS.includes(response.statusCode!)) return { url, response };
    response.destroy();
    url = redirectTarget(url, location);
  }
  throw fetchFailed(
    "feed-bad-redirect",
    `${start.host} redirects more than ${MAX_REDIRECTS} times. Give the file's own address.`,
  );
}
