<!-- @component The inside of an element that shows a view, from its attributes to that view. -->
<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import { untrack } from "svelte";
  import Button from "../lib/ui/Button.svelte";
  import { latest } from "../lib/ui/latest.svelte.ts";
  import LoadingBar from "../lib/ui/LoadingBar.svelte";
  import Notice from "../lib/ui/Notice.svelte";
  import { apiAddressOf } from "./api-address.ts";
  import type { HostProps } from "./elements/base.ts";
  import type { HostElement } from "./elements/view.ts";
  import { openView, type Wanted } from "./open-view.ts";
  import OpenedView from "./OpenedView.svelte";
  import { clientFor, failureOf, schemeOf } from "./surroundings.svelte.ts";
  import type { GridOptions } from "./types.ts";

  let { values, connection }: HostProps<Wanted & GridOptions> = $props();

  const element: HostElement = untrack(() => connection.element);
  const address = $derived(apiAddressOf(values));
  // The token is read at each request, so that renewing it keeps the reader's place.
  const api = $derived(clientFor(address, () => untrack(() => values.token)));

  const opened = latest(
    () => [address, values.workbook, values.sheet, values.view, values.definition, !values.token],
    async (signal) => {
      connection.onwait();
      try {
        return await openView(api, { ...values, kind: element.kind });
      } catch (error) {
        if (!signal.aborted) connection.onfail(failureOf(error));
        throw error;
      }
    },
  );

  // A new token may well be the cure for a failure.
  const token = $derived(values.token);
  $effect(() => {
    if (token && untrack(() => opened.failure)) untrack(opened.retry);
  });
</script>

<div class="cartable framed" data-theme={schemeOf(values)}>
  {#if opened.isLoading}<LoadingBar label="Loading" />{/if}
  {#if opened.failure}
    <Notice icon={CircleAlert} title="This did not load" detail={opened.failure} role="alert">
      <Button onclick={opened.retry}>Try again</Button>
    </Notice>
  {:else if opened.value}
    {#key `${address} ${opened.value.workbook.id} ${opened.value.content.kind}`}
      <OpenedView {api} {address} opened={opened.value} {values} {connection} />
    {/key}
  {/if}
</div>
