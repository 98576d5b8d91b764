<!-- @component A button that opens a list of commands. -->
<script lang="ts" module>
  import type { LucideIcon } from "@lucide/svelte";

  export interface Command {
    label: string;
    icon: LucideIcon;
    destructive?: boolean;
    run: () => void;
  }
</script>

<script lang="ts">
  import Ellipsis from "@lucide/svelte/icons/ellipsis";
  import { DropdownMenu } from "bits-ui";
  import Button from "./Button.svelte";

  interface Props {
    label: string;
    commands: Command[];
    icon?: LucideIcon;
    variant?: "plain" | "quiet";
    /** Shows the label beside the icon. */
    labelled?: boolean;
  }

  let { label, commands, icon = Ellipsis, variant, labelled = false }: Props = $props();
  let trigger = $state<HTMLElement | null>(null);

  function choose(command: Command) {
    // A dialog that the command opens gives the focus back to whatever held it.
    trigger?.focus();
    command.run();
  }
</script>

<DropdownMenu.Root>
  <DropdownMenu.Trigger bind:ref={trigger}>
    {#snippet child({ props })}
      {#if labelled}
        <Button {...props} {icon} {variant}>{label}</Button>
      {:else}
        <Button {...props} {icon} {variant} {label} />
      {/if}
    {/snippet}
  </DropdownMenu.Trigger>
  <DropdownMenu.Content
    class="command-menu"
    align="end"
    sideOffset={4}
    trapFocus={false}
    preventScroll={false}
  >
    {#each commands as command (command.label)}
      <DropdownMenu.Item
        class={[command.destructive && "destructive"]}
        onSelect={() => choose(command)}
      >
        <command.icon size={16} aria-hidden="true" />
        {command.label}
      </DropdownMenu.Item>
    {/each}
  </DropdownMenu.Content>
</DropdownMenu.Root>

<style>
  :global {
    .command-menu {
      z-index: 20;
      min-width: 13rem;
      padding: var(--space-1);
      border: var(--border);
      border-radius: var(--radius);
      outline: none;
      background: var(--color-raised);
      box-shadow: var(--shadow);
      font-size: var(--text-dense);

      [role="menuitem"] {
        display: flex;
        align-items: center;
        gap: var(--space-2);
        height: var(--control-height);
        padding: 0 var(--space-2);
        border-radius: 4px;
        outline-offset: -2px;
        cursor: pointer;
      }

      [data-highlighted] {
        background: var(--color-hover);
      }

      .destructive {
        color: var(--color-danger);
      }
    }
  }
</style>
