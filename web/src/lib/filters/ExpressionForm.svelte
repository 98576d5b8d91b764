<!-- @component A filter typed in the API's syntax. It is passed on only once the server takes it. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { Attempt } from "../ui/attempt.svelte.ts";
  import Button from "../ui/Button.svelte";
  import type { FilterSource } from "./filter-source.ts";

  interface Props {
    source: FilterSource;
    filter: string;
    onsubmit: (filter: string) => void;
  }

  const MOST_NAMED = 12;

  let { source, filter, onsubmit }: Props = $props();
  let typed = $state(untrack(() => filter));
  const attempt = new Attempt();

  const ids = $derived(source.sheet.columns.map(({ id }) => id));

  function submit(event: Event) {
    event.preventDefault();
    void attempt.run(async () => {
      const text = typed.trim();
      const address = { workbook: source.workbook, sheet: source.sheet.id };
      await source.api.rows(address, { filter: text, pageSize: 1 });
      onsubmit(text);
    });
  }
</script>

<form onsubmit={submit}>
  <textarea
    aria-label="Expression"
    rows="3"
    spellcheck="false"
    autocapitalize="off"
    placeholder="kind eq 'river' or depth gt 100"
    bind:value={typed}
    onkeydown={(event) => event.key === "Enter" && submit(event)}></textarea>
  {#if attempt.failure}<p role="alert">{attempt.failure}</p>{/if}
  <p>
    Compare with eq, ne, gt, ge, lt and le. Join with and, or and not. The columns are
    {ids.slice(0, MOST_NAMED).join(", ")}{ids.length > MOST_NAMED ? " and more" : ""}.
  </p>
  <Button type="submit" variant="primary" aria-disabled={attempt.isBusy}>Apply</Button>
</form>

<style>
  form {
    display: grid;
    gap: var(--space-2);
  }

  textarea {
    width: 100%;
    font-family: ui-monospace, monospace;
  }

  p {
    color: var(--color-muted);
    font-size: var(--text-small);
    overflow-wrap: anywhere;
  }

  [role="alert"] {
    color: var(--color-danger);
  }
</style>
