// STEPmod's arm_descriptions.xml, mim_descriptions.xml and descriptions.xml.
import { loadSaxes } from '../mapping/libraries.cjs';
import type { TextFile } from '../syntax/text.js';
import type { DocPart } from './documentation.js';

const cache = new WeakMap<TextFile, Map<string, DocPart[]>>();

/** By the path in lower case, as in `schema.entity.wr1`, in the markup of tagged remarks. No DTD is loaded. */
export function descriptionsIn(file: TextFile): ReadonlyMap<string, DocPart[]> {
  let descriptions = cache.get(file);
  if (!descriptions) cache.set(file, (descriptions = read(file.text)));
  return descriptions;
}

function read(xml: string): Map<string, DocPart[]> {
  const descriptions = new Map<string, DocPart[]>();
  const parser = new (loadSaxes().SaxesParser)();
  let parts: DocPart[] | undefined;
  const open: DocPart[] = [];
  let link: { path: string; label: string } | undefined;
  const write = (text: string): void => {
    if (link) link.label += text;
    else if (open.length > 0) open[open.length - 1].text += text;
  };
  const start = (kind: DocPart['kind']): void => {
    open.push({ kind, text: '' });
    parts?.push(open[open.length - 1]);
  };
  // What can be read of a faulty file is still worth showing.
  parser.on('error', () => undefined);
  parser.on('text', (text) => write(text.replace(/\s+/g, ' ')));
  parser.on('opentag', ({ name, attributes: { linkend = '' } }) => {
    if (name === 'ext_description') descriptions.set(linkend.toLowerCase().replace(/\.\w+:/g, '.'), (parts = []));
    if (name === 'ext_description' || name === 'note' || name === 'example')
      start(name === 'ext_description' ? 'body' : name);
    else if (name === 'express_ref') link = { path: linkend.replace(/^[^.]*:/, ''), label: '' };
    else write({ b: '**', p: '\n\n', li: '\n* ' }[name] ?? '');
  });
  parser.on('closetag', ({ name }) => {
    const closed = link;
    link = undefined;
    if (closed) write(`<<express:${closed.path},${closed.label.trim() || closed.path.split('.').at(-1)}>>`);
    else if (name === 'ext_description' || name === 'note' || name === 'example') open.pop();
    else write({ b: '**', p: '\n\n', ul: '\n\n', ol: '\n\n' }[name] ?? '');
  });
  parser.write(xml).close();
  return descriptions;
}
