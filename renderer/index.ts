import '@fontsource/jetbrains-mono/400.css';
import './styles/theme.css';
import './styles/controls.css';
import { mount } from 'svelte';
import App from './App.svelte';
import { reportFailure } from './state/notices.svelte';
import { workspace } from './state/workspace.svelte';

// So that no request, however it was started, fails in silence.
window.addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  reportFailure(event.reason);
});

// The font loads while the main process answers, so the first rows are drawn once, in it.
await Promise.all([workspace.start(), document.fonts.load('1em "JetBrains Mono"')]);
mount(App, { target: document.body });
