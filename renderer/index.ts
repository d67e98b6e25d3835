import '@fontsource/jetbrains-mono/400.css';
import './styles/theme.css';
import './styles/controls.css';
import { mount } from 'svelte';
import App from './App.svelte';
import { runFromMenu } from './commands/dispatch';
import { onMainEvent, request } from './state/bridge';
import { afterFirstFrame, launch } from './state/launch.svelte';
import { reportFailure } from './state/notices.svelte';
import { workspace } from './state/workspace.svelte';

// So that no request, however it was started, fails in silence.
window.addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  reportFailure(event.reason);
});

/** The first frame has bytes in it, unless the disk is slow. */
async function startSession(): Promise<void> {
  await workspace.start();
  await Promise.race([
    workspace.active?.view.bytes.load(0),
    new Promise((resolve) => setTimeout(resolve, 100)),
  ]).catch(reportFailure);
}

const ready = Promise.all([startSession(), document.fonts.load('1em "JetBrains Mono"')]);
// On macOS a menu command can be what opened the window.
onMainEvent('command', ({ command }) => void ready.then(() => runFromMenu(command)));
await ready;
mount(App, { target: document.body });
await afterFirstFrame();
launch.painted = true;
if (!workspace.active) await request('text.prepare', {});
