// A small shop for tests of reports, and a way to read them.
import { expect } from "vitest";
import { WorkbookResource, type Resource } from "./api.ts";
import { unzip } from "./exports.ts";
import { until, type Target } from "./uploader.ts";

export async function shop(target: Target): Promise<WorkbookResource> {
  const workbook = await WorkbookResource.create(target, "Shop");
  await Promise.all([
    workbook.import("customers", [
      "id,name,boss,photo",
      "1,Alder,,dot.png",
      "2,O'Birch,1,https://pictures.example/a.png",
      "3,${param.who},2,",
      "4,Loop A,5,",
      "5,Loop B,4,",
    ]),
    workbook.import("orders", [
      "no,customer,day,amount",
      "101,1,2024-01-31,1200.5",
      "102,2,2024-02-01,20.25",
      "103,1,2024-02-29,3",
      "104,1,2024-03-01,",
    ]),
  ]);
  const to = { sheet: "customers", column: "id" };
  await workbook.ok("POST", "/links", { from: { sheet: "orders", column: "customer" }, to });
  await workbook.ok("POST", "/links", { from: { sheet: "customers", column: "boss" }, to });
  return workbook;
}

export const reportOf = (...content: object[]) => ({ sections: [{ content }] });

/** The text on the pages of an XPS file, with a space between its runs. */
export async function xpsText(response: Response): Promise<string> {
  expect(response.status, response.ok ? "" : await response.text()).toBe(200);
  const parts = await unzip(Buffer.from(await response.arrayBuffer()));
  const runs = Object.values(parts).flatMap((part) => [...part.matchAll(/UnicodeString="(.*?)"/g)]);
  return runs.map(([, text]) => text!.trim()).join(" ");
}

/** Asks for a report and follows it to its end. With `isVisitor`, it sends no token. */
export function fetchReport(
  target: Target,
  from: Resource,
  path: string,
  { body, isVisitor = false }: { body?: object; isVisitor?: boolean } = {},
): Promise<Response> {
  const headers: Record<string, string> = {};
  if (!isVisitor) headers.authorization = `Bearer ${target.adminKey}`;
  let url = `${target.url}/api${from.path}${path}`;
  let request: RequestInit = body ? { method: "POST", body: JSON.stringify(body) } : {};
  return until(async () => {
    const answer = await fetch(url, { ...request, headers });
    if (answer.status !== 202) return answer;
    [url, request] = [answer.headers.get("location")!, {}];
    await answer.text();
  });
}
