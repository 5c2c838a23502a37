// Langium's generator would stop to ask about the compiled parsers that it finds in its folders.
import fs from 'node:fs';

for (const layer of fs.readdirSync('server/src'))
  fs.rmSync(`server/src/${layer}/generated`, { recursive: true, force: true });
