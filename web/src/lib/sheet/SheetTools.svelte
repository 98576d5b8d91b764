<!-- @component The page's tools: the main ones as buttons where there is room, and the rest in a menu. -->
<script lang="ts">
  import EllipsisVertical from "@lucide/svelte/icons/ellipsis-vertical";
  import { flushSync } from "svelte";
  import { MediaQuery } from "svelte/reactivity";
  import ToolButton from "../explorer/ToolButton.svelte";
  import Button from "../ui/Button.svelte";
  import Popover from "../ui/Popover.svelte";
  import type { Tool } from "./tool.ts";

  let { tools }: { tools: Tool[] } = $props();
  let anchor = $state<HTMLElement>();

  const wideScreen = new MediaQuery("min-width: 60rem");
  const shown = $derived(tools.filter(({ isMain }) => isMain && wideScreen.current));
  const listed = $derived(tools.filter((tool) => !shown.includes(tool)));

  function choose(tool: Tool) {
    // The focus returns to the menu's button first, so that a dialog gives it back there.
    flushSync(() => (anchor = undefined));
    tool.run();
  }
</script>

{#each shown as { name, icon, run } (name)}
  <ToolButton {name} {icon} onclick={run} />
{/each}
<Button
  variant="quiet"
  icon={EllipsisVertical}
  label="More tools"
  aria-haspopup="dialog"
  aria-expanded={anchor !== undefined}
  onclick={({ currentTarget }: MouseEvent) => (anchor = currentTarget as HTMLElement)}
/>
{#if anchor}
  <Popover {anchor} label="Tools" onclose={() => (anchor = undefined)}>
    <div>
      {#each listed as tool (tool.name)}
        <Button variant="quiet" icon={tool.icon} onclick={() => choose(tool)}>{tool.name}</Button>
      {/each}
    </div>
  </Popover>
{/if}

<style>
  div {
    display: grid;
    min-width: 13rem;
    padding: var(--space-1);

    :global(.button) {
      justify-content: start;
      gap: var(--space-2);
      outline-offset: -2px;
      font-weight: normal;
    }
  }
</style>
