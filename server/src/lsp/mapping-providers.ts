/* eslint-disable */
import type { Providers, SharedServices } from './services.js';
export const mappingProviders: Providers = {};
export function addMappingRequests(services: SharedServices): void {}
