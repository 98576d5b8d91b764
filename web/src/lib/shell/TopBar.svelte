<script lang="ts">
  import Moon from "@lucide/svelte/icons/moon";
  import Settings from "@lucide/svelte/icons/settings";
  import Sun from "@lucide/svelte/icons/sun";
  import Button from "../ui/Button.svelte";
  import { account } from "./account.svelte.ts";
  import { homePath, settingsPath } from "./paths.ts";
  import { reloadData } from "./reload-data.ts";
  import { site } from "./site.svelte.ts";
  import { theme } from "./theme.svelte.ts";

  const icon = document.querySelector<HTMLLinkElement>('link[rel="icon"]')!;
  icon.removeAttribute("type");
  $effect(() => {
    icon.href = site.logoAddress;
  });

  async function toggleSignIn() {
    if (account.caller) {
      account.signOut();
      await reloadData();
    } else {
      account.prompt = "asked";
    }
  }
</script>

<header>
  <nav aria-label="Site">
    <a href={homePath} class={{ unknown: !site.isKnown }}>
      <img src={site.logoAddress} alt="" height="22" />
      <span>{site.name}</span>
    </a>
  </nav>
  {#if account.caller && account.caller.kind !== "admin"}
    <p><span class="visually-hidden">Signed in as</span> {account.caller.name}</p>
  {/if}
  {#if account.caller?.mayAdminister}
    <Button variant="quiet" icon={Settings} label="Site settings" href={settingsPath} />
  {/if}
  <Button
    variant="quiet"
    icon={theme.scheme === "dark" ? Sun : Moon}
    label="Switch to the {theme.other} theme"
    onclick={() => theme.toggle()}
  />
  <Button variant={account.caller ? "quiet" : "plain"} onclick={toggleSignIn}>
    {account.caller ? "Sign out" : "Sign in"}
  </Button>
</header>

<style>
  header {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    padding: 0.375rem var(--space-4);
    border-bottom: var(--border);
    background: var(--color-surface);
  }

  nav {
    min-width: 0;
    margin-right: auto;
  }

  img {
    flex: none;
    min-width: 22px;
    max-width: 6.25rem;
    object-fit: contain;
  }

  a span,
  p {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  p {
    flex-shrink: 4;
    padding-inline: var(--space-2) var(--space-1);
    color: var(--color-muted);
    font-size: var(--text-dense);
  }

  .unknown {
    opacity: 0;
  }

  a {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    height: var(--control-height);
    color: inherit;
    font-size: 0.9375rem;
    font-weight: 600;
    text-decoration: none;
  }
</style>
