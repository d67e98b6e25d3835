import AxeBuilder from '@axe-core/playwright';
import type { Hexplain } from './window';

/** What axe finds serious in the window as it stands, in both themes. */
export async function seriousProblems(app: Hexplain) {
  const problems: string[] = [];
  for (const colorScheme of ['light', 'dark'] as const) {
    await app.page.emulateMedia({ colorScheme });
    const { violations } = await new AxeBuilder({ page: app.page })
      .setLegacyMode()
      .options({ preload: false, resultTypes: ['violations'] })
      .analyze();
    for (const { id, impact, nodes } of violations)
      if (impact === 'serious' || impact === 'critical')
        problems.push(`${colorScheme}: ${id}: ${nodes[0]!.html}`);
  }
  return problems;
}
