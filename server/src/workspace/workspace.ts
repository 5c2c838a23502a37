import { Model, type SchemaSource } from '../model/model.js';
import type { SchemaText } from '../syntax/schema-layout.js';
import { Change, SourceFile } from '../syntax/source-file.js';
import type { TextFile } from '../syntax/text.js';
import { Configuration } from './configuration.js';
import { Entry } from './entry.js';
import type { FileSystem } from './file-system.js';
import { findLayout, type Layout } from './layout.js';
import { type FileKind, isAbsolute, isWithin, kindOfPath } from './paths.js';
import { Suppliers } from './suppliers.js';

/** The files in view, the model of their schemas, and what an edit invalidates. */
export class Workspace implements SchemaSource {
  private readonly entries = new Map<string, Entry>();
  private roots: readonly string[] = [];
  private extraLibraries: readonly string[] = [];
  private layout: Layout = { files: new Map(), configurations: [], libraries: [] };
  private currentModel?: Model;
  private suppliers?: Suppliers;
  /** For each file, the paths of those that it has supplied a schema to. */
  private readonly dependents = new Map<string, Set<string>>();

  constructor(readonly files: FileSystem) {}

  /** A root is a file or a folder. `libraries` adds to those of step-express.json. */
  configure(roots: readonly string[], libraries: readonly string[] = []): void {
    this.roots = roots;
    this.extraLibraries = libraries;
    this.rescan();
  }

  /** A new one after every change to a schema. Hold it, or a symbol of it, no longer than that. */
  get model(): Model {
    return (this.currentModel ??= new Model(this));
  }

  get libraries(): readonly string[] {
    return this.layout.libraries;
  }

  get configurations(): readonly Configuration[] {
    return this.layout.configurations;
  }

  entry(path: string): Entry | undefined {
    return this.entries.get(path);
  }

  entriesOf(kind: FileKind): Entry[] {
    return [...this.entries.values()].filter((entry) => entry.kind === kind);
  }

  get allEntries(): Entry[] {
    return [...this.entries.values()];
  }

  /** The nearest above a file, or else the first. */
  configurationFor(path: string): Configuration | undefined {
    const around = this.configurations.filter(({ folder }) => isWithin(path, folder));
    return around.sort((a, b) => b.folder.length - a.folder.length)[0] ?? this.configurations[0];
  }

  /** Opens or edits a buffer. `kind` is for one whose name does not tell. */
  setBuffer(path: string, text: string, kind = kindOfPath(path) ?? 'express'): void {
    const known = this.entries.get(path);
    const entry = known ?? new Entry(path, kind, this.files);
    this.entries.set(path, entry);
    this.apply(entry, text);
    if (!known) this.rescan();
  }

  closeBuffer(path: string): void {
    const entry = this.entries.get(path);
    if (!entry?.isOpen) return;
    this.apply(entry, undefined);
    if (entry.isNamed || !this.files.stat(path)) this.rescan();
  }

  /** Files or folders were created, changed or deleted. */
  diskChanged(paths: readonly string[]): void {
    let isLayoutChanged = false;
    for (const path of paths) {
      const entry = this.entries.get(path);
      const found = this.files.stat(path);
      if (entry && !entry.isOpen) this.apply(entry, undefined);
      const inside = entry ? [] : this.allEntries.filter((other) => isWithin(other.path, path));
      for (const other of inside) if (!other.isOpen) this.apply(other, undefined);
      isLayoutChanged ||= entry
        ? !found || entry.isNamed
        : inside.length > 0 || found?.isFolder === true || kindOfPath(path) !== undefined;
    }
    if (isLayoutChanged) this.rescan();
  }

  supply(key: string, from: TextFile): SchemaText | undefined {
    const own = from instanceof SourceFile ? from.schemas.find(({ head }) => head.name.key === key) : undefined;
    if (own || key === '') return own;
    const found = this.schemaSuppliers.find(key, from.path);
    if (!found) return undefined;
    const { path } = found.entry;
    this.dependents.set(path, (this.dependents.get(path) ?? new Set()).add(from.path));
    return found.text;
  }

  schemaNames(): readonly string[] {
    return this.schemaSuppliers.names;
  }

  private get schemaSuppliers(): Suppliers {
    return (this.suppliers ??= new Suppliers(this.entries.values()));
  }

  private apply(entry: Entry, buffer: string | undefined): void {
    const change = entry.update(buffer);
    if (change === 'nothing') return;
    if (entry.kind === 'configuration') return this.rescan();
    if (entry.kind !== 'express') return;
    this.currentModel = undefined;
    if (change === 'schemas') return this.forgetAll();
    if (change === Change.Bodies) return;
    const affected = new Set([entry.path]);
    for (const path of affected) {
      this.entries.get(path)?.forgetDiagnostics();
      for (const dependent of this.dependents.get(path) ?? []) affected.add(dependent);
    }
  }

  /** Any import may now lead to another file. */
  private forgetAll(): void {
    this.currentModel = this.suppliers = undefined;
    this.dependents.clear();
    for (const entry of this.entries.values()) entry.forgetDiagnostics();
  }

  private rescan(): void {
    const before = JSON.stringify([...this.layout.files]);
    const read = (path: string): Configuration => new Configuration(this.entryFor(path).textFile, this.files);
    this.layout = findLayout(this.files, this.roots, this.extraLibraries, read);
    const loose = this.allEntries
      .filter(({ isOpen, path }) => isOpen && !this.layout.files.has(path))
      .map(({ path }) => path)
      .sort();
    const isOutside = (path: string): boolean => isAbsolute(path) && !this.roots.some((root) => isWithin(path, root));
    // A file from elsewhere brings its own surroundings.
    if (loose.some(isOutside))
      this.layout = findLayout(this.files, [...this.roots, ...loose.filter(isOutside)], this.extraLibraries, read);
    for (const path of loose) this.layout.files.set(path, { role: 'checked', libraryIndex: 0, isNamed: true });
    for (const path of this.entries.keys()) if (!this.layout.files.has(path)) this.entries.delete(path);
    for (const [path, placement] of this.layout.files) Object.assign(this.entryFor(path), placement);
    if (JSON.stringify([...this.layout.files]) !== before) this.forgetAll();
  }

  private entryFor(path: string): Entry {
    let entry = this.entries.get(path);
    if (!entry) this.entries.set(path, (entry = new Entry(path, kindOfPath(path) ?? 'express', this.files)));
    return entry;
  }
}
