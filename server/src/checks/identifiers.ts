import type { Model } from '../model/model.js';
import type { SourceFile } from '../syntax/source-file.js';
import type { Diagnostic } from './diagnostic.js';

/* eslint-disable */
export function checkIdentifiers(model: Model, file: SourceFile): Diagnostic[] { return []; }
