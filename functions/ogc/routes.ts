import {
  collectionSchema,
  collectionsSchema,
  conformanceSchema,
  featureSchema,
  featuresSchema,
  itemsQuerySchema,
  landingPageSchema,
  ogcQuerySchema,
} from "#shared/api/ogc.ts";
import { readRoute } from "../http/define.ts";
import { collectionsOf, describeCollection, requireCollection } from "./collections.ts";
import { apiDefinition } from "./definition.ts";
import { featureJsonSchema } from "./feature-schema.ts";
import { getFeature, listFeatures } from "./features.ts";
import { link, mediaTypes, serviceUrl } from "./links.ts";

const CLASSES = ["core", "oas30", "geojson"].map(
  (name) => `http://www.opengis.net/spec/ogcapi-features-1/1.0/conf/${name}`,
);

const common = { access: "anyone", takesBasic: true, query: ogcQuerySchema } as const;
const typed = (type: keyof typeof mediaTypes) => ({ "content-type": mediaTypes[type] });

const getLandingPage = readRoute(
  {
    ...common,
    path: "/ogc/{workbook}",
    name: "getOgcLandingPage",
    summary: "The workbook as a service of OGC API Features",
    response: { status: 200, schema: landingPageSchema },
  },
  ({ workbook }) => {
    const links = [
      link("self", serviceUrl(workbook)),
      link("service-desc", serviceUrl(workbook, "api"), "openApi"),
      link("conformance", serviceUrl(workbook, "conformance")),
      link("data", serviceUrl(workbook, "collections")),
    ];
    return { json: { title: workbook.name, description: workbook.description, links } };
  },
);

const getDefinition = readRoute(
  {
    ...common,
    path: "/ogc/{workbook}/api",
    name: "getOgcDefinition",
    summary: "That service's own OpenAPI 3.0 document",
    response: { status: 200, mediaType: mediaTypes.openApi },
  },
  ({ workbook }) => ({ json: apiDefinition(workbook), headers: typed("openApi") }),
);

const getConformance = readRoute(
  {
    ...common,
    path: "/ogc/{workbook}/conformance",
    name: "getOgcConformance",
    summary: "The classes of the standard that it follows",
    response: { status: 200, schema: conformanceSchema },
  },
  () => ({ json: { conformsTo: CLASSES } }),
);

const listCollections = readRoute(
  {
    ...common,
    path: "/ogc/{workbook}/collections",
    name: "listOgcCollections",
    summary: "The sheets that have coordinates or shapes",
    response: { status: 200, schema: collectionsSchema },
  },
  async ({ workbook }) => {
    const collections = await Promise.all(
      collectionsOf(workbook).map((sheet) => describeCollection(workbook, sheet)),
    );
    return { json: { collections, links: [link("self", serviceUrl(workbook, "collections"))] } };
  },
);

const getCollection = readRoute(
  {
    ...common,
    path: "/ogc/{workbook}/collections/{sheet}",
    name: "getOgcCollection",
    summary: "One of them, with its extent",
    response: { status: 200, schema: collectionSchema },
  },
  async ({ workbook, parameters }) => ({
    json: await describeCollection(workbook, requireCollection(workbook, parameters.sheet)),
  }),
);

const getSchema = readRoute(
  {
    ...common,
    path: "/ogc/{workbook}/collections/{sheet}/schema",
    name: "getOgcSchema",
    summary: "The types of a collection's properties, as JSON Schema",
    response: { status: 200, mediaType: mediaTypes.schema },
  },
  async ({ workbook, parameters }) => ({
    json: await featureJsonSchema(workbook, requireCollection(workbook, parameters.sheet)),
    headers: typed("schema"),
  }),
);

const listItems = readRoute(
  {
    ...common,
    path: "/ogc/{workbook}/collections/{sheet}/items",
    name: "listOgcFeatures",
    summary: "A page of features, with a next link while there are more",
    query: itemsQuerySchema,
    response: { status: 200, mediaType: mediaTypes.geojson, schema: featuresSchema },
  },
  async ({ workbook, parameters, query }) => ({
    body: await listFeatures(workbook, requireCollection(workbook, parameters.sheet), query),
    headers: typed("geojson"),
  }),
);

const getItem = readRoute(
  {
    ...common,
    path: "/ogc/{workbook}/collections/{sheet}/items/{row}",
    name: "getOgcFeature",
    summary: "One feature",
    response: { status: 200, mediaType: mediaTypes.geojson, schema: featureSchema },
  },
  async ({ workbook, parameters: { sheet, row } }) => ({
    json: await getFeature(workbook, requireCollection(workbook, sheet), row),
    headers: typed("geojson"),
  }),
);

export const ogcRoutes = [
  getLandingPage,
  getDefinition,
  getConformance,
  listCollections,
  getCollection,
  getSchema,
  listItems,
  getItem,
];
