
// The panel beside the graph: an overview, the results of a search, or the selected project.

const FIELD_NOTES = { devDependencies: 'dev', optionalDependencies: 'optional', peerDependencies: 'peer' };

/** The projects that fit the search, the nearest names first; null without a search. */
function matches() {
  const query = $('search').value.trim().toLowerCase();
  const words = query.split(/\s+/);
  const text = node => [node.name, node.path, node.module, node.description].join(' ').toLowerCase();
  const rank = node => {
    const name = node.name.toLowerCase();
    const bare = name.slice(scopeOf(node).length);
    return [name === query, bare === query, name.startsWith(query) || bare.startsWith(query), name.includes(query), true].indexOf(true);
  };
  return query
    ? [...nodes.values()].filter(node => words.every(word => text(node).includes(word))).sort((a, b) => rank(a) - rank(b) || byName(a, b))
    : null;
}

function link(node, note, cycle) {
  const button = element('button', cycle ? 'link cycle' : 'link', element('span', '', node.name, folderOf(node)), element('small', '', note ?? ''));
  button.onclick = () => select(node);
  button.onfocus = () => {
    node.button.classList.add('pointed');
    if (!state.selected) node.button.scrollIntoView({ block: 'nearest' });
  };
  button.onblur = () => node.button.classList.remove('pointed');
  return button;
}

function section(title, className, links) {
  return element('section', className, element('h3', className, title), ...links);
}

function overview() {
  const used = [...groupBy(wantedEdges(), edge => edge.to)].sort((a, b) => b[1].length - a[1].length).slice(0, 8);
  return [
    element('p', 'note', 'Click a project to see its dependencies and dependents.'),
    ...wantedCycles().map(cycle => section(`Cycle of ${cycle.length}`, 'cycle', cycle.map(path => link(nodes.get(path), '', true)))),
    used.length ? section('Most depended on', '', used.map(([node, uses]) => link(node, String(uses.length)))) : '',
  ];
}

function describe(node) {
  const links = (own, other) => wantedEdges().filter(edge => edge[own] === node)
    .sort((a, b) => byName(a[other], b[other]))
    .map(edge => link(edge[other], [FIELD_NOTES[edge.field], edge.link && 'link'].filter(Boolean).join(', '), inCycle(edge)));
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

/** The keyboard's focus would be lost with the button that had it, so it goes to the panel's new first one. */
function showPanel() {
  const panel = $('details');
  const hadFocus = panel.contains(document.activeElement);
  const found = matches();
  if (state.selected) {
    panel.replaceChildren(...describe(state.selected));
  } else {
    panel.replaceChildren(...(found ? [section(`Found (${found.length})`, '', found.map(node => link(node)))] : overview()));
  }
  nodes.forEach(node => node.button.classList.remove('pointed'));
  if (hadFocus) ($('focus') ?? panel).focus({ preventScroll: true });
  panel.scrollTop = 0;
}

/** The arrow keys move through the search field and the panel's buttons below it. */
function moveWithArrows(event) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    const stops = [$('search'), ...$('details').querySelectorAll('button')];
    stops[Math.max(0, stops.indexOf(event.target)) + step]?.focus();
  }
}
