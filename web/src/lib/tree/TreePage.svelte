<!-- @component One page of a branch's items, and after it the next page or the offer of it. -->
<script lang="ts">
  import { tick } from "svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import type { TreeHost } from "./tree-host.ts";
  import { TREE_PAGE_SIZE, type Run } from "./tree-source.ts";
  import TreeItem from "./TreeItem.svelte";
  import TreeLine from "./TreeLine.svelte";
  import TreePage from "./TreePage.svelte";

  interface Props {
    host: TreeHost;
    /** The page is one of the first run. */
    runs: Run[];
    page?: number;
    /** How many items of the branch come before. */
    before?: number;
    /** How many came since the reader last asked for more. */
    unasked?: number;
  }

  let { host, runs, page = 1, before = 0, unasked = 0 }: Props = $props();
  let wantsMore = $state(false);

  const found = latest(
    () => [host.source.key, runs[0], page],
    (signal) => host.source.page(runs[0]!, page, signal),
  );
  const { nodes, total } = $derived(found.value ?? { nodes: [], total: 0 });
  const leftInRun = $derived(Math.max(total - page * TREE_PAGE_SIZE, 0));
  const after = $derived(before + nodes.length);
  const next = $derived(leftInRun > 0 ? { runs, page: page + 1 } : { runs: runs.slice(1) });

  /** The chosen line is about to go, so the focus moves to a neighbour that stays. */
  function keepFocus(line: HTMLElement) {
    const neighbour = line.previousElementSibling ?? line.parentElement?.closest("[tabindex]");
    void tick().then(() => (neighbour as HTMLElement | null)?.focus({ preventScroll: true }));
  }

  function showMore(line: HTMLElement) {
    keepFocus(line);
    wantsMore = true;
  }

  function retry(line: HTMLElement) {
    keepFocus(line);
    found.retry();
  }
</script>

{#if found.failure}
  <TreeLine isFault text={found.failure} action="Try again" onchoose={retry} />
{:else if !found.value}
  <TreeLine text="Loading…" />
{:else}
  {#each nodes as node, index (node.row._id)}
    <TreeItem
      {host}
      {node}
      position={before + index + 1}
      setSize={runs.length === 1 ? after + leftInRun : -1}
    />
  {/each}
  {#if next.runs.length === 0}
    {#if after === 0}<TreeLine
        text="No rows to show. The sheet is empty, or none passes the filter."
      />{/if}
  {:else if wantsMore}
    <TreePage {host} {...next} before={after} />
  {:else if unasked + nodes.length < TREE_PAGE_SIZE}
    <TreePage {host} {...next} before={after} unasked={unasked + nodes.length} />
  {:else}
    <TreeLine
      action="Show more"
      text={runs.length === 1 ? `${leftInRun.toLocaleString()} left` : ""}
      onchoose={showMore}
    />
  {/if}
{/if}
