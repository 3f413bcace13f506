import type { Analyzer } from './analyzer.ts';
import { format } from './format.ts';
import { levels } from './levels.ts';

export const ANALYZERS: readonly Analyzer[] = [format, levels];
