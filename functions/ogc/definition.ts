import { DEFAULT_FEATURE_LIMIT, itemsQuerySchema } from "#shared/api/ogc.ts";
import { limits } from "#shared/limits.ts";
import type { SheetState, WorkbookState } from "../workbooks/state.ts";
import { collectionsOf } from "./collections.ts";
import { mediaTypes, serviceUrl } from "./links.ts";

const wholeNumber = { type: "integer", minimum: 0 };

/** The standard lays down the shapes of the first three. Clients read the largest `limit` here. */
const parameterSchemas: Record<keyof typeof itemsQuerySchema.shape, object> = {
  limit: { type: "integer", minimum: 1, maximum: limits.pageRows, default: DEFAULT_FEATURE_LIMIT },
  bbox: { type: "array", minItems: 4, maxItems: 6, items: { type: "number" } },
  datetime: { type: "string" },
  offset: wholeNumber,
  after: wholeNumber,
  f: { type: "string", enum: ["json", "geojson"] },
};

const parameters = Object.fromEntries(
  Object.entries(itemsQuerySchema.shape).map(([name, { description }]) => {
    const schema = parameterSchemas[name as keyof typeof parameterSchemas];
    const style = { style: "form", explode: false };
    return [name, { name, in: "query", description, required: false, ...style, schema }];
  }),
);

const use = (name: string) => ({ $ref: `#/components/parameters/${name}` });

function operation(summary: string, mediaType: string, own: object[] = [use("f")]) {
  const responses = {
    200: { description: summary, content: { [mediaType]: {} } },
    default: { description: "A refusal", content: { "application/problem+json": {} } },
  };
  return { get: { summary, parameters: own, responses } };
}

function collectionPaths({ id }: SheetState): [string, object][] {
  const path = `/collections/${encodeURIComponent(id)}`;
  const featureId = { name: "featureId", in: "path", required: true, schema: { type: "string" } };
  const { json, geojson, schema } = mediaTypes;
  return [
    [path, operation("The collection", json)],
    [`${path}/schema`, operation("Its features' types", schema)],
    [`${path}/items`, operation("Its features", geojson, Object.keys(parameters).map(use))],
    [`${path}/items/{featureId}`, operation("One feature", geojson, [featureId, use("f")])],
  ];
}

/** The standard asks for OpenAPI 3.0 with each collection by name, which /api/openapi.json is not. */
export const apiDefinition = (workbook: WorkbookState): object => ({
  openapi: "3.0.3",
  info: { title: workbook.name, version: "1" },
  servers: [{ url: serviceUrl(workbook) }],
  security: [{}, { bearer: [] }, { basic: [] }],
  paths: {
    "/": operation("The landing page", mediaTypes.json),
    "/api": operation("This document", mediaTypes.openApi),
    "/conformance": operation("The classes that the service conforms to", mediaTypes.json),
    "/collections": operation("The collections", mediaTypes.json),
    ...Object.fromEntries(collectionsOf(workbook).flatMap(collectionPaths)),
  },
  components: {
    parameters,
    securitySchemes: {
      bearer: { type: "http", scheme: "bearer" },
      basic: { type: "http", scheme: "basic" },
    },
  },
});
