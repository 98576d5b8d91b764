<!-- @component A dropdown that is searched by typing, for choices and for linked rows. -->
<script lang="ts">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import { untrack } from "svelte";
  import { latest } from "../../ui/latest.svelte.ts";
  import type { FieldProps } from "./field-props.ts";
  import { floatBelow } from "./float-below.ts";
  import type { Option, OptionSource } from "./options.ts";

  let { draft, control, source, isInCell, onpick }: FieldProps & { source: OptionSource } =
    $props();
  const listId = $props.id();
  let input = $state<HTMLInputElement>();
  let isOpen = $state(untrack(() => isInCell ?? false));
  let lastPicked = $state.raw<Option>();

  const found = latest(
    () => (isOpen ? (draft.typed ?? "") : undefined),
    (signal) => source.search(draft.typed ?? "", signal),
  );
  const looked = latest(
    () => (draft.cell === lastPicked?.cell ? undefined : (draft.cell ?? undefined)),
    (signal) => source.find(draft.cell, signal),
  );
  const present = $derived(
    [lastPicked, looked.value].find((option) => option?.cell === draft.cell),
  );
  const mayEmpty = $derived(!draft.column.required && !draft.typed && draft.cell !== null);
  const options = $derived<Option[]>([
    ...(mayEmpty && found.value ? [{ cell: null, label: "Leave empty" }] : []),
    ...(found.value?.options ?? []),
  ]);
  let marked = $derived(
    draft.typed ? 0 : options.findIndex(({ cell }) => cell !== null && cell === draft.cell),
  );

  function pick(option: Option) {
    lastPicked = option.cell === null ? undefined : option;
    draft.pick(option.cell);
    isOpen = false;
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      if (isOpen) marked = Math.max(0, Math.min(marked + step, options.length - 1));
      isOpen = true;
    } else if (isOpen && (event.key === "Enter" || event.key === "Tab")) {
      // While the list lags behind the typing, the draft looks the text up by itself.
      const option = found.isLoading || draft.typed === "" ? undefined : options[marked];
      if (option) pick(option);
      if (event.key === "Enter") event.preventDefault();
      isOpen = false;
    } else if (isOpen && event.key === "Escape" && !isInCell) {
      event.preventDefault();
      isOpen = false;
    }
  }

  function search(text: string) {
    draft.type(text);
    isOpen = true;
  }
</script>

<input
  bind:this={input}
  {...control}
  role="combobox"
  autocomplete="off"
  aria-autocomplete="list"
  aria-expanded={isOpen}
  aria-controls={listId}
  aria-activedescendant={isOpen && options[marked] ? `${listId}-${marked}` : undefined}
  bind:value={() => draft.typed ?? present?.label ?? draft.text, search}
  onclick={() => (isOpen = true)}
  onblur={() => (isOpen = false)}
  {onkeydown}
  {@attach (element: HTMLInputElement) => {
    // Typing searches afresh, and does not add to the label on show.
    const isFocused = (element.getRootNode() as Document).activeElement === element;
    if ((present || isOpen) && draft.typed === undefined && isFocused) element.select();
  }}
/>
<span class="adornment" aria-hidden="true"><ChevronDown size={14} /></span>
{#if isOpen}
  <!-- svelte-ignore a11y_no_static_element_interactions -->
  <div
    class="list"
    popover="manual"
    onmousedown={(event) => event.preventDefault()}
    {@attach floatBelow}
  >
    <div
      id={listId}
      role="listbox"
      tabindex="-1"
      aria-label={draft.column.name}
      hidden={options.length === 0}
    >
      {#each options as option, index (index)}
        <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
        <div
          id="{listId}-{index}"
          role="option"
          class={{ empty: option.cell === null }}
          aria-selected={index === marked}
          onclick={() => {
            pick(option);
            input?.focus();
            onpick?.();
          }}
          {@attach (element: HTMLElement) => {
            if (index === marked) element.scrollIntoView({ block: "nearest" });
          }}
        >
          <span>{option.label}</span>
          {#if option.note}<small>{option.note}</small>{/if}
        </div>
      {/each}
    </div>
    <p role="status">
      {#if found.failure}
        {found.failure}
      {:else if !found.value}
        Searching…
      {:else if found.value.options.length === 0}
        Nothing matches. Try fewer letters.
      {:else if found.value.hasMore}
        Type to find others.
      {/if}
    </p>
  </div>
{/if}

<style>
  input {
    padding-right: 1.75rem;
    text-overflow: ellipsis;
  }

  .adornment {
    pointer-events: none;
  }

  .list {
    width: max-content;
    max-width: min(26rem, 100vw - 1rem);
    padding: var(--space-1);
    border: var(--border);
    border-radius: var(--radius);
    background: var(--color-raised);
    color: var(--color-text);
    box-shadow: var(--shadow);
    font-size: var(--text-dense);
    text-align: start;
  }

  [role="listbox"] {
    max-height: min(15rem, 35dvh);
    overflow-y: auto;
  }

  [role="option"] {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-4);
    min-height: var(--row-height);
    padding: 0 var(--space-2);
    border-radius: 4px;
    white-space: nowrap;
    cursor: pointer;

    &:hover {
      background: var(--color-hover);
    }

    &[aria-selected="true"] {
      background: var(--color-accent-soft);
      box-shadow: inset 2px 0 var(--color-accent);
    }

    span {
      overflow: hidden;
      text-overflow: ellipsis;
    }
  }

  small,
  p,
  .empty {
    color: var(--color-muted);
  }

  p {
    margin: 0;
    padding: 0 var(--space-2);
    line-height: var(--row-height);
    white-space: normal;
  }
</style>
