import './deploy.css';
import { Check, ListChecks, Play, Rocket } from 'lucide-react';
import type { AddedGame } from '../state/games.ts';
import { useStatus } from '../state/status.ts';
import { Button } from '../ui/Button.tsx';
import { deploy, play, useErrand } from './actions.tsx';
import { countPending, describePending } from './pending.ts';

export function DeployControls({ game }: { game: AddedGame }) {
  const status = useStatus(game.id).data;
  const errand = useErrand(game.id);
  const isDeploying = errand === 'deploy';
  const isAway = Boolean(status?.away);
  const pending = status ? countPending(status) : 0;
  const isUpToDate = status?.state === 'clean' && pending === 0;
  const summary = status && pending > 0 ? ` · ${describePending(status)}` : isUpToDate ? ' · up to date' : '';
  return (
    <div className="deploy-controls">
      <Button
        variant="quiet"
        icon={ListChecks}
        isDisabled={isAway || errand !== undefined}
        onPress={() => deploy(game, { preview: true })}
      >
        Preview
      </Button>
      <Button
        variant={isUpToDate ? 'plain' : 'primary'}
        size="large"
        icon={isUpToDate ? Check : Rocket}
        isPending={isDeploying}
        isDisabled={isAway || errand === 'play'}
        onPress={() => deploy(game)}
      >
        {isDeploying ? 'Deploying…' : `Rebuild & deploy${summary}`}
      </Button>
      {game.launches && (
        <Button
          variant={isUpToDate ? 'primary' : 'plain'}
          size="large"
          icon={Play}
          isPending={errand === 'play'}
          isDisabled={isAway || isDeploying}
          onPress={() => play(game)}
        >
          Play
        </Button>
      )}
    </div>
  );
}
