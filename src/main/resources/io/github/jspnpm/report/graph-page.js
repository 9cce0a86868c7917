
// Names and descriptions come from strangers' files: they enter the page as text nodes only.

const ROOMY_PROJECTS = 8;
const CROWDED_PROJECTS = 60;
const CROWDED_EDGES = 150;
const FIELD_NOTES = { devDependencies: 'dev', optionalDependencies: 'optional', peerDependencies: 'peer' };

const $ = id => document.getElementById(id);
const count = (n, noun) => `${n} ${noun}${n === 1 ? '' : 's'}`;
const data = JSON.parse($('data').textContent);
const nodes = new Map(data.projects.map(project => [project.path, { ...project, name: project.name === '.' ? '(root)' : project.name }]));
const edges = data.edges.map((edge, index) => ({
  ...edge, index, from: nodes.get(edge.from), to: nodes.get(edge.to), dev: edge.field === 'devDependencies',
}));
const state = { selected: null, hovered: null, focused: false, crowded: false, edges: [], route: null };

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function shape(tag, attributes) {
  const made = document.createElementNS($('edges').namespaceURI, tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  return made;
}

function place(target, { x, y, width, height }) {
  Object.assign(target.style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
  return target;
}

const wantedEdges = () => edges.filter(edge => $('dev').checked || !edge.dev);
const touches = (edge, node) => edge.from === node || edge.to === node;

function arrange() {
  const near = wantedEdges().filter(edge => touches(edge, state.selected)).flatMap(edge => [edge.from, edge.to]);
  const shown = new Set(state.focused ? [state.selected, ...near] : nodes.values());
  state.edges = wantedEdges().filter(edge => shown.has(edge.from) && shown.has(edge.to));
  state.crowded = shown.size > CROWDED_PROJECTS || state.edges.length > CROWDED_EDGES;
  $('canvas').classList.toggle('dense', state.crowded);
  $('canvas').classList.toggle('roomy', shown.size <= ROOMY_PROJECTS);
  for (const node of nodes.values()) {
    node.button.hidden = !shown.has(node);
    node.button.style.cssText = '';
  }
  shown.forEach(node => Object.assign(node, { width: node.button.offsetWidth + 1, height: node.button.offsetHeight }));
  const available = Math.max($('view').clientWidth, 400);
  const layout = state.crowded ? gridLayout([...shown], available) : layeredLayout([...shown], state.edges, available);
  state.route = layout.route;
  place($('canvas'), { ...layout, x: 0, y: 0 });
  shown.forEach(node => place(node.button, node));
  $('modules').replaceChildren(...layout.boxes.map(box => place(element('div', 'module', heading(box)), box)));
  paint();
}

/** A crowded page draws few edges, so there a heading says what its module depends on. */
function heading(box) {
  const used = new Set(state.edges.filter(edge => edge.from.module === box.name).map(edge => edge.to.module));
  used.delete(box.name);
  const note = [count(box.members.length, 'project'), used.size && `depends on ${[...used].sort().join(', ')}`];
  return element('span', '', box.name, state.crowded ? element('small', '', note.filter(Boolean).join(' · ')) : '');
}

function matches() {
  const words = $('search').value.toLowerCase().split(/\s+/).filter(Boolean);
  const text = node => [node.name, node.path, node.module, node.description].join(' ').toLowerCase();
  return words.length ? [...nodes.values()].filter(node => words.every(word => text(node).includes(word))) : null;
}

function paint() {
  const active = state.selected ?? state.hovered;
  const found = matches();
  const matching = new Set(found);
  const dependencies = new Set(state.edges.filter(edge => edge.from === active).map(edge => edge.to));
  const dependents = new Set(state.edges.filter(edge => edge.to === active).map(edge => edge.from));
  $('found').textContent = found ? `${found.length} found` : '';
  for (const node of nodes.values()) {
    const related = node === active || dependencies.has(node) || dependents.has(node);
    const classes = node.button.classList;
    classes.toggle('selected', node === state.selected);
    classes.toggle('dependency', dependencies.has(node));
    classes.toggle('dependent', dependents.has(node));
    classes.toggle('match', matching.has(node) && node !== state.selected);
    classes.toggle('dim', Boolean(found || state.selected) && !related && !matching.has(node));
  }
  const drawn = state.edges.filter(edge => !state.crowded || edge.cycle || touches(edge, active));
  $('edges').replaceChildren(...drawn.sort((a, b) => touches(a, active) - touches(b, active)).map(edge => {
    const faint = (active || found) && !touches(edge, active);
    const classes = { edge: true, dev: edge.dev, cycle: edge.cycle, dependency: edge.from === active, dependent: edge.to === active, dim: faint };
    const group = shape('g', { class: Object.keys(classes).filter(name => classes[name]).join(' ') });
    const [line, tip] = state.route(edge, edge.cycle ? 0 : edge.from === active ? 1 : 2);
    group.append(shape('path', { class: 'line', d: line }), shape('path', { class: 'tip', d: tip }));
    return group;
  }));
}

function link(node, note, cycle) {
  const button = element('button', cycle ? 'link cycle' : 'link', element('span', '', node.name), element('small', '', note ?? ''));
  button.onclick = () => select(node);
  return button;
}

function section(title, className, links) {
  return element('section', className, element('h3', className, title), ...links);
}

function overview() {
  const used = [...groupBy(wantedEdges(), edge => edge.to)].sort((a, b) => b[1].length - a[1].length).slice(0, 8);
  return [
    element('p', 'note', 'Click a project to see its dependencies and dependents.'),
    ...data.cycles.map(cycle => section(`Cycle of ${cycle.length}`, 'cycle', cycle.map(path => link(nodes.get(path), '', true)))),
    used.length ? section('Most depended on', '', used.map(([node, uses]) => link(node, String(uses.length)))) : '',
  ];
}

function describe(node) {
  const links = (own, other) => wantedEdges().filter(edge => edge[own] === node)
    .sort((a, b) => a[other].name.localeCompare(b[other].name))
    .map(edge => link(edge[other], FIELD_NOTES[edge.field], edge.cycle));
  const [dependencies, dependents] = [links('from', 'to'), links('to', 'from')];
  const focus = element('button', '', state.focused ? 'Show all projects' : 'Show only its neighbours');
  focus.id = 'focus';
  focus.onclick = () => select(node, !state.focused);
  return [
    element('h2', '', node.name),
    element('p', 'note', [node.version, node.private && 'private', node.path].filter(Boolean).join(' · ')),
    element('p', 'note', `Maven module ${node.module}`),
    element('p', 'description', node.description ?? ''),
    focus,
    section(`Dependencies (${dependencies.length})`, 'dependency', dependencies),
    section(`Dependents (${dependents.length})`, 'dependent', dependents),
  ];
}

function select(node, focused = state.focused) {
  Object.assign(state, { selected: node, hovered: null, focused: Boolean(node) && focused });
  $('details').replaceChildren(...(node ? describe(node) : overview()));
  arrange();
  node?.button.scrollIntoView({ block: 'nearest' });
}

function hover(node) {
  state.hovered = node;
  if (!state.selected) paint();
}

for (const node of nodes.values()) {
  const scope = node.name.startsWith('@') ? node.name.indexOf('/') + 1 : 0;
  node.button = element('button', 'project', element('span', 'scope', node.name.slice(0, scope)), node.name.slice(scope));
  node.button.title = [node.name, node.description].filter(Boolean).join('\n');
  node.button.onclick = () => select(node === state.selected ? null : node);
  node.button.onmouseenter = () => hover(node);
  node.button.onmouseleave = () => hover(null);
  $('projects').append(node.button);
}
data.cycles.flat().forEach(path => nodes.get(path).button.classList.add('cycle'));
document.title = `${data.name}: workspace graph`;
$('title').textContent = data.name;
$('summary').textContent = [
  count(nodes.size, 'project'), count(new Set(data.projects.map(project => project.module)).size, 'Maven module'),
  count(edges.length, 'edge'), count(data.cycles.length, 'cycle'),
].join(' · ');
$('dev').onchange = () => select(state.selected);
$('view').onclick = event => { if (!event.target.closest('.project')) select(null); };
$('search').oninput = () => {
  const found = matches();
  select(null);
  if (found) $('details').replaceChildren(section(`Found (${found.length})`, '', found.map(node => link(node))));
  found?.[0]?.button.scrollIntoView({ block: 'nearest' });
};
$('search').onkeydown = event => {
  const found = matches() ?? [];
  if (event.key === 'Enter' && found.length) select(found.find(node => node.name === $('search').value) ?? found[0]);
};
document.onkeydown = event => {
  if (event.key === 'Escape') {
    $('search').value = '';
    select(null);
  } else if (event.key === '/' && event.target !== $('search')) {
    event.preventDefault();
    $('search').focus();
  }
};
window.onresize = arrange;
select(null);
