<!-- @component The grid's own tools, the editors', what is selected, and the pager. -->
<script lang="ts">
  import Columns3 from "@lucide/svelte/icons/columns-3";
  import Settings2 from "@lucide/svelte/icons/settings-2";
  import Button from "../../ui/Button.svelte";
  import Lazy from "../../ui/Lazy.svelte";
  import { formatCount } from "../../values/format-quantity.ts";
  import { useGrid } from "../grid-context.ts";
  import { attempt, drawContent } from "../table/draw-content.ts";
  import Pager from "./Pager.svelte";
  import SelectionFigures from "./SelectionFigures.svelte";

  const grid = useGrid();
  const { props, query, columns, selection, lines } = grid;

  const hiddenCount = $derived(columns.ordered.length - columns.content.length);
  /** The editors wait for the first rows, which then never wait for them. */
  const hasEditors = $derived(props.canEdit && lines.shown !== undefined);

  const ownPager = $derived.by(() => {
    const { pager } = props;
    if (!pager || !lines.shown) return undefined;
    const goToPage = (page: number) => query.goToPage(page);
    const setPageSize = (size: number) => query.setPageSize(size);
    return attempt(() => pager({ ...query.paging, goToPage, setPageSize }));
  });

  const opener = (kind: "columns" | "options") => (event: { currentTarget: HTMLElement }) =>
    (grid.menu = { kind, anchor: event.currentTarget });
</script>

<div class="bar">
  <div class="tools">
    <Button
      variant="quiet"
      icon={Settings2}
      label="Table options"
      aria-haspopup="menu"
      onclick={opener("options")}
    />
    {#if hiddenCount > 0}
      <Button variant="quiet" icon={Columns3} aria-haspopup="dialog" onclick={opener("columns")}>
        {formatCount(hiddenCount)} hidden
      </Button>
    {:else}
      <Button
        variant="quiet"
        icon={Columns3}
        label="Choose columns"
        aria-haspopup="dialog"
        onclick={opener("columns")}
      />
    {/if}
    {#if hasEditors}
      <Lazy load={() => import("../EditingLayer.svelte")}>
        {#snippet children(EditingLayer)}<EditingLayer />{/snippet}
      </Lazy>
    {/if}
  </div>

  <p class="selected">
    {#if selection.isResolving}
      Selecting…
    {:else if selection.ids.length > 1}
      <span>{formatCount(selection.ids.length)} selected</span>
    {/if}
    {#if selection.hasCellRange && !selection.isResolving}<SelectionFigures />{/if}
  </p>

  {#if props.pager}
    <div {@attach drawContent(ownPager)}></div>
  {:else if props.pager === undefined && lines.count > 0 && lines.shown}
    <Pager />
  {/if}

  <p
    class={["message", { shown: grid.message }]}
    aria-live="polite"
    style:margin-bottom="{grid.viewport.footHeight}px"
  >
    {grid.message}
  </p>
</div>

<style>
  .bar {
    position: relative;
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 var(--space-2);
    padding: var(--space-1) var(--space-2);
    border-top: var(--border);
    background: var(--color-page);
    color: var(--color-muted);
    font-size: var(--text-dense);
  }

  .tools {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
  }

  p {
    margin: 0;
  }

  .selected {
    /* It takes only the room that is left, so that selecting never moves the rows. */
    flex: 1 1 0;
    overflow: hidden;
    color: var(--color-accent);
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  /* Over the rows, so that it moves nothing when it comes and goes. */
  .message {
    position: absolute;
    bottom: calc(100% + var(--space-3));
    left: 50%;
    width: max-content;
    max-width: 90%;
    translate: -50%;
    pointer-events: none;

    &.shown {
      padding: var(--space-1) var(--space-3);
      border-radius: var(--radius);
      background: var(--color-text);
      color: var(--color-surface);
      box-shadow: var(--shadow);
    }
  }
</style>
