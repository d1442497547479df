import './game-choices.css';
import { useState } from 'react';
import { Button as AriaButton } from 'react-aria-components';
import type { GameSummary } from '../../shared/model.ts';
import { byName, isOwn } from '../state/games.ts';
import { showGame } from '../state/navigation.ts';
import { Badge } from '../ui/Badge.tsx';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { ask, type Close } from '../ui/dialogs.tsx';
import { SearchField } from '../ui/fields.tsx';
import { matching } from '../ui/search.ts';
import { describeGame } from './AnotherGameDialog.tsx';
import { FoundGames } from './FoundGames.tsx';
import { useFoundGames } from './found.ts';
import { changeFolders } from './GameFoldersDialog.tsx';
import { Monogram } from './Monogram.tsx';

export function addGame(games: GameSummary[]): void {
  void ask((close) => <AddGameDialog games={games} close={close} />);
}

const wordsOf = ({ id, name }: GameSummary) => `${name} ${name.replace(/[^\w ]/g, '')} ${id}`;

function AddGameDialog({ games, close }: { games: GameSummary[]; close: Close }) {
  const [search, setSearch] = useState('');
  const found = matching(useFoundGames(games), search, ({ game }) => wordsOf(game));
  const shown = byName(matching(games, search, wordsOf));

  function choose(game: GameSummary) {
    close();
    if (isOwn(game)) showGame(game.id);
    else changeFolders(game);
  }

  function chooseAnother() {
    close();
    describeGame(shown.length === 0 ? search.trim() : '');
  }

  return (
    <Dialog
      title="Add a game"
      actions={
        <>
          <Button onPress={chooseAnother}>Another game…</Button>
          <Button onPress={() => close()}>Cancel</Button>
        </>
      }
      close={close}
      onSubmit={() => shown.length === 1 && shown[0] && choose(shown[0])}
    >
      <div className="add-game">
        <SearchField label="Search games" autoFocus value={search} onChange={setSearch} />
        <FoundGames found={found} onChosen={() => close()} />
        <section className="stack" aria-label="Supported games">
          <h2 className="caption">Choose a game, then its folder</h2>
          {shown.length === 0 && (
            <p className="soft" role="status">
              None of the {games.length} supported games matches “{search}”. You can add it with “Another game…”.
            </p>
          )}
          <div className="game-choices">
            {shown.map((game) => (
              <AriaButton key={game.id} onPress={() => choose(game)}>
                <Monogram name={game.name} />
                <span className="grow">{game.name}</span>
                {isOwn(game) && <Badge>Added</Badge>}
              </AriaButton>
            ))}
          </div>
        </section>
      </div>
    </Dialog>
  );
}
