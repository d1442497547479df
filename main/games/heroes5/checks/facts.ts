import type { Slip } from '../../kit/lua-slips.ts';

export interface Place {
  file: string;
  line: number;
}

/** A script that a `doFile` line or a Script xdb names, by its path in the game's tree. */
export interface Link extends Place {
  target: string;
  /** The script only tries to load it. */
  optional?: boolean;
  /** The mod's own script whose path is one slip from the target. */
  meant?: string;
}

export interface Facts {
  links: Link[];
  /** Of the functions that the game lacks: those that the mod defines, and each file's first call of one. */
  defines: string[];
  wants: (Place & { name: string })[];
  slips?: Slip[];
  /** The first read of each constant that neither the mod nor our list of the game's names has. */
  constants?: (Place & { name: string })[];
  /** From its types.xml. */
  enums: [name: string, value: string][];
  /** Of the tables whose size is built into the executable. */
  rowCounts: { file: string; rows: number }[];
}
