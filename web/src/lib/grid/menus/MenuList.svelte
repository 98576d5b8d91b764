<!-- @component Commands in sections, with the keys of the ARIA menu pattern. -->
<script lang="ts">
  import Check from "@lucide/svelte/icons/check";
  import type { MenuItem, MenuSections } from "./menu.ts";

  interface Props {
    label: string;
    sections: MenuSections;
    onchoose: (item: MenuItem) => void;
    onclose: () => void;
  }

  let { label, sections, onchoose, onclose }: Props = $props();

  const groups = $derived(
    sections
      .map((items) => items.filter((item) => typeof item === "object"))
      .filter((items) => items.length > 0),
  );

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }) {
    const buttons = [...event.currentTarget.querySelectorAll("button")];
    const at = buttons.indexOf(event.target as HTMLButtonElement);
    const after = [...buttons.slice(at + 1), ...buttons.slice(0, at + 1)];
    const typed = (button: HTMLElement) => button.innerText.toLowerCase().startsWith(event.key);
    const targets: Record<string, HTMLElement | undefined> = {
      ArrowDown: after[0],
      ArrowUp: after.at(-2),
      Home: buttons[0],
      End: buttons.at(-1),
    };
    const target = targets[event.key] ?? (event.key.length === 1 ? after.find(typed) : undefined);
    if (event.key === "Tab") onclose();
    else if (target) target.focus();
    else return;
    event.preventDefault();
  }
</script>

<div role="menu" aria-label={label} tabindex="-1" {onkeydown}>
  {#each groups as items, place (place)}
    <div role="group">
      {#each items as item, index (item.label)}
        {const Icon = $derived(item.checked ? Check : item.icon)}
        <button
          type="button"
          role={item.checked === undefined ? "menuitem" : "menuitemradio"}
          aria-checked={item.checked}
          tabindex={place + index === 0 ? 0 : -1}
          class={{ destructive: item.destructive }}
          onclick={() => onchoose(item)}
        >
          <span class="icon">
            {#if Icon}<Icon size={15} aria-hidden="true" />{/if}
          </span>
          {item.label}
          {#if item.keys}<kbd aria-hidden="true">{item.keys}</kbd>{/if}
        </button>
      {/each}
    </div>
  {/each}
</div>

<style>
  [role="menu"] {
    min-width: 13.5rem;
    outline: none;
  }

  [role="group"] {
    padding: var(--space-1);

    & + & {
      border-top: var(--border);
    }
  }

  button {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    width: 100%;
    height: var(--control-height);
    padding: 0 var(--space-2);
    border: none;
    border-radius: var(--radius);
    outline-offset: -2px;
    background: none;
    color: inherit;
    font: inherit;
    white-space: nowrap;
    cursor: pointer;

    &:hover,
    &:focus-visible {
      background: var(--color-hover);
    }
  }

  .icon {
    display: flex;
    width: 15px;
    color: var(--color-muted);
  }

  .destructive,
  .destructive .icon {
    color: var(--color-danger);
  }

  kbd {
    margin-left: auto;
    padding-left: var(--space-4);
    color: var(--color-muted);
    font: inherit;
    font-size: var(--text-small);

    @media (pointer: coarse) {
      display: none;
    }
  }
</style>
