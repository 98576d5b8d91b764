import { BlockList, isIP } from "node:net";

const platform = new BlockList();
for (const range of [
  "10.0.0.0/8",
  "127.0.0.0/8",
  "169.254.0.0/16",
  "172.16.0.0/12",
  "192.168.0.0/16",
]) {
  const [network, bits] = range.split("/");
  platform.addSubnet(network!, Number(bits));
}
platform.addAddress("::1", "ipv6");

/** Azure writes a port after the address, and IPv4 may come dressed as IPv6. */
function addressIn(entry: string): string {
  const text = entry.trim().toLowerCase();
  const address = /^\[(.*)\]/.exec(text)?.[1] ?? text.replace(/^([\d.]+):\d+$/, "$1");
  return address.replace(/^::ffff:(?=\d+\.)/, "");
}

const isPlatform = (address: string): boolean =>
  isIP(address) !== 0 && platform.check(address, isIP(address) === 6 ? "ipv6" : "ipv4");

/** One IPv6 subscriber has a whole /64 to choose from. */
function subscriberOf(address: string): string {
  if (isIP(address) !== 6) return address;
  const [head = [], tail = []] = address.split("::").map((half) => half.match(/[^:]+/g) ?? []);
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  const network = groups.slice(0, 4).map((group) => parseInt(group, 16).toString(16));
  return `${network.join(":")}::/64`;
}

/**
 * Where a request came from. A caller can write the start of `X-Forwarded-For`, but Azure adds the
 * address that it saw, and after that come only its own hops. Behind Front Door that address is
 * Front Door's, whose header counts only together with the id of our own profile.
 */
export function clientAddress(headers: Pick<Headers, "get">, frontDoorId?: string): string {
  const isFronted = frontDoorId !== undefined && headers.get("x-azure-fdid") === frontDoorId;
  const chain = (isFronted && headers.get("x-azure-socketip")) || headers.get("x-forwarded-for");
  const hops = (chain ?? "").split(",").map(addressIn);
  return subscriberOf(hops.findLast((hop) => !isPlatform(hop)) ?? hops.at(-1)!);
}
