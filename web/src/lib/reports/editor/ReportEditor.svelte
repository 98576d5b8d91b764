<!-- @component The editor's panels, on either side of the preview. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import Lazy from "../../ui/Lazy.svelte";
  import BlocksTab from "./BlocksTab.svelte";
  import DocumentTab from "./DocumentTab.svelte";
  import { provideEditor, tabNames, type Editor } from "./editor.svelte.ts";
  import Inspector from "./Inspector.svelte";
  import PageTab from "./PageTab.svelte";
  import ParametersTab from "./ParametersTab.svelte";
  import { lookOf } from "./row-look.ts";

  let { editor, children }: { editor: Editor; children: Snippet } = $props();
  const id = $props.id();
  const tabs = $state<HTMLElement[]>([]);

  // svelte-ignore state_referenced_locally
  provideEditor(editor);
  const { chosen } = $derived(editor);
  const chosenName = $derived(lookOf(chosen, editor.workbook).name);

  function moveTab(event: KeyboardEvent) {
    const now = tabNames.indexOf(editor.tab);
    const target = { ArrowLeft: now - 1, ArrowRight: now + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    editor.tab = tabNames.at(target % tabNames.length)!;
    tabs[tabNames.indexOf(editor.tab)]?.focus();
  }

  /** A text field keeps the browser's own undo. */
  function undoByKey(event: KeyboardEvent) {
    const isTyping = (event.target as Element).matches(
      "textarea, input:not([type=checkbox]), dialog *",
    );
    const key = event.key.toLowerCase();
    if (isTyping || !(event.ctrlKey || event.metaKey) || !["y", "z"].includes(key)) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) editor.draft.redo();
    else editor.draft.undo();
  }
</script>

<svelte:window onkeydown={undoByKey} />

<div class={["editor", editor.tab.toLowerCase()]}>
  <section class="panel" aria-label="Report editor">
    <div role="tablist" aria-label="Parts of the report">
      {#each tabNames as tab, index (tab)}
        <button
          bind:this={tabs[index]}
          type="button"
          role="tab"
          id="{id}-{tab}"
          aria-selected={tab === editor.tab}
          aria-controls={id}
          tabindex={tab === editor.tab ? 0 : -1}
          onclick={() => (editor.tab = tab)}
          onkeydown={moveTab}
        >
          {tab}
        </button>
      {/each}
    </div>
    {#key editor.tab}
      <div {id} role="tabpanel" aria-labelledby="{id}-{editor.tab}">
        {#if editor.tab === "Blocks"}
          <BlocksTab />
        {:else if editor.tab === "Page"}
          <PageTab />
        {:else if editor.tab === "Document"}
          <DocumentTab />
        {:else if editor.tab === "Parameters"}
          <ParametersTab />
        {:else}
          <Lazy load={() => import("./JsonField.svelte")}>
            {#snippet children(JsonField)}<JsonField label="Definition" path={[]} />{/snippet}
          </Lazy>
        {/if}
      </div>
    {/key}
  </section>

  {#if editor.tab === "Blocks"}
    <section class="inspector" aria-label="{chosenName} settings">
      <h3>{chosenName}</h3>
      {#key `${chosen.path.join()} ${chosenName}`}
        <div><Inspector row={chosen} /></div>
      {/key}
    </section>
  {/if}

  <div class="preview">{@render children()}</div>
</div>

<style>
  .editor {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template: "panel preview inspector" minmax(0, 1fr) / 21rem minmax(0, 1fr) auto;
    background: var(--color-surface);

    &.json {
      grid-template-columns: min(36rem, 45%) minmax(0, 1fr) auto;
    }
  }

  .panel,
  .inspector {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  .panel {
    grid-area: panel;
    border-right: var(--border);
  }

  .inspector {
    grid-area: inspector;
    width: 21rem;
    border-left: var(--border);
  }

  .preview {
    position: relative;
    grid-area: preview;
  }

  [role="tablist"],
  h3 {
    display: flex;
    flex: none;
    height: calc(var(--control-height) + var(--space-4) + 1px);
    border-bottom: var(--border);
  }

  [role="tablist"] {
    padding-inline: var(--space-1);
    overflow-x: auto;
  }

  h3 {
    align-items: center;
    padding-inline: var(--space-4);
    font-size: var(--text-body);
  }

  button {
    flex: 0 1 auto;
    padding: 2px 0.4375rem 0;
    border: none;
    border-bottom: 2px solid transparent;
    outline-offset: -2px;
    background: none;
    color: var(--color-muted);
    font: inherit;
    font-size: var(--text-dense);
    cursor: pointer;

    &[aria-selected="true"] {
      border-color: var(--color-accent);
      color: var(--color-text);
    }
  }

  [role="tabpanel"],
  .inspector > div {
    position: relative;
    flex: 1;
    padding: var(--space-4);
    overflow-y: auto;
  }

  :is(.blocks, .json) [role="tabpanel"] {
    display: flex;
    flex-direction: column;
  }

  .blocks [role="tabpanel"] {
    padding: 0;
  }

  /* The settings go under the list. */
  @media (width < 72rem) {
    .editor.blocks {
      grid-template:
        "panel preview" minmax(0, 2fr) "inspector preview" minmax(0, 3fr)
        / 21rem minmax(0, 1fr);
    }

    .inspector {
      border-top: var(--border);
      border-right: var(--border);
      border-left: none;
    }
  }

  /* Everything in one column, which scrolls with the page. */
  @media (width < 48rem) {
    .editor {
      position: static;
      display: block;
    }

    .panel,
    .inspector {
      width: auto;
      border-right: none;
    }

    .blocks .panel {
      max-height: 60dvh;
    }

    .preview {
      height: 85dvh;
      border-top: var(--border);
    }
  }
</style>
