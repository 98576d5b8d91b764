<!-- @component Radio buttons as tiles, each with a picture over its name. -->
<script lang="ts" generics="Value extends string">
  import type { LucideIcon } from "@lucide/svelte";

  interface Props {
    label: string;
    options: readonly { value: Value; name: string; icon: LucideIcon }[];
    value: Value;
    /** Four to a row, for a side panel. */
    compact?: boolean;
    onchange: (value: Value) => void;
  }

  let { label, options, value, compact = false, onchange }: Props = $props();
  const group = $props.id();
</script>

<div role="radiogroup" class={{ compact }} aria-label={label}>
  {#each options as option (option.value)}
    {const Icon = $derived(option.icon)}
    <label>
      <input
        type="radio"
        name={group}
        checked={option.value === value}
        onchange={() => onchange(option.value)}
      />
      <Icon size={compact ? 18 : 20} aria-hidden="true" />
      {option.name}
    </label>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(5rem, 1fr));
    gap: var(--space-2);
  }

  label {
    position: relative;
    display: grid;
    justify-items: center;
    gap: var(--space-1);
    padding: var(--space-3) 0 var(--space-2);
    border: var(--border);
    border-radius: var(--radius);
    font-size: var(--text-dense);

    &:hover {
      background: var(--color-hover);
    }

    &:has(:checked) {
      border-color: var(--color-accent);
      background: var(--color-accent-soft);
      color: var(--color-accent);
    }

    &:has(:focus-visible) {
      outline: var(--focus-ring);
    }
  }

  .compact {
    grid-template-columns: repeat(4, 1fr);
    gap: var(--space-1);

    label {
      gap: 2px;
      padding: var(--space-2) 0 var(--space-1);
      font-size: var(--text-small);
    }
  }

  input {
    position: absolute;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
</style>
