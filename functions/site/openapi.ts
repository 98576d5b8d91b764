import { z } from "zod";
import { problemSchema } from "#shared/api/common.ts";
import { exportProgressSchema } from "#shared/api/exports.ts";
import type { Access } from "../access/rules.ts";
import type { RouteDescription } from "../http/route.ts";
import { settings } from "../settings.ts";

type JsonSchema = z.core.JSONSchema.BaseSchema;
type Direction = "input" | "output";

/** Turns zod schemas into JSON Schema, gathering those with an id as components. */
class Schemas {
  readonly components: Record<string, unknown> = {};

  convert(schema: z.ZodType, io: Direction): JsonSchema {
    // Wrapped, so that a schema with an id becomes a reference even at the top.
    const wrapped = JSON.stringify(z.toJSONSchema(z.object({ schema }), { io }));
    const linked = wrapped.replaceAll('"#/$defs/', '"#/components/schemas/');
    const { properties, $defs } = JSON.parse(linked) as JsonSchema;
    Object.assign(this.components, $defs);
    return properties!.schema as JsonSchema;
  }

  content(mediaType: string, schema: z.ZodType | undefined, io: Direction) {
    return { [mediaType]: schema ? { schema: this.convert(schema, io) } : {} };
  }
}

function parametersOf({ path, query, headers = {} }: RouteDescription, schemas: Schemas) {
  const text = { type: "string" };
  const { properties = {}, required = [] } = query ? schemas.convert(query, "input") : {};
  return [
    ...[...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
      name,
      in: "path",
      required: true,
      schema: text,
    })),
    ...Object.entries(properties as Record<string, JsonSchema>).map(
      ([name, { description, ...schema }]) => {
        return { name, in: "query", description, required: required.includes(name), schema };
      },
    ),
    ...Object.entries(headers).map(([name, description]) => ({
      name,
      in: "header",
      description,
      schema: text,
    })),
  ];
}

const needs: Record<Access, string | undefined> = {
  anyone: undefined,
  viewer: "Needs the role viewer.",
  editor: "Needs the role editor.",
  owner: "Needs the role owner.",
  "signed-in": "Needs a valid token.",
  creator: "Needs the right to create workbooks.",
  admin: "Needs the admin key, or an owner's key to every workbook.",
};

/** What a route that takes `redirect` answers when its file is made by a job. */
const jobResponses = (schemas: Schemas) => ({
  202: {
    description: "The file is being made. Poll `Location`",
    content: schemas.content("application/json", exportProgressSchema, "output"),
  },
  302: { description: "The file is at `Location`, which needs no token" },
});

function operationOf(route: RouteDescription, schemas: Schemas) {
  const { name, summary, access, takesBasic, body, rawBody, response, otherStatuses = {} } = route;
  const parameters = parametersOf(route, schemas);
  const others = Object.entries(otherStatuses).map(
    ([status, description]) => [status, { description }] as const,
  );
  const requestType = rawBody ?? (body && "application/json");
  const responseType = response.mediaType ?? (response.schema && "application/json");
  return {
    operationId: name,
    summary,
    description: needs[access],
    security: [
      ...(access === "anyone" ? [{}] : []),
      { bearer: [] },
      ...(takesBasic ? [{ basic: [] }] : []),
    ],
    parameters,
    requestBody: requestType && {
      required: body !== undefined,
      content: schemas.content(requestType, body, "input"),
    },
    responses: {
      ...Object.fromEntries(others),
      ...(parameters.some((each) => each.name === "redirect") && jobResponses(schemas)),
      [response.status]: {
        description: "Success",
        content: responseType && schemas.content(responseType, response.schema, "output"),
      },
      default: {
        description: "A refusal or a failure",
        content: schemas.content("application/problem+json", problemSchema, "output"),
      },
    },
  };
}

/** The OpenAPI document, from the same schemas that validate the requests. */
export function openApiDocument(routes: readonly RouteDescription[]): object {
  const schemas = new Schemas();
  const paths: Record<string, Record<string, unknown>> = {};
  for (const route of routes) {
    (paths[`/api${route.path}`] ??= {})[route.method.toLowerCase()] = operationOf(route, schemas);
  }
  return {
    openapi: "3.1.0",
    info: { title: "Cartable", version: "1", license: { name: "MIT", identifier: "MIT" } },
    servers: [{ url: settings().CARTABLE_API_URL }],
    paths,
    components: {
      schemas: schemas.components,
      securitySchemes: {
        bearer: { type: "http", scheme: "bearer" },
        basic: { type: "http", scheme: "basic", description: "The password is the token." },
      },
    },
  };
}
