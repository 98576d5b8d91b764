import { Readable } from "node:stream";
import fc from "fast-check";
import { expect, test } from "vitest";
import { collect } from "../../../functions/runtime/concurrency.ts";
import { cutIntoBlocks, nothingReceived, orderBlocks } from "../../../functions/uploads/blocks.ts";

test("any pieces become full blocks and a last one that is not empty", async () => {
  const inputs = [fc.array(fc.uint8Array()), fc.integer({ min: 1, max: 9 })] as const;
  await fc.assert(
    fc.asyncProperty(...inputs, async (pieces, size) => {
      const blocks = await collect(cutIntoBlocks(Readable.from(pieces), size));
      const whole = Buffer.concat(pieces);
      expect(Buffer.concat(blocks)).toEqual(whole);
      expect(blocks).toHaveLength(Math.ceil(whole.length / size));
      expect(blocks.slice(0, -1).filter(({ length }) => length !== size)).toEqual([]);
    }),
  );
});

test("a source that fails at its end never gives its last block, even a full one", async () => {
  async function* failing() {
    yield await Promise.resolve(Buffer.from("abcdef"));
    throw new Error("bad checksum");
  }
  const blocks = cutIntoBlocks(failing(), 3);
  expect((await blocks.next()).value).toEqual(Buffer.from("abc"));
  await expect(blocks.next()).rejects.toThrow("bad checksum");
});

const name = (letter: string) => letter.repeat(nothingReceived.lastBlock.length);
const first = { id: name("z") + nothingReceived.lastBlock, size: 5 };
const second = { id: name("m") + name("z"), size: 3 };
const lostRace = { id: name("a") + name("z"), size: 3 };
const received = { offset: 8, blockCount: 2, lastBlock: name("m") };

test("blocks are ordered by their links, not as Azure lists them, and rivals are left out", () => {
  expect(orderBlocks([lostRace, second, first], received)).toEqual([first.id, second.id]);
});

test("a file with a block missing or of the wrong size is not put together", () => {
  expect(orderBlocks([lostRace, second], received)).toBeUndefined();
  expect(orderBlocks([{ ...first, size: 4 }, second], received)).toBeUndefined();
});
