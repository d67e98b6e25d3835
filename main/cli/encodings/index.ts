export function addEncodingCommands(): void {}
