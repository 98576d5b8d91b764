<!-- @component A field for a formula, with completion, its references in colour and its fault marked. -->
<script lang="ts">
  import type { HTMLInputAttributes } from "svelte/elements";
  import { floatBelow } from "../editing/fields/float-below.ts";
  import type { FormulaDraft } from "./formula-draft.svelte.ts";
  import { piecesOf } from "./marks.ts";
  import { areaOf, nextAnchoring, tokensOf } from "./spelling.ts";
  import { Suggesting } from "./suggesting.svelte.ts";
  import Suggestions from "./Suggestions.svelte";
  import type { WorkbookVocabulary } from "./vocabulary.svelte.ts";

  interface Props extends HTMLInputAttributes {
    draft: FormulaDraft;
    vocabulary: WorkbookVocabulary;
    /** Where a fault has no room under the field, it floats there while the field has the focus. */
    floatsFault?: boolean;
    /** Called for the keys that the field leaves alone. */
    onkey?: (event: KeyboardEvent) => void;
  }

  /** An input drops line breaks, and no other element may be a combobox. */
  const LINE_BREAK = "␤";

  let { draft, vocabulary, floatsFault = false, onkey, ...attributes }: Props = $props();
  const id = $props.id();
  let input = $state<HTMLInputElement>();
  let hasFocus = $state(false);
  let scrolled = $state(0);

  const suggesting = new Suggesting(
    () => draft,
    () => vocabulary,
  );
  const isHelping = $derived(hasFocus && !attributes.readonly);
  const isOpen = $derived(isHelping && suggesting.offers.length > 0);
  const showsFault = $derived(draft.fault !== undefined && (hasFocus || !floatsFault));
  const showsCall = $derived(isHelping && suggesting.call !== undefined && !draft.fault);
  const oneLine = (text: string) => text.replace(/[\r\n]/g, LINE_BREAK);

  export function focus(): void {
    input?.focus({ preventScroll: floatsFault });
    input?.setSelectionRange(draft.caret, draft.caret);
  }

  function noteCaret() {
    // The event of a selection may come after the field has gone.
    if (!input) return;
    if (hasFocus) draft.caret = input.selectionEnd ?? 0;
    scrolled = input.scrollLeft;
  }

  function cycleAnchoring() {
    const { text, caret, notation, isFormula } = draft;
    if (!isFormula || notation.mode === "R1C1") return;
    const token = tokensOf(text, notation).find(
      (each) => areaOf(each) && each.start <= caret && caret <= each.end,
    );
    if (token) draft.replace(token.start, token.end, nextAnchoring(areaOf(token)!));
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.isComposing) return;
    noteCaret();
    if (attributes.readonly) return onkey?.(event);
    if (event.key === "F4" && !event.altKey) cycleAnchoring();
    else if (event.key === "Enter" && event.altKey) draft.replace(draft.caret, draft.caret, "\n");
    else if (!suggesting.takeKey(event)) {
      if (/^(?:Arrow|Home|End)/.test(event.key)) suggesting.show(false);
      return onkey?.(event);
    }
    event.preventDefault();
    event.stopPropagation();
  }

  $effect(() => {
    const { text, caret } = draft;
    if (!input) return;
    if (input.value !== oneLine(text)) input.value = oneLine(text);
    // Taking the focus must not move the caret from where the user has put it.
    if (!input.matches(":focus")) return;
    if (input.selectionEnd !== caret) input.setSelectionRange(caret, caret);
    if (caret === text.length) input.scrollLeft = input.scrollWidth;
  });
</script>

<div class="formula">
  <div class="marks" aria-hidden="true">
    <div style:translate="{-scrolled}px">
      {#each piecesOf(draft) as { text, color, isAtFault }, index (index)}
        <span class={{ color, fault: isAtFault }} style:--color={color}>{oneLine(text)}</span>
      {/each}
    </div>
  </div>
  <input
    bind:this={input}
    role="combobox"
    aria-autocomplete="list"
    aria-expanded={isOpen}
    aria-controls={isOpen ? `${id}-list` : undefined}
    aria-activedescendant={isOpen && suggesting.chosen !== undefined
      ? `${id}-${suggesting.chosen}`
      : undefined}
    aria-invalid={draft.fault !== undefined}
    aria-describedby={showsFault ? `${id}-fault` : showsCall ? `${id}-call` : undefined}
    autocomplete="off"
    autocapitalize="off"
    spellcheck="false"
    {...attributes}
    oninput={({ currentTarget: { value, selectionEnd } }) => {
      draft.write(value.replaceAll(LINE_BREAK, "\n"), selectionEnd ?? undefined);
      suggesting.show(true);
    }}
    {onkeydown}
    onselectionchange={noteCaret}
    onscroll={() => (scrolled = input?.scrollLeft ?? 0)}
    {@attach (element: HTMLInputElement) => {
      // The browser blurs a field while it is being removed, when no state may change.
      const follow = () => queueMicrotask(() => (hasFocus = element.matches(":focus")));
      for (const type of ["focus", "blur"]) element.addEventListener(type, follow);
    }}
  />
  {#if isOpen || showsCall || (showsFault && floatsFault)}
    <div class="anchor">
      <div class="popup" popover="manual" {@attach floatBelow}>
        {#if draft.fault && floatsFault}
          {@render fault(draft.fault.text)}
        {:else}
          <Suggestions {id} {suggesting} />
        {/if}
      </div>
    </div>
  {/if}
</div>
{#if draft.fault && !floatsFault}{@render fault(draft.fault.text)}{/if}

{#snippet fault(text: string)}<p id="{id}-fault" role="alert">{text}</p>{/snippet}

<style>
  .formula {
    position: relative;
    display: grid;
    min-width: 0;
    border-radius: var(--radius);
    background: var(--color-surface);
    font-variant-ligatures: none;

    @media (pointer: coarse) {
      font-size: 1rem;
    }
  }

  input {
    position: relative;
    width: 100%;
    background: none;

    &[aria-invalid="true"] {
      border-color: var(--color-danger);
      outline-color: var(--color-danger);
    }
  }

  /* The same text again, unseen, to carry the marks behind the field's own. */
  .marks {
    position: absolute;
    inset: 0 calc(var(--space-2) + 1px);
    display: flex;
    align-items: center;
    overflow: hidden;
    color: transparent;
    white-space: pre;
  }

  .color {
    background: color-mix(in srgb, var(--color) 16%, transparent);
    box-shadow: 0 1px var(--color);
  }

  .fault {
    background: color-mix(in srgb, var(--color-danger) 25%, transparent);
    box-shadow: 0 2px var(--color-danger);
  }

  .anchor {
    position: absolute;
    inset: 0 auto 0 0;
  }

  .popup {
    max-width: min(24rem, 100vw - 1rem);
    padding: 0;
    border: var(--border);
    border-radius: var(--radius);
    background: var(--color-raised);
    color: var(--color-text);
    box-shadow: var(--shadow);
    font-size: var(--text-dense);
    font-weight: normal;
    text-align: start;
    white-space: normal;
    /* The cells under a hint can still be pointed at. */
    pointer-events: none;

    [role="alert"] {
      padding: var(--space-1) var(--space-2);
    }
  }

  [role="alert"] {
    color: var(--color-danger);
    font-size: var(--text-dense);
  }
</style>
