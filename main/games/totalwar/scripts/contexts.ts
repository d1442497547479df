import type { Edition } from '../setup/index.ts';

const RUN_BY_ITSELF = /^script\/(?:_lib|battle|frontend|campaign|campaign\/[^/]+)\/mod\/[^/]+$/i;

export const isScript = (path: string): boolean => /^script\/.*\.lua$/i.test(path);

/** The game runs these. Any other script runs only if another asks for it. */
export const runsByItself = (path: string): boolean => RUN_BY_ITSELF.test(path);

/** The folders are run from general to particular. The order within one is unverified. */
export function stageOf(path: string): number {
  return /^script\/_lib\//i.test(path) ? 0 : /^script\/[^/]+\/mod\//i.test(path) ? 1 : 2;
}

/** Each campaign, battles and the menus have Lua states of their own: scripts meet only within one. */
export function contextsOf({ campaigns }: Edition, path: string): string[] {
  const [, area = '', folder = ''] = path.toLowerCase().split('/');
  if (area === 'battle' || area === 'frontend') return [area];
  if (area === '_lib') return [...campaigns, 'battle', 'frontend'];
  const isOwnCampaign = area === 'campaign' && folder !== 'mod' && (campaigns.includes(folder) || runsByItself(path));
  return isOwnCampaign ? [folder] : campaigns;
}
