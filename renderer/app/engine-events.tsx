import type { EngineEvent } from '../../shared/api.ts';
import { gameInView } from '../../shared/game-in-view.ts';
import { reportBuild } from '../builds/actions.tsx';
import { reportDeployOnSave } from '../deploy/reports.tsx';
import { call, host } from '../host/host.ts';
import { afterPress } from '../host/still-press.ts';
import type { Connection } from '../host/types.ts';
import { engineJobs } from '../state/jobs.ts';
import { queryClient, queryOf, refresh } from '../state/queries.ts';
import { createStore } from '../state/store.ts';
import { ErrorDetail } from '../ui/ErrorDetail.tsx';
import { toast } from '../ui/Toasts.tsx';

const connection = createStore<Connection>('open');
export const useConnection = connection.use;

export function followEngine(): void {
  void askForFirstList();
  const onNews = (event: EngineEvent) => void afterPress(() => onEvent(event));
  host.listen(onNews, (state) => {
    connection.update(() => state);
    if (state === 'open') void catchUp();
  });
  // Coming back from the game or an editor is when files have most likely changed.
  window.addEventListener('focus', () => void refresh(null));
}

/** The engine works on it while the page is first drawn. Failures are for the screens to show. */
async function askForFirstList(): Promise<void> {
  const asked = [
    queryClient.fetchQuery(queryOf('games.list', {})),
    queryClient.fetchQuery(queryOf('preferences.get', {})),
  ] as const;
  const [list, preferences] = await Promise.all(asked).catch(() => []);
  const game = list && gameInView(list.games, preferences?.game);
  if (game) await queryClient.prefetchQuery(queryOf('mods.list', { game: game.id }));
}

/** Events sent while we were not listening are gone. */
async function catchUp(): Promise<void> {
  void refresh(null);
  const before = engineJobs.get();
  const list = await call('jobs.list', {}).catch(() => null);
  // An event that came meanwhile may be newer than this answer.
  if (list && engineJobs.get() === before) engineJobs.update(() => list.jobs);
}

function onEvent(event: EngineEvent): void {
  switch (event.type) {
    case 'changed':
      void refresh(event.game);
      break;
    case 'jobs':
      engineJobs.update(() => event.jobs);
      break;
    case 'built':
      reportBuild(event.game, event.build);
      break;
    case 'deployed':
      reportDeployOnSave(event.result);
      break;
    case 'failed':
      toast({ tone: 'error', title: 'Could not follow your last save', body: <ErrorDetail error={event.error} /> });
      break;
    default:
      event satisfies never;
  }
}
