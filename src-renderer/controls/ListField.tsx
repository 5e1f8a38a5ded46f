import { type ReactNode, useState } from 'react';
import { type FieldProps, type InputProps, TextField } from './fields.tsx';

/** The longest list is 50 texts of 200 characters, each with a comma and a space. */
const MAX_LENGTH = 50 * 202;

/** Several short texts, typed with commas between them. */
export function ListField(props: FieldProps<string[]> & InputProps): ReactNode {
  const { value, onChange, ...field } = props;
  const [text, setText] = useState(() => value.join(', '));
  const type = (typed: string): void => {
    setText(typed);
    onChange([...new Set(typed.split(/[,،]/).map((part) => part.trim()))].filter(Boolean));
  };
  return (
    <TextField
      maxLength={MAX_LENGTH}
      {...field}
      value={text}
      onFocus={(event) => event.target.select()}
      onChange={type}
    />
  );
}
