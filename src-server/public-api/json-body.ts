import { HttpFailure } from '../http/failure.ts';

export const MAX_API_BODY_BYTES = 1024 * 1024;
const MAX_DEPTH = 20;

function depthOf(json: string): number {
  let depth = 0;
  let deepest = 0;
  let isInString = false;
  for (let at = 0; at < json.length; at += 1) {
    const character = json[at];
    if (character === '"') isInString = !isInString;
    else if (isInString) at += character === '\\' ? 1 : 0;
    else if (character === '{' || character === '[') depth += 1;
    else if (character === '}' || character === ']') depth -= 1;
    deepest = Math.max(deepest, depth);
  }
  return deepest;
}

/** An empty body counts as none, since many clients name a content type on every request. */
export function parseJsonBody(text: string): unknown {
  if (text.trim() === '') return undefined;
  if (depthOf(text) > MAX_DEPTH)
    throw new HttpFailure(422, 'too_deep', `The body is nested more than ${MAX_DEPTH} deep`);
  try {
    return JSON.parse(text);
  } catch {
    throw new HttpFailure(400, 'bad_request', 'The body is not valid JSON');
  }
}
