import type { HostOutput } from '../../shared/bridge.ts';
import { toErrorData, UserError } from '../../shared/errors.ts';
import { unwrap } from './reply.ts';
import type { Dropped, Host, Transfer } from './types.ts';
import type { Request } from './web.ts';

interface DroppedFile {
  path: string;
  file: File;
}

/** A browser shows a page what was dropped but not where it is, so the host gets a copy. */
export async function uploadDrop(
  data: DataTransfer,
  { signal, onProgress }: Transfer,
  { send, request }: { send: Host['send']; request: Request },
): Promise<Dropped> {
  const read = await Promise.allSettled([...data.items].filter(({ kind }) => kind === 'file').map(filesOf));
  const items = read.flatMap((item) => (item.status === 'fulfilled' ? [item.value] : []));
  const failures = read.flatMap((item) => (item.status === 'rejected' ? toErrorData(item.reason) : []));
  const totalBytes = items.flat().reduce((sum, { file }) => sum + file.size, 0);
  let sentBytes = 0;

  const uploads: string[] = [];
  const paths = new Set<string>();
  const release = async () => void (await Promise.allSettled(uploads.map((id) => send('uploads.discard', { id }))));
  try {
    // The parts of a split archive must lie side by side. Only items of one name need folders of their own.
    const timesSeen = new Map<string, number>();
    for (const files of items) {
      const name = files[0]?.path.split('/')[0]?.toLowerCase() ?? '';
      const turn = timesSeen.get(name) ?? 0;
      timesSeen.set(name, turn + 1);
      uploads[turn] ??= unwrap<HostOutput<'uploads.open'>>(await send('uploads.open', {})).id;
      const id = uploads[turn];
      for (const { path, file } of files) {
        onProgress(path, sentBytes / (totalBytes || 1));
        const address = `/api/upload?${new URLSearchParams({ id, path })}`;
        paths.add(unwrap<string>(await request(address, { method: 'PUT', body: file, signal })));
        sentBytes += file.size;
      }
    }
    return { paths: [...paths], failures, release };
  } catch (error) {
    await release();
    throw error;
  }
}

async function filesOf(item: DataTransferItem): Promise<DroppedFile[]> {
  const entry = item.webkitGetAsEntry();
  if (entry?.isDirectory) {
    const files = await filesBelow(entry, entry.name);
    if (files.length === 0) throw new UserError('this folder holds no files', { file: entry.name });
    return files;
  }
  const file = item.getAsFile();
  return file ? [{ path: file.name, file }] : [];
}

async function filesBelow(entry: FileSystemEntry, path: string): Promise<DroppedFile[]> {
  const asPromise = <T>(read: (resolve: (value: T) => void, reject: () => void) => void) =>
    new Promise<T>((resolve, reject) =>
      read(resolve, () => reject(new UserError('the browser cannot read this; use Install instead', { file: path }))),
    );
  if (entry.isFile)
    return [{ path, file: await asPromise<File>((...then) => (entry as FileSystemFileEntry).file(...then)) }];

  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: DroppedFile[][] = [];
  // Each read gives only a batch of the folder.
  for (;;) {
    const batch = await asPromise<FileSystemEntry[]>((...then) => reader.readEntries(...then));
    if (batch.length === 0) return found.flat();
    found.push(...(await Promise.all(batch.map((child) => filesBelow(child, `${path}/${child.name}`)))));
  }
}
