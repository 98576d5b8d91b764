import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { connect, type Socket } from "node:net";

const CONNECT_MS = 15_000;

/** The only ways in which a feed reaches the outside. */
export interface Network {
  /** The IP addresses of a host name. */
  resolve(hostname: string): Promise<string[]>;
  /** Opens a TCP connection to an IP address. */
  connect(address: string, port: number): Promise<Socket>;
}

export const systemNetwork: Network = {
  async resolve(hostname) {
    const found = await lookup(hostname, { all: true });
    // IPv4 first: a function app may have no route to the others.
    return found.sort((a, b) => a.family - b.family).map(({ address }) => address);
  },
  async connect(address, port) {
    const socket = connect({ host: address, port });
    try {
      await once(socket, "connect", { signal: AbortSignal.timeout(CONNECT_MS) });
      return socket;
    } catch (error) {
      socket.destroy();
      throw error;
    }
  },
};
