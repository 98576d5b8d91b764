<!-- @component A small button inside a cell. It is no tab stop: the keys reach it through its cell. -->
<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";
  import type { HTMLButtonAttributes } from "svelte/elements";

  interface Props extends HTMLButtonAttributes {
    label: string;
    icon: LucideIcon;
    isOn?: boolean;
    onpress?: (button: HTMLElement) => void;
  }

  let { label, icon: Icon, isOn = false, onpress, ...attributes }: Props = $props();
</script>

<button
  type="button"
  tabindex="-1"
  aria-label={label}
  title={label}
  class={{ on: isOn }}
  onclick={(event) => onpress?.(event.currentTarget)}
  {...attributes}
>
  <Icon size={14} aria-hidden="true" />
</button>

<style>
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    width: 24px;
    height: 24px;
    padding: 0;
    border: none;
    border-radius: 4px;
    background: none;
    color: var(--color-muted);
    vertical-align: middle;
    cursor: pointer;

    &:hover {
      background: var(--color-line);
      color: var(--color-text);
    }

    &:disabled {
      opacity: 0.4;
      pointer-events: none;
    }
  }

  .on {
    color: var(--color-accent);

    :global(svg) {
      fill: currentColor;
    }
  }
</style>
