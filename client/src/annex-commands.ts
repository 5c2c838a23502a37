/* eslint-disable */
import type { ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';

export function registerAnnexCommands(context: ExtensionContext, client: LanguageClient): void {}
