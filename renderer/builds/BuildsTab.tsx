import './builds.css';
import { useMutation } from '@tanstack/react-query';
import { Hammer } from 'lucide-react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import type { Mod } from '../../shared/model.ts';
import { ModCards } from '../cards/ModCards.tsx';
import { call } from '../host/host.ts';
import { LinkButton } from '../install/InstallButtons.tsx';
import { attempt } from '../state/attempt.tsx';
import type { AddedGame } from '../state/games.ts';
import { useMods } from '../state/mods.ts';
import { showMod, useView } from '../state/navigation.ts';
import { Badge } from '../ui/Badge.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import { Findings } from '../ui/Findings.tsx';
import { Switch } from '../ui/fields.tsx';
import { Loaded } from '../ui/Loaded.tsx';
import { RevealablePath } from '../ui/PathText.tsx';
import { BuildBadge, useBuildStates } from './BuildBadge.tsx';
import { BuildHistory } from './BuildHistory.tsx';
import { BuildOutcome } from './BuildOutcome.tsx';
import { NewModButton } from './NewModDialog.tsx';
import { RebuildButton } from './RebuildButton.tsx';

export function BuildsCount({ game }: { game: AddedGame }) {
  const failed = useMods(game.id).mods.filter(({ build }) => build?.status === 'failed').length;
  return failed > 0 && <Badge tone="error">{failed} failed</Badge>;
}

export function BuildsTab({ game }: { game: AddedGame }) {
  const { mods, query } = useMods(game.id);
  const view = useView();
  const linked = mods.filter(({ kind }) => kind === 'linked');
  const current = linked.find(({ id }) => id === view.mod) ?? linked.find(({ build }) => build?.error) ?? linked[0];
  if (!query.data) return <Loaded query={query}>{() => null}</Loaded>;
  if (!current) {
    return (
      <EmptyState
        icon={Hammer}
        title={game.definedIn ? 'Making a mod? Link its folder' : 'Making a mod? Start one, or link its folder'}
        text="The folder stays where it is. Each time you save, Modwright builds what the game needs, with no other tool."
      >
        <NewModButton game={game} variant="primary" />
        <LinkButton game={game} />
      </EmptyState>
    );
  }
  return (
    <>
      <div className="toolbar">
        <DeployOnSave game={game} />
        <NewModButton game={game} variant="quiet" />
        <LinkButton game={game} variant="quiet" />
        <RebuildButton game={game.id} />
      </div>
      <div className="builds">
        <LinkedMods game={game.id} mods={linked} current={current.id} />
        <section className="build-detail" aria-label="Build details" key={current.id}>
          <div className="row">
            <div className="grow">
              <h2 className="truncate">{current.name}</h2>
              <RevealablePath path={current.source} />
            </div>
            <RebuildButton game={game.id} mod={current.id} />
          </div>
          <div className="stack">
            <BuildOutcome build={current.build} />
            <Findings findings={current.build?.warnings ?? []} />
          </div>
          <ModCards game={game} mod={current.id} first={6} />
          <BuildHistory game={game.id} mod={current.id} />
        </section>
      </div>
    </>
  );
}

function DeployOnSave({ game }: { game: AddedGame }) {
  const change = useMutation({
    mutationFn: (deployOnSave: boolean) =>
      attempt('Could not change the setting', () => call('games.configure', { game: game.id, deployOnSave })),
  });
  const isOn = change.isPending ? change.variables : game.setup.deployOnSave;
  return (
    <>
      <Switch label="Deploy on save" isSelected={isOn} onChange={change.mutate} />
      <span className="figure grow truncate">
        {isOn
          ? 'Each save is rebuilt and goes straight into the game.'
          : 'Each save is rebuilt, then waits for you to deploy.'}
      </span>
    </>
  );
}

function LinkedMods({ game, mods, current }: { game: string; mods: Mod[]; current: string }) {
  const stateOf = useBuildStates(game);
  return (
    <ListBox
      className="linked-mods"
      aria-label="Linked mods"
      selectionMode="single"
      selectionBehavior="replace"
      disallowEmptySelection
      selectedKeys={[current]}
      onSelectionChange={([id]) => showMod(String(id))}
    >
      {mods.map((mod) => {
        const state = stateOf(mod);
        return (
          <ListBoxItem key={mod.id} id={mod.id} className="linked-mod" textValue={mod.name}>
            <span className="grow truncate">{mod.name}</span>
            {!mod.enabled && <Badge>Off</Badge>}
            {state && <BuildBadge state={state} />}
          </ListBoxItem>
        );
      })}
    </ListBox>
  );
}
