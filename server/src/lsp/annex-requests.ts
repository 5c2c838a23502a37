/* eslint-disable */
import type { Providers, SharedServices } from './services.js';
export function addAnnexRequests(services: SharedServices): void {}
