/* eslint-disable */
import type { Providers, SharedServices } from './services.js';
export const formattingProviders: Providers = {};
