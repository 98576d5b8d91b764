<!-- @component A button of a grid's toolbar. A narrow toolbar shows only its icon. -->
<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";
  import type { HTMLButtonAttributes } from "svelte/elements";
  import Button from "../ui/Button.svelte";

  interface Props extends HTMLButtonAttributes {
    name: string;
    icon: LucideIcon;
  }

  let { name, icon, ...attributes }: Props = $props();
</script>

<div>
  <Button variant="quiet" {icon} label={name} {...attributes}><span>{name}</span></Button>
</div>

<style>
  div {
    display: contents;

    :global([aria-pressed="true"]) {
      background: var(--color-accent-soft);
      color: var(--color-accent);
    }
  }

  @container toolbar (width < 44rem) {
    span {
      display: none;
    }

    div :global(.button) {
      padding-inline: var(--space-2);
    }
  }
</style>
