/** What differs between the two games. */
export interface Edition {
  id: string;
  name: string;
  steamId: string;
  steamFolder: string;
  /** The program's name without `.exe`, and that of the user folder. */
  program: string;
  /** What starts the native Linux version. */
  linuxProgram: string;
  /** The folders below `script/campaign` of its campaigns. */
  campaigns: string[];
  /** Tables that crash the game when a mod alters them. */
  lockedTables: RegExp | null;
  /** Whether it reads zstd and LZ4, and compressed tables and texts. */
  readsAllCompression: boolean;
  /** Whether it has the table `twad_key_deletes`. */
  hasKeyDeletes: boolean;
}

export const WARHAMMER_2: Edition = {
  id: 'wh2',
  name: 'Total War: Warhammer II',
  steamId: '594570',
  steamFolder: 'Total War WARHAMMER II',
  program: 'Warhammer2',
  linuxProgram: 'TotalWarhammer2.sh',
  campaigns: ['main_warhammer', 'wh2_main_great_vortex'],
  lockedTables: null,
  readsAllCompression: false,
  hasKeyDeletes: false,
};

export const WARHAMMER_3: Edition = {
  id: 'wh3',
  name: 'Total War: Warhammer III',
  steamId: '1142710',
  steamFolder: 'Total War WARHAMMER III',
  program: 'Warhammer3',
  linuxProgram: 'TotalWarhammer3.sh',
  campaigns: ['main_warhammer', 'wh3_main_chaos', 'wh3_main_prologue'],
  lockedTables: /^ownership_|_ownership_content_pack_junctions_tables$|^allied_recruitment_core_units_tables$/,
  readsAllCompression: true,
  hasKeyDeletes: true,
};
