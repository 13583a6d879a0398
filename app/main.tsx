import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import './without-eval.ts';
import { AppTheme } from './theme/index.ts';
import { queryClient } from './data/query-client.ts';
import { App } from './shell/app.tsx';

const root = document.getElementById('root');
if (!root) throw new Error('The page has no root element');

createRoot(root).render(
  <QueryClientProvider client={queryClient}>
    <AppTheme>
      <App />
    </AppTheme>
  </QueryClientProvider>,
);
