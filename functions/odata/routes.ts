import {
  odataFormatSchema,
  odataQuerySchema,
  odataRowsSchema,
  odataServiceSchema,
  type ODataService,
} from "#shared/api/odata.ts";
import { Problem } from "#shared/problem.ts";
import { readRoute } from "../http/define.ts";
import { problemReply } from "../http/problems.ts";
import type { Reply, Route } from "../http/route.ts";
import { requireSheet } from "../workbooks/state.ts";
import { countEntities, getEntity, listEntities, metadataUrl } from "./entities.ts";
import { metadataDocument } from "./metadata.ts";
import { checkOptions, parseResource } from "./options.ts";

const JSON_HEADERS = { "content-type": "application/json;odata.metadata=minimal;charset=utf-8" };

const getService = readRoute(
  {
    path: "/odata/{workbook}",
    name: "getODataService",
    summary: "The OData service document, in which each sheet is an entity set",
    access: "anyone",
    query: odataFormatSchema,
    response: { status: 200, schema: odataServiceSchema },
  },
  ({ workbook, request }) => {
    checkOptions(request.query, "json");
    const json: ODataService = {
      "@odata.context": metadataUrl(workbook),
      value: workbook.sheets.map(({ id, name }) => ({
        name: id,
        title: name,
        kind: "EntitySet",
        url: encodeURIComponent(id),
      })),
    };
    return { json, headers: JSON_HEADERS };
  },
);

const getMetadata = readRoute(
  {
    path: "/odata/{workbook}/$metadata",
    name: "getODataMetadata",
    summary: "The sheets' columns and types, as CSDL",
    access: "anyone",
    query: odataFormatSchema,
    response: { status: 200, mediaType: "application/xml" },
  },
  ({ workbook, request }) => {
    checkOptions(request.query, "xml");
    const headers = { "content-type": "application/xml;charset=utf-8" };
    return { body: Buffer.from(metadataDocument(workbook)), headers };
  },
);

const getRows = readRoute(
  {
    path: "/odata/{workbook}/{sheet}",
    name: "getODataRows",
    summary: "A sheet's rows, with a next link while there are more; `SHEET(7)` is one row",
    access: "anyone",
    query: odataQuerySchema,
    response: { status: 200, schema: odataRowsSchema },
  },
  async ({ workbook, parameters, query, request }) => {
    checkOptions(request.query, "json");
    const { sheet: id, key } = parseResource(parameters.sheet);
    const sheet = requireSheet(workbook, id);
    return key === undefined
      ? { body: await listEntities(workbook, sheet, query), headers: JSON_HEADERS }
      : { json: await getEntity(workbook, sheet, key, query), headers: JSON_HEADERS };
  },
);

const countRows = readRoute(
  {
    path: "/odata/{workbook}/{sheet}/$count",
    name: "countODataRows",
    summary: "The number of rows that pass `$filter` and `$search`",
    access: "anyone",
    query: odataQuerySchema,
    response: { status: 200, mediaType: "text/plain" },
  },
  async ({ workbook, parameters, query, request }) => {
    checkOptions(request.query, "json");
    const count = await countEntities(requireSheet(workbook, parameters.sheet), query);
    return { body: Buffer.from(String(count)), headers: { "content-type": "text/plain" } };
  },
);

/** OData clients show only a message that lies in `error`, so a problem has it there as well. */
function refusal(error: unknown): Reply {
  if (!(error instanceof Problem)) throw error;
  const { status, code, detail, extra } = error;
  return problemReply(
    new Problem(status, code, detail, { ...extra, error: { code, message: detail } }),
  );
}

const speakingOData = (route: Route): Route => ({
  ...route,
  takesBasic: true,
  async around(answer) {
    const reply = await answer().catch(refusal);
    return { ...reply, headers: { ...reply.headers, "odata-version": "4.0" } };
  },
});

// The first route that fits is taken, so `$metadata` stands before the sheets.
export const odataRoutes = [getService, getMetadata, getRows, countRows].map(speakingOData);
