// Compares the JSON Schemas of two OpenAPI documents, as a program written for the older sees them.
export type Schema = Record<string, any>;

/** What a program sends may grow more lenient. What it is sent may gain members and values. */
export type Direction = "sent" | "received";

const LOWER_BOUNDS = ["minimum", "exclusiveMinimum", "minLength", "minItems"];
const UPPER_BOUNDS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems"];

const valuesOf = (schema: Schema): unknown[] | undefined =>
  "const" in schema ? [schema.const] : schema.enum;

function* tighterRules(old: Schema, now: Schema): Generator<string> {
  for (const rule of LOWER_BOUNDS)
    if (now[rule] > (old[rule] ?? -Infinity)) yield `${rule} is higher`;
  for (const rule of UPPER_BOUNDS)
    if (now[rule] < (old[rule] ?? Infinity)) yield `${rule} is lower`;
  for (const rule of ["pattern", "format"]) {
    if (now[rule] && now[rule] !== old[rule]) yield `${rule} has changed`;
  }
  if ("default" in old && JSON.stringify(old.default) !== JSON.stringify(now.default)) {
    yield "the default has changed";
  }
  if (valuesOf(now) && !valuesOf(old)) yield "it takes only some values";
  if (now.additionalProperties === false && old.additionalProperties !== false) {
    yield "it refuses other members";
  }
}

export class SchemaComparison {
  /** By pair, so that a schema which contains itself is compared once. */
  readonly #found = new Map<Schema, Map<Schema, string[]>>();

  constructor(
    private readonly direction: Direction,
    private readonly oldComponents: Schema,
    private readonly newComponents: Schema,
  ) {}

  breaks(old: Schema = {}, now: Schema = {}): string[] {
    const [before, after] = [
      choicesOf(old, this.oldComponents),
      choicesOf(now, this.newComponents),
    ];
    const gained = this.direction === "received" ? gainedTypes(before, after) : [];
    // Each old choice needs a new one that serves for it. Where none does, the nearest says why.
    const lost = before.flatMap((choice) => {
      const tries = after.map((other) => this.#between(choice, other));
      const distance = (breaks: string[]) => breaks.length + 100 * Number(breaks.some(isOtherKind));
      return tries.reduce((best, next) => (distance(next) < distance(best) ? next : best));
    });
    return [...gained, ...lost];
  }

  #between(old: Schema, now: Schema): string[] {
    const byNew = this.#found.get(old) ?? new Map<Schema, string[]>();
    this.#found.set(old, byNew);
    if (!byNew.has(now)) {
      byNew.set(now, []);
      byNew.set(now, [...this.#compare(old, now)]);
    }
    return byNew.get(now)!;
  }

  *#compare(old: Schema, now: Schema): Generator<string> {
    const isSent = this.direction === "sent";
    const [narrow, wide] = isSent ? [old.type, now.type] : [now.type, old.type];
    if (wide && wide !== narrow && !(narrow === "integer" && wide === "number")) {
      return yield `the type is ${now.type ?? "any"}, and was ${old.type ?? "any"}`;
    }
    const values = valuesOf(now);
    for (const value of valuesOf(old) ?? []) {
      if (values && !values.includes(value)) yield `the value ${value} is gone`;
    }
    if (isSent) yield* tighterRules(old, now);

    const [fewer, more] = isSent ? [old, now] : [now, old];
    for (const name of more.required ?? []) {
      if (!fewer.required?.includes(name))
        yield `${name} is ${isSent ? "required" : "optional"} now`;
    }
    for (const [name, member] of Object.entries<Schema>(old.properties ?? {})) {
      if (now.properties?.[name]) yield* this.#within(name, member, now.properties[name]);
      else yield `${name} is gone`;
    }
    for (const part of ["items", "additionalProperties", "propertyNames"]) {
      if (old[part] && now[part]) yield* this.#within(part, old[part], now[part]);
    }
    for (const [index, item] of (old.prefixItems ?? []).entries()) {
      yield* this.#within(index, item, now.prefixItems?.[index] ?? now.items);
    }
  }

  #within(name: string, old: Schema, now: Schema): string[] {
    return this.breaks(old, now).map((text) => `${name}: ${text}`);
  }
}

const isOtherKind = (text: string) => /^(the type|(kind|type): the value)/.test(text);

function choicesOf(schema: Schema, components: Schema): Schema[] {
  if (schema.$ref) return choicesOf(components[schema.$ref.split("/").at(-1)], components);
  const choices: Schema[] | undefined =
    schema.anyOf ??
    schema.oneOf ??
    (Array.isArray(schema.type) ? schema.type.map((type) => ({ ...schema, type })) : undefined);
  return choices?.flatMap((choice) => choicesOf(choice, components)) ?? [schema];
}

/** A program is not ready for a null, or a list, where it never had one. */
function gainedTypes(before: Schema[], after: Schema[]): string[] {
  const known = before.flatMap(({ type }) => (type === "number" ? [type, "integer"] : type));
  if (known.includes(undefined) || after.length < 2) return [];
  return after.flatMap(({ type }) => (known.includes(type) ? [] : `it may now be ${type}`));
}
