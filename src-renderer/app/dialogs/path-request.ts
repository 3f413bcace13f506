import { create } from 'zustand';

export interface PathRequest {
  kind: 'files' | 'folder' | 'project' | 'save';
  /** What a file to be saved is called at first. Its extension is kept. */
  name: string;
  startIn: string | null;
  answer: (paths: string[]) => void;
}

export const usePathRequest = create<PathRequest | null>(() => null);

/** Opens our own chooser, since a browser's never tells a page where a file is. */
export function askForPaths(kind: PathRequest['kind'], startIn: string | null, name = ''): Promise<string[]> {
  return new Promise((resolve) => {
    const answer = (paths: string[]): void => {
      usePathRequest.setState(null, true);
      resolve(paths);
    };
    usePathRequest.setState({ kind, name, startIn, answer }, true);
  });
}
