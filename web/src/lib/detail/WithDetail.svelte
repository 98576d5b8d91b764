<!--
@component A view, with room for the detail panel: beside it where there is width, else under it, and
on a phone as a sheet over it. It fills its positioned parent.
-->
<script lang="ts">
  import MousePointerClick from "@lucide/svelte/icons/mouse-pointer-click";
  import X from "@lucide/svelte/icons/x";
  import { tick, type Snippet } from "svelte";
  import Button from "../ui/Button.svelte";
  import Lazy from "../ui/Lazy.svelte";
  import Notice from "../ui/Notice.svelte";
  import type { DetailHost, Stop } from "./walk.ts";

  interface Props {
    host: DetailHost;
    isOpen: boolean;
    start: Stop | undefined;
    /** The view should take the focus back. */
    onleave: () => void;
    onclose: () => void;
    children: Snippet;
  }

  let { host, isOpen, start, onleave, onclose, children }: Props = $props();
  let detail = $state<{ focus: () => void }>();
  let wantsFocus = $state(false);

  /** Takes effect once the panel is open and its code has come. */
  export const focusDetail = (): void => void (wantsFocus = true);

  $effect(() => {
    if (!wantsFocus || !detail) return;
    const target = detail;
    wantsFocus = false;
    queueMicrotask(() => target.focus());
  });

  async function close() {
    onclose();
    // Under the sheet, the view cannot take the focus.
    await tick();
    onleave();
  }
</script>

{#snippet closeButton()}
  <Button variant="quiet" icon={X} label="Close the details" onclick={close} />
{/snippet}

<div class="frame">
  <div class={["split", isOpen && start && "has-row"]}>
    <div class="view">{@render children()}</div>
    {#if isOpen}
      <section aria-label="Details">
        {#if start}
          <Lazy load={() => import("./RowDetail.svelte")}>
            {#snippet children(RowDetail)}
              <RowDetail bind:this={detail} {host} {start} {onleave} actions={closeButton} />
            {/snippet}
          </Lazy>
        {:else}
          <Notice
            icon={MousePointerClick}
            title="No row is chosen"
            detail="Choose a row to see its fields and the rows that are linked to it."
          />
          <div class="close">{@render closeButton()}</div>
        {/if}
      </section>
    {/if}
  </div>
</div>

<style>
  .frame {
    position: absolute;
    inset: 0;
    container: master / inline-size;
  }

  .split {
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  .view,
  section {
    position: relative;
    display: flex;
    flex: 1;
    min-width: 0;
    min-height: 0;
  }

  section {
    flex: 0 0 56%;
    overflow: auto;
    border-top: 1px solid var(--color-control-line);
    background: var(--color-surface);
  }

  .close {
    position: absolute;
    top: var(--space-1);
    right: var(--space-2);
  }

  @container master (width >= 64rem) {
    .split {
      flex-direction: row;
    }

    section {
      flex-basis: min(44%, 45rem);
      border-top: none;
      border-left: 1px solid var(--color-control-line);
    }
  }

  @container master (width < 32rem) {
    .has-row .view {
      visibility: hidden;
    }

    .has-row section {
      position: absolute;
      inset: var(--space-1) 0 0;
      border: var(--border);
      border-radius: var(--radius-large) var(--radius-large) 0 0;
      box-shadow: var(--shadow);
    }
  }
</style>
