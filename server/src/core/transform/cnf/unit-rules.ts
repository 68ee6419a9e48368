import { type Grammar, hasProbabilities, type Rule, rulesByLeftSide } from '../../grammar/grammar';
import type { Job } from '../../job';
import { Refusal } from '../../limits';
import { eliminate } from '../../math/elimination';
import { components, isCyclic } from '../../math/graph';
import { scoreOf } from '../../parsing/scores';
import { rebuild, type Tree } from '../../trees/tree';
import { requireFewEnough, type Stage, weighingOf } from './stage';

/** How a symbol reaches one right side: by `rule` itself, or by the unit rule `rule` and then `inner`. */
interface Route {
  rule: number;
  inner: Route | undefined;
  /** The rule at the end, whose right side it is. */
  last: number;
  /** Of this route, which is the best one. */
  score: number;
  /** Of all the routes together. */
  weight: number;
}

/** By a number for each distinct right side. */
type Routes = Map<number, Route>;

/** Each symbol takes over the other rules of all that it reaches by unit rules, with the weight of all the ways there. */
export function* removeUnitRules(before: Grammar): Job<Stage> {
  const routes = yield* findRoutes(before);
  const rules: Rule[] = [];
  const chosen: Route[] = [];
  for (const lhs of new Set(before.rules.map((rule) => rule.lhs))) {
    for (const route of routes[lhs].values()) {
      if (route.weight === Infinity)
        throw new Refusal(
          `The probabilities of the unit cycle through ${before.symbols.names[lhs]} diverge; mend the sums first`,
        );
      rules.push({
        lhs,
        rhs: before.rules[route.last].rhs,
        weight: route.weight,
        origin: before.rules[route.last].origin,
      });
      chosen.push(route);
    }
    yield 0;
  }
  const restore = (node: Tree, children: Tree[]): Tree[] => {
    const chain: number[] = [];
    for (let route = node.isWord ? undefined : chosen.at(node.rule); route; route = route.inner) chain.push(route.rule);
    const wrap = (below: Tree[], rule: number): Tree[] => [
      { ...node, label: before.symbols.names[before.rules[rule].lhs], rule, children: below },
    ];
    return node.isWord ? [node] : chain.reduceRight(wrap, children);
  };
  return {
    title: 'Remove unit rules',
    grammar: { ...before, rules },
    sources: chosen.map(({ last }) => last),
    undo: (tree) => rebuild(tree, restore)[0],
  };
}

function* findRoutes(grammar: Grammar): Job<Routes[]> {
  const { rules, symbols } = grammar;
  const { along, between } = weighingOf(grammar);
  const isUnit = (rule: number): boolean => rules[rule].rhs.length === 1 && !symbols.isWord[rules[rule].rhs[0]];
  const unitsOf = rulesByLeftSide(grammar).map((own) => own.filter(isUnit));
  const graph = unitsOf.map((units) => units.map((rule) => rules[rule].rhs[0]));
  const routes = symbols.names.map((): Routes => new Map());
  const sideNumbers = new Map<string, number>();
  let total = 0;

  /** Returns whether the route is new or better. */
  const offer = (side: number, rule: number, inner: Route | undefined, weight: number | undefined): boolean => {
    const own = routes[rules[rule].lhs];
    const score = Math.min(0, scoreOf(grammar, rules[rule])) + (inner?.score ?? 0);
    const rival = own.get(side);
    const together = rival && weight !== undefined ? between(rival.weight, weight) : (weight ?? rival?.weight ?? 0);
    const isBetter = !rival || score > rival.score;
    if (!rival) requireFewEnough(++total);
    if (isBetter) own.set(side, { rule, inner, last: inner?.last ?? rule, score, weight: together });
    else rival.weight = together;
    return isBetter;
  };

  for (const group of components(graph)) {
    const members = new Set(group);
    for (const rule of group.flatMap((symbol) => rulesByLeftSide(grammar)[symbol])) {
      const { rhs, weight } = rules[rule];
      if (!isUnit(rule)) {
        if (!sideNumbers.has(rhs.join())) sideNumbers.set(rhs.join(), sideNumbers.size);
        offer(sideNumbers.get(rhs.join()) ?? 0, rule, undefined, weight);
      } else if (!members.has(rhs[0])) {
        for (const [side, inner] of routes[rhs[0]]) offer(side, rule, inner, along(weight, inner.weight));
        yield 0;
      }
    }
    if (!isCyclic(graph, group)) continue;

    const inside = group.flatMap((symbol) => unitsOf[symbol]).filter((rule) => members.has(rules[rule].rhs[0]));
    // Probabilities need a sum over all the rounds, which comes below; costs need only the best route.
    const isSummed = hasProbabilities(grammar);
    for (let isChanged = true; isChanged; inside.reverse()) {
      isChanged = false;
      for (const rule of inside) {
        for (const [side, inner] of [...routes[rules[rule].rhs[0]]]) {
          if (offer(side, rule, inner, isSummed ? undefined : along(rules[rule].weight, inner.weight)))
            isChanged = true;
        }
        yield 0;
      }
    }
    if (isSummed) yield* sumRounds(grammar, group, inside, routes);
  }
  return routes;
}

function* sumRounds(
  grammar: Grammar,
  group: readonly number[],
  units: readonly number[],
  routes: readonly Routes[],
): Job<void> {
  const { along } = weighingOf(grammar);
  const local = new Map(group.map((symbol, index) => [symbol, index]));
  const entries = units.map((index) => {
    const { lhs, rhs, weight } = grammar.rules[index];
    return { target: local.get(lhs) ?? 0, source: local.get(rhs[0]) ?? 0, factor: weight };
  });
  for (const { target, source, factor } of eliminate(group.length, entries)) {
    for (const [side, route] of routes[group[target]])
      route.weight += along(factor, routes[group[source]].get(side)?.weight ?? 0);
    yield 0;
  }
}
