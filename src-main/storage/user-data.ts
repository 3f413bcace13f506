import { resolve } from 'node:path';
import envPaths from 'env-paths';

export function userDataFolder(): string {
  const { WAVELOOM_HOME } = process.env;
  return WAVELOOM_HOME ? resolve(WAVELOOM_HOME) : envPaths('Waveloom', { suffix: '' }).data;
}
