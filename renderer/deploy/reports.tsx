import type { DeployResult, Status } from '../../shared/model.ts';
import { reportBuild } from '../builds/actions.tsx';
import { ask } from '../ui/dialogs.tsx';
import { Findings } from '../ui/Findings.tsx';
import { plural } from '../ui/format.ts';
import { toast } from '../ui/Toasts.tsx';
import { KeptDialog } from './KeptDialog.tsx';
import { isTrouble } from './pending.ts';

const showKept = ({ kept }: DeployResult) => void ask((close) => <KeptDialog kept={kept} close={close} />);

const summary = (verb: string, { changeCount }: DeployResult) =>
  changeCount > 0 ? `${verb} ${plural(changeCount, 'change')}` : 'Nothing to deploy: the game is up to date';

/** `title` is for when the deploy was only a step on the way. */
export function reportDeploy(game: string, result: DeployResult, before: Status, title?: string): void {
  for (const build of result.builds) reportBuild(game, build);
  const failedMods = new Set(result.builds.filter(({ status }) => status === 'failed').map(({ mod }) => mod));
  const seen = new Set(before.findings.map(({ message }) => message));
  const news = result.findings.filter(
    (finding) => isTrouble(finding) && !seen.has(finding.message) && !failedMods.has(finding.mod ?? ''),
  );
  toast({
    topic: 'deploy',
    tone: news.length > 0 ? 'warning' : failedMods.size > 0 ? 'info' : 'success',
    title:
      title ??
      (failedMods.size > 0 && result.changeCount === 0 ? 'Nothing new was deployed' : summary('Deployed', result)),
    body: <Findings findings={news} />,
  });
  if (result.kept.length > 0) showKept(result);
}

/** The user is in their editor, so nothing here takes the focus. */
export function reportDeployOnSave(result: DeployResult): void {
  if (result.changeCount > 0) toast({ topic: 'deploy', tone: 'success', title: summary('Saved and deployed', result) });
  reportKept(result);
}

export function reportKept(result: DeployResult): void {
  if (result.kept.length === 0) return;
  toast({
    topic: result.kept[0]?.keptAt,
    tone: 'warning',
    title: `Kept a copy of ${plural(result.kept.length, 'file')} that would have been lost`,
    action: { label: 'Show where', run: () => showKept(result) },
  });
}

export function reportPurge(title: string, result: DeployResult): void {
  const trouble = result.findings.filter(isTrouble);
  const undone = result.changeCount;
  const body = (
    <>
      <p className="soft">{undone > 0 ? `${plural(undone, 'change')} undone.` : 'Nothing was taken out.'}</p>
      <Findings findings={trouble} />
    </>
  );
  toast({ topic: 'deploy', tone: trouble.length > 0 ? 'warning' : 'success', title, body });
  if (result.kept.length > 0) showKept(result);
}
