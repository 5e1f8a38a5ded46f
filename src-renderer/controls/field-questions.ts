/** Asks the person about what is in a field, and calls back if they confirm or settle it. */
type Question = (onAnswered: () => void) => void;

const questions = new WeakMap<Element, Question>();

export function setQuestion(input: Element | null, question: Question | null): void {
  if (!input) return;
  if (question) questions.set(input, question);
  else questions.delete(input);
}

/** The first question that must be answered before this form is sent. */
export function openQuestionIn(form: Element): Question | undefined {
  return [...form.querySelectorAll('input')].map((input) => questions.get(input)).find(Boolean);
}
