import { useMutation } from '@tanstack/react-query';
import { PackageSearch } from 'lucide-react';
import { useState } from 'react';
import { Form } from 'react-aria-components';
import type { Output } from '../../shared/api.ts';
import { toErrorData } from '../../shared/errors.ts';
import type { GameSummary, Listing } from '../../shared/model.ts';
import { call } from '../host/host.ts';
import { PathField } from '../picker/PathField.tsx';
import { Badge } from '../ui/Badge.tsx';
import { Button } from '../ui/Button.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import { FileList } from '../ui/FileList.tsx';
import { SearchField } from '../ui/fields.tsx';
import { cleanPath, formatSize, plural } from '../ui/format.ts';
import { ErrorNotice } from '../ui/Notice.tsx';
import { askPassword } from '../ui/password.ts';
import { Select } from '../ui/Select.tsx';
import { submitting } from '../ui/submitting.ts';
import { Failure } from './ToolForm.tsx';
import { Written } from './Written.tsx';

export function OpenArchive({ games }: { games: GameSummary[] }) {
  const [typed, setTyped] = useState('');
  const inspect = useMutation({ mutationFn: (file: string) => call('archives.inspect', { file }) });
  return (
    <>
      <Form className="archive-line" onSubmit={submitting(() => inspect.mutate(cleanPath(typed)))}>
        <PathField kind="file" label="Archive" value={typed} onChange={setTyped} onPicked={inspect.mutate} />
        <Button type="submit" isDisabled={!cleanPath(typed)} isPending={inspect.isPending}>
          Inspect
        </Button>
      </Form>
      {inspect.isIdle && (
        <EmptyState
          icon={PackageSearch}
          title="Look inside an archive"
          text="Browse for a game package or a download to list its files, then unpack it if you wish. Nothing is installed."
        />
      )}
      {inspect.error && <ErrorNotice title="Could not read the archive" error={inspect.error} />}
      {inspect.data && (
        <>
          <Contents listing={inspect.data} />
          <Unpack key={inspect.variables} file={inspect.variables} games={games} />
        </>
      )}
    </>
  );
}

function Contents({ listing: { format, details, entries } }: { listing: Listing }) {
  const [search, setSearch] = useState('');
  const shown = entries.filter(({ path }) => path.toLowerCase().includes(search.toLowerCase()));
  const facts = [
    plural(entries.length, 'file'),
    formatSize(entries.reduce((sum, { size }) => sum + size, 0)),
    ...Object.entries(details).map(([name, value]) => `${name}: ${value}`),
  ].join(' · ');
  return (
    <div className="archive-contents">
      <div className="row">
        <Badge tone="info">{format}</Badge>
        <p className="figure grow truncate" title={facts}>
          {facts}
        </p>
        <SearchField label="Search files" value={search} onChange={setSearch} />
      </div>
      {search && shown.length === 0 && <p className="soft">No file matches. Try a shorter search.</p>}
      <FileList label="Files in the archive" files={shown} />
    </div>
  );
}

const AS_STORED = { id: 'stored', name: 'As stored' };

function Unpack({ file, games }: { file: string; games: GameSummary[] }) {
  const forms = games
    .filter(({ unpacksSources, accepts }) => unpacksSources && file.toLowerCase().endsWith(`.${accepts[0]}`))
    .map(({ id, name }) => ({ id, name: `As sources for ${name}` }));
  const [form, setForm] = useState(AS_STORED.id);
  const game = form === AS_STORED.id ? undefined : form;
  const [typed, setTyped] = useState(`${file.replace(/\.[^.\\/]+$/, '')} unpacked`);
  const unpackWith = (dir: string, password?: string): Promise<Output<'archives.unpack'>> =>
    call('archives.unpack', { file, dir, game, password }).catch(async (failure) => {
      const error = toErrorData(failure);
      const given = error.needsPassword && (await askPassword(error));
      if (!given) throw failure;
      return unpackWith(dir, given);
    });
  const unpack = useMutation({ mutationFn: (dir: string) => unpackWith(dir) });
  return (
    <>
      <Form className="archive-line" onSubmit={submitting(() => unpack.mutate(cleanPath(typed)))}>
        <PathField kind="folder" label="Unpack into" value={typed} onChange={setTyped} />
        {forms.length > 0 && (
          <Select label="Tables and texts" options={[AS_STORED, ...forms]} value={form} onChange={setForm} />
        )}
        <Button variant="primary" type="submit" isDisabled={!cleanPath(typed)} isPending={unpack.isPending}>
          Unpack
        </Button>
      </Form>
      {unpack.error && <Failure title="Could not unpack" error={unpack.error} />}
      {unpack.data && (
        <Written
          title={`Unpacked ${plural(unpack.data.files.length, 'file')}`}
          paths={[unpack.variables]}
          warnings={unpack.data.warnings}
        />
      )}
    </>
  );
}
