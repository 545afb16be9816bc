import { createRoot } from 'react-dom/client';
import './parts/theme.css';
import './parts/controls.css';
import { App } from './app/app.tsx';
import { startStudio } from './app/start.ts';

await startStudio();
createRoot(document.getElementById('root')!).render(<App />);
