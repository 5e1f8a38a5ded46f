import { CircleCheck, TriangleAlert } from 'lucide-react';
import { Children, type ReactNode } from 'react';

export type Tone = 'error' | 'warning' | 'done';

interface NoticeProps {
  tone: Tone;
  children: ReactNode;
  action?: ReactNode;
}

/** Renders nothing when it has nothing to say. */
export function Notice({ tone, children, action }: NoticeProps): ReactNode {
  if (!Children.toArray(children).some(Boolean)) return null;
  const Icon = tone === 'done' ? CircleCheck : TriangleAlert;
  return (
    <div className={`notice ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon size={20} />
      <span>{children}</span>
      {action}
    </div>
  );
}
