import { untrack } from "svelte";
import { explain } from "#client/problems.ts";

export interface Latest<Value> {
  /** The last answer. It stays while the next is on its way, and goes if that fails. */
  readonly value: Value | undefined;
  readonly isLoading: boolean;
  readonly failure: string | undefined;
  readonly retry: () => void;
}

/**
 * Fetches whenever the key changes in value, and nothing while it is `undefined`. Only the newest
 * request may answer. Call it while a component starts.
 */
export function latest<Value>(
  key: () => unknown,
  fetchValue: (signal: AbortSignal) => Promise<Value>,
): Latest<Value> {
  const wanted = $derived(JSON.stringify(key()) as string | undefined);
  let attempt = $state(0);
  let outcome = $state.raw<{ request: string; value?: Value; failure?: string }>();
  const request = $derived(wanted && `${attempt} ${wanted}`);

  $effect(() => {
    const made = request;
    if (!made) {
      outcome = undefined;
      return;
    }
    const controller = new AbortController();
    const settle = (result: { value?: Value; failure?: string }) => {
      if (!controller.signal.aborted) outcome = { request: made, ...result };
    };
    untrack(() => fetchValue(controller.signal)).then(
      (value) => settle({ value }),
      (error: unknown) => settle({ failure: explain(error) }),
    );
    return () => controller.abort();
  });

  return {
    get value() {
      return request ? outcome?.value : undefined;
    },
    get isLoading() {
      return request !== undefined && outcome?.request !== request;
    },
    get failure() {
      return outcome?.request === request ? outcome?.failure : undefined;
    },
    retry: () => attempt++,
  };
}
