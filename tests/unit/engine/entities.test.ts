import { expect, test } from "vitest";
import { fromEntity, toEntity } from "../../../functions/storage/entities.ts";

const key = { partition: "p", key: "k" };

test("a large record is split into properties that Azure takes, and comes back whole", () => {
  const record = {
    ...key,
    value: { text: "😀".repeat(60_000), size: 2 ** 40 },
    bytes: Buffer.alloc(500_000, "xyz"),
  };
  const entity = toEntity(record);
  for (const property of Object.values(entity)) {
    if (typeof property === "string")
      expect([property.length <= 32_768, /\p{Cs}/u.test(property)]).toEqual([true, false]);
    if (property instanceof Uint8Array) expect(property.length).toBeLessThanOrEqual(65_536);
  }
  const { value, bytes } = fromEntity(entity);
  expect([value, record.bytes.equals(bytes!)]).toEqual([record.value, true]);
});

test("what Azurite would let through and Azure would not is refused", () => {
  expect(() => toEntity({ ...key, value: "x".repeat(530_000) })).toThrow("too large");
  expect(() => toEntity({ partition: "a/b", key: "k", value: 1 })).toThrow("cannot be keys");
});

test("a record of a newer format is refused, not misread", () => {
  expect(() => fromEntity({ ...toEntity({ ...key, value: 1 }), format: 2 })).toThrow(
    "Upgrade Cartable",
  );
});
