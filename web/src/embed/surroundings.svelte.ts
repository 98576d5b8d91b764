import { MediaQuery } from "svelte/reactivity";
import { Problem } from "#shared/problem.ts";
import { ApiClient } from "#client/client.ts";
import { explain } from "#client/problems.ts";
import type { Attributes, Failure } from "./types.ts";

const systemIsDark = new MediaQuery("prefers-color-scheme: dark");

/**
 * The only token that it sends is the element's. The site's stored one is never read.
 * While storage is down, the element goes on showing that it is loading or saving.
 */
export const clientFor = (base: string, token: () => string | undefined): ApiClient =>
  new ApiClient({ base, token: () => token() ?? null, onOutage: () => undefined });

export const schemeOf = ({ theme }: Attributes): "light" | "dark" =>
  theme === "dark" || (theme === "auto" && systemIsDark.current) ? "dark" : "light";

export const failureOf = (error: unknown): Failure => ({
  code: error instanceof Problem ? error.code : "not-loaded",
  detail: explain(error),
});

/** Raises an element's events. It gives false where a listener called `preventDefault()`. */
export const emitterOf =
  <Details>(element: HTMLElement) =>
  <Name extends keyof Details & string>(name: Name, detail: Details[Name], cancelable = false) =>
    element.dispatchEvent(new CustomEvent(name, { detail, cancelable }));
