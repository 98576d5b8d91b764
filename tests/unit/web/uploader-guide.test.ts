import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { defaultLabels } from "../../../web/src/lib/uploader/labels.ts";

test("the uploader's guide names every label", async () => {
  const guide = await readFile("docs/uploader.md", "utf8");
  const missing = Object.keys(defaultLabels).filter(
    (name) => !RegExp(`\`${name}[\`(]`).test(guide),
  );
  expect(missing).toEqual([]);
});
