// Random edits, compactions and queries, on two instances, against a model in memory.
// ORACLE_RUNS=50 makes more runs, and ORACLE_SEED=1000 starts from another seed.
import { afterAll, beforeAll, describe, inject, test } from "vitest";
import { startCartable, type Cartable } from "../support/cartable.ts";
import { play } from "./oracle/play.ts";
import { seeds } from "../support/random.ts";

test.each(seeds(2))("Cartable and the model agree through random changes (seed %i)", (seed) =>
  play(inject("cartable"), seed, 2),
);

describe("with too little memory to keep anything", () => {
  let cartable: Cartable;
  beforeAll(async () => {
    cartable = await startCartable({ instances: 2, env: { CARTABLE_MEMORY_BYTES: "8000" } });
  });
  afterAll(() => cartable.stop());

  test.each(seeds(1))("they still agree (seed %i)", (seed) => play(cartable, -seed, 1));
});
