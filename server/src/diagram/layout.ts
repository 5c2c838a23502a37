// Has ELK place the cells and route the lines. Only types are imported: elkjs is a bundle of its own.
import type { ElkExtendedEdge, ElkNode, ElkPort } from 'elkjs/lib/elk-api.js';
import { type Cell, cellOf, INLET_HEIGHT, type Row } from './cells.js';
import type { Point } from './geometry.js';
import type { Box, Branch, Graph } from './graph.js';
import { LINE_HEIGHT, widestOf } from './lettering.js';

export type LayoutEngine = (graph: ElkNode) => Promise<ElkNode>;

/** Between the items of an interface and its line, for the arrow. */
export const ARROW_LENGTH = 14;

export interface Route {
  branch: Branch;
  points: Point[];
  /** The upper left corner of the branch's items. */
  itemsAt?: Point;
}

export interface PlacedRow extends Row {
  /** Of its line. */
  y: number;
  routes: Route[];
}

export interface PlacedCell extends Cell, Point {
  rows: PlacedRow[];
}

const OPTIONS = {
  'elk.algorithm': 'layered',
  'elk.direction': 'RIGHT',
  'elk.edgeRouting': 'ORTHOGONAL',
  'elk.padding': '[top=0,left=0,bottom=0,right=0]',
  'elk.aspectRatio': '1.0',
  'elk.spacing.nodeNode': '20',
  'elk.spacing.edgeNode': '14',
  'elk.spacing.edgeEdge': '12',
  'elk.spacing.edgeLabel': '0',
  'elk.spacing.portPort': '0',
  'elk.spacing.nodeSelfLoop': '18',
  'elk.spacing.componentComponent': '30',
  'elk.layered.spacing.nodeNodeBetweenLayers': '30',
  'elk.layered.spacing.edgeNodeBetweenLayers': '18',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '10',
  'elk.layered.edgeLabels.sideSelection': 'ALWAYS_UP',
  'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
  'elk.layered.thoroughness': '30',
};

function rounded({ x = 0, y = 0 }: Partial<Point>): Point {
  return { x: Math.round(x), y: Math.round(y) };
}

function inletCounts(boxes: readonly Box[]): Map<Box, number> {
  const counts = new Map<Box, number>();
  for (const { to } of boxes.flatMap(({ lines }) => lines).flatMap(({ branches }) => branches)) {
    counts.set(to, (counts.get(to) ?? 0) + 1);
  }
  return counts;
}

function port(id: string, side: 'EAST' | 'WEST', above: number, below: number): ElkPort {
  const layoutOptions = { 'elk.port.side': side, 'elk.port.anchor': `(0,${above})` };
  return { id, width: 0, height: above + below, layoutOptions };
}

function edgeFor(id: string, from: string, { items = [] }: Branch): ElkExtendedEdge {
  const width = widestOf(items.map(({ text }) => text));
  const labels = items.length > 0 ? [{ text: id, width, height: items.length * LINE_HEIGHT + ARROW_LENGTH }] : [];
  return { id, sources: [from], targets: [`${id}.end`], labels };
}

/** A cell, a row and a branch are named by their places, as in `4.0.2`. */
function toElk(cells: readonly Cell[]): ElkNode {
  const nodes = new Map(cells.map(({ box, width, height, rows }, index) => [box, {
    id: `${index}`, width, height,
    ports: rows.map(({ above, below }, place) => port(`${index}.${place}`, 'EAST', above, below)),
    layoutOptions: { 'elk.portConstraints': 'FIXED_SIDE', 'elk.portAlignment.default': 'CENTER', 'elk.alignment': 'LEFT' },
  }]));
  const edges = cells.flatMap(({ rows }, index) => rows.flatMap(({ line, simple }, place) => (
    simple ? [] : line.branches.map((branch, number) => {
      const edge = edgeFor(`${index}.${place}.${number}`, `${index}.${place}`, branch);
      nodes.get(branch.to)!.ports.push(port(edge.targets[0], 'WEST', INLET_HEIGHT / 2, INLET_HEIGHT / 2));
      return edge;
    }))));
  return { id: 'diagram', layoutOptions: OPTIONS, children: [...nodes.values()], edges };
}

function routeOf(branch: Branch, { sections = [], labels = [] }: ElkExtendedEdge): Route {
  const points = sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint]);
  return { branch, points: points.map(rounded), itemsAt: labels.length > 0 ? rounded(labels[0]) : undefined };
}

export async function layOut({ boxes }: Graph, engine: LayoutEngine): Promise<PlacedCell[]> {
  if (boxes.length === 0) return [];
  const inlets = inletCounts(boxes);
  const cells = boxes.map((box) => cellOf(box, inlets.get(box) ?? 0));
  const result = await engine(toElk(cells));
  const edges = new Map(result.edges!.map((edge) => [edge.id, edge]));
  return cells.map((cell, index) => {
    const node = result.children![index];
    const rows = cell.rows.map((row, place): PlacedRow => {
      const { id, y } = node.ports![place];
      const branches = row.simple ? [] : row.line.branches;
      const routes = branches.map((branch, number) => routeOf(branch, edges.get(`${id}.${number}`)!));
      return { ...row, y: Math.round(node.y! + y! + row.above), routes };
    });
    return { ...cell, ...rounded(node), rows };
  });
}
