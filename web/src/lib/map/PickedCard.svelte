<!-- @component The picked row at a glance: what it is called, and its first few values. -->
<script lang="ts">
  import ChevronLeft from "@lucide/svelte/icons/chevron-left";
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import X from "@lucide/svelte/icons/x";
  import type { Snippet } from "svelte";
  import type { Item } from "#shared/templates/values.ts";
  import { namingColumn } from "../detail/row-title.ts";
  import Button from "../ui/Button.svelte";
  import type { Picking } from "./picking.svelte.ts";
  import { itemTitle } from "./item-text.ts";
  import type { ShownLayer } from "./shown-layers.ts";
  import RowValues from "./tooltips/RowValues.svelte";
  import TemplateText from "./tooltips/TemplateText.svelte";

  interface Props {
    layer: ShownLayer;
    item: Item;
    picking: Picking;
    children: Snippet;
  }

  const MOST_VALUES = 4;

  let { layer, item, picking, children }: Props = $props();

  const id = $derived(item._id as number);
  const listed = $derived.by(() => {
    const placing = Object.values(layer.sheet.geometry ?? {});
    const naming = namingColumn(layer.sheet);
    const isWorthListing = ({ id }: { id: string }) =>
      (item[id] ?? null) !== null && id !== naming?.id && !placing.includes(id);
    return layer.sheet.columns.filter(isWorthListing).slice(0, MOST_VALUES);
  });
  const pile = $derived(
    picking.pile?.ids.includes(id) && picking.pile.total > 1 ? picking.pile : undefined,
  );

  function step(by: number) {
    const ids = pile?.ids ?? [id];
    void picking.pickRow(layer, ids.at((ids.indexOf(id) + by) % ids.length)!);
  }
</script>

<section class="floating" aria-label="Selected row">
  <header>
    <h2>{itemTitle(layer.sheet, item)}</h2>
    <Button variant="quiet" icon={X} label="Clear the selection" onclick={() => picking.clear()} />
  </header>
  <div class="values">
    {#if layer.look.tooltip}
      <TemplateText template={layer.look.tooltip} {item} columns={layer.sheet.columns} />
    {:else}
      <RowValues columns={listed} {item} />
    {/if}
  </div>
  {#if pile}
    <footer>
      <Button icon={ChevronLeft} label="Previous row here" onclick={() => step(-1)} />
      <Button icon={ChevronRight} label="Next row here" onclick={() => step(1)} />
      <span>{pile.ids.indexOf(id) + 1} of {pile.total.toLocaleString()} rows here</span>
    </footer>
  {/if}
  <footer>{@render children()}</footer>
</section>

<style>
  section {
    width: 18rem;
    padding: var(--space-1) var(--space-1) var(--space-2) var(--space-3);
  }

  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }

  h2 {
    margin: 0;
    overflow: hidden;
    font-size: inherit;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .values {
    padding-right: var(--space-2);
    overflow-wrap: anywhere;
  }

  footer {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0 var(--space-2);
    color: var(--color-muted);

    > :global(*) {
      align-self: center;
      margin-top: var(--space-2);
    }
  }
</style>
