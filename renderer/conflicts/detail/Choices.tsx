import { ArrowDownUp, Check, ChevronDown, GitMerge, Package, Split, Undo2 } from 'lucide-react';
import type { ConflictDetail } from '../../../shared/conflict-detail.ts';
import type { Resolution } from '../../../shared/model.ts';
import { useModNames } from '../../state/mods.ts';
import { Button } from '../../ui/Button.tsx';
import { plural } from '../../ui/format.ts';
import { Menu, MenuOption } from '../../ui/Menu.tsx';
import { Notice } from '../../ui/Notice.tsx';
import type { Report } from '../../ui/OutcomeBar.tsx';
import { TaskButton } from '../../ui/TaskButton.tsx';
import { choose, moveToWin } from '../actions.tsx';
import { standingPicks } from './picks.ts';

interface Props {
  game: string;
  detail: ConflictDetail;
}

export function Choices({ game, detail: { conflict, options, view }, report }: Props & { report: Report }) {
  const { resolution } = conflict;
  const nameOf = useModNames(game);
  const resolve = (choice: Resolution | null) => choose(game, conflict.id, () => choice);
  const menuButton = (icon: typeof Package, label: string) => (
    <Button icon={icon}>
      {label}
      <ChevronDown />
    </Button>
  );
  // Under these choices the patch decides, and a move would not change what the game gets.
  const isPatched = conflict.state !== 'open' && resolution !== null && resolution.mode !== 'accept';
  const mergeGains =
    view.type !== 'record' ||
    view.fields.some(({ lines }) => lines.some(({ result, merged }) => result.text !== merged.text));
  return (
    <div className="row conflict-choices">
      {options.merge && (resolution?.mode !== 'merge' || resolution.listsOnly) && (
        <TaskButton
          variant={conflict.resolved || conflict.reason || !mergeGains ? 'plain' : 'primary'}
          icon={GitMerge}
          run={() => resolve({ mode: 'merge', picks: {} })}
        >
          {resolution?.mode === 'merge' ? 'Merge the rest' : 'Merge'}
        </TaskButton>
      )}
      {options.both && resolution?.mode !== 'both' && (
        <TaskButton
          variant={conflict.resolved ? 'plain' : 'primary'}
          icon={Split}
          run={() => resolve({ mode: 'both' })}
        >
          Keep both
        </TaskButton>
      )}
      {options.use.length > 0 && (
        <Menu trigger={menuButton(Package, 'Use one mod')}>
          {options.use.map((mod) => (
            <MenuOption
              key={mod}
              label={nameOf(mod)}
              detail={resolution?.mode === 'use' && resolution.mod === mod ? 'Your choice' : undefined}
              onAction={() => resolve({ mode: 'use', mod })}
            />
          ))}
        </Menu>
      )}
      {options.reorder.length > 0 && !isPatched && (
        <Menu trigger={menuButton(ArrowDownUp, 'Reorder')}>
          {options.reorder.map(({ mod, sideEffects }) => (
            <MenuOption
              key={mod}
              label={`Move ${nameOf(mod)} to win`}
              detail={`Changes the winner of ${sideEffects > 0 ? plural(sideEffects, 'other conflict') : 'no other conflict'}`}
              onAction={() => moveToWin(game, conflict, { mod, name: nameOf(mod), sideEffects }, report)}
            />
          ))}
        </Menu>
      )}
      {!isPatched && !conflict.resolved && (
        <TaskButton icon={Check} run={() => resolve({ mode: 'accept' })}>
          Accept as it is
        </TaskButton>
      )}
      {resolution && (
        <TaskButton icon={Undo2} run={() => resolve(null)}>
          Take back
        </TaskButton>
      )}
    </div>
  );
}

const confirmChoice = (game: string, detail: ConflictDetail) =>
  choose(game, detail.conflict.id, (current) =>
    current?.mode === 'merge' ? { ...current, picks: standingPicks(detail, current) } : current,
  );

export function WhyNotSafe({ game, detail }: Props) {
  const { reason, unsafe, stale } = detail.conflict;
  const keep = unsafe && !stale && (
    <TaskButton size="small" run={() => confirmChoice(game, detail)}>
      Keep it anyway
    </TaskButton>
  );
  const title = unsafe ? 'This merge is in force, but is not safe' : 'Merging all of this is not safe';
  return (
    <Notice tone={unsafe ? 'warning' : 'info'} title={title} actions={keep}>
      <p>{reason}</p>
    </Notice>
  );
}

export function StaleChoice({ game, detail }: Props) {
  const { mods, resolution, state } = detail.conflict;
  const isModGone = resolution?.mode === 'use' && !mods.includes(resolution.mod);
  const keep = !isModGone && (
    <TaskButton size="small" run={() => confirmChoice(game, detail)}>
      Keep my choice
    </TaskButton>
  );
  return (
    <Notice tone="warning" title="The mods have changed since you chose" actions={keep}>
      <p>
        {isModGone && 'The mod that you chose is no longer part of this conflict. Choose again.'}
        {!isModGone &&
          (state === 'open' ? 'Your choice is set aside until you keep it.' : 'Your choice still applies.')}
      </p>
    </Notice>
  );
}
