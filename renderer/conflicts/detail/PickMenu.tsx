import { ChevronDown, Swords } from 'lucide-react';
import { Separator } from 'react-aria-components';
import type { Cell, ConflictDetail, Field, Line } from '../../../shared/conflict-detail.ts';
import { useModNames } from '../../state/mods.ts';
import { Badge } from '../../ui/Badge.tsx';
import { Button } from '../../ui/Button.tsx';
import { listOf } from '../../ui/format.ts';
import { Menu, MenuOption } from '../../ui/Menu.tsx';
import { choose } from '../actions.tsx';
import { standingPicks, withPick } from './picks.ts';

const BASE_GAME = 'Base game';

interface Props {
  game: string;
  detail: ConflictDetail;
  field: Field;
  hasBase: boolean;
}

export function PickMenu({ game, detail, field, hasBase }: Props) {
  const { id, mods, resolution } = detail.conflict;
  const nameOf = useModNames(game);
  const picked = new Map(Object.entries(standingPicks(detail, resolution))).get(field.name);
  const pick = (source: string | null | undefined) =>
    choose(game, id, (current) => withPick(standingPicks(detail, current), field.name, source));
  const label = picked === undefined ? 'Pick' : `Picked: ${picked === null ? BASE_GAME : nameOf(picked)}`;
  const needsPick = field.disagreement && picked === undefined && !detail.conflict.resolved;
  const trigger = (
    <Button variant={needsPick || picked !== undefined ? 'plain' : 'quiet'} size="small">
      {label}
      <span className="for-screen-readers"> for {field.label}</span>
      <ChevronDown />
    </Button>
  );
  return (
    <>
      {field.disagreement && (
        <Badge tone={needsPick ? 'warning' : undefined} icon={Swords} hint="No merge can give every mod its way">
          Mods disagree
        </Badge>
      )}
      <span className="grow" />
      <Menu trigger={trigger} placement="bottom end">
        {mods.map((mod, side) => (
          <MenuOption
            key={mod}
            label={nameOf(mod)}
            detail={describeValue(field, (line) => line.mods[side])}
            onAction={() => pick(mod)}
          />
        ))}
        {hasBase && (
          <MenuOption
            label={BASE_GAME}
            detail={describeValue(field, (line) => line.base)}
            onAction={() => pick(null)}
          />
        )}
        {picked !== undefined && (
          <>
            <Separator />
            <MenuOption label="Take this pick back" onAction={() => pick(undefined)} />
          </>
        )}
      </Menu>
    </>
  );
}

function describeValue({ lines }: Field, cellOf: (line: Line) => Cell | undefined): string {
  const cells = lines.flatMap((line) => cellOf(line) ?? []);
  if (cells.every(({ mark }) => mark === 'silent')) return 'Leaves this field alone';
  // What sets one list apart from the others comes first.
  const telling = cells.toSorted((a, b) => Number(a.mark === 'same') - Number(b.mark === 'same'));
  return listOf(telling.flatMap(({ text }) => text || [])) || 'Nothing';
}
