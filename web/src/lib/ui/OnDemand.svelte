<!-- @component Fetches a component's code when it is first wanted, and says so if that fails. -->
<script lang="ts" generics="Loaded">
  import { onMount, type Snippet } from "svelte";
  import { explain } from "#client/problems.ts";
  import { toasts } from "../shell/toasts.svelte.ts";
  import LoadingBar from "./LoadingBar.svelte";

  interface Props {
    load: () => Promise<{ default: Loaded }>;
    onfail?: () => void;
    children: Snippet<[Loaded]>;
  }

  let { load, onfail, children }: Props = $props();
  let module = $state.raw<{ default: Loaded }>();
  let hasFailed = $state(false);

  onMount(async () => {
    try {
      module = await load();
    } catch (error) {
      hasFailed = true;
      toasts.show({ text: explain(error), isError: true });
      onfail?.();
    }
  });
</script>

{#if module}
  {@render children(module.default)}
{:else if !hasFailed}
  <LoadingBar label="Loading" />
{/if}
