import { BlockList, isIPv4, isIPv6 } from "node:net";

function ranges(family: "ipv4" | "ipv6", subnets: readonly string[]): BlockList {
  const list = new BlockList();
  for (const subnet of subnets) {
    const [network, bits] = subnet.split("/");
    list.addSubnet(network!, Number(bits), family);
  }
  return list;
}

const specialIPv4 = ranges("ipv4", [
  "0.0.0.0/8", // This host.
  "10.0.0.0/8",
  "100.64.0.0/10", // Carrier-grade NAT.
  "127.0.0.0/8",
  "168.63.129.16/32", // Azure's own services, at an address that looks public.
  "169.254.0.0/16", // Link-local, with the clouds' metadata services.
  "172.16.0.0/12",
  "192.0.0.0/24", // Protocol assignments.
  "192.0.2.0/24", // Documentation.
  "192.88.99.0/24", // 6to4 relays.
  "192.168.0.0/16",
  "198.18.0.0/15", // Benchmarks.
  "198.51.100.0/24", // Documentation.
  "203.0.113.0/24", // Documentation.
  "224.0.0.0/3", // Multicast, reserved and broadcast.
]);

/** Outside this lie loopback, local and multicast addresses, and the mapped forms of IPv4. */
const globalIPv6 = ranges("ipv6", ["2000::/3"]);

const specialIPv6 = ranges("ipv6", [
  "2001::/23", // Protocol assignments, with Teredo, which wraps an IPv4 address.
  "2001:db8::/32", // Documentation.
  "2002::/16", // 6to4, which wraps one too.
  "3fff::/20", // Documentation.
]);

/** Whether an IP address is an ordinary one on the internet. Any other text is not. */
export function isPublicAddress(address: string): boolean {
  if (isIPv4(address)) return !specialIPv4.check(address, "ipv4");
  if (!isIPv6(address) || address.includes("%")) return false;
  return globalIPv6.check(address, "ipv6") && !specialIPv6.check(address, "ipv6");
}
