/* eslint-disable */
import type { Command } from 'commander';
export function addDiagramCommand(program: Command): void {}
