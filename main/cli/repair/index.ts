export function addRepairCommand(): void {}
