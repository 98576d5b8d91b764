import { randomUUID } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { tryLock, withLock } from "../../../infra/local/lock.ts";

test("a lock has one holder until it is released", async () => {
  const name = randomUUID();
  const unlock = await tryLock(name, 0);
  expect(await tryLock(name, 0)).toBeUndefined();
  unlock!();
  expect(await withLock(name, async () => "taken")).toBe("taken");
});

test("work under one lock never overlaps, and a failure releases it", async () => {
  const name = randomUUID();
  const steps: string[] = [];
  const work = async () => {
    steps.push("begin");
    await setImmediate();
    steps.push("end");
    throw new Error("failed");
  };
  await Promise.allSettled([withLock(name, work), withLock(name, work)]);
  expect(steps).toEqual(["begin", "end", "begin", "end"]);
});
