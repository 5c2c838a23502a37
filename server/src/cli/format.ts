/* eslint-disable */
import type { Command } from 'commander';
export function addFormatCommand(program: Command): void {}
