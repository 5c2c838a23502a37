import { changeProviders } from './change-providers.js';
import { readingProviders } from './reading-providers.js';
import type { Providers } from './services.js';
import { typingProviders } from './typing-providers.js';

export const editingProviders: Providers = { ...typingProviders, ...changeProviders, ...readingProviders };
