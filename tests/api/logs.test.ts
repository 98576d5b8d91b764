import { afterAll, expect, test } from "vitest";
import { withoutSecrets } from "../../functions/runtime/invocation.ts";
import { workbookWith } from "../support/api.ts";
import { eventually, startCartable } from "../support/cartable.ts";

const cartable = await startCartable({ env: { CARTABLE_LOG_REQUESTS: "true" } });
afterAll(() => cartable.stop());

test("each run logs a line of JSON with its request id, and no key, query or cell", async () => {
  const { workbook, sheet } = await workbookWith(cartable, ["name,size", "Confidential,1"]);
  const { headers } = await sheet.send("GET", "/rows?q=Confidential");
  const requestId = headers.get("x-request-id");

  await eventually(() =>
    expect(cartable.logged()).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ event: "ran", trigger: "import" }),
        expect.objectContaining({
          requestId,
          route: "listRows",
          workbook: workbook.id,
          status: 200,
        }),
      ]),
    ),
  );
  expect(JSON.stringify(cartable.logged())).not.toContain("Confidential");
  expect(JSON.stringify(cartable.logged())).not.toContain(cartable.adminKey);
});

test("a logged error keeps no signature, password or token", () => {
  const message = "GET https://me:pw@a.example/f.csv?sig=abc failed with Bearer abc.def-ghi";
  expect(withoutSecrets(message)).toBe("GET https://…@a.example/f.csv?… failed with Bearer …");
});
