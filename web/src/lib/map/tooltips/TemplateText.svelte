<!-- @component A template, filled in from a row. One that cannot be is explained in its place. -->
<script lang="ts">
  import type { Column } from "#shared/api/sheets.ts";
  import type { Item } from "#shared/templates/values.ts";
  import { latest } from "../../ui/latest.svelte.ts";

  interface Props {
    template: string;
    item: Item;
    columns: readonly Column[];
  }

  let { template, item, columns }: Props = $props();

  const code = latest(
    () => "once",
    () => import("./render-template.ts"),
  );
  const names = $derived([...columns.map(({ id }) => id), ...Object.keys(item)]);
  const fault = $derived(code.value?.templateFault(template, names));
</script>

{#if fault}
  <p>The template has a fault. {fault}</p>
{:else if code.value}
  <div
    {@attach (node: HTMLElement) =>
      node.replaceChildren(code.value?.renderTemplate(template, item, columns) ?? "")}
  ></div>
{:else}
  <p>{code.failure ?? "…"}</p>
{/if}

<style>
  p {
    margin: 0;
    color: var(--color-muted);
  }

  div :global {
    :is(p, ul, ol, dl, dd) {
      margin: 0;
    }

    :is(ul, ol) {
      padding-left: var(--space-4);
    }

    :is(b, strong, th) {
      font-weight: 600;
    }

    :is(th, td) {
      padding: 0 var(--space-2) 0 0;
      text-align: left;
    }

    table {
      border-spacing: 0;
      font: inherit;
    }

    small {
      color: var(--color-muted);
      font-size: var(--text-small);
    }

    a {
      color: var(--color-accent);
    }

    img {
      max-width: 100%;
      max-height: 10rem;
      object-fit: contain;
    }
  }
</style>
