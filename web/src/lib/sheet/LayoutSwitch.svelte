<script lang="ts">
  import Columns2 from "@lucide/svelte/icons/columns-2";
  import MapIcon from "@lucide/svelte/icons/map";
  import Table2 from "@lucide/svelte/icons/table-2";
  import Button from "../ui/Button.svelte";
  import type { Layout } from "./sheet-state.ts";

  interface Props {
    offered: Layout[];
    layout: Layout;
    onchange: (layout: Layout) => void;
  }

  const looks = {
    table: { name: "Table", icon: Table2 },
    both: { name: "Both", icon: Columns2 },
    map: { name: "Map", icon: MapIcon },
  };

  let { offered, layout, onchange }: Props = $props();
</script>

<div role="group" aria-label="Show">
  {#each offered as option (option)}
    <Button
      variant={option === layout ? "plain" : "quiet"}
      icon={looks[option].icon}
      label={looks[option].name}
      aria-pressed={option === layout}
      onclick={() => onchange(option)}
    >
      <span>{looks[option].name}</span>
    </Button>
  {/each}
</div>

<style>
  div {
    display: flex;
    border-radius: var(--radius);
    background: var(--color-hover);

    :global([aria-pressed="true"]) {
      border-color: var(--color-accent);
      color: var(--color-accent);
    }
  }

  @container toolbar (width < 56rem) {
    span {
      display: none;
    }

    div :global(.button) {
      padding-inline: var(--space-2);
    }
  }
</style>
