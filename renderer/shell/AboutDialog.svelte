<script lang="ts">
  import icon from '../icon.svg';
  import { Query } from '../state/query.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import QueryError from '../ui/QueryError.svelte';

  const about = new Query('session.about', () => ({}));
</script>

<Dialog title="About Hexplain" width={620}>
  <div class="row identity">
    <img src={icon} alt="" width="52" height="52" />
    <div>
      <p>
        <strong>Hexplain {about.value?.version}</strong>
        <span class="muted">on Electron {about.value?.electron}</span>
      </p>
      <p class="muted">Free under the MIT licence. It works offline and sends nothing anywhere.</p>
    </div>
  </div>
  <QueryError query={about} />
  <h3 class="heading">Made with</h3>
  <div class="well">
    {#each about.value?.notices ?? [] as { name, version, identifier, text } (name + version)}
      <details>
        <summary>{name} <span class="caption">{version} · {identifier}</span></summary>
        <pre class="sample muted">{text}</pre>
      </details>
    {/each}
  </div>
</Dialog>

<style>
  .identity {
    gap: 14px;
  }

  .well {
    height: 300px;
    margin-top: -6px;
  }

  summary {
    padding: 2px 0;
  }

  pre {
    padding: 6px 0 10px 14px;
    font-size: 11px;
  }
</style>
