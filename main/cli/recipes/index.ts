export function addRecipeCommands(): void {}
