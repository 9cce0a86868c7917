'use strict';

// Places projects at their natural size, so that a large workspace scrolls and its names stay readable.

const MARGIN = 20;
const PADDING = 16;
const HEADING = 34;
const GUTTER = 16;
const GAP = 28;
const WIDE_GAP = 80;
const WIDEST_COLUMN = 320;

/** Gives each item a level, so that edges point down. The edge that closes a cycle is the one to point up. */
function levels(items, targetsOf) {
  const finished = [];
  const seen = new Set();
  const targets = new Set(items.flatMap(targetsOf));
  for (const start of [...items.filter(item => !targets.has(item)), ...items]) {
    const stack = [[start, false]];
    while (stack.length) {
      const [item, done] = stack.pop();
      if (done) {
        finished.push(item);
      } else if (!seen.has(item)) {
        seen.add(item);
        stack.push([item, true], ...targetsOf(item).map(target => [target, false]));
      }
    }
  }
  const level = new Map(items.map(item => [item, 0]));
  const placed = new Set();
  for (const item of finished.reverse()) {
    placed.add(item);
    for (const target of targetsOf(item).filter(target => !placed.has(target))) {
      level.set(target, Math.max(level.get(target), level.get(item) + 1));
    }
  }
  return level;
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    if (!groups.has(keyOf(item))) groups.set(keyOf(item), []);
    groups.get(keyOf(item)).push(item);
  }
  return groups;
}

const byLevel = (items, level) => [...groupBy(items, item => level.get(item))].sort((a, b) => a[0] - b[0]).map(entry => entry[1]);
const span = (row, gap) => row.reduce((sum, item) => sum + item.width + gap, -gap);
const largest = numbers => numbers.reduce((a, b) => Math.max(a, b), 0);
const byName = (a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }) || a.path.localeCompare(b.path, 'en');
const centre = node => node.x + node.width / 2;

function wrap(items, width, gap) {
  const rows = [];
  let used = Infinity;
  for (const item of items) {
    used += gap + item.width;
    if (used > width) {
      rows.push([]);
      used = item.width;
    }
    rows.at(-1).push(item);
  }
  return rows;
}

/**
 * A crowded graph: each module is a table in the order of names, and the tables share their columns. Nine names in ten
 * fit on one line, so that a few long ones do not leave room for one column only.
 * `measure` sizes the projects anew, within a width.
 */
function gridLayout(nodes, available, measure) {
  const inner = available - 2 * (MARGIN + PADDING);
  const widths = nodes.map(node => node.width).sort((a, b) => a - b);
  const usual = Math.min(widths[Math.floor(widths.length * 0.9)], WIDEST_COLUMN);
  const columns = Math.max(1, Math.floor((inner + GUTTER) / (usual + GUTTER)));
  const width = (inner + GUTTER) / columns - GUTTER;
  measure(width);
  const boxes = [];
  let y = MARGIN;
  for (const [name, members] of groupBy(nodes, node => node.module)) {
    members.sort(byName);
    const top = y;
    y += HEADING + 8;
    for (let first = 0; first < members.length; first += columns) {
      const row = members.slice(first, first + columns);
      const height = largest(row.map(node => node.height));
      row.forEach((node, i) => Object.assign(node, { x: MARGIN + PADDING + i * (width + GUTTER), y, width, height }));
      y += height + GUTTER;
    }
    y += PADDING - GUTTER;
    boxes.push({ name, members, x: MARGIN, y: top, width: available - 2 * MARGIN, height: y - top });
    y += 12;
  }
  return { boxes, route: gutterRoute, width: available, height: y + MARGIN };
}

/** An edge's line and arrowhead in the gutters of the tables, where it hides no name. Lanes keep kinds of edges apart. */
function gutterRoute({ from, to }, lane) {
  const side = from.x - 4 - lane * 4;
  const above = to.y - 13 + lane * 2.5;
  const x = to.x + 20 + lane * 12;
  return [`M${from.x},${from.y + 8 + lane * 5} H${side} V${above} H${x} V${to.y - 5}`, `M${x},${to.y} l-3.5,-6 h7 z`];
}

