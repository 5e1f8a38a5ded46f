import type { ReactNode } from 'react';
import './doorway.css';
import logo from './logo.svg';

interface DoorwayProps {
  title: string;
  intro?: string;
  children?: ReactNode;
}

/** The frame of every screen that comes before selling. */
export function Doorway({ title, intro, children }: DoorwayProps): ReactNode {
  return (
    <main className="doorway">
      <header>
        <img src={logo} alt="" width={52} height={52} />
        <h1>{title}</h1>
        {intro && <p className="muted">{intro}</p>}
      </header>
      {children}
    </main>
  );
}
