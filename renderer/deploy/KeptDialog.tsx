import { Fragment } from 'react';
import type { DeployResult } from '../../shared/model.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import type { Close } from '../ui/dialogs.tsx';
import { plural } from '../ui/format.ts';
import { PathText, RevealablePath } from '../ui/PathText.tsx';

/** For each reason. After a lost library there may be thousands. */
const FILES_SHOWN = 20;

export function KeptDialog({ kept, close }: { kept: DeployResult['kept']; close: Close }) {
  return (
    <Dialog
      title={`Kept a copy of ${plural(kept.length, 'file')}`}
      intro="These would otherwise have been lost. Modwright never deletes what it has kept."
      close={close}
      actions={
        <Button variant="primary" autoFocus onPress={() => close()}>
          Done
        </Button>
      }
    >
      {[...Map.groupBy(kept, ({ reason }) => reason)].map(([reason, files]) => (
        <Fragment key={reason}>
          <p>{reason}</p>
          {files.slice(0, FILES_SHOWN).map(({ path, keptAt }) => (
            <dl key={keptAt} className="kept-file">
              <dt>Was at</dt>
              <dd>
                <PathText path={path} />
              </dd>
              <dt>Kept at</dt>
              <dd>
                <RevealablePath path={keptAt} />
              </dd>
            </dl>
          ))}
          {files.length > FILES_SHOWN && (
            <p className="soft">And {plural(files.length - FILES_SHOWN, 'more file')}, kept in the same way.</p>
          )}
        </Fragment>
      ))}
    </Dialog>
  );
}
