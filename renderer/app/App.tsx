import './app.css';
import { Unplug } from 'lucide-react';
import { useLayoutEffect } from 'react';
import type { Output } from '../../shared/api.ts';
import type { Preferences } from '../../shared/bridge.ts';
import { gameInView } from '../../shared/game-in-view.ts';
import { ArchiveTools } from '../archives/ArchiveTools.tsx';
import { GameScreen } from '../game/GameScreen.tsx';
import { DropTarget } from '../install/DropTarget.tsx';
import { Welcome } from '../setup/Welcome.tsx';
import { isAdded } from '../state/games.ts';
import { useView } from '../state/navigation.ts';
import { useCall } from '../state/queries.ts';
import { OpenDialogs } from '../ui/dialogs.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import { Loaded } from '../ui/Loaded.tsx';
import { Notice } from '../ui/Notice.tsx';
import { Toasts } from '../ui/Toasts.tsx';
import { useConnection } from './engine-events.tsx';
import { Sidebar } from './Sidebar.tsx';
import { StartNotices } from './StartNotices.tsx';
import { StatusBar } from './StatusBar.tsx';

export function App() {
  const games = useCall('games.list', {});
  const preferences = useCall('preferences.get', {});
  if (useConnection() === 'refused') {
    return (
      <main className="app">
        <EmptyState
          icon={Unplug}
          title="This page needs the full address"
          text="Each start of Modwright has its own key. Open the address it printed, with everything after the #."
        />
      </main>
    );
  }
  return (
    <div className="app">
      <Loaded query={preferences}>
        {(saved) => <Loaded query={games}>{(list) => <Shell {...list} preferences={saved} />}</Loaded>}
      </Loaded>
      <OpenDialogs />
      <Toasts />
    </div>
  );
}

function Shell({ games, notices, faults, preferences }: Output<'games.list'> & { preferences: Preferences }) {
  const { screen } = useView();
  const connection = useConnection();
  const game = gameInView(games.filter(isAdded), preferences.game);

  useLayoutEffect(() => {
    document.documentElement.dataset.theme = preferences.theme;
  }, [preferences.theme]);

  return (
    <>
      <Sidebar games={games} current={screen === 'game' ? game : undefined} theme={preferences.theme} />
      <main className="app-main">
        {connection === 'lost' && (
          <Notice tone="warning" role="alert" title="Modwright is not answering">
            <p>Trying again. If you closed it, start it again and open the address that it prints.</p>
          </Notice>
        )}
        <StartNotices notices={[...notices, ...faults]} />
        {screen === 'archives' && <ArchiveTools games={games} current={game} />}
        {screen === 'game' && (game ? <GameScreen key={game.id} game={game} /> : <Welcome games={games} />)}
        <StatusBar game={game} />
      </main>
      <DropTarget game={game} />
    </>
  );
}
