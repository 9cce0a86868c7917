
// Names and descriptions come from strangers' files: they enter the page as text nodes only.

const ROOMY_PROJECTS = 8;
const CROWDED_PROJECTS = 60;
const CROWDED_EDGES = 150;

const $ = id => document.getElementById(id);
const count = (n, noun) => `${n} ${noun}${n === 1 ? '' : 's'}`;
const data = JSON.parse($('data').textContent);
const nodes = new Map(data.projects.map(project => [project.path, { ...project, name: project.name === '.' ? '(root)' : project.name }]));
const edges = data.edges.map((edge, index) => ({
  ...edge, index, from: nodes.get(edge.from), to: nodes.get(edge.to), dev: edge.field === 'devDependencies',
}));
const namesakes = groupBy(nodes.values(), node => node.name.toLowerCase());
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
const wantedCycles = () => ($('dev').checked ? data.cycles : data.cyclesWithoutDev ?? []);
const inCycle = edge => ($('dev').checked ? edge.cycle : edge.cycleWithoutDev);
const scopeOf = node => (node.name.startsWith('@') ? node.name.slice(0, node.name.indexOf('/') + 1) : '');
/** Tells projects of the same name apart. */
const folderOf = node => (namesakes.get(node.name.toLowerCase()).length > 1 ? element('small', '', node.path) : '');
const touches = (edge, node) => edge.from === node || edge.to === node;

function arrange() {
  const near = wantedEdges().filter(edge => touches(edge, state.selected)).flatMap(edge => [edge.from, edge.to]);
  const shown = new Set(state.focused ? [state.selected, ...near] : nodes.values());
  state.edges = wantedEdges().filter(edge => shown.has(edge.from) && shown.has(edge.to));
  state.crowded = shown.size > CROWDED_PROJECTS || state.edges.length > CROWDED_EDGES;
  $('canvas').classList.toggle('dense', state.crowded);
  $('canvas').classList.toggle('roomy', shown.size <= ROOMY_PROJECTS);
  nodes.forEach(node => { node.button.hidden = !shown.has(node); });
  const measure = widest => {
    shown.forEach(node => { node.button.style.cssText = `max-width: ${widest}px`; });
    shown.forEach(node => Object.assign(node, { width: node.button.offsetWidth + 1, height: node.button.offsetHeight }));
  };
  const available = Math.max($('view').clientWidth, 320);
  measure(available - 2 * (MARGIN + PADDING) - 1);
  const layout = state.crowded ? gridLayout([...shown], available, measure) : layeredLayout([...shown], state.edges, available);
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

function paint() {
  const active = state.selected ?? state.hovered;
  const found = matches();
  const matching = new Set(found);
  const dependencies = new Set(state.edges.filter(edge => edge.from === active).map(edge => edge.to));
  const dependents = new Set(state.edges.filter(edge => edge.to === active).map(edge => edge.from));
  const red = new Set(wantedCycles().flat());
  $('found').textContent = found ? `${found.length} found` : '';
  for (const node of nodes.values()) {
    const related = node === active || dependencies.has(node) || dependents.has(node);
    const classes = node.button.classList;
    classes.toggle('selected', node === state.selected);
    classes.toggle('cycle', red.has(node.path));
    classes.toggle('dependency', dependencies.has(node));
    classes.toggle('dependent', dependents.has(node));
    classes.toggle('match', matching.has(node));
    classes.toggle('dim', Boolean(found || state.selected) && !related && !matching.has(node));
  }
  const drawn = state.edges.filter(edge => !state.crowded || inCycle(edge) || touches(edge, active));
  $('edges').replaceChildren(...drawn.sort((a, b) => touches(a, active) - touches(b, active)).map(edge => {
    const faint = (active || found) && !touches(edge, active);
    const classes = {
      edge: true, dev: edge.dev, linked: edge.link, cycle: inCycle(edge), dependency: edge.from === active, dependent: edge.to === active, dim: faint,
    };
    const group = shape('g', { class: Object.keys(classes).filter(name => classes[name]).join(' ') });
    const [line, tip] = state.route(edge, inCycle(edge) ? 0 : edge.from === active ? 1 : 2);
    group.append(shape('path', { class: 'line', d: line }), shape('path', { class: 'tip', d: tip }));
    return group;
  }));
}

function select(node, focused = state.focused) {
  Object.assign(state, { selected: node, hovered: null, focused: Boolean(node) && focused });
  if (node) $('search').value = '';
  $('summary').textContent = [
    count(nodes.size, 'project'), count(new Set(data.projects.map(project => project.module)).size, 'Maven module'),
    count(wantedEdges().length, 'edge'), count(wantedCycles().length, 'cycle'),
  ].join(' · ');
  showPanel();
  arrange();
  (node ?? matches()?.[0])?.button.scrollIntoView({ block: 'nearest' });
  remember();
}

/** The address holds what is shown, so that it survives a reload and can be passed on. */
function remember() {
  const shown = new URLSearchParams();
  if (state.selected) shown.set('project', state.selected.path);
  if (state.focused) shown.set('neighbours', 'only');
  if (!$('dev').checked) shown.set('dev', 'off');
  const hash = String(shown).replaceAll('%2F', '/');
  if (hash !== location.hash.slice(1)) history.replaceState(null, '', `#${hash}`);
}

function restore() {
  const shown = new URLSearchParams(location.hash.slice(1));
  $('dev').checked = shown.get('dev') !== 'off';
  select(nodes.get(shown.get('project')) ?? null, shown.has('neighbours'));
}

function hover(node) {
  state.hovered = node;
  if (!state.selected) paint();
}

for (const node of nodes.values()) {
  const scope = scopeOf(node);
  node.button = element('button', 'project', element('span', 'scope', scope), node.name.slice(scope.length), folderOf(node));
  node.button.title = [node.path, node.description].filter(Boolean).join('\n');
  node.button.onclick = () => select(node === state.selected ? null : node);
  node.button.onmouseenter = () => hover(node);
  node.button.onmouseleave = () => hover(null);
  $('projects').append(node.button);
}
document.title = `${data.name}: workspace graph`;
$('title').textContent = data.name;
$('dev').onchange = () => select(state.selected);
$('view').onclick = event => { if (!event.target.closest('.project')) select(null); };
$('details').onkeydown = moveWithArrows;
$('search').oninput = () => select(null);
$('search').onkeydown = event => {
  moveWithArrows(event);
  const first = event.key === 'Enter' && matches()?.[0];
  if (first) select(first);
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
window.onhashchange = restore;
restore();
