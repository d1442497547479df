import { Bandage, Check, Equal, GitMerge, History, Puzzle, TriangleAlert } from 'lucide-react';
import type { Conflict } from '../../shared/model.ts';
import { Badge } from '../ui/Badge.tsx';

const CHOICES = { merge: 'Merged', use: 'Chosen', accept: 'Accepted', both: 'Both kept' };

/** Nothing for a conflict that nobody has touched. */
export function StateBadge({ conflict: { state, stale, unsafe, resolution } }: { conflict: Conflict }) {
  if (unsafe) {
    return (
      <Badge tone="warning" icon={TriangleAlert} hint="This merge is in force, and may make the game worse">
        Not safe
      </Badge>
    );
  }
  if (stale) {
    return (
      <Badge tone="warning" icon={History} hint="The mods have changed since you chose">
        Look again
      </Badge>
    );
  }
  switch (state) {
    case 'open':
      return null;
    case 'identical':
      return <Badge icon={Equal}>Identical</Badge>;
    case 'healed':
      return (
        <Badge tone="success" icon={Bandage} hint="Another mod mends this as the game runs">
          Healed
        </Badge>
      );
    case 'meant':
      return (
        <Badge icon={Puzzle} hint="An add-on overrides its parent on purpose">
          Meant
        </Badge>
      );
    case 'partly':
      return (
        <Badge tone="warning" icon={GitMerge}>
          Partly merged
        </Badge>
      );
    case 'resolved':
      return (
        <Badge tone="success" icon={Check}>
          {resolution && CHOICES[resolution.mode]}
        </Badge>
      );
  }
}
