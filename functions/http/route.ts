import type { HttpRequest } from "@azure/functions";
import type { z } from "zod";
import type { Identity } from "../access/callers.ts";
import type { Access, Admission } from "../access/rules.ts";
import type { Idempotency } from "../workbooks/receipts.ts";

export type Method = "GET" | "HEAD" | "POST" | "PUT" | "PATCH" | "DELETE" | "OPTIONS";

type ParameterNames<Path> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Name | ParameterNames<Rest>
  : never;

export interface Reply {
  /** By default the route's documented status. */
  status?: number;
  headers?: Record<string, string>;
  json?: unknown;
  body?: Uint8Array;
}

/** What a route is, apart from its work: enough to validate a request and to document it. */
export interface RouteDescription<
  Path extends string = string,
  Query = unknown,
  Body = unknown,
  Rule = Access,
> {
  method: Method;
  /** Below `/api`, with parameters in braces. */
  path: Path;
  /** The `operationId` in the OpenAPI document. */
  name: string;
  summary: string;
  access: Rule;
  /** Its work is costly, so callers without a role may ask for only so much of it. */
  heavy?: boolean;
  /** It also takes a token as the password of HTTP Basic. For reads only. */
  takesBasic?: boolean;
  query?: z.ZodType<Query>;
  /** Request headers that the route reads, each with its description. */
  headers?: Record<string, string>;
  body?: z.ZodType<Body>;
  /** The media type of a body that the route reads as a stream. */
  rawBody?: string;
  response: { status: number; schema?: z.ZodType; mediaType?: string };
  /** Further statuses that are no refusal and have no body, each with its description. */
  otherStatuses?: Record<number, string>;
}

export interface RouteContext<Path extends string = string, Query = unknown, Body = unknown> {
  request: HttpRequest;
  parameters: Record<ParameterNames<Path>, string>;
  query: Query;
  body: Body;
  /** In a workbook's route, with the role that they have there. */
  caller: Identity | null;
  /** Set where a signed-in caller sent an `Idempotency-Key`. It does not cover a raw body. */
  idempotency: Idempotency | undefined;
}

/** A request that has been admitted to its route, with its input not yet read. */
export interface Matched extends Admission {
  request: HttpRequest;
  parameters: Record<string, string>;
  caller: Identity | null;
}

export interface Route extends RouteDescription {
  run(matched: Matched): Promise<Reply>;
  /** Wraps the whole answer, for a protocol that also shapes the refusals of the access rule. */
  around?(answer: () => Promise<Reply>): Promise<Reply>;
}
