// What a game and the engine agree on. It holds types only; code that games share is in ../kit.
export type { Finding } from '../../../shared/model.ts';
export type * from './build.ts';
export type * from './checks.ts';
export type * from './claims.ts';
export type * from './deploy.ts';
export type * from './files.ts';
export type * from './game.ts';
export type * from './mod.ts';
export type * from './records.ts';
