import type { Cartable } from "../../support/cartable.ts";
import { callApi } from "./api.ts";

/** Changes a sheet without the site. `sitePath` is what `importFile` gave. */
export async function changeSheet(
  cartable: Cartable,
  sitePath: string,
  request: `${"POST" | "PATCH"} /${string}`,
  body: unknown,
): Promise<void> {
  const [, , workbook, sheet] = sitePath.split("/");
  const [method, path] = request.split(" ");
  await callApi(cartable, method!, `/workbooks/${workbook}/sheets/${sheet}${path}`, body);
}
