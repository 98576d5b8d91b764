import fc from "fast-check";
import { expect, test } from "vitest";
import { replaceColumn } from "#shared/filters/columns.ts";
import { parseFilter } from "#shared/filters/parse.ts";
import { allOf, oneOf } from "#shared/filters/write.ts";

test("any text is written as a filter that reads back as that text", () => {
  const property = fc.property(
    fc.string({ unit: "binary" }),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    (text, number) => {
      const filter = allOf(
        oneOf({ id: "a", type: "text" }, [`'${text}`]),
        "",
        oneOf({ id: "b", type: "number" }, [number, null]),
      );
      expect(parseFilter(filter)).toMatchObject({
        operands: [{ value: `'${text}` }, { values: [number + 0, null] }],
      });
    },
  );
  fc.assert(property, { seed: 1 });
});

test("replacing a column leaves quoted text and other sheets' columns alone", () => {
  const filter = (id: string) =>
    `${id} eq 'code' or related(${id}, b, code, (code gt 1)) or ${id} eq null`;
  expect(replaceColumn(filter("code"), "code", "key")).toBe(filter("key"));
});
