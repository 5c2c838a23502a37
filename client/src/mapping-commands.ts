/* eslint-disable */
import type { ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';

export function registerMappingCommands(context: ExtensionContext, client: LanguageClient): void {}
