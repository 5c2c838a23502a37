/* eslint-disable */
import type { Command } from 'commander';
export function addDiffCommand(program: Command): void {}
