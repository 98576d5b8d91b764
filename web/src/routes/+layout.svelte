<script lang="ts">
  import "../styles/tokens.css";
  import "../styles/base.css";
  import { onMount } from "svelte";
  import { navigating } from "$app/state";
  import { account } from "$lib/shell/account.svelte.ts";
  import { site } from "$lib/shell/site.svelte.ts";
  import ToastList from "$lib/shell/ToastList.svelte";
  import TopBar from "$lib/shell/TopBar.svelte";
  import { uploads } from "$lib/shell/uploads.ts";
  import LoadingBar from "$lib/ui/LoadingBar.svelte";
  import OnDemand from "$lib/ui/OnDemand.svelte";
  import type { LayoutProps } from "./$types";

  let { children }: LayoutProps = $props();

  // After the page's own data, which it must not hold up.
  onMount(() => site.load());
</script>

<svelte:window
  onstorage={() => account.followStorage()}
  onbeforeunload={(event: BeforeUnloadEvent) => {
    if (uploads.isSending) event.preventDefault();
  }}
/>

<div class="shell">
  <TopBar />
  <main>
    {#if navigating.to}<LoadingBar label="Loading the page" />{/if}
    {@render children()}
  </main>
</div>
{#if account.prompt}
  <OnDemand
    load={() => import("$lib/access/SignInDialog.svelte")}
    onfail={() => account.closePrompt()}
  >
    {#snippet children(SignInDialog)}<SignInDialog />{/snippet}
  </OnDemand>
{/if}
<ToastList />

<style>
  .shell,
  main {
    display: flex;
    flex-direction: column;
  }

  .shell {
    min-height: 100dvh;
  }

  main {
    flex: 1;
  }
</style>
