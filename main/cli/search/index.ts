export function addSearchCommands(): void {}
