import { SchemaComparison, type Schema } from "./schema-changes.ts";

interface Comparisons {
  sent: SchemaComparison;
  received: SchemaComparison;
}

/** The parameters in the query and the headers, as the members of one object. */
function parametersOf({ parameters = [] }: Schema): Schema {
  const named = parameters.filter((parameter: Schema) => parameter.in !== "path");
  return {
    properties: Object.fromEntries(named.map(({ name, schema }: Schema) => [name, schema])),
    required: named.flatMap(({ name, required }: Schema) => (required ? name : [])),
  };
}

function* contentBreaks(comparison: SchemaComparison, old: Schema = {}, now: Schema = {}) {
  for (const [type, { schema }] of Object.entries<Schema>(old.content ?? {})) {
    if (now.content?.[type]) yield* comparison.breaks(schema, now.content[type].schema);
    else yield `${type} is gone`;
  }
}

function* operationBreaks({ sent, received }: Comparisons, old: Schema, now: Schema | undefined) {
  if (!now) return yield "the route is gone";
  if (now.operationId !== old.operationId) yield "its name has changed";
  // The description says which role the route needs.
  if (now.description && now.description !== old.description) yield "it needs another role";
  if (now.requestBody?.required && !old.requestBody?.required) yield "it needs a body now";
  yield* sent.breaks(parametersOf(old), parametersOf(now));
  yield* contentBreaks(sent, old.requestBody, now.requestBody);
  for (const [status, response] of Object.entries<Schema>(old.responses)) {
    if (now.responses[status]) yield* contentBreaks(received, response, now.responses[status]);
    else yield `the answer ${status} is gone`;
  }
}

/** What would stop a program that was written against the older OpenAPI document. */
export function breakingChanges(old: Schema, now: Schema): string[] {
  const components = [old.components.schemas, now.components.schemas] as const;
  const comparisons = {
    sent: new SchemaComparison("sent", ...components),
    received: new SchemaComparison("received", ...components),
  };
  return Object.entries<Schema>(old.paths).flatMap(([path, operations]) =>
    Object.entries<Schema>(operations).flatMap(([method, operation]) =>
      [...operationBreaks(comparisons, operation, now.paths[path]?.[method])].map(
        (text) => `${method.toUpperCase()} ${path}: ${text}`,
      ),
    ),
  );
}