/** Dependents above their dependencies: the modules first, then the projects inside each. */
function layeredLayout(nodes, edges, available) {
  const height = largest(nodes.map(node => node.height));
  nodes.forEach(node => { node.height = height; });
  const pitch = height + 52;
  const outgoing = groupBy(edges, edge => edge.from);
  const targetsOf = node => (outgoing.get(node) ?? []).map(edge => edge.to);
  const boxes = [...groupBy(nodes, node => node.module)].map(([name, members]) => {
    const level = levels(members, node => targetsOf(node).filter(target => target.module === name));
    const rows = byLevel(members, level).flatMap(row => wrap(row, available - 2 * (MARGIN + PADDING), GAP));
    const wanted = Math.max(largest(rows.map(row => span(row, WIDE_GAP))), name.length * 9) + 4 * PADDING;
    const width = Math.min(wanted, available - 2 * MARGIN);
    return { name, members, rows, width, height: HEADING + (rows.length - 1) * pitch + height + PADDING };
  });
  const boxOf = new Map(boxes.map(box => [box.name, box]));
  const boxLevel = levels(boxes, box => [...new Set(box.members.flatMap(targetsOf).map(node => boxOf.get(node.module)))]
    .filter(other => other !== box));
  let y = MARGIN;
  for (const shelf of byLevel(boxes, boxLevel).flatMap(row => wrap(row, available - 2 * MARGIN, GAP))) {
    spread(shelf, 0, available);
    for (const box of shelf) {
      box.y = y;
      box.rows.forEach((row, i) => {
        spread(row, box.x, box.width);
        row.forEach(node => { node.y = y + HEADING + i * pitch; });
      });
    }
    y += largest(shelf.map(box => box.height)) + GAP;
  }
  untangle(boxes, edges);
  assignPorts(nodes, edges);
  const rows = [...groupBy(nodes, node => node.y).values()].map(row => row.sort((a, b) => a.x - b.x));
  rows.sort((a, b) => a[0].y - b[0].y);
  return { boxes, route: edge => layeredRoute(edge, rows), width: available, height: y - GAP + MARGIN };
}

function spread(row, left, width) {
  const gap = Math.min(WIDE_GAP, (width - 2 * PADDING - span(row, 0)) / Math.max(1, row.length - 1));
  let x = left + (width - span(row, gap)) / 2;
  for (const item of row) {
    item.x = x;
    x += item.width + gap;
  }
}

/** Moves each project towards the middle of its neighbours, which removes most crossings. */
function untangle(boxes, edges) {
  const ends = groupBy(edges.flatMap(edge => [[edge.from, edge.to], [edge.to, edge.from]]), pair => pair[0]);
  const pull = node => ends.has(node)
    ? ends.get(node).reduce((sum, pair) => sum + centre(pair[1]), 0) / ends.get(node).length
    : centre(node);
  for (let round = 0; round < 6; round++) {
    for (const box of boxes) {
      for (const row of box.rows) spread(row.sort((a, b) => pull(a) - pull(b)), box.x, box.width);
    }
  }
}

/** Spreads the ends of edges over the top and the bottom of each project, in the order of where they lead. */
function assignPorts(nodes, edges) {
  edges.forEach(edge => { edge.ports = new Map(); });
  for (const node of nodes) {
    const other = edge => (edge.from === node ? edge.to : edge.from);
    const own = edges.filter(edge => edge.from === node || edge.to === node);
    for (const side of groupBy(own, edge => other(edge).y < node.y).values()) {
      const step = Math.min(22, (node.width - 12) / side.length);
      side.sort((a, b) => centre(other(a)) - centre(other(b)) || Math.abs(other(a).y - node.y) - Math.abs(other(b).y - node.y));
      side.forEach((edge, i) => edge.ports.set(node, centre(node) + (i - (side.length - 1) / 2) * step));
    }
  }
}

/** An edge's line and arrowhead. It slips between the projects of each row on its way, and so never seems to end at one. */
function layeredRoute(edge, rows) {
  const { from, to } = edge;
  const down = to.y > from.y;
  const start = [edge.ports.get(from), from.y + (to.y >= from.y ? from.height : 0)];
  const tip = [edge.ports.get(to), to.y + (down ? 0 : to.height)];
  const end = [tip[0], tip[1] + (down ? -6 : 6)];
  const arrow = `M${tip} L${end[0] - 3.5},${end[1]} h7 z`;
  if (from.y === to.y) {
    const dip = start[1] + (from.x < to.x ? 22 : 34);
    return [`M${start} C${start[0]},${dip} ${end[0]},${dip} ${end}`, arrow];
  }
  const between = rows.filter(row => (row[0].y - from.y) * (row[0].y - to.y) < 0);
  let line = `M${start}`;
  let at = start;
  const curveTo = ([x, y]) => `C${at[0]},${(at[1] + y) / 2} ${x},${(at[1] + y) / 2} ${x},${y}`;
  for (const row of down ? between : between.reverse()) {
    const [near, far] = down ? [row[0].y, row[0].y + row[0].height] : [row[0].y + row[0].height, row[0].y];
    const blocker = row.find(node => at[0] > node.x - 6 && at[0] < node.x + node.width + 6);
    let x = at[0];
    if (blocker) {
      const side = 7 + (edge.index % 4) * 5;
      x = (at[0] + end[0]) / 2 < centre(blocker) ? blocker.x - side : blocker.x + blocker.width + side;
    }
    line += `${curveTo([x, near])} V${far}`;
    at = [x, far];
  }
  return [line + curveTo(end), arrow];
}
