// The patterns of results.json. What is physics or geometry is recorded there as a number; what is judgement, only
// by its shape. patterns.rs reads them alike.
//
//   A number                       One that differs in the sixth digit at most
//   A list                         One as long, item by item
//   An object                      One with these properties, and perhaps more
//   "$number", "$text", "$boolean" Any value of that type; text must not be empty
//   { "$between": [a, b] }         A number from a to b
//   { "$oneOf": [...] }            What any of these patterns matches
//   { "$has": [...] }              A list with an item for each of these patterns, and perhaps more
//   { "$each": pattern }           A list whose every item matches

function differencesInList(actual, pattern, path) {
  if (!Array.isArray(actual)) return [`${path} is no list`];
  if (pattern.$each !== undefined) {
    return actual.flatMap((item, index) => differences(item, pattern.$each, `${path}.${index}`));
  }
  if (pattern.$has) {
    const missing = pattern.$has.filter((wanted) => !actual.some((item) => matches(item, wanted)));
    return missing.map((wanted) => `${path} lacks ${JSON.stringify(wanted)}: ${JSON.stringify(actual)}`);
  }
  if (actual.length !== pattern.length) return [`${path} has ${actual.length} items, and had ${pattern.length}`];
  return pattern.flatMap((item, index) => differences(actual[index], item, `${path}.${index}`));
}

function matchesValue(actual, pattern) {
  const isNumber = typeof actual === 'number';
  if (pattern === '$number') return isNumber;
  if (pattern === '$text') return typeof actual === 'string' && actual !== '';
  if (pattern === '$boolean') return typeof actual === 'boolean';
  if (typeof pattern === 'number') return isNumber && Math.abs(actual - pattern) <= 1e-5 * Math.abs(pattern) + 1e-7;
  if (pattern?.$between) return isNumber && pattern.$between[0] <= actual && actual <= pattern.$between[1];
  if (pattern?.$oneOf) return pattern.$oneOf.some((option) => matches(actual, option));
  return actual === pattern;
}

function matches(actual, pattern) {
  return differences(actual, pattern, '').length === 0;
}

/** A sentence for each place at which `actual` departs from `pattern`. */
export function differences(actual, pattern, path) {
  if (Array.isArray(pattern) || pattern?.$has || pattern?.$each !== undefined) {
    return differencesInList(actual, pattern, path);
  }
  const isObject = typeof pattern === 'object' && pattern !== null && !pattern.$between && !pattern.$oneOf;
  if (isObject && actual?.refusal && !pattern.refusal) return [`${path} is refused: ${actual.refusal.message}`];
  if (isObject)
    return Object.keys(pattern).flatMap((key) => differences(actual?.[key], pattern[key], `${path}.${key}`));
  if (matchesValue(actual, pattern)) return [];
  return [`${path} is ${JSON.stringify(actual)}, and was ${JSON.stringify(pattern)}`];
}
