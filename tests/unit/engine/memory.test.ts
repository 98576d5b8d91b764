import { expect, test, vi } from "vitest";
import { takeTurn } from "../../../functions/runtime/concurrency.ts";
import { Memory } from "../../../functions/runtime/memory.ts";

const KB = 1_000;

test("the entry used least recently is pushed out first", () => {
  const memory = new Memory(25 * KB);
  memory.set("a", 1, 10 * KB);
  memory.set("b", 2, 10 * KB);
  memory.get("a");
  memory.set("c", 3, 10 * KB);
  expect(["a", "b", "c"].map((key) => memory.has(key))).toEqual([true, false, true]);
});

test("requests that miss together share one load, and a failed load is tried again", async () => {
  const memory = new Memory(25 * KB);
  const load = vi.fn().mockRejectedValueOnce(new Error("down")).mockResolvedValue("value");
  const get = () => memory.cached("a", load, () => KB);
  expect(await Promise.allSettled([get(), get()])).toMatchObject([
    { status: "rejected" },
    { status: "rejected" },
  ]);
  expect([await get(), await get()]).toEqual(["value", "value"]);
  expect(load).toHaveBeenCalledTimes(2);
});

test("scratch space displaces the cache, and requests wait for it in turn", async () => {
  const memory = new Memory(100 * KB);
  memory.set("a", 1, 80 * KB);
  const finishers: (() => void)[] = [];
  const request = (bytes: number) =>
    memory.withScratch(bytes, () => new Promise<void>((done) => finishers.push(done)));
  const requests = [request(30 * KB), request(500 * KB), request(KB)];

  for (const admitted of [1, 2, 3]) {
    await vi.waitFor(() => expect(finishers).toHaveLength(admitted));
    await takeTurn();
    expect(finishers).toHaveLength(admitted);
    finishers.at(-1)!();
  }
  await Promise.all(requests);
  expect([memory.has("a"), memory.usedBytes]).toEqual([false, 0]);
});

test("indexes wait for each other, but never for the scratch space of their own request", async () => {
  const memory = new Memory(90 * KB);
  let [building, mostAtOnce] = [0, 0];
  const build = async () => {
    mostAtOnce = Math.max(mostAtOnce, ++building);
    await takeTurn();
    building--;
  };
  const request = () => memory.withScratch(15 * KB, () => memory.withIndex(15 * KB, build));
  await Promise.all(Array.from({ length: 6 }, request));
  expect([mostAtOnce, memory.usedBytes]).toEqual([2, 0]);
});

test("other work gets in between queries that never wait", async () => {
  const memory = new Memory(100 * KB);
  const order: string[] = [];
  const query = async () => {
    order.push("query");
    setImmediate(() => order.push("other"));
  };
  await Promise.all([1, 2, 3].map(() => memory.withScratch(KB, query)));
  expect(order.slice(0, 5)).toEqual(["query", "other", "query", "other", "query"]);
});
