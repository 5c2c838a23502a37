#!/usr/bin/env node
import { runBundle } from './compile-cache.js';

runBundle('program');
