import { Random } from "../random.ts";
import type { StorageRequest } from "./exchange.ts";
import { isListing } from "./pages.ts";

export const isRead = ({ method }: StorageRequest) => method === "GET" || method === "HEAD";

/** Each fault, with the requests that it can happen to. */
const applies = {
  /** 503, and nothing is done. */
  throttle: () => true,
  /** The connection ends, and nothing is done. */
  drop: () => true,
  /** The write is applied, and the connection ends. */
  "lose-reply": (request: StorageRequest) => !isRead(request),
  /** The write is applied, and answered with 500 OperationTimedOut. */
  "time-out": (request: StorageRequest) => !isRead(request),
  /** The connection ends half way through the answer. */
  cut: isRead,
  /** No answer ever comes. */
  stall: () => true,
  "empty-page": isListing,
  "short-page": (request: StorageRequest) => request.service === "Table" && isListing(request),
};

export type Fault = keyof typeof applies;
/** All but the stall, which costs whoever meets it up to a minute. */
const quickFaults = (Object.keys(applies) as Fault[]).filter((fault) => fault !== "stall");

export type FaultPlan = (request: StorageRequest) => Fault | undefined;

/** Gives this share of the requests a fault that can happen to them. */
export function seededFaults(seed: number, share: number, faults = quickFaults): FaultPlan {
  const random = new Random(seed);
  return (request) => {
    const possible = faults.filter((fault) => applies[fault](request));
    return possible.length > 0 && random.chance(share) ? random.pick(possible) : undefined;
  };
}

/** Gives the next `count` requests that `matches` picks this fault. */
export function nextFaults(
  fault: Fault,
  count = 1,
  matches = (_: StorageRequest) => true,
): FaultPlan {
  return (request) =>
    applies[fault](request) && matches(request) && count-- > 0 ? fault : undefined;
}
