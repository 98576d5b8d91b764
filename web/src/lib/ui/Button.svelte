<!-- @component A button, or with `href` a link that looks like one. -->
<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";
  import type { HTMLButtonAttributes } from "svelte/elements";

  interface Props extends HTMLButtonAttributes {
    variant?: "plain" | "primary" | "quiet" | "danger";
    icon?: LucideIcon;
    /** Names a button that shows only its icon. */
    label?: string;
    href?: string;
  }

  let { variant = "plain", icon: Icon, label, href, children, ...attributes }: Props = $props();
</script>

<svelte:element
  this={href ? "a" : "button"}
  {href}
  type={href ? undefined : "button"}
  aria-label={label}
  title={label}
  {...attributes}
  class={["button", variant, !children && "square"]}
>
  {#if Icon}<Icon size={16} aria-hidden="true" />{/if}
  {@render children?.()}
</svelte:element>

<style>
  .button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 0.375rem;
    height: var(--control-height);
    padding: 0 var(--space-3);
    border: 1px solid transparent;
    border-radius: var(--radius);
    background: none;
    color: var(--color-text);
    font: inherit;
    font-size: var(--text-dense);
    font-weight: 500;
    text-decoration: none;
    white-space: nowrap;
    cursor: pointer;

    &:hover {
      background: var(--color-hover);
    }

    &:is(:disabled, [aria-disabled="true"]) {
      opacity: 0.4;
      pointer-events: none;
    }
  }

  .square {
    width: var(--control-height);
    padding: 0;
  }

  .plain {
    border-color: color-mix(in srgb, var(--color-control-line) 55%, transparent);
    background: var(--color-surface);
  }

  .primary {
    background: var(--color-accent);
    color: var(--color-on-accent);

    &:hover {
      background: var(--color-accent-hover);
    }
  }

  .danger {
    background: var(--color-danger);
    color: var(--color-surface);

    &:hover {
      background: color-mix(in srgb, var(--color-danger) 85%, var(--color-text));
    }
  }
</style>
