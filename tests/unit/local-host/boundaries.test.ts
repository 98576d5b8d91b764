import { ESLint } from "eslint";
import ts from "typescript-eslint";
import { expect, test } from "vitest";

// The files are imagined, so they have no types to check.
const eslint = new ESLint({
  overrideConfig: ts.configs.disableTypeChecked as ESLint.Options["overrideConfig"],
});

test.each([
  ["shared/a/b.ts", "node:fs", false],
  ["shared/a/b.ts", "../../functions/settings.ts", false],
  ["shared/a/b.ts", "zod", true],
  ["functions/a/b.ts", "../../web/src/c.ts", false],
  ["functions/a/b.ts", "../../infra/local/lock.ts", false],
  ["functions/a/b.ts", "@azure/storage-blob", false],
  ["functions/a/b.ts", "#shared/limits.ts", true],
  ["functions/storage/b.ts", "@azure/storage-blob", true],
  ["web/src/lib/b.ts", "../../../functions/settings.ts", false],
  ["infra/local/b.ts", "../../functions/settings.ts", false],
  ["infra/local/b.ts", "../../functions/storage/names.ts", true],
])("the linter lets %s import %s: %s", async (filePath, module, allowed) => {
  const [result] = await eslint.lintText(`import "${module}";\n`, { filePath });
  const broken = result!.messages.map(({ ruleId }) => ruleId);
  expect(broken).toEqual(allowed ? [] : ["no-restricted-imports"]);
});
