import type { HttpRequest } from "@azure/functions";
import type { z } from "zod";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { formatCount } from "#shared/wording.ts";
import { idempotencyOf } from "../workbooks/receipts.ts";
import type { Matched, RouteContext, RouteDescription } from "./route.ts";

function validate<T>(schema: z.ZodType<T>, input: unknown, status: number, code: string): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const issue = result.error.issues[0]!;
  const path = issue.path.join(".");
  throw new Problem(status, code, `${path || "The request"}: ${issue.message}.`, { path });
}

export const validateBody = <T>(schema: z.ZodType<T>, body: unknown): T =>
  validate(schema, body, 422, "invalid-body");

async function readText(request: HttpRequest): Promise<string> {
  const tooLarge = () =>
    new Problem(
      413,
      "request-too-large",
      `A JSON request holds at most ${formatCount(limits.jsonRequestBytes)} bytes. Send it in parts.`,
    );
  if (Number(request.headers.get("content-length")) > limits.jsonRequestBytes) throw tooLarge();

  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (request.body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > limits.jsonRequestBytes) throw tooLarge();
    chunks.push(chunk);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(Buffer.concat(chunks));
  } catch {
    throw new Problem(400, "malformed-json", "The body is not UTF-8. Send JSON in UTF-8.");
  }
}

function checkNesting(value: unknown, depth: number): void {
  if (typeof value !== "object" || value === null) return;
  if (depth >= limits.nesting) {
    throw new Problem(400, "nesting-too-deep", `JSON may nest ${limits.nesting} levels at most.`);
  }
  // The schemas would drop this key without a word.
  if (Object.hasOwn(value, "__proto__")) {
    throw new Problem(400, "malformed-json", "Nothing can be called __proto__. Use another key.");
  }
  for (const member of Object.values(value)) checkNesting(member, depth + 1);
}

function parseJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new Problem(400, "malformed-json", `The body is not JSON: ${(error as Error).message}.`);
  }
  checkNesting(value, 0);
  return value;
}

/** Reads and validates a request against its route's schemas. */
export async function readInput<Path extends string, Query, Body>(
  route: RouteDescription<Path, Query, Body>,
  { request, parameters, caller }: Matched,
): Promise<RouteContext<Path, Query, Body>> {
  // A form or a template leaves unused parameters blank.
  const given = Object.fromEntries([...request.query].filter(([, value]) => value !== ""));
  const query = route.query && validate(route.query, given, 400, "invalid-parameter");
  const json = route.body && parseJson(await readText(request));
  const body = route.body && validateBody(route.body, json);

  const key = request.headers.get("idempotency-key");
  const asked = [route.name, parameters, given, request.headers.get("if-match"), json];
  return {
    request,
    parameters,
    query: query as Query,
    body: body as Body,
    caller,
    idempotency: key && caller ? idempotencyOf(caller.id, key, asked) : undefined,
  };
}
