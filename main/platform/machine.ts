import { execFile } from 'node:child_process';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parseRegistryQuery, type RegistryValues } from '../formats/registry/query.ts';
import { decodeText } from '../formats/text/decode.ts';
import { decodeLegacy, isLegacyEncoding } from '../formats/text/legacy.ts';

/** All that finding and starting games knows of the computer, besides its files. */
export interface Machine {
  platform: NodeJS.Platform;
  home: string;
  env: Record<string, string | undefined>;
  /** Reads a Windows registry key's values, and with `deep` those of its subkeys. Empty if there is no such key. */
  registry(key: string, deep?: boolean): Promise<RegistryValues[]>;
}

const REGISTRY_TIMEOUT_MS = 10_000;

export const windowsTool = (env: Machine['env'], name: string): string =>
  join(env.SYSTEMROOT || 'C:\\Windows', 'System32', name);

export function registryReader(env: Machine['env']): Machine['registry'] {
  const options = { encoding: 'buffer', windowsHide: true, timeout: REGISTRY_TIMEOUT_MS, maxBuffer: 2 ** 24 } as const;
  const run = async (tool: string, ...args: string[]): Promise<Buffer> =>
    (await promisify(execFile)(windowsTool(env, tool), args, options)).stdout;

  /** `reg` writes in the console's code page, which is not the one that text files use. */
  async function decode(bytes: Buffer): Promise<string> {
    if (bytes.every((byte) => byte < 0x80)) return decodeText(bytes);
    const page = `cp${/\d{3,5}/.exec(String(await run('chcp.com').catch(() => '')))?.[0]}`;
    return isLegacyEncoding(page) ? decodeLegacy(bytes, page) : decodeText(bytes);
  }

  return (key, deep) =>
    run('reg.exe', 'query', key, ...(deep ? ['/s'] : [])).then(
      async (bytes) => parseRegistryQuery(await decode(bytes)),
      () => [],
    );
}

export function thisMachine(): Machine {
  const { platform } = process;
  // A worker's copy of the environment is case-sensitive even on Windows, so the names are put in capitals.
  const inCapitals = Object.entries(process.env).map(([name, value]) => [name.toUpperCase(), value]);
  const env = platform === 'win32' ? Object.fromEntries(inCapitals) : process.env;
  return { platform, home: homedir(), env, registry: platform === 'win32' ? registryReader(env) : async () => [] };
}

export async function registryValue({ registry }: Machine, key: string, name: string): Promise<string | undefined> {
  return (await registry(key))[0]?.get(name.toLowerCase());
}
